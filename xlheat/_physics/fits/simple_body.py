"""h or α of a wall, cylinder or sphere, along with an unknown start, T_initial or T_fluid."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.fits.guesses import SCALINGS, Outline
from xlheat._physics.fits.several_unknowns import Estimate, Guess, Kind, estimate


def fit_with_conditions(
    theta: Callable[[float, Floats], Floats],
    typical: Callable[[float], float],
    times: Floats,
    measured: Floats,
    given: Sequence[float],
    span: float,
) -> Estimate | None:
    """`given` has the start, T_initial and T_fluid, with NaN for those that are to be fitted.

    `theta` takes h or α, and the times since the start. `typical` takes a time, and gives the h or α with
    which the body responds in about that time.
    """
    outline, known = Outline.of(times, measured), np.r_[math.nan, given]
    free = np.isnan(known)

    def model(values: Floats, rows: Indices) -> Floats:
        known[free] = values
        value, start, t_initial, t_fluid = known
        return (t_fluid + (t_initial - t_fluid) * theta(value, np.maximum(times[rows] - start, 0)))[:, None]

    starts = []
    for scaling, (_, resistance, _) in enumerate(SCALINGS):
        value = typical(outline.duration * math.sqrt(resistance))
        ends = [Guess(Kind.AMPLITUDE, end, span) for end in (outline.first, outline.last)]
        guesses = [Guess(Kind.POSITIVE, value, value), outline.start(scaling), *ends]
        starts.append([guess for guess, is_free in zip(guesses, free, strict=True) if is_free])
    return estimate(model, measured, starts, [], span, 1e-12)

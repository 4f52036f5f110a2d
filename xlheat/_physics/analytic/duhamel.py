"""A body in a fluid whose temperature changes, by Duhamel's theorem, from its θ after one step:

    T(t) = T_fluid(t) − (T_fluid(0) − T_initial)·θ(t) − ∫ θ(t − τ) dT_fluid(τ)

θ is first written as Σ wₘ·exp(−rₘt). Each term then carries its share of the integral from one row of the
fluid's table to the next, so the work grows no faster than the rows.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import exprel

from xlheat._physics.arithmetic import Floats, carry_forward
from xlheat._physics.problem.faces import Face
from xlheat._physics.problem.schedule import breaks_of

_SPACING = 0.2  # of the rates' logarithms. The error falls as exp(−π²/(2·spacing))
_BATCH = 1024  # rows at a time, which bounds the memory


def _as_exponentials(theta: Callable[[Floats], Floats], first: float, last: float) -> tuple[Floats, Floats]:
    """The rates r and weights w that give θ from the first time to the last, within about 1e-11."""
    rates = np.r_[0, np.exp(np.arange(math.log(0.01 / last), math.log(100 / first), _SPACING))]
    times = np.geomspace(first, 2 * last, 3 * rates.size)
    weights = np.linalg.lstsq(np.exp(-np.outer(times, rates)), theta(times), rcond=1e-14)[0]
    return rates, np.asarray(weights, float)


def temperatures(theta: Callable[[Floats], Floats], t_initial: float, fluid: Face, times: Floats) -> Floats:
    """At the time of a jump, the jump is still to come."""
    marks = np.union1d(breaks_of([fluid], times.max(initial=0)), times)
    if marks.size == 1:
        return np.full(times.size, t_initial)
    steps = np.diff(marks)
    after, before = fluid.after(fluid.t_fluid, marks[:-1]), fluid.before(fluid.t_fluid, marks[1:])
    jumps, ramps = after - np.r_[t_initial, before[:-1]], before - after
    rates, weights = _as_exponentials(theta, 1e-8 * steps.min(), marks[-1])

    lag, state = np.empty(steps.size), np.zeros(rates.size)
    for first in range(0, steps.size, _BATCH):
        part = slice(first, first + _BATCH)
        exponents = -np.outer(steps[part], rates)
        decays = np.exp(exponents)
        states = jumps[part, None] * decays + ramps[part, None] * exprel(exponents)
        state = carry_forward(state, decays, states)
        lag[part] = states @ weights
    given = np.r_[t_initial, after, before]
    result = np.clip(np.r_[t_initial, before - lag], given.min(), given.max())
    return result[np.searchsorted(marks, times)]

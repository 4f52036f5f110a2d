"""The solution in time, as steps in each of which the inputs are polynomials.

It is handed on a stretch at a time, so that memory doesn't grow with the length of the tables.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats, Indices, carry_forward
from xlheat._physics.laplace.contour import Contour
from xlheat._physics.laplace.drive import Drive, distinct
from xlheat._physics.laplace.transfer import INPUTS

STRETCH = 256  # So many steps, times or positions are handled in one batch.
_WORK_OF_A_STEP = 200  # measured, in the unit of `Work`


@dataclass(frozen=True)
class Stretch:
    """One element of each array is a step."""

    contour: Contour
    origins: Floats  # the start of the table's interval that the step lies in
    offsets: Floats  # from the origin to the step's start. Their sum could lose a small offset in rounding.
    lengths: Floats
    ends: Floats
    inputs: Floats  # [step, input, power of the fraction of the step]
    states: Complexes  # [step, input, mode] at each step's start, and then at the last one's end
    work: float
    heat_error: float = 0.0  # an estimate of the error that these steps add to the heat

    def within(self, steps: Indices, elapsed: Floats) -> tuple[Complexes, Floats]:
        """The states and the inputs at these times after the starts of these steps."""
        terms = self.inputs.shape[-1]
        fractions = elapsed / self.lengths[steps]
        inputs = self.inputs[steps] * fractions[:, None, None] ** np.arange(terms)
        states = self.states[steps + 1]
        early = np.flatnonzero(fractions < 1)
        if len(early):
            durations, which = distinct(elapsed[early])
            decay, gains = self.contour.advance(durations, terms)
            states[early] = decay[which, None] * self.states[steps[early]] + _gained(
                inputs[early], gains, which
            )
        return states, inputs.sum(axis=-1)

    def at(self, times: Floats) -> tuple[Complexes, Floats]:
        """The states and the inputs at these times. The time of a jump belongs to the step before it."""
        steps = np.searchsorted(self.ends, times)
        lengths = self.lengths[steps]
        elapsed = np.clip(times - self.origins[steps] - self.offsets[steps], 0, lengths)
        return self.within(steps, np.where(times == self.ends[steps], lengths, elapsed))


def _gained(inputs: Floats, gains: Complexes, which: Indices) -> Complexes:
    return (inputs @ np.ascontiguousarray(gains).view(float)[which]).view(complex)


def exact_history(drive: Drive, contour: Contour, state: Complexes) -> Iterator[Stretch]:
    """With constant h and no radiation the inputs are known, and each interval is one exact step."""
    known = drive.known()
    for first in range(0, len(known), STRETCH):
        part = slice(first, first + STRETCH)
        lengths = drive.lengths[part]
        inputs = np.zeros((len(lengths), INPUTS, 2))
        inputs[:, :2, 0], inputs[:, :2, 1] = known[part, 0], known[part, 1] - known[part, 0]
        inputs[:, 2, 0] = 1
        durations, which = distinct(lengths)
        decay, gains = contour.advance(durations, 2)
        states = np.concatenate([state[None], _gained(inputs, gains, which)])
        state = carry_forward(state, (decay[kind] for kind in which.tolist()), states[1:])
        origins, ends = drive.breaks[:-1][part], drive.breaks[1:][part]
        work = _WORK_OF_A_STEP * len(lengths)
        yield Stretch(contour, origins, np.zeros_like(origins), lengths, ends, inputs, states, work)

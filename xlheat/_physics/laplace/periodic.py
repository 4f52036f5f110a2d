"""The periodic state: the modes' states that one period of the tables brings back to themselves."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.contour import Contour, Response
from xlheat._physics.laplace.transfer import INPUTS
from xlheat._physics.problem.cycle import MOST_PERIODS, Period, periodic_solution

# Each trial extends the history by the body's memory, so the contour is made valid for this many of those.
_LONGEST = 30
_FORGOTTEN = 25.0  # The body's memory is this many time constants, after which its initial state is gone.


class Cycle(NamedTuple):
    states: Complexes  # [time 0 or the period's end, input, mode]
    inputs: Floats  # [time 0 or the period's end, input]. The two rows are equal.


class PeriodicStart:
    """What a period changes is added up over all the periods that the body remembers: a geometric series
    in each mode. That is exact with a constant h and no radiation. Otherwise it is a step towards the
    answer."""

    def __init__(self, period: float, slowest_time: float) -> None:
        self._period = period
        self._memory = period * math.ceil(_FORGOTTEN * slowest_time / period)
        self.longest_history = _LONGEST * (self._memory + period)

    def cycle(
        self,
        solved_from: Callable[[Complexes], Cycle],
        contour: Contour,
        probes: Response,
        tolerance: float,
        span: float,
    ) -> Cycle:
        """The periodic state. Its error at the `probes` is within `tolerance` of the `span` or the swing."""
        series = np.expm1(contour.rates * self._memory) / np.expm1(contour.rates * self._period)
        at_rest = np.zeros((INPUTS, len(contour.rates)), complex)

        def one_period(first: Complexes) -> Period:
            cycle = solved_from(first)
            change = series * (cycle.states[1] - first)
            change[-1] = 0  # the constant input has no effect on a periodic state
            move = probes.of(change[None], np.zeros((1, INPUTS)))[0]
            swing = np.abs(probes.of(first[None], cycle.inputs[:1])).max()
            closed = first is not at_rest and np.abs(move).max() <= tolerance * max(span, swing)
            return Period(cycle, first + change, move, closed)

        return periodic_solution(one_period, at_rest, MOST_PERIODS, rcond=1e-10)

"""The lengths of the steps. A pilot solution chooses them by their error, and finer solutions halve them.

An answer's accuracy is judged in `refinement.py`, so these constants mostly set its cost. Halving or doubling
one that is marked as measured saves at most an eighth of the work in `python -m tests.benchmarks tuning`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from xlheat._physics.arithmetic import Floats
from xlheat._physics.finite_volume.balance import HeatBalance
from xlheat._physics.finite_volume.bdf2 import BDF2
from xlheat._physics.finite_volume.inflows import Instant
from xlheat._physics.finite_volume.network import largest
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.schedule import Schedule

_MOST_GROWTH = 2.0  # Times _STRETCH, this ratio of two steps stays below the 1 + √2 of `bdf2.py`.
_MOST_SHRINKING = 0.1  # an error that asks for more has not come from a smooth solution, so it is no guide
_SAFETY = 0.8  # the error goes as the length cubed, so it is then half of the tolerance
_STRETCH = 1 / 0.9  # a step may be this much longer to reach a stop. With _SAFETY, its error is then 0.7
_AFTER_DIVERGENCE = 1 / 3  # If Newton's method fails, the step is cut to this share of its length. Measured.
_FIRST_STEP = 1 / 8  # With this share of the earliest time that is read, three doubling steps come before it.
_NEWTON_SHARE = 0.03  # Newton's method converges to this share of a step's tolerance. Measured.
_OSCILLATION_SHARE = 0.1  # This share of a front's oscillation is added to the pilot's tolerance. Measured.
# Level 1's tolerance is multiplied by this. Measured: with 1, levels agreed by chance on a casting's freezing
# time that was 1.6% too long.
_LEVEL_1_TIGHTENING = 0.5
_ROOT_MEAN_SQUARES = 3.0  # In a smooth solution, the largest error is about this times the root mean square.
# In blocks with latent heat, a pilot's step is at most this share of its clock. Level 2 then has steps of 3%,
# and places the end of freezing within the stated 1%.
_LONGEST_SHARE = 0.12
_STALLED = "The temperatures change too abruptly to be followed within the stated accuracy."


class Stop(NamedTuple):
    """The end of a step. The method restarts at each discontinuity, and so does its clock, which then keeps
    the digits of the first instants. A stop with a clock of 0 is a restart."""

    origin: float  # the time of the last restart
    clock: float  # the time since then
    interval: int  # of the schedule
    tolerance: float = math.inf  # the error that the step was allowed, in kelvins
    span: float = 0.0  # of the temperatures so far


class Control(ABC):
    """Where steps must end, and how accurate they must be."""

    span: float
    newton_share: float  # The tolerance of Newton's method is this share of the span.

    @abstractmethod
    def stops(self) -> Iterator[Stop]: ...

    @abstractmethod
    def first_length(self, stop: Stop, wanted: float) -> float:
        """The length to try on the way to this stop, where the last step's error suggests `wanted`."""

    @abstractmethod
    def tolerance(self, stop: Stop, clock: float, before: Floats, after: Floats, length: float) -> float:
        """The error allowed for a step on the way to this stop. The step ends at `clock`."""

    def error(self, misses: Floats) -> float:
        """One measure of how far all nodes' temperatures are from their prediction."""
        return largest(misses)

    def longest(self, stop: Stop, clock: float) -> float:
        """The greatest length of a step on the way to this stop. The step begins at `clock`."""
        return math.inf


class Pilot(Control):
    """Steps end on the tables' rows, and each is as long as its error allows.

    `share` is that error, as a share of the `span`, which grows with the temperatures that are reached.
    `earliest` has, for each interval, the least clock at which the solution will be read.
    """

    def __init__(
        self, balance: HeatBalance, schedule: Schedule, share: float, span: float, earliest: Floats
    ) -> None:
        self._balance, self._schedule, self._share = balance, schedule, share
        self._earliest = earliest.tolist()
        self.span, self.newton_share = span, _NEWTON_SHARE * share
        self._coldest, self._hottest = math.inf, -math.inf

    def stops(self) -> Iterator[Stop]:
        breaks, origins = self._schedule.breaks.tolist(), self._schedule.origins.tolist()
        for interval, origin in enumerate(origins):
            if origin == breaks[interval]:
                yield Stop(origin, 0.0, interval)
            yield Stop(origin, breaks[interval + 1] - origin, interval)

    def first_length(self, stop: Stop, wanted: float) -> float:
        return _FIRST_STEP * self._earliest[stop.interval] if stop.clock == 0 else wanted

    def tolerance(self, stop: Stop, clock: float, before: Floats, after: Floats, length: float) -> float:
        T = before[self._balance.T]
        self._coldest = min(self._coldest, T.item(T.argmin()))
        self._hottest = max(self._hottest, T.item(T.argmax()))
        self.span = max(self.span, self._hottest - self._coldest)
        # Temperature oscillates as a front crosses each cell. That is the mesh's error, which no shorter step
        # would lessen, so a share of its amplitude is added to the tolerance.
        oscillation = self._balance.oscillation(before, after, length)
        tolerance = self._share * self.span + _OSCILLATION_SHARE * oscillation
        # An error that is made before the first reading has spread out by then, and is smaller in proportion.
        return tolerance * max(1.0, self._earliest[stop.interval] / clock)


class PilotOfFronts(Pilot):
    """For a grid in which a front is crossing some node at every instant, so that no step is smooth.

    The error is taken over all nodes together, and what bounds a step is mostly its share of the clock. That
    is divided by the grid's `density`.
    """

    def __init__(
        self,
        balance: HeatBalance,
        schedule: Schedule,
        share: float,
        span: float,
        earliest: Floats,
        density: float,
    ) -> None:
        super().__init__(balance, schedule, share, span, earliest)
        self._longest_share = _LONGEST_SHARE / density

    def error(self, misses: Floats) -> float:
        return _ROOT_MEAN_SQUARES * math.sqrt(misses @ misses / len(misses))

    def longest(self, stop: Stop, clock: float) -> float:
        return self._longest_share * max(clock, self._earliest[stop.interval])


class Divided(Control):
    """Each step of a coarser solution in so many equal `parts`. `share` is as for the pilot.

    On a finer mesh a front comes a little sooner or later, and may then fall in a long step. So a part is
    still shortened if its error is over the coarser step's tolerance divided by `parts`. After the pilot,
    whose tolerance is loose, that is tightened further.
    """

    def __init__(self, coarser: Iterable[Stop], parts: int, share: float, of_the_pilot: bool) -> None:
        self._coarser, self._parts = coarser, parts
        self._tightening = (_LEVEL_1_TIGHTENING if of_the_pilot else 1) / parts
        self.span, self.newton_share = 0.0, _NEWTON_SHARE * share

    def stops(self) -> Iterator[Stop]:
        start, since_restart = 0.0, 0
        for origin, end, interval, whole_tolerance, span in self._coarser:
            # A face or contact may jump at a restart. A prediction from the state before that has no meaning.
            self.span, tolerance = span, self._tightening * whole_tolerance if since_restart > 2 else math.inf
            since_restart = since_restart + self._parts if end else 0
            for part in range(1, self._parts if end else 0):
                yield Stop(origin, start + (end - start) * part / self._parts, interval, tolerance)
            yield Stop(origin, end, interval, tolerance)
            start = end

    def first_length(self, stop: Stop, wanted: float) -> float:
        return math.inf

    def tolerance(self, stop: Stop, clock: float, before: Floats, after: Floats, length: float) -> float:
        return stop.tolerance


def steps(
    balance: HeatBalance, breaks: Floats, state: Floats, control: Control
) -> Iterator[tuple[Stop, Floats]]:
    """Each step's end, and the state there. `breaks` are the schedule's."""
    starts, T = breaks.tolist(), balance.T
    method, clock, wanted = BDF2(state), 0.0, math.inf
    for stop in control.stops():
        origin, end, interval, _, _ = stop
        wanted = control.first_length(stop, wanted)
        if end == 0:
            method, clock = BDF2(method.state), 0.0
            yield stop._replace(span=control.span), method.state
        while clock < end:
            after = _next_clock(clock, end, min(wanted, control.longest(stop, clock)))
            length, span = after - clock, control.span
            prediction, base, gamma, error_share = method.prepare(length)
            instant = Instant(interval, after - (starts[interval] - origin), gamma)
            new = balance.solve(instant, prediction, base, control.newton_share * span, span)
            if new is None:
                wanted = _AFTER_DIVERGENCE * length
                continue
            error = error_share * control.error(new[T] - prediction[T])
            tolerance = control.tolerance(stop, after, method.state, new, length)
            if error > _SAFETY**3 * tolerance:  # only then is it worth the time to work out
                error = max(error - balance.front_shift(method.state), 0)
            is_sliver = after == end and method.is_negligible(length)  # as between two close rows
            if not is_sliver:
                wanted = _next_length(length, wanted, error, tolerance)
                if error > tolerance:
                    continue
            method.accept(new, length, is_sliver)
            balance.begin_from(new)
            clock = after
            yield Stop(origin, clock, interval, tolerance, control.span), new


def _next_clock(clock: float, end: float, wanted: float) -> float:
    """The way to the `end` is divided evenly, so that no sliver is left over."""
    count = math.ceil((end - clock) / (_STRETCH * wanted))
    if count <= 1:
        return end
    if wanted <= 1e-15 * clock + 1e-60:  # it would be lost in rounding
        raise CannotSolve(_STALLED)
    return clock + (end - clock) / count


def _next_length(length: float, wanted: float, error: float, tolerance: float) -> float:
    """A step that a stop has cut short doesn't hold the next one back from the length that was `wanted`."""
    ideal = length * _SAFETY * (tolerance / (error + 1e-300)) ** (1 / 3)
    return max(min(ideal, max(_MOST_GROWTH * length, wanted)), _MOST_SHRINKING * length)

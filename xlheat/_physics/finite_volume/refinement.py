"""Ever finer levels, three at a time: the best estimate that they give, and its error."""

import math
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from functools import partial
from itertools import count

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats
from xlheat._physics.finite_volume.bodies import Bodies, span_of
from xlheat._physics.finite_volume.history import LOOK_AHEAD, MOST_VALUES, Moments, times_of
from xlheat._physics.finite_volume.levels import Level, Levels
from xlheat._physics.finite_volume.resolution import BlockResolution
from xlheat._physics.finite_volume.validity import valid_until
from xlheat._physics.problem.answer import TooMuchWork
from xlheat._physics.problem.schedule import Schedule
from xlheat._physics.problem.work import Work

# With latent heat, levels are also compared so many coarse steps from a moment. The offsets are uneven, so
# that they match the period of no oscillation.
_OFFSETS = np.array([0, -0.61, -1.37, 0.37, 0.81])
TIME_SHIFT = 1e-2  # In blocks that freeze or melt, the stated accuracy lets a time shift by this share.
_SHIFTS = 0.5, 1, 2, 4, 12  # The finest level is read at these multiples of that shift, before and after.
_NEAR_A_FRONT = 0.04  # Within this share of the span from a latent range, errors fall slowly and unevenly.
_LEAST_SHARE = 0.1  # A coarse level gets at least this share of the work, since a steady start costs it more.
_HALFWAY = 1.5  # If the next grid is too costly, one with this many times the cells on each axis is tried.
_MARGIN = 1.3  # With its two coarser levels, that grid takes about this many times its own work.
# Until so much work is spent, about 0.2 s, layers with a high peak in cp must meet a smooth body's accuracy.
_WORK_FOR_A_PEAK = 4e6
# After so much work, a tenth of a call's, `with_first_steps` adds no check, or a long table might be refused.
_WORK_FOR_FIRST_STEPS = 4e7
_NOT_ACCURATE = (
    "The stated accuracy cannot be reached here within the work that one call is allowed. Ask for a shorter"
    " time, or give a melting range more width, and a jump in a table as a slope. For a huge k, type inf."
)
_NOT_ACCURATE_IN_BLOCKS = (
    "The stated accuracy cannot be reached here within the work that one call is allowed. It is hardest on an"
    " inside corner, beside a freezing front, and very soon after a jump. Ask a little way from those, or use"
    " fewer blocks."
)
TOO_EARLY = "This time is too soon after the start, or after a jump, for the stated accuracy to be reached."


def not_accurate(bodies: Bodies) -> str:
    return _NOT_ACCURATE_IN_BLOCKS if bodies.of_blocks else _NOT_ACCURATE


def stepped(levels: Levels, number: int, last: complex, work: Work, share: float = 1.0) -> tuple[Level, int]:
    """That level, as far as the `last` moment, on a `share` of the work that is left; and its row there."""
    key = id(levels), number
    most = min(share * work.left, work.left_for(key))
    interval = int(levels.bodies.schedule.interval_of(times_of(last)))
    try:
        level = levels.level(number, most)
        row = level.history.reach(last, interval, most)
    except TooMuchWork:
        work.spend(most, key)
        raise
    work.spend(level.history.record.work[row], key)
    return level, row


def extrapolated(coarse: Floats, fine: Floats) -> Floats:
    """By Richardson's rule: with cells and steps of half the length, the error is a quarter."""
    return fine + (fine - coarse) / 3


class Comparison:
    """Three levels in a row, each stepped as far as the `last` moment."""

    def __init__(self, levels: list[Level], row: int, last: complex, spent: float) -> None:
        self._levels, self.finest, self._spent, self._row = levels, levels[-1], spent, row
        self.bodies = bodies = self.finest.bodies
        self.has_latent_heat = bodies.melts or (
            bodies.has_latent_heat and (bodies.of_blocks or spent > _WORK_FOR_A_PEAK)
        )

        self.span, self.bounds = _span_and_bounds(self.finest, row, times_of(last))
        self.valid_until, self.why_not_after = valid_until(self.finest, row, self.span, self.bounds)
        if 0 < self.valid_until < times_of(last):  # what comes after must not loosen the tolerance
            row = int(times_of(self.finest.history.record.moments).searchsorted(self.valid_until))
            self.span, self.bounds = _span_and_bounds(self.finest, row, self.valid_until)

    @property
    def temperature_tolerance(self) -> float:
        return self.bodies.accuracy.temperature[self.has_latent_heat] * self.span

    @property
    def largest_heat(self) -> float:
        """The most heat that any one face has passed so far, or passes in a period."""
        rows = self.finest.rows_until(self._row)
        heats = self.finest.history.record.heats[rows, : len(self.bodies.schedule.exchanging)]
        return float(np.abs(heats).max(initial=0))

    def values(self, read: Callable[[Level], Floats]) -> list[Floats]:
        return list(map(read, self._levels))

    def estimate(
        self, read: Callable[[Level], Floats], cautious: Flags | bool = True
    ) -> tuple[Floats, Floats]:
        """The values and their errors, from the two changes between the three levels.

        At second order each change is a quarter of the one before, and the finest level is out by a third
        of the last. The other divisors are measured: with larger ones, answers miss the stated accuracy on
        random bodies like those of tests/evidence/random_layers.py.
        """
        coarse, middle, fine = self.values(read)
        first, second = middle - coarse, fine - middle
        if self.bodies.of_blocks and not self.has_latent_heat:
            # The pilot is coarser than that of layers, so it counts for less. Beside an inside corner each
            # change may be half of the last or more, and then about as much again is still to come.
            is_slow = (first * second > 0) & (np.abs(second) > 0.4 * np.abs(first))
            errors = np.maximum(np.abs(4 * second - first) / 6, np.abs(second) / np.where(is_slow, 1, 3))
            return extrapolated(middle, fine), errors
        if not self.has_latent_heat:
            # How far the two extrapolations differ; or, should they agree by chance, half of the correction.
            return extrapolated(middle, fine), np.maximum(np.abs(4 * second - first) / 3, np.abs(second) / 6)
        # Here the errors oscillate, and may only halve from one level to the next, which `cautious` assumes.
        errors = np.maximum(np.abs(second), np.abs(first) / 6)
        return self._best(middle, fine), errors / np.where(cautious, 1, 2)

    def _best(self, middle: Floats, fine: Floats) -> Floats:
        return fine if self.bodies.has_sharp_fronts else extrapolated(middle, fine)

    def checked(
        self, read: Callable[[Moments, Level], Floats], moments: Moments, cautious: Flags | bool = True
    ) -> tuple[Floats, Floats]:
        """The values [moment, ...] and their errors, which are the greatest of those `around` each."""
        around = self.around(moments)
        values, errors = self.estimate(partial(read, around.ravel()), cautious)
        return values[: len(moments)], errors.reshape(*around.shape, *errors.shape[1:]).max(axis=0)

    def checked_temperatures(
        self, read: Callable[[Moments, Level], Floats], moments: Moments, cautious: Flags | bool = True
    ) -> tuple[Floats, Floats]:
        """Where blocks freeze or melt, an error is only what a small shift in time doesn't explain."""
        if not (self.bodies.of_blocks and self.has_latent_heat):
            return self.checked(read, moments, cautious)
        around = self.around(moments)
        every, last = around.ravel(), self.finest.history.record.moments[-1]
        coarse, middle = (read(every, level) for level in self._levels[:2])
        shifts = 1j * np.minimum(TIME_SHIFT * np.outer(_SHIFTS, times_of(every)), every.imag / 2)
        shifted = read(
            np.minimum(np.r_[every[None], every - shifts, every + shifts], last).ravel(), self.finest
        )
        shifted = shifted.reshape(-1, *middle.shape)
        fine, earlier, later = shifted[0], *np.split(shifted[1:], 2)
        lows, highs = (
            dict(zip(_SHIFTS, each(each(earlier, later), fine), strict=True))
            for each in (np.minimum, np.maximum)
        )

        def unexplained(values: Floats, shift: float) -> Floats:
            return np.abs(values - np.clip(values, lows[shift], highs[shift]))

        # These are measured against finer levels, on bars and cans of ice, of meat and of a wax.
        errors = np.maximum(unexplained(middle, 2), unexplained(coarse, 12) / 12)
        beside_a_front = np.maximum(unexplained(middle, 1), unexplained(coarse, 4) / 4)
        errors = np.where(self._is_near_a_front(fine), beside_a_front, errors)
        # Where the temperature plunges, an extrapolation would overshoot.
        margin = self.temperature_tolerance / 2
        best = np.clip(self._best(middle, fine), lows[0.5] - margin, highs[0.5] + margin)
        return best[: len(moments)], errors.reshape(*around.shape, *errors.shape[1:]).max(axis=0)

    def _is_near_a_front(self, T: Floats) -> Flags:
        margin = _NEAR_A_FRONT * self.span
        ranges = (each.latent_range for each in self.bodies.materials[0] if each.has_latent_heat)
        return np.any([(low - margin <= T) & (high + margin >= T) for low, high in ranges], axis=0)

    def steps_among(self, moments: Moments) -> int:
        """How many different steps of the middle level these moments fall in."""
        return len(np.unique(self._levels[1].history.record.moments.searchsorted(moments)))

    def with_first_steps(self, moments: Moments) -> Moments:
        """[1 or 2, moment]: the moments; and for any in the first step after a table's row, that step's end.

        After a row, a face's temperature can turn in less than any level's step. All levels then miss that
        alike, and agree just after the row.
        """
        kept, intervals = self.finest.history.record.moments, self.finest.history.record.intervals
        row = np.clip(kept.searchsorted(moments), 1, len(kept) - 1)
        is_first = (intervals[row] != intervals[row - 1]) & (moments > kept[row - 1]) & (moments < kept[row])
        if self._spent > _WORK_FOR_FIRST_STEPS or not is_first.any():
            return moments[None]
        return np.array([moments, np.where(is_first, kept[row], moments)])

    def around(self, moments: Moments) -> Moments:
        """[offset, moment]: the moments, and then others at which the levels must also agree.

        Errors that oscillate can agree by chance, but not all through a step or two of the coarsest level.
        """
        if not self.has_latent_heat:
            return self.with_first_steps(moments)
        kept, intervals = self.finest.history.record.moments, self.finest.history.record.intervals
        row = np.clip(kept.searchsorted(moments), 1, len(kept) - 1)
        step = np.clip(LOOK_AHEAD * (kept[row] - kept[row - 1]).imag, 0, moments.imag / 4)
        end = kept[np.minimum(intervals.searchsorted(intervals[row], "right") - 1, row + LOOK_AHEAD)]
        return np.minimum(moments + 1j * step * _OFFSETS[:, None], np.maximum(end, moments))


def _span_and_bounds(level: Level, row: int, time: float) -> tuple[float, tuple[float, float]]:
    """The span of temperatures up to that row and time, and their bounds by the maximum principle."""
    bodies, record = level.bodies, level.history.record
    problem, periodic = bodies.problems[0], bodies.initial_condition == "periodic"
    rows = level.rows_until(row)
    so_far = bodies.schedule if periodic else Schedule(problem.faces, time or 1e-300, problem.sources)
    span = span_of(np.r_[so_far.temperatures, record.coldest[rows].min(), record.hottest[rows].max()])
    initial = problem.body.t_initial
    if bodies.initial_condition != "given":
        initial = so_far.temperatures if periodic else np.r_[record.coldest[0], record.hottest[0]]
    return span, so_far.bounds(problem, initial) if initial.size else (-np.inf, np.inf)


def comparisons(levels: Levels, last: complex, work: Work) -> Iterator[Comparison]:
    """Ever finer comparisons, for as long as the work allows. If it doesn't allow one, the call is refused.

    A level of blocks takes 8 to 16 times the work of the last. Where that is too much, a grid halfway between
    the two may still fit.
    """
    before = work.spent
    cost, values, parts = yield from _comparisons(levels, last, work, before)
    if isinstance(levels.resolution, BlockResolution):
        of_work, _ = levels.resolution.growth(parts // 2)
        halfway = max(of_work, 4) ** math.log2(_HALFWAY)
        if _MARGIN * halfway * cost < work.left and halfway * values < MOST_VALUES:
            with suppress(TooMuchWork):
                yield next(_comparisons(levels.denser(_HALFWAY * parts / 4), last, work, before))


def _comparisons(
    levels: Levels, last: complex, work: Work, before: float
) -> Generator[Comparison, None, tuple[float, float, int]]:
    """When the work runs out, it returns the last level's work, its count of values and its parts."""
    recent: list[Level] = []
    growth = levels.resolution.growth
    if np.inf in growth(1) + growth(2):
        raise TooMuchWork
    for number in count():
        # Levels 0 and 1 must leave enough for level 2.
        share = (
            1 if number >= 2 else max(0.8 / growth(2)[0] / (growth(1)[0] if number == 0 else 1), _LEAST_SHARE)
        )
        try:
            level, row = stepped(levels, number, last, work, share)
        except TooMuchWork:
            if number < 3:
                raise
            return np.inf, np.inf, 2**number
        recent = [*recent[-2:], level]
        cost, values = level.history.record.work.item(row), row * level.history.balance.network.size
        of_work, of_values = growth(2**number)
        if number >= 2:
            yield Comparison(recent, row, last, work.spent - before)
            if of_work * cost > work.left or not of_values * max(values, 1) <= MOST_VALUES:
                break
        elif of_values * values > 2 * MOST_VALUES or (number and of_work * cost > 2 * work.left):
            raise TooMuchWork
    return cost, values, 2**number

"""The finite-volume solver's answers, each from the first refinement levels that agree on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.finite_volume.bodies import Bodies
from xlheat._physics.finite_volume.history import Moments
from xlheat._physics.finite_volume.levels import Level, Levels
from xlheat._physics.finite_volume.refinement import (
    TOO_EARLY,
    Comparison,
    comparisons,
    extrapolated,
    not_accurate,
    stepped,
)
from xlheat._physics.finite_volume.results import Results
from xlheat._physics.problem.answer import Answer, CannotSolve
from xlheat._physics.problem.model import EARLIEST, Problem
from xlheat._physics.problem.positions import is_difference
from xlheat._physics.problem.results import Question, Result
from xlheat._physics.problem.work import Work

# One mesh serves clocks that differ by up to this factor. The sweep of random layers checks that range.
_WIDEST = 1e5
_WIDEST_UNCHECKED = 100  # A fit's mesh serves only this factor, so a few early readings may be a little out.
# If the times asked fall in so many steps, chance seldom hides the largest error, unless a front passes the
# place. The sweep of random layers asks about fewer, and the sweeps of melting and freezing about more.
_MANY_STEPS = 12
# Where the heats through the sides of blocks cancel, their sum is known only to this share of the largest.
_BETWEEN_SIDES = 1e-4
_LATE = 0.5  # After this share of L²/α, the grid that blocks need hardly changes.

# It gives [moment, column]. The indices pick the times asked, which the moments run through once or more.
Reader = Callable[[Indices, Moments, Level], Floats]
Check = Callable[[Comparison, Callable[[Moments, Level], Floats], Moments, Flags], tuple[Floats, Floats]]
Judge = Callable[[Comparison, Floats], tuple[Floats, float]]  # the values within bounds, and a tolerance


class FiniteVolumeSolution:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._bodies = problem, Bodies([problem])
        self._levels: dict[float, Levels] = {}
        schedule = self._bodies.schedule
        self._latest_to_resolve = float(np.diff(schedule.breaks)[schedule.discontinuous].max())
        if self._bodies.of_blocks:  # All late times share one grid.
            late = _rounded_down(_LATE * self._bodies.diffusion_time)
            self._latest_to_resolve = math.inf if self._bodies.stays_steady else late

    @property
    def nbytes(self) -> int:
        return sum(levels.nbytes for levels in self._levels.values())

    def _levels_from(self, clock: float) -> Levels:
        """The earliest clock is rounded down, so that cells which ask about similar times share levels."""
        clock = max(clock, self._bodies.earliest_possible)
        earliest = min(_rounded_down(clock), self._latest_to_resolve)
        if earliest not in self._levels:
            self._levels[earliest] = Levels(self._bodies, earliest)
        return self._levels[earliest]

    def _groups(self, moments: Moments) -> Iterator[tuple[Indices, Levels]]:
        """The moments that one mesh can serve, from the latest down. Those too early for any are left out."""
        clocks, at_start = moments.imag, moments == 0
        waiting = clocks >= self._bodies.earliest_possible
        while waiting.any():
            group = waiting & (clocks >= clocks[waiting].max() / _WIDEST)
            yield np.flatnonzero(group | at_start), self._levels_from(float(clocks[group].min()))
            waiting, at_start = waiting & ~group, np.zeros_like(at_start)
        if at_start.any():
            yield np.flatnonzero(at_start), self._levels_from(self._bodies.diffusion_time)

    def _agreed(
        self, times: Floats, read: Reader, check: Check, judge: Judge, near_a_front: Flags, work: Work
    ) -> Answer:
        """The values on which three levels agree, or else NaN. `near_a_front` has a flag for each column."""
        result, trouble, allowed = np.full((len(times), len(near_a_front)), np.nan), TOO_EARLY, 0.0
        moments = self._bodies.moments(times)
        for group, levels in self._groups(moments) if result.size else ():
            for comparison in comparisons(levels, complex(moments[group].max()), work):
                few = comparison.steps_among(moments[group]) < _MANY_STEPS
                values, errors = check(comparison, partial(read, group), moments[group], near_a_front | few)
                until, why = comparison.valid_until, str(comparison.why_not_after)
                valid = (times[group] <= until)[:, None]
                values, tolerance = judge(comparison, values * valid)
                tolerance = max(tolerance, allowed)  # it is a share of the span, or heat, of the whole call
                doubtful = valid & ~(errors <= tolerance)
                if not doubtful.any():
                    break
            result[group], allowed = np.where(valid & ~doubtful, values, np.nan), tolerance
            trouble = why if not valid.all() else not_accurate(self._bodies) if doubtful.any() else trouble
        return Answer(result, trouble)

    def temperatures(self, times: Floats, positions: Floats, work: Work) -> Answer:
        def read(_: Indices, moments: Moments, level: Level) -> Floats:
            work.spend(level.work_of_reading(len(moments), len(positions)))
            return level.temperatures(moments, positions)

        def judge(comparison: Comparison, values: Floats) -> tuple[Floats, float]:
            lowest, highest = comparison.bounds
            within = np.clip(values, max(lowest, self._problem.absolute_zero), highest)
            if positions.dtype == object:
                within = np.where(
                    list(map(is_difference, positions)), np.clip(values, 0, highest - lowest), within
                )
            return within, comparison.temperature_tolerance

        return self._agreed(
            times,
            read,
            Comparison.checked_temperatures,
            judge,
            self._bodies.passed_by_fronts(positions),
            work,
        )

    def heat(self, times: Floats, periods: Floats, work: Work) -> Answer:
        body, exchanging = self._problem.body, self._bodies.schedule.exchanging
        shares = np.c_[
            self._bodies.shares_of([0]), self._bodies.shares_of(range(1, len(self._problem.faces)))
        ]

        def read(asked: Indices, moments: Moments, level: Level) -> Floats:
            heats = level.history.record.heats
            through_faces = level.history.at(moments, heats[:, : len(exchanging)])
            if periods.any():
                # A periodic body gains nothing over a period, so what it seems to gain mustn't add up.
                each = heats[-1, : len(exchanging)] - heats[-1].sum() / len(exchanging)
                through_faces += np.outer(np.resize(periods[asked], len(moments)), each)
            return through_faces @ shares

        def judge(comparison: Comparison, values: Floats) -> tuple[Floats, float]:
            hottest = np.abs(comparison.finest.history.record.hottest[0]).max()
            rounding = 1e-12 * (body.volumes @ body.heat_capacity) * hottest
            if self._bodies.of_blocks:
                rounding = max(rounding, _BETWEEN_SIDES * comparison.largest_heat)
            accuracy = body.accuracy.heat[self._bodies.melts]
            return values, max(accuracy * float(np.abs(values).max()), rounding)

        return self._agreed(times, read, Comparison.checked, judge, np.zeros(2, bool), work)

    def liquid_fractions(self, times: Floats, work: Work) -> Answer:
        layers = self._bodies.region_of[self._problem.body.melting_layers]

        def read(_: Indices, moments: Moments, level: Level) -> Floats:
            return level.history.at(moments, level.history.record.liquid_fractions[:, layers])

        def judge(_: Comparison, values: Floats) -> tuple[Floats, float]:
            return np.clip(values, 0, 1), self._bodies.accuracy.heat[1]

        return self._agreed(times, read, Comparison.checked, judge, np.ones(len(layers), bool), work)

    def results(self, questions: Sequence[Question], work: Work, rough: bool) -> list[Result | CannotSolve]:
        return Results(self._bodies, self._levels_from).of(questions, work, rough)


def _rounded_down(seconds: float) -> float:
    return 4.0 ** math.floor(math.log2(seconds) / 2)


def unchecked_temperatures(
    problems: Sequence[Problem], times: Sequence[Floats], positions: Sequence[Floats], level: int, work: Work
) -> list[Floats]:
    """Each problem's temperatures, extrapolated from that level and the one before, on one mesh and steps."""
    bodies = Bodies(problems, max(EARLIEST, *(float(each.max()) for each in times)))
    moments = [bodies.moments(each) for each in times]
    every = np.concatenate(moments)
    latest = max(float(every.imag.max()), bodies.earliest_possible)
    earliest = every.imag[every.imag > latest / _WIDEST_UNCHECKED].min(initial=latest)
    levels = Levels(bodies, earliest, for_slopes=True)
    *_, coarse, fine = (stepped(levels, number, complex(every.max()), work)[0] for number in range(level + 1))
    return [
        extrapolated(coarse.temperatures(*asked, i), fine.temperatures(*asked, i))
        for i, asked in enumerate(zip(moments, positions, strict=True))
    ]

"""The finite-volume solver's results, such as a peak or the time to a target.

A pilot solution that resolves the first instants shows which times matter. The result is then taken from
the first refinement levels that agree wherever it could be changed.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.finite_volume.bodies import Bodies
from xlheat._physics.finite_volume.history import Moments, times_of
from xlheat._physics.finite_volume.levels import Level, Levels
from xlheat._physics.finite_volume.refinement import (
    TIME_SHIFT,
    TOO_EARLY,
    Comparison,
    comparisons,
    not_accurate,
    stepped,
)
from xlheat._physics.finite_volume.validity import valid_until
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.positions import as_array, is_difference
from xlheat._physics.problem.results import (
    RESOLUTION,
    Crossing,
    HeatRate,
    Lethality,
    NotReached,
    OverTime,
    Peak,
    Question,
    Result,
    Temperature,
    Trace,
    refined,
)
from xlheat._physics.problem.work import Work

# As the last liquid freezes, temperatures fall too fast to be compared. So times must agree, to this share.
_TIME_TOLERANCE = 2e-3
# With latent heat, levels must agree this many times as closely at a crossing. Measured: with 1, 2 of 120
# random castings and freezings missed the stated accuracy.
_AFTER_FREEZING = 2
# The earliest clock that the pilot resolves, as shares of the quickest layer's L²/α and of the tables'
# shortest interval. A peak needs a scale of time, and there is no shorter one.
_PILOT_EARLIEST = np.array([1e-1, 1e-3])
# In blocks, that clock is at least this share of the slowest block's L²/α, or of the time asked if less.
_PILOT_EARLIEST_IN_BLOCKS = 1e-4
_SHARED = 1e3  # results whose earliest clocks are within this factor are taken from the same levels
_PILOT_SHARE = 2 / 5  # The pilot may take this share of the work that is left.
_SOONER = 64  # the earliest clock is divided by this where a peak lies on it
_PILOT_ACCURACY = 5e-3  # The pilot's error is about this share of the span.


class _Window(NamedTuple):
    earliest: float  # the least clock that matters
    end: float  # a time by which the result is likely to be known


class _Piloted(NamedTuple):
    trace: Trace  # at the ends of its steps, and between them where it bends
    clocks: Floats  # of those times
    span: float
    failure: CannotSolve | None  # why the trace ends early, if it does so without an answer
    end: float  # of the trace, or the time of that failure


class Results:
    def __init__(self, bodies: Bodies, levels_from: Callable[[float], Levels]) -> None:
        self._bodies, self._levels_from, self._schedule = bodies, levels_from, bodies.schedule

    def of(self, questions: Sequence[Question], work: Work, rough: bool) -> list[Result | CannotSolve]:
        """Each question may take all of the `work`, since the others share the levels that it solves."""
        results: dict[int, Result | CannotSolve] = {}
        within = self._bodies.accuracy.lethality / 2
        questions = [
            replace(each, within=within) if isinstance(each, Lethality) else each for each in questions
        ]
        windows, works = {}, [copy(work) for _ in questions]
        for i, question in enumerate(questions):
            try:
                if rough:
                    results[i] = self._rough(question, works[i])
                else:
                    windows[i] = self._window(question, works[i])
            except CannotSolve as failure:
                results[i] = failure
        shared = 0.0
        for i, (earliest, end) in sorted(windows.items(), key=lambda item: item[1]):
            is_shared = earliest <= _SHARED * shared or (shared and self._bodies.of_blocks)
            question, shared = questions[i], shared if is_shared else earliest
            try:
                if isinstance(question, OverTime):
                    results[i] = self._over_time(question, shared, end, works[i])
                else:
                    results[i] = self._at_a_time(question, self._levels_from(shared), works[i])
            except CannotSolve as failure:
                results[i] = failure
        work.spent = max(each.spent for each in works)
        return [results[i] for i in range(len(questions))]

    def _moment(self, time: float) -> complex:
        return complex(self._bodies.moments(np.array([time])).item())

    def _read(self, question: Question, moments: Moments, level: Level) -> Floats:
        if isinstance(question, HeatRate):
            shares = self._bodies.shares_of(question.faces)
            return level.history.at(moments, level.history.record.rates[:, : len(shares)]) @ shares
        return level.temperatures(moments, as_array([question.position]))[:, 0]

    def _estimate(
        self, question: Question, comparison: Comparison, moments: Moments
    ) -> tuple[Floats, Floats]:
        values, errors = comparison.estimate(partial(self._read, question, moments))
        return self._within_bounds(question, comparison, values), errors

    def _within_bounds(self, question: Question, comparison: Comparison, values: Floats) -> Floats:
        if isinstance(question, HeatRate):
            return values
        return np.clip(
            values,
            *((0, np.ptp(comparison.bounds)) if is_difference(question.position) else comparison.bounds),
        )

    def _pilot(self, question: OverTime, work: Work) -> _Piloted:
        """The pilot's trace. For a crossing, it is stepped only until the target has been passed."""
        bodies, breaks, end = self._bodies, self._schedule.breaks, question.time
        shortest = min(np.diff(breaks[: breaks.searchsorted(end) + 1]).min(), end)
        scales = bodies.diffusion_times.min(), shortest
        share = (
            self._schedule.soonest_difference(bodies.problems[0]) if is_difference(question.position) else 1
        )
        first = float((np.minimum(_PILOT_EARLIEST, share) * scales).min())
        if bodies.of_blocks:  # a grid that resolved a thin sheet's own L²/α would be too large
            first = max(first, _PILOT_EARLIEST_IN_BLOCKS * min(bodies.diffusion_time, end))
        levels, spent = self._levels_from(first), work.spent
        if isinstance(question, Crossing):
            end = min(1e-3 * bodies.diffusion_time, end)
        while True:
            work.spent, last = spent, self._moment(end)
            pilot, row = stepped(levels, 0, last, work, _PILOT_SHARE)
            until, why = valid_until(pilot, row, np.inf)
            moments, spans = pilot.history.record.moments[:row], pilot.history.record.spans
            valid = times_of(moments) < until
            moments = np.r_[0, moments[valid & (moments.imag > 0)], [last] * (end <= until)]
            times, unique = np.unique(times_of(moments), return_index=True)
            trace = Trace(times, self._read(question, moments[unique], pilot))
            span = max(spans.item(np.count_nonzero(valid)), float(np.ptp(trace.values)))
            is_found = isinstance(question, Crossing) and question.time_in(trace, span, True) is not None
            if is_found or until < end or end == question.time:
                failure = why if until < end and not is_found else None
                finer = self._between_steps(question, pilot, trace, span)
                clocks = bodies.moments(finer.times).imag.copy()
                clocks[finer.times.searchsorted(times)] = moments[unique].imag
                return _Piloted(finer, clocks, span, failure, min(end, until))
            end = min(4 * end, question.time)

    def _between_steps(self, question: OverTime, pilot: Level, trace: Trace, span: float) -> Trace:
        """Adds samples between the steps, since one step can hold a whole peak, as under a fading pulse."""

        def read(times: Floats) -> Floats:
            return self._read(question, self._bodies.moments(times), pilot)

        return refined(question, trace, read, self._can_split, self._schedule.breaks, span, rough=True)

    def _can_split(self, starts: Floats, ends: Floats) -> np.ndarray:
        return ~np.isin(starts, self._schedule.origins)

    def _rough(self, question: Question, work: Work) -> Result:
        if isinstance(question, OverTime):
            trace, _, span, failure, _ = self._pilot(question, work)
            if failure:
                raise failure
            return question.answer(trace, span, _PILOT_ACCURACY * span)
        last = self._moment(question.time)
        pilot, row = stepped(self._levels_from(last.imag), 0, last, work, _PILOT_SHARE / 2)
        until, why = valid_until(pilot, row, np.inf)
        if until < question.time:
            raise why
        value = self._read(question, np.array([last]), pilot).item()
        scale = abs(value) if isinstance(question, HeatRate) else pilot.history.record.spans[row]
        return Result(value, _PILOT_ACCURACY * float(scale))

    def _window(self, question: Question, work: Work) -> _Window:
        if not isinstance(question, OverTime):
            clock = self._moment(question.time).imag
            if clock < self._bodies.earliest_possible:
                raise CannotSolve(TOO_EARLY)
            return _Window(clock, question.time)
        problem = self._bodies.problems[0]
        if isinstance(question, Crossing) and problem.initial_condition == "given":
            lowest, highest = self._schedule.bounds(problem, problem.body.t_initial)
            if not (is_difference(question.position) or lowest <= question.target <= highest):
                raise NotReached
        trace, clocks, span, failure, end = self._pilot(question, work)
        if failure:  # only finer levels can tell for sure
            end = min(1.05 * max(end, 0), question.time) or question.time
            return _Window(min(end, self._bodies.diffusion_time) / 16, end)
        if isinstance(question, Crossing) and (time := question.time_in(trace, span)) is not None:
            after = trace.times.take(trace.times.searchsorted(time, "right"), mode="clip")
            end = min(1.05 * float(after), question.time)
        return _Window(self._earliest(question, trace, clocks, span, end) / 2, end)

    def _earliest(self, question: OverTime, trace: Trace, clocks: Floats, span: float, end: float) -> float:
        """The greatest clock below which the pilot's samples can be left out without changing anything."""
        stated = self._bodies.accuracy.temperature[0]

        def value(trace: Trace) -> Result:
            with suppress(CannotSolve):
                return question.answer(trace, span, stated * span)
            return Result(-1, 0)

        (whole, accuracy), (times, values) = value(trace), trace
        near = question.is_near(values, span) & (times <= end)
        always = np.isin(times, self._schedule.breaks) | (times == times[-1])
        earliest, least = float(clocks[times <= end].max()), float(clocks[1:].min())
        while earliest > least:
            kept = always | (clocks >= earliest)
            rows = np.flatnonzero(kept)
            after = np.minimum(np.cumsum(kept), len(rows) - 1)
            ends = values[rows[np.cumsum(kept) - 1]], values[rows[after]]
            hidden = np.maximum(values - np.maximum(*ends), np.minimum(*ends) - values)
            same = abs(value(trace.only(kept)).value - whole) <= accuracy / 10
            if same and not (near & (hidden > max(10 * question.resolution(span), stated / 10 * span))).any():
                break
            earliest /= 2
        return max(earliest, least)

    def _at_a_time(self, question: Temperature | HeatRate, levels: Levels, work: Work) -> Result:
        last = self._moment(question.time)
        for comparison in comparisons(levels, last, work):
            if comparison.valid_until < question.time:
                raise comparison.why_not_after
            check = comparison.checked if isinstance(question, HeatRate) else comparison.checked_temperatures
            values, errors = check(partial(self._read, question), np.array([last]))
            values = self._within_bounds(question, comparison, values)
            accuracy = comparison.temperature_tolerance
            if isinstance(question, HeatRate):
                accuracy = self._heat_rate_tolerance(question, levels, comparison.finest, values.item(0))
            if errors.max() <= accuracy:
                return Result(values.item(0), accuracy)
        raise CannotSolve(not_accurate(self._bodies))

    def _heat_rate_tolerance(self, question: HeatRate, levels: Levels, finest: Level, rate: float) -> float:
        record, body = finest.history.record, self._bodies.problems[0].body
        resolved = record.moments.imag >= levels.earliest[record.intervals] / 16
        so_far = resolved & (
            self._bodies.initial_condition == "periodic" or record.moments <= self._moment(question.time)
        )
        shares = self._bodies.shares_of(question.faces)
        rates = record.rates[so_far, : len(shares)]
        if self._bodies.of_blocks:  # what the sides' rates leave of each other may be mostly their errors
            rates = np.abs(rates) @ shares if self._bodies.stays_steady else rates @ shares
        largest = np.abs(rates).max(initial=abs(rate))
        rounding = (
            1e-9 * (body.volumes @ body.heat_capacity) * np.abs(record.hottest[0]).max() / question.time
        )
        return float(max(body.accuracy.heat[0] * largest, rounding))

    def _over_time(self, question: OverTime, earliest: float, end: float, work: Work) -> Result:
        while True:
            levels, spent = self._levels_from(earliest), work.spent
            for comparison in comparisons(levels, self._moment(end), work):
                if comparison.valid_until <= 0:
                    raise comparison.why_not_after
                trace = self._trace(question, levels, comparison, min(end, comparison.valid_until))
                span, accuracy = comparison.span, comparison.temperature_tolerance
                is_whole = trace.times[-1] == question.time
                found = (
                    question.time_in(trace, span, not is_whole) if isinstance(question, Crossing) else None
                )
                if found is None and comparison.valid_until < end:
                    raise comparison.why_not_after
                if found is None and not is_whole:
                    end, work.spent = min(1.3 * end, question.time), spent
                    break
                if found and (moment := self._moment(found)).imag < self._resolved(levels, np.array(found)):
                    if earliest <= 4 * self._bodies.earliest_possible or moment.imag < 1e-9 * found:
                        return Result(moment.real, 0.0)  # in the very instant of a jump
                    earliest, end = min(moment.imag, earliest) / 16, min(end, found + 8 * earliest)
                    break
                if isinstance(question, Peak) and self._may_be_sooner(question, comparison, trace):
                    earliest /= _SOONER
                    break
                if self._agreed(question, comparison, trace, found):
                    return question.answer(trace, span, accuracy)
            else:
                raise CannotSolve(not_accurate(self._bodies))

    def _may_be_sooner(self, question: Peak, comparison: Comparison, trace: Trace) -> bool:
        """Whether the peak lies on the first resolved clock after a jump, and is already falling there."""
        row = int((question.sign * trace.values).argmax())
        clock = self._moment(float(trace.times[row])).imag
        if not (row and trace.times[row - 1] in self._schedule.origins and row + 1 < len(trace.times)):
            return False
        later = np.interp(trace.times[row] + 3 * clock, *trace)
        is_falling = question.sign * (trace.values[row] - later) > comparison.temperature_tolerance / 2
        return bool(
            is_falling and clock > _SOONER * max(self._bodies.earliest_possible, 1e-12 * trace.times[row])
        )

    def _resolved(self, levels: Levels, times: Floats) -> Floats:
        """The least clock that the levels resolve, at each of these times."""
        return levels.earliest[self._schedule.interval_of(times)]

    def _trace(self, question: OverTime, levels: Levels, comparison: Comparison, end: float) -> Trace:
        """The trace up to `end`. The pilot has shown that it may run straight over the unresolved clocks."""
        record, breaks = comparison.finest.history.record, self._schedule.breaks
        resolved = record.moments.imag >= levels.earliest[record.intervals]
        restarts = np.flatnonzero(self._schedule.discontinuous)
        times = np.r_[
            breaks, breaks[restarts] + levels.earliest[restarts], times_of(record.moments[resolved])
        ]
        times = np.append(np.unique(times[times < end]), end)
        times = times[
            np.r_[True, np.diff(times) > 1e-13 * times[1:]] | np.isin(times, breaks) | (times == end)
        ]

        def read(times: Floats) -> Floats:
            return self._estimate(question, comparison, self._bodies.moments(times))[0]

        corners = np.union1d(breaks, breaks[restarts] + levels.earliest[restarts])
        return refined(question, Trace(times, read(times)), read, self._can_split, corners, comparison.span)

    def _agreed(self, question: OverTime, comparison: Comparison, trace: Trace, found: float | None) -> bool:
        allowed, moment = comparison.temperature_tolerance, self._moment(found or 0.0)
        if found is not None:
            shift = (
                2 * TIME_SHIFT if self._bodies.of_blocks and comparison.has_latent_heat else _TIME_TOLERANCE
            )
            trace = trace.only(trace.times <= found - 2 * shift * moment.imag)
        moments = comparison.with_first_steps(self._bodies.moments(trace.times))
        errors = self._estimate(question, comparison, moments.ravel())[1].reshape(moments.shape).max(axis=0)
        if not question.holds(trace, errors, allowed):
            return False
        if not (found and isinstance(question, Crossing)):
            return True
        # The end of freezing shifts all that follows it, by an error that two levels may well share.
        margin = _AFTER_FREEZING if comparison.has_latent_heat else 1
        error = comparison.checked(partial(self._read, question), np.array([moment]))[1].item()
        if margin * error <= allowed:
            return True
        if not comparison.has_latent_heat:
            return False

        def crosses_within(share: float, level: int) -> bool:
            either_side = moment + 1j * share * moment.imag * np.array([-1, 1])
            values = comparison.values(partial(self._read, question, either_side))[level]
            early, late = question.sign * (values - question.target) - RESOLUTION * comparison.span
            return bool(early <= 0 < late)

        if self._bodies.of_blocks:
            return crosses_within(TIME_SHIFT, 1) and crosses_within(6 * TIME_SHIFT, 0)
        return crosses_within(_TIME_TOLERANCE, 1)

"""The exact solver's results, such as a peak or a lethality, all from one pass through its steps."""

import math
from collections.abc import Sequence

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.contour import LOST_IN_ROUNDING
from xlheat._physics.laplace.drive import Drive
from xlheat._physics.laplace.history import Stretch
from xlheat._physics.laplace.modes import STEP_TOLERANCE, Modes, finest, instant_of
from xlheat._physics.laplace.probe import Probe
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.model import K_FOR_TIME_SCALES
from xlheat._physics.problem.positions import Position, as_array, is_difference
from xlheat._physics.problem.results import (
    Crossing,
    HeatRate,
    Lethality,
    OverTime,
    Question,
    Result,
    Trace,
    refined,
)
from xlheat._physics.problem.work import Work

_ACCURACY, _HEAT_ACCURACY = LayeredBody.accuracy.temperature[0], LayeredBody.accuracy.heat[0]
_ROUGH_TOLERANCE = 3e-3  # Steps that only guide a search may be wrong by this fraction of the span.
_WORK_OF_A_RESULT, _WORK_OF_A_SAMPLE = 50_000, 100  # measured
# A heat rate comes from samples this fraction of the time since a row apart. If the heat is a power of that
# time, its slope is then right to 1e-5.
_APART = 2e-3
_WITHIN_A_STEP = np.array([0.25, 0.5, 0.75, 1])


def results(
    drive: Drive, questions: Sequence[Question], work: Work, rough: bool
) -> list[Result | CannotSolve]:
    times = np.array([question.time for question in questions])
    first_samples, since_row, shortest = _time_scales(drive, questions, times)
    modes, found = Modes(drive, shortest), dict[int, Result | CannotSolve]()
    probes: dict[Position, Probe] = {}
    for question in questions:
        if not isinstance(question, HeatRate) and question.position not in probes:
            probes[question.position] = Probe(modes, as_array([question.position]), since_row)
    tracers = {
        i: _Tracer(each, probes[each.position], modes, 10 * shortest, rough)
        for i, each in enumerate(questions)
        if isinstance(each, OverTime)
    }
    try:
        work.spend(_WORK_OF_A_RESULT)
        for stretch in modes.history(work, _ROUGH_TOLERANCE if rough else _tolerance(drive, questions)):
            waiting = [i for i in range(len(questions)) if i not in found]
            samples = _samples(stretch, first_samples[drive.breaks.searchsorted(stretch.origins)])
            states = stretch.at(samples) if tracers.keys() - found.keys() else None
            work.spend(_WORK_OF_A_SAMPLE * len(samples) * bool(states))
            for i in waiting:
                question = questions[i]
                result: Result | CannotSolve | None = None
                try:
                    if states and i in tracers:
                        result = tracers[i].follow(stretch, samples, states)
                    elif question.time <= stretch.ends[-1]:
                        if isinstance(question, HeatRate):
                            result = _heat_rate(modes, stretch, question)
                        else:
                            probe = probes[question.position]
                            result = Result(
                                _read(probe, stretch.at(times[i : i + 1])).item(), _ACCURACY * probe.span
                            )
                except CannotSolve as failure:
                    result = failure
                if result is not None:
                    found[i] = result
            if len(found) == len(questions):
                break
    except CannotSolve as failure:
        found = dict.fromkeys(range(len(questions)), failure) | found
    return [found[i] for i in range(len(questions))]


def _time_scales(drive: Drive, questions: Sequence[Question], times: Floats) -> tuple[Floats, float, float]:
    """How soon after a row each interval is first sampled, a probe is read, and the modes must hold."""
    since_row = drive.since_row(times)
    asks_a_difference = any(isinstance(each, OverTime) and is_difference(each.position) for each in questions)
    soonest = drive.schedule.soonest_difference(drive.problem) if asks_a_difference else 1
    first_samples = _first_samples(drive, soonest)
    if any(isinstance(question, OverTime) for question in questions):
        since_row = min(since_row, first_samples.min())
    shortest = finest(drive, since_row)
    if any(isinstance(question, Crossing) for question in questions):  # it may come at any time
        shortest, since_row = min(shortest, instant_of(drive)), since_row / 1e4
    return first_samples, since_row, shortest


def _tolerance(drive: Drive, questions: Sequence[Question]) -> float:
    """The steps' tolerance, which is tighter for a heat rate or a lethality, since those magnify errors."""
    span = drive.span or 1
    tolerances = [1e-3 * each.z / span for each in questions if isinstance(each, Lethality)]
    tolerances += [STEP_TOLERANCE / 30 for each in questions if isinstance(each, HeatRate)]
    return max(min([STEP_TOLERANCE, *tolerances]), 1e-9)


def _first_samples(drive: Drive, soonest: float) -> Floats:
    """For each interval, how soon after its start the temperature could first turn.

    That is set by the interval before; and after a jump, also by the quickest layer, and by `soonest`.
    """
    body, lengths = drive.problem.layered, drive.lengths
    quickest = (body.thickness**2 * body.heat_capacity / np.minimum(body.k, K_FOR_TIME_SCALES)).min()
    shorter = np.minimum(lengths, np.r_[math.inf, lengths[:-1]])
    after_a_jump = np.minimum(shorter, quickest) * min(1 / 32, soonest)
    first = np.where(drive.schedule.discontinuous, after_a_jump, shorter / 4)
    return np.maximum(first, 1e-12 * drive.breaks[:-1] + 1e-24 * lengths)


def _samples(stretch: Stretch, first: Floats) -> Floats:
    """A few sample times in each step. Near a table's row, the time since it halves down to `first`."""
    halvings = np.ceil(np.log2(stretch.lengths / 4 / np.maximum(first, stretch.offsets)) - 1e-6)
    halvings = np.maximum(halvings, 0).astype(int)
    steps = np.repeat(np.arange(len(first)), halvings)
    early = 0.125 * 0.5 ** (np.arange(len(steps)) - (np.cumsum(halvings) - halvings)[steps])
    starts = stretch.origins + stretch.offsets
    even = starts[:, None] + stretch.lengths[:, None] * _WITHIN_A_STEP[:-1]
    times = np.unique(
        np.concatenate([starts[steps] + early * stretch.lengths[steps], even.ravel(), stretch.ends])
    )
    return times[(times > starts[0]) & (times <= stretch.ends[-1])]


def _read(probe: Probe, state: tuple[Complexes, Floats]) -> Floats:
    values = probe(*state)[:, 0]
    if np.isnan(values).any():
        raise CannotSolve(probe.trouble or LOST_IN_ROUNDING)
    return values


def _heat_rate(modes: Modes, stretch: Stretch, question: HeatRate) -> Result:
    """The slope of the heat, from three times within one step."""
    body, step = modes.drive.problem.layered, stretch.ends.searchsorted(question.time)
    since_row, length = question.time - stretch.origins[step], stretch.lengths[step]
    elapsed = min(max(since_row - stretch.offsets[step], 0), length)
    apart = _APART * min(since_row, length) * (-1 if elapsed > length / 2 else 1)
    states, inputs = stretch.within(np.full(3, step), elapsed + apart * np.arange(3))
    response = modes.contour.response(modes.transfer.heat()[list(question.faces)])
    heats, rounding = response.of(states, inputs)[:, 0], 4 * response.rounding(states).max() / abs(apart)
    steady = (modes.drive.start.inflow * body.face_areas)[question.faces[0]]
    rate = float(steady + heats @ [-1.5, 2, -0.5] / apart)
    # The heat that has passed, over the time, is a scale for the largest rate so far.
    if rounding > _HEAT_ACCURACY * max(abs(rate), np.abs(response.weights * states[0]).sum() / question.time):
        raise CannotSolve(LOST_IN_ROUNDING)
    return Result(rate * (abs(rate) > rounding), _HEAT_ACCURACY * abs(rate) + rounding)


class _Tracer:
    """It gathers one question's trace, a stretch at a time."""

    def __init__(self, question: OverTime, probe: Probe, modes: Modes, instant: float, rough: bool) -> None:
        self._question, self._probe, self._modes, self._instant = question, probe, modes, instant
        self._rough = rough
        self._parts: list[Trace] = []
        self._extremes = math.inf, -math.inf

    def follow(self, stretch: Stretch, times: Floats, states: tuple[Complexes, Floats]) -> Result | None:
        """The result, once it is known."""
        question, probe, cycle = self._question, self._probe, self._modes.cycle
        if not self._parts:
            first = (cycle.states[:1], cycle.inputs[:1]) if cycle else (0 * states[0][:1], 0 * states[1][:1])
            self._parts.append(Trace(np.zeros(1), _read(probe, first)))

        def read(times: Floats) -> Floats:
            return _read(probe, stretch.at(times))

        last, is_whole = self._parts[-1], question.time <= stretch.ends[-1]
        count = int(times.searchsorted(question.time))
        values = probe(states[0][:count], states[1][:count])[:, 0] if count else np.zeros(0)
        # The samples before the first NaN are still used, since a crossing may lie among them.
        good = int(np.argmax(np.r_[np.isnan(values), True]))
        ending = np.zeros(0)
        if is_whole and good == count:  # Samples just before the end show the curvature of the last gap.
            origin = times[count - 1] if count else last.times[-1]
            ending = np.unique(np.r_[origin + (question.time - origin) * _WITHIN_A_STEP[:-1], question.time])
            ending = ending[ending > origin]
        trace = Trace(
            np.r_[last.times[-1], times[:good], ending],
            np.r_[last.values[-1], values[:good], read(ending) if ending.size else ending],
        )
        trace = refined(
            question,
            trace,
            read,
            self._can_split,
            self._modes.drive.breaks,
            probe.span,
            self._extremes,
            self._rough,
        )
        self._parts.append(Trace(trace.times[1:], trace.values[1:]))
        self._extremes = (
            min(self._extremes[0], trace.values.min()),
            max(self._extremes[1], trace.values.max()),
        )
        if isinstance(question, Crossing) and trace.values.min() <= question.target <= trace.values.max():
            is_passed = question.time_in(self._whole(), probe.span, must_pass=True) is not None
        else:
            is_passed = False
        if good < count and not is_passed:
            raise CannotSolve(probe.trouble or LOST_IN_ROUNDING)
        if not (is_whole or is_passed):
            return None
        result = question.answer(self._whole(), probe.span, _ACCURACY * probe.span)
        if isinstance(question, Crossing):
            breaks = self._modes.drive.breaks
            row = float(breaks[breaks.searchsorted(result.value, "right") - 1])
            return Result(row, 0.0) if result.value - row <= self._instant else result
        return result

    def _whole(self) -> Trace:
        return Trace(*map(np.concatenate, zip(*self._parts, strict=True)))

    def _can_split(self, starts: Floats, ends: Floats) -> np.ndarray:
        return ends - starts > self._instant

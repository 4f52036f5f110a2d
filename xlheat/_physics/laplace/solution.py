"""The exact solver's answers: temperatures, heat, and the time to a temperature."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.laplace.contour import Response
from xlheat._physics.laplace.crossing import Search
from xlheat._physics.laplace.drive import Drive
from xlheat._physics.laplace.history import STRETCH
from xlheat._physics.laplace.modes import STEP_TOLERANCE, Modes, finest, instant_of
from xlheat._physics.laplace.probe import NEGLIGIBLE, Probe, initial_temperatures
from xlheat._physics.laplace.results import results
from xlheat._physics.problem.answer import Answer, CannotSolve
from xlheat._physics.problem.cycle import period_of
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.results import Question, Result
from xlheat._physics.problem.schedule import breaks_of
from xlheat._physics.problem.work import Work

_STIRRED_K = 1e15  # Every k is capped at this, in W/(m·K), which acts as an infinite k in any body.
_HEAT_TOLERANCE = 3e-4  # relative to the largest heat
_WORK_OF_A_CALL, _WORK_OF_A_READING = 50_000, 20  # measured. A reading is one time at one position
# Cells that each ask for one time share a history, if that time falls between these rows of the tables.
# Before the first there is nothing to gain, and beyond the second it would take over about 100 MB.
_FEWEST_SHARED, _MOST_SHARED = 64, 10_000


class LaplaceSolution:
    def __init__(self, problem: Problem) -> None:
        self._problem = replace(
            problem, body=replace(problem.layered, k=np.minimum(problem.layered.k, _STIRRED_K))
        )
        self._breaks = breaks_of(problem.faces, math.inf)[:-1]
        self._shared: dict[tuple[float, float], Modes] = {}

    @property
    def nbytes(self) -> int:
        return sum(modes.nbytes for modes in self._shared.values())

    def _drive(self, last_time: float) -> Drive:
        periodic = self._problem.initial_condition == "periodic"
        return Drive(self._problem, period_of(self._problem) if periodic else last_time)

    def _modes(self, times: Floats) -> Modes:
        """Modes that resolve these times, which must rise and be above 0."""
        drive = self._drive(times[-1])
        return Modes(drive, finest(drive, drive.since_row(times)))

    def _shared_modes(self, time: float) -> Modes | None:
        """Modes with a kept history, or None if this time doesn't share one.

        Their last time and resolution are rounded, so that no result depends on what was asked before.
        """
        breaks = self._breaks[: _MOST_SHARED + 1]
        row = int(breaks.searchsorted(time))
        if not _FEWEST_SHARED <= row < len(breaks):
            return None
        end = breaks[min(4 ** math.ceil(math.log(row, 4)), len(breaks) - 1)]
        if self._problem.initial_condition == "periodic":
            if len(self._breaks) > len(breaks):
                return None
            end = breaks[-1]
        since_row = 1e3 ** math.floor(math.log(time - breaks[row - 1], 1e3))
        if (end, since_row) not in self._shared:
            drive = self._drive(end)
            self._shared[end, since_row] = Modes(drive, finest(drive, since_row), keep=True)
        return self._shared[end, since_row]

    def temperatures(self, times: Floats, positions: Floats, work: Work) -> Answer:
        times, row = np.unique(times, return_inverse=True)
        column: Any = slice(None)
        if positions.dtype != object:
            positions, column = np.unique(positions, return_inverse=True)
        later = times > 0
        if not (later.any() and len(positions)):
            return Answer(
                np.tile(initial_temperatures(self._drive(1.0), positions)[:, column], (len(row), 1))
            )
        work.spend(_WORK_OF_A_CALL + _WORK_OF_A_READING * len(times) * len(positions))
        modes = (len(times) == 1 and self._shared_modes(times[0])) or self._modes(times[later])
        result, trouble = np.tile(initial_temperatures(modes.drive, positions), (len(times), 1)), ""
        if not modes.drive.at_rest:
            result[later], trouble = _temperatures(modes, times[later], positions, work)
        return Answer(result[row][:, column], trouble)

    def heat(self, times: Floats, periods: Floats, work: Work) -> Answer:
        order, result, trouble = np.argsort(times, kind="stable"), np.zeros((len(times), 2)), ""
        modes = self._modes(times[order])
        if not modes.drive.at_rest:
            result[order], trouble = _converged_heat(modes, times[order], periods[order], work)
        return Answer(result, trouble)

    def liquid_fractions(self, times: Floats, work: Work) -> Answer:
        return Answer(np.empty((len(times), 0)))  # with constant properties, nothing melts

    def results(self, questions: Sequence[Question], work: Work, rough: bool) -> list[Result | CannotSolve]:
        return results(self._drive(max(question.time for question in questions)), questions, work, rough)

    def first_crossing(
        self, target: float, position: float, initial: float, limit: float, work: Work
    ) -> float | None:
        """When the temperature at a point, or the mean, first gets from `initial` to `target`.

        Unlike a trace of samples, this search has bounds, and so gives the time to many more digits.
        """
        drive, positions = self._drive(limit), np.array([position])
        if not drive.bounds[0] < target < drive.bounds[1]:
            return None
        instant = instant_of(drive)
        modes = Modes(drive, instant)
        weights, direct = modes.rise_at(positions)
        sign, distance = np.sign(target - initial), abs(target - initial)
        scale = max(distance, 1e-3 * drive.span)
        margin = min(NEGLIGIBLE * scale, distance / 2)  # so that a target that is just touched counts
        rise = sign * (target - drive.start.at(positions).item())
        search = Search(Response(sign * weights, sign * direct), rise - margin, 3e-6 * scale, instant)
        crossing = search.first(modes.history(work))
        if crossing is None:
            return None
        if crossing.log_slope < 1e3 * margin and crossing.time < 0.99 * limit:
            afterwards = self.temperatures(np.geomspace(crossing.time, limit, 40), positions, work).values
            if np.abs(afterwards - target).max() <= 10 * margin:
                return None  # the temperature only creeps up to the target, for ever
        return crossing.time


def _temperatures(modes: Modes, times: Floats, positions: Floats, work: Work) -> Answer:
    # To bound the memory, only the fewer of the times and the positions are kept. The others go in batches.
    since_row, trouble = min(modes.drive.since_row(times), modes.drive.lengths.min()), ""
    batches = (positions[first : first + STRETCH] for first in range(0, len(positions), STRETCH))
    probes = (Probe(modes, batch, since_row) for batch in batches)
    if len(positions) <= len(times):
        kept = list(probes)
        blocks = [[probe(*state) for probe in kept] for state in modes.states(times, work)]
        trouble = max(probe.trouble for probe in kept)
    else:
        states, inputs = (np.concatenate(parts) for parts in zip(*modes.states(times, work), strict=True))
        blocks = [[]]
        for probe in probes:
            blocks[0].append(probe(states, inputs))
            trouble = trouble or probe.trouble
    return Answer(np.block(blocks), trouble or modes.trouble)


def _heat_with_errors(
    modes: Modes, response: Response, times: Floats, periods: Floats, work: Work, tolerance: float
) -> tuple[Floats, Floats, Floats]:
    """The heat after so many whole periods and then these times; the contour's error; that of rounding."""
    parts = [
        (response.of(states, inputs), response.noise(states), response.rounding(states))
        for states, inputs in modes.states(times, work, tolerance)
    ]
    values, noise, rounding = (np.concatenate(part) for part in zip(*parts, strict=True))
    drive = modes.drive
    rate = drive.start.inflow * drive.problem.layered.face_areas
    if modes.cycle:
        at_start, at_end = response.of(*modes.cycle)
        values += np.outer(periods, at_end - at_start) - at_start
        noise += np.outer(periods, response.noise(np.diff(modes.cycle.states, axis=0)))
        rounding += np.outer(periods + 1, response.rounding(modes.cycle.states[:1]))
    return values + np.outer(times + periods * drive.breaks[-1], rate), noise, rounding


def _converged_heat(modes: Modes, times: Floats, periods: Floats, work: Work) -> Answer:
    """A heat can be a small difference of large ones, so the tolerance is tightened until it converges."""
    response = modes.contour.response(modes.transfer.heat())
    drive, body = modes.drive, modes.drive.problem.layered
    negligible = NEGLIGIBLE * drive.span * (body.heat_capacity @ body.volumes)
    previous = None
    for tolerance in STEP_TOLERANCE * np.array([1, 3e-2, 1e-3, 3e-5]):
        values, noise, rounding = _heat_with_errors(modes, response, times, periods, work, tolerance)
        known = np.isfinite(values)
        largest = (np.abs(values) - rounding)[known].max(initial=0)
        allowed = np.maximum(_HEAT_TOLERANCE * largest, noise)
        error = modes.heat_error * (1 + periods.max())
        if previous is not None:
            error = np.abs(values - previous)[known].max(initial=0)
        if error <= allowed[known].max(initial=0) or not known.any():
            values[np.abs(values) <= np.minimum(noise + rounding, np.maximum(allowed, negligible))] = 0
            return Answer(
                np.where(rounding <= np.maximum(allowed, negligible), values, np.nan), modes.trouble
            )
        previous = values
    return Answer(
        np.full_like(values, np.nan),
        "The heat is too small a difference between what went in and what came out to be given to 0.1%. "
        "Add an earlier time to times.",
    )

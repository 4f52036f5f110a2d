"""The unknowns of a body of layers or blocks, from the readings of sensors in it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.fits.guesses import SCALINGS, Outline, Quantity, guesses, ordinary_values
from xlheat._physics.fits.several_unknowns import Estimate, Guess, estimate
from xlheat._physics.problem.answer import Answer, CannotSolve
from xlheat._physics.problem.blocks import BlockBody
from xlheat._physics.problem.body import Body
from xlheat._physics.problem.model import LATEST, Problem
from xlheat._physics.problem.schedule import Schedule, breaks_of
from xlheat._physics.problem.work import Work
from xlheat._physics.solve import trials

_MANY_ROWS, _ROWS_OF_A_SWING = 48, 6  # two days of hourly rows, and a quarter of a day
_FEWEST_TRIALS = 8  # A fit is refused early if it can't afford about this many trials for each unknown.
_TRIAL_SHARE = 1 / 4  # One trial gets this fraction of a call's work, so that a wild one can't end the fit.
_SLOPES_SHARE = 1 / 10  # For blocks, a Jacobian on level 2 may take this fraction of a call's work.
_TOO_MUCH_WORK = (
    "This fit would take more work than one call is allowed. Fit fewer unknowns, or a shorter stretch of"
    " the log, or give the faces' tables fewer rows."
)


class Stated(NamedTuple):
    problem: Callable[[Floats, float], Problem]  # for the unknowns' values, from a start on
    sensors: Callable[[Body], Floats]  # It gives their positions, or raises CannotSolve if one is outside.
    deepest: float  # the least thickness that has room for all the sensors


def fit_layers(
    stated: Stated,
    quantities: Sequence[Quantity],
    start: float | None,
    times: Floats,
    measured: Floats,
    span: float,
    spent: float = 0.0,
) -> Estimate:
    """A `start` of None is fitted too, as the last unknown. `spent` is the work of the call's earlier fit."""
    outline = Outline.of(times, measured)
    ordinary = ordinary_values(quantities, outline, stated.deepest)
    duration = outline.duration + (
        0 if start is None else min(max(outline.onset - start, 0), outline.duration)
    )
    problem = stated.problem(ordinary, 0)

    def guess(duration: float, scaling: int) -> list[Guess]:
        own = guesses(
            quantities, ordinary, lambda each: stated.problem(each, 0).body, duration, span, scaling
        )
        return own + [outline.start(scaling)] * (start is None)

    first = [guess(duration, scaling) for scaling in range(len(SCALINGS))]
    # Under weather, the readings swing with the table's rows, however slowly their outline moves.
    rows = np.diff(breaks_of(problem.timed_tables, LATEST)[:-1])
    further = [guess(_ROWS_OF_A_SWING * float(np.median(rows)), 0)] if len(rows) > _MANY_ROWS else []
    solver = _Solver(stated, problem, start, times, measured.shape[1])
    solver.work.spent = spent * solver.work.is_strict
    together = solver.together if problem.needs_a_mesh else None
    noise, leaps = _noise(problem, quantities), bool(problem.body.melting_layers)
    close = problem.body.accuracy.temperature[0] * isinstance(problem.body, BlockBody)
    try:
        best = estimate(solver.alone, measured, first, further, span, noise, together, leaps, close)
    except _Exhausted:
        raise CannotSolve(_TOO_MUCH_WORK) from None
    if best is None:
        raise CannotSolve(solver.trouble)
    return best._replace(spent=solver.work.spent)


class _Exhausted(Exception):
    """Unlike CannotSolve at one trial, this ends the search."""


class _Solver:
    """The sensors' temperatures for the unknowns' values, within a limit on the work of all trials."""

    def __init__(
        self, stated: Stated, problem: Problem, start: float | None, times: Floats, sensors: int
    ) -> None:
        self._stated, self._start, self._times, self._sensors = stated, start, times, sensors
        self._problem, self.work = problem, Work(problem)
        self._costs = list[float]()  # the work of each trial so far
        self.trouble = ""  # why the last trial that failed did so
        self._on_level_1 = 0.0  # the work of the last trial on level 1

    def alone(self, values: Floats, rows: Indices) -> Floats:
        return self._solved(lambda each, work: [trials.alone(each[0], work)], values[None], rows)[0]

    def together(self, level: int, values: Floats, rows: Indices) -> Floats:
        """For blocks, level 1 stands in where level 2 would leave too little work for the last trials."""
        body = self._problem.body
        if isinstance(body, BlockBody):
            on_level_2 = 2 ** (body.partition.dimension + 1) * self._on_level_1 * len(values)
            level = 1 if on_level_2 > _SLOPES_SHARE * self.work.limit else level
        found = self._solved(lambda each, work: trials.together(each, level, work), values, rows)
        if level == 1 and self._costs:
            self._on_level_1 = self._costs[-1]
        return found

    def _solved(
        self, solve: Callable[[list[trials.Trial], Work], list[Answer]], values: Floats, rows: Indices
    ) -> Floats:
        fewest = _FEWEST_TRIALS * (values.shape[1] + 1)
        if self.work.left < 0 or (len(self._costs) > 2 and fewest * min(self._costs) > self.work.limit):
            raise _Exhausted
        work = Work(self._problem, _TRIAL_SHARE, self.work.left / self.work.limit)
        try:
            answers = solve([self._trial(each, rows) for each in values], work)
            for answer in answers:
                if np.isnan(answer.values).any():
                    raise CannotSolve(answer.trouble)
            return np.array([answer.values for answer in answers])
        except CannotSolve as failure:
            if work.ends_the_search(failure):
                raise _Exhausted from None
            self.trouble = str(failure)
            return np.full((len(values), rows.size, self._sensors), np.nan)
        finally:
            self.work.spent += work.spent
            self._costs += [work.spent / len(values)] * (work.spent > 0)

    def _trial(self, values: Floats, rows: Indices) -> trials.Trial:
        own, start = (values[:-1], values[-1]) if self._start is None else (values, self._start)
        problem, since = self._stated.problem(own, start), self._times[rows] - start
        return trials.Trial(problem, since, self._stated.sensors(problem.body))


def _noise(problem: Problem, quantities: Sequence[Quantity]) -> float:
    """How far the solver's choice of steps moves the temperatures, as a share of their span."""
    if problem.needs_a_mesh:
        return 1e-5 if problem.body.melting_layers else 1e-6
    changing_h = (
        any(len(face.h) > 1 for face in problem.faces) and [q.name for q in quantities].count("h") > 1
    )
    return 1e-8 if changing_h or Schedule(problem.faces, LATEST).nonlinear.any() else 1e-11

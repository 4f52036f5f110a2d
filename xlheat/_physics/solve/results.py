"""Peaks, crossings and other results of any problem. Those that need no solver are answered here."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from xlheat._physics.laplace.solution import LaplaceSolution
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.cycle import period_of, phases
from xlheat._physics.problem.faces import STEFAN_BOLTZMANN, Column, between_rows
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.positions import Position, Statistic, as_array, is_difference
from xlheat._physics.problem.results import (
    Crossing,
    HeatRate,
    Lethality,
    NotReached,
    OverTime,
    Question,
    Result,
    Temperature,
    Trace,
)
from xlheat._physics.problem.schedule import Schedule
from xlheat._physics.problem.work import Work
from xlheat._physics.solve.dispatch import simplest, solution_of
from xlheat._physics.solve.kept import kept_solution
from xlheat._physics.solve.questions import fixed_faces, refuse_infinite_heat, temperatures

Outcome = Result | CannotSolve


def results(problem: Problem, questions: Sequence[Question]) -> list[Outcome]:
    problem = simplest(problem)
    with kept_solution(problem) as solution:
        return _results(problem, questions, lambda asked: solution.results(asked, Work(problem), False))


def time_to_reach(problem: Problem, target: float, position: Position, limit: float) -> float | None:
    """The first time up to `limit` at which the temperature there is `target`, or None."""
    initial = _initial(problem, position)
    # A steady or periodic initial temperature is computed, so it has more error than a given one.
    rounding = 4e-16 if problem.initial_condition == "given" else 1e-9
    if abs(target - initial) <= rounding * abs(initial):
        return 0.0
    problem = simplest(problem)
    if problem.initial_condition == "periodic":  # what doesn't happen in one period never does
        limit = min(limit, period_of(problem))
    is_fixed = any(fixed_faces(problem, as_array([position])))
    if limit == 0 or (target < problem.absolute_zero and not is_difference(position)):
        return None
    with kept_solution(problem) as solution:
        if isinstance(solution, LaplaceSolution) and not (is_fixed or isinstance(position, tuple)):
            time = solution.first_crossing(target, position, initial, limit, Work(problem))
            return None if time is None or time > limit else time
    return _time_of(problem, Crossing(position, limit, target, 1 if target > initial else -1))


def time_beyond(problem: Problem, layer: int, level: float, sign: int, limit: float) -> float | None:
    """When any of a layer first gets above `level`, or with a `sign` of −1 below it, if by `limit`."""
    heat_signs = np.r_[problem.heat_signs, Schedule(problem.faces, limit or 1.0).fluxes]
    if not ((sign * heat_signs > 0).any() or (sign * (problem.given_temperatures - level) > 0).any()):
        return None
    extreme = Statistic("max" if sign > 0 else "min", (layer,))
    if sign * (_initial(problem, extreme) - level) > 0:
        return 0.0
    return _time_of(problem, Crossing(extreme, limit, level, sign))


def _time_of(problem: Problem, crossing: Crossing) -> float | None:
    (outcome,) = results(problem, [crossing])
    if isinstance(outcome, NotReached):
        return None
    if isinstance(outcome, CannotSolve):
        try:
            raise outcome
        finally:
            del outcome  # Its new traceback holds this frame, so the two would form a cycle.
    return outcome.value


def trial_result(problem: Problem, question: Question, work: Work, rough: bool) -> Outcome:
    """The result of a search's trial, whose solution isn't kept. A `rough` one is quicker, but unchecked."""
    problem = simplest(problem)
    with np.errstate(all="ignore"):
        found = _results(problem, [question], lambda asked: solution_of(problem).results(asked, work, rough))
    return found[0]


def _results(
    problem: Problem, questions: Sequence[Question], solve: Callable[[list[Question]], list[Outcome]]
) -> list[Outcome]:
    sums = [_as_sum(problem, question) for question in questions]
    outcomes = {part: _without_solver(problem, part) for terms in sums for _, part in terms}
    if left := [part for part, outcome in outcomes.items() if outcome is None]:
        try:
            outcomes |= zip(left, solve(left), strict=True)
        except CannotSolve as failure:
            outcomes |= dict.fromkeys(left, failure)
    # A stored refusal and the frames in its traceback form a cycle, which would keep the solution in memory.
    for outcome in outcomes.values():
        if isinstance(outcome, CannotSolve):
            outcome.__traceback__ = outcome.__context__ = None

    def total(terms: list[tuple[float, Question]]) -> Outcome:
        value = accuracy = 0.0
        for count, part in terms:
            outcome = outcomes[part]
            assert outcome is not None
            if isinstance(outcome, CannotSolve):
                return outcome
            value, accuracy = value + count * outcome.value, accuracy + count * outcome.accuracy
        return Result(value, accuracy)

    return list(map(total, sums))


def _as_sum(problem: Problem, question: Question) -> list[tuple[float, Question]]:
    """The question as a sum of terms (count, question), none of which goes beyond the first period."""
    if problem.initial_condition != "periodic" or (isinstance(question, OverTime) and not question.time):
        return [(1, question)]
    period = period_of(problem)
    whole, rest = (each.item() for each in phases(np.array([question.time]), period))
    if not isinstance(question, OverTime):
        return [(1, replace(question, time=rest))]
    if isinstance(question, Lethality) and whole:
        return [(whole, replace(question, time=period)), (1, replace(question, time=rest))]
    return [(1, replace(question, time=min(question.time, period)))]


def _without_solver(problem: Problem, question: Question) -> Outcome | None:
    """The outcome where the problem's tables give it directly, or None if it needs a solver."""
    try:
        if isinstance(question, HeatRate):
            if all(problem.faces[face].is_insulated for face in question.faces):
                return Result(0.0, 0.0)
            refuse_infinite_heat(problem, question.faces)
            return None if question.time else _first_heat_rate(problem, question)
        faces = [face for face, _ in fixed_faces(problem, as_array([question.position])) if not face.has_fire]
        if question.time and not faces:
            return None
        trace = Trace(np.zeros(1), np.array([_initial(problem, question.position)]))
        if question.time:  # a fixed temperature is that of its table
            schedule = Schedule(faces[:1], question.time)
            values = np.r_[trace.values, schedule.values[Column.t_fluid].ravel()]
            trace = Trace(np.repeat(schedule.breaks, 2)[:-1], values)
        if isinstance(question, Temperature):
            return Result(float(trace.values[-1]), 1e-9 * float(np.abs(trace.values).max()))
        span = float(np.ptp(trace.values)) / 1e3  # This trace is exact, so its margins can be far smaller.
        return question.answer(trace, span, 1e-4 * span)
    except CannotSolve as failure:
        return failure


def _initial(problem: Problem, position: Position) -> float:
    # This spares the cost of meshing a body of blocks.
    if problem.initial_condition == "given" and not isinstance(problem.body, LayeredBody):
        return float(problem.body.initial_at(as_array([position]))[0])
    answer = temperatures(problem, np.zeros(1), as_array([position]))
    if np.isnan(answer.values).any():
        raise CannotSolve(answer.trouble)
    return float(answer.values.item())


def _first_heat_rate(problem: Problem, question: HeatRate) -> Outcome:
    """The heat rate at time 0: that of a steady start, or else what the boundary conditions give."""
    if problem.initial_condition == "steady" and not problem.fixed_layers:
        constant = Schedule(problem.faces, 1.0, problem.sources).constant("steady")
        steady = replace(problem, faces=tuple(constant.faces), sources=tuple(constant.sources))
        R, C = problem.body.resistance_and_capacity
        return trial_result(steady, replace(question, time=R * C or 1.0), Work(steady), rough=False)
    rate = sum(_first_inflow(problem, face) for face in question.faces)
    return Result(rate, 1e-4 * abs(rate))


def _first_inflow(problem: Problem, index: int) -> float:
    face, body, zero = problem.faces[index], problem.body, np.zeros(1)
    if face.has_fixed_temperature:
        raise CannotSolve(
            "At time 0, a face that is held at a temperature has no heat rate. Ask for a later time."
        )
    regions, areas = body.areas_of(index)
    T, columns = body.t_initial[regions], face.values(zero, "right")
    if isinstance(body, LayeredBody):
        T = np.array([_initial(problem, float(body.edges[-index]))])
    elif problem.initial_condition != "given":
        raise CannotSolve(
            "At time 0, a body that is only partly steady has no heat rate. Ask for a later time."
        )
    if face.stages and (curve := face.stages[face.stages_at(zero, "right")[0]].curve):
        columns = between_rows(curve.T, curve.columns, T, curve.T.searchsorted(T))
    h, t_fluid, flux, emissivity, t_surroundings = columns
    seen, own = t_surroundings - problem.absolute_zero, T - problem.absolute_zero
    return float(areas @ (h * (t_fluid - T) + flux + STEFAN_BOLTZMANN * emissivity * (seen**4 - own**4)))

"""The questions that can be put to any problem. What needs no solver is answered here, for all of them."""

from collections.abc import Iterator

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices, first_zero
from xlheat._physics.problem.answer import Answer, CannotSolve, Work
from xlheat._physics.problem.cycle import period_of, phases
from xlheat._physics.problem.model import Column, Face, Problem
from xlheat._physics.problem.schedule import Schedule
from xlheat._physics.solve.dispatch import simplest
from xlheat._physics.solve.kept import kept_solution


def temperatures(problem: Problem, times: Floats, positions: Floats) -> Answer:
    """A column for each position, which may be `MEAN`."""
    problem = simplest(problem)
    return _temperatures(problem, times, positions, Work(problem))


def _temperatures(problem: Problem, times: Floats, positions: Floats, work: Work) -> Answer:
    times = in_first_period(problem, times)[1]
    with kept_solution(problem) as solution:
        return with_given_values(problem, times, positions, solution.temperatures(times, positions, work))


def heat(problem: Problem, times: Floats) -> Answer:
    """The heat taken in so far through the inner face, and through the outer."""
    problem, later = simplest(problem), times > 0
    result, trouble = np.zeros((len(times), 2)), ""
    if later.any():
        periods, rest = in_first_period(problem, times[later])
        with kept_solution(problem) as solution:
            result[later], trouble = solution.heat(rest, periods, Work(problem))
    result[:, [face.is_insulated for face in problem.faces]] = 0
    return Answer(result, trouble)


def liquid_fractions(problem: Problem, times: Floats) -> Answer:
    """By volume, with a column for each layer that has latent heat."""
    problem = simplest(problem)
    with kept_solution(problem) as solution:
        return solution.liquid_fractions(in_first_period(problem, times)[1], Work(problem))


def time_to_reach(problem: Problem, target: float, position: float, limit: float) -> float | None:
    """The first time up to `limit` at which the temperature there is `target`, or None."""
    problem, positions = simplest(problem), np.array([position])
    work = Work(problem)
    at_zero = _temperatures(problem, np.zeros(1), positions, work)
    initial = at_zero.values.item()
    if np.isnan(initial):
        raise CannotSolve(at_zero.trouble)
    rounding = 4e-16 if problem.initial_condition == "given" else 1e-9  # the others have been solved for
    if abs(target - initial) <= rounding * abs(initial):
        return 0.0
    if problem.initial_condition == "periodic":  # what doesn't happen in one period never does
        limit = min(limit, period_of(problem))
    if limit == 0 or target < problem.absolute_zero:
        return None
    for face, _ in _fixed_faces(problem, positions):
        return _time_in_table(face, limit, initial, target)
    with kept_solution(problem) as solution:
        time = solution.first_crossing(target, position, initial, limit, work)
    return None if time is None or time > limit else time


def time_beyond(problem: Problem, layer: int, level: float, sign: int, limit: float) -> float | None:
    """When any of a layer first gets above `level`, or with a `sign` of −1 below it, if by `limit`."""
    body, faces = problem.body, problem.faces
    sources = np.concatenate([body.generation, *(face.flux for face in faces)])
    if not ((sign * sources > 0).any() or (sign * (problem.given_temperatures - level) > 0).any()):
        return None
    # By the maximum principle the extreme is on a side, unless the layer's own source drives it.
    shares = np.linspace(0, 1, 17 if sign * body.generation[layer] > 0 else 2)
    shares[0] = 1e-9 * (layer > 0)  # an interface belongs to its inner side
    positions = body.edges[layer] + shares * body.thickness[layer]
    if (sign * (temperatures(problem, np.zeros(1), positions).values - level) > 0).any():
        return 0.0
    times = (time_to_reach(problem, level, position, limit) for position in positions.tolist())
    return min((time for time in times if time is not None), default=None)


def in_first_period(problem: Problem, times: Floats) -> tuple[Floats, Floats]:
    """Whole periods, and the rest of each time."""
    if problem.initial_condition == "periodic":
        return phases(times, period_of(problem))
    return np.zeros_like(times), np.maximum(times, 0)


def with_given_values(problem: Problem, times: Floats, positions: Floats, answer: Answer) -> Answer:
    """Fixed and initial temperatures come back exactly as they were given."""
    values = answer.values.copy()
    for face, here in _fixed_faces(problem, positions):
        values[np.ix_(times > 0, here)] = face.before(face.t_fluid, times[times > 0])[:, None]
    if problem.initial_condition == "given":
        values[times == 0] = problem.body.initial_at(positions)
    if problem.follows_temperature:  # nothing is answered of a material that has been too hot
        values[np.isnan(answer.values)] = np.nan
    return answer._replace(values=values)


def _fixed_faces(problem: Problem, positions: Floats) -> Iterator[tuple[Face, Indices]]:
    """Each face with a fixed temperature, and which positions lie on it."""
    body = problem.body
    layer, depth = body.locate(positions)
    on_inner = (positions >= 0) & (positions <= body.edges[0])
    on_outer = (layer == len(body.thickness) - 1) & (depth == body.thickness[-1])
    for face, here in zip(problem.faces, (on_inner, on_outer), strict=True):
        if face.has_fixed_temperature and here.any():
            yield face, np.flatnonzero(here)


def _time_in_table(face: Face, limit: float, initial: float, target: float) -> float | None:
    schedule = Schedule([face], limit)
    times = np.repeat(schedule.breaks, 2)[:-1]
    gaps = (target - np.r_[initial, schedule.values[Column.t_fluid].ravel()]) * np.sign(target - initial)
    time = first_zero(times, gaps)
    return None if time is None else float(time)

"""The questions that can be put to any problem. What needs no solver is answered here, for all of them."""

from collections.abc import Iterator

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.problem.answer import Answer, Work
from xlheat._physics.problem.cycle import period_of, phases
from xlheat._physics.problem.faces import Column, Face
from xlheat._physics.problem.model import Problem
from xlheat._physics.solve.dispatch import simplest
from xlheat._physics.solve.kept import kept_solution


def temperatures(problem: Problem, times: Floats, positions: Floats) -> Answer:
    """A column for each position."""
    problem = simplest(problem)
    times = in_first_period(problem, times)[1]
    with kept_solution(problem) as solution:
        answer = solution.temperatures(times, positions, Work(problem))
    return with_given_values(problem, times, positions, answer)


def heat(problem: Problem, times: Floats) -> Answer:
    """The heat taken in so far through the inner face, and through the others."""
    problem, later = simplest(problem), times > 0
    result, trouble = np.zeros((len(times), 2)), ""
    if later.any():
        periods, rest = in_first_period(problem, times[later])
        with kept_solution(problem) as solution:
            result[later], trouble = solution.heat(rest, periods, Work(problem))
    result[:, [problem.faces[0].is_insulated, all(face.is_insulated for face in problem.faces[1:])]] = 0
    return Answer(result, trouble)


def liquid_fractions(problem: Problem, times: Floats) -> Answer:
    """By volume, with a column for each layer that has latent heat."""
    problem = simplest(problem)
    with kept_solution(problem) as solution:
        return solution.liquid_fractions(in_first_period(problem, times)[1], Work(problem))


def in_first_period(problem: Problem, times: Floats) -> tuple[Floats, Floats]:
    """Whole periods, and the rest of each time."""
    if problem.initial_condition == "periodic":
        return phases(times, period_of(problem))
    return np.zeros_like(times), np.maximum(times, 0)


def with_given_values(problem: Problem, times: Floats, positions: Floats, answer: Answer) -> Answer:
    """Fixed and initial temperatures come back exactly as they were given."""
    values = answer.values.copy()
    for face, here in fixed_faces(problem, positions):
        values[np.ix_(times > 0, here)] = face.values(times[times > 0], "left")[Column.t_fluid, :, None]
    if problem.initial_condition == "given":
        values[times == 0] = problem.body.initial_at(positions)
    if problem.needs_a_mesh:  # nothing is answered of a material that has been too hot
        values[np.isnan(answer.values)] = np.nan
    return answer._replace(values=values)


def fixed_faces(problem: Problem, positions: Floats) -> Iterator[tuple[Face, Indices]]:
    """Each face with a fixed temperature, and which positions lie on it."""
    held = np.array([face.has_fixed_temperature for face in problem.faces])
    on = problem.body.faces_at(positions) & held[:, None] if held.any() else ()
    for face, here in zip(problem.faces, on, strict=False):
        if here.any():
            yield face, np.flatnonzero(here)

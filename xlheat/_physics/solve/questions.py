"""Temperatures, heat and liquid fractions of any problem. Values that need no solver are filled in here."""

from collections.abc import Iterator, Sequence

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.problem.answer import Answer, CannotSolve
from xlheat._physics.problem.blocks import BlockBody
from xlheat._physics.problem.cycle import period_of, phases
from xlheat._physics.problem.faces import Column, Face
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.work import Work
from xlheat._physics.solve.dispatch import simplest
from xlheat._physics.solve.kept import kept_solution

_LEAST_FIXED_H = 1e8  # Where two sides meet, an h of so many W/(m²·K) counts as a fixed temperature.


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
        refuse_infinite_heat(problem, [0])
        periods, rest = in_first_period(problem, times[later])
        with kept_solution(problem) as solution:
            result[later], trouble = solution.heat(rest, periods, Work(problem))
    result[:, [problem.faces[0].is_insulated, all(face.is_insulated for face in problem.faces[1:])]] = 0
    return Answer(result, trouble)


def liquid_fractions(problem: Problem, times: Floats) -> Answer:
    """The fractions by volume, with a column for each layer that has latent heat."""
    problem = simplest(problem)
    with kept_solution(problem) as solution:
        return solution.liquid_fractions(in_first_period(problem, times)[1], Work(problem))


def in_first_period(problem: Problem, times: Floats) -> tuple[Floats, Floats]:
    """Each time as whole periods and a remainder. Without a periodic start, a negative time becomes 0."""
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
    fixed = np.array([face.has_fixed_temperature for face in problem.faces])
    on = problem.body.faces_at(positions) & fixed[:, None] if fixed.any() else ()
    for face, here in zip(problem.faces, on, strict=False):
        if here.any():
            yield face, np.flatnonzero(here)


def refuse_infinite_heat(problem: Problem, faces: Sequence[int]) -> None:
    """Where two sides with different fixed temperatures meet, the heat between them has no bound."""
    fixed = {i: each for i, each in enumerate(problem.faces) if each.h.max() >= _LEAST_FIXED_H}
    if len(fixed) < 2 or not isinstance(problem.body, BlockBody):
        return
    for pair in problem.body.meeting_faces:
        if fixed.keys() >= {*pair} and len({*pair} & {*faces}) == 1:
            times = np.unique(np.concatenate([fixed[face].time for face in pair]))
            one, other = (
                [fixed[face].values(times, side)[Column.t_fluid] for side in ("left", "right")]
                for face in pair
            )
            if not np.array_equal(one, other) or fixed[pair[0]].has_fire != fixed[pair[1]].has_fire:
                raise CannotSolve(
                    "Two sides that meet are held at different temperatures, so the heat through their common"
                    " edge is infinite. Give one of them its real h."
                )

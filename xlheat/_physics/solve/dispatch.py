"""Which solver answers a problem, and what each of them can be asked."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.laplace.solution import LaplaceSolution
from xlheat._physics.problem.answer import Answer, CannotSolve
from xlheat._physics.problem.cycle import from_time_zero, period_of
from xlheat._physics.problem.faces import Face
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.results import Question, Result
from xlheat._physics.problem.sources import Curing, Load, Source
from xlheat._physics.problem.work import Work


class Solution(Protocol):
    """It solves a problem in its `simplest` form. With a periodic start, times lie in the first period."""

    @property
    def nbytes(self) -> int: ...

    def temperatures(self, times: Floats, positions: Floats, work: Work) -> Answer:
        """A column for each position."""

    def heat(self, times: Floats, periods: Floats, work: Work) -> Answer:
        """The heat taken in through the inner face and the others, after `periods` and then `times`."""

    def liquid_fractions(self, times: Floats, work: Work) -> Answer:
        """The fractions by volume, with a column for each layer that has latent heat."""

    def results(self, questions: Sequence[Question], work: Work, rough: bool) -> list[Result | CannotSolve]:
        """Every question's time is above 0. `rough` results are quicker, but their accuracy isn't checked."""


def solution_of(problem: Problem) -> Solution:
    if not problem.needs_a_mesh:
        return LaplaceSolution(problem)
    from xlheat._physics.finite_volume.solution import FiniteVolumeSolution  # it loads scipy.linalg

    return FiniteVolumeSolution(problem)


def simplest(problem: Problem) -> Problem:
    """The same problem, with each table that never changes as a constant, and any cycle begun at time 0."""
    body = problem.body
    k, heat_capacity = body.k.copy(), body.heat_capacity.copy()
    for i, material in enumerate(body.materials):
        if material is not None:
            k[i], heat_capacity[i] = material.k[0], material.rho[0] * material.cp[0]
    changes = any(material and material.changes for material in body.materials)
    generation, sources = body.generation.copy(), list(problem.sources)
    for i, source in enumerate(sources):
        if source and (constant := _constant_generation(source)) is not None:
            generation[i], sources[i] = generation[i] + constant, None
    materials = body.materials if changes else ()
    problem = replace(
        problem,
        body=replace(body, k=k, heat_capacity=heat_capacity, generation=generation, materials=materials),
        faces=tuple(map(_without_flat_curve, problem.faces)),
        sources=tuple(sources) if any(sources) else (),
    )
    if problem.initial_condition != "periodic":
        return problem
    return from_time_zero(problem) if period_of(problem) else replace(problem, initial_condition="steady")


def _constant_generation(source: Source) -> float | None:
    if isinstance(source, Curing):
        return None
    if isinstance(source, Load) and (source.loss.any() or source.follows_temperature):
        return None
    return None if np.ptp(source.generation) else float(source.generation[0])


def _without_flat_curve(face: Face) -> Face:
    is_one_curve = len(face.stages) == len(face.curves) == 1 and not face.has_fire
    if not is_one_curve or np.ptp(face.curves[0].columns, axis=1).any():
        return face
    return Face.constant(face.curves[0].columns[:, 0])

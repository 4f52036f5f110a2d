"""The half, quarter or eighth of a body of blocks that stands for the whole."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.problem.blocks import BlockBody
from xlheat._physics.problem.faces import Face
from xlheat._physics.problem.fingerprint import fingerprint
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.partition import Partition, side

_SAME_PLACE = 1e-4  # of the narrowest cell: how nearly the edges must mirror each other


class Folded(NamedTuple):
    """Problems whose volumes and areas count their images too, so that all heats are the whole body's."""

    problems: Sequence[Problem]
    region_of: Indices  # for each region of the whole body, the one that is itself or its image
    shares: Floats  # [the whole body's face, face]: how the heat through each face is divided


def folded(problems: Sequence[Problem]) -> Folded:
    """The problems, halved along each axis on which all of them are symmetric in the same way."""
    body = problems[0].body
    region_of, shares = np.arange(len(body.k)), np.eye(len(problems[0].faces))
    axes = range(body.partition.is_round, body.partition.dimension) if isinstance(body, BlockBody) else ()
    for axis in axes:
        first, *others = (_stand_ins(problem, axis) for problem in problems)
        if first is not None and all(np.array_equal(first, other) for other in others):  # type: ignore[arg-type]
            kept, renumbered = np.unique(first, return_inverse=True)
            problems = [_upper_half(problem, axis, kept, renumbered) for problem in problems]
            region_of = renumbered[region_of]
            shares[[side(axis, 0), side(axis, 1)]] = shares[side(axis, 1)] / 2
    return Folded(problems, region_of, shares)


def _partition(problem: Problem) -> Partition:
    assert isinstance(problem.body, BlockBody)
    return problem.body.partition


def _stand_ins(problem: Problem, axis: int) -> Indices | None:
    """For each region, itself or its image, whichever reaches the upper half. None without symmetry."""
    partition, body = _partition(problem), problem.body
    edges, padded, image = partition.edges[axis], partition.padded, np.flip(partition.padded, axis)
    if np.ptp(edges + edges[::-1]) > _SAME_PLACE * np.diff(edges).min():
        return None
    if fingerprint(problem.faces[side(axis, 0)]) != fingerprint(problem.faces[side(axis, 1)]):
        return None
    solid, images = padded >= 0, np.arange(len(body.k))
    images[padded[solid]] = image[solid]
    if (np.where(solid, images[padded * solid], padded) != image).any():
        return None
    for below, above, _ in partition.crossings:
        first = np.minimum(below, above)
        resistances = body.contact_resistance[first.clip(0)] * ((first >= 0) & (below != above))
        if (resistances != np.flip(resistances, axis)).any():
            return None
    upper = np.isin(range(len(images)), padded.take(range((len(edges) + 1) // 2, len(edges)), axis))
    for region, other in enumerate(images.tolist()):
        if region < other and (upper[region] == upper[other] or not _alike(problem, region, other)):
            return None
    return np.where(upper, range(len(images)), images)


def _alike(problem: Problem, one: int, other: int) -> bool:
    body = problem.body
    columns = body.k, body.heat_capacity, body.t_initial, body.generation, body.materials, problem.sources
    return (one in problem.fixed_layers) == (other in problem.fixed_layers) and all(
        fingerprint(column[one]) == fingerprint(column[other]) for column in columns if len(column)
    )


def _upper_half(problem: Problem, axis: int, kept: Indices, renumbered: Indices) -> Problem:
    whole, body = _partition(problem), problem.body
    edges = whole.edges[axis]
    first = (len(edges) + 1) // 2  # the first cell that is kept, among the padded ones
    padded = whole.padded.take(np.r_[first, first : len(edges) + 1], axis)
    half = Partition(
        (*whole.edges[:axis], np.r_[(edges[0] + edges[-1]) / 2, edges[first:]], *whole.edges[axis + 1 :]),
        np.where(padded >= 0, renumbered[padded.clip(0)], padded),
        whole.is_round,
        (*whole.mirrored, axis),
    )
    columns = body.thickness, body.k, body.heat_capacity, body.t_initial, body.generation
    thickness, k, heat_capacity, t_initial, generation = (column[kept] for column in columns)
    materials = tuple(body.materials[region] for region in kept if body.materials)
    resistance = body.contact_resistance[kept]
    return replace(
        problem,
        body=BlockBody(thickness, k, heat_capacity, t_initial, generation, resistance, materials, half),
        faces=tuple(Face.insulated() if i == side(axis, 0) else face for i, face in enumerate(problem.faces)),
        sources=tuple(problem.sources[region] for region in kept if problem.sources),
        fixed_layers=tuple(sorted({int(renumbered[region]) for region in problem.fixed_layers})),
    )

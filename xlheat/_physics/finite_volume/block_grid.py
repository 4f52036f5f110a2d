"""Where the lines of a body of blocks lie: through every edge, and closer where the temperature bends."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.grading import Grading
from xlheat._physics.problem.blocks import BlockBody
from xlheat._physics.problem.faces import STEFAN_BOLTZMANN
from xlheat._physics.problem.fingerprint import fingerprint
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.partition import INNER, OUTSIDE, RECESSED, VOID, Partition, along


class _Fineness(NamedTuple):
    """How fine the pilot's grid is. The values are measured on the bodies of tests/evidence/."""

    even_cells: float  # along an axis, besides those at the edges
    growth: float
    first_cell: float  # as a share of the depth √(αt) that heat reaches in the shortest time
    beside_a_size: float  # the widest first cell, as a share of the block's least size
    at_a_corner: float  # the same at an inside corner, as a share of the least cell that meets there
    cells: dict[int, int]  # by dimension: a pilot with more is made coarser


_PLAIN = _Fineness(2.5, 0.6, 0.7, 0.6, 2.0, {2: 500, 3: 200})
_MELTING = _Fineness(5.0, 0.7, 1.0, 0.6, 2.0, {2: 300, 3: 100})
_SHARP = _MELTING._replace(even_cells=3.5, cells={2: 300, 3: 70})  # its fronts are placed between the nodes
# A corner's cell is at least this share of the way to the next edge, so nearly equal edges cost little.
_FINEST_CORNER = 0.02
# It is at most this share of the body. Measured: with twice that, the worst error was 2.5 times as large.
_WIDEST_CORNER = 0.025
# Finer levels divide two cells unevenly at a corner or a melting edge, in a gap over this share of its axis.
_SHRINKING, _WIDE = 2, 0.05
# A grid is made coarser by each factor in turn, until it is within that factor squared of the usual cells.
_COARSER = 1.0, 1.15, 1.3, 1.5, 1.75, 2.0, 2.5, 3.0, 5.0, 20.0

Gradings = list[list[Grading]]  # [axis][gap between two edges]. An axis along which nothing changes has none


def gradings(
    problem: Problem, body: BlockBody, materials: Sequence[Enthalpy], shortest_time: float
) -> Gradings:
    """Many blocks get a coarser grid than they ask for, and the levels then show if that will do."""
    fineness = _MELTING if any(each.has_latent_heat for each in materials) else _PLAIN
    fineness = _SHARP if any(each.sharp for each in materials) else fineness
    asked = _asked_for(problem, body, materials, shortest_time, fineness)
    for coarser in _COARSER:
        found = [[_coarser(each, coarser) for each in gaps] for gaps in asked]
        if cell_count(body.partition, found, 1) <= coarser**2 * fineness.cells[body.partition.dimension]:
            break
    return found


def _coarser(grading: Grading, factor: float) -> Grading:
    """The finest cells give way first, since most points lie away from them."""
    even, growth, (low, high), shrinking, _ = grading
    first, root = (low * factor**2, high * factor**2), math.sqrt(factor)
    return Grading(even / root, growth * root, first, shrinking if factor < _COARSER[-2] else (0, 0))


def _asked_for(
    problem: Problem,
    body: BlockBody,
    materials: Sequence[Enthalpy],
    shortest_time: float,
    fineness: _Fineness,
) -> Gradings:
    partition = body.partition
    # The last entry stands for a contact between two blocks.
    exchanges = np.array([*(not face.is_insulated for face in problem.faces), True])
    borders = [(a != b) & exchanges[face] & (np.maximum(a, b) >= 0) for a, b, face in partition.crossings]
    varies = [
        len(edges) > 2 or bool(each.any()) for edges, each in zip(partition.edges, borders, strict=True)
    ]
    depths = np.sqrt([each.diffusivity * shortest_time for each in materials])
    sizes = _least_sizes(partition, varies)
    # A node on the edge of a block with a sharp melting point waits at that point, so it needs finer cells.
    waits = np.array([0 if each.sharp else np.inf for each in materials])
    extent = max(np.ptp(edges) * each for edges, each in zip(partition.edges, varies, strict=True))
    widest = np.minimum(fineness.first_cell * depths, _WIDEST_CORNER * extent) / fineness.at_a_corner
    corners, found = _inside_corners(partition, _kinds(body, materials), widest), list[list[Grading]]()
    for face, scale in _unlike_sides(problem, body, materials):
        axis, end = divmod(face - 1, 2)
        if fineness.at_a_corner * scale < fineness.first_cell * min(depths.max(), sizes.max()) / 2:
            corners[axis][-end] = min(corners[axis][-end], scale)
    for axis, ((below, above, _), edges) in enumerate(zip(partition.crossings, partition.edges, strict=True)):
        widths, at_ends = np.diff(edges), partial(_at_ends, axis, borders[axis], above, below)
        at_corners, shares = np.array([corners[axis][:-1], corners[axis][1:]]), widths / widths.sum()
        # A corner also needs fine cells beyond another edge that is close to it.
        near = (fineness.at_a_corner * corners[axis] + np.abs(edges[:, None] - edges)).min(axis=1)
        first = np.minimum([near[:-1], near[1:]], fineness.beside_a_size * at_ends(sizes))
        first = np.minimum(np.maximum(first, _FINEST_CORNER * widths), fineness.first_cell * at_ends(depths))
        if partition.is_round and axis == 0:  # around a narrow bore, the gradient falls with the radius
            first[0] = np.minimum(first[0], np.where(edges[:-1] > 0, fineness.growth * edges[:-1], np.inf))
        shrinking = _SHRINKING * ((at_corners < np.inf) | (at_ends(waits) == 0)) * (shares > _WIDE)
        gaps = zip(shares.tolist(), (first / widths).T.tolist(), shrinking.T.tolist(), strict=True)
        found.append(
            [
                Grading(fineness.even_cells * share, fineness.growth, (a, b), (c, d))
                for share, (a, b), (c, d) in gaps
                if varies[axis]
            ]
        )
    return found


def _at_ends(axis: int, borders: Flags, above: Indices, below: Indices, of_regions: Floats) -> Floats:
    """[lower or upper end, gap]: the least value among the regions that have a border there."""
    others = tuple(each for each in range(borders.ndim) if each != axis)
    lower, upper = (
        np.where(borders & (regions >= 0), of_regions[regions.clip(0)], np.inf).min(axis=others)
        for regions in (above, below)
    )
    return np.array([lower[:-1], upper[1:]])


def _least_sizes(partition: Partition, varies: Sequence[bool]) -> Floats:
    """The shortest side of the box around each region, among the axes along which temperature varies."""
    regions, least = partition.regions, np.full(len(partition.volumes), np.inf)
    solid = np.nonzero(regions >= 0)
    for axis in np.flatnonzero(varies).tolist():
        edges, cells = partition.edges[axis], solid[axis]
        low, high = np.full(len(least), np.inf), np.full(len(least), -np.inf)
        np.minimum.at(low, regions[solid], edges[cells])
        np.maximum.at(high, regions[solid], edges[cells + 1])
        least = np.minimum(least, high - low)
    return least


def _unlike_sides(
    problem: Problem, body: BlockBody, materials: Sequence[Enthalpy]
) -> Iterator[tuple[int, float]]:
    """Each side that meets one with another boundary condition, and the k/h within which T turns there."""
    k, areas = np.array([each.k_least for each in materials]), body.partition.areas
    has_unlike_sides = len({id(face) for face in problem.faces if not face.is_insulated}) > 1
    for pair in body.meeting_faces if has_unlike_sides else ():
        one, other = faces = [problem.faces[face] for face in pair]
        if (
            {INNER, RECESSED} & {*pair}
            or one.is_insulated
            or other.is_insulated
            or fingerprint(one) == fingerprint(other)
        ):
            continue
        hottest = problem.given_temperatures.max(initial=problem.absolute_zero) - problem.absolute_zero
        h = max(face.h.max() + 4 * STEFAN_BOLTZMANN * face.emissivity.max() * hottest**3 for face in faces)
        least = k[(areas[list(pair)] > 0).all(axis=0)].min(initial=np.inf)
        yield from ((face, float(least / h) if h else np.inf) for face in pair)


def _kinds(body: BlockBody, materials: Sequence[Enthalpy]) -> Indices:
    """For each region, the first that conducts as it does. Where those meet, there is no corner."""
    k = [
        fingerprint((each.material.T * np.ptp(each.material.k) + 0.0, each.material.k)) for each in materials
    ]
    is_apart = (body.contact_resistance > 0) | np.isinf(body.k)
    return np.array([region if is_apart[region] else k.index(own) for region, own in enumerate(k)])


def _inside_corners(partition: Partition, kinds: Indices, widest: Floats) -> list[Floats]:
    """For each edge of each axis, the least cell at a corner within the solid, where the flux is infinite.
    None counts as wider than the `widest` of a region that meets there."""
    dimension, scales = partition.dimension, [np.full(len(edges), np.inf) for edges in partition.edges]
    widths = [np.r_[np.inf, np.diff(edges), np.inf] for edges in partition.edges]
    least = [along(axis, np.minimum(each[1:], each[:-1]), 2) for axis in (0, 1) for each in widths]
    for one, other in combinations(range(dimension), 2):
        cells = np.moveaxis(np.r_[kinds, VOID, OUTSIDE][partition.padded], (one, other), (0, 1))
        a, b, c, d = quadrants = np.array([cells[:-1, :-1], cells[:-1, 1:], cells[1:, :-1], cells[1:, 1:]])
        is_straight = ((a == b) & (c == d)) | ((a == c) & (b == d))
        is_corner = (((quadrants >= 0).sum(axis=0) >= 3) & ~is_straight).reshape(*a.shape[:2], -1).any(axis=2)
        bound = np.r_[widest, np.inf][quadrants.clip(-1)].reshape(4, *a.shape[:2], -1).min(axis=(0, 3))
        scale = np.where(
            is_corner, np.minimum(np.minimum(least[one], least[dimension + other]), bound), np.inf
        )
        scales[one] = np.minimum(scales[one], scale.min(axis=1))
        scales[other] = np.minimum(scales[other], scale.min(axis=0))
    return scales


def counts(found: Gradings, parts: int) -> list[Indices]:
    """The cells in each gap of each axis."""
    return [np.array([parts * each.cells for each in gaps] or [1]) for gaps in found]


def cell_count(partition: Partition, found: Gradings, parts: int) -> float:
    """The number of cells that lie in the solid."""
    cells = (partition.regions >= 0).astype(float)
    for each in counts(found, parts):
        cells = np.tensordot(each, cells, 1)
    return float(cells)


def divided(partition: Partition, found: Gradings, parts: int) -> Partition:
    """The grid in which each of the pilot's cells is divided into so many parts along each axis."""
    padded, lines = partition.padded, []
    for axis, (edges, gaps, count) in enumerate(
        zip(partition.edges, found, counts(found, parts), strict=True)
    ):
        fractions = [each.nodes(parts)[:-1] for each in gaps] or [np.zeros(1)]
        lines.append(
            np.r_[
                np.repeat(edges[:-1], count) + np.repeat(np.diff(edges), count) * np.concatenate(fractions),
                edges[-1],
            ]
        )
        padded = np.repeat(padded, np.r_[1, count, 1], axis)
    return Partition(tuple(lines), padded, partition.is_round, partition.mirrored)

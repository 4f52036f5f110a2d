"""Where the lines of a body of blocks lie: through every edge, and closer where the temperature bends."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.grading import Grading
from xlheat._physics.problem.faces import Face
from xlheat._physics.problem.partition import Partition, along


class _Fineness(NamedTuple):
    """Of the pilot's mesh. The values are measured on the bodies of tests/evidence/."""

    even_cells: float  # along an axis, besides those at the edges
    growth: float
    first_cell: float  # as a share of the depth √(αt) that heat reaches in the shortest time
    beside_a_size: float  # the widest first cell, as a share of the block's least size
    at_a_corner: float  # the same at an inside corner, as a share of the least cell that meets there


_PLAIN = _Fineness(2.5, 0.7, 1.0, 0.6, 4.0)
_MELTING = _Fineness(3.5, 0.7, 1.0, 0.6, 4.0)
_FINEST_CORNER = 0.02  # of the way to the next edge, so that two edges which nearly agree cost little
_WIDE = 0.05  # of an axis: only in a gap so wide are the parts of a first cell shrunk
# A pilot with more cells is made coarser, for as long as that helps. Level 2 has 16 or 64 times as many.
_MOST_CELLS = {2: 900, 3: 700}
_COARSER = 1.0, 1.2, 1.5, 2.0, 3.0, 5.0

Gradings = list[list[Grading]]  # [axis][gap between two edges]. An axis along which nothing changes has none


def gradings(
    partition: Partition, faces: Sequence[Face], materials: Sequence[Enthalpy], shortest_time: float
) -> Gradings:
    melts = any(each.has_latent_heat for each in materials)
    fineness = _MELTING if melts else _PLAIN
    exchanges = np.array([*(not face.is_insulated for face in faces), True])  # the last is for a contact
    borders = [
        (below != above) & exchanges[face] & (np.maximum(below, above) >= 0)
        for below, above, face in partition.crossings
    ]
    varies = [len(edges) > 2 or each.any() for edges, each in zip(partition.edges, borders, strict=True)]
    alpha = np.array([each.diffusivity for each in materials])
    of_regions = np.minimum(
        fineness.first_cell * np.sqrt(alpha * shortest_time),
        fineness.beside_a_size * _least_sizes(partition, varies),
    )
    waits = np.array([each.sharp for each in materials])
    corners, ends = _inside_corners(partition), []
    for axis, ((below, above, _), edges) in enumerate(zip(partition.crossings, partition.edges, strict=True)):
        widths = np.diff(edges)
        first = _at_ends(axis, borders[axis], above, below, of_regions)
        at_corners = np.array([corners[axis][:-1], corners[axis][1:]])
        first = np.minimum(first, np.maximum(fineness.at_a_corner * at_corners, _FINEST_CORNER * widths))
        if partition.is_round and axis == 0:  # around a narrow bore, the gradient falls with the radius
            first[0] = np.minimum(first[0], np.where(edges[:-1] > 0, fineness.growth * edges[:-1], np.inf))
        is_waiting = _at_ends(axis, borders[axis], above, below, np.where(waits, 0, np.inf)) == 0
        ends.append((first / widths, (is_waiting | (at_corners < np.inf)) & (widths > _WIDE * np.ptp(edges))))

    for coarser in _COARSER:
        found = [
            [
                Grading(fineness.even_cells * share / coarser, fineness.growth * coarser, (a, b), (c, d))
                for share, (a, b), (c, d) in zip(
                    (np.diff(edges) / np.ptp(edges)).tolist(),
                    (coarser * first.T).tolist(),
                    (shrinks.T & (coarser < _COARSER[-1])).tolist(),
                    strict=True,
                )
            ]
            * bool(is_needed)
            for edges, (first, shrinks), is_needed in zip(partition.edges, ends, varies, strict=True)
        ]
        if cell_count(partition, found, 1) <= _MOST_CELLS[partition.dimension]:
            break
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
    """Of the box around each region."""
    regions, least = partition.regions, np.full(len(partition.volumes), np.inf)
    solid = np.nonzero(regions >= 0)
    for axis in np.flatnonzero(varies).tolist():
        edges, cells = partition.edges[axis], solid[axis]
        low, high = np.full(len(least), np.inf), np.full(len(least), -np.inf)
        np.minimum.at(low, regions[solid], edges[cells])
        np.maximum.at(high, regions[solid], edges[cells + 1])
        least = np.minimum(least, high - low)
    return least


def _inside_corners(partition: Partition) -> list[Floats]:
    """For each edge of each axis, the least cell at a corner within the solid, where the flux is infinite."""
    dimension, scales = partition.dimension, [np.full(len(edges), np.inf) for edges in partition.edges]
    widths = [np.r_[np.inf, np.diff(edges), np.inf] for edges in partition.edges]
    least = [along(axis, np.minimum(each[1:], each[:-1]), 2) for axis in (0, 1) for each in widths]
    for one, other in combinations(range(dimension), 2):
        cells = np.moveaxis(partition.padded, (one, other), (0, 1))
        a, b, c, d = quadrants = np.array([cells[:-1, :-1], cells[:-1, 1:], cells[1:, :-1], cells[1:, 1:]])
        is_straight = ((a == b) & (c == d)) | ((a == c) & (b == d))
        is_corner = (((quadrants >= 0).sum(axis=0) >= 3) & ~is_straight).reshape(*a.shape[:2], -1).any(axis=2)
        scale = np.where(is_corner, np.minimum(least[one], least[dimension + other]), np.inf)
        scales[one] = np.minimum(scales[one], scale.min(axis=1))
        scales[other] = np.minimum(scales[other], scale.min(axis=0))
    return scales


def counts(found: Gradings, parts: int) -> list[Indices]:
    """The cells in each gap of each axis."""
    return [np.array([parts * each.cells for each in gaps] or [1]) for gaps in found]


def cell_count(partition: Partition, found: Gradings, parts: int) -> float:
    """Of the solid."""
    cells = (partition.regions >= 0).astype(float)
    for each in counts(found, parts):
        cells = np.tensordot(each, cells, 1)
    return float(cells)


def divided(partition: Partition, found: Gradings, parts: int) -> Partition:
    """With each of the pilot's cells in so many parts along each axis."""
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

"""Space cut into cells by planes along each axis, with what fills each cell."""

import math
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices

OUTSIDE, VOID = -1, -2  # These stand in place of a region's index in a cell that isn't solid.
# A body of blocks has these faces. "inner" borders a void. The next six are at the least and the greatest
# x, y and z, and "recessed" is any other outer surface.
FACES = "inner", "left", "right", "bottom", "top", "front", "back", "recessed"
INNER, RECESSED, NO_FACE = 0, 7, -1

_ON_AN_EDGE = 1e-9  # A point lies on an edge if it is within this fraction of the body's size.


def side(axis: int, end: int) -> int:
    """The face at the least (0) or the greatest (1) coordinate."""
    return 1 + 2 * axis + end


def along(axis: int, values: np.ndarray, dimension: int) -> np.ndarray:
    """The values, reshaped to lie along one axis of an array with this many dimensions."""
    return values.reshape([-1 if each == axis else 1 for each in range(dimension)])


class CellSides(NamedTuple):
    """The cells' sides that are normal to one axis. Each array has an element for each."""

    below: Indices  # what fills the cell on either side
    above: Indices
    face: Indices


@dataclass(frozen=True)
class Partition:
    """`padded` has one more cell at each end of each axis than `edges`, which span only the solid."""

    edges: tuple[Floats, ...]
    padded: Indices  # a region, OUTSIDE or VOID
    is_round: bool  # the first axis is then a radius
    # On these axes the first edge is a plane of symmetry. Volumes and areas include the mirror image.
    mirrored: tuple[int, ...] = ()

    @property
    def dimension(self) -> int:
        return len(self.edges)

    @property
    def regions(self) -> Indices:
        return self.padded[(slice(1, -1),) * self.dimension]

    @cached_property
    def size(self) -> float:
        return math.hypot(*(each[-1] - each[0] for each in self.edges))

    def halves(self, axis: int) -> Floats:
        """[lower or upper, cell]: the length of each half of each cell, or along a radius its area."""
        edges, times = self.edges[axis], 2 if axis in self.mirrored else 1
        widths = np.diff(edges)
        if self.is_round and axis == 0:
            return math.pi * widths * (edges[:-1] + np.outer([0.25, 0.75], widths))
        return np.array([widths, widths]) * times / 2

    def area_factors(self, axis: int, at: Floats) -> Floats:
        """The factor on an area normal to this axis: 2πr on a radius, 2 if it is mirrored, and else 1."""
        if self.is_round and axis == 0:
            return 2 * math.pi * at
        return np.full(len(at), 2.0 if axis in self.mirrored else 1.0)

    def _products(self, normal: int | None = None) -> Floats:
        """The cells' volumes, or the areas of their sides."""
        factors = (
            self.area_factors(axis, edges) if axis == normal else self.halves(axis).sum(axis=0)
            for axis, edges in enumerate(self.edges)
        )
        return reduce(np.multiply.outer, factors)

    @cached_property
    def volumes(self) -> Floats:
        solid = self.regions >= 0
        return np.bincount(self.regions[solid], self._products()[solid]).astype(float)

    @cached_property
    def areas(self) -> Floats:
        """[face, region]"""
        areas = np.zeros((len(FACES), len(self.volumes)))
        for axis, (below, above, face) in enumerate(self.crossings):
            bare = face != NO_FACE
            np.add.at(areas, (face[bare], np.maximum(below, above)[bare]), self._products(axis)[bare])
        return areas

    @cached_property
    def crossings(self) -> list[CellSides]:
        return list(map(self._sides, range(self.dimension)))

    def _sides(self, axis: int) -> CellSides:
        below, above = (
            self.padded[tuple(part if each == axis else slice(1, -1) for each in range(self.dimension))]
            for part in (slice(-1), slice(1, None))
        )
        outer = np.r_[side(axis, 0), [RECESSED] * (len(self.edges[axis]) - 2), side(axis, 1)].astype(np.intp)
        face = np.where(np.minimum(below, above) == VOID, INNER, along(axis, outer, self.dimension))
        return CellSides(below, above, np.where((below >= 0) != (above >= 0), face, NO_FACE))

    def folded(self, points: Floats) -> Floats:
        """[axis, point]: each point, or its image in the part that is kept."""
        points = points.copy()
        for axis in self.mirrored:
            points[axis] = self.edges[axis][0] + np.abs(points[axis] - self.edges[axis][0])
        return points

    def _around(self, points: Floats) -> Indices:
        """[corner, axis, point]: the padded cells that touch each point."""
        margin = _ON_AN_EDGE * self.size
        ends = [
            [edges.searchsorted(x - margin), edges.searchsorted(x + margin, "right")]
            for edges, x in zip(self.edges, points, strict=True)
        ]
        return np.array(list(product(*ends)))

    def locate(self, points: Floats) -> tuple[Indices, Indices]:
        """The cell [axis, point] and the region of each. Of those that touch it, the earliest region wins.
        Outside the solid, the region is below 0."""
        cells = self._around(points)
        regions, each = self.padded[tuple(cells.swapaxes(0, 1))], np.arange(points.shape[1])
        is_padding = ((cells == 0) | (cells == np.array(self.padded.shape)[:, None] - 1)).any(axis=1)
        regions[is_padding] = OUTSIDE
        best = np.where(regions < 0, np.inf, regions).argmin(axis=0)
        return cells[best, :, each].T - 1, regions[best, each]

    def faces_at(self, points: Floats) -> Flags:
        """[face, point]"""
        on, last = np.zeros((len(FACES) + 1, points.shape[1]), bool), np.array(self.regions.shape)[:, None]
        cells = self._around(points)
        for axis, (_, _, face) in enumerate(self.crossings):
            is_on_an_edge = np.flatnonzero(cells[0, axis] != cells[-1, axis])
            for corner in cells:
                at = np.clip(corner - 1, 0, last - 1)
                at[axis] = np.minimum(cells[0, axis], last[axis])
                on[face[tuple(at[:, is_on_an_edge])], is_on_an_edge] = True
        return on[:NO_FACE]

"""A bar, a short cylinder or a box, as blocks that are laid one under another."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.problem.body import Accuracy, Body
from xlheat._physics.problem.partition import OUTSIDE, VOID, Partition
from xlheat._physics.problem.positions import Point, Statistic

# If the blocks' edges cut space into more cells than this, no mesh could be solved within the work allowed.
MOST_CELLS = 100_000
# Edges merge if they are closer than the first fraction of the body and the second of the thinnest block.
_SAME_EDGE = 1e-6, 1e-2


class TooManyCells(Exception):
    def __init__(self, count: int) -> None:
        self.count = count


@dataclass(frozen=True)
class Blocks:
    """Each array has a row for each block. Where two overlap, the earlier wins."""

    is_round: bool  # the first size is then a diameter
    sizes: Floats  # [row, axis]
    centres: Floats
    wraps: Floats  # If above 0, the row is a coating of this thickness on all earlier rows, and has no sizes.
    is_void: Flags

    @property
    def depths(self) -> Floats:
        """Half of each block's least size, or a wrap's thickness."""
        return np.where(self.wraps == 0, self.sizes.min(axis=1) / 2, self.wraps)

    @property
    def is_known(self) -> bool:
        return not (np.isnan(self.depths).any() or np.isnan(self.centres).any())

    @cached_property
    def _boxes(self) -> list[Floats]:
        """For each row, [box, least or greatest, axis]."""
        rows, so_far = [], np.zeros((0, 2, self.sizes.shape[1]))
        for size, centre, wrap in zip(self.sizes, self.centres, self.wraps.tolist(), strict=True):
            boxes = so_far + np.c_[[-wrap, wrap]] if wrap else (centre + np.outer([-0.5, 0.5], size))[None]
            so_far = boxes if wrap else np.concatenate([so_far, boxes])
            rows.append(boxes)
        return rows

    @cached_property
    def edges(self) -> list[Floats]:
        corners = np.concatenate(self._boxes).reshape(-1, self.sizes.shape[1]).T.copy()
        if self.is_round:
            corners[0] = np.maximum(corners[0], 0)
        same = min(_SAME_EDGE[0] * np.ptp(corners, axis=1).max(), _SAME_EDGE[1] * self.depths.min())
        same = max(same, 1e-13 * np.abs(corners).max())
        return [each[np.diff(each, prepend=-np.inf) > same] for each in np.sort(corners)]

    @cached_property
    def rows(self) -> Indices:
        """The row that fills each cell between the `edges`, or −1. One more cell pads each end."""
        if (count := math.prod(len(each) - 1 for each in self.edges)) > MOST_CELLS:
            raise TooManyCells(count)
        rows = np.full([len(each) + 1 for each in self.edges], -1)
        for row, boxes in reversed(list(enumerate(self._boxes))):
            ends = [np.maximum(x.searchsorted(boxes[..., i], "right"), 1) for i, x in enumerate(self.edges)]
            for box in np.stack(ends, axis=1).tolist():
                rows[tuple(slice(*each) for each in box)] = row
        if self.is_round:  # the axis is no surface
            rows[0] = rows[1]
        return rows

    @cached_property
    def partition(self) -> Partition:
        """The rows that are not void are its regions. While a size is unknown, so are its edges."""
        if not self.is_known:
            dimension = self.sizes.shape[1]
            return Partition((np.full(2, np.nan),) * dimension, np.zeros((3,) * dimension, np.intp), False)
        padded = np.r_[np.where(self.is_void, VOID, np.cumsum(~self.is_void) - 1), OUTSIDE][self.rows]
        kept_edges = []
        for axis, edges in enumerate(self.edges):
            slabs = np.moveaxis(padded, axis, 0).reshape(len(edges) + 1, -1)
            first, last = np.flatnonzero((slabs[1:-1] >= 0).any(axis=1))[[0, -1]]
            differs = np.flatnonzero((slabs[1:] != slabs[:-1]).any(axis=1))
            kept = np.r_[first, differs[(differs > first) & (differs <= last)], last + 1]
            kept_edges.append(edges[kept])
            padded = padded.take(np.r_[first, kept + 1], axis)
        return Partition(tuple(kept_edges), padded, self.is_round)


def coordinates_among(positions: Floats, dimension: int) -> tuple[Indices, Floats]:
    """Which of the positions are points, and their coordinates [axis, point]."""
    places = [i for i, each in enumerate(positions.tolist()) if isinstance(each, Point)]
    return np.array(places, np.intp), np.array(positions[places].tolist(), float).reshape(-1, dimension).T


@dataclass(frozen=True)
class BlockBody(Body):
    """Its faces are the partition's. Each position is a Point or a Statistic."""

    accuracy = Accuracy((2e-3, 2e-3), (5e-3, 5e-3), 2e-2)

    partition: Partition

    @property
    def volumes(self) -> Floats:
        return self.partition.volumes

    @property
    def outer_area(self) -> float:
        return float(self.partition.areas.sum())

    @property
    def extent(self) -> float:
        return self.partition.size

    def areas_of(self, face: int) -> tuple[Indices, Floats]:
        regions = np.flatnonzero(self.partition.areas[face])
        return regions, self.partition.areas[face, regions]

    def faces_at(self, positions: Floats) -> Flags:
        places, points = coordinates_among(positions, self.partition.dimension)
        on = np.zeros((len(self.partition.areas), len(positions)), bool)
        on[:, places] = self.partition.faces_at(points)
        return on

    def initial_at(self, positions: Floats) -> Floats:
        places, points = coordinates_among(positions, self.partition.dimension)
        values = np.array(
            [self.initial_statistic(at) if isinstance(at, Statistic) else 0.0 for at in positions]
        )
        values[places] = self.t_initial[self.partition.locate(points)[1]]
        return values

    @property
    def meeting_faces(self) -> set[tuple[int, int]]:
        """The pairs of different faces that share an edge."""
        corners = np.array(list(product(*self.partition.edges))).T
        on = self.partition.faces_at(corners)
        return {(a, b) for a, b in combinations(range(len(on)), 2) if (on[a] & on[b]).any()}

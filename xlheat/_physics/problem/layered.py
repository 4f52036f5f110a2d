"""A wall, cylinder or sphere of layers. Its faces are the inner and the outer."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.problem.body import Accuracy, Body
from xlheat._physics.problem.positions import Statistic, points_among
from xlheat._physics.shapes import MEAN

AREA_FACTOR = {1: 1.0, 2: 2 * math.pi, 3: 4 * math.pi}

_SAME_PLACE = 3e-14  # An interface's position, typed with 15 digits, is within this fraction of the true one.


@dataclass(frozen=True)
class LayeredBody(Body):
    accuracy = Accuracy((1e-4, 2e-3), (1e-3, 2e-3), 1e-2)

    dimension: int  # 1 for a wall, 2 for a cylinder, 3 for a sphere
    inner_radius: float

    @property
    def solid(self) -> bool:
        return self.dimension > 1 and self.inner_radius == 0

    @cached_property
    def edges(self) -> Floats:
        lengths = [self.inner_radius, *self.thickness]
        return np.array([math.fsum(lengths[: i + 1]) for i in range(len(lengths))])

    @cached_property
    def volumes(self) -> Floats:
        return self.volume(self.edges[:-1], self.thickness)

    def volume(self, radius: Floats, thickness: Floats) -> Floats:
        """The volumes of shells that run outwards from `radius`."""
        a, b = radius, radius + thickness
        mean_power = (1.0, (a + b) / 2, (a * a + a * b + b * b) / 3)[self.dimension - 1]
        return AREA_FACTOR[self.dimension] * thickness * mean_power

    def area(self, radius: Floats) -> Floats:
        return AREA_FACTOR[self.dimension] * radius ** (self.dimension - 1)

    @property
    def face_areas(self) -> Floats:
        """The areas of the inner face and the outer face."""
        return self.area(self.edges[[0, -1]])

    @property
    def outer_area(self) -> float:
        return float(self.area(self.edges[-1:])[0])

    @property
    def extent(self) -> float:
        return float(self.thickness.sum())

    def areas_of(self, face: int) -> tuple[Indices, Floats]:
        return np.array([face * (len(self.k) - 1)]), self.area(self.edges[[-face]])

    def locate(self, positions: Floats) -> tuple[Indices, Floats]:
        """The layer of each position and the depth in it. An interface belongs to its inner side."""
        layer = np.searchsorted(self.edges[1:-1] * (1 + _SAME_PLACE), positions)
        thickness = self.thickness[layer]
        depth = np.clip(positions - self.edges[layer], 0, thickness)
        return layer, np.where(positions >= self.edges[layer + 1] * (1 - _SAME_PLACE), thickness, depth)

    def faces_at(self, positions: Floats) -> Flags:
        points, _ = points_among(positions)
        layer, depth = self.locate(points)
        on_outer = (layer == len(self.thickness) - 1) & (depth == self.thickness[-1])
        return np.array([(points >= 0) & (points <= self.edges[0]), on_outer])

    def initial_at(self, positions: Floats) -> Floats:
        points, statistics = points_among(positions)
        values = self.t_initial[self.locate(points)[0]]
        values[points == MEAN] = self.initial_statistic(Statistic("mean", (*range(len(self.k)),)))
        values[list(statistics)] = list(map(self.initial_statistic, statistics.values()))
        return values

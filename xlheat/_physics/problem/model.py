"""The statement of a problem, in SI units. Nothing here depends on how it is solved."""

import math
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Literal

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.shapes import MEAN

STEFAN_BOLTZMANN = 5.670374419e-8
EARLIEST, LATEST = 1e-30, 1e20  # the times other than 0 that can be asked for
AREA_FACTOR = {1: 1.0, 2: 2 * math.pi, 3: 4 * math.pi}

_SAME_PLACE = 3e-14  # a sum of thicknesses and the same sum typed with 15 digits
_INFINITE_H = 1e60  # no body can tell it from an infinite one, and it can be multiplied by 0


def between_rows(rows: Floats, column: Floats, at: Floats, next_row: Indices) -> Floats:
    """A column's values, running linearly between the rows and holding beyond the ends.

    Several columns may be given at once, as the rows of an array.
    """
    low, high = np.maximum(next_row - 1, 0), np.minimum(next_row, len(rows) - 1)
    width = np.where(high > low, rows[high] - rows[low], np.inf)
    gone, left = (at - rows[low]) / width, (rows[high] - at) / width
    below, above = column.take(low, axis=-1), column.take(high, axis=-1)
    # From the nearer row, so that a row's own value and a constant column come back exactly.
    return np.where(gone <= 0.5, below + gone * (above - below), above - left * (above - below))


@dataclass(frozen=True)
class Material:
    """One element of each array is a row. A property runs linearly between rows and holds beyond the ends.

    T doesn't fall, and a T given twice is a jump.
    """

    T: Floats
    k: Floats
    rho: Floats
    cp: Floats
    latent_heat: float = 0.0  # per unit mass, taken in evenly from t_solidus to t_liquidus
    t_solidus: float = 0.0
    t_liquidus: float = 0.0  # the same as t_solidus where the melting point is sharp
    liquid_initial: float | None = None  # counts only in a layer that starts at a sharp melting point
    hottest: float = math.inf  # nothing is answered once the layer has been hotter
    name: str = ""  # for messages

    @property
    def changes(self) -> bool:
        return bool(self.latent_heat or np.ptp(self.k) or np.ptp(self.rho) or np.ptp(self.cp))


@dataclass(frozen=True)
class Body:
    """One element of each array is a layer, from the inside out."""

    dimension: int  # 1 for a wall, 2 for a cylinder, 3 for a sphere
    inner_radius: float
    thickness: Floats
    k: Floats
    heat_capacity: Floats  # per unit volume
    t_initial: Floats
    generation: Floats
    contact_resistance: Floats  # to the next layer out
    # Empty, or an entry for each layer. A Material stands in place of that layer's k and heat_capacity.
    materials: tuple[Material | None, ...] = ()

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
        """Of shells that run outwards from `radius`."""
        a, b = radius, radius + thickness
        mean_power = (1.0, (a + b) / 2, (a * a + a * b + b * b) / 3)[self.dimension - 1]
        return AREA_FACTOR[self.dimension] * thickness * mean_power

    @property
    def melting_layers(self) -> list[int]:
        return [i for i, material in enumerate(self.materials) if material and material.latent_heat]

    def area(self, radius: Floats) -> Floats:
        return AREA_FACTOR[self.dimension] * radius ** (self.dimension - 1)

    @property
    def resistance_and_capacity(self) -> tuple[float, float]:
        """For a unit of the outer area. The resistance is that of flat layers, so it is only a scale."""
        capacity = self.heat_capacity @ self.volumes / self.area(self.edges[-1:])[0]
        return float((self.thickness / self.k).sum()), float(capacity)

    def locate(self, positions: Floats) -> tuple[Indices, Floats]:
        """The layer of each position and the depth in it. An interface belongs to its inner side."""
        layer = np.searchsorted(self.edges[1:-1] * (1 + _SAME_PLACE), positions)
        thickness = self.thickness[layer]
        depth = np.clip(positions - self.edges[layer], 0, thickness)
        return layer, np.where(positions >= self.edges[layer + 1] * (1 - _SAME_PLACE), thickness, depth)

    def initial_at(self, positions: Floats) -> Floats:
        first = self.t_initial[0]
        mean = first + (self.t_initial - first) @ self.volumes / self.volumes.sum()
        return np.where(positions == MEAN, mean, self.t_initial[self.locate(positions)[0]])


class Column(IntEnum):
    """The rows of `Face.columns`. Each has the name of its field."""

    h, t_fluid, flux, emissivity, t_surroundings = range(5)


@dataclass(frozen=True)
class Face:
    """One element of each array is a row of the face's table. A time given twice is a jump."""

    time: Floats
    h: Floats  # infinite in every row or in none
    t_fluid: Floats
    flux: Floats
    emissivity: Floats
    t_surroundings: Floats
    # If given, the columns follow the face's own temperature, and hold beyond the ends. It doesn't fall,
    # a value given twice is a jump, h is finite, and time is 0 in every row.
    t_surface: Floats | None = None

    @classmethod
    def insulated(cls) -> "Face":
        return cls(*np.zeros((6, 1)))

    @property
    def has_fixed_temperature(self) -> bool:
        return math.isinf(self.h[0])

    @cached_property
    def columns(self) -> Floats:
        """A row for each `Column`. A fixed temperature overrides the last three."""
        counts = 0.0 if self.has_fixed_temperature else 1.0
        h = np.minimum(self.h, _INFINITE_H)
        return np.array([h, self.t_fluid, counts * self.flux, counts * self.emissivity, self.t_surroundings])

    @property
    def is_insulated(self) -> bool:
        return not (self.h.any() or self.flux.any() or self.emissivity.any())

    def before(self, column: Floats, times: Floats) -> Floats:
        """A column's values at these times; at a jump, the earlier one."""
        return between_rows(self.time, column, times, np.searchsorted(self.time, times, side="left"))

    def after(self, column: Floats, times: Floats) -> Floats:
        """A column's values at these times; at a jump, the later one."""
        return between_rows(self.time, column, times, np.searchsorted(self.time, times, side="right"))


@dataclass(frozen=True)
class Problem:
    body: Body
    inner: Face
    outer: Face
    absolute_zero: float  # on the scale of the temperatures
    # "given" is the body's t_initial. "steady" is the state under the faces' values just before time zero.
    # "periodic" is the cycle of their tables, which then repeat from their first row to their last.
    initial_condition: Literal["given", "steady", "periodic"] = "given"

    @property
    def faces(self) -> tuple[Face, Face]:
        return self.inner, self.outer

    @property
    def given_temperatures(self) -> Floats:
        """Those that have an effect, from every row of the tables."""
        given = [self.body.t_initial] if self.initial_condition == "given" else []
        for face in self.faces:
            given += [face.t_fluid] * bool(face.h.any()) + [face.t_surroundings] * bool(face.emissivity.any())
        return np.concatenate([[], *given])

    @property
    def follows_temperature(self) -> bool:
        """Whether a material does, or a face's table."""
        return any(self.body.materials) or any(face.t_surface is not None for face in self.faces)

"""The statement of a problem, in SI units. Nothing here depends on how it is solved."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.problem.faces import Face, Timed, temperatures_in
from xlheat._physics.problem.positions import extreme, points_among
from xlheat._physics.problem.sources import Load, Source
from xlheat._physics.shapes import MEAN

EARLIEST, LATEST = 1e-30, 1e20  # the times other than 0 that can be asked for
AREA_FACTOR = {1: 1.0, 2: 2 * math.pi, 3: 4 * math.pi}
K_FOR_TIME_SCALES = 1e3  # W/(m·K): with it, a stirred layer's L²/α is about the quickest that it responds

_SAME_PLACE = 3e-14  # a sum of thicknesses and the same sum typed with 15 digits
_LONGEST_FIRE = 86400.0  # seconds: how far a fire counts among the given temperatures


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
        return bool(self.latent_heat or any((each != each[0]).any() for each in (self.k, self.rho, self.cp)))

    def sensible_heat(self, start: float, T: Floats) -> Floats:
        """∫ρ·cp dT from `start`, per unit volume."""
        knots = np.unique(np.r_[self.T, start, T])
        middles, half = (knots[1:] + knots[:-1]) / 2, np.diff(knots) / 2
        gauss = middles + np.outer([-1, 1], half) / math.sqrt(3)  # two points are exact for ρ·cp
        c = np.interp(gauss, self.T, self.rho) * np.interp(gauss, self.T, self.cp)
        heat = np.r_[0, np.cumsum(c.sum(axis=0) * half)]
        return heat[knots.searchsorted(T)] - heat[knots.searchsorted(start)]


@dataclass(frozen=True)
class Body:
    """One element of each array is a layer, from the inside out."""

    dimension: int  # 1 for a wall, 2 for a cylinder, 3 for a sphere
    inner_radius: float
    thickness: Floats
    k: Floats  # infinite in a layer that is stirred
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
        points, statistics = points_among(positions)
        values = self.t_initial[self.locate(points)[0]]
        values[points == MEAN] = self._initial_mean(slice(None))
        for index, (kind, layers) in statistics.items():
            T = self.t_initial[None, list(layers)]
            values[index] = (
                self._initial_mean(list(layers)) if kind == "mean" else extreme(kind, [(None, T)])[0]
            )
        return values

    def _initial_mean(self, layers: slice | list[int]) -> float:
        T, volumes = self.t_initial[layers], self.volumes[layers]
        return float(T[0] + (T - T[0]) @ volumes / volumes.sum())


@dataclass(frozen=True)
class Problem:
    body: Body
    inner: Face
    outer: Face
    absolute_zero: float  # on the scale of the temperatures
    # "given" is the body's t_initial. "steady" is the state under the tables' values just before time zero.
    # "periodic" is the cycle of the tables, which then repeat from their first row to their last.
    initial_condition: Literal["given", "steady", "periodic"] = "given"
    sources: tuple[Source | None, ...] = ()  # empty, or an entry for each layer
    fixed_layers: tuple[int, ...] = ()  # those that stay at their t_initial while a steady start settles

    @property
    def faces(self) -> tuple[Face, Face]:
        return self.inner, self.outer

    @property
    def loads(self) -> list[Load]:
        return [source for source in self.sources if isinstance(source, Load)]

    @property
    def timed_tables(self) -> list[Timed]:
        return [*self.faces, *self.loads]

    @property
    def given_initial(self) -> Floats:
        return self.body.t_initial[slice(None) if self.initial_condition == "given" else [*self.fixed_layers]]

    @property
    def given_temperatures(self) -> Floats:
        """Those that have an effect, from every row of the tables."""
        given = [self.given_initial, *(load.t_fluid for load in self.loads if load.loss.any())]
        for face in self.faces:
            given += map(temperatures_in, [face.columns, *(curve.columns for curve in face.curves)])
            given += [fire.at(np.array([_LONGEST_FIRE])) for _, fire in face.stages if fire]
        return np.concatenate(given)

    @property
    def pushes(self) -> Floats:
        """Values with each sign of the heat that is made inside."""
        return np.concatenate([self.body.generation, *(source.pushes for source in self.sources if source)])

    @property
    def needs_a_mesh(self) -> bool:
        """Whether it is beyond the exact solver."""
        stages = self.inner.stages + self.outer.stages
        return any(self.body.materials) or any(self.sources) or bool(stages or self.fixed_layers)

"""What a body is made of, whatever its shape."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.problem.extremes import extreme
from xlheat._physics.problem.positions import Statistic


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


class Accuracy(NamedTuple):
    """The accuracy that the docs state, as fractions. Each pair is without latent heat, and then with it."""

    temperature: tuple[float, float]  # relative to the span of temperatures
    heat: tuple[float, float]  # relative to the largest heat. The second also applies to a liquid fraction.
    lethality: float


@dataclass(frozen=True)
class Body(ABC):
    """One element of each array is a region: a layer or a block, from the inside out."""

    accuracy: ClassVar[Accuracy]

    thickness: Floats  # For a block, this is only a length scale.
    k: Floats  # infinite in a region that is stirred
    heat_capacity: Floats  # per unit volume
    t_initial: Floats
    generation: Floats
    contact_resistance: Floats  # to each later region that it touches
    # Empty, or an entry for each region. A Material stands in place of that region's k and heat_capacity.
    materials: tuple[Material | None, ...]

    @property
    @abstractmethod
    def volumes(self) -> Floats: ...

    @property
    @abstractmethod
    def outer_area(self) -> float: ...

    @property
    @abstractmethod
    def extent(self) -> float:
        """About the furthest that heat may have to go."""

    @abstractmethod
    def initial_at(self, positions: Floats) -> Floats: ...

    @abstractmethod
    def faces_at(self, positions: Floats) -> Flags:
        """[face, position]: whether the position lies on the face."""

    @abstractmethod
    def areas_of(self, face: int) -> tuple[Indices, Floats]:
        """The regions that this face borders, and its area on each."""

    @property
    def melting_layers(self) -> list[int]:
        return [i for i, material in enumerate(self.materials) if material and material.latent_heat]

    @property
    def resistance_and_capacity(self) -> tuple[float, float]:
        """Both are per unit of outer area. The resistance is that of flat layers, so it is only a scale."""
        capacity = self.heat_capacity @ self.volumes / self.outer_area
        return float((self.thickness / self.k).sum()), float(capacity)

    def initial_statistic(self, statistic: Statistic) -> float:
        T, volumes = (each[list(statistic.layers)] for each in (self.t_initial, self.volumes))
        if statistic.kind == "mean":
            return float(T[0] + (T - T[0]) @ volumes / volumes.sum())
        return float(extreme(statistic.kind, [(None, T[None])])[0])

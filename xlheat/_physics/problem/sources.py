"""Heat that is made or lost inside a layer, in W/m³."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.faces import Timed

GAS_CONSTANT = 8.31446261815324
HOTTEST_SOLID = 4273.15  # K: all known solids have melted by about 4,000 °C


@dataclass(frozen=True)
class Load(Timed):
    """generation·(1 + coefficient·(T − t_reference)) + loss·(t_fluid − T)"""

    generation: Floats
    coefficient: Floats
    t_reference: Floats
    loss: Floats
    t_fluid: Floats

    @cached_property
    def columns(self) -> Floats:
        return np.array([self.generation, self.coefficient, self.t_reference, self.loss, self.t_fluid])

    @property
    def follows_temperature(self) -> bool:
        return bool(self.generation.any() and self.coefficient.any())

    @property
    def heat_signs(self) -> Floats:
        """Values with each sign that the generation can have. The loss is left out."""
        return np.array([-1.0, 1.0]) if self.follows_temperature else self.generation

    def runaway_temperature(self, absolute_zero: float) -> float:
        return absolute_zero + HOTTEST_SOLID if self.follows_temperature else math.inf


@dataclass(frozen=True)
class SelfHeating:
    """The generation follows the local temperature, and holds beyond the first and the last row."""

    T: Floats
    generation: Floats

    @property
    def heat_signs(self) -> Floats:
        return self.generation

    def runaway_temperature(self, absolute_zero: float) -> float:
        """If the generation still rises at the last row, holding it there would hide a runaway."""
        still_rises = len(self.T) > 1 and self.T[-1] > self.T[-2] and np.diff(self.generation)[-1] > 0
        return float(self.T[-1]) if still_rises and self.generation[-1] > 0 else math.inf


@dataclass(frozen=True)
class Curing:
    """The heat of curing measured in a test, from an age of 0. Each point's age follows Arrhenius's law:

    d(age)/dt = exp(activation_energy/R · (1/t_test − 1/T)), in kelvins, with t_test taken at that age
    """

    age: Floats
    heat: Floats  # J/m³ so far
    t_test: Floats
    activation_energy: float

    @property
    def heat_signs(self) -> Floats:
        return np.diff(self.heat, prepend=0)

    def runaway_temperature(self, absolute_zero: float) -> float:
        return math.inf


Source: TypeAlias = Load | SelfHeating | Curing

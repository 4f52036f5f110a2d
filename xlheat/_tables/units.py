"""What columns measure, their units, and the scales of temperature. `unit_parser` reads them from text."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np

from xlheat._physics.arithmetic import Floats

HOUR, DAY = 3600.0, 86400.0
TIME_SYMBOLS = {1.0: "s", 1e-3: "ms", 60.0: "min", HOUR: "h", DAY: "d"}
SCALE_SYMBOLS = {"C": "°C", "F": "°F", "K": "K"}

HOW_TO_STATE_THE_SCALE = 'give unit as "C", "K" or "F", or end a temperature\'s header in [°C], [K] or [°F]'

_T = TypeVar("_T", float, Floats)


class Kind(NamedTuple):
    """What a column measures."""

    powers: tuple[int, int, int, int, int]  # of energy, mass, length, time and temperature
    examples: str  # for a message, the SI unit first

    @property
    def si(self) -> str:
        return re.split(", | or ", self.examples)[0]


LENGTH = Kind((0, 0, 1, 0, 0), "m, mm or in")
TIME = Kind((0, 0, 0, 1, 0), "s, min, h or d")
TEMPERATURE = Kind((0, 0, 0, 0, 1), "°C, K or °F")
CONDUCTIVITY = Kind((1, 0, -1, -1, -1), "W/m·K or Btu/h·ft·°F")
DENSITY = Kind((0, 1, -3, 0, 0), "kg/m³, g/cm³ or lb/ft³")
SPECIFIC_HEAT = Kind((1, -1, 0, 0, -1), "J/kg·K, kJ/kg·K or Btu/lb·°F")
DIFFUSIVITY = Kind((0, 0, 2, -1, 0), "m²/s, mm²/s, 10^-6 m²/s or ft²/h")
LATENT_HEAT = Kind((1, -1, 0, 0, 0), "J/kg, kJ/kg or Btu/lb")
GENERATION = Kind((1, 0, -3, -1, 0), "W/m³, kW/m³ or Btu/h·ft³")
FLUX = Kind((1, 0, -2, -1, 0), "W/m², kW/m² or Btu/h·ft²")
CONDUCTANCE = Kind((1, 0, -2, -1, -1), "W/m²·K or Btu/h·ft²·°F")
RESISTANCE = Kind((-1, 0, 2, 1, 1), "m²·K/W or h·ft²·°F/Btu")
FRACTION = Kind((0, 0, 0, 0, 0), "- or %")
DIFFERENCE = Kind((0, 0, 0, 0, 1), "K, °C or °F")  # of two temperatures
PER_DEGREE = Kind((0, 0, 0, 0, -1), "1/K, 1/°F or %/K")
LOSS = Kind((1, 0, -3, -1, -1), "W/m³·K or Btu/h·ft³·°F")
HEAT_DENSITY = Kind((1, 0, -3, 0, 0), "J/m³, MJ/m³ or Btu/ft³")
MOLAR_ENERGY = Kind((1, 0, 0, 0, 0), "J/mol or kJ/mol")
ANY = Kind((9, 9, 9, 9, 9), "°C, min, mm or W")  # Its unit is read again once its kind is known.
POWER = Kind((1, 0, 0, -1, 0), "W, kW or Btu/h")
HEAT_RATES = FLUX, Kind((1, 0, -1, -1, 0), "W/m, kW/m or Btu/h·ft"), POWER  # by the body's dimension


@dataclass(frozen=True)
class Unit:
    factor: float = 1.0  # to SI
    english: bool = False
    scale: str = ""  # of a temperature: "C", "K" or "F"
    dated: bool = False  # of a time: numbers are a spreadsheet's days
    pattern: str = ""  # of a time: how its text is written, such as "dd/mm/yyyy" or "mm:ss"
    zone: float | None = None  # of a time: seconds ahead of UTC
    typed: str = field(default="", compare=False)


class Scale(NamedTuple):
    """A call's temperature scale. The physics works in degrees the size of a kelvin, so °F become °C."""

    letter: str = ""  # empty where none is stated

    @property
    def degree(self) -> float:
        """The size of one degree, in kelvins."""
        return 5 / 9 if self.letter == "F" else 1.0

    @property
    def absolute_zero(self) -> float:
        """Absolute zero in the physics' temperatures, which are °C unless the scale is K."""
        return 0.0 if self.letter == "K" else -273.15

    @property
    def symbol(self) -> str:
        return SCALE_SYMBOLS.get(self.letter, "degrees")

    def inward(self, temperature: _T) -> _T:
        """Converts a temperature from the call's scale to the physics'. `outward` converts it back."""
        return (temperature - 32) / 1.8 if self.letter == "F" else temperature

    def outward(self, temperature: _T) -> _T:
        return temperature * 1.8 + 32 if self.letter == "F" else temperature


def written_range(values: Floats, unit: str) -> str:
    known = values[~np.isnan(values)]
    if not known.size:
        return "? (unknown)"
    ends = " to ".join(dict.fromkeys(f"{value + 0.0:.6g}" for value in (known.min(), known.max())))
    return f"{ends} {unit}".strip()

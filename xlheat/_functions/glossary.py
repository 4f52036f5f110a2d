"""The arguments that many functions share: one meaning, range, unit and help each."""

import math
from typing import Annotated, Any

from xlheat._catalog.arguments import INFINITY_WORDS, SMALLEST, Number, Word
from xlheat._catalog.function import NO_UNIT, Unit
from xlheat._physics.shapes import CYLINDER, SPHERE, WALL
from xlheat._tables.places import PLACE_WORDS

SHAPE_WORDS = {
    **dict.fromkeys(["wall", "plane wall", "plate", "slab"], WALL),
    **dict.fromkeys(["cylinder", "long cylinder", "cyl"], CYLINDER),
    "sphere": SPHERE,
}
SCALE_WORDS = {
    word: letter
    for letter, name in {"C": "celsius", "K": "kelvin", "F": "fahrenheit"}.items()
    for word in (letter, f"°{letter}", f"º{letter}", f"deg{letter}", f"deg {letter}", name)
}

# The SI units. A numeric argument is `Annotated[<one of these>, <its Argument>]`.
Pure = Annotated[Any, NO_UNIT]
Degrees = Annotated[Any, Unit("°C or K")]
Kelvins = Annotated[Any, Unit("K")]  # a difference of temperatures
Seconds = Annotated[Any, Unit("s")]
Metres = Annotated[Any, Unit("m")]
SquareMetres = Annotated[Any, Unit("m²")]
MetresPerSecond = Annotated[Any, Unit("m/s")]
SquareMetresPerSecond = Annotated[Any, Unit("m²/s")]
KilogramsPerCubicMetre = Annotated[Any, Unit("kg/m³")]
JoulesPerKilogramKelvin = Annotated[Any, Unit("J/(kg·K)")]
JoulesPerSquareMetre = Annotated[Any, Unit("J/m²")]
WattsPerSquareMetre = Annotated[Any, Unit("W/m²")]
WattsPerCubicMetre = Annotated[Any, Unit("W/m³")]
WattsPerMetreKelvin = Annotated[Any, Unit("W/(m·K)")]
WattsPerSquareMetreKelvin = Annotated[Any, Unit("W/(m²·K)")]
EffusivityUnits = Annotated[Any, Unit("W·√s/(m²·K)")]


def positive(help: str) -> Number:
    return Number(help, SMALLEST)


def up_to_infinity(help: str, low: float = 0.0) -> Number:
    return Number(help, low, math.inf, words=INFINITY_WORDS)


def place(help: str) -> Number:
    return Number(help, words=PLACE_WORDS)


BodyShape = Annotated[Any, Word('"wall", "cylinder" or "sphere".', SHAPE_WORDS)]
Biot = Annotated[
    Pure,
    up_to_infinity(
        'Biot number hL/k, where L is the half-thickness or the radius. 0 is an insulated surface, and "inf"'
        " one held at the fluid's temperature."
    ),
]
Fourier = Annotated[Pure, Number("Fourier number αt/L², from 0 up.", 0, math.inf)]
Position = Annotated[
    Pure, place('x/L, from 0 at the centre to 1 at the surface, or "centre", "surface" or "mean".')
]

Time = Annotated[Seconds, Number("Time since the start, from 0 up.", 0)]
InitialTemperature = Annotated[Degrees, Number("Temperature of the whole body at time zero.")]
FluidTemperature = Annotated[Degrees, Number("Temperature of the fluid, or of the surface if that is held.")]
TargetTemperature = Annotated[Degrees, Number("Temperature to be reached.")]
Convection = Annotated[
    WattsPerSquareMetreKelvin,
    up_to_infinity('Heat transfer coefficient. 0 is an insulated surface, and "inf" one held at T_fluid.'),
]
Conductivity = Annotated[WattsPerMetreKelvin, positive("Thermal conductivity of the solid, above 0.")]
Diffusivity = Annotated[SquareMetresPerSecond, positive("Thermal diffusivity k/(ρc) of the solid, above 0.")]
Density = Annotated[KilogramsPerCubicMetre, positive("Density of the solid, above 0.")]
SpecificHeat = Annotated[JoulesPerKilogramKelvin, positive("Specific heat of the solid, above 0.")]

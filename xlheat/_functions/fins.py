"""Fins of constant section."""

import math
from typing import Annotated, Any

from xlheat._catalog.arguments import SMALLEST, Number, Word
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import require
from xlheat._functions.glossary import (
    Conductivity,
    Degrees,
    Metres,
    SquareMetres,
    WattsPerSquareMetreKelvin,
    positive,
    up_to_infinity,
)
from xlheat._physics.analytic.fins import Fin, Tip
from xlheat._physics.arithmetic import ON_THE_LIMIT, ratio, temperature
from xlheat._physics.elementwise import Values, minimum

__all__ = ["fin_effectiveness", "fin_efficiency", "fin_heat_rate", "fin_temp"]

_CATEGORY = "Fins"
_Distance = Annotated[Metres, Number("Distance from the base, from 0 to the length.", 0)]
_BaseTemperature = Annotated[Degrees, Number("Temperature of the base.")]
_FluidTemperature = Annotated[Degrees, Number("Temperature of the fluid.")]
_Convection = Annotated[
    WattsPerSquareMetreKelvin,
    up_to_infinity("Heat transfer coefficient of the sides and the tip, from 0 up."),
]
_Length = Annotated[
    Metres, up_to_infinity('Length from base to tip, above 0. "inf" is a very long fin.', SMALLEST)
]
_Perimeter = Annotated[
    Metres, positive("Perimeter of the cross-section: πD for a pin, 2(width + thickness) for a plate.")
]
_Area = Annotated[
    SquareMetres, positive("Area of the cross-section: πD²/4 for a pin, width × thickness for a plate.")
]
_Tip = Annotated[
    Any,
    Word(
        '"convective", "insulated", or "corrected": insulated, with the length increased by area/perimeter.',
        {**{tip.value: tip for tip in Tip}, "adiabatic": Tip.INSULATED},
    ),
]


def _fin(h: Values, k: Values, length: Values, perimeter: Values, area: Values, tip: Tip) -> Fin:
    fin = Fin(h, k, length, area / perimeter, tip)
    m = fin.m
    require(
        (fin.a_over_p > 1e-307)
        & (fin.a_over_p < 1e307)
        & ((length < 1e307) | (length == math.inf))
        & ((h == 0) | (h == math.inf) | ((m > 1e-307) & (m < 1e307) & (m * fin.a_over_p < 1e307))),
        "h is {h}, k is {k}, length is {length}, perimeter is {perimeter} and area is {area}, which puts the"
        " fin's proportions outside the range of numbers, 1e-307 to 1e307.",
        h=h,
        k=k,
        length=length,
        perimeter=perimeter,
        area=area,
    )
    return fin


def _require_comparable(fin: Fin) -> None:
    require(
        (fin.h > 0) | (fin.length < math.inf),
        'h is 0 and length is "inf", which leaves this ratio undefined: give an h above 0, or a length.',
    )


@cell_function(_CATEGORY)
def fin_temp(
    x: _Distance,
    t_base: _BaseTemperature,
    t_fluid: _FluidTemperature,
    h: _Convection,
    k: Conductivity,
    length: _Length,
    perimeter: _Perimeter,
    area: _Area,
    tip: _Tip = "convective",
) -> Any:
    """Steady temperature along a fin of constant section, at a distance x from its base.

    The fin must be thin: h·area/(k·perimeter) up to about 0.1.

    Equation:
        (T − T_fluid)/(T_base − T_fluid) = (cosh m(L − x) + β sinh m(L − x)) / (cosh mL + β sinh mL)
        m = √(hP/(kA));  β = h/(mk) for a convective tip, and otherwise 0
        L = length, or length + A/P for a corrected tip;  P = perimeter,  A = area
    Unit: °C or K
    Source: Çengel and Ghajar, section 3-6, equations 3-64 and 3-70.
    Examples:
        An aluminium pin, 5 mm across and 50 mm long, stands on a base at 100 °C in moving air at 25 °C. Its
        tip is at:
        =FIN_TEMP(0.05, 100, 25, 100, 200, 0.05, PI()*0.005, PI()*0.005^2/4) -> 72.70
    """
    require(
        x / length <= ON_THE_LIMIT,
        "x is {x}, which is outside the fin: it runs from 0 (the base) to the length, {length}.",
        x=x,
        length=length,
    )
    return temperature(_fin(h, k, length, perimeter, area, tip).theta(minimum(x, length)), t_base, t_fluid)


@cell_function(_CATEGORY)
def fin_heat_rate(
    t_base: _BaseTemperature,
    t_fluid: _FluidTemperature,
    h: _Convection,
    k: Conductivity,
    length: _Length,
    perimeter: _Perimeter,
    area: _Area,
    tip: _Tip = "convective",
) -> Any:
    """Steady heat rate into a fin at its base: positive where the base is hotter than the fluid.

    Equation:
        Q = √(hPkA) (T_base − T_fluid)(tanh mL + β)/(1 + β tanh mL)
        m = √(hP/(kA));  β = h/(mk) for a convective tip, and otherwise 0
        L = length, or length + A/P for a corrected tip;  P = perimeter,  A = area
    Unit: W
    Source: Çengel and Ghajar, section 3-6, equation 3-65, and "Convection from Fin Tip".
    Examples:
        An aluminium pin, 5 mm across and 50 mm long, stands on a base at 100 °C in moving air at 25 °C. It
        carries off:
        =FIN_HEAT_RATE(100, 25, 100, 200, 0.05, PI()*0.005, PI()*0.005^2/4) -> 4.547
    """
    require(
        (h < math.inf) | (t_base == t_fluid),
        'h is "inf", which makes the heat rate infinite: give a finite h.',
    )
    return ratio([h, perimeter, _fin(h, k, length, perimeter, area, tip).ideal_length(), t_base - t_fluid])


@cell_function(_CATEGORY)
def fin_efficiency(
    h: _Convection,
    k: Conductivity,
    length: _Length,
    perimeter: _Perimeter,
    area: _Area,
    tip: _Tip = "convective",
) -> Any:
    """A fin's heat rate over the rate if it were all at the base's temperature, from 0 to 1.

    Equation:
        η = Q / (h·A_fin·(T_base − T_fluid)), with Q from FIN_HEAT_RATE
        A_fin = perimeter·length, plus the tip's area unless that is insulated
        With an insulated tip, η = tanh(mL)/(mL),  L = length,  m = √(h·perimeter/(k·area))
    Unit: none
    Source: Çengel and Ghajar, section 3-6, "Fin Efficiency".
    Examples:
        An aluminium pin, 5 mm across and 50 mm long, in moving air has an efficiency of:
        =FIN_EFFICIENCY(100, 200, 0.05, PI()*0.005, PI()*0.005^2/4) -> 0.7531
    """
    fin = _fin(h, k, length, perimeter, area, tip)
    _require_comparable(fin)
    return minimum(fin.ideal_length() / fin.exposed_length(), 1)


@cell_function(_CATEGORY)
def fin_effectiveness(
    h: _Convection,
    k: Conductivity,
    length: _Length,
    perimeter: _Perimeter,
    area: _Area,
    tip: _Tip = "convective",
) -> Any:
    """A fin's heat rate over the rate of the bare base that it covers, with the same h.

    Equation:
        ε = Q / (h·area·(T_base − T_fluid)), with Q from FIN_HEAT_RATE
    Unit: none
    Source: Çengel and Ghajar, section 3-6, "Fin Effectiveness".
    Examples:
        An aluminium pin, 5 mm across and 50 mm long, in moving air sheds 31 times the heat of the bare spot:
        =FIN_EFFECTIVENESS(100, 200, 0.05, PI()*0.005, PI()*0.005^2/4) -> 30.88
    """
    fin = _fin(h, k, length, perimeter, area, tip)
    _require_comparable(fin)
    return fin.ideal_length() / fin.a_over_p

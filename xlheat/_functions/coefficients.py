"""The heat transfer coefficient of a surface, from the flow around it and from its radiation."""

from typing import Annotated, Any

from xlheat._catalog.arguments import Number, Word
from xlheat._catalog.cells import NA
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, require, shown
from xlheat._catalog.function import Unit
from xlheat._functions.glossary import SCALE_WORDS, Metres, MetresPerSecond, Pure
from xlheat._physics.problem.faces import STEFAN_BOLTZMANN
from xlheat._physics.properties.convection import OutOfRange, Surface, mean_h
from xlheat._physics.properties.fluids import FLUIDS, Fluid
from xlheat._tables.units import Scale

__all__ = ["h_convection", "h_radiation"]

_CATEGORY = "Heat transfer coefficients"
_ROUNDING = 1e-9  # K, so that 32 °F is not under 0 °C


_Unit = Annotated[
    Any,
    Word('"C", "K" or "F": the scale of both temperatures. All else is SI, whichever it is.', SCALE_WORDS),
]
_InScale = Annotated[Any, Unit("°C, K or °F")]
_SurfaceTemperature = Annotated[_InScale, Number("Temperature of the surface.")]
_Surface = Annotated[
    Any,
    Word(
        '"cylinder" (lying, with any flow across it), "sphere", "vertical plate", or the "top" or "bottom" of'
        " a level square plate.",
        {surface.value: surface for surface in Surface} | {"horizontal cylinder": Surface.CYLINDER},
    ),
]
_Size = Annotated[
    Metres,
    Number(
        "The radius (not the diameter) of a cylinder or sphere, the height of a vertical plate, or the side"
        " of a level one. Any flow runs along a plate's size.",
        1e-6,
        100,
    ),
]
_Fluid = Annotated[
    Any,
    Word(
        "The fluid, at 1 atm: " + ", ".join(f'"{fluid.name}"' for fluid in FLUIDS) + ". Air is dry.",
        {fluid.name: fluid for fluid in FLUIDS},
    ),
]
_Velocity = Annotated[MetresPerSecond, Number("Speed of the fluid as it approaches. 0 is still fluid.", 0)]


def _kelvins(temperature: Any, unit: str) -> Any:
    return Scale(unit).inward(temperature) - Scale(unit).absolute_zero


def _within_one_phase(name: str, temperature: float, unit: str, fluid: Fluid) -> float:
    """The temperature in K. It is refused outside the range of the fluid's phase and properties."""
    kelvins = _kelvins(temperature, unit)
    if fluid.coldest - _ROUNDING <= kelvins <= fluid.hottest + _ROUNDING:
        return kelvins
    side, limit, fate = (
        ("under", fluid.coldest, fluid.if_colder)
        if kelvins < fluid.coldest
        else ("over", fluid.hottest, fluid.if_hotter)
    )
    limit = round(Scale(unit).outward(limit + Scale(unit).absolute_zero), 2)
    symbol = unit if unit == "K" else f"°{unit}"
    raise Refusal(
        f"{name} is {shown(temperature)} {symbol}, but {side} {shown(limit)} {symbol} {fluid.name} {fate}."
    )


@cell_function(_CATEGORY, one_by_one=True)
def h_convection(
    surface: _Surface,
    size: _Size,
    t_surface: _SurfaceTemperature,
    t_fluid: Annotated[_InScale, Number("Temperature of the fluid, far from the surface.")],
    unit: _Unit,
    fluid: _Fluid = "air",
    velocity: _Velocity = 0.0,
) -> Any:
    """Mean h of a surface in still or moving air, water or gas at 1 atm, without radiation. Such an h is good
    to about 25%.

    Free convection is by Churchill and Chu (vertical plate, cylinder), Churchill (sphere) and McAdams (top,
    bottom). Forced flow is by Churchill and Bernstein (cylinder), Whitaker (sphere), and the laminar and
    mixed forms for a flat plate. Properties are at the film temperature, but Whitaker's are at T_fluid.

    Outside a correlation's range, or where the fluid would boil, freeze or condense, the result is `#NUM!`.
    The first call takes a few seconds, to load the fluids. [h from the flow](convection.md) has each
    correlation and its range.

    Equation:
        h = (h_forced³ + h_free³)^(1/3),  each h = Nu·k/L
        Nu_forced follows Pr and Re = velocity·L/ν
        Nu_free follows Pr and Ra = gβ·|T_surface − T_fluid|·L³/(να)
        L is the diameter, or a plate's size; in free convection from a level plate, a quarter of its side
    Unit: W/(m²·K)
    Source: Çengel and Ghajar, sections 7-2, 7-3, 9-3 and 9-6, and Example 9-2 for level plates, with the
        correlations of the ht package and the fluids of CoolProp.
    Examples:
        A hot-water pipe, 80 mm across and at 70 °C, runs through a room at 20 °C:
        =H_CONVECTION("cylinder", 0.04, 70, 20, "C") -> 5.97
        A steam pipe, 100 mm across and at 110 °C, stands in a wind of 8 m/s at 10 °C:
        =H_CONVECTION("cylinder", 0.05, 110, 10, "C", "air", 8) -> 35.6
    """
    t_fluid = _within_one_phase("T_fluid", t_fluid, unit, fluid)
    t_surface = _within_one_phase("T_surface", t_surface, unit, fluid)
    try:
        return mean_h(surface, size, t_surface, t_fluid, fluid, velocity)
    except OutOfRange as fault:
        raise Refusal(str(fault)) from None
    except ImportError as missing:
        raise Refusal(
            f"H_CONVECTION needs the Python package CoolProp: install it. ({missing})", NA
        ) from None


@cell_function(_CATEGORY)
def h_radiation(
    emissivity: Annotated[Pure, Number("Emissivity of the surface, from 0 to 1.", 0, 1)],
    t_surface: _SurfaceTemperature,
    t_surroundings: Annotated[_InScale, Number("Temperature of the walls, sky or flames that it faces.")],
    unit: _Unit,
) -> Any:
    """The h that stands for radiation between a grey surface and large surroundings.

    Where the surroundings are at the fluid's temperature, add it to `H_CONVECTION`. It holds at this
    T_surface alone. In the `SIMULATE_…` functions, give either this or an emissivity, and never both.

    Equation:
        h = εσ(T² + T_s²)(T + T_s), with the surface's T and the surroundings' T_s in K,
        so that h(T − T_s) = εσ(T⁴ − T_s⁴)
    Unit: W/(m²·K)
    Source: Çengel and Ghajar, the radiation in Example 9-1, divided by the difference in temperature.
    Examples:
        A painted pipe at 70 °C, with an emissivity of 0.9, faces the walls of a room at 20 °C:
        =H_RADIATION(0.9, 70, 20, "C") -> 6.614
    """
    T, T_s = _kelvins(t_surface, unit), _kelvins(t_surroundings, unit)
    for name, given, kelvins in (("T_surface", t_surface, T), ("T_surroundings", t_surroundings, T_s)):
        require(kelvins >= -_ROUNDING, f"{name} is {{given}}, which is under absolute zero.", given=given)
    return emissivity * STEFAN_BOLTZMANN * (T * T + T_s * T_s) * abs(T + T_s)

"""Lumped bodies."""

import math
from typing import Annotated, Any

import numpy as np

from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import require
from xlheat._functions.glossary import (
    Convection,
    Density,
    FluidTemperature,
    InitialTemperature,
    Metres,
    SpecificHeat,
    TargetTemperature,
    Time,
    WattsPerMetreKelvin,
    positive,
)
from xlheat._functions.rules import require_reached, target_decay
from xlheat._physics.analytic import lumped
from xlheat._physics.arithmetic import ON_THE_LIMIT, ratio, temperature
from xlheat._physics.elementwise import Values, where

__all__ = ["lumped_tau", "lumped_temp", "lumped_time"]

_CATEGORY = "Lumped bodies"
_Length = Annotated[Metres, positive("Volume over surface area, above 0.")]
_CheckingConductivity = Annotated[
    WattsPerMetreKelvin,
    positive("Thermal conductivity of the solid. If it is given, h·Lc/k over 0.1 is refused."),
]


def _require_lumped(h: Values, lc: Values, k: Values) -> None:
    if k is not None:
        bi = ratio([h, lc], [k])
        require(
            bi <= lumped.HIGHEST_BIOT * ON_THE_LIMIT,
            "The Biot number h·Lc/k is {bi} (h is {h}, Lc is {lc}, k is {k}), but a lumped body needs"
            " {most} or less. Use the function for its shape, such as WALL_TEMP or SPHERE_TIME.",
            bi=bi,
            h=h,
            lc=lc,
            k=k,
            most=lumped.HIGHEST_BIOT,
        )


@cell_function(_CATEGORY)
def lumped_temp(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    rho: Density,
    cp: SpecificHeat,
    lc: _Length,
    k: _CheckingConductivity = None,
) -> Any:
    """Temperature of a lumped body: one that is small or conductive enough to be all at one temperature.

    It holds for h·Lc/k up to 0.1: give `k` to have that checked.

    Equation:
        T = T_fluid + (T_initial − T_fluid) exp(−t/τ),  τ = ρc·Lc/h
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-1, equation 4-4; PyChemEngg, LumpedSystem.
    Examples:
        An aluminium bar, 100 mm across and 500 mm long, leaves an oven at 350 °C. After half an hour in air
        at 30 °C it is at:
        =LUMPED_TEMP(1800, 350, 30, 80, 2700, 900, 1/44, 240) -> 53.59
    """
    _require_lumped(h, lc, k)
    decay = lumped.decay_after(time, h, rho, cp, lc)
    return temperature(np.exp(-decay), t_initial, t_fluid, -np.expm1(-decay))


@cell_function(_CATEGORY)
def lumped_time(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    rho: Density,
    cp: SpecificHeat,
    lc: _Length,
    k: _CheckingConductivity = None,
) -> Any:
    """Time for a lumped body to reach T_target.

    It holds for h·Lc/k up to 0.1: give `k` to have that checked.

    Equation:
        t = τ ln((T_initial − T_fluid)/(T_target − T_fluid)),  τ = ρc·Lc/h
    Unit: s
    Source: Çengel and Ghajar, section 4-1, equation 4-4; PyChemEngg, LumpedSystem.
    Examples:
        An aluminium bar, 100 mm across and 500 mm long, takes about 32 minutes to cool from 350 °C to 50 °C
        in air at 30 °C:
        =LUMPED_TIME(50, 350, 30, 80, 2700, 900, 1/44, 240) -> 1914
    """
    _require_lumped(h, lc, k)
    target = target_decay(t_target, t_initial, t_fluid)
    require_reached(target, t_target, h, h == math.inf)
    return where(h < math.inf, lumped.time_to_decay(target, h, rho, cp, lc), 0.0)


@cell_function(_CATEGORY)
def lumped_tau(h: Convection, rho: Density, cp: SpecificHeat, lc: _Length) -> Any:
    """Time constant of a lumped body: the time in which it goes 63% of the way.

    Equation:
        τ = ρc·Lc/h
    Unit: s
    Source: Çengel and Ghajar, section 4-1, where it is 1/b.
    Examples:
        An aluminium bar, 100 mm across and 500 mm long, has a volume of 1/44 m³ for each m² of its surface.
        In moving air:
        =LUMPED_TAU(80, 2700, 900, 1/44) -> 690.3
    """
    require(h > 0, "h is 0, but must be above 0: an insulated body has no finite time constant.")
    return lumped.time_to_decay(1.0, h, rho, cp, lc)

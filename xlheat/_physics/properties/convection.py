"""The mean h of a surface in a fluid, by ht's correlations, and by hand where it has none. T is in K."""

import math
from enum import Enum
from typing import NamedTuple

from xlheat._physics.properties.fluids import WATER, Fluid, properties

_GRAVITY = 9.80665
_DENSEST_WATER = 277.13  # K
_TURBULENT_PLATE = 5e5  # Re
_HIGHEST_MACH = 0.5
# Free convection may be outside its range if it is under this fraction of h³, since it adds only 3.5% to h.
_NEGLIGIBLE = 0.1


class Surface(Enum):
    CYLINDER = "cylinder"
    SPHERE = "sphere"
    VERTICAL_PLATE = "vertical plate"
    TOP = "top"
    BOTTOM = "bottom"


class OutOfRange(ValueError):
    """No correlation holds. The message says why."""


class _Estimate(NamedTuple):
    h: float
    fault: str  # why it doesn't hold, or empty


def mean_h(surface: Surface, size: float, T_s: float, T_inf: float, fluid: Fluid, velocity: float) -> float:
    """`size` is a radius or a plate's side. h³ = h_forced³ + h_free³."""
    L = 2 * size if surface in (Surface.CYLINDER, Surface.SPHERE) else size
    forced = _forced(surface, L, T_s, T_inf, fluid, velocity) if velocity else _Estimate(0.0, "")
    if forced.fault:
        raise OutOfRange(forced.fault)
    free = _free(surface, L, T_s, T_inf, fluid)
    cubed = forced.h**3 + free.h**3
    if free.fault and free.h**3 >= _NEGLIGIBLE * cubed:
        raise OutOfRange(free.fault)
    return math.cbrt(cubed)


def _outside(number: str, value: float, low: float, high: float, correlation: str) -> str:
    if low <= value <= high:
        return ""
    limits = f"from {low:g} to {high:g}" if low else f"up to {high:g}"
    return f"The {number} is {value:.3g}, but {correlation} holds {limits}."


def _free(surface: Surface, L: float, T_s: float, T_inf: float, fluid: Fluid) -> _Estimate:
    import ht

    if surface in (Surface.TOP, Surface.BOTTOM):
        L /= 4  # a square's area over its perimeter
    film = properties(fluid, (T_s + T_inf) / 2)
    lift, fault = film.beta * (T_s - T_inf), ""  # βΔT: above 0 where the fluid at the surface rises
    if fluid is WATER and min(T_s, T_inf) < _DENSEST_WATER < max(T_s, T_inf):
        lift, fault = _lift_across_the_densest(lift, T_s, T_inf)
    Gr = _GRAVITY * abs(lift) * L**3 * (film.rho / film.mu) ** 2

    if surface is Surface.CYLINDER:
        Nu = ht.Nu_horizontal_cylinder_Churchill_Chu(film.Pr, Gr)
        # With no difference no heat flows, and the limit of h serves to end a table.
        limits = (1e-5 if T_s != T_inf else 0, 1e12, "Churchill and Chu's correlation for a cylinder")
    elif surface is Surface.SPHERE:
        Nu = ht.Nu_sphere_Churchill(film.Pr, Gr)
        limits = (0, 1e13, "Churchill's correlation for a sphere")
    elif surface is Surface.VERTICAL_PLATE:
        Nu = ht.Nu_vertical_plate_Churchill(film.Pr, Gr)
        limits = (0, math.inf, "Churchill and Chu's correlation for a plate")
    else:
        leaves = (lift > 0) == (surface is Surface.TOP)  # or else the plate traps it
        Nu = ht.Nu_horizontal_plate_McAdams(film.Pr, Gr, buoyancy=leaves)
        name = "McAdams's correlation for this side of a plate"
        limits = (1e4, 1e11, name) if leaves else (1e5, 1e10, name)
    return _Estimate(Nu * film.k / L, fault or _outside("Rayleigh number", Gr * film.Pr, *limits))


def _lift_across_the_densest(lift: float, T_s: float, T_inf: float) -> tuple[float, str]:
    """β changes sign within the boundary layer, so β at the film temperature can be 0 while water flows."""
    place = (_DENSEST_WATER - T_inf) / (T_s - T_inf)  # from 0 far away to 1 at the surface
    sinking = 1 - properties(WATER, _DENSEST_WATER).rho / properties(WATER, T_inf).rho
    # ρ is a parabola about its peak, so from 0.5 on all the layer is heavier than the water far away.
    if place >= 0.5:
        return min(lift, sinking), ""
    fault = (
        "Water is densest at 4 °C, so between these temperatures part of it rises along the surface while"
        " part of it sinks, and no correlation for free convection holds."
    )
    return max(lift, -sinking), fault if place > 0.2 else ""


def _forced(surface: Surface, L: float, T_s: float, T_inf: float, fluid: Fluid, velocity: float) -> _Estimate:
    import ht

    far = properties(fluid, T_inf)
    if fault := _outside("Mach number", velocity / far.speed_of_sound, 0, _HIGHEST_MACH, "each correlation"):
        return _Estimate(math.nan, fault)
    at = far if surface is Surface.SPHERE else properties(fluid, (T_s + T_inf) / 2)
    Re, Pr = velocity * L * at.rho / at.mu, at.Pr

    if surface is Surface.CYLINDER:
        Nu = ht.Nu_cylinder_Churchill_Bernstein(Re, Pr)
        fault = _outside("Reynolds number", Re, 0.2 / Pr, 1e7, "Churchill and Bernstein's correlation")
    elif surface is Surface.SPHERE:
        mu_ratio = far.mu / properties(fluid, T_s).mu
        Nu = 2 + (0.4 * Re**0.5 + 0.06 * Re ** (2 / 3)) * Pr**0.4 * mu_ratio**0.25
        name = "Whitaker's correlation"
        # Whitaker's ratios start at 1. Textbooks go below it, as every hot sphere in a gas must.
        fault = _outside("Reynolds number", Re, 3.5, 8e4, name) or _outside(
            "viscosity of the fluid over that at the surface", mu_ratio, 1 / 3.2, 3.2, name
        )
    else:
        if Re < _TURBULENT_PLATE:
            Nu = ht.Nu_horizontal_plate_laminar_Baehr(Re, Pr)
        else:  # laminar, then turbulent. ht's forms are turbulent from the leading edge.
            Nu = (0.037 * Re**0.8 - 871) * Pr ** (1 / 3)
        fault = _outside("Reynolds number", Re, 0, 1e7, "the correlation for flow along a plate")
    return _Estimate(Nu * at.k / L, fault)

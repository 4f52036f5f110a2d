"""Semi-infinite solids."""

import math
from typing import Annotated, Any

import numpy as np

from xlheat._catalog.arguments import SMALLEST, Number
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import require
from xlheat._functions.glossary import (
    Conductivity,
    Convection,
    Degrees,
    Diffusivity,
    EffusivityUnits,
    FluidTemperature,
    InitialTemperature,
    JoulesPerSquareMetre,
    Kelvins,
    Metres,
    Pure,
    Seconds,
    TargetTemperature,
    Time,
    WattsPerSquareMetre,
    positive,
    up_to_infinity,
)
from xlheat._functions.rules import biot_number_of, target_decay, time_to_target
from xlheat._physics.analytic import products, semi_infinite
from xlheat._physics.analytic.products import Factor
from xlheat._physics.arithmetic import decay, diffusion_length, temperature
from xlheat._physics.elementwise import Values, either, filled, maximum

__all__ = [
    "contact_flux",
    "contact_temp",
    "erfc_conv",
    "penetration_depth",
    "semi_depth",
    "semi_flux",
    "semi_heat",
    "semi_temp",
    "semi_temp_after_pulse",
    "semi_temp_periodic",
    "semi_temp_under_flux",
    "semi_time",
]

_CATEGORY = "Semi-infinite solids"
_Depth = Annotated[Metres, Number("Depth under the surface, from 0 up.", 0, words={"surface": 0.0})]
_TemperatureOfA = Annotated[Degrees, Number("Temperature of solid a before they touch.")]
_TemperatureOfB = Annotated[Degrees, Number("Temperature of solid b before they touch.")]
_Effusivity = Annotated[EffusivityUnits, positive("Effusivity √(kρc) of that solid, above 0.")]


def _factor(h: Values, k: Values, depth: Values) -> Factor:
    return Factor(None, biot_number_of(h, 1.0, k), depth)


@cell_function(_CATEGORY)
def erfc_conv(
    xi: Annotated[Pure, Number("ξ = depth/(2√(αt)), from 0 up.", 0, math.inf)],
    beta: Annotated[Pure, up_to_infinity('β = h√(αt)/k, from 0 up. "inf" is a surface held at T_fluid.')],
) -> Any:
    """(T − T_initial)/(T_fluid − T_initial) in a semi-infinite solid under convection. This is 1 − θ.

    It is worked out in a form that keeps its digits at any β, where the formula as printed overflows.

    Equation:
        1 − θ = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
    Unit: none
    Source: Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
    Examples:
        A thick concrete wall has been in a hot gas until β is 1. At the depth where ξ is 0.5, it has come 23%
        of the way:
        =ERFC_CONV(0.5, 1) -> 0.2290
    """
    return semi_infinite.change(xi, beta)


@cell_function(_CATEGORY)
def semi_temp(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    depth: _Depth = 0.0,
) -> Any:
    """Temperature in a semi-infinite solid under convection, or with its surface held (h = "inf").

    With a held surface any positive k serves. It can't be chained for heating and then cooling, because the
    solid must start at one temperature throughout. For that, use `SIMULATE_TEMP` with a thick wall.

    Equation:
        (T − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
    Examples:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After 60 days, a pipe 1 m down is at:
        =SEMI_TEMP(60*86400, 20, -15, "inf", 0.52, 1.4E-7, 1) -> 5.772
    """
    factor, sqrt_at = _factor(h, k, depth), diffusion_length(alpha, time)
    return temperature(factor.theta(sqrt_at), t_initial, t_fluid, factor.change(sqrt_at))


@cell_function(_CATEGORY)
def semi_time(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    depth: _Depth = 0.0,
) -> Any:
    """Time for a semi-infinite solid to reach T_target at a depth.

    Equation:
        t solves (T_target − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k
    Unit: s
    Source: Çengel and Ghajar, section 4-3, cases 1 and 3; PyChemEngg, SemiInfinite.
    Examples:
        Soil is at 20 °C when a frost brings its surface to −15 °C. A pipe 0.5 m down reaches 0 °C after this
        many days:
        =SEMI_TIME(0, 20, -15, "inf", 0.52, 1.4E-7, 0.5)/86400 -> 32.26
    """
    return time_to_target([_factor(h, k, depth)], t_target, t_initial, t_fluid, h, alpha)


@cell_function(_CATEGORY)
def semi_depth(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    time: Time,
) -> Any:
    """Depth at which T_target stands in a semi-infinite solid: how deep the frost goes.

    Equation:
        depth solves (T_target − T_initial)/(T_fluid − T_initial) = erfc ξ − exp(2ξβ + β²) erfc(ξ + β)
        ξ = depth/(2√(αt)),  β = h√(αt)/k
    Unit: m
    Source: Çengel and Ghajar, section 4-3, cases 1 and 3, and Example 4-6.
    Examples:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After 60 days it is under 0 °C down to:
        =SEMI_DEPTH(0, 20, -15, "inf", 0.52, 1.4E-7, 60*86400) -> 0.6818
    """
    target = target_decay(t_target, t_initial, t_fluid)
    factor, sqrt_at = _factor(h, k, filled(h, 0)), diffusion_length(alpha, time)
    theta, change = factor.theta(sqrt_at), factor.change(sqrt_at)
    at_surface, t_surface = decay(theta, change), temperature(theta, t_initial, t_fluid, change)
    # The surface's own temperature, as SEMI_TEMP rounds it, must count as reached.
    rounding = 4 * np.spacing(maximum(abs(t_surface), abs(t_surface - t_fluid) * (theta < 0.5)))
    require(
        (target <= at_surface * (1 + 1e-12))
        | ((abs(t_target - t_surface) <= rounding) & (target < math.inf)),
        "T_target {target} is never reached by time {time}: even the surface has only come to {surface}.",
        target=t_target,
        time=time,
        surface=t_surface,
    )
    require(
        (target > 0) | (time == 0) | (h == 0) | (t_initial == t_fluid),
        "T_target {target} is T_initial, which stands only at infinite depth. See PENETRATION_DEPTH.",
        target=t_target,
    )
    is_inside = (target > 0) & (target < at_surface)
    return either(is_inside, products.depth_for, 0.0, None, factor.bi, sqrt_at, target)


@cell_function(_CATEGORY)
def semi_flux(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    depth: _Depth = 0.0,
) -> Any:
    """Heat flux inwards at a depth in a semi-infinite solid.

    Equation:
        q = −k ∂T/∂x = h(T_fluid − T_initial) exp(2ξβ + β²) erfc(ξ + β)
        q = k(T_fluid − T_initial) exp(−ξ²)/√(παt), where the surface is held
        ξ = depth/(2√(αt)),  β = h√(αt)/k
    Unit: W/m²
    Source: Çengel and Ghajar, section 4-3, equation 4-44, and the slope of case 3.
    Examples:
        Soil is at 20 °C when a frost brings its surface to −15 °C. After a day, it is losing heat at:
        =SEMI_FLUX(86400, 20, -15, "inf", 0.52, 1.4E-7) -> -93.36
    """
    require(
        (time > 0) | (h < math.inf) | (depth > 0) | (t_fluid == t_initial),
        "time is 0, but must be above 0: into a held surface the first flux is infinite.",
    )
    return semi_infinite.flux(t_fluid - t_initial, h, k, diffusion_length(alpha, time), depth)


@cell_function(_CATEGORY)
def semi_heat(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
) -> Any:
    """Heat that a semi-infinite solid has taken in so far, per unit area.

    Equation:
        Q = (T_fluid − T_initial)(k/α)√(αt) (2/√π − (1 − exp(β²) erfc β)/β),  β = h√(αt)/k
    Unit: J/m²
    Source: Çengel and Ghajar, section 4-3, the flux at the surface in cases 1 and 3, integrated over time.
    Examples:
        Soil is at 20 °C when a frost brings its surface to −15 °C. In the first day, each m² gives off about
        16 MJ:
        =SEMI_HEAT(86400, 20, -15, "inf", 0.52, 1.4E-7) -> -1.613E+07
    """
    return semi_infinite.heat(t_fluid - t_initial, h, k, alpha, time, diffusion_length(alpha, time))


@cell_function(_CATEGORY)
def semi_temp_under_flux(
    time: Time,
    t_initial: InitialTemperature,
    flux: Annotated[WattsPerSquareMetre, Number("Constant heat flux into the surface.")],
    k: Conductivity,
    alpha: Diffusivity,
    depth: _Depth = 0.0,
) -> Any:
    """Temperature in a semi-infinite solid under a constant surface flux.

    Equation:
        T = T_initial + (flux/k)(√(4αt/π) exp(−ξ²) − depth·erfc ξ),  ξ = depth/(2√(αt))
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-3, case 2; PyChemEngg, SemiInfinite.
    Examples:
        A heater puts 2000 W/m² into a thick concrete floor at 20 °C. After 20 minutes its surface is at:
        =SEMI_TEMP_UNDER_FLUX(1200, 20, 2000, 1.65, 7.5E-7) -> 61.03
    """
    return t_initial + semi_infinite.rise_under_flux(flux, k, diffusion_length(alpha, time), depth)


@cell_function(_CATEGORY)
def semi_temp_after_pulse(
    time: Time,
    t_initial: InitialTemperature,
    energy: Annotated[
        JoulesPerSquareMetre, Number("Energy per unit area that the surface takes in at time zero.")
    ],
    k: Conductivity,
    alpha: Diffusivity,
    depth: _Depth = 0.0,
) -> Any:
    """Temperature in a semi-infinite solid after a pulse of energy on its surface.

    At time zero itself the solid is at T_initial.

    Equation:
        T = T_initial + energy·exp(−ξ²)/(k√(πt/α)),  ξ = depth/(2√(αt))
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-3, case 4; PyChemEngg, SemiInfinite.
    Examples:
        A flash puts 100 kJ/m² into a steel block at 20 °C. One second later its surface is at:
        =SEMI_TEMP_AFTER_PULSE(1, 20, 100000, 50, 15E-6) -> 24.37
    """
    return t_initial + semi_infinite.rise_after_pulse(energy, k, alpha, diffusion_length(alpha, time), depth)


@cell_function(_CATEGORY)
def semi_temp_periodic(
    time: Time,
    t_mean: Annotated[Degrees, Number("Mean temperature of the surface.")],
    amplitude: Annotated[Kelvins, Number("How far the surface swings each way from T_mean.")],
    period: Annotated[Seconds, positive("Time of one full swing, above 0.")],
    alpha: Diffusivity,
    depth: _Depth = 0.0,
) -> Any:
    """Settled temperature in a semi-infinite solid whose surface is at T_mean +
    amplitude·sin(2π·time/period).

    Equation:
        T = T_mean + amplitude·exp(−m·depth)·sin(2π·time/period − m·depth),  m = √(π/(α·period))
    Unit: °C or K
    Source: Langtangen and Linge, the problem "Oscillating surface temperature of the earth".
    Examples:
        The ground swings 8 K each way about 10 °C every day. When its surface is warmest, the surface and the
        soil 100 mm down are at:
        =SEMI_TEMP_PERIODIC(21600, 10, 8, 86400, 5E-7, {0, 0.1}) -> {18.00, 12.24}
    """
    return t_mean + amplitude * semi_infinite.periodic_swing(time, period, alpha, depth)


@cell_function(_CATEGORY)
def penetration_depth(
    time: Time,
    alpha: Diffusivity,
    fraction: Annotated[
        Pure, Number("Share of the step that counts as felt: above 0, up to 1.", SMALLEST, 1)
    ] = 0.01,
) -> Any:
    """Depth that has seen a fraction (1%) of a step in surface temperature. A thicker body is semi-infinite.

    Equation:
        depth solves erfc(depth/(2√(αt))) = fraction, which for 1% gives 3.643√(αt)
    Unit: m
    Source: Çengel and Ghajar, section 4-3, case 1, equation 4-45.
    Examples:
        An hour after its surface is heated, a concrete wall has felt it to a depth of about 190 mm:
        =PENETRATION_DEPTH(3600, 7.5E-7) -> 0.1893
    """
    return semi_infinite.penetration_depth(diffusion_length(alpha, time), fraction)


@cell_function(_CATEGORY)
def contact_temp(
    t_a: _TemperatureOfA, effusivity_a: _Effusivity, t_b: _TemperatureOfB, effusivity_b: _Effusivity
) -> Any:
    """Temperature where two semi-infinite solids touch: the mean of theirs, weighted by effusivity.

    The contact is taken to be perfect.

    Equation:
        T = (e_a·T_a + e_b·T_b)/(e_a + e_b), where e = √(kρc) is the effusivity
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-3, equation 4-49.
    Examples:
        A hand at 35 °C touches aluminium at 15 °C. Its skin is at once at:
        =CONTACT_TEMP(35, 1100, 15, 24000) -> 15.88
    """
    weight_a, weight_b = semi_infinite.contact_weights(effusivity_a, effusivity_b)
    return temperature(weight_a, t_a, t_b, weight_b)


@cell_function(_CATEGORY)
def contact_flux(
    time: Time,
    t_a: _TemperatureOfA,
    effusivity_a: _Effusivity,
    t_b: _TemperatureOfB,
    effusivity_b: _Effusivity,
) -> Any:
    """Heat flux from solid a into solid b, where two semi-infinite solids touch.

    Equation:
        q = (T_a − T_b) / ((1/e_a + 1/e_b)√(πt)), where e = √(kρc) is the effusivity
    Unit: W/m²
    Source: Çengel and Ghajar, section 4-3, equations 4-44 and 4-49.
    Examples:
        A hand at 35 °C touches aluminium at 15 °C. One second later it is losing heat at:
        =CONTACT_FLUX(1, 35, 1100, 15, 24000) -> 11868
    """
    require((time > 0) | (t_a == t_b), "time is 0, but must be above 0: the first flux is infinite.")
    return semi_infinite.contact_flux(t_a - t_b, effusivity_a, effusivity_b, time)

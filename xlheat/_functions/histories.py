"""A can or a box in a fluid whose temperature changes."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.declare import cell_function
from xlheat._catalog.evaluate import require_room
from xlheat._functions.bodies import (
    Coordinate,
    Direction,
    HalfHeight,
    HalfLength,
    HalfSide,
    Radial,
    Radius,
    box_directions,
    short_cylinder_directions,
)
from xlheat._functions.glossary import Conductivity, Convection, Diffusivity, InitialTemperature
from xlheat._functions.table_arguments import Fluid, Times
from xlheat._physics.analytic import duhamel, products
from xlheat._physics.arithmetic import Floats, diffusion_length
from xlheat._tables.checks.asked_times import solvable_times
from xlheat._tables.pipeline import state_fluid

__all__ = ["box_temp_history", "short_cylinder_temp_history"]

_CATEGORY = "A can or a box in a changing fluid"


@cell_function(_CATEGORY, table=True)
def short_cylinder_temp_history(
    times: Times,
    t_initial: InitialTemperature,
    fluid: Fluid,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    half_height: HalfHeight,
    r: Radial = 0.0,
    z: Coordinate = 0.0,
) -> Any:
    """Temperatures in a short cylinder, such as a can, in a fluid whose temperature changes: a column with
    one for each time.

    h is constant, and the units are SI. T_initial is on the scale of the fluid's table, and the result is
    within 1e-8 of the span of the temperatures. A time given twice in the table is a jump.

    Equation:
        T(t) = T_fluid(t) − (T_fluid(0) − T_initial)·θ(t) − ∫₀ᵗ θ(t − τ) dT_fluid(τ)
        θ = θ_cylinder·θ_wall, as in SHORT_CYLINDER_TEMP
    Unit: °C or K
    Source: Watts, section 8.3, equation 8.7 (Duhamel's theorem); Çengel and Ghajar, summary of chapter 4.
    Examples:
        A can 60 mm wide and 80 mm high, at 30 °C, spends 50 minutes in steam at 120 °C and then goes into
        water at 15 °C. Five minutes later its centre is hotter still:
        =SHORT_CYLINDER_TEMP_HISTORY({3000; 3300}, 30, {"time","T_fluid"; 3000,120; 3000,15}, "inf", 0.55,
            1.4E-7, 0.03, 0.04) -> {113.549; 114.427}
    """
    return _history(
        times, t_initial, fluid, alpha, short_cylinder_directions, h, k, radius, half_height, r, z
    )


@cell_function(_CATEGORY, table=True)
def box_temp_history(
    times: Times,
    t_initial: InitialTemperature,
    fluid: Fluid,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    half_x: HalfSide,
    half_y: HalfSide,
    half_z: HalfLength,
    x: Coordinate = 0.0,
    y: Coordinate = 0.0,
    z: Coordinate = 0.0,
) -> Any:
    """Temperatures in a box or a long bar, in a fluid whose temperature changes: a column with one for each
    time.

    As `SHORT_CYLINDER_TEMP_HISTORY`.

    Equation:
        T(t) = T_fluid(t) − (T_fluid(0) − T_initial)·θ(t) − ∫₀ᵗ θ(t − τ) dT_fluid(τ)
        θ = θ_wall(x)·θ_wall(y)·θ_wall(z), as in BOX_TEMP
    Unit: °C or K
    Source: Watts, section 8.3, equation 8.7 (Duhamel's theorem); Çengel and Ghajar, summary of chapter 4.
    Examples:
        A steel block of 100 by 100 by 200 mm, at 20 °C, lies in a furnace that is brought to 800 °C in an
        hour. This is its centre after one hour and after two:
        =BOX_TEMP_HISTORY({3600; 7200}, 20, {"time","T_fluid"; 0,20; 3600,800}, 100, 40, 1E-5, 0.05, 0.05,
            0.1) -> {607.2; 797.3}
    """
    return _history(times, t_initial, fluid, alpha, box_directions, h, k, half_x, half_y, half_z, x, y, z)


def _history(
    times: Column,
    t_initial: float,
    fluid: Any,
    alpha: float,
    body: Callable[..., list[Direction]],
    *numbers: float,
) -> list[list[Any]]:
    """`numbers` are h, k and the arguments of `body`."""

    def factors(count: int) -> list[products.Factor]:
        h, k, *geometry = (np.full(count, number) for number in numbers)
        return [direction.factor(h, k) for direction in body(*geometry)]

    def theta(times: Floats) -> Floats:
        return products.theta(factors(times.size), diffusion_length(alpha, times))

    require_room(times.values.size)
    shortest = min(float(factor.length[0]) for factor in factors(1))
    face, clock = state_fluid(fluid, shortest * shortest / alpha)
    times = solvable_times(clock, times)
    seconds = times.values.copy()
    seconds[list(times.errors)] = 0
    results = (duhamel.temperatures(theta, t_initial, face, seconds) + 0.0).tolist()
    return [[times.errors.get(index, result)] for index, result in enumerate(results)]

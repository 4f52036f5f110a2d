"""Bodies with dimensions: each is a product of walls and a cylinder, or a sphere."""

import math
from typing import Annotated, Any, NamedTuple

from xlheat._catalog.arguments import SMALLEST
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import require
from xlheat._functions.glossary import (
    Conductivity,
    Convection,
    Diffusivity,
    FluidTemperature,
    InitialTemperature,
    Metres,
    TargetTemperature,
    Time,
    place,
    positive,
    up_to_infinity,
)
from xlheat._functions.rules import biot_number_of, position_in, time_to_target
from xlheat._physics.analytic import products
from xlheat._physics.analytic.products import Factor
from xlheat._physics.arithmetic import diffusion_length, ratio, temperature
from xlheat._physics.elementwise import Values, everywhere, filled, where
from xlheat._physics.shapes import CYLINDER, MEAN, SPHERE, WALL, Shape

__all__ = [
    "box_heat",
    "box_temp",
    "box_time",
    "cylinder_heat",
    "cylinder_temp",
    "cylinder_time",
    "short_cylinder_heat",
    "short_cylinder_temp",
    "short_cylinder_time",
    "sphere_heat",
    "sphere_temp",
    "sphere_time",
    "wall_heat",
    "wall_temp",
    "wall_time",
]

_CATEGORY = "Bodies, with dimensions"
HalfThickness = Annotated[
    Metres,
    positive("Half the thickness; or all of it, if one face is insulated, and that face is then the centre."),
]
Radius = Annotated[Metres, positive("Radius, which is half the diameter. Above 0.")]
HalfHeight = Annotated[Metres, positive("Half the height. Above 0.")]
HalfSide = Annotated[Metres, positive("Half the side in this direction. Above 0.")]
HalfLength = Annotated[
    Metres, up_to_infinity('Half the side along z, above 0. "inf" makes a long bar.', SMALLEST)
]
Coordinate = Annotated[Metres, place('Distance from the mid-plane, or "centre", "surface" or "mean".')]
Radial = Annotated[Metres, place('Distance from the axis or the centre, or "centre", "surface" or "mean".')]


class Direction(NamedTuple):
    """One factor of a body's product solution, with the arguments' names for the error messages."""

    shape: Shape
    size_name: str
    size: Values
    coordinate_name: str = ""
    coordinate: Values = None  # None is the mean

    def factor(self, h: Values, k: Values) -> Factor:
        if self.coordinate is None:
            position = filled(h, MEAN)
        else:
            position = position_in(
                self.shape, self.coordinate, self.coordinate_name, self.size, self.size_name
            )
        has_end = self.size < math.inf
        if everywhere(has_end):
            return Factor(self.shape, biot_number_of(h, self.size, k), position, self.size)
        require(has_end | (position != 1), f'{self.coordinate_name} is "surface", but a long bar has no end.')
        # Along an endless bar θ is 1, as it is in an insulated wall of any thickness.
        length = where(has_end, self.size, 1.0)
        return Factor(self.shape, biot_number_of(where(has_end, h, 0.0), length, k), position, length)


def short_cylinder_directions(
    radius: Values, half_height: Values, r: Values = None, z: Values = None
) -> list[Direction]:
    return [
        Direction(CYLINDER, "radius", radius, "r", r),
        Direction(WALL, "half_height", half_height, "z", z),
    ]


def box_directions(
    half_x: Values,
    half_y: Values,
    half_z: Values,
    x: Values = None,
    y: Values = None,
    z: Values = None,
) -> list[Direction]:
    return [
        Direction(WALL, "half_x", half_x, "x", x),
        Direction(WALL, "half_y", half_y, "y", y),
        Direction(WALL, "half_z", half_z, "z", z),
    ]


def _temperature(
    time: Values, t_initial: Values, t_fluid: Values, h: Values, k: Values, alpha: Values, *body: Direction
) -> Values:
    factors = [direction.factor(h, k) for direction in body]
    return temperature(products.theta(factors, diffusion_length(alpha, time)), t_initial, t_fluid)


def _time(
    t_target: Values,
    t_initial: Values,
    t_fluid: Values,
    h: Values,
    k: Values,
    alpha: Values,
    *body: Direction,
) -> Values:
    return time_to_target(
        [direction.factor(h, k) for direction in body], t_target, t_initial, t_fluid, h, alpha
    )


def _heat(
    time: Values, t_initial: Values, t_fluid: Values, h: Values, k: Values, alpha: Values, *body: Direction
) -> Values:
    share = products.change([direction.factor(h, k) for direction in body], diffusion_length(alpha, time))
    # A wall alone counts one face. As a side of a closed body it has both halves.
    volume: list[Any] = [2.0 if len(body) > 1 and shape is WALL else shape.volume for shape, *_ in body]
    volume += [direction.size for direction in body for _ in range(direction.shape.dimension)]
    q_max = [k, t_fluid - t_initial, *volume]
    # An underflow of Q/Qmax matters only if Qmax is large enough to bring Q back into range.
    require(
        (share > 1e-307) | (time == 0) | (h == 0) | (abs(ratio(q_max, [alpha])) < 1e7),
        "time is {time} and h is {h}, which puts Q/Qmax below the range of numbers, 1e-307.",
        time=time,
        h=h,
    )
    return ratio([share, *q_max], [alpha])


@cell_function(_CATEGORY)
def wall_temp(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    half_thickness: HalfThickness,
    x: Coordinate = 0.0,
) -> Any:
    """Temperature in a plane wall, at the centre unless you say where. It can't be chained for heating and
    then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) cos(λₙx/L)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
    Examples:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. After an hour its
        surface is at:
        =WALL_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.15, "surface") -> 226.1
    """
    return _temperature(
        time, t_initial, t_fluid, h, k, alpha, Direction(WALL, "half_thickness", half_thickness, "x", x)
    )


@cell_function(_CATEGORY)
def wall_time(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    half_thickness: HalfThickness,
    x: Coordinate = 0.0,
) -> Any:
    """Time for a plane wall to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) cos(λₙx/L)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness
    Unit: s
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
    Examples:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. Its centre takes
        nearly five hours to reach 50 °C:
        =WALL_TIME(50, 400, 20, 80, 50, 15E-6, 0.15) -> 17401
    """
    return _time(
        t_target, t_initial, t_fluid, h, k, alpha, Direction(WALL, "half_thickness", half_thickness, "x", x)
    )


@cell_function(_CATEGORY)
def wall_heat(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    half_thickness: HalfThickness,
) -> Any:
    """Heat that a plane wall has taken in so far, through one face, per unit area. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·L·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·(sin λₙ)/λₙ)
        λₙ is the n-th root of λ tan λ = Bi,  Aₙ = 4 sin λₙ / (2λₙ + sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = half_thickness
    Unit: J/m²
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSlab.
    Examples:
        A steel plate, 300 mm thick and at 400 °C, cools from both faces in air at 20 °C. In the first hour,
        each m² of each face gives off about 79 MJ:
        =WALL_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.15) -> -7.860E+07
    """
    return _heat(time, t_initial, t_fluid, h, k, alpha, Direction(WALL, "half_thickness", half_thickness))


@cell_function(_CATEGORY)
def cylinder_temp(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    r: Radial = 0.0,
) -> Any:
    """Temperature in a long cylinder, at the centre unless you say where. It can't be chained for heating and
    then cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) J₀(λₙr/L)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
    Examples:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. After an hour its axis is at:
        =CYLINDER_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.1) -> 95.01
    """
    return _temperature(time, t_initial, t_fluid, h, k, alpha, Direction(CYLINDER, "radius", radius, "r", r))


@cell_function(_CATEGORY)
def cylinder_time(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    r: Radial = 0.0,
) -> Any:
    """Time for a long cylinder to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) J₀(λₙr/L)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius
    Unit: s
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
    Examples:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. Its axis takes about an hour
        and a half to reach 50 °C:
        =CYLINDER_TIME(50, 400, 20, 80, 50, 15E-6, 0.1) -> 5587
    """
    return _time(t_target, t_initial, t_fluid, h, k, alpha, Direction(CYLINDER, "radius", radius, "r", r))


@cell_function(_CATEGORY)
def cylinder_heat(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
) -> Any:
    """Heat that a long cylinder has taken in so far, per unit length. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·πL²·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·2J₁(λₙ)/λₙ)
        λₙ is the n-th root of λJ₁(λ)/J₀(λ) = Bi,  Aₙ = 2J₁(λₙ) / (λₙ(J₀(λₙ)² + J₁(λₙ)²))
        Bi = hL/k,  Fo = αt/L²,  L = radius
    Unit: J/m
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedCylinder.
    Examples:
        A long steel shaft, 200 mm across and at 400 °C, cools in air at 20 °C. In the first hour, each metre
        gives off about 32 MJ:
        =CYLINDER_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.1) -> -3.224E+07
    """
    return _heat(time, t_initial, t_fluid, h, k, alpha, Direction(CYLINDER, "radius", radius))


@cell_function(_CATEGORY)
def sphere_temp(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    r: Radial = 0.0,
) -> Any:
    """Temperature in a sphere, at the centre unless you say where. It can't be chained for heating and then
    cooling: use SIMULATE_TEMP.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use `SIMULATE_TEMP`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) sin(λₙr/L)/(λₙr/L)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius
    Unit: °C or K
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
    Examples:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. After ten minutes its centre is at:
        =SPHERE_TEMP(600, 5, 95, 1200, 0.627, 1.51E-7, 0.025) -> 50.17
    """
    return _temperature(time, t_initial, t_fluid, h, k, alpha, Direction(SPHERE, "radius", radius, "r", r))


@cell_function(_CATEGORY)
def sphere_time(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    r: Radial = 0.0,
) -> Any:
    """Time for a sphere to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME`.

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = Σ Aₙ exp(−λₙ²Fo) sin(λₙr/L)/(λₙr/L)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius
    Unit: s
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
    Examples:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. Its centre sets, at 70 °C, after about 14
        minutes:
        =SPHERE_TIME(70, 5, 95, 1200, 0.627, 1.51E-7, 0.025) -> 861.5
    """
    return _time(t_target, t_initial, t_fluid, h, k, alpha, Direction(SPHERE, "radius", radius, "r", r))


@cell_function(_CATEGORY)
def sphere_heat(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
) -> Any:
    """Heat that a sphere has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT`.

    Equation:
        Q = (k/α)·(4πL³/3)·(T_fluid − T_initial)(1 − Σ Aₙ exp(−λₙ²Fo)·3(sin λₙ − λₙ cos λₙ)/λₙ³)
        λₙ is the n-th root of 1 − λ cot λ = Bi,  Aₙ = 4(sin λₙ − λₙ cos λₙ) / (2λₙ − sin 2λₙ)
        Bi = hL/k,  Fo = αt/L²,  L = radius
    Unit: J
    Source: Çengel and Ghajar, section 4-2, Table 4-1; PyChemEngg, NonLumpedSphere.
    Examples:
        An egg, 50 mm across and at 5 °C, goes into water at 95 °C. In ten minutes it takes in about 20 kJ:
        =SPHERE_HEAT(600, 5, 95, 1200, 0.627, 1.51E-7, 0.025) -> 20441
    """
    return _heat(time, t_initial, t_fluid, h, k, alpha, Direction(SPHERE, "radius", radius))


@cell_function(_CATEGORY)
def short_cylinder_temp(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    half_height: HalfHeight,
    r: Radial = 0.0,
    z: Coordinate = 0.0,
) -> Any:
    """Temperature in a short cylinder, at the centre unless you say where. It can't be chained for heating
    and then cooling: use SHORT_CYLINDER_TEMP_HISTORY.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use
    `SHORT_CYLINDER_TEMP_HISTORY`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = θ_cylinder(r)·θ_wall(z)
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height
    Unit: °C or K
    Source: Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
    Examples:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. After 15 minutes
        the middle of its top is at:
        =SHORT_CYLINDER_TEMP(900, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06, "centre", "surface") -> 62.12
    """
    return _temperature(
        time, t_initial, t_fluid, h, k, alpha, *short_cylinder_directions(radius, half_height, r, z)
    )


@cell_function(_CATEGORY)
def short_cylinder_time(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    half_height: HalfHeight,
    r: Radial = 0.0,
    z: Coordinate = 0.0,
) -> Any:
    """Time for a short cylinder to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME` with the shape "short cylinder".

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = θ_cylinder(r)·θ_wall(z)
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height
    Unit: s
    Source: Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
    Examples:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. Its centre takes
        about 22 minutes to reach 50 °C:
        =SHORT_CYLINDER_TIME(50, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06) -> 1296
    """
    return _time(
        t_target, t_initial, t_fluid, h, k, alpha, *short_cylinder_directions(radius, half_height, r, z)
    )


@cell_function(_CATEGORY)
def short_cylinder_heat(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    radius: Radius,
    half_height: HalfHeight,
) -> Any:
    """Heat that a short cylinder has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT` with the shape "short cylinder".

    Equation:
        Q = (k/α)·V·(T_fluid − T_initial)(1 − θ_cylinder(mean)·θ_wall(mean))
        θ(mean) is the average over the volume, 1 − HEISLER_Q
        V = 2π·radius²·half_height
        θ_cylinder is the series of CYLINDER_TEMP, and θ_wall that of WALL_TEMP with L = half_height
    Unit: J
    Source: Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
    Examples:
        A brass cylinder, 100 mm across, 120 mm high and at 120 °C, cools in air at 25 °C. In 15 minutes it
        gives off about 177 kJ:
        =SHORT_CYLINDER_HEAT(900, 120, 25, 60, 110, 3.39E-5, 0.05, 0.06) -> -176534
    """
    return _heat(time, t_initial, t_fluid, h, k, alpha, *short_cylinder_directions(radius, half_height))


@cell_function(_CATEGORY)
def box_temp(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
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
    """Temperature in a box or a long bar, at the centre unless you say where. It can't be chained for heating
    and then cooling: use BOX_TEMP_HISTORY.

    The body must start at one temperature throughout. Partly heated, it doesn't, so passing one stage's
    result to the next as T_initial gives a wrong answer. For surroundings that change, use
    `BOX_TEMP_HISTORY`.

    Equation:
        (T − T_fluid)/(T_initial − T_fluid) = θ_wall(x)·θ_wall(y)·θ_wall(z)
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z
    Unit: °C or K
    Source: Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
    Examples:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. After an hour its
        centre is at:
        =BOX_TEMP(3600, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2) -> 94.12
    """
    return _temperature(
        time, t_initial, t_fluid, h, k, alpha, *box_directions(half_x, half_y, half_z, x, y, z)
    )


@cell_function(_CATEGORY)
def box_time(
    t_target: TargetTemperature,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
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
    """Time for a box or a long bar to reach T_target, at the centre unless you say where.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_TIME` with the shape "box".

    Equation:
        t solves (T_target − T_fluid)/(T_initial − T_fluid) = θ_wall(x)·θ_wall(y)·θ_wall(z)
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z
    Unit: s
    Source: Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
    Examples:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. Its centre takes about
        an hour and a half to reach 50 °C:
        =BOX_TIME(50, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2) -> 5469
    """
    return _time(t_target, t_initial, t_fluid, h, k, alpha, *box_directions(half_x, half_y, half_z, x, y, z))


@cell_function(_CATEGORY)
def box_heat(
    time: Time,
    t_initial: InitialTemperature,
    t_fluid: FluidTemperature,
    h: Convection,
    k: Conductivity,
    alpha: Diffusivity,
    half_x: HalfSide,
    half_y: HalfSide,
    half_z: HalfSide,
) -> Any:
    """Heat that a box has taken in so far, in all. It is negative in cooling.

    It can't be chained for heating and then cooling, because the body must start at one temperature
    throughout. For that, use `SIMULATE_HEAT` with the shape "box".

    Equation:
        Q = (k/α)·V·(T_fluid − T_initial)(1 − θ_wall(mean)·θ_wall(mean)·θ_wall(mean))
        θ(mean) is the average over the volume, 1 − HEISLER_Q
        V = 8·half_x·half_y·half_z
        each θ_wall is the series of WALL_TEMP, with L = half_x, half_y or half_z
    Unit: J
    Source: Çengel and Ghajar, the summary of chapter 4, and Table 4-1.
    Examples:
        A steel block, 200 mm by 300 mm by 400 mm and at 400 °C, cools in air at 20 °C. In the first hour it
        gives off about 25 MJ:
        =BOX_HEAT(3600, 400, 20, 80, 50, 15E-6, 0.1, 0.15, 0.2) -> -2.510E+07
    """
    return _heat(time, t_initial, t_fluid, h, k, alpha, *box_directions(half_x, half_y, half_z))

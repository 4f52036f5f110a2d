"""Checks that involve more than one argument, and that several subjects share."""

import math
from typing import Any

from xlheat._catalog.errors import require
from xlheat._physics.analytic import products
from xlheat._physics.analytic.products import Factor
from xlheat._physics.arithmetic import ON_THE_LIMIT, decay, ratio
from xlheat._physics.elementwise import Values, everywhere, maximum, minimum, where
from xlheat._physics.shapes import MEAN, WALL, Shape
from xlheat._tables.places import CENTRE, SURFACE


def position_in(shape: Shape, place: Any, name: str, size: Any = 1.0, size_name: str = "") -> Values:
    """A coordinate or a word as x/L or MEAN. Without a `size` the coordinate is x/L already."""
    distance = abs(place) if shape is WALL else place
    position = distance / size
    if everywhere((distance >= 0) & (position <= 1)):
        return position
    # The words "centre", "surface" and "mean" arrive as −inf, inf and NaN.
    is_word = (abs(place) == math.inf) | (place != place)
    word = where(place == CENTRE, 0.0, where(place == SURFACE, 1.0, MEAN))
    if everywhere(is_word):
        return word
    limit = f"the {size_name}, {{size}}" if size_name else "1 (the surface)"
    require(
        is_word | ((position <= ON_THE_LIMIT) & (distance >= 0)),
        f"{name} is {{place}}, which is outside the {shape.name}: it runs from 0 (the centre) to {limit}.",
        place=place,
        size=size,
    )
    return where(is_word, word, minimum(position, 1))


def biot_number_of(h: Values, length: Any, k: Values) -> Values:
    """hL/k. It must not round to 0 or infinity, which mean an insulated surface or a fixed temperature."""
    bi = ratio([h, length], [k])
    require(
        (h == 0) | (h == math.inf) | ((bi > 1e-307) & (bi < math.inf)),
        "h is {h} and k is {k}, which puts the Biot number outside the range of numbers, 1e-307 to 1e308.",
        h=h,
        k=k,
    )
    return bi


def target_decay(t_target: Values, t_initial: Values, t_fluid: Values) -> Values:
    """−ln θ at a target between the initial temperature and the fluid's."""
    require(
        (minimum(t_initial, t_fluid) <= t_target) & (t_target <= maximum(t_initial, t_fluid)),
        "T_target {target} is never reached: it must lie between T_initial, {initial}, and T_fluid, {fluid}.",
        target=t_target,
        initial=t_initial,
        fluid=t_fluid,
    )
    span = t_initial - t_fluid
    theta, change = (t_target - t_fluid) / span, (t_initial - t_target) / span
    at_an_end = (t_target == t_initial) | (t_target == t_fluid)
    require(
        at_an_end | (minimum(theta, change) > 1e-307),
        "T_target {target} can't be placed: T_initial, {initial}, and T_fluid, {fluid}, are too far apart.",
        target=t_target,
        initial=t_initial,
        fluid=t_fluid,
    )
    return where(t_target == t_initial, 0.0, decay(theta, change))


def require_reached(target: Values, t_target: Values, h: Values, at_once: Any) -> None:
    """Refuse a target that is never reached. `target` is −ln θ, and `at_once` is true where the place is at
    T_fluid from the start."""
    require(
        (target == 0) | (h > 0),
        "T_target {target} is never reached: h is 0, so the body stays at T_initial.",
        target=t_target,
    )
    require(
        (target < math.inf) | at_once,
        "T_target {target} is never reached: it is T_fluid, which the body only approaches.",
        target=t_target,
    )


def time_to_target(
    factors: list[Factor], t_target: Values, t_initial: Values, t_fluid: Values, h: Values, alpha: Values
) -> Values:
    target = target_decay(t_target, t_initial, t_fluid)
    require_reached(target, t_target, h, products.has_fixed_temperature(factors))
    sqrt_at = products.sqrt_at_for(factors, target)
    return ratio([sqrt_at, sqrt_at], [alpha])

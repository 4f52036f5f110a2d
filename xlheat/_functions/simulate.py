"""Temperatures, times, heat and liquid fractions in a body of layers or blocks, and its description."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import NUM, VALUE, CellError
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.evaluate import require_room
from xlheat._functions.glossary import TargetTemperature
from xlheat._functions.phase_limits import phase_change, refuse_phase_change
from xlheat._functions.table_arguments import (
    Inner,
    InnerRadius,
    Layers,
    Outer,
    Position,
    Positions,
    Properties,
    Shape,
    Sources,
    TemperatureUnit,
    TimeLimit,
    Times,
)
from xlheat._physics.problem.answer import Answer, CannotSolve
from xlheat._physics.problem.model import LATEST, Problem
from xlheat._physics.problem.positions import is_difference
from xlheat._tables.checks.asked_times import solvable_time, solvable_times
from xlheat._tables.description import description
from xlheat._tables.pipeline import state
from xlheat._tables.statement import Statement

__all__ = ["simulate_describe", "simulate_heat", "simulate_liquid", "simulate_temp", "simulate_time"]

_CATEGORY = "Layers and blocks"
_Result = TypeVar("_Result")


@cell_function(_CATEGORY, table=True)
def simulate_temp(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    times: Times,
    positions: Positions,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> Any:
    """Temperatures in a layered wall, cylinder or sphere, or in a bar, short cylinder or box, under
    convection, flux and radiation that may change in time: times down, positions across.

    There is no mesh or step to choose. Temperatures are within 1e-4 of the span of all those that are
    given or reached, or 2e-3 with latent heat and in [bars, cans and boxes](bodies.md). The call uses the
    units of its tables. On a contact resistance the result is that of the earlier row, and "mean" is the
    average by volume.

    Equation:
        ρc ∂T/∂t = r⁻ⁿ ∂/∂r (rⁿ k ∂T/∂r) + generation,  n = 0, 1, 2 for a wall, cylinder, sphere
        ρc ∂T/∂t = ∇·(k ∇T) + generation,  for a bar, short cylinder or box
        The generation is that of layers, and that of sources
        A face at T takes in h (T_fluid − T) + flux + εσ (T_surroundings⁴ − T⁴)
        ε is the emissivity, σ = 5.670E-8 W/(m²·K⁴), and the fourth powers are of temperatures in K
    Unit: °C or K, or °F if the tables are in °F
    Source: FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid"; with constant
        properties it is solved by the Laplace transform, as in Carr and Turner.
    Examples:
        A room at 20 °C has a wall of 100 mm of brick, with 50 mm of foam outside, all at 20 °C. The air
        outside drops to −5 °C. After 6 and 24 hours, the inner face and the back of the brick are at:
        =SIMULATE_TEMP("wall",
            {"thickness [mm]","k","rho","cp","T_initial"; 100,0.8,1800,900,20; 50,0.04,30,1400,20},
            {"h","T_fluid"; 8,20}, {"h","T_fluid"; 25,-5}, {"6 h"; "24 h"}, {"inner", 100})
            -> {18.92, 17.33; 18.03, 16.03}
    """
    from xlheat._physics.solve.questions import temperatures

    require_room(times.values.size * positions.values.size)
    call = state(shape, layers, inner, outer, inner_radius, unit, properties, sources)
    problem = call.known_problem()
    times, positions = _times(call, problem, times), call.placing.positions(problem.body, positions)
    answer = _solved(temperatures, problem, _valid(times), _valid(positions))
    values, differences = call.scale.outward(answer.values), list(map(is_difference, _valid(positions)))
    values[:, differences] = answer.values[:, differences] / call.scale.degree
    return _rows(answer._replace(values=values), times, positions)


@cell_function(_CATEGORY, one_by_one=True)
def simulate_time(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    t_target: TargetTemperature,
    position: Position,
    time_limit: TimeLimit,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> Any:
    """The time at which a place in a layered wall, cylinder or sphere, or in a bar, short cylinder or box,
    first reaches T_target, under convection, flux and radiation that may change in time.

    A target that is reached and left again counts, however briefly. One that isn't reached within
    time_limit is #NUM!. At the time given, the temperature is as close to the target as SIMULATE_TEMP is
    accurate. The time is in the unit of the tables' time columns, and is a date if they hold dates.

    Equation:
        The least t at which T(position, t) = T_target, with T as in SIMULATE_TEMP
    Unit: s, or that of the tables' times
    Source: FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
    Examples:
        An egg, 50 mm across and at 5 °C, is put into water at 95 °C. Its centre reaches 70 °C after this
        many seconds:
        =SIMULATE_TIME("sphere", {"thickness","k","rho","cp","T_initial"; 0.025,0.627,993,4178,5},
            "insulated", {"h","T_fluid"; 1200,95}, 70, "centre", "1 h") -> 861
    """
    from xlheat._physics.solve.results import time_to_reach

    call = state(shape, layers, inner, outer, inner_radius, unit, properties, sources)
    problem = call.known_problem()
    place = call.placing.position(problem.body, position, "position")
    limit = solvable_time(call.clock, min(call.clock.seconds(time_limit, "time_limit"), LATEST), "time_limit")
    target = t_target * call.scale.degree if is_difference(place) else call.scale.inward(t_target)
    time = _solved(time_to_reach, problem, target, place, limit)
    refuse_phase_change(call, problem, limit if time is None else time)
    if time is None:
        within = "time_limit" if limit < LATEST else "the longest time that can be solved"
        raise Refusal(
            f"T_target {shown(t_target)} is not reached there within {within}, {call.clock.written(limit)}."
        )
    return call.clock.outward(time)


@cell_function(_CATEGORY, table=True)
def simulate_heat(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    times: Times,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> Any:
    """Heat taken in so far by a body of layers or blocks: times down, and across the heat through the
    inner face, or the voids, and through all other surfaces.

    It is in joules, whatever the tables' units are. It is positive into the body, and within 1e-3 of the
    largest heat in the result, 2e-3 with latent heat, or 5e-3 in blocks. Generated heat is not part of it.

    Equation:
        Q = area · ∫ q dt, where q is the flux into the body through that face
    Unit: J/m² for a wall, J/m for a cylinder or bar, J for a sphere, short cylinder or box
    Source: FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
    Examples:
        The air outside a wall of brick and foam drops from 20 °C to −5 °C. In the next 24 hours each square
        metre takes 0.97 MJ from the room, and loses 1.48 MJ to the outside:
        =SIMULATE_HEAT("wall",
            {"thickness [mm]","k","rho","cp","T_initial"; 100,0.8,1800,900,20; 50,0.04,30,1400,20},
            {"h","T_fluid"; 8,20}, {"h","T_fluid"; 25,-5}, "24 h") -> {9.73E+05, -1.483E+06}
    """
    from xlheat._physics.solve.questions import heat

    require_room(2 * times.values.size)
    call = state(shape, layers, inner, outer, inner_radius, unit, properties, sources)
    problem = call.known_problem()
    times = _times(call, problem, times)
    return _rows(_solved(heat, problem, _valid(times)), times)


@cell_function(_CATEGORY, table=True)
def simulate_liquid(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    times: Times,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> Any:
    """The liquid fraction by volume of each layer or block that has latent heat, from 0 for frozen solid
    to 1 for all melted: times down, and those layers across.

    It is within 2e-3, or 5e-3 in blocks. Sizes are fixed, and the liquid doesn't flow.

    Equation:
        H(T) = ∫ ρc dT + ρ · latent_heat · f,  ∂H/∂t = r⁻ⁿ ∂/∂r (rⁿ k ∂T/∂r) + generation
        The liquid fraction f rises evenly from 0 at T_solidus to 1 at T_liquidus. The result is its mean.
    Unit: none
    Source: EnergyPlus, section "Conduction Finite Difference Solution Algorithm", for the method of
        enthalpy. That the fraction rises evenly is xlheat's own assumption.
    Examples:
        Water 100 mm deep and at 0 °C lies on a plate that is held at −10 °C. With the properties of ice,
        this share of it is still liquid after 1 and 6 hours:
        =SIMULATE_LIQUID("wall", {"thickness [mm]","k","rho","cp","T_initial","latent_heat","T_melt",
            "liquid_initial"; 100,2.2,917,2100,0,333400,0,1}, {"T_surface"; -10}, "insulated",
            {"1 h"; "6 h"}) -> {0.77; 0.45}
    """
    from xlheat._physics.solve.questions import liquid_fractions

    call = state(shape, layers, inner, outer, inner_radius, unit, properties, sources)
    problem = call.known_problem()
    melting = len(problem.body.melting_layers)
    if not melting:
        raise Refusal(
            "No layer has latent heat, so none has a liquid fraction: give layers a latent_heat and a T_melt,"
            ' or a material such as "water and ice".',
            VALUE,
        )
    require_room(melting * times.values.size)
    times = _times(call, problem, times)
    return _rows(_solved(liquid_fractions, problem, _valid(times)), times)


@cell_function(_CATEGORY, table=True)
def simulate_describe(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> list[list[str]]:
    """The problem as it was understood, in two columns of text, for a checker to print beside the result.

    It solves nothing. It gives the units of the call; each layer's size and properties, with their units and
    source; each face's columns, rows and span of time; each row and column that was passed over; and
    cautions. A ? is shown as unknown. Tables that SIMULATE_TEMP can't read give the same error here.
    The page [Tables](tables.md) has the rules.

    Examples:
        The first row says how thick a wall was taken to be:
        =INDEX(SIMULATE_DESCRIBE("wall", {"d [mm]","k","rho","cp","T_initial"; 100,0.8,1800,900,20},
            {"h","T_fluid"; 10,60}, "insulated"), 1, 2) -> "wall, 0.1 m thick; 1 layer"
    """
    return description(state(shape, layers, inner, outer, inner_radius, unit, properties, sources))


def _times(call: Statement, problem: Problem, times: Column) -> Column:
    """The times in seconds, with an error for each at which the problem has no answer."""
    times = solvable_times(call.clock, times)
    change = phase_change(call, problem, float(_valid(times).max(initial=0)))
    if not change:
        return times
    late = np.flatnonzero(times.values >= change[0]).tolist()
    return Column(times.values, dict.fromkeys(late, change[1].in_cell()) | times.errors)


def _solved(question: Callable[..., _Result], *arguments: Any) -> _Result:
    try:
        return question(*arguments)
    except CannotSolve as failure:
        raise Refusal(str(failure)) from None


def _valid(column: Column) -> Any:
    return np.delete(column.values, list(column.errors))


def _rows(answer: Answer, down: Column, across: Column | None = None) -> list[list[Any]]:
    """The answer for the valid times and positions, with the errors of the others put back among them."""
    across = across or Column(np.zeros(answer.values.shape[1]), {})
    finite = np.isfinite(answer.values)
    if finite.all() and not down.errors and not across.errors:
        return (answer.values + 0.0).tolist()
    cells = np.empty((down.values.size, across.values.size), object)
    valid = [np.delete(np.arange(part.values.size), list(part.errors)) for part in (down, across)]
    cells[np.ix_(*valid)] = np.where(finite, answer.values + 0.0, np.array(CellError(NUM, answer.trouble)))
    for index, error in across.errors.items():
        cells[:, index] = error
    for index, error in down.errors.items():
        cells[index] = error
    return cells.tolist()

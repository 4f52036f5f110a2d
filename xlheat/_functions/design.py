"""The questions of a design: how hot at worst, how long to hold, and how thick."""

from typing import Annotated, Any

from xlheat._catalog.arguments import Number, Word
from xlheat._catalog.cells import NA, NUM, CellError
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, shown
from xlheat._functions.glossary import Seconds
from xlheat._functions.phase_limits import refuse_phase_change
from xlheat._functions.sizing import value_that_meets_target
from xlheat._functions.table_arguments import (
    Inner,
    InnerRadius,
    Layers,
    Outer,
    Properties,
    Results,
    Shape,
    Sources,
    Target,
    TemperatureUnit,
)
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.fires import gas_temperature
from xlheat._physics.problem.model import LATEST, Problem
from xlheat._physics.problem.results import Crossing, NotReached, Question, Result
from xlheat._tables.pipeline import state
from xlheat._tables.questions import Asked
from xlheat._tables.stages import FIRE_WORDS
from xlheat._tables.statement import Statement

__all__ = ["fire_curve", "simulate_result", "simulate_solve"]

_CATEGORY = "Design questions"


@cell_function(_CATEGORY, table=True)
def simulate_result(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    results: Results,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> Any:
    """A column of results for a body of layers or blocks: temperatures, peaks, times to rise or
    fall, lethalities and heat rates, one for each row of a table.

    Each looks from the start to its own time, and no peak is missed for being brief. A row with no answer is
    an error in its own cell. Temperatures are as accurate as those of SIMULATE_TEMP, a lethality is within
    1%, and a heat rate within 1e-3 of the largest so far; in blocks, within 2% and 5e-3. The page
    [Results and sizing](design.md) has more.

    Equation:
        peak = the greatest T(position, t) for t from 0 to time, with T as in SIMULATE_TEMP
        lethality = ∫ 10^((T − T_reference)/z_value) dt, by default with 121.1 °C and 10 K, which gives F0
        heat rate = area · the flux into the body through that face
    Unit: the call's degrees; for a time, that of the column time; for a lethality, minutes; for a heat rate,
        W/m² for a wall, W/m for a cylinder or bar, and W for the others
    Source: FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid"; Dairy Science,
        equation 1, for the lethal rate.
    Examples:
        An egg is taken out of water at 95 °C after 600 s, and left in air. Its centre goes on warming to this
        peak, at this many seconds:
        =SIMULATE_RESULT("sphere", {"thickness","k","rho","cp","T_initial"; 0.025,0.627,993,4178,5},
            "insulated", {"time","h","T_fluid"; 600,1200,95; 600,10,20},
            {"result","position","time"; "peak","centre","1 h"; "time of peak","centre","1 h"})
            -> {74.4; 1.15E+03}
    """
    from xlheat._physics.solve.results import results as solved

    call = state(shape, layers, inner, outer, inner_radius, unit, properties, sources, results=results)
    assert call.results
    problem, lines = call.known_problem(), call.results.grid.rows - call.results.grid.rows[0]
    # A blank row keeps its place, so that each result stands beside its own row.
    cells: list[Any] = [CellError(NA, "This row of results is blank.")] * (int(lines[-1]) + 1)
    rows: dict[int, tuple[Asked, Question]] = {}
    for row, line in enumerate(lines.tolist()):
        try:
            asked = Asked(call, row)
            rows[line] = asked, asked.question(problem.body)
        except Refusal as refusal:
            cells[line] = refusal.in_cell()
    outcomes = solved(problem, [question for _, question in rows.values()])
    for (line, (asked, question)), outcome in zip(rows.items(), outcomes, strict=True):
        cells[line] = _in_a_cell(call, problem, asked, question, outcome)
    return [[cell] for cell in cells]


def _in_a_cell(
    call: Statement, problem: Problem, asked: Asked, question: Question, outcome: Result | CannotSolve
) -> float | CellError:
    until = outcome.value if isinstance(question, Crossing) and isinstance(outcome, Result) else asked.time
    try:
        refuse_phase_change(call, problem, until)
    except Refusal as refusal:
        return refusal.in_cell()
    if isinstance(outcome, Result):
        return float(asked.outward(outcome.value)) + 0.0
    if isinstance(outcome, NotReached) and isinstance(question, Crossing):
        stays = ""
        if outcome.extremes is not None:
            stays = " It stays from about {:.4g} to {:.4g}.".format(
                *asked.temperature_outward(outcome.extremes)
            )
        return CellError(
            NUM,
            f"The temperature there doesn't {'rise' if question.sign > 0 else 'fall'} through T_target"
            f" {shown(round(asked.temperature_outward(question.target), 9))} by"
            f" {call.clock.written(asked.time)}.{stays}",
        )
    return CellError(NUM, str(outcome))


@cell_function(_CATEGORY, one_by_one=True)
def simulate_solve(
    shape: Shape,
    layers: Layers,
    inner: Inner,
    outer: Outer,
    target: Target,
    inner_radius: InnerRadius = 0,
    unit: TemperatureUnit = None,
    properties: Properties = None,
    sources: Sources = None,
) -> Any:
    """The one value of ? at which a result meets its target: type ? over a thickness, the end of a hold, or
    any other number in the tables of SIMULATE_TEMP.

    Every ? is the same value, and no first guess is needed. With it, the result is within its own accuracy
    of the target. If no value meets the target, or several do, it is #NUM!, and the reason says what was
    found. The page [Results and sizing](design.md) has more.

    Equation:
        The p at which result(p) = target, with the result as in SIMULATE_RESULT
    Unit: that of the column in which ? stands
    Source: FDS, chapter "Solid Phase", section "The Heat Conduction Equation for a Solid".
    Examples:
        A board keeps 5 mm of steel at 550 °C after 90 minutes of the standard fire, if it is so many
        millimetres thick:
        =SIMULATE_SOLVE("wall", {"thickness [mm]","k","rho","cp","T_initial [°C]"; 5,45,7850,600,20;
            "?",0.12,500,1100,20}, "insulated", {"h","T_fluid","emissivity"; 25,"ISO 834",0.8},
            {"result","position","time","target"; "temperature","inner","90 min",550}) -> 22.1
    """
    call = state(shape, layers, inner, outer, inner_radius, unit, properties, sources, results=target)
    return value_that_meets_target(call, Asked(call, 0))


@cell_function(_CATEGORY)
def fire_curve(
    name: Annotated[Any, Word('"ISO 834", "hydrocarbon" or "external".', FIRE_WORDS)],
    time: Annotated[Seconds, Number("The time since the fire began.", 0, LATEST)],
) -> Any:
    """The temperature of the gas in a nominal fire, in °C.

    The same names may stand for T_fluid in a face's table of any SIMULATE function.

    Equation:
        ISO 834:      T = 20 + 345 log₁₀(8t + 1), with t in minutes
        hydrocarbon:  T = 20 + 1080 (1 − 0.325 exp(−0.167t) − 0.675 exp(−2.5t))
        external:     T = 20 + 660 (1 − 0.687 exp(−0.32t) − 0.313 exp(−3.8t))
    Unit: °C
    Source: EN 1991-1-2, its nominal temperature-time curves.
    Examples:
        After an hour, the standard fire has reached:
        =FIRE_CURVE("ISO 834", 3600) -> 945.3
    """
    return gas_temperature(name, time)

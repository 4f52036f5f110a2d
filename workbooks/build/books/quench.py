"""A hot part that cools in still air, in moving air or by a boiling curve."""

from dataclasses import dataclass
from itertools import pairwise

from ..kit import CELSIUS, Axis, Book, Column, InputColumn, Ref, Rule, Series, Sheet, style
from . import _three_shapes as shapes
from ._plausible import CP_HEADER, check_properties, is_ordinary
from ._quench_surface import BOILING, FLUID, Face, boiling_curve, face_table, surroundings
from ._steels import CARBON, HOTTEST, choose_steel

MARKS, STEPS_BETWEEN = 15, 10


@dataclass(frozen=True)
class History:
    """A rate is the mean over the step that ends on its row, at the temperature halfway through it."""

    seconds: Column
    centre: Column
    surface: Column
    rate: Column
    halfway: Column


def build() -> Book:
    book = Book("Quenching a hot part")
    sheet = book.sheet(
        "Quench",
        book.title,
        "A hot plate, bar or ball cools in still air, in moving air, or in a bath whose boiling curve you "
        "give. How long does its centre take to reach a target, and how fast does it cool on the way?",
    )
    sheet.grid.take(4)
    sheet.text(
        "This gives temperatures, and no hardness, stress or distortion. It leaves out ends and corners, a "
        "bath that warms, and the heat of any change of structure that is not in the specific heat.",
        style.CAUTION | {"indent": 1},
    )
    working = book.page("Working", "Working", "What the SIMULATE functions are given.", of=sheet)
    typed = _inputs(sheet)
    boiling_T, boiling_h = boiling_curve(sheet)
    layer = _layer(working, typed)
    sheet.section("Working")
    face = face_table(sheet, working, boiling_T, boiling_h)
    working.end_of_print()
    problem = shapes.problem(layer, face.table)
    difference = _largest_difference(working, problem)
    marks = _marks(working, problem)
    history = _history(working, problem, marks)
    _results(sheet, problem, history, difference)
    _checks(sheet, typed, boiling_T, history)
    _pictures(sheet, face, history, boiling_T.heading.row)
    sheet.keep_in_view("time_to_target", "time_between", "fastest_cooling")
    sheet.text(
        "Method: xlheat solves ρc ∂T/∂t = r⁻ⁿ ∂/∂r (rⁿ k ∂T/∂r). The surface loses h·(T − T∞), where "
        "h follows the surface's own temperature, and in air it also radiates. The h of air is from "
        "H_CONVECTION, by the correlations in Çengel and Ghajar, Heat and Mass Transfer, chapters 7 and 9.",
        style.SMALL,
    )
    return book


def _inputs(sheet: Sheet) -> str:
    """Returns a formula that is TRUE where the properties are typed."""
    sheet.inputs_section("Part")
    shapes.shape_inputs(sheet, "plate", "cylinder", 25, "")
    typed = choose_steel(sheet, "material", "Properties of the part")
    sheet.input("k", "Thermal conductivity", "k", 25, "W/(m·K)", needed=typed)
    sheet.input("rho", "Density", "ρ", 7850, "kg/m³", needed=typed)
    sheet.input("cp", "Specific heat", "c", 600, "J/(kg·K)", needed=typed)
    initial = sheet.input(
        "T_initial", "Initial temperature", "T_i", 850, "°C", Rule(above=-273.15, at_most=1700)
    )
    sheet.require(initial, f"OR({typed},T_initial<={HOTTEST})", f"The Eurocode's curves end at {HOTTEST} °C.")
    target = sheet.input("T_target", "Target at the centre", "T_0", 200, "°C", CELSIUS)
    sheet.input("T_upper", "Also time the centre from", "T_1", 800, "°C", CELSIUS)
    lower = sheet.input(
        "T_lower", "Down to", "T_2", 500, "°C", CELSIUS, note="800 °C to 500 °C is usual for steel"
    )
    sheet.require(lower, "T_lower<T_upper", "The range that is timed must run from hot to cold.")
    surroundings(sheet)
    sheet.require(
        target,
        f"IF(AND(ISNUMBER(T_initial),ISNUMBER({FLUID})),AND(T_target<T_initial,T_target>{FLUID}),TRUE)",
        "The target must be below the initial temperature, and above that of the air or bath.",
    )
    return typed


def _layer(working: Sheet, typed: str) -> Ref:
    shapes.geometry(working, "plate")
    layer = working.table(1)
    layer.values("material", [f'=IF({typed},"",material)'], width=2)
    layer.each("thickness [m]", "radius", number_format="General")
    for header, name in (("k", "k"), ("rho", "rho"), (CP_HEADER, "cp")):
        layer.each(header, f'IF({typed},{name},"")', number_format="General")
    layer.each("T_initial [°C]", "T_initial", number_format="General")
    return layer.whole


def _largest_difference(working: Sheet, problem: str) -> str:
    """Returns the call that gives it."""
    working.section("The largest difference", "For SIMULATE_RESULT")
    asked = working.table(1)
    asked.values("result", ["peak"])
    asked.values("position", ["difference"])
    asked.each("time [s]", "time_to_target")
    return f"SIMULATE_RESULT({problem}, {asked.whole})"


def _marks(working: Sheet, problem: str) -> list[str]:
    """Times up to the target, spaced by temperature: boiling can be over in a hundredth of the time."""
    working.section("When the centre passes these temperatures", "For SIMULATE_RESULT")
    table = working.table(MARKS - 1)
    # Closest at the start, where a thin part in air cools fastest.
    shares = [round((mark / MARKS) ** 1.5, 2) for mark in range(1, MARKS)]
    share = table.values("Share of the fall", shares, number_format="0.00")
    result = table.values("result", ["time to fall"] * table.rows)
    table.values("position", ["inner"] * table.rows)
    table.each("time [s]", "time_to_target")
    T = table.each("T_target [°C]", f"T_initial-{share.here}*(T_initial-T_target)", number_format="0.0")
    (seconds,) = table.array(["Passed after, s"], f"SIMULATE_RESULT({problem}, {result.heading.to(T)})")
    return ["0", *(str(seconds.cell(row)) for row in range(table.rows)), "time_to_target"]


def _history(working: Sheet, problem: str, marks: list[str]) -> History:
    working.section(
        "Data for the charts", f"{STEPS_BETWEEN} equal steps from each of those times to the next"
    )
    table = working.table(MARKS * STEPS_BETWEEN + 1)
    above = table.next_column().above
    steps = [f"{above}+({end}-{start})/{STEPS_BETWEEN}" for start, end in pairwise(marks)]
    seconds = table.each("Time, s", ["0", *(step for step in steps for _ in range(STEPS_BETWEEN))])
    call = f'SIMULATE_TEMP({problem}, {seconds}, {{"inner","outer"}})'
    centre, surface = table.array(["Centre, °C", "Surface, °C"], call)
    slope = f"({centre.above}-{centre.here})/({seconds.here}-{seconds.above})"
    rate = table.each("The centre has cooled at, K/s", ["0", *[slope] * (table.rows - 1)])
    halfway = table.each("At, °C", ["T_initial", *[f"({centre.above}+{centre.here})/2"] * (table.rows - 1)])
    return History(seconds, centre, surface, rate, halfway)


def _results(sheet: Sheet, problem: str, history: History, difference: str) -> None:
    def time_to(temperature: str) -> str:
        return f"SIMULATE_TIME({problem}, {temperature}, 0, {shapes.LONGEST})"

    sheet.section("Results")
    sheet.result(
        "Time to reach the target",
        "t",
        f"IF(largest_h>0,{time_to('T_target')})",  # so that it shows the reason of an h that fails
        "s",
        name="time_to_target",
        note="SIMULATE_TIME",
        why=time_to("T_target"),
    )
    sheet.result(
        "Time from T₁ down to T₂",
        "t_12",
        f"IF(largest_h>0,{time_to('T_lower')}-{time_to('T_upper')})",
        "s",
        name="time_between",
        note="At the centre",
        why=time_to("T_lower"),
        unless=(
            "OR(T_upper>T_initial,T_lower<T_target)",
            "T₁ and T₂ must lie from the initial temperature to the target.",
        ),
    )
    sheet.result(
        "Fastest cooling of the centre",
        "",
        f"IF(time_to_target>0,MAX({history.rate}))",
        "K/s",
        name="fastest_cooling",
        note="Until the target. It is read from the chart's data.",
        why="xlheat can't give all of the curve. See the sheet Working.",
    )
    sheet.result(
        "The centre is then at about",
        "",
        f"INDEX({history.halfway},MATCH(fastest_cooling,{history.rate},0))",
        "°C",
        name="T_fastest",
        number_format="0",
    )
    sheet.result(
        "Largest difference, centre to surface",
        "ΔT",
        f"IF(time_to_target>0,{difference})",
        "K",
        name="largest_difference",
        note="SIMULATE_RESULT",
        number_format="0",
        why=difference,
    )


def _checks(sheet: Sheet, typed: str, boiling_T: InputColumn, history: History) -> None:
    sheet.section("Checks")
    shapes.check_size(sheet)
    check_properties(sheet, f"IF({typed},{is_ordinary('k', 'rho', 'cp')},TRUE)")
    shapes.check_target(sheet)
    curve = boiling_T.framed
    sheet.check(
        "The surroundings are plausible",
        f"IF({BOILING},AND(largest_h/h_factor>=100,largest_h/h_factor<=1E5),air_size>=radius)",
        "They could be real.",
        "A boiling curve peaks at 100 to 100,000 W/(m²·K). A plate's height is in mm.",
    )
    sheet.check(
        "h is known all the way",
        f"IF({BOILING},AND(MAX({curve})>=T_initial,MIN({curve})<={history.surface.cell(-1)}),TRUE)",
        "The surface stays within its table.",
        "The surface goes beyond the boiling curve, whose last h is used there. Add a row.",
    )
    sheet.check(
        "Carbon steel's curve is not misused",
        f'NOT(AND(material="{CARBON}",{BOILING},T_initial>735))',
        "It is not used in a bath from above 735 °C.",
        "It gives off the heat of the change of structure at 735 °C. Quenched steel does so far lower.",
    )
    # Where slow cooling turns fast between two marks, the peak can hide in the last long step.
    row = f"MATCH(fastest_cooling,{history.rate},0)"
    no_leap = f"OR({row}<={STEPS_BETWEEN},INDEX({history.rate},{row}-1)>=0.9*fastest_cooling)"
    sheet.check(
        "The chart catches the peak",
        f"AND(LARGE({history.rate},2)>=0.97*fastest_cooling,{no_leap})",
        "Its two highest rates are within 3%, and come with no leap.",
        "The fastest cooling is too brief for the chart's steps, and may be higher than is shown.",
    )


def _pictures(sheet: Sheet, face: Face, history: History, top: int) -> None:
    sheet.space_at(sheet.grid.ref(top - 1, 4, 17, 7)).chart(
        "",
        Axis("Surface, °C"),
        Axis("h in use, with any radiation, W/(m²·K)", low=0),
        [Series("h", face.chart_T, face.chart_h)],
        "none",
    )
    left, right = sheet.spaces(5, 5, height=320)
    left.chart(
        "Temperature against time",
        Axis("Time, s", low=0),
        Axis("Temperature, °C"),
        [
            Series("Centre", history.seconds, history.centre),
            Series("Surface", history.seconds, history.surface),
        ],
    )
    right.chart(
        "Cooling rate of the centre",
        Axis("Cooling rate, K/s", low=0),
        Axis("Temperature, °C"),
        [Series("Rate", history.rate, history.halfway)],
        "none",
    )
    sheet.spaces(10, height=160)[0].sketch("The three shapes", shapes.sketch("plate"))

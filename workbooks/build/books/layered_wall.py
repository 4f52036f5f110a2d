"""A layered wall that has settled into a day's weather."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..kit import (
    CELSIUS,
    FRACTION,
    NOT_NEGATIVE,
    POSITIVE,
    Axis,
    Book,
    Choice,
    Column,
    InputColumn,
    InputTable,
    Listing,
    Ref,
    Rule,
    Series,
    Sheet,
    Sketch,
    bodies,
    style,
)
from ..kit.sketch import HEAT, LIT, SHADED, SOLID
from ._materials import list_materials
from ._plausible import check_properties, is_ordinary

LAYER_ROWS, MOST_LAYERS, MOST_HOURS = 8, 20, 48
SINE_STEPS = 288  # straight lines between so many rows lose 4e-5 of a sine's amplitude
LAYERS: Sequence[Sequence[str | float]] = (
    ("Gypsum plaster", 15, 0.57, 1300, 1000),
    ("Concrete block", 100, 0.51, 1400, 1000),
    ("Mineral wool batts", 50, 0.04, 32, 840),
    ("Facing brick", 102, 0.78, 1760, 800),
)
PROPERTIES = {"k": "k [W/(m·K)]", "rho": "ρ [kg/m³]", "cp": "c [J/(kg·K)]"}
# A made-up clear summer day, on a wall that faces the midday sun.
AIR = [round(25 + 7 * math.cos(math.pi * (hour - 15) / 12), 1) for hour in range(24)]
SUN = [round(550 * max(0, math.sin(math.pi * (hour - 6) / 13)) ** 1.5, -1) for hour in range(24)]


@dataclass(frozen=True)
class Layers:
    table: InputTable
    material: InputColumn
    thickness: InputColumn
    properties: dict[str, InputColumn]
    gap: InputColumn


@dataclass(frozen=True)
class Weather:
    hour: InputColumn
    air: InputColumn
    sun: InputColumn


@dataclass(frozen=True)
class Outside:
    """The weather as SIMULATE_TEMP takes it: from the earliest hour to the same hour of the next day."""

    table: Ref
    earliest: str
    time: Column
    air: Column
    flux: Column
    sol_air: Column
    mean_sol_air: str


@dataclass(frozen=True)
class Day:
    """The settled day, every quarter of an hour."""

    hour: Column
    air: Column
    sun: Column
    inner: Column
    outer: Column
    into_room: Column
    massless: Column


def build() -> Book:
    book = Book("Layered wall under a day's weather")
    sheet = book.sheet(
        "Wall",
        book.title,
        "Sun and air act on the outside, and the room is kept at one temperature. The same day has been "
        "repeated until the wall has settled into it. How much heat reaches the room, and how late?",
    )
    working = book.page(
        "Working",
        "Working",
        "SIMULATE_TEMP is given the layers as they stand on the sheet Wall, and the two faces below.",
        of=sheet,
    )
    _surroundings(sheet)
    layers = _layers(sheet)
    resistances, ordinary, delays = _layer_by_layer(sheet, working, layers)
    weather = _weather(sheet)
    room = _room(working)
    working.end_of_print()
    outside = _outside(working, weather)
    _steady(sheet, layers, resistances, outside)
    _check_hours(sheet, weather)
    check_properties(sheet, f'COUNTIF({ordinary},"no")=0')
    day = _simulate(working, room, outside)
    _results(sheet, day, delays, _under_a_sine(working))
    sheet.keep_in_view("U_value", "peak_flow", "time_lag")
    _pictures(sheet, weather, day)
    list_materials(working)
    return book


def _surroundings(sheet: Sheet) -> None:
    sheet.inputs_section()
    both = "Convection and long-wave radiation together"
    sheet.input("T_room", "Room temperature", "T_r", 22, "°C", CELSIUS)
    sheet.input("h_inside", "Inside coefficient", "h_i", 7.7, "W/(m²·K)", note=both)
    sheet.input("h_outside", "Outside coefficient", "h_o", 25, "W/(m²·K)", note=both)
    colours = "Near 0 if white, near 1 if black"
    sheet.input("absorptance", "Share of the sun absorbed", "a", 0.7, "", FRACTION, note=colours)


def _layers(sheet: Sheet) -> Layers:
    sheet.section("Layers, from the room outwards", "Choose a material from the list, or type k, ρ and c.")
    table = sheet.input_table("Layers", LAYER_ROWS)
    names, thicknesses, *typed = zip(*LAYERS, strict=True)
    material = table.inputs("Material", names, Choice("materials"), width=3)
    thickness = table.inputs("Thickness [mm]", thicknesses, POSITIVE)
    unlisted = f"ISNA(MATCH({material.framed},materials,0))"
    properties = {
        name: table.inputs(heading, values, POSITIVE, needed=unlisted)
        for (name, heading), values in zip(PROPERTIES.items(), typed, strict=True)
    }
    gap = table.inputs("Contact resistance [m²·K/W]", [], NOT_NEGATIVE, needed=False)
    start = table.values("T_initial", ["periodic"] * LAYER_ROWS)
    table.close()
    sheet.grid.define("layers", table.whole)
    table.require(f"COUNT({thickness.framed})>0", "Layers: enter at least one.")
    starts = start.heading.to(table.whole.cell(-1, -1))
    table.require(
        f'COUNTIF({starts},"periodic")=MAX(1,COUNTA({starts})-1)',
        "Layers: T_initial must be the word periodic, in one row or more.",
    )
    return Layers(table, material, thickness, properties, gap)


def _layer_by_layer(sheet: Sheet, working: Sheet, layers: Layers) -> tuple[Column, Column, Column]:
    """Each layer's resistance, whether its properties are plausible, and about how long it delays the day."""
    working.section("The layers", "The delay only tells a time lag of 2 h from one of 26 h.")
    rows = layers.table.listed_in(working.table(MOST_LAYERS))
    material = rows.of(layers.material)
    x = rows.each("Thickness, m", f"{rows.of(layers.thickness)}/1000", number_format="General").here
    k, rho, cp = (
        rows.each(
            PROPERTIES[name],
            f'IF({rows.of(typed)}="",MATERIAL_PROPERTY({material},"{name}"),{rows.of(typed)})',
            number_format="General",
        ).here
        for name, typed in layers.properties.items()
    )
    any_typed = f"COUNT({','.join(rows.of(typed) for typed in layers.properties.values())})>0"
    typed_over = rows.each(
        "Typed over the list's", f'IF(AND({any_typed},ISNUMBER(MATCH({material},materials,0))),"yes","no")'
    )
    hint = (
        "An air gap is a contact resistance to the next layer out. The sheet Working has the list's values."
    )
    warning = (
        "A material from the list has a typed k, ρ or c, and what is typed wins. Clear those cells to use "
        "the list's values."
    )
    note = sheet.text(f'=IF(COUNTIF({typed_over},"yes")>0,"{warning}","{hint}")', style.SMALL)
    sheet.grid.highlight(sheet.across(note.row), f'LEFT({note},10)="{warning[:10]}"', style.CAUTION)
    return (
        rows.each("Resistance with its gap, m²·K/W", f"{x}/{k}+N({rows.of(layers.gap)})"),
        rows.each("Plausible properties", f'IF({is_ordinary(k, rho, cp)},"yes","no")'),
        rows.each("Delay, h", f"{x}*SQRT(24*{rho}*{cp}/(4*PI()*3600*{k}))"),
    )


def _weather(sheet: Sheet) -> Weather:
    sheet.section("The day's weather", "The values that came with this sheet are made up.")
    table = sheet.input_table("Weather", 24)
    hour = table.inputs("Hour", range(24), Rule(at_least=0, at_most=24))
    air = table.inputs("Air, °C", AIR, CELSIUS)
    sun = table.inputs("Sun on the wall, W/m²", SUN, NOT_NEGATIVE)
    table.close()
    for name, column in (("hours", hour), ("air", air), ("sun", sun)):
        sheet.grid.define(name, column)
    hours = hour.framed
    table.require(
        f"AND(COUNT({hours})>0,COUNT({hours})<={MOST_HOURS})", f"Weather: enter 1 to {MOST_HOURS} rows."
    )
    table.require(
        f"AND(MAX(FREQUENCY({hours},{hours}))=1,MAX({hours})-MIN({hours})<24)",
        "Weather: an hour stands twice. Hour 24 is the same as hour 0.",
    )
    return Weather(hour, air, sun)


def _check_hours(sheet: Sheet, weather: Weather) -> None:
    """A spreadsheet keeps 15:00 as 0.625, which would pass for a time soon after midnight."""
    hours = weather.hour.framed
    early = f'COUNTIFS({hours},">0",{hours},"<1")'
    quarters = "+".join(f"COUNTIF({hours},{quarter}/4)" for quarter in (1, 2, 3))
    sheet.check(
        "The hours are not clock times",
        f"AND({early}={quarters},OR({early}=0,MAX({hours})>1))",
        "They are numbers from 0 to 24.",
        "Some lie between 0 and 1. Type 15 for 15:00, or multiply clock times by 24.",
    )


def _room(working: Sheet) -> Ref:
    working.section("The room")
    room = working.table(1)
    room.each("h", "h_inside", number_format="General")
    room.each("T_fluid", "T_room", number_format="General")
    return room.whole


def _outside(working: Sheet, weather: Weather) -> Outside:
    working.section("Outside", "In the order of the hours, and then the first again")
    table = working.table(MOST_HOURS + 1)
    hours = weather.hour.framed
    count, earliest = f"COUNT({hours})", f"MIN({hours})"
    n = table.values("No.", range(1, table.rows + 1)).here
    place = f'IF({n}>{count}+1,"",MATCH(SMALL({hours},MOD({n}-1,{count})+1),{hours},0))'
    rows = Listing(table, table.each("Its row, the heading's being 1", place, number_format="0"))
    since = f"{rows.of(weather.hour)}-{earliest}+IF({n}>{count},24,0)"
    time = rows.each("time [h]", since, number_format="General")
    h = rows.each("h", "h_outside", number_format="General")
    air = rows.each("T_fluid", rows.of(weather.air), number_format="0.0")
    flux = rows.each("flux", f"absorptance*{rows.of(weather.sun)}", number_format="0.0")
    sol_air = rows.each("Sol-air, °C", f"{air.here}+{flux.here}/{h.here}", number_format="0.00")
    trapezium = f"({time.here}-{time.above})*({sol_air.here}+{sol_air.above})/2"
    area = rows.each(
        "Its integral since the row above, K·h", f"IF({n}=1,0,{trapezium})", number_format="0.00"
    )
    return Outside(time.heading.to(flux), earliest, time, air, flux, sol_air, f"SUM({area})/24")


def _steady(sheet: Sheet, layers: Layers, resistances: Ref, outside: Outside) -> None:
    sheet.section("Working", "The day's mean, as if it were steady")
    thickness = f"SUM({layers.thickness.framed})"
    total = sheet.step("Thickness of all the layers", "", thickness, "mm", number_format="General")
    sheet.check(
        "The thickness is plausible",
        f"{total}>=1",
        "It is 1 mm or more.",
        "It is under 1 mm. Enter the layers in mm, not in m.",
    )
    sheet.step(
        "U-value",
        "U",
        f"1/(1/h_inside+SUM({resistances})+1/h_outside)",
        "W/(m²·K)",
        name="U_value",
        note="1/(1/hᵢ + Σ thickness/k + gaps + 1/hₒ)",
    )
    mean = outside.mean_sol_air
    sheet.step("Mean sol-air temperature", "T_sa", mean, "°C", name="T_sol_air", note="Air + a·sun/hₒ")
    sheet.step(
        "Steady heat flow into the room", "q", "U_value*(T_sol_air-T_room)", "W/m²", name="steady_flow"
    )


def _simulate(working: Sheet, room: Ref, outside: Outside) -> Day:
    working.section("The settled day", "The weather runs linearly between its rows.")
    table = working.table(97)
    hour = table.values("Hour", [step / 4 for step in range(97)], number_format="0.00")
    time = table.each(
        "Since the weather's first row, h", f"MOD({hour.here}-{outside.earliest},24)", number_format="0.00"
    )
    call = f'SIMULATE_TEMP("wall", layers, {room}, {outside.table}, {time}, {{"inner","outer"}})'
    inner, outer = table.array(["Inner face, °C", "Outer face, °C"], call, why=call)
    into_room = table.each("Into the room, W/m²", f"h_inside*({inner.here}-T_room)")
    row = table.each("The weather's row before", f"MATCH({time.here},{outside.time},1)", number_format="0")

    def between(values: Ref) -> str:
        t0, t1, y0, y1 = (
            f"INDEX({c},{row.here}{step})" for c in (outside.time, values) for step in ("", "+1")
        )
        return f"{y0}+({y1}-{y0})*({time.here}-{t0})/({t1}-{t0})"

    massless = table.each("With no heat capacity, W/m²", f"U_value*({between(outside.sol_air)}-T_room)")
    air = table.each("Air, °C", between(outside.air))
    sun = table.each("Sun absorbed, W/m²", between(outside.flux))
    return Day(hour, air, sun, inner, outer, into_room, massless)


def _under_a_sine(working: Sheet) -> Ref:
    """The amplitude of the heat flow into the room, for each kelvin of a daily sine outside."""
    working.section("For ISO 13786", "The room is at 0, and outside is a sine of 1 K and 24 h.")
    room = working.table(1)
    room.each("h", "h_inside", number_format="General")
    room.values("T_fluid", [0])
    response = working.table(2)
    outside = working.table(SINE_STEPS + 1, column=5, beside=response)
    time = outside.values(
        "time [h]", [24 * step / SINE_STEPS for step in range(SINE_STEPS + 1)], number_format="0.00"
    )
    outside.each("h", "h_outside", number_format="General")
    outside.each("T_fluid", f"COS(2*PI()*{time.here}/24)", number_format="0.0000")
    hour = response.values("Hour", [0, 6])
    call = f'SIMULATE_TEMP("wall", layers, {room.whole}, {outside.whole}, {hour}, "inner")'
    (inner,) = response.array(["Inner face"], call, why=call)
    return working.step(
        "Periodic thermal transmittance",
        "Y_ie",
        f"h_inside*SQRT(SUMSQ({inner}))",
        "W/(m²·K)",
        note="Two values a quarter of a period apart give a sine's amplitude.",
    )


def _pictures(sheet: Sheet, weather: Weather, day: Day) -> None:
    clock, top = Axis("Hour of the day", 0, 24, step=3), weather.hour.heading.row
    sheet.space_at(sheet.grid.ref(top, 5, 9, 6)).sketch("The wall", _sketch())
    sun = [Series("Sun", day.hour, day.sun, colour=HEAT)]
    sheet.space_at(sheet.grid.ref(top + 8, 5, 16, 6)).chart(
        "", clock, Axis("Sun absorbed, W/m²", low=0), sun, "none"
    )
    left, right = sheet.spaces(5, 5, height=300)
    temperatures = [Series("Outer face", day.hour, day.outer), Series("Inner face", day.hour, day.inner)]
    temperatures.append(Series("Outside air", day.hour, day.air, "dashed", style.GREY))
    left.chart("Temperatures", clock, Axis("Temperature, °C"), temperatures)
    flows = [
        Series("This wall", day.hour, day.into_room),
        Series("With no heat capacity", day.hour, day.massless, "dashed", style.GREY),
    ]
    right.chart("Heat flow into the room", clock, Axis("Heat flow, W/m²"), flows)


def _results(sheet: Sheet, day: Day, delays: Column, transmittance: Ref) -> None:
    flow, massless = day.into_room, day.massless

    def swing(column: Column) -> str:
        return f"(MAX({column})-MIN({column}))"

    def hour_of_peak(column: Column) -> str:
        return f"INDEX({day.hour},MATCH(MAX({column}),{column},0))"

    sheet.section("Results", "For the settled day. A negative flow leaves the room.")
    coldest = sheet.result(
        "Inner face at its coldest", "T_min", f"MIN({day.inner})", "°C", name="T_inner_min"
    )
    sheet.result("Inner face at its warmest", "T_max", f"MAX({day.inner})", "°C", name="T_inner_max")
    sheet.result(
        "Greatest heat flow into the room", "q_max", "h_inside*(T_inner_max-T_room)", "W/m²", name="peak_flow"
    )
    sheet.result(
        "Least heat flow into the room",
        "q_min",
        "h_inside*(T_inner_min-T_room)",
        "W/m²",
        name="least_flow",
        note="If negative, this is the greatest loss",
    )
    mean = f"h_inside*(AVERAGE({day.inner.cell(1).to(day.inner)})-T_room)"
    sheet.result("Mean heat flow into the room", "q_mean", mean, "W/m²", name="mean_flow")
    steady = (f"{swing(massless)}<1E-9", "The weather doesn't change.")
    sheet.result(
        "Decrement factor for this day",
        "f",
        f"h_inside*(T_inner_max-{coldest})/{swing(massless)}",
        name="decrement",
        note="The flow's swing, over that with no heat capacity",
        unless=steady,
    )
    sheet.result(
        "Decrement factor of ISO 13786",
        "f_ISO",
        f"{transmittance}/U_value",
        name="decrement_ISO",
        note="The same for a pure 24 h sine, whatever the weather. A real day has faster waves too.",
    )
    # The peaks give the lag but for whole days, so take the one nearest to the layers' estimate.
    earliest = f"ROUND(SUM({delays}),0)-10"
    sheet.result(
        "Time lag",
        "φ",
        f"{earliest}+MOD({hour_of_peak(day.inner)}-{hour_of_peak(massless)}-({earliest}),24)",
        "h",
        name="time_lag",
        note="From the sol-air peak to that indoors, to ¼ h",
        number_format="0.00",
        unless=(
            f"OR({steady[0]},T_inner_max-{coldest}<0.01)",
            "The inner face swings by less than 0.01 K: too little to time.",
        ),
    )
    sheet.check(
        "The day's heat adds up",
        f"ABS(mean_flow-steady_flow)<=0.01*MAX(ABS(steady_flow),{swing(flow)},1)",
        "The mean flow is the steady flow, to 1%.",
        "The mean flow is not the steady flow. The weather may change faster than quarter hours can show.",
    )


def _sketch() -> Sketch:
    sketch = Sketch(330, 130, "Layers between a room on the left, and outside air and sun on the right")
    edges = (90, 102, 152, 182, 232)
    for number, fill in enumerate((LIT, SOLID, "#FBEFC8", SHADED)):
        sketch.rectangle((edges[number], 8), (edges[number + 1], 108), fill)
        sketch.label(((edges[number] + edges[number + 1]) / 2, 58), str(number + 1))
    bodies.flow(sketch, 60, 48, 96, "h_i, T_r")
    bodies.flow(sketch, 262, 76, 106, "h_o, air")
    for y in (8, 22):
        sketch.arrow((280, y), (236, y + 24), HEAT)
    sketch.label((286, 16), "sun", "left", HEAT)
    sketch.label((60, 118), "room")
    sketch.label((262, 118), "outside")
    return sketch

"""The lab sheet: h from a measured cooling curve, pasted as the logger exports it."""

import random

import xlheat

from ...kit import NOT_NEGATIVE, Book, Ref, Rule, Sheet, Sketch, bodies, style
from .._plausible import check_properties, is_ordinary
from . import fit
from .log import AUTOMATIC, CLOCK, COLUMNS, LETTERS, MOST_READINGS, UNITS, Log, add_thinned, read_log

MADE_UP_H, MADE_UP_NOISE = 1200, 0.2
PRINTED_ROWS = 50
_ALL_MADE_UP = "made_up_readings=readings_found"


def build() -> Book:
    book = Book("h from a cooling curve")
    sheet = book.sheet(
        "Lab sheet",
        book.title,
        "A body at one temperature is put into a fluid, and a sensor in it is read. Paste the logger's "
        "export into the sheet Readings: h is fitted to it by least squares with the exact solution. "
        "Heating works alike.",
    )
    page = book.page(
        "Readings",
        "Readings",
        "Clear the yellow cells. Then paste the logger's export into them as it is, with its headings, "
        f"clock times or dates, lead-in and gaps: up to {MOST_READINGS:,} readings. "
        f"The first {PRINTED_ROWS} are printed.",
        of=sheet,
    )
    working = book.page("Working", "Working", "What LOG_READINGS and FIT_H return.", of=sheet)
    times, temperatures = _made_up()
    made_up = f"These readings are made up: h is {MADE_UP_H} W/(m²·K), with {MADE_UP_NOISE} K of noise."
    mixed = 'made_up_readings&" of the readings are still the made-up ones."'
    for each in (sheet, page):
        each.text(
            f'=IF(made_up_readings=0,"",IF({_ALL_MADE_UP},"{made_up}",{mixed}))', style.BAD | {"indent": 1}
        )

    marks = page.grid.take()
    log = read_log(working, _paste_area(page, times, temperatures))
    _mark_columns(page, marks, log)
    _inputs(sheet, log)
    _how_to_read(sheet, page, log)
    start, used = fit.given_start(working, log)
    _working(sheet, log, used)
    found = fit.add_fit(working, start)
    working.end_of_print()
    fit.add_results(sheet, log, found)
    sample = fit.add_sample(working, log, found)
    fit.add_checks(sheet, working, sample)
    fit.add_charts(sheet, working, found, sample)
    sheet.spaces(10, height=140)[0].sketch("Wall, cylinder and sphere", _sketch())
    _count_made_up(working, times, temperatures)
    add_thinned(working, log)
    return book


def _made_up() -> tuple[list[int], list[float]]:
    noise, times = random.Random(1), list(range(0, 181, 6))
    exact = xlheat.sphere_temp(times, 80, 20, MADE_UP_H, 15, 15 / (7900 * 480), 0.025)
    return times, [round(float(value) + noise.gauss(0, MADE_UP_NOISE), 1) for value in exact]


def _paste_area(page: Sheet, times: list[int], temperatures: list[float]) -> Ref:
    area = page.paste_area(
        [("Time", "Temperature"), *zip(times, temperatures, strict=True)], PRINTED_ROWS + 1
    )
    for index, name in enumerate(("times", "temperatures")):
        page.grid.define(name, page.grid.ref(area.row + 2, 1 + index, MOST_READINGS))
    return area


def _mark_columns(page: Sheet, row: int, log: Log) -> None:
    for column in range(1, COLUMNS + 1):
        letter = "CHAR(64+COLUMN())"
        other = f'IF({letter}={log.temperature_letter},"▼ temperatures","")'
        mark = f'=IF({log.count}=0,"",IF({letter}={log.time_letter},"▼ times",{other}))'
        page.grid.put(page.grid.ref(row, column), mark, style.HEADING)


def _count_made_up(working: Sheet, times: list[int], temperatures: list[float]) -> None:
    """A short curve that is pasted over the made-up one leaves the end of that in place."""
    working.section("The made-up readings", "To tell whether any are still in the sheet Readings")
    table = working.table(len(times))
    time, temperature = table.values("Time, s", times), table.values("Temperature, °C", temperatures)
    found = f"IFERROR(MIN(1,COUNTIFS(time_cells,{time.here},temperature_cells,{temperature.here})),0)"
    there = table.each("Still there", found, number_format="0", guarded=False)
    last_time, last_temperature = (
        f"INDEX({cells},ROWS({cells}))" for cells in ("time_cells", "temperature_cells")
    )
    ends_so = f"SUMPRODUCT(({time}={last_time})*({temperature}={last_temperature}))>0"
    count = f"=IF(OR(IFERROR({ends_so},FALSE),SUM({there})>{len(times) // 2}),SUM({there}),0)"
    cell = working.constant("Still there", "", count, "", note="A few, and not the last reading, are chance")
    working.grid.define("made_up_readings", cell)


def _inputs(sheet: Sheet, log: Log) -> None:
    sheet.inputs_section()
    long = "A wall is cooled on both faces; a cylinder is long"
    sheet.choice("shape", "Body", "sphere", ["wall", "cylinder", "sphere"], note=long)
    sheet.input(
        "size", "Diameter, or thickness of a wall", "D", 50, "mm", note="The whole of it, not the radius"
    )
    ends = "0 at the centre, D/2 at the surface"
    sensor = sheet.input("sensor", "Sensor's distance from the centre", "r", 0, "mm", NOT_NEGATIVE, note=ends)
    sheet.require(
        sensor,
        "OR(NOT(ISNUMBER(size)),sensor<=size/2)",
        "The sensor lies outside the body: r is at most D/2.",
    )
    sheet.input("k", "Thermal conductivity", "k", 15, "W/(m·K)", note="Of the body")
    sheet.input("rho", "Density", "ρ", 7900, "kg/m³")
    sheet.input("cp", "Specific heat", "c", 480, "J/(kg·K)")
    degrees, known = f"={log.scale}", Rule(at_least=-273.15, words=("?",))
    find = "In the readings' scale. Type ? to have it found."
    sheet.input("T_initial", "Initial temperature", "T_i", 80, degrees, known, note=find)
    fluid = sheet.input("T_fluid", "Fluid temperature", "T_∞", 20, degrees, known, note=find)
    differ = 'OR(T_fluid="?",T_fluid<>T_initial)'
    sheet.require(fluid, differ, "The fluid must differ from the initial temperature.")
    when = "The logger's time when the body went in. With ? or a blank it is found."
    start = sheet.input(
        "start", "Start", "t_0", "?", fit.time_unit(log), Rule(words=("?",)), note=when, optional=True
    )
    sheet.require(
        start,
        f'OR({log.unit}<>"{CLOCK}",N(start)<10,N(start)>=18264)',
        "Start: the readings have clock times, so enter a clock time, such as 14:03:05.",
    )


def _how_to_read(sheet: Sheet, page: Sheet, log: Log) -> None:
    sheet.section("The readings", "Choose here only if they are misread.")

    def if_read(words: str) -> str:
        return f'=IF({log.count}=0,"",{words})'

    def column(name: str, description: str, letter: Ref, heading: Ref) -> Ref:
        note = if_read(f'"Column "&{letter}&IF({heading}="","",", headed “"&{heading}&"”")')
        return sheet.choice(name, description, AUTOMATIC, [AUTOMATIC, *LETTERS], note=note)

    column("time_column", "Column of the times", log.time_letter, log.time_heading)
    lasts = if_read(
        f'"Read as "&{log.unit}&", "&{log.why}&". They cover "&ROUND({log.duration}/60,2)&" min."'
    )
    unit = sheet.choice("time_unit", "Unit of the times", AUTOMATIC, [AUTOMATIC, *UNITS], note=lasts)
    sheet.grid.heights[unit.row] = 32
    sensor = column(
        "temperature_column", "Column of the temperatures", log.temperature_letter, log.temperature_heading
    )
    margin = page.grid.ref(0, 0, 200)
    too_few = "Readings: at least three rows must have a time and a temperature."
    for condition, otherwise in (
        (
            f"COUNTA({margin})=0",
            "Readings: they have been pasted into column A. Undo that, and paste into the yellow cells.",
        ),
        (
            f"AND({log.count}<={MOST_READINGS},{log.overflow}=0)",
            f"Readings: there are over {MOST_READINGS:,}. Thin them out.",
        ),
        ("COUNTA(filled)>0", too_few),
        (f"{log.count}>0", f'="Readings: "&{log.refusal}'),
        (f"{log.count}>=3", too_few),
    ):
        sheet.guards.complain(sensor, condition, otherwise)
    sheet.grid.heights[sensor.row] = 64


def _working(sheet: Sheet, log: Log, used: Ref) -> None:
    sheet.section("Working")
    sheet.step("Radius or half-thickness", "L", "size/2/1000", "m", name="L")
    sheet.step("Thermal diffusivity", "α", "DIFFUSIVITY(k, rho, cp)", "m²/s", name="alpha", note="k/(ρc)")
    check_properties(sheet, is_ordinary("k", "rho", "cp"))
    rows = f'", in rows "&{log.first_row}&" to "&{log.last_row}'
    count = sheet.step(
        "Readings used",
        "n",
        str(used),
        name="readings_used",
        note=f'="Of "&{log.count}&{rows}&". Gaps, and rows before a given start, are passed over."',
        number_format="#,##0",
    )
    sheet.grid.heights[count.row] = 32
    sheet.check(
        "The readings are all of one curve",
        f"OR(made_up_readings=0,{_ALL_MADE_UP})",
        "Made-up and measured readings are not mixed.",
        "Made-up readings are left among yours. Clear them.",
    )


def _sketch() -> Sketch:
    strip = Sketch(
        510, 130, "A wall, a long cylinder and a sphere, each of size D, with r running from the centre"
    )
    for index, body in enumerate((bodies.wall("D", "r"), bodies.cylinder(), bodies.sphere())):
        strip.place(body, (190 * index, 0))
    return strip

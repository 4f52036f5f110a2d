"""A solid food in a retort: the lethality at its centre, and the hold that a target needs."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..kit import Axis, Book, Column, Ref, Rule, Series, Sheet, Table, style
from ..kit.sketch import HEAT
from . import _three_shapes as shapes
from ._five_shapes import HAS_ENDS, IS_BOX, IS_ROUND, PLACES, Shapes, check_sizes, size_columns
from ._plausible import CP_HEADER, check_properties, is_ordinary

SHAPES = Shapes("can", "pouch")
SHORTEST, LONGEST = 0.1, 1440  # minutes of hold
HEATING, COOLING = 30, 24  # the charts' steps
# Where the lethality is compared with the centre's: shares of the way out across D, and towards the ends.
OFF_CENTRE = ((0.25, 0.25), (0.5, 0.5), (0.75, 0.75), (1, 1), (0.25, 0), (0.5, 0), (0, 0.25), (0, 0.5))
_ACCURACY = f"IF({HAS_ENDS},0.02,0.01)"  # of a lethality
_DIMENSIONS = 'IF(shape="cylinder",2,IF(shape="sphere",3,1))'  # a body with ends is quicker than a slab
_CENTRE = "centre_at"
_LIQUID = Rule(at_least=0, at_most=150)
_LETHAL = Rule(at_least=40, at_most=150)
_AT_ONCE = "target*10^((T_reference-T_retort)/z_value)"  # the hold, if the food were hot from the start


@dataclass(frozen=True)
class Process:
    """The retort's temperature in time, as the table of a face."""

    layer: Ref
    face: Ref
    time: Column
    temperature: Column

    def call(self, function: str, asked: object) -> str:
        return f"{function}({shapes.problem(self.layer, self.face)}, {asked})"


def build() -> Book:
    book = Book("A food in a retort")
    sheet = book.sheet(
        "Retort",
        book.title,
        "A solid food goes through a retort's come-up, hold and cooling. What lethality does its centre "
        "get, and how long a hold does a target need?",
    )
    sheet.grid.take(4)
    sheet.text(
        "This sheet is only an estimate. A food process must be confirmed by measurement, in the real "
        "product, container and retort. Left out: flow in the food, headspace, bulging, trays, thawing, "
        "and cold spots in the retort. The values that came with the sheet are an example.",
        style.CAUTION | {"indent": 1},
    )
    working = book.page("Working", "Working", "What the SIMULATE functions are given.", of=sheet)
    _inputs(sheet)
    layer = _layer(working)
    working.section("The process as typed", "A time that stands twice is a jump.")
    typed = _process(working, layer, "come_up+hold")
    sheet.section("Results", "At the centre")
    lethalities = _results(sheet, working, typed)
    put_back = _hold_needed(sheet, working, layer)
    working.end_of_print()
    sheet.keep_in_view("lethality", "hold_needed", "T_peak")
    _checks(sheet, lethalities, put_back)
    _charts(sheet, working, typed)
    sheet.spaces(10, height=120)[0].sketch("", SHAPES.sketch())
    sheet.text(
        "Method: SIMULATE_RESULT solves ρc ∂T/∂t = ∇·(k ∇T), and the lethality is the integral "
        "of 10^((T − T_ref)/z) over the minutes, to 1%, or 2% in a can or a pouch. SIMULATE_SOLVE finds "
        "the end of the hold at which that meets the target. The sheet Working lists their tables.",
        style.SMALL,
    )
    return book


def _inputs(sheet: Sheet) -> None:
    sheet.inputs_section("Food")
    SHAPES.inputs(sheet, "cylinder", (73, 110, 90), "Of the thickest one that occurs", "heated")
    sheet.input("k", "Thermal conductivity", "k", 0.55, "W/(m·K)")
    sheet.input("rho", "Density", "ρ", 1000, "kg/m³")
    sheet.input("cp", "Specific heat", "c", 3700, "J/(kg·K)")
    coldest = "The coldest that occurs. None of it may be frozen."
    initial = sheet.input(
        "T_initial", "Food at first", "T_i", 40, "°C", Rule(above=0, at_most=100), note=coldest
    )

    sheet.section("Retort", "Each h includes the wall of any container.")
    start = sheet.input("T_start", "Retort at first", "", 40, "°C", _LIQUID)
    ramp = "The retort warms at an even rate."
    sheet.input("come_up", "Come-up", "", 10, "min", Rule(at_least=0, at_most=LONGEST), note=ramp)
    sheet.input("T_retort", "Held at", "T_r", 121, "°C", _LETHAL)
    lasting = Rule(at_least=SHORTEST, at_most=LONGEST)
    sheet.input("hold", "Hold", "", 80, "min", lasting, note="From the end of the come-up")
    sheet.input("h_heating", "Coefficient in come-up and hold", "h", 2000, "W/(m²·K)")
    at_once = "It takes over at once when the hold ends."
    water = sheet.input("T_water", "Cooling water", "T_w", 20, "°C", _LIQUID, note=at_once)
    sheet.input("cooling", "Cooling", "", 90, "min", lasting)
    sheet.input("h_cooling", "Coefficient in cooling", "h_w", 300, "W/(m²·K)")
    for cell, name, sign, words in (
        (initial, "T_initial", "<=", "The food can't start hotter than the retort is held."),
        (start, "T_start", "<=", "The retort can't start hotter than it is held."),
        (water, "T_water", "<", "The water must be colder than the retort is held."),
    ):
        sheet.require(cell, f"IF(ISNUMBER(T_retort),{name}{sign}T_retort,TRUE)", words)

    sheet.section("Lethality", "With 121.1 °C and 10 K, it is F₀.")
    sheet.input("T_reference", "Reference temperature", "T_ref", 121.1, "°C", _LETHAL)
    sheet.input("z_value", "z-value", "z", 10, "K", Rule(at_least=2, at_most=50), note="18 °F is 10 K.")
    target = sheet.input("target", "Target lethality", "", 6, "min")
    sheet.require(
        target,
        f"IF(COUNT(T_reference,T_retort,z_value)=3,{_AT_ONCE}<={LONGEST},TRUE)",
        "The retort is too cool: this would take over a day.",
    )


def _layer(working: Sheet) -> Ref:
    SHAPES.geometry(working)
    table = working.table(1)
    size_columns(table)
    for heading, value in (
        ("k", "k"),
        ("rho", "rho"),
        (CP_HEADER, "cp"),
        ("T_initial [°C]", "T_initial"),
    ):
        table.each(heading, value, number_format="General")
    return table.whole


def _process(working: Sheet, layer: Ref, hold_ends: str, latest: str | None = None) -> Process:
    """The cooling is counted from `latest`, where the end of the hold is unknown."""
    table = working.table(5)
    ends = hold_ends if latest else shapes.rounded(hold_ends, 9)
    finish = shapes.rounded(f"{latest or hold_ends}+cooling", 9)
    time = table.each("time [min]", ["0", "come_up", ends, ends, finish], number_format="General")
    table.each("h", 3 * ["h_heating"] + 2 * ["h_cooling"], number_format="General")
    stages = ["T_start", "T_retort", "T_retort", "T_water", "T_water"]
    temperature = table.each("T_fluid [°C]", stages, number_format="General")
    return Process(layer, table.whole, time, temperature)


def _questions(table: Table, rows: Sequence[tuple[str, str, object]], room: int = 1) -> Table:
    """Fills it as `results`, from each row's result, and formulas for its position and its time."""
    results, positions, times = zip(*rows, strict=True)
    table.values("result", results)
    table.each("position", positions, number_format="General", width=room)
    table.each("time [min]", [str(time) for time in times], number_format="General")
    for heading, name in (("T_reference [°C]", "T_reference"), ("z_value [K]", "z_value")):
        values = [name if result == "lethality" else '""' for result in results]
        table.each(heading, values, number_format="General")
    return table


def _point(across: float, along: float) -> str:
    """A formula for a position. With semicolons, it is read whatever the decimal sign is."""
    if across == along == 1:
        return "surface_at"
    out, x, z = f"{across}*radius", f"{along}*width/2000", f"{along}*length/2000"
    return f'IF({IS_BOX},"x="&{x}&"; y="&{out}&"; z="&{z},IF({IS_ROUND},"r="&{out}&"; z="&{z},{out}))'


def _answers(working: Sheet, process: Process, more: Sequence[tuple[str, str, object]] = ()) -> Column:
    """The whole lethality at the centre and at each place off it, and then the answers to `more`."""
    finish = process.time.cell(-1)
    rows = [("lethality", place, finish) for place in (_CENTRE, *(_point(*shares) for shares in OFF_CENTRE))]
    table = _questions(working.table(len(rows) + len(more)), [*rows, *more], room=3)
    call = process.call("SIMULATE_RESULT", table.whole)
    return table.array(["Answer"], call, why=call)[0]


def _least(answers: Column) -> str:
    """A term for the least lethality at any of the points. It fails if one of them does."""
    return f"MIN(INDEX({answers},1):INDEX({answers},{1 + len(OFF_CENTRE)}))"


def _results(sheet: Sheet, working: Sheet, typed: Process) -> Column:
    hold_ends, finish = typed.time.cell(2), typed.time.cell(-1)
    more = [("lethality", _CENTRE, hold_ends), ("peak", _CENTRE, finish), ("temperature", _CENTRE, finish)]
    answers = _answers(working, typed, more)
    heating, peak, last = (f"INDEX({answers},{2 + len(OFF_CENTRE) + row})" for row in range(3))
    whole = f"INDEX({answers},1)"
    sheet.result("Lethality", "F", whole, "min", name="lethality", note="Of come-up, hold and cooling")
    sheet.result("Of which, before the cooling", "", heating, "min", name="lethality_heating", compact=True)
    compared = "Of the centre and the points around it on the sheet Working"
    sheet.result(
        "Least lethality found",
        "",
        _least(answers),
        "min",
        name="lethality_least",
        note=compared,
        compact=True,
    )
    sheet.result("Peak at the centre", "", peak, "°C", name="T_peak", number_format="0.0", compact=True)
    sheet.result(
        "Centre, when the cooling ends", "", last, "°C", name="T_end", number_format="0.0", compact=True
    )
    return answers


def _hold_needed(sheet: Sheet, working: Sheet, layer: Ref) -> Column:
    """Returns the lethalities with that hold."""
    working.section("The search", "The question marks are the end of the hold.")
    longest = working.step(
        "A hold that is surely enough",
        "",
        f"ROUNDUP(10*rho*cp*least_half*(0.41*least_half/k+1/h_heating)/60/{_DIMENSIONS}+1.1*{_AT_ONCE},0)+1",
        "min",
        note="Ten time constants, and then the target at the retort's rate",
        number_format="#,##0",
    )
    unknown = _process(working, layer, '"?"', f"come_up+{longest}")
    wanted = _questions(working.table(1), [("lethality", _CENTRE, unknown.time.cell(-1))])
    wanted.each("target", "target", number_format="General")
    for heading, hold in (("low", SHORTEST), ("high", longest)):
        wanted.each(heading, shapes.rounded(f"come_up+{hold}", 9), number_format="General")
    call = unknown.call("SIMULATE_SOLVE", wanted.whole)
    found = wanted.each("End of the hold, min", f'IFERROR({call},"none")').cell()
    least = _shortest(working, layer, found)
    sheet.result(
        "Hold that the target needs",
        "",
        f"IF(ISNUMBER({found}),ROUNDUP({found}-come_up,1),IF({least}>=target,{SHORTEST},NA()))",
        "min",
        name="hold_needed",
        note="With the cooling's lethality. Rounded up to 0.1 min.",
        number_format="0.0",
        why=call,
    )
    working.section("The process with that hold", "For the checks")
    return _answers(working, _process(working, layer, "come_up+hold_needed"))


def _shortest(working: Sheet, layer: Ref, found: Ref) -> Ref:
    """The lethality of the shortest hold."""
    working.section("The shortest hold", f"If the search finds none, is {SHORTEST} min enough?")
    shortest = _process(working, layer, f"come_up+{SHORTEST}")
    asked = _questions(working.table(1), [("lethality", _CENTRE, shortest.time.cell(-1))])
    call = shortest.call("SIMULATE_RESULT", asked.whole)
    return working.step(
        "Its lethality", "", f'IF(ISNUMBER({found}),"not needed",SUM({call}))', "min", why=call
    )


def _checks(sheet: Sheet, typed: Column, put_back: Column) -> None:
    """The target comes last, so that the status names a fault of the inputs first."""
    sheet.section("Checks")
    check_properties(sheet, is_ordinary("k", "rho", "cp"))
    check_sizes(sheet)
    least = (
        f"{answers.cell()}-{_least(answers)}<={_ACCURACY}*MAX({answers.cell()},target)"
        for answers in (typed, put_back)
    )
    sheet.check(
        "The centre gets the least",
        f"IF(ISNUMBER(hold_needed+lethality),IFERROR(AND({','.join(least)}),FALSE),NA())",
        "Points further out get as much, with either hold.",
        "A point further out gets less, so the hold found may be too short. Go by the least lethality found.",
    )
    # The search can't move the end of the cooling with the hold, so it cools for longer.
    sheet.check(
        "The hold found meets the target",
        f"{put_back.cell()}>=IF({HAS_ENDS},0.99,0.998)*target",
        f'="Put back into the process, it gives "&ROUND({put_back.cell()},2)&" min."',
        "It counts lethality after the cooling ends. Cool for longer or colder.",
    )
    sheet.check(
        "The typed hold meets the target",
        "lethality>=target",
        "It is long enough, by this estimate.",
        "It is too short.",
    )


def _charts(sheet: Sheet, working: Sheet, typed: Process) -> None:
    working.section("Data for the charts", "Temperatures in °C")
    hold_ends, finish = typed.time.cell(2), typed.time.cell(-1)
    times = [f"{step}/{HEATING}*{hold_ends}" for step in range(1, HEATING)] + [str(hold_ends)]
    # Times soon after the jump would cost a body with ends a finer mesh.
    power = working.step(
        "The cooling's times crowd by the power", "", f"IF({HAS_ENDS},1.2,1.7)", number_format="0.0"
    )
    times += [f"{hold_ends}+({step}/{COOLING})^{power}*cooling" for step in range(1, COOLING)] + [str(finish)]
    table = _questions(
        working.table(len(times) + 1), [("lethality", _CENTRE, time) for time in ["0", *times]]
    )
    minutes = working.grid.ref(table.top + 1, table.first + 2, table.rows)
    # Excel draws any other error as 0.
    (so_far,) = table.array(["Lethality, min"], f"IFERROR({typed.call('SIMULATE_RESULT', table.whole)},NA())")
    call = typed.call("SIMULATE_TEMP", f"{minutes}, {PLACES}")
    centre, surface = table.array(["Centre", "Surface"], f"IFERROR({call},NA())")
    line = working.table(2)
    ends, target = line.each("Time, min", ["0", str(finish)]), line.each("Target, min", "target")
    left, right = sheet.spaces(5, 5, height=220)
    clock = Axis("Time, min", low=0)
    left.chart(
        f'="Temperatures"&IF({SHAPES.has_ends},", with the surface at a corner","")',
        clock,
        Axis("Temperature, °C", number_format="0"),
        [
            Series("Retort", typed.time, typed.temperature, "dashed", style.GREY),
            Series("Surface", minutes, surface, colour=HEAT),
            Series("Centre", minutes, centre, colour=style.LINES[0]),
        ],
    )
    right.chart(
        "Lethality at the centre",
        clock,
        Axis("Lethality so far, min", low=0),
        [Series("Lethality", minutes, so_far), Series("Target", ends, target, "thin", style.RED)],
    )

"""A concrete raft, wall or block as it cures: its peak temperature and its greatest difference."""

from dataclasses import dataclass

from ..kit import NOT_NEGATIVE, Axis, Book, Column, Ref, Rule, Series, Sheet, Sketch, Table, bodies, style
from ..kit.sketch import FLUID, HEAT, SOLID
from ._curing_mix import (
    CURVE_ROWS,
    MOST_CURVE_ROWS,
    Curve,
    check_curve,
    curve_inputs,
    list_sources,
    name_the_curve,
)
from ._plausible import CP_HEADER, check_properties, is_ordinary
from ._three_shapes import rounded

BEFORE, AFTER = 48, 32  # the charts' steps, on each side of the moment when the cover comes off
SOONEST = 4  # h after the placing, or the cover's removal: sooner times would cost a block a finer mesh
STRIDE = 3  # a block has one in so many of the steps before that: each may cost a finer mesh
_RAFT, _BLOCK, _COVERED = 'element="raft"', 'element="block"', "N(cover_thickness)>0"
_ON_GROUND = f"OR({_RAFT},{_BLOCK})"
_COMES_OFF = f"AND({_COVERED},ISNUMBER(cover_off))"
_WEATHER = Rule(at_least=-40, at_most=55)
_FRESH = Rule(above=0, at_most=50)
_ASKED = (
    ("peak", '"max of concrete"'),
    ("time of peak", '"max of concrete"'),
    ("peak", '"difference of concrete"'),
    ("time of peak", '"difference of concrete"'),
    # The air is what can freeze a block. The first instants of its underside would cost a far finer mesh.
    ("lowest", f'IF({_BLOCK},"corner","min of concrete")'),
)


@dataclass(frozen=True)
class History:
    age: Column
    hottest: Column
    coldest: Column
    face: Column
    difference: Column


@dataclass(frozen=True)
class Problem:
    """The arguments that stand before and after a SIMULATE function's own."""

    body: str
    sources: Ref

    def call(self, function: str, asked: str) -> str:
        return f'{function}({self.body}, {asked}, 0, "C", , {self.sources})'


def build() -> Book:
    book = Book("Curing concrete")
    sheet = book.sheet(
        "Concrete",
        book.title,
        "A raft, a wall or a block warms as its cement hydrates. How hot does it get, and how far apart are "
        "its hottest and coldest points?",
    )
    sheet.grid.take(4)
    sheet.text(
        "This sheet gives temperatures, not stress or cracking. Left out: the edges of a raft or a wall, "
        "the ground beside a block, sun, day and night, evaporation, cooling pipes and earlier pours. The "
        "values that came with it are an example.",
        style.CAUTION | {"indent": 1},
    )
    mix = book.page(
        "Mix",
        "The mix's adiabatic curve",
        "How far a sample of this mix warms when it loses no heat. The rise runs straight between the rows, "
        "and no heat is counted after the last. Clear the yellow cells before you type or paste your curve. "
        f"If it has over {CURVE_ROWS} rows, first insert more: {MOST_CURVE_ROWS} can be used.",
        of=sheet,
    )
    working = book.page("Working", "Working", "What the SIMULATE functions are given.", of=sheet, columns=11)
    curve = curve_inputs(mix)
    _inputs(sheet, curve)
    body = f'IF({_BLOCK},"box","wall"), {_layers(working)}, "insulated", {_face(working)}'
    questions = _questions(working)
    working.spaces(11, height=200)[0].sketch("What is solved", _sketch())
    working.end_of_print()
    problem = Problem(body, list_sources(working, mix, curve))
    _results(sheet, questions, problem)
    history = _history(working, problem)
    _checks(sheet, curve, history)
    _charts(sheet, working, history)
    sheet.keep_in_view("T_peak", "greatest_difference", "hours_to_difference")
    sheet.text(
        "Method: SIMULATE_RESULT solves ρc ∂T/∂t = ∇·(k ∇T) + q. Each point gives off the heat q of "
        "the curve on the sheet Mix, at its own equivalent age by Arrhenius's law. The cover holds no heat.",
        style.SMALL,
    )
    return book


def _if_block(words: str, otherwise: str) -> str:
    return f'=IF({_BLOCK},"{words}","{otherwise}")'


def _in_days(hours: str, more: str = "") -> str:
    return f'=IF(ISNUMBER({hours}),"That is "&ROUND({hours}/24,1)&" days.{more}","")'


def _inputs(sheet: Sheet, curve: Curve) -> None:
    sheet.inputs_section("Concrete")
    kinds = "A raft or a block is on the ground. See the sheet Working."
    sheet.choice("element", "Element", "raft", ("raft", "wall", "block"), note=kinds)
    slow = "A block can take half a minute to solve."
    sizes = (
        sheet.input("thickness", "Whole thickness", "D", 1500, "mm", note="The height of a block"),
        sheet.input("length", "Length of a block", "L", 4000, "mm", needed=_BLOCK),
        sheet.input("width", "Width of a block", "W", 3000, "mm", note=slow, needed=_BLOCK),
    )
    for size in sizes:  # refused, and not only checked: a sliver of a block takes long to solve
        sheet.require(size, f"IF({_BLOCK},{size}>=50,TRUE)", "Enter 50 or more: a block's sizes are in mm.")
    sheet.input("T_placing", "Placed at", "T_i", 20, "°C", _FRESH, note="All at once, at the age of 0")
    sheet.input("k", "Thermal conductivity", "k", 2.2, "W/(m·K)")
    sheet.input("rho", "Density", "ρ", 2400, "kg/m³")
    sheet.input("cp", "Specific heat", "c", 1000, "J/(kg·K)")
    name_the_curve(sheet, curve)
    sheet.input("T_test", "Its test began at", "", 20, "°C", _FRESH)
    energy = Rule(at_least=0, at_most=100)
    sheet.input("activation_energy", "Activation energy", "E", 33.5, "kJ/mol", energy)

    sheet.section("Ground", "Under a raft or a block")
    sheet.input(
        "T_ground",
        "Ground at first",
        "T_g",
        12,
        "°C",
        Rule(at_least=0, at_most=50),
        needed=_ON_GROUND,
    )
    sheet.input("k_ground", "Conductivity of the ground", "k_g", 1.5, "W/(m·K)", needed=_ON_GROUND)
    sheet.input("rho_ground", "Density of the ground", "ρ_g", 1800, "kg/m³", needed=_ON_GROUND)
    sheet.input("cp_ground", "Specific heat of the ground", "c_g", 1100, "J/(kg·K)", needed=_ON_GROUND)

    sheet.section("Air and cover", "The cover is the formwork or the blankets, alike on every face.")
    both_ways = "Try both the warmest and the coldest weather."
    sheet.input("T_air", "Temperature of the air", "T_∞", 15, "°C", _WEATHER, note=both_ways)
    sheet.input("h", "Coefficient to the air", "h", 15, "W/(m²·K)", note="Convection and radiation together")
    sheet.input("cover_thickness", "Thickness of the cover", "d_c", 20, "mm", NOT_NEGATIVE, note="0 for none")
    sheet.input("k_cover", "Conductivity of the cover", "k_c", 0.05, "W/(m·K)", needed=_COVERED)
    off = sheet.input(
        "cover_off",
        "The cover comes off after",
        "",
        168,
        "h",
        Rule(above=0, words=("never",)),
        note=_in_days("cover_off", " You may type never."),
        needed=_COVERED,
    )

    sheet.section("Limits", "Type those of your specification.")
    sheet.input("T_limit", "Limit on the peak", "", 65, "°C", Rule(above=0, at_most=100))
    sheet.input("difference_limit", "Limit on the difference", "", 20, "K")
    span = Rule(at_least=24, at_most=5000)
    sheet.input("hours", "The pour is followed for", "", 336, "h", span, note=_in_days("hours"))
    sheet.require(
        off,
        f"IF(AND({_COMES_OFF},ISNUMBER(hours)),cover_off+24<=hours,TRUE)",
        "Follow the pour for 24 h or more after the cover is off.",
    )


def _layers(working: Sheet) -> Ref:
    working.section("The layers", "Half of a wall is solved. A block's top is at y = 0.")
    depth = working.step(
        "Depth of ground that is solved",
        "",
        f"IF({_ON_GROUND},ROUNDUP(3*SQRT(k_ground/(rho_ground*cp_ground)*hours*3600),1),0)",
        "m",
        note="3√(αt), so its end has no effect on the concrete",
        number_format="0.0",
    )
    high, wide, long = (rounded(f"{name}/1000", 12) for name in ("thickness", "width", "length"))
    table = working.table(3)

    def column(heading: str, *rows: tuple[str, str] | None) -> None:
        """Each row is a condition and a formula, and is otherwise empty text."""
        table.each(
            heading, ['IF({},{},"")'.format(*row) if row else '""' for row in rows], number_format="General"
        )

    # A void's surfaces take `inner`, so the ground under a block is insulated all round.
    table.each("name", [f'IF({_ON_GROUND},"ground","")', '"concrete"', f'IF({_BLOCK},"insulation","")'])
    column("material", None, None, (_BLOCK, '"void"'))
    layer = rounded(f"thickness/IF({_RAFT},1000,2000)", 12)
    column("thickness [m]", (_RAFT, str(depth)), (f"NOT({_BLOCK})", layer), None)
    for heading, sizes in (
        ("width [m]", (wide, wide, f"{wide}+0.1")),
        ("height [m]", (str(depth), high, f"{depth}+0.1")),
        ("depth [m]", (long, long, f"{long}+0.1")),
        ("y [m]", (f"-{high}-{depth}/2", f"-{high}/2", f"-{high}-({depth}+0.1)/2")),
    ):
        column(heading, *((_BLOCK, size) for size in sizes))
    for heading, ground, concrete in (
        ("k", "k_ground", "k"),
        ("rho", "rho_ground", "rho"),
        (CP_HEADER, "cp_ground", "cp"),
        ("T_initial [°C]", "T_ground", "T_placing"),
    ):
        table.each(heading, [f'IF({_ON_GROUND},{ground},"")', concrete, '""'], number_format="General")
    return table.whole


def _face(working: Sheet) -> Ref:
    working.section("The face", "A time that stands twice is a jump.")
    covered = working.step(
        "Coefficient through the cover",
        "U",
        f"IF({_COVERED},{rounded('1/(1/h+cover_thickness/1000/k_cover)', 9)},h)",
        "W/(m²·K)",
        name="h_covered",
        note="1/(1/h + its thickness/its k)",
    )
    table = working.table(2)
    table.each("time [h]", f"IF({_COMES_OFF},cover_off,hours)", number_format="General")
    table.each("h", [str(covered), f"IF({_COMES_OFF},h,{covered})"])
    table.each("T_fluid [°C]", "T_air", number_format="General")
    return table.whole


def _questions(working: Sheet) -> Table:
    working.section("What is asked")
    table = working.table(len(_ASKED))
    results, positions = zip(*_ASKED, strict=True)
    table.values("result", results)
    table.each("position", positions, number_format="General", width=2)
    table.each("time [h]", "hours", number_format="General")
    return table


def _results(sheet: Sheet, questions: Table, problem: Problem) -> None:
    call = problem.call("SIMULATE_RESULT", str(questions.whole))
    (answers,) = questions.array(["Answer"], call, why=call)
    anywhere = "Anywhere in the concrete, at any time"
    sheet.section("Results", _if_block("With no heat lost to the ground beside the block", anywhere))
    difference = _if_block("Difference, without the foot", "Greatest difference")
    too_low = _if_block(
        "The foot's edges are colder, so the true one may be far more.",
        "Hottest less coldest, which may be the underside",
    )
    lowest = _if_block("Lowest at a top corner", "Lowest temperature")
    for row, (name, description, symbol, unit, note) in enumerate(
        (
            ("T_peak", "Peak temperature", "T_max", "°C", ""),
            ("hours_to_peak", "Age at the peak", "", "h", _in_days("hours_to_peak")),
            ("greatest_difference", difference, "ΔT", "K", too_low),
            ("hours_to_difference", "Age at that difference", "", "h", _in_days("hours_to_difference")),
            ("T_lowest", lowest, "T_min", "°C", _if_block("The underside and the foot may be colder.", "")),
        ),
        1,
    ):
        shown = "0" if unit == "h" else "0.0"
        answer = f"INDEX({answers},{row})"
        sheet.result(
            description, symbol, answer, unit, name=name, note=note, number_format=shown, compact=row > 1
        )
    sheet.grid.highlight(sheet.note_beside(sheet.grid.names["greatest_difference"]), _BLOCK, style.CAUTION)
    _bound_the_foot(sheet)


def _bound_the_foot(sheet: Sheet) -> None:
    """The ground beside a block cools the edges of its foot, but not below the coldest that is given."""
    colder = "Peak less coldest surroundings. No check covers this."
    bound = sheet.result(
        "Difference with the foot, at most",
        "",
        "T_peak-MIN(T_ground,T_air,T_placing)",
        "K",
        name="difference_at_foot",
        note=colder,
        number_format="0.0",
        unless=(f"NOT({_BLOCK})", "Only for a block"),
        compact=True,
    )
    sheet.grid.highlight(sheet.note_beside(bound), f"ISNUMBER({bound})", style.CAUTION)


def _history(working: Sheet, problem: Problem) -> History:
    working.section("Data for the charts", "Temperatures in °C")
    middle = working.step("The rows close up again at", "", f"IF({_COMES_OFF},cover_off,hours/2)", "h")
    gap = working.step(
        "No row is sooner after either than",
        "",
        f"IF({_BLOCK},MIN({SOONEST},{middle}),0)",
        "h",
        note="Sooner rows would need a finer mesh.",
    )
    # "centre" is the origin, which is the middle of a block's top.
    drawn = ['"max of concrete"', '"min of concrete"', f'IF({_BLOCK},"centre","outer")']
    positions = working.table(3).each("Drawn", drawn, number_format="General", width=2)
    table = working.table(BEFORE + AFTER + 1)
    shares = [f"{(step / BEFORE) ** 1.5:.5f}" for step in range(BEFORE + 1)]
    early = [
        f"MAX({gap},IF({_BLOCK},{shares[step + -step % STRIDE]},{shares[step]})*{middle})"
        for step in range(1, BEFORE + 1)
    ]
    late = [f"{middle}+MAX({gap},{(step / AFTER) ** 2:.5f}*(hours-{middle}))" for step in range(1, AFTER)]
    age = table.each("Age, h", ["0", *early, *late, "hours"])
    call = problem.call("SIMULATE_TEMP", f"{age}, {positions}")
    # Excel draws any other error as 0.
    hottest, coldest, face = table.array(["Hottest", "Coldest", "Face"], f"IFERROR({call},NA())", why=call)
    return History(age, hottest, coldest, face, table.each("Difference, K", f"{hottest.here}-{coldest.here}"))


def _checks(sheet: Sheet, curve: Curve, history: History) -> None:
    """The limits come last, so that the status names a fault of the inputs first."""
    sheet.section("Checks")
    concrete, ground = is_ordinary("k", "rho", "cp"), is_ordinary("k_ground", "rho_ground", "cp_ground")
    check_properties(sheet, f"AND({concrete},IF({_ON_GROUND},{ground},TRUE))")
    sheet.check(
        "The sizes are plausible",
        f"AND(thickness>=50,IF({_COVERED},cover_thickness>=1,TRUE))",
        "The concrete is 50 mm or more, and any cover 1 mm.",
        "Enter the concrete and the cover in mm, not in m.",
    )
    check_curve(sheet, curve)
    hottest, difference = history.hottest, history.difference
    sheet.check(
        "The worst is over",
        f"AND({hottest.cell(-1)}<={hottest.cell(-2)}+0.01,"
        f"{difference.cell(-1)}<=MAX({difference.cell(-2)},greatest_difference/2))",
        "Neither result is still growing at the end.",
        "It is still growing at the end. Follow the pour for longer.",
    )
    sheet.check(
        "The concrete doesn't freeze",
        f"AND(T_lowest>0,IF({_BLOCK},T_air>0,TRUE))",
        "It stays above 0 °C.",
        '=IF(T_lowest>0,"In a frost the foot may freeze, and it is not solved.",'
        '"It falls to 0 °C, and this sheet leaves out freezing.")',
    )
    foot = f'&IF(IF({_BLOCK},difference_at_foot>difference_limit,FALSE)," The foot may be over it.","")'
    for description, result, limit, but in (
        ("The peak is within its limit", "T_peak", "T_limit", ""),
        ("The difference is within its limit", "greatest_difference", "difference_limit", foot),
    ):
        margin = f'&ROUND(ABS({limit}-{result}),2)&" K."'
        sheet.check(
            description,
            f"{result}<={limit}",
            f'="It is under it by "{margin}{but}',
            f'="It is over it by "{margin}',
        )


def _charts(sheet: Sheet, working: Sheet, history: History) -> None:
    working.section("The limits, as lines")
    lines = working.table(2)
    ends = lines.each("Age, h", ["0", "hours"])
    hottest, apart = lines.each("Peak, °C", "T_limit"), lines.each("Difference, K", "difference_limit")
    names, age = sheet.grid.names, Axis("Age, h", low=0)
    left, right = sheet.spaces(5, 5, height=200)
    left.chart(
        f'="Temperatures"&IF({_BLOCK},", with the face at the middle of the top","")',
        age,
        Axis("Temperature, °C", number_format="0"),
        [
            Series("Hottest", history.age, history.hottest, colour=HEAT),
            Series("Face", history.age, history.face, colour=style.LINES[0]),
            Series("Coldest", history.age, history.coldest, "dashed", style.INK),
            Series("Limit", ends, hottest, "thin", style.RED),
            Series("Peak", names["hours_to_peak"], names["T_peak"], "point", in_legend=False),
        ],
    )
    right.chart(
        _if_block("Hottest less coldest, without the foot", "Hottest less coldest"),
        age,
        Axis("Difference, K", low=0, number_format="0"),
        [
            Series("Difference", history.age, history.difference),
            Series("Limit", ends, apart, "thin", style.RED),
            Series("Greatest", names["hours_to_difference"], names["greatest_difference"], "point"),
        ],
    )


def _sketch() -> Sketch:
    sketch = Sketch(
        800,
        140,
        "A raft on the ground under a cover, a wall with a cover on each face, and a block with a cover "
        "on its top and sides, on ground that is insulated around it",
    )
    cover, ground = "#FBEFC8", "#E6DDD0"
    sketch.rectangle((10, 96), (210, 136), ground, None)
    sketch.rectangle((10, 40), (210, 96), SOLID)
    sketch.rectangle((10, 33), (210, 40), cover)
    sketch.arrow((70, 24), (150, 24), FLUID)
    sketch.label((110, 12), "h, T_∞", colour=FLUID)
    sketch.label((110, 68), "raft")
    sketch.label((110, 116), "ground, at first T_g")
    sketch.dimension((220, 40), (220, 96), "D")
    sketch.label((216, 30), "cover", "left")
    sketch.rectangle((380, 6), (450, 110), SOLID)
    for x in (373, 450):
        sketch.rectangle((x, 6), (x + 7, 110), cover)
    sketch.label((415, 58), "wall")
    for x in (348, 482):
        bodies.flow(sketch, x, 44, 90)
    sketch.dimension((380, 118), (450, 118), "D")
    _draw_block(sketch, cover, ground)
    return sketch


def _draw_block(sketch: Sketch, cover: str, ground: str) -> None:
    """In section, across its width."""
    sketch.rectangle((590, 96), (700, 136), ground, None)
    sketch.rectangle((583, 33), (707, 96), cover)
    sketch.rectangle((590, 40), (700, 96), SOLID)
    for x in (590, 708):
        for y in range(98, 130, 8):
            sketch.line((x, y), (x - 8, y + 8), colour=style.GREY)
    for x in (590, 700):
        sketch.line((x, 96), (x, 136))
        sketch.dot((x, 96), HEAT)
    sketch.label((645, 68), "block, L long")
    sketch.label((645, 116), "ground")
    sketch.label((714, 108), "edge of the foot", "left", HEAT)
    sketch.label((714, 126), "no heat crosses", "left", style.GREY)
    bodies.flow(sketch, 558, 50, 90)
    sketch.dimension((590, 24), (700, 24), "")
    sketch.label((645, 13), "W")
    sketch.dimension((718, 40), (718, 96), "D")

"""A concrete raft or wall as it cures: its peak temperature and its greatest difference."""

from dataclasses import dataclass

from ..kit import (
    NOT_NEGATIVE,
    Axis,
    Book,
    Column,
    InputColumn,
    InputTable,
    Ref,
    Rule,
    Series,
    Sheet,
    Sketch,
    Table,
    bodies,
    style,
)
from ..kit.sketch import FLUID, HEAT, SOLID
from ._plausible import CP_HEADER, check_properties, is_ordinary
from ._three_shapes import rounded

# A made-up adiabatic test: the rise in K at each age in hours. Two odd values show what is left of it.
EXAMPLE = {
    0: 0,
    4: 1.03,
    8: 5,
    12: 12,
    18: 21,
    24: 26,
    36: 31,
    48: 34,
    72: 37,
    120: 39.5,
    168: 40.5,
    240: 40.97,
}
FIRST_MARK, LAST_MARK = 4, 240
CURVE_ROWS, MOST_CURVE_ROWS = 48, 200
BEFORE, AFTER = 48, 32  # the charts' steps, on each side of the moment when the cover comes off
_RAFT, _COVERED = 'element="raft"', "N(cover_thickness)>0"
_COMES_OFF = f"AND({_COVERED},ISNUMBER(cover_off))"
_WEATHER = Rule(at_least=-40, at_most=55)
_FRESH = Rule(above=0, at_most=50)
_ASKED = (
    ("peak", "max"),
    ("time of peak", "max"),
    ("peak", "difference"),
    ("time of peak", "difference"),
    ("lowest", "min"),
)
_DIFFERENCE = "Hottest less coldest, which may be a raft's underside"


@dataclass(frozen=True)
class Curve:
    table: InputTable
    age: InputColumn
    rise: InputColumn

    def has_example(self, age: int) -> str:
        return f"SUMIF({self.age.framed},{age},{self.rise.framed})={EXAMPLE[age]}"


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
        "A raft or a wall warms as its cement hydrates. How hot does it get, and by how much do its "
        "hottest and coldest points differ, under formwork or blankets and after they come off?",
    )
    sheet.grid.take(4)
    sheet.text(
        "This sheet gives temperatures, not stress or cracking. Left out: edges and corners, sun, day and "
        "night, evaporation, cooling pipes and earlier pours. The values that came with it are an example.",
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
    working = book.page("Working", "Working", "What the SIMULATE functions are given.", of=sheet)
    curve = _curve(mix)
    _inputs(sheet, curve)
    body = f'"wall", {_layers(working)}, "insulated", {_face(working)}'
    questions = _questions(working)
    working.spaces(10, height=200)[0].sketch("What is solved", _sketch())
    working.end_of_print()
    problem = Problem(body, _sources(working, mix, curve))
    _results(sheet, questions, problem)
    history = _history(working, problem)
    _checks(sheet, curve, history)
    _charts(sheet, working, history)
    sheet.keep_in_view("T_peak", "greatest_difference", "hours_to_difference")
    sheet.text(
        "Method: SIMULATE_RESULT solves ρc ∂T/∂t = ∂/∂x (k ∂T/∂x) + q. Each point gives off the heat q of "
        "the curve on the sheet Mix, at its own equivalent age by Arrhenius's law. The cover holds no heat.",
        style.SMALL,
    )
    return book


def _in_days(hours: str, more: str = "") -> str:
    return f'=IF(ISNUMBER({hours}),"That is "&ROUND({hours}/24,1)&" days.{more}","")'


def _inputs(sheet: Sheet, curve: Curve) -> None:
    sheet.inputs_section("Concrete")
    kinds = "A raft lies on the ground. A wall's two faces are alike."
    sheet.choice("element", "Element", "raft", ("raft", "wall"), note=kinds)
    sheet.input("thickness", "Whole thickness", "D", 1500, "mm")
    sheet.input("T_placing", "Placed at", "T_i", 20, "°C", _FRESH, note="All at once, at the age of 0")
    sheet.input("k", "Thermal conductivity", "k", 2.2, "W/(m·K)")
    sheet.input("rho", "Density", "ρ", 2400, "kg/m³")
    sheet.input("cp", "Specific heat", "c", 1000, "J/(kg·K)")
    _name_the_curve(sheet, curve)
    sheet.input("T_test", "Its test began at", "", 20, "°C", _FRESH)
    energy = Rule(at_least=0, at_most=100)
    sheet.input("activation_energy", "Activation energy", "E", 33.5, "kJ/mol", energy)

    sheet.section("Ground", "Under a raft")
    sheet.input(
        "T_ground", "Temperature of the ground", "T_g", 12, "°C", Rule(at_least=0, at_most=50), needed=_RAFT
    )
    sheet.input("k_ground", "Conductivity of the ground", "k_g", 1.5, "W/(m·K)", needed=_RAFT)
    sheet.input("rho_ground", "Density of the ground", "ρ_g", 1800, "kg/m³", needed=_RAFT)
    sheet.input("cp_ground", "Specific heat of the ground", "c_g", 1100, "J/(kg·K)", needed=_RAFT)

    sheet.section("Air and cover", "The cover is the formwork or the blankets.")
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


def _name_the_curve(sheet: Sheet, curve: Curve) -> None:
    """The curve is out of sight on its own sheet, so the page that is signed says if it is the example."""
    example = "It is still the example. Type yours on the sheet Mix."
    left = curve.has_example(LAST_MARK)
    note = f'=IF(IFERROR({left},FALSE),"{example}","The end of the curve on the sheet Mix")'
    most = f"MAX({curve.rise.framed})"
    end = sheet.step("Adiabatic rise of the mix", "", most, "K", note=note, number_format="0.0")
    beside = sheet.note_beside(end)
    sheet.grid.highlight(beside, f'{beside.cell()}="{example}"', style.CAUTION)


def _curve(mix: Sheet) -> Curve:
    mix.section("The test", "The curve that came with this sheet is a made-up example.")
    table = mix.input_table("The mix's curve", CURVE_ROWS)
    age = table.inputs("Age, h", list(EXAMPLE), NOT_NEGATIVE)
    rise = table.inputs("Rise since the start, K", list(EXAMPLE.values()), Rule(at_least=0, at_most=100))
    table.close()
    mix.grid.define("curve_age", age)
    mix.grid.define("curve_rise", rise)
    table.require(f"MAX({rise.framed})>0", "The mix's curve: enter its rows, on the sheet Mix.")
    table.require(
        f"AND(MIN({age.framed})=0,SUMIF({age.framed},0,{rise.framed})=0)",
        "The mix's curve: begin with a rise of 0 at the age of 0. Enter the rise, and not the temperature.",
    )
    # SIMULATE_RESULT refuses these too, also across an empty row, but it can't name the sheet's row.
    (age_above, age_here), (rise_above, rise_here) = _neighbours(age.framed), _neighbours(rise.framed)
    back = f"({age_here}<={age_above})+({rise_here}<{rise_above})>0"
    row = f"SUMPRODUCT(MAX(ISNUMBER({age_above})*ISNUMBER({age_here})*({back})*ROW({age_here})))"
    words = "The mix's curve: each row must be later than the one above, and have no smaller rise. See row "
    table.require(f"{row}=0", f'="{words}"&{row}&" of the sheet Mix."')
    return Curve(table, age, rise)


def _neighbours(cells: Ref) -> tuple[str, str]:
    """The range without its last row, and without its first."""
    return (
        f"INDEX({cells},1):INDEX({cells},ROWS({cells})-1)",
        f"INDEX({cells},2):INDEX({cells},ROWS({cells}))",
    )


def _layers(working: Sheet) -> Ref:
    working.section("The layers", "Half of a wall is solved, from its mid-plane.")
    depth = working.step(
        "Depth of ground that is solved",
        "",
        f"IF({_RAFT},ROUNDUP(3*SQRT(k_ground/(rho_ground*cp_ground)*hours*3600),1),0)",
        "m",
        note="3√(αt), so its end has no effect on the concrete",
        number_format="0.0",
    )
    table = working.table(2)
    for heading, ground, concrete in (
        ("name", '"ground"', '"concrete"'),
        ("thickness [m]", str(depth), rounded(f"thickness/IF({_RAFT},1000,2000)", 12)),
        ("k", "k_ground", "k"),
        ("rho", "rho_ground", "rho"),
        (CP_HEADER, "cp_ground", "cp"),
        ("T_initial [°C]", "T_ground", "T_placing"),
    ):
        table.each(heading, [f'IF({_RAFT},{ground},"")', concrete], number_format="General")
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
    table.values("position", [f"{position} of concrete" for position in positions], width=2)
    table.each("time [h]", "hours", number_format="General")
    return table


def _sources(working: Sheet, mix: Sheet, curve: Curve) -> Ref:
    """Also draws the curve beside its table."""
    working.section("The heat of hydration", "The rows of the sheet Mix, without any gaps")
    rows = curve.table.listed_in(working.table(MOST_CURVE_ROWS))
    layer = rows.each("layer", '"concrete"')
    age = rows.each("time [h]", rows.of(curve.age), number_format="General")
    rise = rows.each("adiabatic_rise [K]", rows.of(curve.rise), number_format="General")
    rows.each("activation_energy [J/mol]", rounded("activation_energy*1000", 6), number_format="General")
    start = rows.each("T_reference [°C]", "T_test", number_format="General")
    # A chart can't pass over empty text, so the spare rows repeat the last point.
    x, y = (
        rows.table.each(heading, f'IF({column.here}="",MAX({column}),{column.here})', number_format="General")
        for heading, column in (("Age to draw, h", age), ("Rise to draw, K", rise))
    )
    mix.space_at(mix.grid.ref(curve.table.top, 4, 18, 7)).chart(
        "The curve as it is used",
        Axis("Age, h", low=0),
        Axis("Adiabatic rise, K", low=0),
        [Series("Adiabatic rise", x, y, "line and dots")],
        "none",
    )
    return layer.heading.to(start)


def _results(sheet: Sheet, questions: Table, problem: Problem) -> None:
    call = problem.call("SIMULATE_RESULT", str(questions.whole))
    (answers,) = questions.array(["Answer"], call, why=call)
    sheet.section("Results", "Anywhere in the concrete, at any time")
    for row, (name, description, symbol, unit, note) in enumerate(
        (
            ("T_peak", "Peak temperature", "T_max", "°C", ""),
            ("hours_to_peak", "Age at the peak", "", "h", _in_days("hours_to_peak")),
            ("greatest_difference", "Greatest difference", "ΔT", "K", _DIFFERENCE),
            ("hours_to_difference", "Age at that difference", "", "h", _in_days("hours_to_difference")),
            ("T_lowest", "Lowest temperature", "T_min", "°C", ""),
        ),
        1,
    ):
        shown = "0" if unit == "h" else "0.0"
        answer = f"INDEX({answers},{row})"
        sheet.result(
            description, symbol, answer, unit, name=name, note=note, number_format=shown, compact=row > 1
        )


def _history(working: Sheet, problem: Problem) -> History:
    working.section("Data for the charts", "Temperatures in °C")
    middle = working.step("The rows close up again at", "", f"IF({_COMES_OFF},cover_off,hours/2)", "h")
    table = working.table(BEFORE + AFTER + 1)
    early = [f"{(step / BEFORE) ** 1.5:.5f}*{middle}" for step in range(BEFORE + 1)]
    late = [f"{middle}+{(step / AFTER) ** 2:.5f}*(hours-{middle})" for step in range(1, AFTER)]
    age = table.each("Age, h", [*early, *late, "hours"])
    call = problem.call("SIMULATE_TEMP", f'{age}, {{"max of concrete","min of concrete","outer"}}')
    # Excel draws any other error as 0.
    hottest, coldest, face = table.array(["Hottest", "Coldest", "Face"], f"IFERROR({call},NA())", why=call)
    return History(age, hottest, coldest, face, table.each("Difference, K", f"{hottest.here}-{coldest.here}"))


def _checks(sheet: Sheet, curve: Curve, history: History) -> None:
    """The limits come last, so that the status names a fault of the inputs first."""
    sheet.section("Checks")
    concrete, ground = is_ordinary("k", "rho", "cp"), is_ordinary("k_ground", "rho_ground", "cp_ground")
    check_properties(sheet, f"AND({concrete},IF({_RAFT},{ground},TRUE))")
    sheet.check(
        "The sizes are plausible",
        f"AND(thickness>=50,IF({_COVERED},cover_thickness>=1,TRUE))",
        "The concrete is 50 mm or more, and any cover 1 mm.",
        "Enter the concrete and the cover in mm, not in m.",
    )
    age, rise = curve.age.framed, curve.rise.framed
    # A short curve that is pasted over the example leaves its end.
    sheet.check(
        "The curve is not mixed with the example",
        f"IF({curve.has_example(LAST_MARK)},{curve.has_example(FIRST_MARK)},TRUE)",
        "The example's last row doesn't end another curve.",
        "Clear the rest of the example from the sheet Mix.",
    )
    over_half = f"ISNUMBER({rise})*({rise}>MAX({rise})/2)"
    sheet.check(
        "The curve's ages are in hours",
        f"AND(SUMPRODUCT({over_half}*({age}<=4))=0,SUMPRODUCT({over_half}*({age}<=168))>0)",
        "Half of the rise comes between 4 h and 7 days.",
        "Half of the rise should come between 4 h and 168 h.",
    )
    # From the last row before the final quarter of the test.
    back = f"SUMPRODUCT(ISNUMBER({age})*({age}>0.75*MAX({age})))+1"
    sheet.check(
        "The curve has levelled off",
        f"(MAX({rise})-LARGE({rise},{back}))*24<=MAX({age})-LARGE({age},{back})",
        "At its end it rises by 1 K a day, or less.",
        "It ends rising by over 1 K a day. Extend it, or heat is missed.",
    )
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
        "T_lowest>0",
        "It stays above 0 °C.",
        "It falls to 0 °C, and this sheet leaves out freezing.",
    )
    for description, result, limit in (
        ("The peak is within its limit", "T_peak", "T_limit"),
        ("The difference is within its limit", "greatest_difference", "difference_limit"),
    ):
        margin = f'&ROUND(ABS({limit}-{result}),2)&" K."'
        sheet.check(
            description,
            f"{result}<={limit}",
            f'="It is under it by "{margin}',
            f'="It is over it by "{margin}',
        )


def _charts(sheet: Sheet, working: Sheet, history: History) -> None:
    working.section("The limits, as lines")
    lines = working.table(2)
    ends = lines.each("Age, h", ["0", "hours"])
    hottest, apart = lines.each("Peak, °C", "T_limit"), lines.each("Difference, K", "difference_limit")
    names, age = sheet.grid.names, Axis("Age, h", low=0)
    left, right = sheet.spaces(5, 5, height=240)
    left.chart(
        "Temperatures",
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
        "Hottest less coldest",
        age,
        Axis("Difference, K", low=0, number_format="0"),
        [
            Series("Difference", history.age, history.difference),
            Series("Limit", ends, apart, "thin", style.RED),
            Series("Greatest", names["hours_to_difference"], names["greatest_difference"], "point"),
        ],
    )


def _sketch() -> Sketch:
    sketch = Sketch(520, 140, "A raft on the ground under a cover, and a wall with a cover on each face")
    cover = "#FBEFC8"
    sketch.rectangle((10, 96), (210, 136), "#E6DDD0", None)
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
    return sketch

"""A mix's adiabatic curve: its table of inputs, its checks, and the heat that the solver is given."""

from dataclasses import dataclass

from ..kit import NOT_NEGATIVE, Axis, InputColumn, InputTable, Ref, Rule, Series, Sheet, style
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


@dataclass(frozen=True)
class Curve:
    table: InputTable
    age: InputColumn
    rise: InputColumn

    def has_example(self, age: int) -> str:
        return f"SUMIF({self.age.framed},{age},{self.rise.framed})={EXAMPLE[age]}"


def name_the_curve(sheet: Sheet, curve: Curve) -> None:
    """The curve is out of sight on its own sheet, so the page that is signed says if it is the example."""
    example = "It is still the example. Type yours on the sheet Mix."
    left = curve.has_example(LAST_MARK)
    note = f'=IF(IFERROR({left},FALSE),"{example}","The end of the curve on the sheet Mix")'
    most = f"MAX({curve.rise.framed})"
    end = sheet.step("Adiabatic rise of the mix", "", most, "K", note=note, number_format="0.0")
    beside = sheet.note_beside(end)
    sheet.grid.highlight(beside, f'{beside.cell()}="{example}"', style.CAUTION)


def curve_inputs(mix: Sheet) -> Curve:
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


def list_sources(working: Sheet, mix: Sheet, curve: Curve) -> Ref:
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


def check_curve(sheet: Sheet, curve: Curve) -> None:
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

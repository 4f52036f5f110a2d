"""The reinforcing bars, as points in plain concrete."""

from dataclasses import dataclass

from ...kit import Column, Ref, Sheet
from .inputs import IS_I_SECTION, MOST_IN_A_ROW, MOST_UP_A_SIDE
from .model import Model

MOST_BARS = 2 * (MOST_IN_A_ROW + MOST_UP_A_SIDE)


@dataclass(frozen=True)
class Bars:
    """A row for each bar that there can be. The spare ones have no temperature."""

    count: Ref
    x: Column
    y: Column
    temperature: Column
    hottest: Ref  # its number
    coolest: Ref


def place(working: Sheet, model: Model) -> Bars:
    working.section("The rows of bars")
    left, right, bottom, top = model.concrete.values()
    across, up = f"{right}-{left}-2*axis_side", f"{top}-{bottom}-2*axis_distance"
    rows = working.table(4)
    rows.values("Row", ["bottom", "left", "right", "top"])
    counts = [f"IF({IS_I_SECTION},0,bars_{row})" for row in ("bottom", "side", "side", "top")]
    count = rows.each("Bars", counts, number_format="0")
    n = count.here
    after = f"{rows.next_column().above}+{count.above}"
    first = rows.each("First bar's number", ["1", after, after, after], number_format="0")

    def each(heading: str, terms: list[str]) -> Column:
        return rows.each(heading, [f"IF({n}=0,0,{term})" for term in terms], number_format="0.0")

    along = f"IF({n}=1,0,({across})/({n}-1))"
    dx = each("Step in x, mm", [along, "0", "0", along])
    dy = each("Step in y, mm", ["0", f"({up})/({n}+1)", f"({up})/({n}+1)", "0"])
    start, above = f"IF({n}=1,width/2,{left}+axis_side)", f"{bottom}+axis_distance+{dy.here}"
    x0 = each("First x, mm", [start, f"{left}+axis_side", f"{right}-axis_side", start])
    y0 = each("First y, mm", [above, above, above, f"{top}-axis_distance"])
    total = working.step("Bars in all", "", f"SUM({count})", number_format="0")

    working.section("The bars", "A spare row asks for the middle of the section")
    table = working.table(MOST_BARS)
    number = table.values("No.", range(1, MOST_BARS + 1)).here
    spare = f"{number}>{total}"
    row = table.each("Its row", f'COUNTIF({first},"<="&{number})', number_format="0").here
    x, y = (
        table.each(
            axis,
            f"IF({spare},{size}/2,ROUND(INDEX({at},{row})+({number}-INDEX({first},{row}))*INDEX({step},{row}),2))",
            number_format="0.0",
        )
        for axis, size, at, step in (("x", "width", x0, dx), ("y", "height", y0, dy))
    )
    (asked,) = table.array(
        ["There, °C"], model.column_for(x, y), number_format="0.0", why=model.at_points(x, y)
    )
    temperature = table.each("Bar, °C", f'IF({spare},"",{asked.here})', number_format="0.0")
    # Of bars that are alike but for a rounding error, the first is named.
    level = table.each("Rounded, °C", f'IF({spare},"",ROUND({asked.here},2))', number_format="0.00")
    hottest, coolest = (
        working.step(
            f"The {word} bar's number",
            "",
            f"IF({total}=0,0*INDEX({asked},1),MATCH({function}({level}),{level},0))",
            number_format="0",
        )
        for word, function in (("hottest", "MAX"), ("coolest", "MIN"))
    )
    return Bars(total, x, y, temperature, hottest, coolest)


def add_results(sheet: Sheet, bars: Bars) -> None:
    sheet.result(
        "Hottest bar",
        "T_s",
        f"INDEX({bars.temperature},{bars.hottest})",
        "°C",
        name="T_bar",
        note=f'="Bar "&{bars.hottest}&". The sheet Map lists them all"',
        number_format="0",
        unless=(f"{bars.count}=0", "There are no bars."),
    )

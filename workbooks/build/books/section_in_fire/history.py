"""Four temperatures in time, which differ with the kind of section."""

from dataclasses import dataclass

from ...kit import Axis, Column, Ref, Series, Sheet, style
from ...kit.sketch import HEAT
from .bars import Bars
from .inputs import by_section
from .model import PLATES, Model, point

_EARLIEST = 5  # minutes: an earlier time would need a finer mesh
_STEPS = 30


@dataclass(frozen=True)
class Curves:
    minutes: Column
    fire: Column
    labels: Column
    drawn: list[Column]


def _places(working: Sheet, model: Model, bars: Bars) -> tuple[Column, Column]:
    """The curves' labels and positions."""

    def bar(number: Ref, word: str, label: str, position: str) -> tuple[str, str]:
        """With the curve that stands in where there are no bars."""
        centre = point(f"INDEX({bars.x},{number})", f"INDEX({bars.y},{number})")
        none = f"{bars.count}=0"
        return f'IF({none},"{label}","Bar "&{number}&", the {word}")', f'IF({none},"{position}",{centre})'

    hottest = bar(bars.hottest, "hottest", "Concrete, mean", "mean of concrete")
    coolest = bar(bars.coolest, "coolest", "Concrete, coolest", "min of concrete")
    middle = ('"Middle of the section"', point("width/2", "height/2"))
    concrete = [('"Concrete, hottest"', '"max of concrete"'), hottest, coolest, middle]
    tube = [('"Tube, mean"', '"mean of tube"'), hottest, coolest, middle]
    i_section = [(f'"{plate.capitalize()}, mean"', f'"mean of {plate}"') for plate in PLATES]
    i_section.append(('"Slab, mean"', '"mean of concrete"'))
    curves = list(zip(concrete, tube, i_section, strict=True))
    table = working.table(len(curves))
    labels, positions = (
        table.values(
            heading,
            ["=" + working.guards.guarded(by_section(*(kind[part] for kind in curve))) for curve in curves],
            width=2,
        )
        for part, heading in enumerate(("Curve", "Position"))
    )
    return labels, positions


def follow(working: Sheet, model: Model, bars: Bars) -> Curves:
    working.section("The temperatures in time", "Rows lie closest where the curves bend most")
    labels, positions = _places(working, model, bars)
    headings = [f"={labels.cell(row)}" for row in range(labels.rows)]
    asked = working.table(_STEPS + 1)
    shares = [round((step / _STEPS) ** 1.5, 4) for step in range(_STEPS + 1)]
    share = asked.values("Share of the time", shares, number_format="0.0000")
    first, last = f"{_EARLIEST}*60", model.seconds
    seconds = asked.each("Time, s", f"ROUND({first}+{share.here}*({last}-{first}),6)", number_format="0")
    call = f"SIMULATE_TEMP({model.problem}, {seconds}, {positions})"
    solved = asked.array(headings, call, number_format="0.0", why=call)

    working.section("Data for the chart", "The same, from the start")
    table = working.table(_STEPS + 2)
    later = range(asked.rows)
    minutes = table.each(
        "Time, min", ["0", *(f"{seconds.cell(row)}/60" for row in later)], number_format="0.0"
    )
    (fire,) = table.array(["Fire, °C"], f"FIRE_CURVE(fire, {minutes}*60)", number_format="0.0")
    drawn = [
        table.each(heading, ["20", *(str(column.cell(row)) for row in later)], number_format="0.0")
        for heading, column in zip(headings, solved, strict=True)
    ]
    return Curves(minutes, fire, labels, drawn)


def add_chart(sheet: Sheet, curves: Curves) -> None:
    colours = (style.LINES[index] for index in (7, 0, 2, 6))
    series = [Series("Fire", curves.minutes, curves.fire, "dashed", HEAT)]
    series += [
        Series(curves.labels.cell(row), curves.minutes, column, colour=colour)
        for row, (column, colour) in enumerate(zip(curves.drawn, colours, strict=True))
    ]
    sheet.spaces(10, height=300)[0].chart(
        f"Temperature against time, with the first {_EARLIEST} minutes as straight lines",
        Axis("Time, min", low=0),
        Axis("Temperature, °C", low=0),
        series,
        "right",
    )

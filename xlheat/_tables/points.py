"""Points of a bar, short cylinder or box: as text such as "x=110, y=110", or as the rows of a table."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import NA, VALUE, CellError
from xlheat._catalog.errors import Refusal, shown
from xlheat._tables.cells import NUMBER
from xlheat._tables.columns import COORDINATES, MOST_POINTS, POINTS
from xlheat._tables.grid import Grid, grid_of
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import first_filled_rows, row_of
from xlheat._tables.measures import Measure, Measured
from xlheat._tables.sheet import Sheet

_VOCABULARY, _LENGTH = Vocabulary(POINTS), Measured("")
_NAME = re.compile(r"(?i)(?:^[\s(\[]*|[\s,;&]+(?:and\s+)?)([xyzr])\s*[=:]\s*")
_LONGEST = 200


@dataclass(frozen=True)
class Coordinates:
    """A bare number is in the unit of the sizes."""

    values: dict[str, float | Measure]
    typed: str = ""  # empty in a table

    def in_unit(self, factor: float) -> "Coordinates":
        values = {
            name: Measure(x * factor, x, factor) if isinstance(x, float) else x
            for name, x in self.values.items()
        }
        return Coordinates(dict(values), self.typed)

    def __str__(self) -> str:
        typed = ((name, x.typed if isinstance(x, Measure) else x) for name, x in self.values.items())
        return shown(self.typed or ", ".join(f"{name}={shown(x).strip(chr(34))}" for name, x in typed))


def coordinates_in(cell: object, place: str) -> Coordinates | None:
    """Reads text such as "x=110, y=110". It gives None unless the text begins with a coordinate."""
    if not isinstance(cell, str) or len(cell) > _LONGEST:
        return None
    before, *parts = _NAME.split(cell.rstrip(" )];,"))
    if before or not parts:
        return None
    names = [name.lower() for name in parts[::2]]
    if len(set(names)) < len(names):
        raise Refusal(f"{place} is {shown(cell)}, which gives a coordinate twice.", VALUE)
    pairs = zip(names, parts[1::2], strict=True)
    return Coordinates(
        {name: _LENGTH.read(text, f"The {name} of {place}") for name, text in pairs}, str(cell)
    )


def coordinates_of_row(grid: Grid, row: int) -> Coordinates:
    """Reads a point from those of the coordinate columns that aren't blank in this row."""
    values: dict[str, float | Measure] = {}
    for name in (name for name in COORDINATES if not grid.is_blank(name, row)):
        cells, unit = grid.cells(name), grid.headers[name].unit
        cell = cells.values.item(row) if cells.sorts[row] == NUMBER else cells.raw[row]
        value = (
            cell if type(cell) is float and abs(cell) < 1e300 else _LENGTH.read(cell, grid.place(name, row))
        )
        values[name] = Measure(value * unit.factor, value) if unit and isinstance(value, float) else value
    return Coordinates(values)


def has_coordinate_headers(sheet: Sheet) -> bool:
    """Whether two or more coordinates are named along a row or down a column."""
    lines = [*(row_of(sheet, row) for row in first_filled_rows(sheet, 5)), *(each[:9] for each in sheet[:2])]
    headers = ({header.column for header in map(_VOCABULARY.header, line) if header} for line in lines)
    return any(len(each & {*COORDINATES}) > 1 for each in headers)


class PointsTable:
    def __init__(self, sheet: Sheet, name: str) -> None:
        self.grid = grid = grid_of(sheet, name, _VOCABULARY, MOST_POINTS)
        grid.faults.refuse_if_any()
        for column in COORDINATES & grid.columns.keys():  # The checks of units look at these.
            grid.values[column] = grid.cells(column).values
        lines = (grid.rows - grid.rows[0]).tolist()  # a blank row keeps its place
        values: Any = np.zeros(lines[-1] + 1, object)
        errors = dict.fromkeys({*range(lines[-1])} - {*lines}, CellError(NA, f"This row of {name} is blank."))
        for row, line in enumerate(lines):
            try:
                values[line] = coordinates_of_row(grid, row)
            except Refusal as refusal:
                errors[line] = refusal.in_cell()
        self.column = Column(values, errors)

"""The cells of a call's tables that begin with a question mark."""

from typing import Any, NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._tables import units
from xlheat._tables.clock import Clock
from xlheat._tables.columns import HOTTEST
from xlheat._tables.grid import Grid


class Unknown(NamedTuple):
    """All the cells of one column that hold one text. `low` and `high` are in the physics' units."""

    name: str
    table: str  # "layers", "inner" or "outer"
    column: str
    rows: list[int]  # among the table's rows of values, from 0, as typed
    low: float
    high: float
    unit: float  # the column's, in the physics'. Divide a standard error by it
    zero: float  # the physics' 0, in the column's unit
    place: str  # of its first cell, for a message

    def outward(self, value: Any) -> Any:
        """In the unit of its column."""
        return self.zero + value / self.unit


def unknowns_in(grid: Grid, values: dict[str, Floats], scale: units.Scale, clock: Clock) -> list[Unknown]:
    """Row by row. `values` are the columns as the physics has them."""
    found = []
    for column, texts in grid.unknowns.items():
        quantity = grid.vocabulary.quantities[column]
        for text, rows in texts.items():
            rows = sorted(rows)
            low, high, unit, zero = quantity.number.low, quantity.number.high, grid.unit(column).factor, 0.0
            if quantity.kind is units.TEMPERATURE:
                low, high, unit, zero = scale.absolute_zero, HOTTEST, scale.degree, scale.outward(0.0)
            if column == "time":
                unit, zero = clock.unit, clock.outward(0.0)
            if column == "time" or (column == "T_surface" and "h" in values):
                low, high = _between_neighbours(values[column], rows, low, high)
            name, place = _name(grid, column, text, rows), grid.place(column, rows[0])
            found.append(Unknown(name, grid.table, column, rows, low, high, unit, zero, place))
    return sorted(found, key=lambda unknown: (unknown.rows[0], grid.columns[unknown.column].number))


def _between_neighbours(along: Floats, rows: list[int], low: float, high: float) -> tuple[float, float]:
    before, after = (part[~np.isnan(part)] for part in (along[: rows[0]], along[rows[-1] :]))
    known = np.r_[before, after]
    if len(known) and known[0] > known[-1]:
        before, after = after[::-1], before[::-1]
    return float(before[-1]) if len(before) else low, float(after[0]) if len(after) else high


def _name(grid: Grid, column: str, text: str, rows: list[int]) -> str:
    """Such as "k of brick", "h of outer" or "flux ?2 of inner"."""
    tag = f" {text[:40]}" * (text[1:].strip().casefold() not in ("", column.casefold()))
    if not tag and len(grid.unknowns[column]) > 1:
        tag = f" {text}"
    if grid.table != "layers":
        return f"{column}{tag} of {grid.table}"
    if len(grid) == 1:
        return column + tag
    label = grid.name_of(rows[0]) if len(rows) == 1 else ""
    numbers = ", ".join(str(row + 1) for row in rows)
    return f"{column}{tag} of {label or ('layer ' if len(rows) == 1 else 'layers ') + numbers}"

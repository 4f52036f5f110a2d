"""The cells of a call's tables that begin with a question mark."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._tables import units
from xlheat._tables.cells import is_blank
from xlheat._tables.clock import Clock
from xlheat._tables.columns import HOTTEST
from xlheat._tables.grid import Grid
from xlheat._tables.groups import name_in

# What takes the place of a ? in `properties` while the tables are checked, in SI.
_STAND_INS = {"k": 1.0, "rho": 2000.0, "cp": 1000.0, "latent_heat": 1e5}
# Columns that rise down a table, and a usual step from one row to the next.
_RISING = {"T": 50.0, "T_surface": 50.0, "enthalpy": 1e5, "adiabatic_rise": 10.0, "heat": 2e7}
_FROM_ZERO = "adiabatic_rise", "heat"


class Unknown(NamedTuple):
    """All the cells of one column that hold one text. `low` and `high` are in the physics' units."""

    name: str
    table: str
    column: str
    text: str
    place: str  # of its first cell, for a message
    cells: list[tuple[Grid, list[int]]]  # the rows are among the grid's rows of values, from 0
    kind: units.Kind
    low: float
    high: float
    unit: float  # the size of the column's unit in the physics'. Divide a standard error by it
    zero: float  # the physics' 0, in the column's unit
    between: float  # in a column that rises, a value between its neighbours'. Otherwise NaN
    is_on_a_curve: bool  # it is one of several points of a curve

    @property
    def is_on_the_clock(self) -> bool:
        return self.column == "time" and self.cells[0][0].times is not None

    def outward(self, value: Any) -> Any:
        """Converts a value from the physics' unit to that of its column."""
        return self.zero + value / self.unit


def unknowns_in(
    tables: Mapping[Grid, Mapping[str, Floats]],
    curves: Mapping[Grid, Sequence[list[int]]],
    scale_of: Callable[[Grid], units.Scale],
    scale: units.Scale,
    clock: Clock,
) -> list[Unknown]:
    """Lists the unknowns table by table, and row by row.

    `tables` has the columns in the physics' units, and `curves` has each curve's rows in rising order.
    """
    found: dict[tuple[str, str, str], Unknown] = {}
    for grid, values in tables.items():
        for column, texts in grid.unknowns.items():
            limits = _unit_and_limits(grid, column, scale_of(grid), scale, clock)
            for text, rows in texts.items():
                own = [curve for curve in curves.get(grid, ()) if not set(curve).isdisjoint(rows)]
                unknown = _unknown(grid, column, text, values[column], own, limits)
                if first := found.get(key := (grid.table, column, text)):  # in another layer's sources
                    low, high = max(first.low, unknown.low), min(first.high, unknown.high)
                    unknown = first._replace(cells=first.cells + unknown.cells, low=low, high=high)
                found[key] = unknown
    order = [grid.table for grid in tables]

    def place_of(unknown: Unknown) -> tuple[int, int, int]:
        grid, rows = unknown.cells[0]
        return order.index(unknown.table), grid.rows[rows[0]], grid.columns[unknown.column].number

    return sorted(found.values(), key=place_of)


def _unknown(
    grid: Grid, column: str, text: str, values: Floats, curves: list[list[int]], limits: tuple[float, ...]
) -> Unknown:
    (unit, zero, low, high), between = limits, math.nan
    rows, kind = sorted(grid.unknowns[column][text]), grid.kind(column)
    assert kind
    if column == "time":
        low, high = _between_neighbours(values, rows, low, high)
    for curve in curves if column in _RISING else ():
        places = [i for i, row in enumerate(curve) if row in rows]
        low, high = _between_neighbours(values[curve], places, 0 if column in _FROM_ZERO else low, high)
        between = _evenly(values[curve], _RISING[column])[places[0]]
    others = (row for curve in curves for row in curve if row not in rows and not grid.is_blank(column, row))
    is_on_a_curve = column != "time" and next(others, None) is not None
    names = _name(grid, column, text, rows), grid.table, column, text, grid.place(column, rows[0])
    return Unknown(*names, [(grid, rows)], kind, low, high, unit, zero, between, is_on_a_curve)


def _unit_and_limits(
    grid: Grid, column: str, own: units.Scale, call: units.Scale, clock: Clock
) -> tuple[float, float, float, float]:
    """A column's unit, zero, low and high."""
    quantity = grid.vocabulary.quantities[column]
    if quantity.kind is units.TEMPERATURE:
        return own.degree, own.outward(own.absolute_zero - call.absolute_zero), call.absolute_zero, HOTTEST
    unit, zero = grid.unit(column).factor * degrees_of(grid, column, call), 0.0
    if column == "time" and grid.times:
        unit, zero = clock.unit, clock.outward(0.0)
    return unit, zero, quantity.number.low, quantity.number.high


def degrees_of(grid: Grid, column: str, scale: units.Scale) -> float:
    """A temperature difference with no unit is in the call's degrees. This is the factor to kelvins."""
    power = {units.DIFFERENCE: 1, units.PER_DEGREE: -1}.get(grid.kind(column) or units.ANY, 0)
    return 1.0 if grid.unit(column).typed else scale.degree**power


def with_stand_ins(grid: Grid, runs: Sequence[list[int]]) -> dict[str, Floats]:
    """Gives the columns of `properties` with a stand-in for each ?. That for a melting point is infinite."""
    values = dict(grid.values)
    for column, texts in grid.unknowns.items():
        unknown, values[column] = [row for rows in texts.values() for row in rows], values[column].copy()
        for run in runs:
            rows = [row for row in run if not grid.is_blank(column, row)]
            if column in _RISING and rows:
                values[column][rows] = _evenly(values[column][rows], _RISING[column])
        if column not in _RISING:
            values[column][unknown] = _STAND_INS.get(column, math.inf)
    return values


def _evenly(values: Floats, step: float) -> Floats:
    """Fills each NaN by linear interpolation, or beyond the known values by one `step` for each row."""
    rows = np.arange(len(values))
    known = rows[~np.isnan(values)]
    if not known.size:
        return step * (rows + 1.0)
    return np.interp(rows, known, values[known]) + step * (rows - np.clip(rows, known[0], known[-1]))


def _between_neighbours(along: Floats, rows: list[int], low: float, high: float) -> tuple[float, float]:
    before, after = (part[~np.isnan(part)] for part in (along[: rows[-1]], along[rows[0] :]))
    known = np.r_[before, after]
    if len(known) and known[0] > known[-1]:
        before, after = after[::-1], before[::-1]
    return float(before[-1]) if len(before) else low, float(after[0]) if len(after) else high


def _name(grid: Grid, column: str, text: str, rows: list[int]) -> str:
    """Such as "k of brick", "h of outer" or "flux ?2 of inner"."""
    tag = f" {text[:40]}" * (text[1:].strip().casefold() not in ("", column.casefold()))
    if not tag and len(grid.unknowns[column]) > 1:
        tag = f" {text}"
    if grid.table in ("properties", "sources"):
        owner = "material" if grid.table == "properties" else "layer"
        above = [cell for cell in grid.cells(owner).raw[: rows[0] + 1] if not is_blank(cell)]
        return f"{column}{tag} of {name_in(above[-1])[:40] if above else grid.table}"
    if grid.table != "layers":
        return f"{column}{tag} of {grid.table}"
    if grid.ordinals[-1] == 1:
        return column + tag
    label = grid.name_of(rows[0]) if len(rows) == 1 else ""
    numbers = ", ".join(str(number) for number in grid.ordinals[rows])
    return f"{column}{tag} of {label or ('layer ' if len(rows) == 1 else 'layers ') + numbers}"

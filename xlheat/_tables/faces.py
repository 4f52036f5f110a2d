"""A face's table, and the `fluid` table."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from xlheat._catalog.cells import NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.faces import Curve, Face
from xlheat._physics.problem.model import EARLIEST
from xlheat._tables import units
from xlheat._tables.columns import FACE, FLUID, MOST_ROWS
from xlheat._tables.dates import DATES, ELAPSED
from xlheat._tables.faults import Faults, pass_on
from xlheat._tables.gaps import bridged
from xlheat._tables.grid import Grid
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import filled, find_layout, first_filled_rows, row_of
from xlheat._tables.sheet import Sheet
from xlheat._tables.times import join_typical_year, read_time

_FACE, _FLUID = Vocabulary(FACE), Vocabulary(FLUID)
_EXCHANGES = ("h", "flux", "emissivity")
_SAME = 1e-9  # of a column's span or of a period
_NO_FLUX = ": type 0 where there is none, as at night, or a value where the log has a gap"
_AT_AN_END = ": a gap is bridged only between two rows with values"


class FaceTable(NamedTuple):
    grid: Grid | None  # None: insulated
    follows_surface: bool = False  # its rows are at temperatures of the face, not at times
    backwards: bool = False  # its rows run from the last to the first

    def face(self, values: Mapping[str, Floats]) -> Face:
        """`values` are its columns as the physics has them, with the unknowns put in."""
        if self.grid is None:
            return Face.insulated()
        rows, order = len(self.grid), slice(None, None, -1 if self.backwards else 1)
        columns = {name: column[order] for name, column in values.items()}
        none = np.zeros(rows)
        axis = "T_surface" if self.follows_surface else "time"
        along = columns[axis] = np.maximum.accumulate(columns.get(axis, none))  # unknowns may pass each other
        for name, gaps in self.grid.gaps.items():
            columns[name] = bridged(columns[name], (rows - 1 - gaps)[::-1] if self.backwards else gaps, along)
        if "T_surface" in columns and not self.follows_surface:
            return Face(
                along, np.full(rows, math.inf), columns["T_surface"], none, none, columns["T_surface"]
            )
        h, t_fluid, flux, emissivity = (
            columns.get(name, none) for name in ("h", "T_fluid", "flux", "emissivity")
        )
        exchange = h, t_fluid, flux, emissivity, columns.get("T_surroundings", t_fluid)
        if self.follows_surface:
            return Face.constant(np.array(exchange)[:, 0], Curve(along, np.array(exchange)))
        return Face(along, *exchange)


def read_face(sheet: Sheet, name: str) -> FaceTable:
    rows = first_filled_rows(sheet, 2)
    cells = filled(row_of(sheet, rows[0])) if rows else []
    if len(rows) == len(cells) == 1:
        pass_on(cells[0], name)
        if isinstance(cells[0], str) and plain_word(cells[0]) in ("insulated", "adiabatic"):
            return FaceTable(None)
        raise Refusal(
            f'{name} is {shown(cells[0])}, but must be "insulated" or a table with a header row.', VALUE
        )
    grid = Grid(find_layout(sheet, _FACE, name), name, _FACE, MOST_ROWS)
    # A blank h, flux or emissivity is refused like any other blank, and not taken for no exchange.
    used = {
        column for column in FACE if not grid.is_blank(column) or (column in grid and column in _EXCHANGES)
    }
    follows_surface = "T_surface" in used and not used <= {"time", "T_surface"}
    if follows_surface:
        if "time" in used or not used >= {"h", "T_fluid"}:
            grid.faults.add(
                f"{name} has T_surface beside {', '.join(sorted(used - {'T_surface', 'time'}))}. It may stand"
                " alone or with time, to hold the face; or with h and T_fluid and no time, for an h that"
                " follows it."
            )
    elif "T_surface" not in used:
        _check_exchange(grid, used)
    _check_unused(grid, used)
    return _read_rows(grid, used, follows_surface)


def read_fluid(sheet: Sheet, name: str) -> FaceTable:
    grid = Grid(find_layout(sheet, _FLUID, name), name, _FLUID, MOST_ROWS)
    return _read_rows(grid, {"T_fluid"} if grid.is_blank("time") else {"T_fluid", "time"}, False)


def _check_exchange(grid: Grid, used: set[str]) -> None:
    """It adds to `used` the temperature that the exchange needs."""
    if used.isdisjoint(_EXCHANGES):
        grid.faults.add(
            f"{grid.table} has no h, flux or emissivity column, so no heat would pass. Add one, or head its"
            ' temperatures T_surface to hold the face at them. If no heat is to pass, give "insulated".'
        )
    elif "h" in used or ("emissivity" in used and "T_surroundings" not in used):
        if "T_fluid" in grid:
            used.add("T_fluid")
        elif "h" in used:
            grid.faults.add(f"{grid.table} has h, which needs a T_fluid column.")
        elif "T_surroundings" in grid:
            used.add("T_surroundings")
        else:
            grid.faults.add(f"{grid.table} has emissivity, which needs a T_fluid or T_surroundings column.")


def _check_unused(grid: Grid, used: set[str]) -> None:
    if used.isdisjoint(_EXCHANGES):
        return
    if "T_surroundings" in used and "emissivity" not in used:
        grid.faults.add(
            f"Only radiation would use {grid.header_of('T_surroundings')}, and it has no emissivity. Add an"
            " emissivity column, or leave that one out."
        )
    if "T_fluid" in used and "h" not in used and ("emissivity" not in used or "T_surroundings" in used):
        grid.faults.add(
            f"Only convection would use {grid.header_of('T_fluid')}, and it has no h. Add a column h, which"
            " may be 0, or leave that one out."
        )


def _read_rows(grid: Grid, used: set[str], follows_surface: bool) -> FaceTable:
    backwards = False
    if len(grid) > 1 and not follows_surface and "time" not in grid:
        other = " For an h that follows the face's temperature, head that T_surface." * ("h" in used)
        grid.faults.add(f"{grid.table} has {len(grid):,} rows of values, so it needs a time column.{other}")
    elif "time" in used or (len(grid) > 1 and not follows_surface):
        read_time(grid)
        join_typical_year(grid)
    for column, quantity in FACE.items():
        if column in used - {"time"}:
            gaps = column == "h" or quantity.kind is units.TEMPERATURE
            gaps &= len(grid) > 2 and not (follows_surface and column == "T_surface")
            grid.read(
                column,
                gaps=gaps,
                hint=_AT_AN_END if gaps and column in grid else _NO_FLUX * (column == "flux"),
            )
    if follows_surface:
        backwards = grid.check_order("T_surface", grid.values["T_surface"], may_fall=True)
    elif times := grid.times:
        backwards = grid.check_order("time", times.seconds, may_fall=times.kind == DATES and len(grid) > 2)
        early = (times.seconds > 0) & (times.seconds < EARLIEST) & (times.kind == ELAPSED)
        for index in np.flatnonzero(early)[:1]:
            fault = f"is {shown(times.seconds[index])}, but must be 0 or from {EARLIEST:g} up."
            grid.faults.add(f"{grid.place('time', index)} {fault}", NUM)
    if "h" in used:
        _check_held(grid, follows_surface)
    grid.faults.refuse_if_any()
    return FaceTable(grid, follows_surface, backwards)


def _check_held(grid: Grid, follows_surface: bool) -> None:
    h = grid.values["h"]
    given = ~np.isnan(h)
    for rows in grid.unknowns.get("h", {}).values():
        given[rows] = True
    held = bool(np.isinf(h[given][:1]).any()) and not follows_surface
    rule = "a number where it follows T_surface" if follows_surface else '"inf" in every row or in none'
    for index in np.flatnonzero(given & (np.isinf(h) != held))[:1]:
        grid.faults.add(
            f"{grid.holds('h', index)}, but h must be {rule}."
            " A large number, such as 1e9, holds a face for a while."
        )


def check_cycle(grids: Sequence[Grid], tables: Mapping[str, Mapping[str, Floats]], faults: Faults) -> None:
    """What a periodic start asks of the faces. `tables` holds each grid's columns as the physics has them."""
    periods = []
    for grid in grids:
        values = tables[grid.table]
        periods.append(abs(float(values["time"][-1] - values["time"][0])))
        if not periods[-1] > 0:
            faults.add(
                f'T_initial is "periodic", so the first and last times of {grid.table} must be known and'
                " differ."
            )
        for column in [column for column in values if column != "time"]:
            if not _ends_as_it_begins(values[column], grid.unknowns.get(column, {})):
                first, *_, last = grid.cells(column).raw
                faults.add(
                    f'T_initial is "periodic", so the last row of {grid.table} must repeat the first, but'
                    f" its {column} is {shown(last)} and not {shown(first)}. Add a row that ends the"
                    " cycle, as hour 24 ends a day."
                )
                break
    if len(periods) == 2 and abs(periods[0] - periods[1]) > _SAME * max(periods):
        inner, outer = (shown(period) for period in periods)
        faults.add(
            f'T_initial is "periodic", so both faces must have one period, but inner lasts {inner} s and'
            f" outer {outer} s."
        )


def _ends_as_it_begins(values: Floats, unknowns: dict[str, list[int]]) -> bool:
    if any(0 in rows and len(values) - 1 in rows for rows in unknowns.values()) or values[0] == values[-1]:
        return True
    return bool(abs(values[-1] - values[0]) <= _SAME * np.abs(values[np.isfinite(values)]).max(initial=0))

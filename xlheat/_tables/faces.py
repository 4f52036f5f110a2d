"""A face's table, and the `fluid` table."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.faces import Face
from xlheat._tables import units
from xlheat._tables.columns import FACE, FLUID, MOST_ROWS
from xlheat._tables.faults import Faults, pass_on
from xlheat._tables.grid import Grid, grid_of
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import filled, first_filled_rows, row_of
from xlheat._tables.ordering import in_order
from xlheat._tables.sheet import Sheet
from xlheat._tables.stages import Run, check_runs, fires_in, runs_of, staged_face
from xlheat._tables.times import read_rows_in_time
from xlheat._tables.values import read_values

_FACE, _FLUID = Vocabulary(FACE), Vocabulary(FLUID)
EXCHANGES = ("h", "flux", "emissivity")
_TOLERANCE = 1e-9  # relative to a column's largest value, or to a period
_NO_FLUX = ": type 0 where there is none, as at night, or a value where the log has a gap"
_AT_AN_END = ": a gap is bridged only between two rows with values"


class FaceTable(NamedTuple):
    grid: Grid | None  # None: insulated
    backwards: bool = False  # its rows run from the last to the first
    runs: Sequence[Run] = ()  # if it has a curve or a fire
    fires: Mapping[int, str] = {}  # by row

    @property
    def curves(self) -> list[Run]:
        return [run for run in self.runs if run.is_curve]

    @property
    def has_fixed_temperature(self) -> bool:
        """Whether it has an infinite h, or a T_surface and no h."""
        values = self.grid.values if self.grid else {}
        return bool(np.isinf(values["h"]).any()) if "h" in values else "T_surface" in values

    def face(self, values: Mapping[str, Floats], absolute_zero: float = 0.0) -> Face:
        """`values` are its columns as the physics has them, with the unknowns put in."""
        if self.grid is None:
            return Face.insulated()
        if self.runs:
            return staged_face(self.grid, self.runs, self.fires, values, absolute_zero)
        columns, none = in_order(self.grid, values, "time", self.backwards), np.zeros(len(self.grid))
        if "T_surface" in columns:
            T = columns["T_surface"]
            return Face(columns["time"], np.full(len(T), math.inf), T, none, none, T)
        h, t_fluid, flux, emissivity = (
            columns.get(name, none) for name in ("h", "T_fluid", "flux", "emissivity")
        )
        return Face(columns["time"], h, t_fluid, flux, emissivity, columns.get("T_surroundings", t_fluid))


def is_insulated(cell: object) -> bool:
    return isinstance(cell, str) and plain_word(cell) in ("insulated", "adiabatic")


def says_insulated(sheet: Sheet, name: str) -> bool:
    """Whether the range is the one word "insulated". Any other lone cell is refused."""
    rows = first_filled_rows(sheet, 2)
    cells = filled(row_of(sheet, rows[0])) if rows else []
    if not len(rows) == len(cells) == 1:
        return False
    pass_on(cells[0], name)
    if not is_insulated(cells[0]):
        raise Refusal(
            f'{name} is {shown(cells[0])}, but must be "insulated" or a table with a header row.', VALUE
        )
    return True


def read_face(sheet: Sheet, name: str) -> FaceTable:
    if says_insulated(sheet, name):
        return FaceTable(None)
    return face_in(grid_of(sheet, name, _FACE, MOST_ROWS))


def face_in(grid: Grid) -> FaceTable:
    # A blank h, flux or emissivity is refused like any other blank, and not taken for no exchange.
    used = {
        column for column in FACE if not grid.is_blank(column) or (column in grid and column in EXCHANGES)
    }
    follows_surface = "T_surface" in used and not used <= {"time", "T_surface"}
    if follows_surface:
        if not used >= {"h", "T_fluid"}:
            grid.faults.add(
                f"{grid.subject} has T_surface beside {', '.join(sorted(used - {'T_surface', 'time'}))}. It"
                " may stand alone or with time, to hold the face; or with h and T_fluid, for an h that"
                " follows it."
            )
    elif "T_surface" not in used:
        _check_exchange(grid, used)
    _check_unused(grid, used)
    return _read_rows(grid, used, follows_surface, fires_in(grid))


def read_fluid(sheet: Sheet, name: str) -> FaceTable:
    grid = grid_of(sheet, name, _FLUID, MOST_ROWS)
    return _read_rows(grid, {"T_fluid"} if grid.is_blank("time") else {"T_fluid", "time"}, False, {})


def _check_exchange(grid: Grid, used: set[str]) -> None:
    """Checks that heat can pass, and adds to `used` the temperature column that this needs."""
    if used.isdisjoint(EXCHANGES):
        grid.faults.add(
            f"{grid.subject} has no h, flux or emissivity column, so no heat would pass. Add one, or head its"
            ' temperatures T_surface to hold the face at them. If no heat is to pass, give "insulated".'
        )
    elif "h" in used or ("emissivity" in used and "T_surroundings" not in used):
        if "T_fluid" in grid:
            used.add("T_fluid")
        elif "h" in used:
            grid.faults.add(f"{grid.subject} has h, which needs a T_fluid column.")
        elif "T_surroundings" in grid:
            used.add("T_surroundings")
        else:
            grid.faults.add(f"{grid.subject} has emissivity, which needs a T_fluid or T_surroundings column.")


def _check_unused(grid: Grid, used: set[str]) -> None:
    if used.isdisjoint(EXCHANGES):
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


def _read_rows(grid: Grid, used: set[str], has_curves: bool, fires: dict[int, str]) -> FaceTable:
    backwards, is_one_curve = False, has_curves and "time" not in used
    if len(grid) > 1 and not has_curves and "time" not in grid:
        other = " For an h that follows the face's temperature, head that T_surface." * ("h" in used)
        other += " For rows that act on different surfaces, head those side." * (
            "side" in grid.vocabulary.quantities and "side" not in grid
        )
        grid.faults.add(f"{grid.subject} has {len(grid):,} rows of values, so it needs a time column.{other}")
    elif "time" in used or (len(grid) > 1 and not has_curves):
        backwards = read_rows_in_time(grid, must_be_in_order=not (has_curves or fires))
    for column, quantity in FACE.items():
        if column == "T_surface" and has_curves:
            read_values(grid, column, None if is_one_curve else math.nan)
        elif column == "T_fluid" and fires:
            read_values(grid, column, hint=", or the fire's name again", words=dict.fromkeys(fires, math.nan))
        elif column in used - {"time"}:
            gaps = (column == "h" or quantity.kind is units.TEMPERATURE) and len(grid) > 2
            hint = _AT_AN_END if gaps and column in grid else _NO_FLUX * (column == "flux")
            read_values(grid, column, gaps=gaps, hint=hint)
    if "h" in used:
        _check_infinite_h(grid, has_curves)
    runs: list[Run] = []
    if has_curves or fires:
        grid.faults.refuse_if_any()
        times = grid.times.seconds if grid.times else np.zeros(len(grid))
        runs = runs_of(grid, times)
        check_runs(grid, runs, times, fires)
    grid.faults.refuse_if_any()
    return FaceTable(grid, backwards, runs, fires)


def _check_infinite_h(grid: Grid, follows_surface: bool) -> None:
    h = grid.values["h"]
    given = ~np.isnan(h)
    for rows in grid.unknowns.get("h", {}).values():
        given[rows] = True
    is_fixed = bool(np.isinf(h[given][:1]).any()) and not follows_surface
    rule = "a number where it follows T_surface" if follows_surface else '"inf" in every row or in none'
    for index in np.flatnonzero(given & (np.isinf(h) != is_fixed))[:1]:
        grid.faults.add(
            f"{grid.holds('h', index)}, but h must be {rule}."
            " A large number, such as 1e9, holds a face for a while."
        )


def check_cycle(tables: Mapping[Grid, Mapping[str, Floats]], faults: Faults) -> None:
    """A periodic start needs the changing tables to share one period, and to end as they begin."""
    periods: dict[Grid, float] = {}
    for grid, values in tables.items():
        periods[grid] = period = abs(float(values["time"][-1] - values["time"][0]))
        if not period > 0:
            faults.add(
                f'T_initial is "periodic", so the first and last times of {grid.table} must be known and'
                " differ."
            )
        # A curve holds until the next row, so its cycle ends in a jump.
        for column in [
            column for column in values if column != "time" and not {"h", "T_surface"} <= values.keys()
        ]:
            if not _ends_as_it_begins(values[column], grid.unknowns.get(column, {})):
                first, *_, last = grid.cells(column).raw
                faults.add(
                    f'T_initial is "periodic", so the last row of {grid.table} must repeat the first, but'
                    f" its {column} is {shown(last)} and not {shown(first)}. Add a row that ends the"
                    " cycle, as hour 24 ends a day."
                )
                break
    for (one, period), (other, its) in pairwise(periods.items()):
        if abs(period - its) > _TOLERANCE * max(period, its):
            faults.add(
                f'T_initial is "periodic", so the tables must have one period, but {one.table} lasts'
                f" {shown(period)} s and {other.table} {shown(its)} s."
            )


def _ends_as_it_begins(values: Floats, unknowns: dict[str, list[int]]) -> bool:
    if any(0 in rows and len(values) - 1 in rows for rows in unknowns.values()) or values[0] == values[-1]:
        return True
    largest = np.abs(values[np.isfinite(values)]).max(initial=0)
    return bool(abs(values[-1] - values[0]) <= _TOLERANCE * largest)

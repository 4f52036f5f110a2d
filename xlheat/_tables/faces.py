"""A face's table, and the `fluid` table."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlheat._catalog.arguments import refuse_if_absent
from xlheat._catalog.cells import NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.model import EARLIEST, Face
from xlheat._tables import units
from xlheat._tables.columns import FACE, FLUID, MOST_ROWS
from xlheat._tables.dates import DATES, ELAPSED
from xlheat._tables.faults import pass_on
from xlheat._tables.gaps import bridged
from xlheat._tables.grid import Grid
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import filled, find_layout, first_filled_rows, row_of
from xlheat._tables.sheet import Sheet
from xlheat._tables.times import TimeColumn

_FACE, _FLUID = Vocabulary(FACE), Vocabulary(FLUID)
_EXCHANGES = ("h", "flux", "emissivity")
_MARKS = 99.9, 99.99, 999, 999.9, 6999, 7999, 9999, 9999.9, 99999  # with either sign
_NEGATIVE_MARKS = -99, -127
_NO_FLUX = ": type 0 where there is none, as at night, or a value where the log has a gap"
_AT_AN_END = ": a gap is bridged only between two rows with values"


class FaceTable(NamedTuple):
    grid: Grid | None  # None: insulated
    times: TimeColumn | None = None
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
        return Face(none, *exchange, t_surface=along) if self.follows_surface else Face(along, *exchange)


def read_face(sheet: Sheet, name: str) -> FaceTable:
    rows = first_filled_rows(sheet, 2)
    if not rows:
        refuse_if_absent(None, name)
    cells = filled(row_of(sheet, rows[0]))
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
        column for column in FACE if not grid.is_unused(column) or (column in grid and column in _EXCHANGES)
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
    return _read_rows(grid, used, follows_surface)


def read_fluid(sheet: Sheet, name: str) -> FaceTable:
    if not first_filled_rows(sheet, 1):
        refuse_if_absent(None, name)
    grid = Grid(find_layout(sheet, _FLUID, name), name, _FLUID, MOST_ROWS)
    return _read_rows(grid, {"T_fluid"} if grid.is_unused("time") else {"T_fluid", "time"}, False)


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


def _read_rows(grid: Grid, used: set[str], follows_surface: bool) -> FaceTable:
    times, backwards = None, False
    if len(grid) > 1 and not follows_surface and "time" not in grid:
        other = " For an h that follows the face's temperature, head that T_surface." * ("h" in used)
        grid.faults.add(f"{grid.table} has {len(grid):,} rows of values, so it needs a time column.{other}")
    elif "time" in used or (len(grid) > 1 and not follows_surface):
        times = grid.read_time()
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
        backwards = check_order(grid, "T_surface", grid.values["T_surface"], may_fall=True)
    elif times and not _mixes_years(grid, times):
        backwards = check_order(grid, "time", times.seconds, may_fall=times.kind == DATES and len(grid) > 2)
        early = (times.seconds > 0) & (times.seconds < EARLIEST) & (times.kind == ELAPSED)
        for index in np.flatnonzero(early)[:1]:
            fault = f"is {shown(times.seconds[index])}, but must be 0 or from {EARLIEST:g} up."
            grid.faults.add(f"{grid.place('time', index)} {fault}", NUM)
    for column in used & {"T_fluid", "T_surroundings", "T_surface", "flux"} if times else ():
        _check_marks(grid, column)
    if "h" in used:
        _check_held(grid, follows_surface)
    grid.faults.refuse_if_any()
    return FaceTable(grid, times, follows_surface, backwards)


def _mixes_years(grid: Grid, times: TimeColumn) -> bool:
    """A typical year's weather takes each month from another year. That is noted as a fault."""
    days = np.diff(times.seconds) / units.DAY
    years = np.round(days / 365.25)
    leaps = np.flatnonzero((years != 0) & (np.abs(days - 365.25 * years) < 2))
    if not (times.kind == DATES and leaps.size and np.median(np.abs(days)) <= 1):
        return False
    grid.faults.add(
        f"The year changes at {grid.place('time', leaps[0] + 1)} while the days run on, as in a typical"
        ' year\'s weather file. In place of the dates, count the hours in a column headed "hour".'
    )
    return True


def _check_marks(grid: Grid, column: str) -> None:
    """Far from the rest of a log, such a number is how its file says that there is no reading."""
    values = grid.values[column] / grid.unit(column).factor
    marked = np.isin(np.abs(values).round(6), _MARKS) | np.isin(values.round(6), _NEGATIVE_MARKS)
    rest = np.unique(values[~marked & ~np.isnan(values)]) if marked.any() else values[:0]
    if rest.size < 5:
        return
    beyond = np.maximum(values - rest[-1], rest[0] - values)
    for index in np.flatnonzero(marked & (beyond > max(30, (rest[-1] - rest[0]) / 2)))[:1]:
        grid.faults.add(
            f"{grid.place(column, index)} is {shown(values[index])}, which looks like a logger's mark for no"
            " reading. Clear or replace it; or if it is meant, change its last digit."
        )


def check_order(grid: Grid, column: str, values: Floats, may_fall: bool) -> bool:
    """Whether the rows run backwards. NaN is passed over."""
    rows = np.flatnonzero(~np.isnan(values))
    steps = np.diff(values[rows])
    backwards = bool(may_fall and (steps <= 0).all() and steps.any())
    noun = "time" if column == "time" else "temperature"
    falls = (
        "the row before it is later: times must not fall" if noun == "time" else "the rows must be in order"
    )
    for bad, rule in (
        (rows[1:][(steps < 0) & (not backwards)], falls),
        (rows[2:][(steps[1:] == 0) & (steps[:-1] == 0)], f"a {noun} may stand only twice, for a jump"),
    ):
        for index in bad[:1]:
            grid.faults.add(
                f"{grid.place(column, index)} is {shown(grid.cells(column).raw[index])}, but {rule}."
            )
    return backwards


def _check_held(grid: Grid, follows_surface: bool) -> None:
    h = grid.values["h"]
    given = ~np.isnan(h)
    for rows in grid.unknowns.get("h", {}).values():
        given[rows] = True
    held = bool(np.isinf(h[given][:1]).any()) and not follows_surface
    rule = "a number where it follows T_surface" if follows_surface else '"inf" in every row or in none'
    for index in np.flatnonzero(given & (np.isinf(h) != held))[:1]:
        grid.faults.add(
            f"{grid.place('h', index)} is {shown(grid.cells('h').raw[index])}, but h must be {rule}."
            " A large number, such as 1e9, holds a face for a while."
        )

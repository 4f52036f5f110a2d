"""Numbers that are surely a logger's marks, or in another unit than the one they are read in."""

import re

import numpy as np

from xlheat._catalog.cells import NUM
from xlheat._catalog.errors import listed, shown
from xlheat._tables import units
from xlheat._tables.blocks import BlocksTable
from xlheat._tables.columns import HOTTEST, WALL_ONLY
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.statement import Statement
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE

_COLDEST = {"": -273.15, "C": -273.15, "K": 0.0, "F": -459.67}
_LOGGED = {"T_fluid", "T_surroundings", "T_surface", "flux", "h", "generation"}
_MARK = re.compile(
    r"-?(99\.9+|9{3,}(\.9+)?|[67]999|8{4,}|3276[78]|3276\.[78]|327\.6[78]|65535|6553\.5)"
    r"|-(99+0*|999+[0-9]|127|273\.15?|888+(\.8+)?|777+(\.7+)?|6666+|88\.8+)"
)


def check_marks(grid: Grid, faults: Faults) -> None:
    """Far from the rest of a log, such a number is how its file says that there is no reading."""
    for column in (column for column in grid.values if column in _LOGGED):
        values = (grid.values[column] / grid.unit(column).factor).round(6)
        distinct = np.unique(values[np.isfinite(values)])
        ends = dict.fromkeys([*distinct[:3].tolist(), *distinct[-3:].tolist()])
        marks = [value for value in ends if _MARK.fullmatch(shown(value))]
        rest = np.setdiff1d(distinct, marks, assume_unique=True) if marks else distinct
        # A T_surroundings near −273 is no mark, but radiation to space.
        for mark in (mark for mark in marks if column != "T_surroundings" or not -274 < mark < -273):
            is_telling = rest.size >= (3 if column != "h" and (mark < 0 or mark > 999) else 5)
            if is_telling and max(mark - rest[-1], rest[0] - mark) > max(30, (rest[-1] - rest[0]) / 2):
                faults.add(
                    f"{grid.holds(column, int(np.argmax(values == mark)))}, which looks like a logger's mark"
                    " for no reading. Clear or replace it; or if it is meant, add 0.001 to it."
                )


def check_temperatures(grid: Grid, letter: str, faults: Faults) -> None:
    for column, values in grid.values.items():
        if grid.kind(column) is units.TEMPERATURE:
            for index in np.flatnonzero((values < _COLDEST[letter]) | (values > HOTTEST))[:1]:
                why = ", as the scale is K" * (letter == "K")
                mark = ". If that is a logger's mark for no reading, clear it" * bool(values[index] <= -999)
                limits = f"from {_COLDEST[letter]:g} to {HOTTEST:g}"
                faults.add(f"{grid.holds(column, index)}, but must be {limits}{why}{mark}.", NUM)


def check_call(call: Statement, faults: Faults) -> None:
    grids = [grid for grid in call.grids if grid.table != "readings"]
    for grid in call.grids:
        check_temperatures(grid, call.scale.letter, faults)
    if properties := call.properties:
        check_temperatures(properties.grid, properties.grid.scale or call.scale.letter, faults)
        if not properties.is_from_a_curve_function:
            grids.append(properties.grid)
        elif not call.unit and not any(grid.scales for grid in call.grids):
            _check_borrowed_scale(call.layers.grid, properties.grid, faults)
    _check_bare_columns(grids, call.scale.letter, faults)
    if call.blocks:
        _check_block_units(call.blocks, faults)
    else:
        _check_lengths(call, faults)


def _check_borrowed_scale(layers: Grid, curve: Grid, faults: Faults) -> None:
    """The user stated no scale, and °C comes only from a curve function's header, so it may be wrong."""
    last = np.nanmax(curve.values["T"])
    for index in np.flatnonzero(layers.values["T_initial"] > last)[:1]:
        faults.add(
            f"{layers.holds('T_initial', index)}, but {curve.table} ends at {last:g} °C, so the scale must be"
            f" stated: {HOW_TO_STATE_THE_SCALE}."
        )


def _check_bare_columns(grids: list[Grid], letter: str, faults: Faults) -> None:
    """Beside inches, a bare k is as likely to be in Btu as in watts."""
    english = [
        grid.header_of(column) for grid in grids for column in grid.columns if grid.unit(column).english
    ]
    if not english:
        return
    bare = [(grid.table, [c for c in grid.values if c in grid and grid.needs_a_unit(c)]) for grid in grids]
    named = [f"{listed(columns)} of {table}" for table, columns in bare if columns]
    if named:
        faults.add(
            f"There is an English unit in {english[0]}, so state the unit of {listed(named, 'and of')} too."
        )
    if not letter:
        faults.add(f"There is an English unit in {english[0]}, so state the scale: {HOW_TO_STATE_THE_SCALE}.")


def _check_block_units(blocks: BlocksTable, faults: Faults) -> None:
    """A length with no unit is in metres, even beside one in millimetres."""
    grid = blocks.grid
    stated = [column for column in grid.values if grid.unit(column).factor != 1]
    for column in (
        column for column in grid.values if stated and column in grid and grid.needs_a_unit(column)
    ):
        largest, others = (
            np.nanmax(np.abs([grid.values[c] for c in each]), initial=0) for each in ([column], stated)
        )
        is_plausible = 0 < largest <= others * (20 if column in blocks.shape.sizes else 1)
        if column == "thickness" or not is_plausible:
            faults.add(
                f"There is a unit in {grid.header_of(stated[0])}, but none in its {column}, which would be in"
                f' metres. Head it "{column} [{grid.unit(stated[0]).typed}]", or "{column} [m]" if that is'
                " meant."
            )


def _check_lengths(call: Statement, faults: Faults) -> None:
    layers = call.layers.grid
    if call.dimension > 1 and layers.headers["thickness"].word in WALL_ONLY:
        faults.add(
            f"In a cylinder or sphere {layers.header_of('thickness')} might mean a diameter or a length:"
            ' head the column "thickness", which in a solid core is the radius.'
        )
    bare = call.readings.bare_positions if call.readings else []
    for what, length in (
        ("inner_radius", call.inner_radius),
        ("The furthest sensor's position", max(bare, default=0)),
    ):
        is_bare = isinstance(length, float | int) and call.placing.length != 1
        if is_bare and 0 < call.placing.metres(length) < np.nansum(layers.values["thickness"]) / 100:
            faults.add(
                f"{what} is {shown(length)}, which is read in the unit of {layers.header_of('thickness')},"
                f' but is so small that it may be in metres: give its unit, as in "{shown(length)} m".'
            )
    if call.readings and (call.dimension > 1 or not call.faces[0].grid):
        grid, sensors = call.readings
        position = "radius" if call.dimension > 1 else "distance from the inner face"
        for key in [key for key in sensors if "depth" in str(grid.columns[key].typed).casefold()][:1]:
            faults.add(
                f"There is a depth in {grid.header_of(key)}, but it must give the sensor's {position}."
            )

"""A call's tables as they were understood, in words for whoever checks the sheet."""

import textwrap
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from xlheat._catalog.errors import listed, shown
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.blocks import BlockBody
from xlheat._physics.problem.body import Material
from xlheat._tables import units
from xlheat._tables.blocks import BlocksTable
from xlheat._tables.cautions import cautions
from xlheat._tables.clock import described
from xlheat._tables.columns import LAYERS, MELTING, PROPERTY_NAMES
from xlheat._tables.dates import DAYS_AND_HOURS, ELAPSED, STOPWATCH
from xlheat._tables.faces import FaceTable
from xlheat._tables.grid import Grid
from xlheat._tables.layout import filled
from xlheat._tables.properties import PropertiesTable
from xlheat._tables.sources import SourceRows
from xlheat._tables.statement import Statement
from xlheat._tables.units import written_range
from xlheat._tables.unknowns import degrees_of

Rows = Iterator[tuple[str, str]]
_LONGEST_TEXT = 200  # Excel's VBA can't return a text of over 255 characters in an array.
_MOST_RUNS = 20  # Only this many runs of passed-over rows are listed for one table.
_MOST_CELLS_SEARCHED = 1000
_EXCHANGES = {"h": "convection", "flux": "a flux", "emissivity": "radiation"}


def description(call: Statement) -> list[list[str]]:
    """A label and a text in each row. A long text goes on in the next."""
    rows = [*(_blocks(call, call.blocks) if call.blocks else _layers(call)), *_start(call), *_units(call)]
    of_layers = iter(enumerate(call.materials()))
    for row, is_void in enumerate(call.blocks.is_void if call.blocks else [False] * len(call.layers.grid)):
        rows += _block(call, call.blocks, row) if call.blocks else _name(call.layers.grid, row)
        rows += () if is_void else _layer(call, *next(of_layers))
    sides = [f"outer ({', '.join(own)})" for own in (call.sides.sides if call.sides else ())]
    for name, face in zip(["inner", *(sides or ["outer"])], call.faces, strict=True):
        rows += _face(call, name, face)
    if call.properties:
        rows += _properties(call, call.properties)
    for part in call.sources:
        rows += _source(call, part)
    tables = call.blocks or call.layers, call.faces[0], call.sides or call.faces[1]
    for table in (*tables, call.properties, call.sources_table):
        if table and table.grid:
            rows += (("passed over", text) for text in _rows_passed_over(table.grid))
            rows += (("passed over", text) for text in _columns_passed_over(table.grid))
    rows += (("caution", text) for text in cautions(call))
    return [
        [label, line]
        for label, text in rows
        for line in textwrap.wrap(text, _LONGEST_TEXT, subsequent_indent="… ")
    ]


def _layers(call: Statement) -> Rows:
    count, size = (
        len(call.layers.grid),
        written_range(np.array([call.radius + call.layers.grid.values["thickness"].sum()]), "m"),
    )
    layers = f"{count} layers, from the inside out" if count > 1 else "1 layer"
    shape = ("wall", "cylinder", "sphere")[call.dimension - 1]
    if call.dimension == 1:
        yield "shape", f"wall, {size} thick; {layers}"
    elif call.radius:
        yield "shape", f"hollow {shape}, with radii of {call.radius:.6g} m and {size}; {layers}"
    else:
        yield "shape", f"solid {shape}, with a radius of {size}; {layers}"


def _blocks(call: Statement, table: BlocksTable) -> Rows:
    shape, count, body = table.shape, len(table.grid), call.body()
    yield (
        "shape",
        f"{shape.name}; " + (f"{count} blocks, of which the earlier wins" if count > 1 else "1 block"),
    )
    if table.grid.unknowns or not isinstance(body, BlockBody):
        return
    partition, (volume, area) = body.partition, ("m²", "m") if shape.dimension == 2 else ("m³", "m²")
    ends = (
        f"{axis} from {written_range(x.round(12), 'm')}"
        for axis, x in zip(shape.coordinates, partition.edges, strict=True)
    )
    yield "solid", f"{partition.volumes.sum():.6g} {volume}, within {listed([*ends])}"
    areas = {name: partition.areas[face].sum() for name, face in shape.faces.items()}
    yield "surfaces", ", ".join(f"{name} {size:.6g} {area}" for name, size in areas.items() if size)
    middle = np.array([(x[0] + x[-1]) / 2 for x in partition.edges])[shape.is_round :]
    if np.abs(middle).max() > 1e-6 * body.extent:
        yield "caution", 'The position "centre" is the origin, which is not the middle of this body.'
    if areas["recessed"] or areas["inner"]:
        yield "radiation", "no surface radiates to another, or shades one"


def _name(grid: Grid, row: int) -> Rows:
    name = grid.name_of(row)
    yield grid.label(row), f"{shown(name)}, in " * bool(name) + grid.row(row)


def _block(call: Statement, table: BlocksTable, row: int) -> Rows:
    grid, label, body = table.grid, table.grid.label(row), call.body()
    yield from _name(grid, row)
    for column in (column for column in grid.values if not grid.is_blank(column, row)):
        wraps = "; a wrap around all the blocks above" * (column == "thickness")
        yield f"{label}: {column}", _typed(call, grid, column, grid.values[column][row : row + 1]) + wraps
    if table.is_void[row]:
        yield f"{label}: material", "void: a hole, whose surfaces take inner. Its other cells are passed over"
    elif not grid.unknowns and isinstance(body, BlockBody):
        region, unit = (
            int(np.count_nonzero(~table.is_void[:row])),
            "m²" if table.shape.dimension == 2 else "m³",
        )
        yield f"{label}: solid", f"{body.volumes[region]:.6g} {unit} that no earlier row fills"
        pairs = ((below, above) for below, above, _ in body.partition.crossings)
        if body.contact_resistance[region] and not any(
            ((np.minimum(*two) == region) & (two[0] != two[1])).any() for two in pairs
        ):
            yield "caution", f"The contact_resistance of {label} is not used, as it touches no later row."


def _start(call: Statement) -> Rows:
    if call.layers.initial_condition:
        is_cycle = call.problem().initial_condition == "periodic"
        start = "periodic: the faces' tables repeat" if is_cycle else "steady, under the faces' first values"
        if fixed := [str(call.layers.grid.ordinals[layer]) for layer in call.layers.fixed]:
            start += f", with layer{'s' * (len(fixed) > 1)} {listed(fixed)} held at T_initial until time 0"
        yield "start", start


def _units(call: Statement) -> Rows:
    clock = call.clock
    yield (
        "temperatures",
        f"in {call.scale.symbol}" if call.scale.letter else "no scale is stated: °C or K, but not °F",
    )
    length = call.placing.unit.typed or "m"
    origin = "from the inner face" if call.dimension == 1 else "as radii"
    if call.blocks:
        origin = f"as {listed([*call.blocks.shape.coordinates])}"
    yield "positions", f"in {'inches' if length == 'in' else length}, {origin}"
    times = described(clock.columns[0]) if clock.columns else "in s"
    if clock.kind == DAYS_AND_HOURS:
        times += f"; the body starts at hour 0 of day {clock.origin / units.DAY:g}"
    elif clock.kind not in (ELAPSED, STOPWATCH):
        times += f"; the body starts at {clock.written(0)}{_zone(call)}"
    yield "times", times + "; the body starts at 0" * (clock.kind in (ELAPSED, STOPWATCH))


def _zone(call: Statement) -> str:
    return "" if call.clock.zone is None else f" UTC{call.clock.zone / units.HOUR:+g}"


def _in_si(call: Statement, grid: Grid, column: str, values: Floats) -> str:
    kind = grid.kind(column)
    assert kind
    degrees = units.Scale(grid.scale or call.scale.letter).symbol
    symbols = {units.TEMPERATURE: degrees, units.FRACTION: ""}
    return written_range(values * degrees_of(grid, column, call.scale), symbols.get(kind, kind.si))


def _typed(call: Statement, grid: Grid, column: str, values: Floats) -> str:
    unit, text = grid.unit(column), _in_si(call, grid, column, values)
    if unit.factor != 1:
        text += f", typed as {written_range(values / unit.factor, unit.typed)}"
    return f"{text}, under {shown(grid.columns[column].typed)}" + ", which has no unit" * grid.needs_a_unit(
        column
    )


def _layer(call: Statement, row: int, material: Material) -> Rows:
    grid, substance, label = call.layers.grid, call.substances[row], call.layers.grid.label(row)
    supplied = {name: getattr(material, name) for name in PROPERTY_NAMES}
    if material.latent_heat:
        ends = call.scale.outward(np.array([[material.t_solidus], [material.t_liquidus]]))
        supplied["latent_heat"] = np.array([material.latent_heat])
        supplied |= {"T_solidus": ends[0], "T_liquidus": ends[1]} if np.ptp(ends) else {"T_melt": ends[0]}
    has_alpha, melts = (
        not grid.is_blank("alpha", row),
        material.latent_heat or grid.is_unknown("latent_heat", row),
    )
    for column in (column for column in LAYERS if column in grid.values):
        if not grid.is_blank(column, row):
            text = _typed(call, grid, column, grid.values[column][row : row + 1])
            text += "; not used, with no latent heat" * (
                column in (*MELTING[1:], "liquid_initial") and not melts
            )
            text += "; it only confirms rho and cp" * (
                column == "alpha" and not (grid.is_blank("rho", row) or grid.is_blank("cp", row))
            )
            yield (
                f"{label}: {column}",
                text
                + "; the layer is stirred, and has one temperature"
                * bool(column == "k" and np.isinf(material.k[0])),
            )
        elif column == "cp" and has_alpha:
            yield f"{label}: rho·cp", f"{written_range(material.rho * material.cp, 'J/m³·K')}, as k/alpha"
        elif substance and column in supplied and not (column == "rho" and has_alpha and not melts):
            whence = (
                "the slope of its material's enthalpy"
                if column == "cp" and substance.from_enthalpy
                else "its material"
            )
            unknown = substance.unknown & (
                {column, "enthalpy"}
                if column == "cp"
                else set(MELTING[1:])
                if column in MELTING[1:]
                else {column}
            )
            text = "? (unknown)" if unknown else _in_si(call, grid, column, supplied[column])
            yield f"{label}: {column}", f"{text}, from {whence}"
    if substance:
        span = f", with rows from {written_range(call.scale.outward(substance.T), call.scale.symbol)}" * (
            substance.T.size > 1
        )
        yield f"{label}: material", f"{shown(substance.name)}{span}. Source: {substance.source}"
    elif not grid.is_blank("material", row):
        yield f"{label}: material", f"{shown(grid.cells('material').raw[row])} is only a label"


def _face(call: Statement, name: str, face: FaceTable) -> Rows:
    grid = face.grid
    if not grid:
        yield name, "insulated"
        return
    ways = [words for column, words in _EXCHANGES.items() if column in grid.values]
    if face.has_fixed_temperature:
        ways = [f"held at {'T_fluid, and nothing else counts' if ways else 'T_surface'}"]
    is_one_curve = bool(face.curves) and not grid.times
    rows = f"{len(grid):,} rows" + ", that follow the face's own temperature" * is_one_curve
    yield name, f"{listed(ways)}; {rows if len(grid) > 1 else '1 row, which holds at all times'}"
    yield from _time(call, name, grid)
    for column, values in grid.values.items():
        if column == "T_surface" and is_one_curve and len(grid) == 1:
            yield "passed over", f"T_surface of {name}: beside h, one row of it changes nothing"
        elif column != "T_fluid" or len(face.fires) < len(grid):
            yield f"{name}: {column}", _column(call, grid, column, values)
    for fire in dict.fromkeys(face.fires.values()):
        where = _rows(grid, [row for row, each in face.fires.items() if each == fire])
        yield f"{name}: T_fluid", f"the {fire} fire of EN 1991-1-2, from time 0, in {where}"
    for run, following in pairwise([*face.runs, None] if grid.times else []):
        if run and run.is_curve:
            until = f"until {_when(call, grid, following.rows[0])}" if following else "on"
            since = "the start" if run is face.runs[0] else _when(call, grid, run.rows[0])
            yield (
                f"{name}: curve",
                f"{_rows(grid, run.rows)} follow the face's own temperature, from {since} {until}",
            )
    if "emissivity" in grid.values and "T_surroundings" not in grid.values:
        yield f"{name}: T_surroundings", "the same as T_fluid"


def _rows(grid: Grid, rows: list[int]) -> str:
    first, last = (grid.rows[each(rows)] + grid.layout.first for each in (min, max))
    return (
        f"{grid.layout.words[0]} {first}" if first == last else f"{grid.layout.words[0]}s {first} to {last}"
    )


def _when(call: Statement, grid: Grid, row: int) -> str:
    assert grid.times
    seconds = float(call.clock.of(grid.times)[row])
    return "? (unknown)" if np.isnan(seconds) else call.clock.written(seconds)


def _time(call: Statement, name: str, grid: Grid) -> Rows:
    if not grid.times:
        return
    seconds, span = call.clock.of(grid.times), "? (unknown)"
    if grid.times.known.size:
        first, last = (call.clock.written(float(each(seconds))) for each in (np.nanmin, np.nanmax))
        span = f"{first} to {last}{_zone(call)}"
        span += f", which is {np.nanmax(seconds) - np.nanmin(seconds):.10g} s" * (call.clock.unit != 1)
    headers = listed([shown(grid.columns[each].typed) for each in grid.time_columns])
    yield f"{name}: time", f"{span}, under {headers}" + ", which has no unit" * grid.times.bare


def _column(call: Statement, grid: Grid, column: str, values: Floats) -> str:
    gaps = len(grid.gaps.get(column, ()))
    return _typed(call, grid, column, values) + f"; gaps bridged: {gaps:,}" * bool(gaps)


def _source(call: Statement, part: SourceRows) -> Rows:
    grid, label = part.grid, f"source {shown(part.name)}" if part.name else "source"
    layers = [str(call.layers.grid.ordinals[layer]) for layer, each in call.source_of.items() if each is part]
    text = f"{part.kind}, in layer{'s' * (len(layers) > 1)} {listed(layers)}"
    text += f"; {_rows(grid, [0, len(grid) - 1])} of sources"
    if part.kind == "curing":
        text += (
            "; each point has its own age" if "activation_energy" in grid else "; its heat follows the clock"
        )
    yield label, text
    yield from _time(call, label, grid)
    for column, values in grid.values.items():
        yield f"{label}: {column}", _column(call, grid, column, values)


def _properties(call: Statement, properties: PropertiesTable) -> Rows:
    grid, used = properties.grid, {substance.name for substance in call.substances if substance}
    names = [each.name for each in properties.substances.values()]
    yield "properties", f"{len(grid):,} rows, for {_some(names)}"
    for column in (column for column in grid.values if not grid.is_blank(column)):
        yield f"properties: {column}", _typed(call, grid, column, grid.values[column])
    if unused := [name for name in names if name not in used]:
        yield "passed over", f"the rows of {_some(unused)} in properties"


def _some(cells: list[Any]) -> str:
    distinct = list(dict.fromkeys(map(shown, cells[:_MOST_CELLS_SEARCHED])))
    return ", ".join(distinct[:5]) + ", …" * (len(distinct) > 5 or len(cells) > _MOST_CELLS_SEARCHED)


def _rows_passed_over(grid: Grid) -> Iterator[str]:
    layout, line = grid.layout, grid.layout.words[0]
    body = zip(*(column.cells for column in layout.columns), strict=True)
    used = set(grid.rows.tolist())
    rows = dict(layout.titles)
    rows |= {
        i + layout.first: cells for i, row in enumerate(body) if i not in used and (cells := filled(row))
    }
    numbers = np.array(sorted(rows), int)
    runs = (
        np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
        if len(rows) > _MOST_RUNS
        else numbers[:, None]
    )
    for run in runs[:_MOST_RUNS]:
        which = f"{line} {run[0]}" if len(run) == 1 else f"{line}s {run[0]} to {run[-1]}"
        yield f"{which} of {grid.table}: {_some(rows[run[0]])}"
    if len(runs) > _MOST_RUNS:
        yield f"{sum(map(len, runs[_MOST_RUNS:])):,} more {line}s of {grid.table}"


def _columns_passed_over(grid: Grid) -> Iterator[str]:
    across = grid.layout.words[1]
    blank = [each for name, each in grid.columns.items() if grid.is_blank(name) and name != "T_initial"]
    for column in sorted(grid.others + blank, key=lambda each: each.number):
        cells = filled([column.typed, *column.cells])
        why = ", which is blank" if len(cells) == 1 else ""
        names = (str(column.cells[row]).strip() == grid.name_of(i) for i, row in enumerate(grid.rows))
        gives_unit = any(
            each.number == column.number - 1 and grid.unit(name).typed in cells
            for name, each in grid.columns.items()
        )
        if cells and not gives_unit and not (grid.table == "layers" and all(names)):
            yield f"{across} {column.number} of {grid.table}{why}: {_some(cells)}"

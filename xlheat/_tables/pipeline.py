"""The way from cells to what a function is given: read, join, and then check."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from hashlib import sha256
from typing import Any

from xlheat._catalog.epoch import day_0
from xlheat._catalog.errors import Refusal
from xlheat._physics.problem.faces import Face
from xlheat._physics.shapes import WALL, Shape
from xlheat._tables import checks
from xlheat._tables.block_shapes import BlockShape
from xlheat._tables.clock import Clock
from xlheat._tables.faults import Faults
from xlheat._tables.measures import Measure
from xlheat._tables.series import Lines, Log, log_of, read_series
from xlheat._tables.sheet import sheet_of
from xlheat._tables.statement import Statement

# It takes a sheet, its name and perhaps a BlockShape. It gives a table with a `grid`, a list of them, or
# None.
Schema = Callable[..., Any]
_MOST_TABLES_KEPT, _MOST_CELLS_KEPT = 16, 200_000  # about 50 MB at most


def read_table(schema: Schema, value: Any, name: str, *shape: BlockShape) -> Any:
    """Reads and checks one table. The last few are cached, so a caller must not change what it is given."""
    sheet, kept = sheet_of(value, name), list[Any]()
    if sum(map(len, sheet)) <= _MOST_CELLS_KEPT:
        # A cell may hold an object of the caller's own. Unlike ==, a pickle tells 1 from 1.0 and from TRUE.
        with suppress(pickle.PicklingError, TypeError, AttributeError):
            kept = _kept(schema, name, shape, day_0(), sha256(pickle.dumps(sheet)).digest())
    if not kept:
        table = schema(sheet, name, *shape)
        likeliest = table[0] if isinstance(table, list) else table
        if likeliest and likeliest.grid:
            checks.of_table(likeliest.grid)
        kept.append(table)
    return kept[0]


@lru_cache(_MOST_TABLES_KEPT)
def _kept(*_: object) -> list[Any]:
    """Gives the cache's slot for this key: a list that is empty until the table has been read."""
    return []


class Typed:
    """A table as it was given. How it is read may depend on the shape, so that waits for `state`."""

    def __init__(self, value: Any, name: str, of_layers: Schema, of_blocks: Schema | None) -> None:
        self._given, self._of_layers, self._of_blocks = (value, name), of_layers, of_blocks
        self._read: dict[Shape | BlockShape, Any] = {}

    def read(self, shape: Shape | BlockShape) -> Any:
        """The table, or else its Refusal."""
        if shape not in self._read:
            try:
                if self._of_blocks and isinstance(shape, BlockShape):
                    self._read[shape] = read_table(self._of_blocks, *self._given, shape)
                else:
                    self._read[shape] = read_table(self._of_layers, *self._given)
            except Refusal as refusal:
                self._read[shape] = refusal
        return self._read[shape]


def state(
    shape: Shape | BlockShape,
    layers: Any,
    inner: Any,
    outer: Any,
    inner_radius: float | Measure,
    unit: str | None,
    properties: Any = None,
    sources: Any = None,
    *,
    readings: Any = None,
    has_start: bool = False,
    results: Any = None,
) -> Statement:
    """Joins a call's tables, each `Typed` or None, into a Statement. One reason tells all their faults."""
    faults, typed = Faults(), (layers, inner, outer, properties, sources, readings, results)
    layers, inner, outer, properties, sources, readings, results = tables = [
        each and each.read(shape) for each in typed
    ]
    for table in tables:
        if isinstance(table, Refusal):
            faults.add(table)
    faults.refuse_if_any()

    def stated(way: Any) -> Statement:
        call = Statement(
            shape.dimension, layers, inner, outer, inner_radius, unit, properties, sources, way, results
        )
        checks.of_call(call, has_start)
        return call

    likelier = stated(readings[0] if readings else None)
    if readings and len(readings) > 1 and not likelier.sensors_fit():
        with suppress(Refusal):
            if (other := stated(readings[1])).sensors_fit():
                return other
    return likelier


def state_fluid(typed: Typed, diffusion_time: float) -> tuple[Face, Clock]:
    """Reads `fluid` as a Face with temperatures as typed and an h of 0. `diffusion_time` is about L²/α."""
    fluid = typed.read(WALL)
    if isinstance(fluid, Refusal):
        raise fluid
    grid = fluid.grid
    assert grid
    grid.refuse_unknowns("but needs a value")
    checks.of_fluid(grid, diffusion_time)
    clock = Clock.shared_by([grid])
    return fluid.face(grid.values | ({"time": clock.of(grid.times)} if grid.times else {})), clock


def logged(times: Lines, temperatures: Lines, diffusion_time: float, has_start: bool = True) -> Log:
    """The two series of FIT_H. `diffusion_time` is about size²/α."""
    grid = read_series(times, temperatures)
    checks.of_log(grid, diffusion_time, has_start)
    return log_of(grid)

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
from xlheat._tables import checks
from xlheat._tables.clock import Clock
from xlheat._tables.faces import FaceTable
from xlheat._tables.faults import Faults
from xlheat._tables.measures import Measure
from xlheat._tables.series import Lines, Log, log_of, read_series
from xlheat._tables.sheet import Sheet, sheet_of
from xlheat._tables.statement import Statement

Schema = Callable[[Sheet, str], Any]  # it gives a table with a `grid`, a list of them, or None
_MOST_TABLES_KEPT, _MOST_CELLS_KEPT = 16, 200_000  # about 50 MB at most


def read_table(schema: Schema, value: Any, name: str) -> Any:
    """The last tables are kept, so that cells beside one long table read it once. None may change them."""
    sheet, kept = sheet_of(value, name), list[Any]()
    if sum(map(len, sheet)) <= _MOST_CELLS_KEPT:
        # A cell may hold an object of the caller's own. Unlike ==, a pickle tells 1 from 1.0 and from TRUE.
        with suppress(pickle.PicklingError, TypeError, AttributeError):
            kept = _kept(schema, name, day_0(), sha256(pickle.dumps(sheet)).digest())
    if not kept:
        table = schema(sheet, name)
        likeliest = table[0] if isinstance(table, list) else table
        if likeliest and likeliest.grid:
            checks.of_table(likeliest.grid)
        kept.append(table)
    return kept[0]


@lru_cache(_MOST_TABLES_KEPT)
def _kept(*_: object) -> list[Any]:
    return []


def state(
    dimension: int,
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
    """A table that couldn't be read comes as its Refusal, so that one reason can tell of them all."""
    faults = Faults()
    for table in (layers, inner, outer, properties, sources, readings, results):
        if isinstance(table, Refusal):
            faults.add(table)
    faults.refuse_if_any()

    def stated(way: Any) -> Statement:
        call = Statement(
            dimension, layers, (inner, outer), inner_radius, unit, properties, sources, way, results
        )
        checks.of_call(call, has_start)
        return call

    likelier = stated(readings[0] if readings else None)
    if readings and len(readings) > 1 and not likelier.sensors_fit():
        with suppress(Refusal):
            if (other := stated(readings[1])).sensors_fit():
                return other
    return likelier


def state_fluid(fluid: FaceTable | Refusal, diffusion_time: float) -> tuple[Face, Clock]:
    """Its temperatures are as typed, and its h is 0. `diffusion_time` is about the body's L²/α."""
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

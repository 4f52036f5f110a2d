"""Arguments that may name their own unit, such as "50 mm" and "13 h", or be dates."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from xlheat._catalog.arguments import Column, Number, Series, as_array, is_range
from xlheat._catalog.errors import Refusal
from xlheat._tables import units
from xlheat._tables.cells import MOMENTS, is_unknown, split_quantity
from xlheat._tables.dates import ELAPSED, read_moments
from xlheat._tables.sheet import cells_of

UNKNOWN = "?"


@dataclass(frozen=True)
class Measure:
    """A value that doesn't take its unit from the tables."""

    value: float  # in SI
    typed: object
    kind: str = ELAPSED  # of a time
    zone: float | None = None


class Measured(Number):
    """It reads a bare number as a float, and one with a unit as a Measure."""

    dtype = object  # type: ignore[assignment]
    measures = units.LENGTH

    def read(self, value: Any, name: str) -> Any:
        parts = split_quantity(value) if isinstance(value, str) else None
        unit = units.read_unit(parts[1], self.measures) if parts else None
        if parts and unit and not unit.dated:
            return Measure(super().read(parts[0], name) * unit.factor, value)
        return super().read(value, name)


class Moment(Measured):
    """A time, which may also be a date or a clock time."""

    measures = units.TIME
    takes_dates = True

    def read(self, value: Any, name: str) -> Any:
        if not isinstance(value, MOMENTS):
            try:
                return super().read(value, name)
            except Refusal:
                if not (isinstance(value, str) and sum(map(value.count, "-/. ")) + 2 * value.count(":") > 1):
                    raise
                if split_quantity(value) and not value[-1].isdigit() and ":" not in value:
                    raise
        kind, (seconds,), zone = read_moments([value], lambda _: name)
        return Measure(super().read(float(seconds), name), value, kind, zone)


class MomentOrUnknown(Moment):
    def read(self, value: Any, name: str) -> Any:
        return UNKNOWN if is_unknown(value) else super().read(value, name)


class Moments(Series):
    def read_whole(self, value: Any, name: str) -> Column:
        if is_range(value) and getattr(getattr(value, "dtype", None), "kind", "") in ("m", "M"):
            value = cells_of(value)
        if isinstance(value, list | tuple) or getattr(getattr(value, "dtype", None), "kind", "") in (
            "O",
            "U",
        ):
            cells = as_array(value, name)
            if cells.size == max(cells.shape, default=0) > 1 and (dates := _dates(cells.ravel().tolist())):
                return dates
            value = cells
        return super().read_whole(value, name)


def _dates(cells: list[Any]) -> Column | None:
    """Read together they are quicker, and one of them may tell which number is the day in all."""
    if not all(isinstance(cell, str | date) for cell in cells):
        return None
    try:
        kind, seconds, zone = read_moments(cells, str)
    except Refusal:
        return None
    dates = [Measure(value, cell, kind, zone) for value, cell in zip(seconds.tolist(), cells, strict=True)]
    return Column(np.array(dates, object), {})


def converted(column: Column, convert: Callable[[Any], float]) -> Column:
    """As plain numbers, with an error for each value that `convert` refuses."""
    values, errors = np.zeros(column.values.size), dict(column.errors)
    for index, value in enumerate(column.values.tolist()):
        if index not in errors:
            try:
                values[index] = convert(value)
            except Refusal as refusal:
                errors[index] = refusal.in_cell()
    return Column(values, errors)

"""Arguments that may name their own unit, such as "50 mm" and "13 h", or be dates."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np

from xlheat._catalog.arguments import Column, Number, Series, as_array, is_range
from xlheat._catalog.errors import Refusal
from xlheat._physics.problem import positions
from xlheat._physics.problem.positions import Position
from xlheat._tables import units
from xlheat._tables.cells import MOMENTS, counts_as_number, is_unknown, split_quantity
from xlheat._tables.headers import TIME_ALONE
from xlheat._tables.sheet import cells_of, label_of
from xlheat._tables.unit_parser import read_unit, unit_at_end

UNKNOWN = "?"


@dataclass(frozen=True)
class Measure:
    """A value that doesn't take its unit from the tables."""

    value: float | None  # in SI. None for a date or a clock time, which only the call's clock can read
    typed: Any
    factor: float = 1.0  # of the unit that follows its number


class Measured(Number):
    """It reads a bare number as a float, and one with a unit as a Measure."""

    dtype = object  # type: ignore[assignment]
    measures = units.LENGTH

    def read(self, value: Any, name: str) -> Any:
        parts = split_quantity(value) if isinstance(value, str) else None
        unit = read_unit(parts[1], self.measures) if parts else None
        if parts and unit and not unit.dated:
            return Measure(super().read(parts[0], name) * unit.factor, value, unit.factor)
        return super().read(value, name)

    def in_unit(self, value: Any, factor: float) -> Any:
        """Gives a bare number from `read` the unit that its header states."""
        return Measure(value * factor, value) if isinstance(value, float) and 0 <= value < np.inf else value


class Moment(Measured):
    """A time, which may also be a date or a clock time."""

    measures = units.TIME
    takes_dates = True

    def read(self, value: Any, name: str) -> Any:
        if isinstance(value, timedelta | np.timedelta64):
            return Measure(super().read(float(np.timedelta64(value) / np.timedelta64(1, "s")), name), value)
        if isinstance(value, MOMENTS) or (isinstance(value, str) and ":" in value):
            return Measure(None, value)
        try:
            return super().read(value, name)
        except Refusal:
            is_text = (
                isinstance(value, str) and sum(map(value.count, "-/. ")) > 1 and not counts_as_number(value)
            )
            if not is_text or (split_quantity(value) and not value[-1].isdigit()):
                raise
        return Measure(None, value)


class MomentOrUnknown(Moment):
    def read(self, value: Any, name: str) -> Any:
        return UNKNOWN if is_unknown(value) else super().read(value, name)


class Measures(Series):
    """A series whose header, or pandas name, may state the unit of the values that have none."""

    element: Measured

    def read_whole(self, value: Any, name: str) -> Column:
        header = label_of(value)
        if is_range(value) and getattr(getattr(value, "dtype", None), "kind", "") in ("m", "M"):
            value = cells_of(value)
        cells = as_array(value if is_range(value) else [value], name)
        column = super().read_whole(cells, name)
        unit = self._unit_in(cells.flat[0] if 0 in column.errors else header)
        if not unit or unit.dated:
            return column
        values = [self.element.in_unit(each, unit.factor) for each in column.values.tolist()]
        return Column(np.array(values, object), column.errors)

    def _unit_in(self, header: object) -> units.Unit | None:
        if not isinstance(header, str):
            return None
        named = TIME_ALONE.header(header) if self.element.measures is units.TIME else None
        return named.unit if named else unit_at_end(header, self.element.measures)


def converted(column: Column, convert: Callable[[Any], Position]) -> Column:
    """Converts each value to a plain number or a position, with an error for each that is refused."""
    values, errors = list[Position]([0.0] * column.values.size), dict(column.errors)
    for index, value in enumerate(column.values.tolist()):
        if index not in errors:
            try:
                values[index] = convert(value)
            except Refusal as refusal:
                errors[index] = refusal.in_cell()
    return Column(positions.as_array(values), errors)

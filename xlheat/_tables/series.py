"""The two series of FIT_H and FIT_ALPHA, as one table. Their headers may be any words, or left out."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.arguments import Number, Series
from xlheat._catalog.cells import NA, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats, Indices
from xlheat._tables import units
from xlheat._tables.cells import OTHER, counts_as_number, is_blank, sort_cells, split_quantity
from xlheat._tables.clock import Clock
from xlheat._tables.columns import MOST_READINGS, TEMPERATURE, TIME
from xlheat._tables.dates import is_date_number, is_moment
from xlheat._tables.grid import Grid
from xlheat._tables.headers import Header, Vocabulary
from xlheat._tables.layout import Headed, Layout, filled
from xlheat._tables.sheet import cells_of, label_of, sheet_of, turned
from xlheat._tables.time_headers import header_of_times
from xlheat._tables.times import read_time
from xlheat._tables.unit_parser import unit_at_end
from xlheat._tables.values import read_values

_VOCABULARY = Vocabulary({"time": TIME, "temperatures": TEMPERATURE})
_MOST_HEADER_ROWS = 100


class Lines(NamedTuple):
    lines: list[Sequence[Any]]
    label: str | None = None  # a pandas column's name, which is a header but no cell


class Logged(Series):
    """One row or column. Times may also be two: one of dates, and one of clock times."""

    def __init__(self, help: str, most_lines: int = 1) -> None:
        super().__init__(help, Number(""))
        self._most_lines = most_lines

    def read_whole(self, value: Any, name: str) -> Any:
        shape = np.shape(value) if hasattr(value, "__array__") else None
        if shape and math.prod(shape) == max(shape):
            return Lines(
                [cells_of(value if len(shape) == 1 else np.asanyarray(value).ravel())], label_of(value)
            )
        lines = sheet_of(value, name)
        size = f"{len(lines[0])} by {len(lines)}" if lines else "empty"
        if lines and len(lines) > len(lines[0]):
            lines = turned(lines)
        if len(lines) > 1:
            lines = [line for line in lines if not all(map(is_blank, line))] or lines[:1]
        if not 0 < len(lines) <= self._most_lines or (len(lines) > 1 and not any(map(_header_length, lines))):
            raise Refusal(f"{name} is {size}, but must be one row or one column of values.", VALUE)
        return Lines(lines)


class Log(NamedTuple):
    """The pairs that have both a time and a temperature."""

    times: Floats  # in seconds if they are dates or state a unit, and otherwise as typed
    temperatures: Floats
    numbers: Indices  # of each pair's cell in `temperatures`, from 1
    clock: Clock
    scale: str  # "C", "K" or "F" if the temperatures' header states one
    may_be_days: bool  # bare times like a spreadsheet's clock times or dates


def read_series(times: Lines, temperatures: Lines) -> Grid:
    (readings,) = temperatures.lines
    time_head, head = _header_lengths(times.lines, readings)
    if head and head == len(readings):
        raise Refusal(
            f"times is {shown(times.lines[0][-1])}, but must hold numbers, dates or clock times.", VALUE
        )
    columns, titles = list[Headed](), []
    for line in times.lines:
        above = [cell for cell in filled([times.label, *line[:time_head]]) if isinstance(cell, str)]
        typed, header, rest = header_of_times(above, next(iter(filled(line[time_head:][:100])), None))
        columns.append(Headed(len(columns) + 1, typed, header, line[time_head:]))
        titles += [(0, [title]) for title in rest]
    above = [cell for cell in filled([temperatures.label, *readings[:head]])[::-1] if isinstance(cell, str)]
    typed = above[0] if above else None
    scale = next(filter(None, (unit_at_end(cell, units.TEMPERATURE) for cell in above[:3])), None)
    columns.append(Headed(len(columns) + 1, typed, Header("temperatures", unit=scale), readings[head:]))
    if all(map(is_blank, readings[head:])):
        raise _no_reading()
    grid = Grid(Layout(columns, head + 1, ("reading", "column"), titles), "the log", _VOCABULARY, math.inf)
    grid.drop(np.any([grid.cells(column).absent for column in grid.columns], axis=0))
    if not len(grid):
        raise _no_reading()
    grid.refuse_over(MOST_READINGS)
    read_values(grid, "temperatures")
    read_time(grid)
    grid.refuse_unknowns("but must be a number or blank")
    return grid


def log_of(grid: Grid) -> Log:
    assert grid.times
    clock = Clock.shared_by([grid])
    seconds = clock.of(grid.times)
    in_range = ((seconds >= 0) & (seconds <= 1)).all() or is_date_number(seconds).all()
    may_be_days = bool(grid.times.bare and in_range and (seconds != seconds.round(6)).any())
    numbers, scale = grid.rows + grid.layout.first, grid.unit("temperatures").scale
    return Log(seconds, grid.values["temperatures"], numbers, clock, scale, may_be_days)


def _no_reading() -> Refusal:
    return Refusal("times and temperatures hold no reading: every pair has a blank or #N/A.", NA)


def _header_lengths(times: list[Sequence[Any]], readings: Sequence[Any]) -> tuple[int, int]:
    """Counts the cells of the times, and of the readings, that come before the first pair."""
    time_head, head = max(map(_header_length, times)), _header_length(readings)
    if len(readings) == len(times[0]):  # side by side
        ends_early = _blanks_before(readings[::-1]) > _blanks_before(times[0][::-1])
        if time_head > head and counts_as_number(readings[time_head - 1]) and ends_early:
            raise Refusal(
                "times begins with a header and temperatures with a number, so they seem to be a row apart:"
                " begin both ranges in the same row.",
                VALUE,
            )
        head = time_head = max(time_head, min(head, _blanks_before(times[0])))
    elif len(readings) - head != len(times[0]) - time_head:
        raise Refusal(
            f"times has {len(times[0]):,} cells and temperatures has {len(readings):,}, but they must be of"
            " one length.",
            VALUE,
        )
    return time_head, head


def _header_length(cells: Sequence[Any]) -> int:
    """How many cells come before the values: titles, the header and its unit."""
    head = 0
    for index, cell in enumerate(cells[:_MOST_HEADER_ROWS]):
        if not is_blank(cell):
            is_word = isinstance(cell, str) and not counts_as_number(cell) and not is_moment(cell)
            parts = split_quantity(cell) if is_word else None
            if (
                not is_word
                or sort_cells([cell]).sorts[0] != OTHER
                or (parts and _VOCABULARY.is_unit(parts[1]))
            ):
                break
            head = index + 1
    return head


def _blanks_before(cells: Sequence[Any]) -> int:
    return next((index for index, cell in enumerate(cells) if not is_blank(cell)), len(cells))

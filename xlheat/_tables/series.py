"""The two series of FIT_H and FIT_ALPHA, which may begin with their headers."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.arguments import Number, Series
from xlheat._catalog.cells import NA, VALUE, CellError
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats, Indices
from xlheat._tables import units
from xlheat._tables.cells import (
    BLANK,
    MISSING,
    NUMBER,
    OTHER,
    POINT_EITHER_WAY,
    Cells,
    counts_as_number,
    is_blank,
    sort_cells,
)
from xlheat._tables.clock import Clock
from xlheat._tables.columns import MOST_READINGS, SECONDS_IN, STOPWATCH, TEMPERATURE, TIME
from xlheat._tables.dates import is_date_number, is_moment
from xlheat._tables.headers import LONGEST_HEADER, Vocabulary
from xlheat._tables.rows import sums_up
from xlheat._tables.sheet import cells_of, sheet_of, turned
from xlheat._tables.times import added, past_midnight, read_times, refuse_stopwatch

_VOCABULARY = Vocabulary({"time": TIME, "T": TEMPERATURE})
_ANY = Number("")
_MOST_HEADER_ROWS = 100
_SECONDS_IN = {
    **SECONDS_IN,
    "ms": 1e-3,
    **dict.fromkeys(["min", "minuten", "minutos", "minuti"], 60.0),
    **dict.fromkeys(["h", "stunden", "heures", "horas"], 3600.0),
}


class Logged(Series):
    """One row or column. Times may also be two: one of dates, and one of clock times."""

    def __init__(self, help: str, most_lines: int = 1) -> None:
        super().__init__(help, _ANY)
        self._most_lines = most_lines

    def read_whole(self, value: Any, name: str) -> Any:
        shape = np.shape(value) if hasattr(value, "__array__") else None
        if shape and math.prod(shape) == max(shape):  # without pandas' labels, which are no cells
            return [cells_of(value if len(shape) == 1 else np.asanyarray(value).ravel())]
        lines = sheet_of(value, name)
        size = f"{len(lines[0])} by {len(lines)}" if lines else "empty"
        if lines and len(lines) > len(lines[0]):
            lines = turned(lines)
        if len(lines) > 1:
            lines = [line for line in lines if not all(map(is_blank, line))] or lines[:1]
        if not 0 < len(lines) <= self._most_lines or (len(lines) > 1 and not any(map(_head, lines))):
            raise Refusal(f"{name} is {size}, but must be one row or one column of values.", VALUE)
        return lines


class Log(NamedTuple):
    """The pairs that have both a time and a temperature."""

    times: Floats  # in seconds if they are dates or state a unit, and otherwise as typed
    temperatures: Floats
    numbers: Indices  # of each pair's cell in `temperatures`, from 1
    clock: Clock
    scale: str  # "C", "K" or "F" if the temperatures' header states one
    may_be_days: bool  # bare times like a spreadsheet's clock times or dates


def _head(cells: Sequence[Any]) -> int:
    """How many cells come before the values: titles, the header and its unit."""
    head = 0
    for index, cell in enumerate(cells[:_MOST_HEADER_ROWS]):
        if not is_blank(cell):
            is_word = isinstance(cell, str) and not counts_as_number(cell) and not is_moment(cell)
            if not is_word or (sort_cells([cell]).sorts[0] != OTHER):
                break
            head = index + 1
    return head


def _unit(head: Sequence[Any], column: str, name: str) -> units.Unit | None:
    """By the last cell of the head: a unit, or a header, whose words may be any in any language."""
    cell = next((cell for cell in reversed(head) if not is_blank(cell)), None)
    if not isinstance(cell, str):
        return None
    header = _VOCABULARY.header(cell)
    if header and header.column == column and not header.wrong_unit:
        return header.unit
    cuts = [0, *(found.start() for found in re.finditer(r"[(\[,/]|(?<!^T)_| in ", cell[:LONGEST_HEADER]))]
    unit = next(filter(None, (_VOCABULARY.unit(cell[cut:], column) for cut in cuts)), None)
    if not unit and column == "time":
        unit = _unit_among_words(cell[:LONGEST_HEADER])
    if not unit and not header:  # it may be a run's name, under the header
        unit = next((h.unit for h in map(_VOCABULARY.header, head) if h and h.column == column), None)
    if not unit and column == "time" and header and (header.wrong_unit or header.unit):
        raise Refusal(
            f"{name} has the header {shown(cell)}, but needs a unit such as {units.TIME.examples}.", VALUE
        )
    return unit


def _says_elapsed(head: Sequence[Any]) -> bool:
    return any(header and header.word in STOPWATCH for header in map(_VOCABULARY.header, head))


def _unit_among_words(header: str) -> units.Unit | None:
    """As in "Minutes elapsed" and "TimeMin", but not after a number, as in "Cooled for 2 hours"."""
    words = re.findall(r"[^\W\d_]+|\d", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).casefold())
    for before, word in zip(["", *words], words, strict=False):
        if word in _SECONDS_IN and not before.isdigit():
            return units.Unit(_SECONDS_IN[word])
    return None


def logged(times: list[Sequence[Any]], temperatures: list[Sequence[Any]], diffusion_time: float) -> Log:
    """`diffusion_time` is about size²/α, in seconds: it tells clock times that have no header."""
    (readings,), time_head = temperatures, max(map(_head, times))
    head = _head(readings)
    if len(readings) == len(times[0]):  # side by side
        if time_head > head and counts_as_number(readings[time_head - 1]) and _ends_early(readings, times[0]):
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
    columns = [sort_cells(line[time_head:]) for line in times] + [sort_cells(readings[head:])]
    present = np.flatnonzero(~np.any([np.isin(cells.sorts, (BLANK, MISSING)) for cells in columns], axis=0))
    while present.size > 1 and sums_up(columns[0].raw[present[-1]]):
        present = present[:-1]
    if not present.size:
        if head and head == len(readings):
            raise Refusal(
                f"times is {shown(times[0][-1])}, but must hold numbers, dates or clock times.", VALUE
            )
        raise Refusal("times and temperatures hold no reading: every pair has a blank or #N/A.", NA)
    if present.size > MOST_READINGS:
        raise Refusal(f"times has {present.size:,} readings, but the limit is {MOST_READINGS:,}.")
    *of_time, of_temperature = columns = [cells.only(present) for cells in columns]
    numbers = present + head + 1
    commas = any(cells.has_decimal_commas for cells in columns)
    for cells in columns:
        _refuse_bad_cells(cells, "temperatures" if cells is of_temperature else "times", numbers, commas)

    def place(index: int) -> str:
        return f"In reading {numbers[index]}, times"

    parts = [
        read_times(cells, _unit(above, "time", "times"), "the log", place, _says_elapsed(above))
        for cells, above in zip(of_time, (line[:time_head] for line in times), strict=True)
    ]
    column = past_midnight(added(*parts) if len(parts) > 1 else parts[0], place)
    for index in np.flatnonzero(np.isnan(column.seconds))[:1].tolist():
        raise _ANY.refusal(of_time[0].raw[index], place(index))
    refuse_stopwatch(column)
    clock = Clock.shared_by([column], diffusion_time)
    scale = _unit(readings[:head], "T", "temperatures") or units.Unit()
    seconds = clock.of(column)
    in_range = ((seconds >= 0) & (seconds <= 1)).all() or is_date_number(seconds).all()
    may_be_days = bool(column.bare and in_range and (seconds != seconds.round(6)).any())
    return Log(seconds, of_temperature.values + 0.0, numbers, clock, scale.scale, may_be_days)


def _ends_early(readings: Sequence[Any], times: Sequence[Any]) -> bool:
    return _blanks_before(readings[::-1]) > _blanks_before(times[::-1])


def _blanks_before(cells: Sequence[Any]) -> int:
    return next((index for index, cell in enumerate(cells) if not is_blank(cell)), len(cells))


def _refuse_bad_cells(cells: Cells, name: str, numbers: Indices, decimal_commas: bool) -> None:
    bad = (cells.sorts == NUMBER) & ~np.isfinite(cells.values)
    others = cells.where(OTHER)
    if name == "temperatures":
        bad[others] = True
    elif not {type(cells.raw[index]) for index in others}.isdisjoint((CellError, bool)):
        bad[[index for index in others if isinstance(cells.raw[index], CellError | bool)]] = True
    for index in np.flatnonzero(bad)[:1].tolist():
        _ANY.read(cells.raw[index], f"In reading {numbers[index]}, {name}")
    if decimal_commas and "." in cells.text and (either := POINT_EITHER_WAY.search(cells.text)):
        raise Refusal(
            f"{name} holds the text {shown(either[0])}, whose point could mark thousands, as other readings"
            " have decimal commas: enter it as a number.",
            VALUE,
        )

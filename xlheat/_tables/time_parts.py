"""Time as files spread it over a table's columns, brought to at most one of dates and one of clock times."""

import re
from collections.abc import Callable, Iterator
from datetime import time
from itertools import islice
from typing import Any

import numpy as np

from xlheat._catalog.text import plain_word
from xlheat._tables.cells import NUMBER, counts_as_number, is_blank, sort_cells
from xlheat._tables.columns import DATED
from xlheat._tables.dates import is_moment
from xlheat._tables.headers import Header
from xlheat._tables.layout import Headed
from xlheat._tables.units import DAY, Unit

_DATED = Header("time", "date", Unit(DAY, dated=True))
_PARTS = {
    word: words.split()[0]
    for words in ("year yr yyyy", "month mo", "day dy dd", "hour hr hh", "minute min mn", "second sec ss")
    for word in words.split()
}
_WEEKDAY = re.compile(r"(?i)\s*(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?\s*")
_CELLS_TRIED = 50


def with_time_gathered(columns: list[Headed]) -> list[Headed]:
    columns = [each._replace(header=None) if _holds_weekdays(each) else each for each in columns]
    parts = {
        part: column
        for column in columns
        if (part := _PARTS.get(plain_word(str(column.typed)))) and any(map(counts_as_number, _first(column)))
    }
    if parts.keys() >= {"year", "month", "day"}:
        columns = _replaced(columns, [parts[part] for part in ("year", "month", "day")], _dates)
    if parts.keys() >= {"hour", "minute"} and any(map(_is_dated, columns)):
        columns = _replaced(columns, [parts[p] for p in ("hour", "minute", "second") if p in parts], _clock)
    return _with_dates_carried_down(_with_unnamed_moments(columns))


def _first(column: Headed) -> list[Any]:
    return [cell for cell in column.cells[:_CELLS_TRIED] if not is_blank(cell)]


def _is_time(column: Headed) -> bool:
    return column.header is not None and column.header.column == "time"


def _is_dated(column: Headed) -> bool:
    return column.header is not None and column.header.word in DATED


def _holds_weekdays(column: Headed) -> bool:
    cells = _first(column) if _is_time(column) else []
    return bool(cells) and all(isinstance(cell, str) and _WEEKDAY.fullmatch(cell) for cell in cells)


def _replaced(columns: list[Headed], parts: list[Headed], write: Callable[..., str]) -> list[Headed]:
    """By one column of text. A row whose parts aren't all numbers keeps the first that isn't."""
    sorted_parts = [sort_cells(part.cells) for part in parts]
    rows = list(zip(*(np.nan_to_num(cells.values).tolist() for cells in sorted_parts), strict=True))
    written = {row: write(*row) for row in set(rows)}
    cells = list(map(written.__getitem__, rows))
    for part in reversed(sorted_parts):
        for row in np.flatnonzero(part.sorts != NUMBER).tolist():
            cells[row] = part.raw[row]
    gone = {part.number for part in parts}
    return [
        parts[0]._replace(header=_DATED, cells=cells),
        *(each for each in columns if each.number not in gone),
    ]


def _dates(year: float, month: float, day: float) -> str:
    return (
        f"{year:04g}-{month:02g}-{day:02g}" if year > 999 else f"year {year:g}, month {month:g}, day {day:g}"
    )


def _clock(hour: float, minute: float, second: float = 0) -> str:
    if minute == 60:  # how EnergyPlus's weather files say that the hour is over
        minute = 0
    return f"{hour:02g}:{minute:02g}:{second:09.6f}"


def _with_unnamed_moments(columns: list[Headed]) -> list[Headed]:
    """Dates or clock times under a header such as "Datum", where the rows can't be placed without them."""
    named = [column for column in columns if _is_time(column)]
    found = [
        each for each in columns if not each.header and _varies(each) and all(map(is_moment, _first(each)))
    ]
    if not found or len(named) + len(found) > 2:
        return columns
    if named:
        (own,), (other,) = named, found
        lacks_days = _is_clock(own) and not _is_clock(other)
        lacks_hours = _is_clock(other) and not _is_clock(own) and _repeats(own) and _is_dated(own)
        if not (lacks_days or lacks_hours):
            return columns
    numbers = {column.number for column in found}
    return [each._replace(header=_DATED) if each.number in numbers else each for each in columns]


def _varies(column: Headed) -> bool:
    cells = _first(column)
    return (
        len(cells) > 1 and is_moment(cells[0]) and any(is_moment(cell) for cell in _others(column, cells[0]))
    )


def _others(column: Headed, first: Any) -> Iterator[Any]:
    return islice((cell for cell in column.cells if type(cell) is type(first) and cell != first), 1)


def _repeats(column: Headed) -> bool:
    cells = list(map(str, _first(column)))
    return len(set(cells)) < len(cells)


def _is_clock(column: Headed) -> bool:
    """By its first cell, or else by its header."""
    for cell in _first(column)[:1]:
        if isinstance(cell, str | time) and not counts_as_number(cell):
            return re.fullmatch(r"(?i)\s*[0-9]+:[0-9:.,]+\s*([ap]\.?m\.?)?\s*", str(cell)) is not None
        unit = column.header and column.header.unit
        return bool(unit and unit.dated and sort_cells([cell]).values[0] <= 1)
    return False


def _with_dates_carried_down(columns: list[Headed]) -> list[Headed]:
    """A date may be typed only in the first row of its day."""
    times = [column for column in columns if _is_time(column)]
    dated = [column for column in times if _is_dated(column) and not _is_clock(column)]
    if len(times) != 2 or 1 not in (sum(map(_is_clock, times)), len(dated)):
        return columns
    dates, clock = sorted(times, key=lambda each: (_is_clock(each), not _is_dated(each)))
    if not any(map(is_blank, dates.cells[:_CELLS_TRIED])):
        return columns
    cells = list(dates.cells)
    for row in range(1, len(cells)):
        if is_blank(cells[row]) and not is_blank(clock.cells[row]):
            cells[row] = cells[row - 1]
    return [dates._replace(cells=cells) if each is dates else each for each in columns]

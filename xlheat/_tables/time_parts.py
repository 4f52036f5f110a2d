"""Joins the columns over which a file spreads its time, into one of days and one of times of day."""

import re
from datetime import time
from typing import Any

import numpy as np

from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Floats
from xlheat._tables.cells import NUMBER, counts_as_number, is_blank, sort_cells
from xlheat._tables.columns import DATED
from xlheat._tables.dates import days_of, is_moment
from xlheat._tables.headers import Header
from xlheat._tables.layout import Headed
from xlheat._tables.units import DAY, HOUR, Unit

_DATED, _HOURS = Header("time", "date", Unit(DAY, dated=True)), Header("time", "hour", Unit(HOUR))
_PARTS = {
    word: words.split()[0]
    for words in ("year yr yyyy", "month mo", "day dy dd", "hour hr hh", "minute min mn", "second sec ss")
    for word in words.split()
}
_WEEKDAY = re.compile(r"(?i)\s*(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?\s*")
_LEAP_YEAR = 2000  # Dates with no year are put here at first, so that 29 February exists.
_CELLS_TRIED = 50


def with_time_gathered(columns: list[Headed]) -> list[Headed]:
    columns = [each._replace(header=None) if _holds_weekdays(each) else each for each in columns]
    parts = {
        part: column
        for column in columns
        if (part := _PARTS.get(plain_word(str(column.typed)))) and any(map(counts_as_number, _first(column)))
    }
    if parts.keys() >= {"month", "day"}:
        header = _DATED if "year" in parts else _DATED._replace(word="month")
        columns = _joined(columns, [parts[p] for p in ("year", "month", "day") if p in parts], header)
    if parts.keys() >= {"hour", "minute"} and ("day" in parts or any(map(_is_dated, columns))):
        columns = _joined(columns, [parts[p] for p in ("hour", "minute", "second") if p in parts], _HOURS)
    return _with_days_carried_down(_with_unnamed_moments(columns))


def _first(column: Headed) -> list[Any]:
    return [cell for cell in column.cells[:_CELLS_TRIED] if not is_blank(cell)]


def _is_time(column: Headed) -> bool:
    return column.header is not None and column.header.column == "time"


def _is_dated(column: Headed) -> bool:
    return column.header is not None and column.header.word in (*DATED, "month")


def _holds_weekdays(column: Headed) -> bool:
    cells = _first(column) if _is_time(column) else []
    return bool(cells) and all(isinstance(cell, str) and _WEEKDAY.fullmatch(cell) for cell in cells)


def _joined(columns: list[Headed], parts: list[Headed], header: Header) -> list[Headed]:
    """Replaces the `parts` by one column. A row whose parts aren't all numbers keeps the first that isn't."""
    sorted_parts = [sort_cells(part.cells) for part in parts]
    numbers = [part.values for part in sorted_parts]
    years = [_LEAP_YEAR] * (header.word == "month")
    values = _hours(*numbers) if header is _HOURS else days_of(*years, *numbers)
    cells = values.tolist()
    for row in np.flatnonzero(np.isnan(values)).tolist():
        odd = [part.raw[row] for part in sorted_parts if part.sorts[row] != NUMBER]
        named = (f"{part.typed} {each[row]:g}" for part, each in zip(parts, numbers, strict=True))
        cells[row] = odd[0] if odd else ", ".join(named)
    joined = parts[0]._replace(typed=", ".join(str(part.typed) for part in parts), header=header, cells=cells)
    return [joined, *(each for each in columns if all(each is not part for part in parts))]


def _hours(hour: Floats, minute: Floats, second: Floats | float = 0.0) -> Floats:
    """Minute 60 is how EnergyPlus's weather files say that the hour is over."""
    fits = (hour % 1 == 0) & (minute >= 0) & (minute <= 60) & (second >= 0) & (second < 60)
    return np.where(fits, hour + minute % 60 / 60 + second / HOUR, np.nan)


def _with_unnamed_moments(columns: list[Headed]) -> list[Headed]:
    """Takes dates or clock times under an unknown header, such as "Datum", if the times need them."""
    named = [column for column in columns if _is_time(column)]
    found = [each for each in columns if not each.header and _holds_moments(each)]
    if not found or len(named) + len(found) > 2:
        return columns
    if named:
        (own,), (other,) = named, found
        repeats = len(set(map(str, _first(own)))) < len(_first(own))
        lacks_days = _is_clock(own) and not _is_clock(other)
        lacks_hours = _is_clock(other) and not _is_clock(own) and repeats and _is_dated(own)
        if not (lacks_days or lacks_hours):
            return columns
    numbers = {column.number for column in found}
    return [each._replace(header=_DATED) if each.number in numbers else each for each in columns]


def _holds_moments(column: Headed) -> bool:
    """Whether the column holds dates or clock times that are not all the same."""
    cells = _first(column)
    if len(cells) < 2 or not all(map(is_moment, cells)):
        return False
    return is_moment(next((c for c in column.cells if type(c) is type(cells[0]) and c != cells[0]), None))


def _is_clock(column: Headed) -> bool:
    """Whether the column holds times of day, judged by its first cell and its header."""
    for cell in _first(column)[:1]:
        if isinstance(cell, str | time) and not counts_as_number(cell):
            return re.fullmatch(r"(?i)\s*[0-9]+:[0-9:.,]+\s*([ap]\.?m\.?)?\s*", str(cell)) is not None
        unit = column.header and column.header.unit
        return bool(unit and unit.dated and sort_cells([cell]).values[0] <= 1)
    return False


def _with_days_carried_down(columns: list[Headed]) -> list[Headed]:
    """A date, or a day's number, may be typed only in the first row of its day."""
    times = [column for column in columns if _is_time(column)]
    if len(times) != 2:
        return columns
    counts_days = [_is_dated(each) or bool(each.header and each.header.word == "day") for each in times]
    ranks = [(_is_clock(each), not is_days) for each, is_days in zip(times, counts_days, strict=True)]
    days, clock = times if ranks[0] < ranks[1] else times[::-1]
    if (
        ranks[0] == ranks[1]
        or all(rank[0] for rank in ranks)
        or len(_first(days)) == len(days.cells[:_CELLS_TRIED])
    ):
        return columns
    cells = list(days.cells)
    for row in range(1, len(cells)):
        if is_blank(cells[row]) and not is_blank(clock.cells[row]):
            cells[row] = cells[row - 1]
    return [days._replace(cells=cells) if each is days else each for each in columns]

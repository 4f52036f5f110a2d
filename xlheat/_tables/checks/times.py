"""Times that are surely not what they were read as."""

import re
from datetime import date
from itertools import pairwise

import numpy as np

from xlheat._catalog.errors import listed, shown
from xlheat._tables.cells import NUMBER, is_blank
from xlheat._tables.checks.bare_times import times_such_as
from xlheat._tables.dates import (
    CLOCK,
    DATES,
    ELAPSED,
    STOPWATCH,
    Times,
    calendar_of,
    days_of,
    is_date_number,
    is_moment,
)
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.unit_parser import zone_of
from xlheat._tables.units import DAY, HOUR

_ROWS_OF_WORDS = 10_000
_AM, _PM = {"AM", "A.M.", "午前", "上午"}, {"PM", "P.M.", "午後", "下午"}
_DAY = re.compile(r"(?i)\s*(dat[eu]|(week)?day\b|(mon|tues|wednes|thurs|fri|satur|sun)day)")
_TWO_PARTS = re.compile(r"\s*[0-9]+:[0-9]{2}\s*")
_HHMM = re.compile(r"([01][0-9]|2[0-4])[0-5][0-9]")
_TIME_OF_DAY = re.compile(r"[0-9]{1,2}([:H][0-9]{2}|([:.]?[0-9]{2})? ?(H|HRS?|UHR|UUR|O'CLOCK|[AP]\.?M)\b)")
_EITHER_WAY = re.compile(r"\s*[0-9]{1,2}[-/.][0-9]{1,2}[-/.]")


def check_column(grid: Grid, faults: Faults) -> None:
    times = grid.times
    assert times
    if times.midnights:
        _check_midnights(grid, times, faults)
    if times.kind == DATES:
        _check_half_converted(grid, times, faults)
    if (
        times.kind == ELAPSED
        and times.unit == DAY
        and times.known.size
        and is_date_number(times.known / DAY).all()
    ):
        faults.add(f'{times_such_as(grid)} like a spreadsheet\'s dates. Head the column "date" if they are.')
    if times.kind in (CLOCK, DATES) or times.unit == DAY:
        _check_words_beside(grid, times, faults)
    if times.kind == ELAPSED and (times.bare or times.unit == HOUR) and _are_clock_digits(_texts(grid)):
        faults.add(
            f'{times_such_as(grid)} like a 24-hour clock\'s. Head the column "clock (hhmm)" if they are, or'
            " else write them with no leading 0."
        )
    has_hours = any(text.count(":") > 1 for text in _texts(grid))
    typed = times.seconds[(grid.cells("time").sorts == NUMBER) | has_hours]
    if times.pattern.startswith("mm:ss") and not (typed % 60).any() and typed.max(initial=0) > HOUR:
        faults.add(
            f"{times_such_as(grid, -1)} like hours and minutes, which is what a spreadsheet makes of a typed"
            ' 1:30. Type 0:01:30; or if over an hour is meant, head the column "elapsed (hh:mm)".'
        )
    hours = [column for column in grid.time_columns if grid.headers[column].word == "hr"]
    if (
        hours
        and "h" in grid
        and (grid.headers["h"].word.startswith("hc") or (len(grid) == 1 and times.seconds[0]))
    ):
        faults.add(
            f'Under {grid.header_of(hours[0])} could stand hours or radiation\'s h. Head it "hour", or add it'
            " to h."
        )


def _texts(grid: Grid) -> list[str]:
    """Gives the times that are text, among the first hundred."""
    return [cell for cell in grid.cells("time").raw[:100] if type(cell) is str and "?" not in cell]


def _are_clock_digits(texts: list[str]) -> bool:
    """Whether all are a 24-hour clock's digits, such as 0600 and 1330."""
    return len(texts) > 1 and all(map(_HHMM.fullmatch, texts)) and min(texts) < "1000" and max(texts) > "0059"


def _check_midnights(grid: Grid, times: Times, faults: Faults) -> None:
    seconds, rows = times.known, np.array(times.midnights)
    steps = np.diff(seconds)
    over = np.isin(np.flatnonzero(~np.isnan(times.seconds))[1:], rows)
    longest = steps[~over].max(initial=0)
    odd = (steps[over] >= DAY - HOUR) | ((steps[over] > max(DAY / 2, 50 * longest)) & (len(steps) > 9))
    # On a 12-hour clock, every time lies from 1:00 to 12:59.
    has_no_pm = not any(map(re.compile("[a-zA-Z]").search, _texts(grid)))
    odd |= has_no_pm and ((seconds % DAY >= HOUR) & (seconds % DAY < 13 * HOUR)).all()
    for index in rows[odd][:1]:
        faults.add(
            f"{grid.place('time', index)} is earlier than the one before it, and that doesn't look like"
            " midnight: put the rows in order, on a 24-hour clock or with AM and PM, or give dates."
        )


def _check_words_beside(grid: Grid, times: Times, faults: Faults) -> None:
    """A column of words that was passed over must not be part of the time."""
    for column in (column for column in grid.others if not column.header):
        cells = [column.cells[row] for row in grid.rows[:_ROWS_OF_WORDS].tolist()]
        words = [cell.strip().upper() for cell in cells if isinstance(cell, str) and not is_blank(cell)]
        distinct, seconds = set(words), times.seconds[:_ROWS_OF_WORDS]
        lacks_pm = distinct & _PM and distinct <= _AM | _PM and (seconds % DAY < 13 * HOUR).all()
        lacks_zones = times.zone is None and len(distinct) > 1 and None not in map(zone_of, distinct)
        names_days = times.kind == CLOCK and any(_DAY.match(str(text)) for text in (column.typed, *words[:1]))
        days = sum(a != b for a, b in pairwise(words))
        lacks_days = names_days and not distinct & {"DAY", "NIGHT"} and days > np.nanmax(seconds) // DAY
        lacks_hours = (
            len(distinct) > 1 and all(map(_TIME_OF_DAY.match, distinct)) and not (seconds % DAY).any()
        )
        if lacks_pm or lacks_zones or lacks_days or lacks_hours:
            faults.add(
                f"The column {shown(column.typed or words[0])} of {grid.table} seems to be part of its times,"
                " but words apart aren't read. Write each time in one cell, as 2024-03-31 2:00 PM CET, or"
                " number the days."
            )


def _check_half_converted(grid: Grid, times: Times, faults: Faults) -> None:
    """A spreadsheet that expects the month first misreads 11/12/2024, and leaves 13/12/2024 as text."""
    for column in grid.time_columns:
        cells = grid.cells(column)
        kinds = set(map(type, cells.raw)) if (cells.sorts != NUMBER).any() else set()
        if str not in kinds or len(kinds) == 1:
            continue
        made = (cells.sorts == NUMBER) | [isinstance(cell, date) for cell in cells.raw]
        if not made.any() or not any(type(cell) is str and _EITHER_WAY.match(cell) for cell in cells.raw):
            continue
        seconds = np.where(np.isnan(times.seconds), np.nanmin(times.seconds), times.seconds)
        year, month, day = calendar_of(seconds[made])
        swapped = seconds.copy()
        swapped[made] = DAY * days_of(year, day, month) + seconds[made] % DAY
        if np.abs(np.diff(swapped)).sum() < np.abs(np.diff(seconds)).sum():
            faults.add(
                f"Some dates in {grid.table} are text and some are the spreadsheet's own, which seem to have"
                " their day and month exchanged. Import the file again with its dates as text, or write them"
                " as 2024-03-31."
            )


def check_same_day(grids: list[Grid], faults: Faults) -> None:
    """A column that holds one date is passed over, which is right only if all tables have the same."""
    clocks = [grid for grid in grids if grid.times and grid.times.kind == CLOCK]
    firsts = [each.cells[grid.rows[0]] for grid in clocks for each in grid.others if not each.header]
    dates = {
        str(cell) for cell in firsts if is_moment(cell) and ":" not in str(cell).removesuffix(" 00:00:00")
    }
    if len(clocks) > 1 and len(dates) > 1:
        faults.add(
            f'The tables are of different days, {listed(sorted(dates))}. Head their columns of dates "date".'
        )


def check_stopwatch(grid: Grid, is_lone_log: bool, faults: Faults) -> None:
    """Text such as 1:30 with no format could be mm:ss or hh:mm. Few experiments begin at midnight."""
    times, texts = grid.times, _texts(grid)
    assert times
    in_doubt = times.kind == STOPWATCH or (times.kind == CLOCK and is_lone_log and times.seconds[0] <= HOUR)
    if in_doubt and not grid.headers["time"].unit and texts and all(map(_TWO_PARTS.fullmatch, texts)):
        faults.add(
            f"The times in {grid.table} could be minutes and seconds, or hours and minutes. Head the column"
            ' "time (mm:ss)" or "elapsed (hh:mm)", or "clock" if they are times of day.'
        )

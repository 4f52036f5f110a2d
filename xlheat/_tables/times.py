"""One table's columns of time: numbers, dates or clock times, by what their header says."""

import re
from calendar import isleap
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlheat._catalog.arguments import LARGEST, Number
from xlheat._catalog.cells import NUM, VALUE, CellError
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.model import EARLIEST
from xlheat._tables.cells import NUMBER, OTHER, is_unknown
from xlheat._tables.columns import ELAPSED_WORDS
from xlheat._tables.dates import (
    CLOCK,
    DATES,
    DAYS_AND_HOURS,
    ELAPSED,
    STOPWATCH,
    Times,
    calendar_of,
    from_digits,
    in_year,
    is_date_number,
    read_moments,
)
from xlheat._tables.grid import Grid
from xlheat._tables.ordering import check_order
from xlheat._tables.units import DAY, HOUR
from xlheat._tables.values import refusal_of_cell

_NUMBER = Number("", -LARGEST / DAY / 1e3, LARGEST / DAY / 1e3)
_OF_DAY = re.compile(r"[a-zA-Z+]")  # AM, PM or a zone


def read_time(grid: Grid) -> None:
    """Reads the columns of time into `grid.times`, which stays None if there is a fault."""
    with grid.faults:
        if "time" not in grid:
            raise Refusal(f"{grid.table} needs a time column.", VALUE)
        columns = [column for column in grid.time_columns if not grid.is_blank(column)] or ["time"]
        first, *second = (_read_column(grid, column) for column in columns)
        times = _days_plus_time_of_day(grid, first, *second) if second else first
        grid.times = _past_midnight(times) if times.kind in (CLOCK, STOPWATCH) else times


def read_rows_in_time(grid: Grid, must_be_in_order: bool = True) -> bool:
    """Reads the times of a face or a load, and gives whether the rows run backwards."""
    read_time(grid)
    join_typical_year(grid)
    if not (times := grid.times):
        return False
    early = (times.seconds > 0) & (times.seconds < EARLIEST) & (times.kind == ELAPSED)
    for index in np.flatnonzero(early)[:1]:
        fault = f"is {shown(times.seconds[index])}, but must be 0 or from {EARLIEST:g} up."
        grid.faults.add(f"{grid.place('time', index)} {fault}", NUM)
    return must_be_in_order and check_order(
        grid, "time", times.seconds, may_fall=times.kind == DATES and len(grid) > 2
    )


def _written_times(grid: Grid, column: str) -> tuple[list[int], Sequence[Any], str]:
    """Gives the rows whose times aren't numbers, their cells, and their text joined.

    It refuses a cell that can't be a time, and notes each ? among the grid's unknowns.
    """
    cells = grid.cells(column)
    rows = cells.where(OTHER)
    moments = cells.raw if len(rows) == len(grid) else [cells.raw[row] for row in rows]
    bad = np.flatnonzero((cells.sorts != OTHER) & ~(np.abs(cells.values) <= _NUMBER.high)).tolist()
    if not set(map(type, moments)).isdisjoint((CellError, bool)):
        bad += [row for row in rows if isinstance(cells.raw[row], CellError | bool)]
    if bad:
        raise refusal_of_cell(
            grid, column, min(bad, key=lambda row: (not isinstance(cells.raw[row], CellError), row)), _NUMBER
        )
    text = "".join([cell for cell in moments if type(cell) is str])
    if "?" in text or "？" in text:
        for row in (row for row in rows if is_unknown(cells.raw[row])):
            grid.unknowns.setdefault("time", {}).setdefault(cells.raw[row].strip(), []).append(row)
        rows = [row for row in rows if not is_unknown(cells.raw[row])]
        moments = [cells.raw[row] for row in rows]
        text = "".join([cell for cell in moments if type(cell) is str])
    return rows, moments, text


def _read_column(grid: Grid, column: str) -> Times:
    cells, header, unit = grid.cells(column), grid.headers[column], grid.unit(column)
    rows, moments, text = _written_times(grid, column)
    numbers = np.flatnonzero(cells.sorts == NUMBER)
    if not rows and not numbers.size and (unit.dated or "time+" in grid or len(grid) == 1):
        raise Refusal(f"{grid.table} has only ? for its times, but needs one that is known.", VALUE)
    if not rows and not unit.dated:
        return Times(ELAPSED, cells.values * unit.factor, unit.factor, bare=header.unit is None)

    seconds = np.round(cells.values * DAY, 4)  # a date's number holds nothing finer
    times = Times(
        CLOCK if numbers.size and seconds[numbers[0]] <= DAY else DATES, seconds, pattern=unit.pattern
    )
    if not rows and (digits := from_digits(cells.values, unit.pattern)):
        times, numbers = digits, numbers[:0]
    elif rows:
        in_a_unit = bool(header.unit) and not unit.dated
        pattern = ("hh:mm" if unit.factor >= HOUR else "mm:ss") if in_a_unit else unit.pattern
        read = read_moments(moments, lambda index: grid.place(column, rows[index]), pattern)
        seconds[rows] = read.seconds
        times = read._replace(seconds=seconds)
        is_duration = read.kind == ELAPSED and not numbers.size
        if is_duration or (in_a_unit and _is_in_its_unit(read, text, header.word, unit.factor)):
            seconds[numbers] = cells.values[numbers] * unit.factor
            return times._replace(kind=ELAPSED, unit=1.0 if unit.dated else unit.factor)
    is_elapsed = header.word in ELAPSED_WORDS or unit.pattern.startswith(("mm:ss", "[h"))
    is_elapsed &= not _OF_DAY.search(text)
    days = cells.values[numbers]
    if is_elapsed and (times.kind == CLOCK or (not rows and numbers.size and not is_date_number(days).any())):
        times, fits = times._replace(kind=STOPWATCH), (days >= 0) & ((days <= 1) | (unit.pattern[:1] != "m"))
        fits &= (days <= 1) | (":" in unit.pattern)
    else:
        fits = (
            is_date_number(days) if times.kind == DATES else (days >= 0) & (days <= 1) & (times.kind == CLOCK)
        )
    for index in numbers[~fits][:1].tolist():
        raise Refusal(
            f"{grid.holds(column, index)}, but its column must hold dates from 1950 to 2100, or clock times"
            ' from 0 to 1. Head a time since the start with its unit, as in "time [s]" or "elapsed (hh:mm)",'
            ' and a date\'s digits with their format, as in "date (yyyymmddhh)". Convert others, such as Unix'
            " time or 1.30 for 1:30.",
            VALUE,
        )
    return times._replace(zone=unit.zone) if times.zone is None else times


def _is_in_its_unit(read: Times, text: str, word: str, unit: float) -> bool:
    """Whether text such as 1:30, under a header with a unit, counts from the start."""
    if read.kind != CLOCK or _OF_DAY.search(text) or (np.diff(read.seconds) < -DAY / 2).any():
        return False
    has_two_parts = text.count(":") == read.seconds.size
    leads = (unit == HOUR and word not in ("hour", "hourofday")) or (unit < HOUR and has_two_parts)
    return leads or (read.seconds[0] < HOUR and word != "hourofday")


def _days_plus_time_of_day(grid: Grid, first: Times, second: Times) -> Times:
    """Adds a column of dates or days to one of clock times or hours, whichever comes first."""
    for days, times in (first, second), (second, first):
        repeated = (days.seconds == times.seconds) | (days.seconds == times.seconds // DAY * DAY)
        if days.kind == times.kind == DATES and repeated.all():  # one value, shown in two formats
            return times
        of_day = np.round(times.seconds * DAY, 4) if times.bare else times.seconds
        if (days.seconds % DAY > 0).any() or times.kind == DATES or ((of_day < 0) | (of_day > DAY)).any():
            continue
        if days.kind == DATES:
            return days._replace(
                seconds=days.seconds + of_day, zone=days.zone if times.zone is None else times.zone
            )
        counts_days = (
            days.kind == ELAPSED and days.unit == DAY and not is_date_number(days.seconds / DAY).any()
        )
        if counts_days and not times.bare and not (np.diff(days.seconds) < 0).any():
            return Times(DAYS_AND_HOURS, days.seconds + of_day, HOUR)
    raise Refusal(
        f"{grid.table} has two time columns, but may have only one; or one of dates or of whole days that"
        ' never fall, and one of clock times or of hours up to 24, headed "clock" or "hour".',
        VALUE,
    )


def _past_midnight(times: Times) -> Times:
    """A clock that goes back has passed midnight."""
    known = np.flatnonzero(~np.isnan(times.seconds))
    back = np.diff(times.seconds[known]) < 0
    seconds = times.seconds.copy()
    seconds[known[1:]] += DAY * np.cumsum(back)
    # Whatever its header says, what begins late in the day and passes midnight is the time of day.
    kind = CLOCK if back.any() and seconds[known[0]] >= HOUR else times.kind
    return times._replace(kind=kind, seconds=seconds, midnights=tuple(known[1:][back].tolist()))


def lacks_a_year(grid: Grid) -> bool:
    """Whether the table's dates are made of a month and a day alone."""
    return any(header.word == "month" for header in grid.headers.values())


def join_typical_year(grid: Grid) -> None:
    """A typical year's weather takes each month from another year. Its rows are put into one."""
    times = grid.times
    if not times or times.kind != DATES or len(grid) < 2 or np.isnan(times.seconds).any():
        return
    has_no_year = lacks_a_year(grid)
    steps = np.diff(times.seconds) / DAY
    years = np.round(steps / 365.25)
    leaps = np.flatnonzero((years != 0) & (np.abs(steps - 365.25 * years) < 2))
    if not (has_no_year or (leaps.size and np.median(np.abs(steps)) <= 1)):
        return
    year, month, day = calendar_of(times.seconds)
    is_daily = np.median(steps) >= 1
    has_leap_day = ((month == 2) & (day == 29) & ((times.seconds % DAY > 0) | is_daily)).any()
    first = next(y for y in range(year[0], year[0] + 9) if isleap(y + int(month[0] > 2)) == has_leap_day)
    joined: Floats = in_year(times.seconds, first)
    is_next_year = np.r_[0, np.cumsum(np.diff(joined) < -300 * DAY)] > 0
    joined = np.where(is_next_year, in_year(times.seconds, first + 1), joined)
    # The first of a month may be in the old year's last row, as hour 24.
    begins_month = ((day[leaps + 1] == 1) & (np.abs(np.diff(joined)[leaps]) <= DAY)) | has_no_year
    for index in leaps[~begins_month][:1]:
        grid.faults.add(
            f"The year changes at {grid.place('time', index + 1)} while the days run on. Mend the date: in a"
            " typical year's weather it changes only from one month to the next."
        )
    grid.times = times._replace(seconds=joined, year=first)

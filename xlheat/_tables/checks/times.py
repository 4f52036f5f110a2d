"""Times that are surely not what they were read as. A spreadsheet doesn't tell a cell's format."""

import re
from datetime import date
from itertools import pairwise

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.model import EARLIEST, LATEST
from xlheat._tables.cells import NUMBER, is_blank
from xlheat._tables.clock import Clock
from xlheat._tables.columns import ELAPSED_WORDS
from xlheat._tables.dates import (
    CLOCK,
    DATES,
    ELAPSED,
    STOPWATCH,
    Times,
    calendar_of,
    days_of,
    from_digits,
    is_date_number,
)
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.measures import converted
from xlheat._tables.statement import Statement
from xlheat._tables.units import DAY, HOUR, zone_of

_SLOW_BODY = 60.0  # seconds of L²/α, over which nobody logs just the first second
_TYPICAL_DIFFUSIVITY = 1e-6  # m²/s, for a layer with unknowns
_ROWS_OF_WORDS = 10_000
_TWO_PARTS = re.compile(r"\s*[0-9]+:[0-9]{2}\s*")
_EITHER_WAY = re.compile(r"\s*[0-9]{1,2}[-/.][0-9]{1,2}[-/.]")
_DIGITS = {8: "yyyymmdd", 10: "yyyymmddhh", 12: "yyyymmddhhmm", 14: "yyyymmddhhmmss"}
_OR_SECONDS = 'or "time [s]" if they are seconds.'


def check_column(grid: Grid, faults: Faults) -> None:
    times = grid.times
    assert times
    if times.midnights:
        _check_midnights(grid, times, faults)
    if times.kind == DATES:
        _check_half_converted(grid, times, faults)
    if times.kind == ELAPSED and times.unit == DAY and is_date_number(_known(times) / DAY).all():
        faults.add(f'{_begin(grid)} like a spreadsheet\'s dates. Head the column "date" if they are.')
    if times.kind in (CLOCK, DATES):
        _check_words_beside(grid, times, faults)
    has_hours = any(text.count(":") > 1 for text in _texts(grid))
    typed = times.seconds[(grid.cells("time").sorts == NUMBER) | has_hours]
    if times.pattern.startswith("mm:ss") and not (typed % 60).any() and typed.max(initial=0) > HOUR:
        faults.add(
            f"{_begin(grid, -1)} like hours and minutes, which is what a spreadsheet makes of a typed 1:30."
            ' Type 0:01:30; or if over an hour is meant, head the column "elapsed (hh:mm)".'
        )
    hours = [column for column in ("time", "time+") if column in grid and grid.headers[column].word == "hr"]
    if (
        hours
        and "h" in grid
        and (grid.headers["h"].word.startswith("hc") or (len(grid) == 1 and times.seconds[0]))
    ):
        faults.add(
            f'Under {grid.header_of(hours[0])} could stand hours or radiation\'s h. Head it "hour", or add it'
            " to h."
        )


def _begin(grid: Grid, index: int = 0) -> str:
    return f"The times in {grid.table}, such as {shown(grid.cells('time').raw[index])}, look"


def _known(times: Times) -> Floats:
    return times.seconds[~np.isnan(times.seconds)]


def _texts(grid: Grid) -> list[str]:
    """The first few."""
    return [cell for cell in grid.cells("time").raw[:100] if type(cell) is str and "?" not in cell]


def _check_midnights(grid: Grid, times: Times, faults: Faults) -> None:
    seconds, rows = _known(times), np.array(times.midnights)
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
        lacks_pm = "PM" in distinct and distinct <= {"AM", "PM"} and (seconds % DAY < 13 * HOUR).all()
        lacks_zones = times.zone is None and len(distinct) > 1 and None not in map(zone_of, distinct)
        names_days = times.kind == CLOCK and re.match(r"(?i)\s*(dat[eu]|(week)?day\b)", str(column.typed))
        days = sum(a != b for a, b in pairwise(words))
        lacks_days = names_days and not distinct & {"DAY", "NIGHT"} and days > np.nanmax(seconds) // DAY
        if lacks_pm or lacks_zones or lacks_days:
            faults.add(
                f"The column {shown(column.typed or words[0])} of {grid.table} seems to be part of its times,"
                " but words apart aren't read. Write each time in one cell, as 2024-03-31 2:00 PM CET, or"
                " number the days."
            )


def _check_half_converted(grid: Grid, times: Times, faults: Faults) -> None:
    """A spreadsheet that expects the month first misreads 11/12/2024, and leaves 13/12/2024 as text."""
    for column in (column for column in ("time", "time+") if column in grid):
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


def check_stopwatch(grid: Grid, is_lone_log: bool, faults: Faults) -> None:
    """Text such as 1:30 with no format. Few experiments begin at midnight."""
    times, texts = grid.times, _texts(grid)
    assert times
    in_doubt = times.kind == STOPWATCH or (times.kind == CLOCK and is_lone_log and times.seconds[0] <= HOUR)
    if in_doubt and not grid.headers["time"].unit and texts and all(map(_TWO_PARTS.fullmatch, texts)):
        faults.add(
            f"The times in {grid.table} could be minutes and seconds, or hours and minutes. Head the column"
            ' "time (mm:ss)" or "elapsed (hh:mm)", or "clock" if they are times of day.'
        )


def check_bare_numbers(
    grid: Grid, body: Statement | float, starts_at_zero: bool, is_fit_from_zero: bool, faults: Faults
) -> None:
    """`body` gives L²/α."""
    times = grid.times
    if not (times and times.bare):
        return
    numbers = _known(times)
    steps = np.abs(np.diff(numbers))
    long = np.abs(numbers - np.round(numbers, 6)) > 1e-10
    seconds = numbers * DAY
    on_ticks = long.any() and (np.abs(seconds - np.round(seconds)) < (5e-3 if long.sum() > 3 else 1e-3)).all()
    if is_date_number(numbers).all():
        on_ticks |= long.sum() > 9 and (np.abs(seconds - np.round(seconds, 3)) < 2e-5).all()  # milliseconds
        if on_ticks or (starts_at_zero and np.count_nonzero(steps) > 1 and (steps <= 1).all()):
            faults.add(
                f'{_begin(grid)} like a spreadsheet\'s dates. Head the column "date" if they are,'
                f" {_OR_SECONDS}"
            )
    elif (
        (on_ticks or _are_hours_of_days(grid, numbers))
        and numbers.min() >= 0
        and _diffusion_time(body) > _SLOW_BODY * max(1, numbers.max()) * (1 if on_ticks else 10)
    ):
        step = round(float(np.median(steps)) * DAY) if steps.size else 0
        # FIT_H takes any consistent units, and ten minutes in hours look the same.
        may_pass_a_day = "temperatures" not in grid or grid.headers["time"].word in ELAPSED_WORDS
        if numbers.max() <= 1 or (may_pass_a_day and step and not (HOUR % step and step % HOUR)):
            faults.add(
                f"{_begin(grid, int(np.argmax(numbers % 1 > 0)))} like a spreadsheet's clock times or"
                f' durations. Head the column "clock" or "elapsed (hh:mm)" if they are, {_OR_SECONDS}'
            )
    elif pattern := _pattern_of_digits(numbers[:200]):
        word = "date" if "d" in pattern else "clock"
        what = "a date's" if "d" in pattern else "a clock's"
        faults.add(
            f'{_begin(grid)} like {what} digits. Head the column "{word} ({pattern})" if they are,'
            f" {_OR_SECONDS}"
        )
    elif is_fit_from_zero and _first_stamp(times):
        faults.add(
            f'{_begin(grid)} like Unix time. Give start, or "?" to fit it; or head the column "time [s]".'
        )


def _are_hours_of_days(grid: Grid, numbers: Floats) -> bool:
    """Rows 3, 6 or 12 hours apart have no telling decimals. Only a flux changes so within seconds."""
    steps = np.diff(numbers)
    is_weather = "T_fluid" in grid and "flux" not in grid and steps.size > 2 and not np.ptp(steps)
    return is_weather and steps[0] in (0.125, 0.25, 0.5)


def _pattern_of_digits(numbers: Floats) -> str:
    pattern = _DIGITS.get(len(f"{numbers[0]:.0f}"), "")
    steps = np.diff(numbers)
    if numbers.size > 1 and pattern and (read := from_digits(numbers, pattern)):
        # Unix time from 2031 on has ten such digits, but hardly ever in each of several rows.
        return pattern * bool(numbers.size > 2 or np.diff(read.seconds).max() <= DAY)
    for pattern in ("hhmm", "hhmmss", "yymmddhh", "yymmddhhmm") if numbers.size > 5 and np.ptp(steps) else ():
        read = from_digits(numbers, pattern)
        if read and not np.ptp(np.diff(read.seconds) % DAY):  # even as digits, and uneven as seconds
            return pattern
    return ""


def _diffusion_time(body: Statement | float) -> float:
    if not isinstance(body, Statement):
        return body
    layers = body.body()
    alpha = np.nan_to_num(layers.k / layers.heat_capacity, nan=_TYPICAL_DIFFUSIVITY)
    return float(np.sum(np.nan_to_num(layers.thickness, nan=1.0) / np.sqrt(alpha)) ** 2)


def _first_stamp(times: Times) -> float:
    """Where a log begins whose bare numbers are like Unix time. Otherwise 0."""
    first = float(times.seconds.min())
    if times.bare and times.seconds.size > 1 and first > (1e7 if times.seconds.size >= 10 else 9e8):
        step = np.median(np.diff(times.seconds)) / (1e3 if first > 9e11 else 1)  # it may be in milliseconds
        return first * bool(first > 3 * np.ptp(times.seconds) and step <= DAY)
    return 0.0


def solvable_time(clock: Clock, seconds: float, name: str, first_stamp: float | None = None) -> float:
    """A time that is asked for."""
    if seconds and not EARLIEST <= seconds <= LATEST:
        raise Refusal(f"{name} is {shown(seconds)} s, but must be 0 or from {EARLIEST:g} to {LATEST:g}.")
    first = max(map(_first_stamp, clock.columns), default=0) if first_stamp is None else first_stamp
    if 0 < seconds < first / 2:
        raise Refusal(
            f"{name} is {shown(seconds)} s, but a table's times begin only at {shown(first)}. If they are"
            " Unix time or a date's digits, turn them into dates. If they are seconds since the start, head"
            ' them "time [s]".',
            VALUE,
        )
    return seconds


def solvable_times(clock: Clock, times: Column, name: str = "times") -> Column:
    """In seconds, with an error for each that can't be asked for."""
    times, first = clock.column(times, name), max(map(_first_stamp, clock.columns), default=0)
    if ((times.values == 0) | ((times.values >= max(EARLIEST, first / 2)) & (times.values <= LATEST))).all():
        return times
    return converted(times, lambda seconds: solvable_time(clock, seconds, name, first))

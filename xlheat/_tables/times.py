"""One table's column of time: numbers, dates or clock times."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats
from xlheat._tables.cells import NUMBER, OTHER, Cells, is_unknown
from xlheat._tables.dates import CLOCK, DATES, ELAPSED, is_date_number, read_moments
from xlheat._tables.units import DAY, Unit

_SLOW_BODY = 60.0  # seconds of L²/α, over which nobody logs just the first second
_TWO_PARTS = re.compile(r"\s*[0-9]+:[0-9]{2}\s*")


class TimeColumn(NamedTuple):
    table: str
    kind: str
    seconds: Floats  # NaN where a cell holds no time. Dates count from a spreadsheet's day 0
    unit: float = 1.0  # in seconds
    zone: float | None = None
    bare: bool = False  # numbers with no unit
    like_a_stopwatch: bool = False  # text from about 0:00 on, which could as well be minutes and seconds
    stopwatch: str = ""  # of clock times that count from the start, how they are written: "mm:ss" or "hh:mm"


def read_times(
    cells: Cells, unit: Unit | None, table: str, place: Callable[[int], str], elapsed: bool
) -> TimeColumn:
    """`elapsed` is whether the header says that they count from the start."""
    numbers = np.flatnonzero(cells.sorts == NUMBER)
    others = cells.where(OTHER)
    moments = cells.raw if len(others) == len(cells.raw) else [cells.raw[index] for index in others]
    if "?" in "".join(cell for cell in moments if type(cell) is str):
        others = [index for index in others if not is_unknown(cells.raw[index])]
        moments = [cells.raw[index] for index in others]
    if not others and not (unit and unit.dated):
        factor = unit.factor if unit else 1.0
        return TimeColumn(table, ELAPSED, cells.values * factor, factor, bare=unit is None)

    days = cells.values[numbers]
    seconds = np.round(cells.values * DAY, 4)  # a date's number holds nothing finer
    kind, zone = CLOCK if days.size and days[0] <= 1 else DATES, None
    if others:
        kind, seconds[others], zone = read_moments(
            moments, lambda i: place(others[i]), unit.pattern if unit else ""
        )
    if kind == ELAPSED and not days.size:
        factor = unit.factor if unit and not unit.dated else 1.0
        return TimeColumn(table, ELAPSED, seconds, factor)
    fits = is_date_number(days) if kind == DATES else (days >= 0) & (days <= 1) & (kind == CLOCK)
    for index in numbers[~fits][:1].tolist():
        raise Refusal(
            f"{place(index)} is {shown(cells.raw[index])}, but its column must hold dates from 1950 to 2100,"
            ' or clock times from 0 to 1. Head a time since the start with its unit, as in "time [s]".',
            VALUE,
        )
    unsure = kind == CLOCK and not unit and (elapsed or seconds[0] < 3600)
    unsure = unsure and all(type(cell) is str and _TWO_PARTS.fullmatch(cell) for cell in moments)
    written = "mm:ss" if unit and unit.pattern.startswith("mm:ss") else "hh:mm" * elapsed
    stopwatch = written * (kind == CLOCK)
    return TimeColumn(table, kind, seconds, DAY, zone, like_a_stopwatch=unsure, stopwatch=stopwatch)


def refuse_stopwatch(times: TimeColumn) -> None:
    """For a log with nothing else to place it: few experiments begin at midnight."""
    if times.like_a_stopwatch:
        raise Refusal(
            f"The times in {times.table} could be minutes and seconds, or hours and minutes. Head the column"
            ' "time (mm:ss)" or "elapsed (hh:mm)", or "clock" if they are times of day.',
            VALUE,
        )


def added(first: TimeColumn, second: TimeColumn) -> TimeColumn:
    """A column of dates and one of clock times, or of the hours of the day."""
    for dates, times in (first, second), (second, first):
        of_day = np.round(times.seconds * DAY, 4) if times.bare else times.seconds
        repeated = (dates.seconds == times.seconds) | (dates.seconds == times.seconds // DAY * DAY)
        if dates.kind == times.kind == DATES and repeated.all():  # one value, shown in two formats
            return times
        whole_days = dates.kind == DATES and not (dates.seconds % DAY > 0).any()
        if whole_days and times.kind != DATES and not ((of_day < 0) | (of_day > DAY)).any():
            return dates._replace(seconds=dates.seconds + of_day)
    raise Refusal(
        f"{first.table} has two time columns, but may have only one, or one of dates and one of clock times.",
        VALUE,
    )


def past_midnight(times: TimeColumn, place: Callable[[int], str]) -> TimeColumn:
    """A clock that goes back has passed midnight, unless that makes a step unlike all the others."""
    if times.kind != CLOCK:
        return times
    known = np.flatnonzero(~np.isnan(times.seconds))
    steps = np.diff(times.seconds[known])
    back = steps < 0
    longest = steps.max(initial=0)
    odd = (steps >= -3600) | ((steps + DAY > DAY / 2) & (steps + DAY > 50 * longest) & (len(steps) > 9))
    for index in known[1:][back & odd][:1].tolist():
        raise Refusal(
            f"{place(index)} is earlier than the one before it, and that doesn't look like midnight: put the"
            " rows in order, on a 24-hour clock, or give dates.",
            VALUE,
        )
    seconds = times.seconds.copy()
    seconds[known[1:]] += DAY * np.cumsum(back)
    # Whatever its header says, what begins late in the day and passes midnight is the time of day.
    is_stopwatch = not back.any() or seconds[known[0]] < 3600
    return times._replace(seconds=seconds, stopwatch=times.stopwatch * bool(is_stopwatch))


def refuse_unheaded_dates(times: TimeColumn, diffusion_time: float) -> None:
    numbers = times.seconds[~np.isnan(times.seconds)]
    if times.kind == ELAPSED and times.unit == DAY and is_date_number(numbers / DAY).all():
        raise Refusal(
            f"The days in {times.table} look like a spreadsheet's dates, such as {shown(numbers[0] / DAY)}."
            ' Head the column "date" if they are.',
            VALUE,
        )
    if not (times.bare and numbers.size):
        return
    dates = is_date_number(numbers).all()
    if not (dates or (diffusion_time > _SLOW_BODY and numbers.min() >= 0 and numbers.max() <= 1)):
        return
    long = np.abs(numbers - np.round(numbers, 6)) > 1e-10
    seconds = numbers * DAY
    on_ticks = (np.abs(seconds - np.round(seconds)) < (5e-3 if long.sum() > 3 else 1e-3)).all()
    if dates and long.sum() > 9:  # a logger that stamps milliseconds
        on_ticks |= (np.abs(seconds - np.round(seconds, 3)) < 2e-5).all()
    if long.any() and on_ticks:
        kind, header = (DATES, "date") if dates else (CLOCK, "clock")
        raise Refusal(
            f"The times in {times.table} look like a spreadsheet's {kind}, such as"
            f' {shown(float(numbers[long][0]))}. Head the column "{header}" if they are, or "time [s]" if'
            " they are seconds.",
            VALUE,
        )


def first_stamp(columns: Sequence[TimeColumn]) -> float:
    """Where a log begins whose bare numbers are like Unix time, or like 2024033114. Otherwise 0."""
    for times in columns:
        if times.bare and times.seconds.size >= 10:
            first = float(times.seconds.min())
            if first > max(1e7, 3 * np.ptp(times.seconds)) and np.median(np.diff(times.seconds)) <= DAY:
                return first
    return 0.0


def refuse_unheaded_days(columns: list[TimeColumn]) -> None:
    """Daily weather has no tell-tale decimals. As seconds, its table would begin hours after the start."""
    for times in columns:
        steps = np.diff(times.seconds)
        if (
            times.bare
            and steps.size >= 9
            and is_date_number(times.seconds).all()
            and (np.abs(steps) <= 1).all()
        ):
            raise Refusal(
                f"The times in {times.table} look like a spreadsheet's dates, such as"
                f' {shown(times.seconds[0])}. Head the column "date" if they are, or "time [s]" if they are'
                " seconds.",
                VALUE,
            )

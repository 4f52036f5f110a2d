"""Reads an export's chosen columns as FIT_H would, under the header that their times seem to lack."""

import re
from contextlib import suppress
from typing import Any

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, require
from xlheat._tables.dates import DATES, ELAPSED, FIRST_UNIX_TIME, is_date_number
from xlheat._tables.export_columns import Column, is_value, is_word, plain_reading
from xlheat._tables.pipeline import logged
from xlheat._tables.series import Lines, Log
from xlheat._tables.units import DAY

CLOCK_OR_DATE = "clock or date"
_ORDERS = "dd/mm/yyyy", "mm/dd/yyyy", "yy/mm/dd"


def read(times: Column, sensor: Column, others: list[Column], unit: str) -> tuple[Log, str]:
    """The log, and why its times have their unit. `unit` is the user's choice, if any."""
    both = None
    for other in others[: not unit]:
        with suppress(Refusal):
            both = _read(times, sensor, "", other)[0], f"as headed, with column {other.number} added"
    try:
        log, why = _read(times, sensor, unit)
    except Refusal:
        if both:
            return both
        raise
    if both and not np.array_equal(np.diff(both[0].times).round(3), np.diff(log.times).round(3)):
        return both
    # Two columns that each run one way are the same time twice.
    for other in others if not both else ():
        own = [cell for cell in other.sample if isinstance(cell, int | float)]
        if (
            (stated := other.unit_of_time())
            and not stated.dated
            and not (_runs_one_way(log.times) and _runs_one_way(own))
        ):
            raise Refusal(
                f"Columns {times.number} and {other.number} seem to be parts of one time. Add them in one"
                " column, and leave the parts out.",
                VALUE,
            )
    return log, why


def _runs_one_way(values: Any) -> bool:
    steps = np.diff(values)
    return bool((steps > 0).all() or (steps < 0).all())


def _read(times: Column, sensor: Column, unit: str, other: Column | None = None) -> tuple[Log, str]:
    """Reads the log under its own header, or else under the one that its times seem to lack."""
    readings = list(sensor.cells)
    for row in [row for row, cell in enumerate(readings) if isinstance(cell, str)]:
        # Another header is left for `logged` to refuse, since it may state another unit.
        cell, time = readings[row], times.cells[row]
        is_gap = (cell in sensor.head and time in times.head) or (is_word(cell) and is_value(time))
        readings[row] = None if is_gap else plain_reading(cell)
    for row in reversed(range(len(readings))):  # a footer, such as "Samples" and 96
        if is_value(times.cells[row]):
            break
        readings[row] = None if is_word(times.cells[row]) else readings[row]

    def under(*head: str) -> Log:
        """The rows keep their places, so that a refusal counts them as the export does."""
        rows = max(times.top, len(head))
        lines = [
            ([*head], times.cells),
            *([(other.head, other.cells)] if other else []),
            (sensor.head, readings),
        ]
        *of_time, measured = ([*[None] * (rows - len(above)), *above, *cells] for above, cells in lines)
        log = logged(Lines([*of_time]), Lines([measured]), 0.0)
        return log._replace(numbers=log.numbers - (rows - times.top))

    if other:
        return under(*times.head), ""
    numbers = np.array([cell for cell in times.cells if isinstance(cell, int | float)], float)
    stated = times.unit_of_time()
    may_infer = not unit and (stated.dated if stated else not re.search(r"[(\[]", times.heading))
    finite = numbers[np.isfinite(numbers)]
    likely = _likely_header(finite) if may_infer and finite.size else None
    try:
        log = under("clock" if unit == CLOCK_OR_DATE else f"time [{unit}]") if unit else under(*times.head)
    except Refusal:
        if likely:
            return under(likely[0]), likely[1]
        if times.heading.casefold() == "timestamp" and 1 < numbers.max(initial=0) < 1e4:
            return under("time [s]"), "as no unit is stated"
        for order in () if numbers.size or "yy" in times.heading.lower() else _ORDERS:
            with suppress(Refusal):
                log = under(f"date ({order})")
                if log.clock.kind == DATES and np.abs(np.diff(log.times)).max(initial=0) <= DAY:
                    return log, f"as written, taken to be {order}"
        raise
    if log.clock.kind != ELAPSED and not numbers.size:
        return log, "as written"
    if unit or log.clock.unit != 1 or (stated and stated.factor == 1):
        return log, "as chosen" if unit else "as headed"
    if likely:
        return under(likely[0]), likely[1]
    digits = "The time {time} could be a date's digits. Turn the times into dates, or choose their unit."
    require(log.times.max() < 2e9, digits, VALUE, time=log.times.max())
    return log, "as no unit is stated"


def _likely_header(numbers: Any) -> tuple[str, str] | None:
    """The header that bare numbers seem to lack, and why."""
    least, most = numbers.min(), numbers.max()
    for unit, size in (("s", 1), ("ms", 1000)):
        if FIRST_UNIX_TIME * size <= least and most < 2e9 * size:
            return f"time [{unit}]", "as they look like Unix time"
    # A spreadsheet keeps dates and clock times as days, which have many decimals but whole milliseconds.
    ticks = numbers * DAY * 1000
    if np.abs(numbers - numbers.round(6)).max() > 1e-10 and np.abs(ticks - ticks.round()).max() < 0.01:
        if is_date_number(numbers).all() and most - least < 10:
            return "date", "as they look like dates"
        if least >= 0 and most < 10:
            in_doubt = "The times could be minutes, hours or clock times. Choose their unit."
            require(np.abs(60 * numbers - np.round(60 * numbers)).max() > 1e-6, in_doubt, VALUE)
            return "clock" if most <= 1 else "time [d]", "as they look like clock times"
    return None

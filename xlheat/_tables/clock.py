"""The one clock that a call's tables and arguments share."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats
from xlheat._tables.dates import (
    CLOCK,
    DATES,
    DAYS_AND_HOURS,
    ELAPSED,
    STOPWATCH,
    Times,
    from_digits,
    in_year,
    is_date_number,
    read_moments,
    written,
)
from xlheat._tables.grid import Grid
from xlheat._tables.measures import Measure, converted
from xlheat._tables.units import DAY, TIME_SYMBOLS

_CENTURY = 36525 * DAY


class Clock(NamedTuple):
    """Turns the times of a call into seconds, and back. With dates, 0 s is the earliest one."""

    kind: str = ELAPSED
    unit: float = 1.0  # the seconds in one of the call's units of time
    zone: float | None = None
    pattern: str = ""  # an argument's text is written as the tables' is
    year: int = 0  # into which a typical year's weather was put
    columns: tuple[Times, ...] = ()
    origin: float = 0.0  # 0 s, in seconds since a spreadsheet's day 0 or since midnight
    end: float = 0.0  # the last time in any table

    @classmethod
    def shared_by(cls, grids: Sequence[Grid]) -> "Clock":
        timed = [(grid.table, grid.times) for grid in grids if grid.times]
        if not timed:
            return cls()
        (table, first), columns = timed[0], tuple(times for _, times in timed)
        for other, times in timed:
            if described(times) != described(first):
                raise Refusal(
                    f"The times in {table} are {described(first)}, but those in {other} are"
                    f" {described(times)}: all columns of time must have one unit, and bare numbers are in"
                    " s.",
                    VALUE,
                )
        zone = next((times.zone for times in columns if times.zone is not None), None)
        pattern = next((times.pattern for times in columns if times.pattern), "")
        clock = cls(first.kind, first.unit, zone, pattern, first.year, columns)
        if first.kind == ELAPSED:
            return clock
        origins = sorted(float(np.nanmin(clock.of(times))) for times in columns)
        if first.kind in (STOPWATCH, DAYS_AND_HOURS):
            origins = [origins[0] // DAY * DAY * (first.kind == DAYS_AND_HOURS)]
        elif not (first.kind == CLOCK and any(np.nanmax(times.seconds) > DAY for times in columns)):
            del origins[1:]
        # Of clocks that pass midnight, the one that starts first is the one that gives the shortest run.
        clocks = [clock._replace(origin=origin) for origin in origins]
        clocks = [each._replace(end=max(float(np.nanmax(each.of(c))) for c in columns)) for each in clocks]
        return min(clocks, key=lambda each: each.end)

    def of(self, times: Times) -> Floats:
        """A table's times, in seconds."""
        if self.kind == ELAPSED:
            return times.seconds
        seconds = np.round(times.seconds + self._ahead_of(times.zone) - self.origin, 5)
        return seconds + DAY * (self.kind == CLOCK and self.origin != 0 and np.nanmin(seconds) < 0)

    def seconds(self, time: float | Measure, name: str) -> float:
        """Converts an argument to seconds. A date must not be before the start."""
        seconds = self._seconds(time, name)
        if seconds < 0 and self.kind == DATES:
            raise Refusal(
                f"{name} is {written(self.origin + seconds)}, but must not be before the start, which is the"
                f" earliest date in the tables: {written(self.origin)}."
            )
        return seconds

    def start(self, time: float | Measure | None) -> float:
        """The argument `start`, in seconds. It may lie before the first row."""
        if time is None or time == 0:
            return 0.0
        seconds = self._seconds(time, "start")
        is_duration = isinstance(time, Measure) and time.value is not None
        return (
            seconds - DAY if self.kind == CLOCK and not is_duration and self.end < seconds < DAY else seconds
        )

    def column(self, times: Column, name: str) -> Column:
        """A series of arguments in seconds, with an error for each that has none."""
        values, errors = times
        seconds = None
        if values.dtype != object and self.kind == ELAPSED:
            return Column(values * self.unit, errors)
        if values.dtype != object and self.kind == DATES and is_date_number(values).all():
            seconds = self._since_origin(np.round(values * DAY, 4))
        elif not errors and all(isinstance(time, Measure) and time.value is None for time in values):
            with suppress(Refusal):  # together they are quicker, and one may tell which number is the day
                seconds = self._of_moments([time.typed for time in values], name)
        if seconds is not None and seconds.min() >= 0:
            return Column(seconds, errors)
        return converted(times, lambda time: self.seconds(time, name))

    def outward(self, seconds: Any) -> Any:
        """Converts seconds to the call's kind of time. Divide a duration by `unit` instead."""
        return (self.origin * (self.kind != DAYS_AND_HOURS) + seconds) / self.unit

    def written(self, seconds: float) -> str:
        if self.kind in (ELAPSED, DAYS_AND_HOURS) or abs(seconds) > _CENTURY:
            return f"{shown(seconds / self.unit)} {_unit_name(self.unit)}"
        if self.kind == STOPWATCH:
            return f"{shown(seconds)} s"
        return written(self.origin + seconds)[11 * (self.kind == CLOCK) :]

    def _ahead_of(self, zone: float | None) -> float:
        return 0.0 if zone is None or self.zone is None else self.zone - zone

    def _since_origin(self, seconds: Any) -> Any:
        if self.year:  # only the month and the day count
            this, later = (in_year(seconds, year) for year in (self.year, self.year + 1))
            seconds = np.where((this < self.origin) & (later <= self.origin + self.end), later, this)
        seconds = np.round(seconds - self.origin, 5)
        return np.where(np.abs(seconds) < 1e-4, 0.0, seconds)

    def _of_moments(self, cells: list[Any], name: str) -> Floats:
        read = read_moments(cells, lambda _: name, self.pattern)
        if read.kind == DATES == self.kind:
            return self._since_origin(read.seconds + self._ahead_of(read.zone))
        if read.kind == CLOCK and self.kind in (DATES, CLOCK):
            seconds = np.round(read.seconds + self._ahead_of(read.zone) - self.origin % DAY, 5)
            return seconds + DAY * (seconds < 0)
        if read.kind == CLOCK and (self.kind == STOPWATCH or (self.kind == ELAPSED and self.pattern)):
            return read.seconds
        raise self._misfit(cells[0], name)

    def _seconds(self, time: float | Measure, name: str) -> float:
        if isinstance(time, Measure):
            return float(self._of_moments([time.typed], name)[0]) if time.value is None else time.value
        if self.kind == ELAPSED or (self.kind == DAYS_AND_HOURS and not time):
            return time * self.unit
        digits = from_digits(np.array([time]), self.pattern)
        own = digits.seconds[0] if digits and digits.kind == self.kind else round(time * DAY, 4)
        if self.kind == DATES and is_date_number(own / DAY):
            return float(self._since_origin(own))
        if self.kind in (CLOCK, STOPWATCH) and 0 <= own / DAY <= max(
            2, math.ceil((self.origin + self.end) / DAY)
        ):
            seconds = float(self._since_origin(own))
            # Past the tables' end, 2 is far likelier to mean hours or minutes than days.
            in_doubt = time >= 2 - self.pattern.startswith("mm:ss") and not time % 1 and not digits
            if not (in_doubt and seconds > self.end and name == "times"):
                return seconds + DAY * (seconds < 0)
        raise self._misfit(time, name)

    def _misfit(self, typed: object, name: str) -> Refusal:
        have, give = {
            ELAPSED: ("no dates or clock times", "a number, or "),
            DAYS_AND_HOURS: ("both days and hours", ""),
        }.get(self.kind, (self.kind, "one of those, or "))
        return Refusal(
            f"{name} is {shown(typed)}, but the tables have {have}: give {give}a time since the start such as"
            ' "13 h".',
            VALUE,
        )


def _unit_name(unit: float) -> str:
    return TIME_SYMBOLS.get(unit, f"× {unit:g} s")


def described(times: Times) -> str:
    """Says what kind of times these are. Columns may share a clock only if this is the same for them."""
    if times.kind == STOPWATCH:
        return f"{STOPWATCH}, as {'mm:ss' if times.pattern.startswith('mm:ss') else 'hh:mm'}"
    if times.year:
        return f"a typical year's dates, put into {times.year}"
    return f"in {_unit_name(times.unit)}" if times.kind == ELAPSED else times.kind

"""The one clock that a call's tables and arguments share."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.model import EARLIEST, LATEST
from xlheat._tables.dates import CLOCK, DATES, ELAPSED, is_date_number, read_moments, written
from xlheat._tables.measures import Measure, converted
from xlheat._tables.times import TimeColumn, first_stamp, refuse_stopwatch, refuse_unheaded_dates
from xlheat._tables.units import DAY

_UNIT_NAMES = {1.0: "s", 1e-3: "ms", 60.0: "min", 3600.0: "h", DAY: "d"}
_CENTURY = 36525 * DAY


class Clock(NamedTuple):
    """Turns the times of a call into seconds, and back. With dates, 0 s is the earliest one."""

    kind: str = ELAPSED
    unit: float = 1.0  # the seconds in one of the call's units of time
    origin: float = 0.0  # 0 s, in seconds since a spreadsheet's day 0 or since midnight
    zone: float | None = None
    end: float = 0.0  # the last time in any table
    stopwatch: str = ""  # as a TimeColumn's
    first_stamp: float = 0.0  # of a log whose bare numbers may be dates in disguise

    @classmethod
    def shared_by(cls, columns: Sequence[TimeColumn], diffusion_time: float) -> "Clock":
        """`diffusion_time` is about the body's L²/α, in seconds."""
        if not columns:
            return cls()
        for column in columns:
            refuse_unheaded_dates(column, diffusion_time)
            if column.stopwatch:
                refuse_stopwatch(column)
        first = columns[0]
        for other in (other for other in columns if _way(other) != _way(first)):
            raise Refusal(
                f"The times in {first.table} are {_described(first)}, but those in {other.table} are"
                f" {_described(other)}: all columns of time must have one unit.",
                VALUE,
            )
        zone = next((column.zone for column in columns if column.zone is not None), None)
        clock = cls(first.kind, first.unit, 0.0, zone, stopwatch=first.stopwatch)
        if first.kind == ELAPSED:
            return clock._replace(first_stamp=first_stamp(columns))
        if first.stopwatch:
            return clock._replace(end=max(float(np.nanmax(column.seconds)) for column in columns))
        starts = sorted(float(np.nanmin(clock.of(column))) for column in columns)
        if not (first.kind == CLOCK and any(np.nanmax(column.seconds) > DAY for column in columns)):
            del starts[1:]
        # Of clocks that pass midnight, the one that starts first is the one that gives the shortest run.
        clocks = [clock._replace(origin=start) for start in starts]
        clocks = [each._replace(end=max(float(np.nanmax(each.of(c))) for c in columns)) for each in clocks]
        return min(clocks, key=lambda each: each.end)

    def of(self, column: TimeColumn) -> Floats:
        """A table's times, in seconds."""
        if self.kind == ELAPSED:
            return column.seconds
        seconds = np.round(column.seconds + self._ahead_of(column.zone) - self.origin, 5)
        return seconds + DAY * (self.kind == CLOCK and np.nanmin(seconds) < 0)

    def _ahead_of(self, zone: float | None) -> float:
        return 0.0 if zone is None or self.zone is None else self.zone - zone

    def seconds(self, time: float | Measure, name: str) -> float:
        """An argument, in seconds. A date must not be before the start."""
        seconds = self._seconds(time, name)
        if seconds < 0 and self.kind == DATES:
            raise Refusal(
                f"{name} is {written(self.origin + seconds)}, but must not be before the start, which is the"
                f" earliest date in the tables: {written(self.origin)}."
            )
        if self._long_before_the_stamps(seconds):
            raise Refusal(
                f"{name} is {shown(seconds)} s, but a table's times begin only at {shown(self.first_stamp)}."
                " If they are Unix time or a date's digits, turn them into dates. If they are seconds since"
                ' the start, head them "time [s]".',
                VALUE,
            )
        return seconds

    def start(self, time: float | Measure | None) -> float:
        """The argument `start`, in seconds. It may lie before the first row."""
        if time is None or time == 0:
            return 0.0
        seconds = self._seconds(time, "start")
        is_duration = self.stopwatch or (isinstance(time, Measure) and time.kind == ELAPSED)
        return (
            seconds - DAY if self.kind == CLOCK and self.end < seconds < DAY and not is_duration else seconds
        )

    def column(self, times: Column, name: str) -> Column:
        """A series of arguments in seconds, with an error for each that has none."""
        if times.values.dtype != object and not times.errors:
            if self.kind == ELAPSED and not self._long_before_the_stamps(times.values).any():
                return Column(times.values * self.unit, {})
            seconds = self._since_origin(times.values)
            if self.kind == DATES and is_date_number(times.values).all() and seconds.min() >= 0:
                return Column(seconds, {})
        return converted(times, lambda time: self.seconds(time, name))

    def outward(self, seconds: Any) -> Any:
        """As the call speaks of times. Divide a duration by `unit` instead."""
        return (self.origin + seconds) / self.unit

    def written(self, seconds: float) -> str:
        if self.kind == ELAPSED or abs(seconds) > _CENTURY:
            return f"{shown(seconds / self.unit)} {_unit_name(self.unit)}"
        return written(self.origin + seconds)[11 * (self.kind == CLOCK) :]

    def _long_before_the_stamps(self, seconds: Any) -> Any:
        return (seconds > 0) & (seconds < self.first_stamp / 2)

    def _since_origin(self, days: Any) -> Any:
        seconds = np.round(np.round(days * DAY, 4) - self.origin, 5)
        return np.where(np.abs(seconds) < 1e-4, 0.0, seconds)

    def _seconds(self, time: float | Measure, name: str) -> float:
        if isinstance(time, Measure):
            if time.kind == ELAPSED:
                return time.value
            if time.kind == DATES == self.kind:
                return round(time.value + self._ahead_of(time.zone) - self.origin, 5)
            if time.kind == CLOCK and self.kind != ELAPSED:
                if self.stopwatch:  # its text is written as the tables' is
                    return float(read_moments([time.typed], str, self.stopwatch).seconds[0])
                seconds = round(time.value - self.origin % DAY, 5)
                return seconds + DAY * (seconds < 0)
        elif self.kind == ELAPSED:
            return time * self.unit
        elif self.kind == DATES and is_date_number(time):
            return float(self._since_origin(time))
        elif self.kind == CLOCK and 0 <= time <= max(2, math.ceil((self.origin + self.end) / DAY)):
            seconds = float(self._since_origin(time))
            return seconds + DAY * (seconds < 0)
        raise Refusal(
            f"{name} is {shown(time.typed if isinstance(time, Measure) else time)}, but the tables have"
            f" {'no dates or clock times' if self.kind == ELAPSED else self.kind}: give"
            f" {'a number' if self.kind == ELAPSED else 'one of those'}, or a time since the start such as"
            ' "13 h".',
            VALUE,
        )


def _unit_name(unit: float) -> str:
    return _UNIT_NAMES.get(unit, f"× {unit:g} s")


def _way(column: TimeColumn) -> tuple[str, float, str]:
    return column.kind, column.unit, column.stopwatch


def _described(column: TimeColumn) -> str:
    if column.stopwatch:
        return f"a stopwatch's, as {column.stopwatch}"
    if column.kind != ELAPSED:
        return column.kind
    return "in s, as they have no unit" if column.bare else f"in {_unit_name(column.unit)}"


def solvable_time(seconds: float, name: str) -> float:
    if seconds and not EARLIEST <= seconds <= LATEST:
        raise Refusal(f"{name} is {shown(seconds)} s, but must be 0 or from {EARLIEST:g} to {LATEST:g}.")
    return seconds


def solvable_times(clock: Clock, times: Column, name: str = "times") -> Column:
    """In seconds, with an error for each that the solvers can't take."""
    times = clock.column(times, name)
    if ((times.values == 0) | ((times.values >= EARLIEST) & (times.values <= LATEST))).all():
        return times
    return converted(times, lambda seconds: solvable_time(seconds, name))

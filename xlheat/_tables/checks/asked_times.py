"""Times that are asked for, but can't be solved or can't be meant."""

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.problem.model import EARLIEST, LATEST
from xlheat._tables.checks.bare_times import first_stamp
from xlheat._tables.clock import Clock
from xlheat._tables.measures import converted


def solvable_time(clock: Clock, seconds: float, name: str, stamp: float | None = None) -> float:
    """Refuses a time that is out of range, or far before a log that seems to be in Unix time.

    `stamp` is the tables' latest `first_stamp`, if the caller has it already.
    """
    if seconds and not EARLIEST <= seconds <= LATEST:
        raise Refusal(f"{name} is {shown(seconds)} s, but must be 0 or from {EARLIEST:g} to {LATEST:g}.")
    first = max(map(first_stamp, clock.columns), default=0) if stamp is None else stamp
    if 0 < seconds < first / 2:
        raise Refusal(
            f"{name} is {shown(seconds)} s, but a table's times begin only at {shown(first)}. If they are"
            " Unix time or a date's digits, turn them into dates. If they are seconds since the start, head"
            ' them "time [s]".',
            VALUE,
        )
    return seconds


def solvable_times(clock: Clock, times: Column) -> Column:
    """Converts the times to seconds, with an error for each that `solvable_time` refuses."""
    times, first = clock.column(times, "times"), max(map(first_stamp, clock.columns), default=0)
    if ((times.values == 0) | ((times.values >= max(EARLIEST, first / 2)) & (times.values <= LATEST))).all():
        return times
    return converted(times, lambda seconds: solvable_time(clock, seconds, "times", first))

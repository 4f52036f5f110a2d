"""Numbers with no unit that are surely not seconds. A spreadsheet doesn't tell a cell's format."""

import numpy as np

from xlheat._catalog.errors import shown
from xlheat._physics.arithmetic import Floats
from xlheat._tables.columns import ELAPSED_WORDS
from xlheat._tables.dates import FIRST_UNIX_TIME, Times, from_digits, is_date_number
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.statement import Statement
from xlheat._tables.units import DAY, HOUR

_SLOW_BODY = 60.0  # If L²/α is over this many seconds, nobody logs just the first second.
_TYPICAL_DIFFUSIVITY = 1e-6  # m²/s, for a layer with unknowns
_DIGITS = {8: "yyyymmdd", 10: "yyyymmddhh", 12: "yyyymmddhhmm", 14: "yyyymmddhhmmss"}
_OR_SECONDS = 'or "time [s]" if they are seconds.'


def check_bare_numbers(
    grid: Grid, body: Statement | float, starts_at_zero: bool, is_fit_from_zero: bool, faults: Faults
) -> None:
    """Refuses times that look like dates, clock times, digits or Unix time. `body` is L²/α, or gives it."""
    times = grid.times
    if not (times and times.bare and times.known.size):
        return
    numbers = times.known
    steps = np.abs(np.diff(numbers))
    long = np.abs(numbers - np.round(numbers, 6)) > 1e-10
    seconds = numbers * DAY
    on_ticks = long.any() and (np.abs(seconds - np.round(seconds)) < (5e-3 if long.sum() > 3 else 1e-3)).all()
    if is_date_number(numbers).all():
        on_ticks |= long.sum() > 9 and (np.abs(seconds - np.round(seconds, 3)) < 2e-5).all()  # milliseconds
        fewest_steps = 9 if "flux" in grid else 2  # a few rows of flux may be a pulse
        if on_ticks or (starts_at_zero and np.count_nonzero(steps) >= fewest_steps and (steps <= 1).all()):
            faults.add(
                f'{times_such_as(grid)} like a spreadsheet\'s dates. Head the column "date" if they are,'
                f" {_OR_SECONDS}"
            )
    elif (
        (on_ticks or _are_hours_of_days(grid, numbers))
        and numbers.min() >= 0
        and diffusion_time(body) > _SLOW_BODY * max(1, numbers.max()) * (1 if on_ticks else 10)
    ):
        step = round(float(np.median(steps)) * DAY) if steps.size else 0
        # FIT_H takes any consistent units, and ten minutes in hours look the same.
        may_pass_a_day = "temperatures" not in grid or grid.headers["time"].word in ELAPSED_WORDS
        if numbers.max() <= 1 or (may_pass_a_day and step and not (HOUR % step and step % HOUR)):
            faults.add(
                f"{times_such_as(grid, int(np.argmax(numbers % 1 > 0)))} like a spreadsheet's clock times or"
                f' durations. Head the column "clock" or "elapsed (hh:mm)" if they are, {_OR_SECONDS}'
            )
    elif pattern := _pattern_of_digits(numbers[:200]):
        word = "date" if "d" in pattern else "clock"
        what = "a date's" if "d" in pattern else "a clock's"
        faults.add(
            f'{times_such_as(grid)} like {what} digits. Head the column "{word} ({pattern})" if they are,'
            f" {_OR_SECONDS}"
        )
    elif is_fit_from_zero and first_stamp(times):
        faults.add(
            f'{times_such_as(grid)} like Unix time. Give start, or "?" to fit it; or head the column "time'
            ' [s]".'
        )
    elif starts_at_zero and first_stamp(times) > FIRST_UNIX_TIME and not _starts_steady_or_periodic(body):
        faults.add(
            f"{times_such_as(grid)} like Unix time, and the body would start in 1970. Take the first from"
            ' each, or make dates of them; or head the column "time [s]" if the body starts at 0.'
        )


def _starts_steady_or_periodic(body: Statement | float) -> bool:
    return isinstance(body, Statement) and bool(body.layers.initial_condition)


def _are_hours_of_days(grid: Grid, numbers: Floats) -> bool:
    """Whether this is weather every 3, 6 or 12 hours, whose fractions of a day look like round seconds."""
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


def diffusion_time(body: Statement | float) -> float:
    """Estimates L²/α in seconds, with typical values for the unknowns."""
    if not isinstance(body, Statement):
        return body
    layers = body.body()
    alpha = np.nan_to_num(layers.k / layers.heat_capacity, nan=_TYPICAL_DIFFUSIVITY)
    return float(np.sum(np.nan_to_num(layers.thickness, nan=1.0) / np.sqrt(alpha)) ** 2)


def first_stamp(times: Times) -> float:
    """Gives the first time of a log whose bare numbers look like Unix time, and otherwise 0."""
    first = float(times.seconds.min())
    if (
        times.bare
        and times.seconds.size > 1
        and first > (1e7 if times.seconds.size >= 10 else FIRST_UNIX_TIME)
    ):
        step = np.median(np.diff(times.seconds)) / (1e3 if first > 9e11 else 1)  # it may be in milliseconds
        return first * bool(first > 3 * np.ptp(times.seconds) and step <= DAY)
    return 0.0


def times_such_as(grid: Grid, index: int = 0) -> str:
    return f"The times in {grid.table}, such as {shown(grid.cells('time').raw[index])}, look"

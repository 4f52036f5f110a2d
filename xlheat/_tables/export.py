"""Chooses the times and temperatures in a logger's export, and the header under which `logged` reads them.

docs/workbooks.md states the rules.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, require, shown
from xlheat._tables.cells import counts_as_number, is_blank
from xlheat._tables.columns import NAME, TEMPERATURE, TIME
from xlheat._tables.dates import DATES, ELAPSED, is_date_number, is_moment
from xlheat._tables.headers import Vocabulary
from xlheat._tables.pipeline import logged
from xlheat._tables.series import Lines, Log
from xlheat._tables.sheet import Sheet
from xlheat._tables.units import DAY, Unit

CLOCK_OR_DATE = "clock or date"
_VOCABULARY = Vocabulary({"time": TIME, "T": TEMPERATURE})
_ORDERS = "dd/mm/yyyy", "mm/dd/yyyy", "yy/mm/dd"
_MOST_ABOVE, _SAMPLE = 100, 60  # in rows
_TIME, _DATE = re.compile("(?i)time|clock|elapsed|zeit"), re.compile(r"(?i)\bdat(e|um)")
_OTHER_QUANTITY = re.compile(
    r"(?i)humidity|pressure|voltage|relay|status|alarm|"
    r"(^|[(\[,/]) *(m?V|mA|%? ?RH|%|[hkM]?Pa|mbar|psi|lux) *($|[()\],])"
)


class Column(NamedTuple):
    number: int  # from 1
    head: list[str]
    top: int  # how many rows lie above the readings
    cells: Sequence[Any]  # from there down
    sample: list[Any]  # some of those, without blanks and words

    @property
    def heading(self) -> str:
        return ", ".join(self.head)

    def is_headed(self, name: str) -> bool:
        return any(_names(cell, name) for cell in self.head)

    def unit_of_time(self, skip: int = 0) -> Unit | None:
        parts = re.split(r"[(\[,/]|(?<!\bT)_| in ", self.heading)[skip:]
        return next(filter(None, (_VOCABULARY.unit(part, "time") for part in parts)), None)

    def is_count(self) -> bool:
        first = self.sample[:_SAMPLE]
        return all(isinstance(cell, int | float) for cell in first) and bool((np.diff(first) == 1).all())

    def like_times(self) -> int:
        """From 0, if nothing marks it as times, to 4."""
        is_date = _DATE.search(self.heading) is not None
        if _TIME.search(self.heading) or (self.is_headed("time") and not is_date):
            return 4
        if self.unit_of_time(skip=1):  # a bare "Min" may be the least temperature
            return 3
        return 2 if ":" in str(self.sample[0]) else int(is_date or is_moment(self.sample[0]))


def choose(sheet: Sheet, time_column: int, temperature_column: int) -> tuple[Column, Column, list[Column]]:
    """The times, the temperatures, and any other columns of time. One that is given as 0 is to be found."""
    columns, given = _columns(sheet), (time_column, temperature_column)
    require(max(given) <= len(columns), "The log doesn't reach as far as the column that was chosen.")
    require(not 0 < time_column == temperature_column, "The times and the temperatures need a column each.")
    free = [column for column in columns if column.number not in given and len(set(column.sample)) > 1]
    times = columns[time_column - 1] if time_column else _times(free, 1 if temperature_column else 2)
    others = [column for column in free if column is not times]
    sensor = columns[temperature_column - 1] if temperature_column else _sensor(others)
    return (
        times,
        sensor,
        [
            c
            for c in others
            if c is not sensor and (c.like_times() or (c.unit_of_time() and c.heading.casefold() != "min"))
        ],
    )


def _times(free: list[Column], wanted: int) -> Column:
    """1, 2, 3… are seconds only if no more columns are free than are wanted."""
    if any(map(Column.like_times, free)):
        return max(free, key=Column.like_times)
    rest = [c for c in free if not (c.is_headed("T") or (c.is_headed(NAME) and c.is_count()))]
    if not rest or (len(rest) > wanted and rest[0].is_count()):
        raise Refusal("No column clearly holds the times. Choose the column of the times.", VALUE)
    return rest[0]


def _sensor(free: list[Column]) -> Column:
    numeric = [column for column in free if any(map(_is_value, column.sample))]
    rest = [c for c in numeric if not (c.like_times() or _OTHER_QUANTITY.search(c.heading))]
    sensors = [column for column in rest if not column.is_count()] or rest
    if len(sensors) == 1:
        return sensors[0]
    fault = "Several columns could be the sensor's" if sensors else "No column has temperatures that change"
    names = " or ".join(shown(column.heading) for column in sensors[:2] if column.head)
    raise Refusal(f"{fault}{names and f', such as {names}'}. Choose the column of the temperatures.", VALUE)


def _columns(sheet: Sheet) -> list[Column]:
    rows = [index for index, row in enumerate(zip(*sheet, strict=True)) if not all(map(is_blank, row))]
    middle = rows[len(rows) // 2 :][:_SAMPLE]
    filled = [cells for cells in sheet if any(_is_value(cells[row]) for row in middle)]
    for first, row in enumerate(rows[: _MOST_ABOVE + 1] if filled else []):
        if row <= _MOST_ABOVE and _is_value(filled[0][row]) and any(_is_value(c[row]) for c in filled[1:]):
            while first and _is_value(filled[0][rows[first - 1]]):  # the log begins with a gap
                first -= 1
            break
    else:
        raise Refusal(
            f"The log needs a column of times and one of temperatures, which begin within {_MOST_ABOVE} rows."
            " If a paste has gone into one column, split it with Data > Text to Columns.",
            VALUE,
        )
    top, head = rows[first], list[int]()
    for row in reversed(rows[:first][-3:]):
        if head and any(_is_value(cells[row]) for cells in filled):  # a setting, such as an interval
            break
        head.insert(0, row)
        if any(_TIME.search(str(cells[row])) or _names(cells[row], "time") for cells in sheet):
            break
    sampled = sorted(row for row in {*rows[first:][:_SAMPLE], *middle, *rows[-_SAMPLE:]} if row >= top)
    heads = ([c[row] for row in head if isinstance(c[row], str) and not is_blank(c[row])] for c in sheet)
    return [
        Column(number, words, top, cells[top:], [cells[row] for row in sampled if _has_digits(cells[row])])
        for number, (words, cells) in enumerate(zip(heads, sheet, strict=True), 1)
    ]


def _names(cell: Any, column: str) -> bool:
    header = _VOCABULARY.header(cell)
    return header is not None and header.column == column


def _has_digits(cell: Any) -> bool:
    return any(map(str.isdigit, cell)) if isinstance(cell, str) else _is_value(cell)


def _is_value(cell: Any) -> bool:
    return not is_blank(cell) and (counts_as_number(_bare(cell)) or is_moment(cell))


def _is_word(cell: Any) -> bool:
    """Such as "OPEN" or "Err 3"."""
    return (
        isinstance(cell, str)
        and not _is_value(cell)
        and (cell.lstrip()[:1].isalpha() or not _has_digits(cell))
    )


def _bare(cell: Any) -> Any:
    return cell.removesuffix("°C") if isinstance(cell, str) else cell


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
    readings = list(sensor.cells)
    for row in [row for row, cell in enumerate(readings) if isinstance(cell, str)]:
        # Another header is left for `logged` to refuse, since it may state another unit.
        cell, time = readings[row], times.cells[row]
        is_gap = (cell in sensor.head and time in times.head) or (_is_word(cell) and _is_value(time))
        readings[row] = None if is_gap else _bare(cell)
    for row in reversed(range(len(readings))):  # a footer, such as "Samples" and 96
        if _is_value(times.cells[row]):
            break
        readings[row] = None if _is_word(times.cells[row]) else readings[row]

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
    may_look = not unit and (stated.dated if stated else not re.search(r"[(\[]", times.heading))
    look = _look(numbers[np.isfinite(numbers)]) if may_look and np.isfinite(numbers).any() else None
    try:
        log = under("clock" if unit == CLOCK_OR_DATE else f"time [{unit}]") if unit else under(*times.head)
    except Refusal:
        if look:
            return under(look[0]), look[1]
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
    if look:
        return under(look[0]), look[1]
    digits = "The time {time} could be a date's digits. Turn the times into dates, or choose their unit."
    require(log.times.max() < 2e9, digits, VALUE, time=log.times.max())
    return log, "as no unit is stated"


def _look(numbers: Any) -> tuple[str, str] | None:
    """The header that bare numbers seem to lack, and why."""
    least, most = numbers.min(), numbers.max()
    for unit, size in (("s", 1), ("ms", 1000)):
        if 9e8 * size <= least and most < 2e9 * size:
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

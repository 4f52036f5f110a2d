"""Chooses the columns of time and temperature in a logger's export, as docs/reference/tables.md says."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, require, shown
from xlheat._tables.cells import counts_as_number, is_blank
from xlheat._tables.columns import NAME, TEMPERATURE, TIME
from xlheat._tables.dates import is_moment
from xlheat._tables.headers import Vocabulary
from xlheat._tables.sheet import Sheet
from xlheat._tables.units import Unit

_VOCABULARY = Vocabulary({"time": TIME, "T": TEMPERATURE})
_MOST_ABOVE, _SAMPLE = 100, 60  # in rows
_TIME, _DATE = re.compile("(?i)time|clock|elapsed|zeit"), re.compile(r"(?i)\bdat(e|um)")
_OTHER_QUANTITY = re.compile(
    r"(?i)humidity|pressure|voltage|volts|relay|status|alarm|"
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

    def like_temperatures(self) -> bool:
        return self.is_headed("T") or re.search(r"(?i)\btemp(?!s\b|o\b)|°|\bdeg", self.heading) is not None

    def like_times(self) -> int:
        """Scores how surely the column holds times, from 0 for no sign of it to 4."""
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
    sensor = (
        columns[temperature_column - 1]
        if temperature_column
        else _sensor(others, [c for c in columns if c is not times])
    )
    # "Min" is the least temperature, unless it stands beside seconds.
    parts = [c for c in others if c.heading.casefold() != "min" or times.heading.casefold().startswith("s")]
    return times, sensor, [c for c in parts if c is not sensor and (c.like_times() or c.unit_of_time())]


def _times(free: list[Column], wanted: int) -> Column:
    """A column that counts 1, 2, 3… is taken for seconds only if no more than `wanted` columns are left."""
    if any(map(Column.like_times, free)):
        return max(free, key=Column.like_times)
    rest = [c for c in free if not (c.is_headed("T") or (c.is_headed(NAME) and c.is_count()))]
    if not rest or (len(rest) > wanted and rest[0].is_count()):
        raise Refusal("No column clearly holds the times. Choose the column of the times.", VALUE)
    return rest[0]


def _sensor(free: list[Column], columns: list[Column]) -> Column:
    numeric = [column for column in free if any(map(is_value, column.sample))]
    rest = [
        c
        for c in numeric
        if not (c.like_times() or c.heading in ("ms", "s") or _OTHER_QUANTITY.search(c.heading))
    ]
    sensors = [column for column in rest if not column.is_count()] or rest
    if (
        len(sensors) == 1
        and not sensors[0].like_temperatures()
        and any(map(Column.like_temperatures, columns))
    ):
        sensors = []  # the sensor is dead, and this is something else
    if len(sensors) == 1:
        return sensors[0]
    fault = "Several columns could be the sensor's" if sensors else "No column has temperatures that change"
    names = " or ".join(shown(column.heading) for column in sensors[:2] if column.head)
    raise Refusal(f"{fault}{names and f', such as {names}'}. Choose the column of the temperatures.", VALUE)


def _columns(sheet: Sheet) -> list[Column]:
    rows = [index for index, row in enumerate(zip(*sheet, strict=True)) if not all(map(is_blank, row))]
    middle = rows[len(rows) // 2 :][:_SAMPLE]
    filled = [cells for cells in sheet if any(is_value(cells[row]) for row in middle)]
    for first, row in enumerate(rows[: _MOST_ABOVE + 1] if filled else []):
        if row <= _MOST_ABOVE and is_value(filled[0][row]) and any(is_value(c[row]) for c in filled[1:]):
            while first and is_value(filled[0][rows[first - 1]]):  # the log begins with a gap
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
        if head and any(is_value(cells[row]) for cells in filled):  # a setting, such as an interval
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
    return any(map(str.isdigit, cell)) if isinstance(cell, str) else is_value(cell)


def is_value(cell: Any) -> bool:
    return not is_blank(cell) and (counts_as_number(plain_reading(cell)) or is_moment(cell))


def is_word(cell: Any) -> bool:
    """Whether the cell is text such as "OPEN" or "Err 3", and no value."""
    return (
        isinstance(cell, str)
        and not is_value(cell)
        and (cell.lstrip()[:1].isalpha() or not _has_digits(cell))
    )


def plain_reading(cell: Any) -> Any:
    return re.sub(r"^([-+]) ", r"\1", cell.removesuffix("°C")) if isinstance(cell, str) else cell

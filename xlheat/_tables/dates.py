"""Dates and clock times as text or as Python's, in seconds since a spreadsheet's day 0."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.epoch import day_0
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats
from xlheat._tables.units import DAY

ELAPSED, DATES, CLOCK = "times since the start", "dates", "clock times"
_FIRST_DAY, _LAST_DAY = datetime(1950, 1, 1), datetime(2101, 1, 1)

_MONTHS = "january february march april may june july august september october november december"
_DATE = re.compile(r"(?:[a-z]{3,9},? +(?=\w+\W+\w+\W+\w))?(\w{1,9})([-/. ]) *(\w{1,9})[-/., ] *([0-9]{1,4})")
_THREE_PAIRS = re.compile(r"[0-9]{2}[-/.][0-9]{2}[-/.][0-9]{2}")
_HOUR_ALONE = re.compile(r"(?i)\b([0-9]{1,2}) *([ap]\.?m\.?)$")
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})[:T _]([0-9]{2})([0-9]{2})([0-9]{2})?")
_TIME = re.compile(
    r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+|:[0-9]{3})?)|([.,][0-9]+))?"
    r" *(?:([ap])\.?m\.?)? *(z|utc|gmt)? *(?:([-+])([0-9]{2}):?([0-9]{2})?)?"
)


class Moments(NamedTuple):
    kind: str
    seconds: Floats
    zone: float | None = None  # seconds ahead of UTC, if that is stated. All are on the first one's clock


def is_date_number(days: Any) -> Any:
    return (days >= (_FIRST_DAY - day_0()).days) & (days < (_LAST_DAY - day_0()).days)


def written(seconds: float) -> str:
    return (day_0() + timedelta(seconds=round(seconds))).isoformat(" ")


def read_moments(cells: Sequence[Any], place: Callable[[int], str], pattern: str = "") -> Moments:
    """`pattern` is a header's, such as "dd/mm/yyyy"."""
    kinds = set(map(type, cells))
    if kinds == {str} and cells[0][4:5] == "-":
        with suppress(ValueError):
            cells, kinds = list(map(datetime.fromisoformat, cells)), {datetime}
    if all(issubclass(kind, datetime) and kind.__name__ != "NaTType" for kind in kinds):
        return _from_datetimes(cells)
    if kinds == {timedelta}:
        return Moments(ELAPSED, np.array(list(map(timedelta.total_seconds, cells))))
    return _from_parts(cells, place, pattern)


def is_moment(cell: object) -> bool:
    """Whether it is a date or a clock time, whichever way round its day and month are."""
    for pattern in ("dd/mm/yyyy", "mm/dd/yyyy"):
        with suppress(Refusal):
            return read_moments([cell], str, pattern).kind != ELAPSED
    return False


def _from_datetimes(moments: Sequence[datetime]) -> Moments:
    offset = next((moment.utcoffset() for moment in moments if moment.tzinfo), None)
    plain = day_0()
    zoned = plain if offset is None else plain.replace(tzinfo=timezone(offset))
    seconds = [(moment - (zoned if moment.tzinfo else plain)).total_seconds() for moment in moments]
    return Moments(DATES, np.array(seconds), None if offset is None else offset.total_seconds())


def _from_parts(cells: Sequence[Any], place: Callable[[int], str], pattern: str) -> Moments:
    """Each is split into a day and a time of day, which repeat down a column and are read once."""
    if all(isinstance(cell, timedelta | np.timedelta64) for cell in cells):
        return Moments(ELAPSED, np.array([np.timedelta64(cell) / np.timedelta64(1, "s") for cell in cells]))
    texts = [cell if type(cell) is str else _as_text(cell) for cell in cells]
    if _COMPACT.fullmatch(texts[0]):
        texts = [
            _COMPACT.sub(lambda m: f"{m[1]}-{m[2]}-{m[3]} {m[4]}:{m[5]}:{m[6] or '00'}", t) for t in texts
        ]
    days, times = zip(*map(_split, texts), strict=True)

    def refuse(index: int, fault: str) -> Refusal:
        return Refusal(f"{place(index)} is {shown(cells[index])}, {fault}.", VALUE)

    no_time = "but must be a number, a date such as 2024-03-31 14:00, or a clock time"
    time_of = {text: _time_of_day(text, pattern.startswith("mm:ss")) for text in dict.fromkeys(times)}
    for text in (text for text, read in time_of.items() if read is None):
        raise refuse(times.index(text), no_time)
    zone = next((read[1] for read in time_of.values() if read and read[1] is not None), None)
    seconds_of = {
        text: read[0] + (0.0 if read[1] is None or zone is None else zone - read[1])
        for text, read in time_of.items()
        if read
    }
    seconds = np.array(list(map(seconds_of.__getitem__, times)))
    distinct = dict.fromkeys(days)
    if list(distinct) == [""] and "" not in time_of:
        return Moments(CLOCK, seconds)

    orders = [pattern[0] == "d"] if pattern[:1] in ("d", "m") and "y" in pattern else [True, False]
    if len(orders) > 1 and _year_may_come_first(list(distinct)):
        raise refuse(0, "whose year could come first or last: write the year with four digits")
    readings = [{text: _day(text, day_first) for text in distinct} for day_first in orders]
    possible = [reading for reading in readings if None not in reading.values()]
    if not possible:
        best = min(readings, key=lambda reading: list(reading.values()).count(None))
        raise refuse(days.index(next(text for text, day in best.items() if day is None)), no_time)
    for text in (text for text in distinct if possible[0][text] != possible[-1][text]):
        raise refuse(
            days.index(text),
            'whose day could be its month: write it as 2024-03-31, or head its column "date (dd/mm/yyyy)" or'
            ' "date (mm/dd/yyyy)"',
        )
    return Moments(DATES, DAY * np.array(list(map(possible[0].__getitem__, days)), float) + seconds, zone)


def _year_may_come_first(days: list[str]) -> bool:
    """As in 24-03-12 and 24-03-13, which read the other way are a year apart."""
    if not all(map(_THREE_PAIRS.fullmatch, days)):
        return False
    return len({day[:2] for day in days}) < len({day[-2:] for day in days})


def _as_text(cell: object) -> str:
    if isinstance(cell, np.datetime64):
        return str(cell.astype("M8[us]"))
    return cell.isoformat() if isinstance(cell, date | time) else str(cell) if isinstance(cell, str) else ""


def _split(text: str) -> tuple[str, str]:
    colon = text.find(":")
    if colon < 0:
        hour = _HOUR_ALONE.search(text) if text[-1:] in "mM." else None
        return (text[: hour.start()].strip(" ,"), f"{hour[1]}:00 {hour[2]}") if hour else (text, "")
    day = text[:colon].rstrip("0123456789")
    return day.rstrip(" T,_").lstrip(), text[len(day) :]


def _time_of_day(text: str, minutes_first: bool) -> tuple[float, float | None] | None:
    """Seconds since midnight, and the zone if one is stated."""
    if not text:
        return 0.0, None
    found = _TIME.fullmatch(text.strip().lower().replace("\u202f", " "))
    if not found:
        return None
    first, second, third, fraction, half, universal, sign, zone_hours, zone_minutes = found.groups()
    if fraction or (minutes_first and not third):  # 01:30.5 is a stopwatch's
        return 60 * int(first) + float(second + (fraction or "").replace(",", ".")), None
    if half and int(first) > 12:
        return None
    hours = int(first) % 12 + 12 * (half == "p") if half else int(first)
    zone = 0.0 if universal else None
    if sign:
        zone = float(f"{sign}1") * (3600 * int(zone_hours) + 60 * int(zone_minutes or 0))
    return 3600 * hours + 60 * int(second) + float(re.sub("[,:]", ".", third or "0")), zone


def _day(text: str, day_first: bool) -> int | None:
    found = _DATE.fullmatch(text.strip().lower())
    if not found:
        return None
    first, mark, second, third = found.groups()
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif first.isalpha() or not (day_first or second.isalpha() or mark == "."):
        month, day, year = first, second, third
    else:
        day, month, year = first, second, third
    named = [n for n, name in enumerate(_MONTHS.split(), 1) if len(month) > 2 and name.startswith(month)]
    if len(year) not in (2, 4):
        return None
    try:
        century = 0 if len(year) == 4 else 2000 if int(year) < 50 else 1900
        return (datetime(century + int(year), named[0] if named else int(month), int(day)) - day_0()).days
    except ValueError:
        return None

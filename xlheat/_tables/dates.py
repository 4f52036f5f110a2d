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
from xlheat._physics.arithmetic import Floats, Indices
from xlheat._tables.unit_parser import zone_of
from xlheat._tables.units import DAY, HOUR

ELAPSED, STOPWATCH, DAYS_AND_HOURS = "times since the start", "a stopwatch's times", "days and hours"
DATES, CLOCK = "dates", "clock times"
FIRST_UNIX_TIME = 9e8  # in 1998
_FIRST_DAY, _LAST_DAY = datetime(1950, 1, 1), datetime(2101, 1, 1)

_MONTHS = "january february march april may june july august september october november december"
_DATE = re.compile(r"(?:[a-z]{3,9},? +(?=\w+\W+\w+\W+\w))?(\w{1,9})([-/. ]) *(\w{1,9})[-/., ] *([0-9]{1,4})")
_DIGITS = re.compile(r"(?=.{4})(yy(yy)?mmdd|(ddmm|mmdd)yy(yy)?)?(hh(mm(ss)?)?)?")
_NO_TIME = "but must be a number, a date such as 2024-03-31 14:00, or a clock time"
_NO_ZONE = "whose zone isn't known or could be several: write it as +01:00, or leave it out"
_THREE_PAIRS = re.compile(r"[0-9]{2}[-/.][0-9]{2}[-/.][0-9]{2}")
_HOUR_ALONE = re.compile(r"(?i)\b([0-9]{1,2}) *([ap]\.?m\.?)$")
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})[:T _]([0-9]{2})([0-9]{2})([0-9]{2})?")
_TIME = re.compile(
    r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+|:[0-9]{3})?)|([.,][0-9]+))?"
    r" *(?:([ap])\.?m\.?)? *\(?([a-z]{0,4} ?(?:[-+][0-9:]{1,5})?)\)?"
)


class Times(NamedTuple):
    kind: str
    seconds: Floats  # NaN for a ?. Dates count from a spreadsheet's day 0, and clock times from midnight
    unit: float = DAY  # of its numbers, in seconds
    zone: float | None = None  # seconds ahead of UTC, if that is stated. All are on the first one's clock
    pattern: str = ""  # how its text or its digits are written
    bare: bool = False  # numbers with no unit
    midnights: tuple[int, ...] = ()  # the rows at which a clock goes back
    year: int = 0  # into which a typical year's weather was put

    @property
    def known(self) -> Floats:
        return self.seconds[~np.isnan(self.seconds)]


def is_date_number(days: Any) -> Any:
    return (days >= (_FIRST_DAY - day_0()).days) & (days < (_LAST_DAY - day_0()).days)


def written(seconds: float) -> str:
    return (day_0() + timedelta(seconds=round(seconds))).isoformat(" ")


def days_of(year: Any, month: Any, day: Any) -> Floats:
    """Gives a spreadsheet's numbers for these dates, or NaN where there is no such day."""
    fits = (
        (year >= 1000) & (year < 1e4) & (month >= 1) & (month <= 12) & (year % 1 + month % 1 + day % 1 == 0)
    )
    months = np.where(fits, 12 * (year - 1970) + month - 1, 0).astype(np.int64).astype("M8[M]")
    first, after = (
        (each.astype("M8[D]") - np.datetime64(day_0(), "D")).astype(float) for each in (months, months + 1)
    )
    return np.where(fits & (day >= 1) & (day <= after - first), first + day - 1, np.nan)


def calendar_of(seconds: Any) -> tuple[Indices, Indices, Indices]:
    """The year, month and day."""
    days = np.datetime64(day_0(), "D") + np.floor_divide(seconds, DAY).astype(np.int64)
    months = days.astype("M8[M]").astype(np.intp)
    return 1970 + months // 12, months % 12 + 1, (days - days.astype("M8[M]")).astype(np.intp) + 1


def in_year(seconds: Any, year: int) -> Any:
    """Moves dates into `year`. Where that has no 29 February, they become 1 March."""
    _, month, day = calendar_of(seconds)
    return DAY * (days_of(year, month, 1) + day - 1) + seconds % DAY


def from_digits(numbers: Floats, pattern: str) -> Times | None:
    """Reads numbers such as 2024033114 under "yyyymmddhh". It gives None unless all fit the pattern."""
    if (
        not _DIGITS.fullmatch(pattern)
        or not ((numbers % 1 == 0) & (numbers >= 0) & (numbers < 10.0 ** len(pattern))).all()
    ):
        return None
    parts, left = {}, numbers
    for found in reversed(list(re.finditer("yyyy|..", pattern))):
        is_minute = found[0] == "mm" and "h" in pattern[: found.start()]
        left, parts["minute" if is_minute else found[0]] = np.divmod(left, 10.0 ** len(found[0]))
    hour, minute, second = (parts.get(part, 0 * numbers) for part in ("hh", "minute", "ss"))
    seconds = np.where(
        (hour <= 24) & (minute < 60) & (second < 60), HOUR * hour + 60 * minute + second, np.nan
    )
    if "dd" in parts:
        year = parts["yyyy"] if "yyyy" in parts else _with_century(parts["yy"])
        days = days_of(year, parts["mm"], parts["dd"])
        seconds += np.where(is_date_number(days), DAY * days, np.nan)
    return (
        None
        if np.isnan(seconds).any()
        else Times(DATES if "dd" in parts else CLOCK, seconds, pattern=pattern)
    )


def _with_century(year: Any) -> Any:
    return year + 1900 + 100 * (year < 50)


def _order_in(pattern: str) -> str:
    """Gives the order of a date's parts, such as "dmy", or nothing if the pattern has no date."""
    order = "".join(dict.fromkeys(re.findall("[ymd]", re.sub(r"h+\W*m+", "", pattern))))
    return order if len(order) == 3 else ""


def read_moments(cells: Sequence[Any], place: Callable[[int], str], pattern: str = "") -> Times:
    """Reads dates, clock times or durations, in a header's format such as "dd/mm/yyyy" if there is one.

    `place` names a cell by its index, for a message.
    """
    kinds = set(map(type, cells))
    if kinds == {str} and cells[0][4:5] == "-" and _order_in(pattern) != "ydm":
        with suppress(ValueError):
            cells, kinds = list(map(datetime.fromisoformat, cells)), {datetime}
    if all(issubclass(kind, datetime) and kind.__name__ != "NaTType" for kind in kinds):
        return _from_datetimes(cells)._replace(pattern=pattern)
    if all(issubclass(kind, timedelta | np.timedelta64) for kind in kinds):
        durations = cells if kinds == {timedelta} else [np.timedelta64(cell, "us").item() for cell in cells]
        return Times(ELAPSED, np.array(list(map(timedelta.total_seconds, durations))))
    return _from_parts(cells, place, pattern)


def is_moment(cell: object) -> bool:
    """Whether it is a date or a clock time, whichever way round its day and month are."""
    for pattern in ("dd/mm/yyyy", "mm/dd/yyyy"):
        with suppress(Refusal):
            return read_moments([cell], str, pattern).kind != ELAPSED
    return False


def _from_datetimes(moments: Sequence[datetime]) -> Times:
    offset = next((moment.utcoffset() for moment in moments if moment.tzinfo), None)
    plain = day_0()
    zoned = plain if offset is None else plain.replace(tzinfo=timezone(offset))
    seconds = [(moment - (zoned if moment.tzinfo else plain)).total_seconds() for moment in moments]
    return Times(DATES, np.array(seconds), zone=None if offset is None else offset.total_seconds())


def _from_parts(cells: Sequence[Any], place: Callable[[int], str], pattern: str) -> Times:
    """Splits each cell into a day and a time of day. These repeat down a column, so each is read once."""
    texts = [cell if type(cell) is str else _as_text(cell) for cell in cells]
    if _COMPACT.fullmatch(texts[0]):
        texts = [
            _COMPACT.sub(lambda m: f"{m[1]}-{m[2]}-{m[3]} {m[4]}:{m[5]}:{m[6] or '00'}", t) for t in texts
        ]
    days, times = zip(*map(_split, texts), strict=True)

    def refuse(index: int, fault: str) -> Refusal:
        return Refusal(f"{place(index)} is {shown(cells[index])}, {fault}.", VALUE)

    time_of = {text: _time_of_day(text, pattern.startswith("mm:ss")) for text in dict.fromkeys(times)}
    for text in (text for text, read in time_of.items() if read is None):
        has_zone = re.search(r"[0-9] *[A-Z]{3,4}$", text.strip())
        raise refuse(times.index(text), _NO_ZONE if has_zone else _NO_TIME)
    zone = next((read[1] for read in time_of.values() if read and read[1] is not None), None)
    seconds_of = {
        text: read[0] + (0.0 if read[1] is None or zone is None else zone - read[1])
        for text, read in time_of.items()
        if read
    }
    seconds = np.array(list(map(seconds_of.__getitem__, times)))
    if not any(days) and "" not in time_of:
        return Times(CLOCK, seconds, zone=zone, pattern=pattern)
    return Times(DATES, seconds + DAY * _day_numbers(days, pattern, refuse), zone=zone, pattern=pattern)


def _day_numbers(days: Sequence[str], pattern: str, refuse: Callable[[int, str], Refusal]) -> Floats:
    """Reads all the dates with one order of day, month and year, and refuses if that order is in doubt."""
    distinct = dict.fromkeys(days)
    # With points between its numbers, a date has the day first in nearly every country.
    with_points = all(re.search(r"[0-9]\. ?[0-9]", text) for text in distinct)
    stated = "" if "yyyy" in pattern[:4] and not days[0][:4].isdigit() else _order_in(pattern)
    orders = [stated] if stated else ["dmy"] if with_points else ["dmy", "mdy"]
    if not stated and _year_may_come_first(list(distinct)):
        raise refuse(
            0,
            "whose year could come first or last: write the year with four digits, or head its column"
            ' "date (yy-mm-dd)" or "date (dd-mm-yy)"',
        )
    readings = [{text: _day(text, order) for text in distinct} for order in orders]
    possible = [reading for reading in readings if None not in reading.values()]
    if not possible:
        best = min(readings, key=lambda reading: list(reading.values()).count(None))
        raise refuse(days.index(next(text for text, day in best.items() if day is None)), _NO_TIME)
    for text in (text for text in distinct if possible[0][text] != possible[-1][text]):
        raise refuse(
            days.index(text),
            'whose day could be its month: write it as 2024-03-31, or head its column "date (dd/mm/yyyy)" or'
            ' "date (mm/dd/yyyy)"',
        )
    return np.array(list(map(possible[0].__getitem__, days)), float)


def _year_may_come_first(days: list[str]) -> bool:
    """Whether the last pair of digits varies more than the first, as in 24-03-12 and 24-03-13."""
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
    first, second, third, fraction, half, named = found.groups()
    zone = zone_of(named)
    if named.strip() and zone is None:
        return None
    if fraction or (minutes_first and not third):  # 01:30.5 is a stopwatch's
        return 60 * int(first) + float(second + (fraction or "").replace(",", ".")), None
    if half and int(first) > 12:
        return None
    hours = int(first) % 12 + 12 * (half == "p") if half else int(first)
    return HOUR * hours + 60 * int(second) + float(re.sub("[,:]", ".", third or "0")), zone


def _day(text: str, order: str) -> int | None:
    """A year of four digits, or a month's name, outranks `order`."""
    found = _DATE.fullmatch(text.strip().lower())
    if not found:
        return None
    first, _, second, third = found.groups()
    if len(first) == 4 and first.isdigit():
        order = order if order == "ydm" else "ymd"
    elif first.isalpha():
        order = "mdy"
    elif (second.isalpha() and order[1] != "m") or (len(third) == 4 and order[0] == "y"):
        order = "dmy" if second.isalpha() else ""
    parts = dict(zip(order, (first, second, third), strict=False))
    if len(parts.get("y", "")) not in (2, 4):
        return None
    named = [
        n for n, name in enumerate(_MONTHS.split(), 1) if len(parts["m"]) > 2 and name.startswith(parts["m"])
    ]
    try:
        year = int(parts["y"]) if len(parts["y"]) == 4 else _with_century(int(parts["y"]))
        return (datetime(year, named[0] if named else int(parts["m"]), int(parts["d"])) - day_0()).days
    except ValueError:
        return None

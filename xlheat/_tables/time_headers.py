"""The cells above a series of times, which may be in any words and any language."""

import re
import unicodedata

from xlheat._tables import units
from xlheat._tables.columns import SECONDS_IN
from xlheat._tables.dates import is_moment
from xlheat._tables.headers import TIME_ALONE, Header
from xlheat._tables.unit_parser import LONGEST_HEADER, read_unit, unit_after_name, unit_at_end
from xlheat._tables.units import DAY, Unit

_TIME_WORDS = {"time", "elapsed", "duration", "zeit", "dauer", "temps", "durée", "tiempo", "tempo", "tijd"}
# What stands where a unit would, and so must be one: "(mn)", "/ mn", "in tenths", "_mn".
_FOR_A_UNIT = re.compile(
    r"[(\[].*|(?:/\s*\w+|\bin \w{1,2})\s*$|, *[^\W\dA-Z]{1,7}\.?\s*$|(?i:\bminut\w*)"
    r"|[ _][a-zµμ]{1,2}\.?\s*$|(?i:\b(ticks|frames|tenths|months|years|std)\b)"
)
_FACTOR = re.compile(r"(?i)(\bx|[×*^/]) ?[0-9]|[0-9]e-?[0-9]|[0-9]ms\b")
_LONE_UNIT = re.compile(r"\s*([(\[].*|[^\W\d_A-ZА-Я]{1,5}\.?|[0-9].{0,8})\s*")
_COUNTS = ("sample", "scan", "record", "frame")
_DATE_AND_TIME = re.compile(r"(?i)\s*(dat[aeo]|datum|fecha)\s*/\s*[^\W\d]{3,}\s*")
_CELLS_SEARCHED = 3


def header_of_times(above: list[str], first: object) -> tuple[str | None, Header, list[str]]:
    """Gives the cell that is the header, what it says with the cells beside it, and the titles.

    Of the last three cells, it is the lowest that speaks of time, or else that has a unit, or else the last.
    """
    above = [unicodedata.normalize("NFKC", cell[:LONGEST_HEADER]) for cell in above]
    if not above:
        return None, Header("time"), []
    lowest = range(len(above))[: -_CELLS_SEARCHED - 1 : -1]
    found = [i for i in lowest if _names_time(above[i]) and not unit_after_name(above[i], units.TIME)]
    at = (found or [i for i in lowest if _read(above[i]).unit] or lowest)[0]
    header, titles = _read(above[at]), []
    for index, cell in enumerate(above):
        named = TIME_ALONE.header(cell)
        unit = named.unit if named else None
        if index > at and not named:
            unit = _read(cell).unit if _LONE_UNIT.fullmatch(cell) else unit_at_end(cell, units.TIME)
        if unit and (index > at or (index == at - 1 and not unit.dated and not header.unit)):
            header = header.stating(unit, cell)
        elif index > at and _LONE_UNIT.fullmatch(cell) and not header.unit:
            header = header._replace(wrong_unit=cell)
        elif index != at:
            titles.append(cell)
    if not found and at and not header.unit and _LONE_UNIT.fullmatch(above[at]):  # under a word for time
        header = header._replace(wrong_unit=above[at])
    # A date, or a time with its hours, needs no unit, unless the header says that minutes come first.
    says_what_it_is = is_moment(first) and not re.fullmatch(r"\s*[0-9]+:[0-9]+\s*", str(first))
    says_what_it_is &= not re.match(r"(?i)\W*m\w*:", header.wrong_unit)
    return above[at], header._replace(wrong_unit="") if says_what_it_is else header, titles


def _words(cell: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).casefold())


def _names_time(cell: str) -> bool:
    named = TIME_ALONE.header(cell)
    return bool(named and named.column == "time") or not _TIME_WORDS.isdisjoint(_words(cell))


def _unit_named(word: str) -> Unit | None:
    unit = Unit(SECONDS_IN[word]) if word in SECONDS_IN else read_unit(word, units.TIME)
    return unit if unit and not unit.dated and word not in ("s", "d", "us") else None


def _read(cell: str) -> Header:
    named = TIME_ALONE.header(cell)
    if named and named.column == "time" and not named.wrong_unit:
        return named
    header, words = Header("time"), _words(cell)
    if (named and named.word in _COUNTS) or cell.strip().casefold() in _COUNTS:
        return header._replace(wrong_unit=cell)
    if _DATE_AND_TIME.fullmatch(cell):
        return Header("time", "date", Unit(DAY, dated=True))
    if factor := _FACTOR.search(cell):
        return header._replace(wrong_unit=cell[factor.start() :])
    bracketed = (read_unit(text, units.TIME) for text in re.findall(r"[(\[](.*?)[)\]]", cell))
    if unit := unit_at_end(cell, units.TIME) or next(filter(None, bracketed), None):
        return header._replace(word="elapsed" * ("elapsed" in words), unit=unit)
    # As in "TimeMin", but not beside a number, as in "Cooled for 2 hours" and "Day 1".
    stated = {
        unit
        for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False)
        if (unit := _unit_named(word))
        and not before.isdigit()
        and not (unit.factor >= DAY and after.isdigit())
    }
    if len(stated) == 1:
        return header._replace(unit=stated.pop())
    unknown = _FOR_A_UNIT.search(cell)
    wrong = unknown[0].strip(" _/") if unknown else ""
    return header._replace(wrong_unit=cell if stated or (wrong and read_unit(wrong, units.TIME)) else wrong)

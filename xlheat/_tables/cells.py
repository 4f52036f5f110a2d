"""A column's cells, sorted into numbers, blanks and the rest at the speed of arrays."""

import math
import re
from collections.abc import Iterable, Sequence
from datetime import date, time, timedelta
from numbers import Number
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlheat._catalog.arguments import INFINITY_WORDS
from xlheat._catalog.cells import NA, CellError
from xlheat._catalog.text import AmbiguousNumber, is_empty, plain_word, spelled_number
from xlheat._physics.arithmetic import Flags, Floats, Indices

NUMBER, BLANK, MISSING, OTHER = range(4)  # MISSING is #N/A, NaN, or a word for them
MOMENTS = (date, time, timedelta, np.datetime64, np.timedelta64)

_PLAIN_NUMBERS = {float, int, np.float64}
_MISSING_WORDS = {"#n/a", "n/a", "na", "n.a.", "nan", "nat", "null", "missing", "*"}
_MISSING_WORDS |= {"open", "open tc", "tc open", "open circuit", "open sensor", "burnout"}  # a broken sensor
_QUANTITY = re.compile(r"\s*([-+−]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?)\s*([^0-9\s.,:/-].{0,40})", re.DOTALL)
_DECIMAL_COMMA = re.compile(r"(?m)(?:,(?![0-9]{3}(?![0-9]))[0-9]+|(?:^\W*0|[0-9]{4}),[0-9]+)")
POINT_EITHER_WAY = re.compile(r"(?m)^[^\w\n.,]*[1-9][0-9]{0,2}\.[0-9]{3}[^\w\n.,]*$")


def is_blank(cell: object) -> bool:
    """Empty text counts, since a formula can't give a blank."""
    return cell is None or (isinstance(cell, str) and is_empty(cell))


def is_unknown(cell: object) -> bool:
    return isinstance(cell, str) and cell.lstrip().startswith(("?", "？"))


def split_quantity(text: str) -> tuple[str, str] | None:
    """The number and what follows it, in text such as "50 mm"."""
    found = _QUANTITY.fullmatch(text) if len(text) < 100 else None
    return (found[1], found[2]) if found else None


def counts_as_number(cell: object) -> bool:
    """A ?, an infinity and an ambiguous "1,500" count too, since none of them can be a header or a note."""
    if isinstance(cell, str) and (is_unknown(cell) or plain_word(cell) in INFINITY_WORDS):
        return True
    try:
        return _sort_cell(cell, False)[0] == NUMBER
    except AmbiguousNumber:
        return True


class Cells(NamedTuple):
    """One column. `sorts` says of each cell whether it is a NUMBER, BLANK, MISSING or OTHER."""

    raw: Sequence[Any]
    sorts: NDArray[np.int8]
    values: Floats  # NaN unless the cell is a NUMBER
    text: str = ""  # the numbers that were text, one to a line

    @property
    def has_decimal_commas(self) -> bool:
        return "," in self.text and _DECIMAL_COMMA.search(self.text) is not None

    @property
    def absent(self) -> Flags:
        return (self.sorts == BLANK) | (self.sorts == MISSING)

    def texts_outside(self, rows: Indices) -> list[str]:
        outside = self.sorts == OTHER
        outside[rows] = False
        return [cell for row in np.flatnonzero(outside).tolist() if isinstance(cell := self.raw[row], str)]

    def where(self, sort: int) -> list[int]:
        return np.flatnonzero(self.sorts == sort).tolist()

    def only(self, rows: Indices) -> "Cells":
        if len(rows) == len(self.raw):
            return self
        return Cells([self.raw[row] for row in rows.tolist()], self.sorts[rows], self.values[rows], self.text)


def sort_cells(raw: Sequence[Any]) -> Cells:
    kinds = set(map(type, raw))
    sorts, values = np.full(len(raw), NUMBER, np.int8), np.full(len(raw), np.nan)
    odd: Iterable[int] = range(len(raw))
    if kinds & _PLAIN_NUMBERS:
        try:
            plain = (
                raw if kinds <= _PLAIN_NUMBERS else [c if type(c) in _PLAIN_NUMBERS else None for c in raw]
            )
            values = np.array(plain, float)
            odd = np.flatnonzero(np.isnan(values)).tolist()
        except OverflowError:
            pass
    groups: dict[type, list[int]] = {kind: [] for kind in kinds}
    if len(kinds) == 1:
        groups[next(iter(kinds))] = list(odd)
    else:
        for index in odd:
            groups[type(raw[index])].append(index)
    text = ""
    for kind, where in groups.items():
        if kind is type(None) or kind.__name__ in ("NAType", "NaTType"):
            sorts[where] = BLANK
        elif issubclass(kind, MOMENTS):
            sorts[where] = OTHER
        elif issubclass(kind, str) and where:
            sorts[where], values[where], lines = _sort_texts([raw[index] for index in where])
            text += lines + "\n"
        elif where:
            sorts[where], values[where] = zip(*(_sort_cell(raw[i], False) for i in where), strict=True)
    return Cells(raw, sorts, values, text)


def _sort_texts(texts: list[str]) -> tuple[Any, Any, str]:
    """Gives the sorts, the values and `Cells.text`. Plain numbers are converted together, for speed."""
    lines = "\n".join(texts)
    commas = "," in lines and _DECIMAL_COMMA.search(lines) is not None
    if not re.search(r"[^-+0-9.,eE \n]", lines) and ("," not in lines or (commas and "." not in lines)):
        try:
            spelled = lines.replace(",", ".").split("\n") if commas else texts
            values = np.array([float(text or "nan") for text in spelled])
            if len(values) == len(texts):
                return np.where(np.isnan(values), BLANK, NUMBER), values, lines
        except ValueError:
            pass
    sorted_as: dict[str, tuple[int, float]] = {}
    distinct = [text for text in set(texts) if ":" not in text]  # No number has a colon, and most dates do.
    commas = commas and any(_is_number(text) and _DECIMAL_COMMA.search(text) for text in distinct)
    for text in distinct:
        try:
            sorted_as[text] = _sort_cell(text, commas)
        except AmbiguousNumber:
            continue
    if not sorted_as:
        return OTHER, math.nan, ""
    pairs = [sorted_as.get(text, (OTHER, math.nan)) for text in texts]
    numbers = "\n".join(text for text, (sort, _) in sorted_as.items() if sort == NUMBER)
    return [sort for sort, _ in pairs], [value for _, value in pairs], numbers


def _is_number(text: str) -> bool:
    return _sort_cell(text, True)[0] == NUMBER


def _sort_cell(cell: Any, decimal_commas: bool) -> tuple[int, float]:
    """With `decimal_commas` elsewhere in its column, "1,500" is one and a half."""
    number: float | None = None
    if isinstance(cell, str):
        try:
            number = spelled_number(cell)
        except AmbiguousNumber:
            if not decimal_commas:
                raise
            number = spelled_number(cell.replace(",", "."))
        if number is None:
            word = plain_word(cell)
            if not word.strip("— "):  # a dash is how people write none
                return BLANK, math.nan
            return MISSING if word in _MISSING_WORDS else OTHER, math.nan
    elif isinstance(cell, Number) and not isinstance(cell, bool | complex | np.timedelta64):
        try:
            number = float(cell)  # type: ignore[arg-type]
        except OverflowError:
            number = None
    if number is None:
        return MISSING if isinstance(cell, CellError) and cell.code == NA else OTHER, math.nan
    return MISSING if math.isnan(number) else NUMBER, number

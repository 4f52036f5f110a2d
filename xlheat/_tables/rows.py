"""Which rows under a header hold values, and which are blank, totals, notes or the header again."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Indices
from xlheat._tables.cells import BLANK, MISSING, NUMBER, OTHER, Cells
from xlheat._tables.columns import MOST_LAYERS, PROPERTY_NAMES
from xlheat._tables.faults import Faults
from xlheat._tables.layout import Layout

_TOTAL = re.compile(
    r"(grand |sub ?)?(totals?|totale|totaal|sum|summe|somme|suma|gesamt|σ|∑)( thickness| wall| of layers)?"
)
_STATISTIC = re.compile(r"average|avg|mean|median|m(in|ax)(imum)?|std?\.? ?dev|count")
_LIKE_A_TOTAL = re.compile(r"\b(totals?|sum|overall|average|avg|mean|equivalent)\b")
_FOOTNOTE = re.compile(r"\s*(\*|#\s|(notes?|sources?)\b|end of )", re.IGNORECASE)


def _is_word(cell: object, words: re.Pattern[str]) -> bool:
    return isinstance(cell, str) and words.fullmatch(plain_word(cell).strip(" :=.")) is not None


def sums_up(cell: object) -> bool:
    """Whether a cell in a column of time heads a row of totals or statistics."""
    return _is_word(cell, _TOTAL) or _is_word(cell, _STATISTIC)


def rows_of_values(layout: Layout, columns: Mapping[str, Cells], table: str, faults: Faults) -> Indices:
    """`columns` are the table's own."""
    used = np.any([cells.sorts != BLANK for cells in columns.values()], axis=0)
    if "time" in columns and (kept := used & ~_spare(columns) & ~_headers_again(layout, columns)).any():
        used = kept
    rows = np.flatnonzero(used)
    while len(rows) > 1 and (
        _is_footnote(columns, rows[-1]) or ("time" in columns and sums_up(columns["time"].raw[rows[-1]]))
    ):
        rows = rows[:-1]

    def is_total(upto: Indices) -> bool:
        return _is_total([column.cells[upto[-1]] for column in layout.columns], columns, upto)

    if len(rows) > 1 and is_total(rows):
        return rows[:-1]
    for count in range(2, len(rows)) if "thickness" in columns and len(rows) < 2 * MOST_LAYERS else ():
        if is_total(rows[:count]):
            faults.add(
                f"{layout.words[0].capitalize()} {rows[count - 1] + layout.first} of {table} is a total,"
                " which may only come last: end the range there."
            )
    return rows


def _spare(columns: Mapping[str, Cells]) -> NDArray[np.bool_]:
    """Rows with no time, where a formula or a constant h was filled down past the end of a log."""
    absent = {name: np.isin(cells.sorts, (BLANK, MISSING)) for name, cells in columns.items()}
    h = columns.get("h")
    if h and absent["time"].any() and "T_fluid" in absent:
        given = np.flatnonzero(~absent["h"])
        if len({h.raw[row] for row in given.tolist() if isinstance(h.raw[row], str | float | int)}) == 1:
            del absent["h"]
    return np.all(list(absent.values()), axis=0)


def _headers_again(layout: Layout, columns: Mapping[str, Cells]) -> NDArray[np.bool_]:
    """A logger writes its header anew each time that it is started."""
    again = ~np.any([cells.sorts == NUMBER for cells in columns.values()], axis=0)
    typed = [column.typed for column in layout.columns]
    for row in np.flatnonzero(again & (columns["time"].sorts == OTHER)).tolist():
        cells = [column.cells[row] for column in layout.columns]
        again[row] = all(type(a) is type(b) and a == b for a, b in zip(cells, typed, strict=True))
    return again & (columns["time"].sorts == OTHER)


def _is_footnote(columns: Mapping[str, Cells], row: int) -> bool:
    (column, cells), *others = ((name, each) for name, each in columns.items() if each.sorts[row] != BLANK)
    text = cells.raw[row]
    if others or not isinstance(text, str):
        return False
    is_prose = len(columns) > 2 and column != "material" and len(re.findall(r"[^\W\d]{2,}", text)) > 2
    return is_prose or bool(_FOOTNOTE.match(text))


def _is_total(row: list[Any], columns: Mapping[str, Cells], rows: Indices) -> bool:
    """Whether the last of `rows` is one, by its label or by its numbers."""
    if any(_is_word(cell, _TOTAL) for cell in row):
        return True
    if "thickness" not in columns or len(rows) < 3:
        return False

    def adds_up(name: str, share: float = 1.0) -> bool:
        *above, last = columns[name].values[rows].tolist()
        return math.isclose(share * sum(above), last)

    if any(isinstance(cell, str) and _LIKE_A_TOTAL.search(plain_word(cell)) for cell in row):
        typed = [
            name for name in PROPERTY_NAMES if name in columns and columns[name].sorts[rows[-1]] == NUMBER
        ]
        is_mean = any(_is_word(cell, _STATISTIC) for cell in row) and all(
            adds_up(name, 1 / (len(rows) - 1)) for name in ("thickness", *typed)
        )
        return is_mean or adds_up("thickness")
    return all(name in columns and adds_up(name) for name in ("thickness", *PROPERTY_NAMES))

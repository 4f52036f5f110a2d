"""Which rows under a header hold values, and which are totals, notes or the header again."""

import math
import re
from collections.abc import Mapping

import numpy as np

from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Flags, Indices
from xlheat._tables.cells import BLANK, NUMBER, OTHER, Cells, counts_as_number
from xlheat._tables.columns import FOR_STAGES, MOST_LAYERS, NAME, NOTES, PROPERTY_NAMES
from xlheat._tables.faults import Faults
from xlheat._tables.layout import Headed, Layout

_TOTAL = "totals?|totale|totaal|subtotal|sum|summe|somme|suma|gesamt|totalt|razem|итого|всего|合计|合計|σ|∑"
_WHOLE, _MEAN = f"{_TOTAL}|overall|equivalent", "average|avg|mean|mittel(wert)?"
_PERHAPS_WHOLE = "effective|composite|combined|whole|all"
_BESIDE_A_TOTAL = re.compile(
    f"{_WHOLE}|{_PERHAPS_WHOLE}|{_MEAN}|grand|sub|of|the|for|and|both|two|three|four|five|above|single"
    "|weighted|layers?|wall|roof|floor|slab|panel|build|up|construction|assembly|thickness|values?"
    "|properties|[cm]?m|in"
)
_STATISTIC = re.compile(
    rf"{_MEAN}|median|m(in|ax)(imum)?|std?\.? ?dev|standard deviation|count|± ?\w*|tolerance|uncertainty"
)
_FOOTNOTE = re.compile(r"\s*(\*|#\s|(notes?|sources?)\b|end of )", re.IGNORECASE)


def rows_of_values(layout: Layout, columns: Mapping[str, Cells], table: str, faults: Faults) -> Indices:
    """`columns` holds only the table's own columns, and not those that are passed over."""
    used = np.any([cells.sorts != BLANK for cells in columns.values()], axis=0)
    if "time" in columns:
        kept = used & ~_past_the_end(columns) & ~_headers_again(layout, columns)
        used = kept if kept.any() else used
    rows = np.flatnonzero(used)
    while len(rows) > 1 and (_is_footnote(columns, rows[-1]) or _is_statistic(columns, rows[-1])):
        rows = rows[:-1]
    is_layers = "thickness" in columns and len(rows) < 2 * MOST_LAYERS
    for count in range(1 if is_layers else len(rows), len(rows) + 1) if len(rows) > 1 else ():
        place = f"{layout.words[0].capitalize()} {rows[count - 1] + layout.first} of {table}"
        is_total = _is_total(layout.columns, columns, rows[:count])
        if is_total and _adds_up_times(columns, rows):
            faults.add(f"{place} adds up the times, so they seem to be each stage's length: {FOR_STAGES}.")
        if is_total and count == len(rows):
            return rows[:-1]
        if is_total:
            faults.add(f"{place} is a total, which may only come last: leave it out of the range.")
        elif is_total is None:
            faults.add(
                f"{place} is as thick as the layers before it, and could be a layer or their total. Name it"
                ' "Total", or name it and its notes plainly if it is a layer.'
            )
        elif is_layers and any(
            _names_a_statistic(name) and not _says(name, "average|mean|min")
            for name in _names_and_notes(layout.columns, rows[count - 1])[0]
        ):
            faults.add(f"{place} is named like a statistic: leave it out, or rename it if it is a layer.")
    return rows


def _adds_up_times(columns: Mapping[str, Cells], rows: Indices) -> bool:
    if "time" not in columns:
        return False
    times = columns["time"].values[rows]
    return math.isclose(times[:-1].sum(), times[-1]) and times[-1] > times[:-1].max()


def _past_the_end(columns: Mapping[str, Cells]) -> Flags:
    """Rows with no time, where a formula or a constant h was filled down past the end of a log."""
    absent = {name: cells.absent for name, cells in columns.items()}
    h = columns.get("h")
    if h and absent["time"].any() and "T_fluid" in absent:
        given = np.flatnonzero(~absent["h"])
        if len({h.raw[row] for row in given.tolist() if isinstance(h.raw[row], str | float | int)}) == 1:
            del absent["h"]
    return np.all(list(absent.values()), axis=0)


def _headers_again(layout: Layout, columns: Mapping[str, Cells]) -> Flags:
    """A logger writes its header anew each time that it is started."""
    again = ~np.any([cells.sorts == NUMBER for cells in columns.values()], axis=0)
    again &= columns["time"].sorts == OTHER
    for row in np.flatnonzero(again).tolist():
        pairs = ((column.cells[row], column.typed) for column in layout.columns)
        again[row] = all(type(cell) is type(typed) and cell == typed for cell, typed in pairs)
    return again


def _is_footnote(columns: Mapping[str, Cells], row: int) -> bool:
    (column, cells), *others = ((name, each) for name, each in columns.items() if each.sorts[row] != BLANK)
    text = cells.raw[row]
    if others or not isinstance(text, str):
        return False
    is_prose = len(columns) > 2 and column != "material" and len(re.findall(r"[^\W\d]{2,}", text)) > 2
    return is_prose or bool(_FOOTNOTE.match(text))


def _is_statistic(columns: Mapping[str, Cells], row: int) -> bool:
    cell = columns["time"].raw[row] if "time" in columns else None
    return isinstance(cell, str) and (_says_only(cell, _TOTAL) or _names_a_statistic(cell))


def _names_a_statistic(text: str) -> bool:
    return _STATISTIC.fullmatch(plain_word(text).strip(" :=.")) is not None


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d]+|∑", plain_word(text))


def _says(text: str, wanted: str) -> bool:
    return any(re.fullmatch(wanted, word) for word in _words(text))


def _says_only(text: str, wanted: str) -> bool:
    """Whether the text has a `wanted` word, and only words that go with a total, as "Wall total" has."""
    return _says(text, wanted) and all(map(_BESIDE_A_TOTAL.fullmatch, _words(text)))


def _is_total(headed: list[Headed], columns: Mapping[str, Cells], rows: Indices) -> bool | None:
    """Whether the last of `rows` is the total of the others. It gives None where that is in doubt."""
    row, measured = rows[-1], [name for name in columns if name != "material"]
    names, notes = _names_and_notes(headed, row)
    numbers = [name for name in measured if columns[name].sorts[row] == NUMBER and name != "T_initial"]

    def add_up(names: list[str], share: float = 1.0) -> bool:
        values = (columns[name].values[rows] for name in names)
        return all(math.isclose(share * each[:-1].sum(), each[-1]) for each in values)

    if any(_says_only(text, _TOTAL) for text in names):
        return True
    if len(rows) > 1 and not names and any(_says_only(text, _TOTAL) for text in notes):
        has_blanks = any(columns[name].absent[row] > columns[name].absent[rows[-2]] for name in measured)
        if has_blanks or add_up(numbers):
            return True
    if "thickness" not in numbers or len(rows) < 3:
        return False
    numbers = [name for name in ("thickness", *PROPERTY_NAMES) if name in numbers]
    is_mean = any(_says_only(text, _MEAN) for text in names) and add_up(numbers, 1 / (len(rows) - 1))
    if is_mean or (len(numbers) == 4 and add_up(numbers)):
        return True
    if not add_up(["thickness"]):
        return False
    if any(_says_only(text, f"{_WHOLE}|{_MEAN}") for text in names):
        return True
    doubts = [text for text in names if _says(text, _WHOLE) or _says_only(text, _PERHAPS_WHOLE)]
    doubts += [text for text in notes if _says_only(text, _TOTAL if names else _WHOLE)]
    is_no_layer = len(numbers) < 4 and ("T_initial" not in columns or columns["T_initial"].absent[row])
    if doubts:
        return True if is_no_layer else None
    lacks_its_name = not names and all(_names_and_notes(headed, above)[0] for above in rows[:-1])
    return None if lacks_its_name or (is_no_layer and not names and len(numbers) == 1) else False


def _names_and_notes(headed: list[Headed], row: int) -> tuple[list[str], list[str]]:
    """A row's name is under a header for names or materials, or else is its first text but a note."""
    names, unheaded, notes = list[str](), list[str](), list[str]()
    for column in headed:
        header, text = column.header, column.cells[row]
        if isinstance(text, str) and _words(text) and not counts_as_number(text):
            if not header:
                unheaded.append(text)
            elif header.word in NOTES:
                notes.append(text)
            elif header.column in (NAME, "material") or _says(text, _TOTAL):
                names.append(text)
    return (names, notes + unheaded) if names else (unheaded[:1], notes + unheaded[1:])

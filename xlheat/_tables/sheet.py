"""Whatever holds a table, as columns of cells: a range, an array, a DataFrame, a dict or a list of dicts."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timezone
from itertools import chain, zip_longest
from operator import itemgetter
from typing import Any

import numpy as np

from xlheat._catalog.arguments import is_range
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal

Sheet = list[Sequence[Any]]  # columns of one length
_LONG = 1000  # lines
_CELLS = {float, int, str, type(None)}


def turned(lines: Sequence[Sequence[Any]]) -> Sheet:
    if len(lines) > _LONG and len(lengths := set(map(len, lines))) == 1:  # zip is slow for so many.
        return [tuple(map(itemgetter(index), lines)) for index in range(lengths.pop())]
    return list(zip_longest(*lines))


def sheet_of(value: Any, name: str) -> Sheet:
    if isinstance(value, Mapping):
        if value and all(isinstance(cells, Mapping) for cells in value.values()):  # by the rows' labels
            labels = dict.fromkeys(chain.from_iterable(value.values()))
            value = {header: list(map(cells.get, labels)) for header, cells in value.items()}
        return _named_columns(list(value.items()), name)
    if hasattr(value, "columns") or hasattr(value, "to_frame"):
        return _frame(value if hasattr(value, "columns") else value.to_frame(), name)
    if fields := getattr(getattr(value, "dtype", None), "names", None):
        return _named_columns([(field, value[field]) for field in fields], name)
    rows = cells_of(value)
    kinds = set(map(type, rows))
    if len(kinds) == 1 and hasattr(rows[0], "_fields") and not all(type(cell) is str for cell in rows[0]):
        return turned([rows[0]._fields, *rows])  # named tuples
    if rows and all(issubclass(kind, Mapping) for kind in kinds):
        headers = dict.fromkeys(chain.from_iterable(rows))
        return _named_columns([(header, [row.get(header) for row in rows]) for header in headers], name)
    if kinds <= {list, tuple}:
        return turned(rows)
    return turned([rows] if kinds <= _CELLS or not any(map(is_range, rows)) else list(map(cells_of, rows)))


def cells_of(value: Any) -> list[Any]:
    """The items of a list or an array, with numpy's and pandas' dates as Python's."""
    if not is_range(value):
        return [value]
    if not hasattr(value, "__array__"):
        return list(value)
    if getattr(getattr(value, "dtype", None), "tz", None):
        return _zoned(value)
    array = np.atleast_1d(value if np.ma.isMaskedArray(value) else np.asarray(value))
    if array.dtype.kind in "mM":
        array = array.astype(f"{array.dtype.kind}8[us]")
    return array.tolist()


def label_of(value: Any) -> str | None:
    """The name of a pandas column or index, or of a DataFrame's one column."""
    labels = list(value.columns) if hasattr(value, "columns") else [getattr(value, "name", None)]
    return labels[0] if len(labels) == 1 and isinstance(labels[0], str) else None


def _zoned(dates: Any) -> list[Any]:
    """Puts all the dates in the first one's zone, which only it keeps, as pandas makes Timestamps slowly."""
    universal = np.asarray(dates.array.tz_convert(None), "M8[us]")
    known = np.flatnonzero(~np.isnat(universal))
    if not known.size:
        return [None] * universal.size
    offset = dates.array[known[0]].utcoffset()
    cells: list[datetime] = (universal + np.timedelta64(offset)).tolist()
    cells[known[0]] = cells[known[0]].replace(tzinfo=timezone(offset))
    return cells


def _frame(frame: Any, name: str) -> Sheet:
    items = (
        list(frame.items()) if hasattr(frame, "items") else [(each, frame[each]) for each in frame.columns]
    )
    numbered = type(frame.columns).__name__ == "RangeIndex"  # pandas' own numbers are no headers
    if numbered:
        items = [(None, cells) for _, cells in items]
    index = getattr(frame, "index", None)
    if index is not None and hasattr(index, "nlevels"):
        if hasattr(index, "to_timestamp"):
            index = index.to_timestamp()
        if index.nlevels > 1:
            items[:0] = [(name, index.get_level_values(level)) for level, name in enumerate(index.names)]
        elif index.dtype.kind in "mM":
            items.insert(0, ("time", index))
        elif index.name is not None or index.dtype.kind == "O":
            items.insert(0, (index.name, index))
    return _named_columns(items, name)


def _named_columns(items: list[tuple[Any, Any]], name: str) -> Sheet:
    """These containers write a blank as NaN. A single value beside columns is repeated down its own."""
    lengths = {len(cells) for _, cells in items if is_range(cells) and getattr(cells, "ndim", 1) > 0} or {1}
    if len(lengths) > 1:
        raise Refusal(
            f"The columns of {name} have from {min(lengths):,} to {max(lengths):,} values, but must be of one"
            " length.",
            VALUE,
        )
    (length,) = lengths
    sheet: Sheet = []
    for header, column in items:
        cells = [None if type(cell) is float and cell != cell else cell for cell in cells_of(column)]
        if isinstance(header, tuple):  # a name above a unit
            header = ", ".join(str(part) for part in header if part and not str(part).startswith("Unnamed:"))
        sheet.append([header, *(cells if len(cells) == length else cells * length)])
    return sheet

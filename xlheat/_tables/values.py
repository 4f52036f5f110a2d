"""A grid's columns as numbers in SI, with their unknowns and their gaps."""

import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from xlheat._catalog.arguments import Number
from xlheat._catalog.cells import NA, VALUE, CellError
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import is_negated
from xlheat._tables.cells import BLANK, MISSING, OTHER, counts_as_number, is_unknown
from xlheat._tables.faults import pass_on
from xlheat._tables.grid import Grid

_MOST_CELLS_TOLD = 3


def read_values(
    grid: Grid,
    column: str,
    blank: float | None = None,
    gaps: bool = False,
    hint: str = "",
    words: Mapping[int, float] | None = None,
) -> None:
    """Reads a column into `grid.values`, and notes its faults.

    `blank` is what a blank cell or a missing column stands for. If it is None, they are refused.
    With `gaps`, a blank or #N/A between two values is left to be bridged. `hint` ends a blank's reason.
    `words` has the value of each row that the caller has already read.
    """
    if column not in grid:
        if blank is None:
            grid.faults.add(f"{grid.table} needs a {column} column{hint}.")
        grid.values[column] = np.full(len(grid), np.nan if blank is None else blank)
        return
    cells, factor = grid.cells(column), grid.unit(column).factor
    number = grid.vocabulary.quantities[column].number
    if factor != 1:
        number = Number("", number.low / factor, number.high / factor, words=number.words)
    values = grid.values[column] = cells.values + 0.0
    left = ~((values >= number.low) & (values <= number.high))
    for row, value in (words or {}).items():
        values[row], left[row] = value, False
    if blank is not None:
        left &= cells.sorts != BLANK
    if gaps and (absent := cells.absent).any():
        absent &= np.logical_or.accumulate(~absent) & np.logical_or.accumulate(~absent[::-1])[::-1]
        grid.gaps[column], left = np.flatnonzero(absent), left & ~absent
    bad = _read_words(grid, column, np.flatnonzero(left).tolist(), number)
    bad.sort(key=lambda row: (not isinstance(cells.raw[row], CellError), row))
    for row in bad[:_MOST_CELLS_TOLD]:
        grid.faults.add(refusal_of_cell(grid, column, row, number, hint))
    if len(bad) > _MOST_CELLS_TOLD:
        grid.faults.add(f"{len(bad) - _MOST_CELLS_TOLD:,} more cells of that column can't be used.")
    values *= factor
    values[cells.sorts == BLANK] = math.nan if blank is None else blank


def _read_words(grid: Grid, column: str, rows: list[int], number: Number) -> list[int]:
    """Reads words such as "?" and "inf", and gives the rows that hold no such word."""
    cells, texts = grid.cells(column), defaultdict(list)
    for row in rows:
        is_word = isinstance(cells.raw[row], str) and cells.sorts[row] == OTHER
        texts[cells.raw[row] if is_word else ""].append(row)
    bad = []
    for text, where in texts.items():
        if is_unknown(text):
            grid.unknowns.setdefault(column, {}).setdefault(text.strip(), []).extend(where)
        elif number.words and counts_as_number(text) and not is_negated(text) and "," not in text:
            grid.values[column][where] = number.read(text, column)
        else:
            bad += where
    return bad


def refusal_of_cell(grid: Grid, column: str, row: int, number: Number, hint: str = "") -> Refusal:
    """Says why a cell doesn't hold what `number` allows."""
    cells, place = grid.cells(column), grid.place(column, row)
    cell, sort = cells.raw[row], cells.sorts[row]
    if sort == BLANK or (sort == MISSING and (hint or isinstance(cell, str))):
        return Refusal(
            f"{place} is {'blank' if sort == BLANK else shown(cell)}, but needs a value{hint}.", NA
        )
    if grid.number_and_unit(cell, column)[1]:
        return Refusal(f"{grid.holds(column, row)}, but a column has one unit: put it in the header.", VALUE)
    try:
        pass_on(cell, place)
        number.read(cell, place)
    except Refusal as refusal:
        return refusal
    return number.refusal(cell, place)

"""Where a table's header and values are: under titles, beside a row of units, or on its side."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from xlheat._catalog.arguments import refuse_if_absent
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._tables.cells import counts_as_number, is_blank
from xlheat._tables.columns import NAME
from xlheat._tables.headers import Header, Vocabulary
from xlheat._tables.sheet import Sheet, turned

_NO_UNIT = re.compile(r"[\s(\[]*[-–—][\s)\]]*")
_SAYS_NOTHING = re.compile(r"=+|[-_]{3,}|Avg|Smp")  # a ruled line, or a logger's sampling mode
_REMARK = re.compile(r"(?i)\s*(?!steady|periodic)[^\W\d][^/]{2,}$")
_UNITS = re.compile(r"(?i)unit|uom|einheit|scale")
_ROWS_SEARCHED = 100  # The header is sought in this many filled rows.
_COLUMNS_SEARCHED = 4
_WIDEST = 300  # a longer row holds values, not headers


class Headed(NamedTuple):
    """A column of the range, with what its header says."""

    number: int  # from 1
    typed: Any
    header: Header | None
    cells: Sequence[Any]


class Layout(NamedTuple):
    columns: list[Headed]
    first: int  # the number of the row that the cells begin in
    words: tuple[str, str]  # ("row", "column"), or the reverse for a table on its side
    titles: list[tuple[int, list[Any]]]  # the rows before the header, and a calc sheet's remarks, by number


def filled(cells: Sequence[Any]) -> list[Any]:
    return [cell for cell in cells if not is_blank(cell)]


def row_of(sheet: Sheet, index: int) -> list[Any]:
    return [column[index] for column in sheet[:_WIDEST]]


def refuse_if_empty(sheet: Sheet, table: str) -> None:
    if not first_filled_rows(sheet, 1):
        refuse_if_absent(None, table)


def first_filled_rows(sheet: Sheet, most: int = _ROWS_SEARCHED) -> list[int]:
    rows: list[int] = []
    for index, row in enumerate(zip(*sheet[:_WIDEST], strict=True)):
        if not all(map(is_blank, row)):
            rows.append(index)
            if len(rows) == most:
                break
    return rows


def _score(cells: Sequence[Any], vocabulary: Vocabulary) -> float:
    """Counts the columns that these cells name, less a half if there is a number among them."""
    headers = [vocabulary.header(cell) for cell in cells if isinstance(cell, str)]
    named = len({header.column for header in headers if header} - {NAME})
    return named and named - 0.5 * any(map(counts_as_number, cells))


def find_layout(sheet: Sheet, vocabulary: Vocabulary, table: str, hint: str = "") -> Layout:
    """`hint` ends the reason if no header row is found."""
    refuse_if_empty(sheet, table)
    best, top = 0.0, 0
    for index in first_filled_rows(sheet):
        row = row_of(sheet, index)
        if (score := _score(row, vocabulary)) > best:
            best, top = score, index
    on_its_side = False
    heads = [index for index, column in enumerate(sheet[:_WIDEST]) if filled(column[:_WIDEST])]
    for index in heads[:_COLUMNS_SEARCHED]:
        if (score := _score(sheet[index][:_ROWS_SEARCHED], vocabulary)) > best:
            best, top, on_its_side = score, index, True
    if not best:
        known = ", ".join(vocabulary.quantities)
        first = filled(row_of(sheet, first_filled_rows(sheet, 1)[0]))[0]
        raise Refusal(
            f"{table} begins with {shown(first)}, but needs a header row that names its columns from these:"
            f" {known}.{hint}",
            VALUE,
        )
    if on_its_side:
        sheet = turned(sheet)
    sheet, top = _on_one_line(sheet, top, vocabulary)
    headers = [vocabulary.header(column[top]) for column in sheet]
    for index, column in enumerate(sheet[: _ROWS_SEARCHED * on_its_side]):
        if any(map(counts_as_number, column[top + 1 : _WIDEST])):
            break
        title = None if filled(column[top + 1 :]) else headers[index]
        if title and any(each and each.column == title.column for each in headers[index + 1 :]):
            headers[index] = None  # a title, such as "Temperature"
    return layout_under(sheet, top, headers, vocabulary, table, on_its_side)


def _on_one_line(sheet: Sheet, top: int, vocabulary: Vocabulary) -> tuple[Sheet, int]:
    """Headers that are typed over two rows, as "Surface" over "temperature", are joined in the lower one."""
    for lower in range(max(top, 1), min(top + 2, len(sheet[0]))):
        upper = row_of(sheet, lower - 1)
        if len(sheet) > _WIDEST or not filled(upper[1:]):  # The upper row is a title.
            continue
        joined, changed = [], False
        for above, below, own in zip(upper, row_of(sheet, lower), row_of(sheet, top), strict=True):
            text = f"{above} {below}" if isinstance(above, str) and isinstance(below, str) else None
            whole, part = vocabulary.header(text), vocabulary.header(own)
            is_new = whole and not whole.wrong_unit and (not part or part.column != whole.column)
            changed |= bool(is_new and whole and whole.column != NAME)
            if lower > top:  # nothing of the lower row may be lost, as it may be a unit
                joined.append(text or (above if is_blank(below) else below))
            else:
                joined.append(text if is_new else own)
        if changed and not any(map(counts_as_number, row_of(sheet, lower))):
            # What wasn't joined stays above the header, where it may be a unit.
            left = [
                None if lower > top or cell != own else above
                for above, cell, own in zip(upper, joined, row_of(sheet, lower), strict=True)
            ]
            cells = zip(sheet, left, joined, strict=True)
            return [[*column[: lower - 1], *pair, *column[lower + 1 :]] for column, *pair in cells], lower
    return sheet, top


def layout_under(
    sheet: Sheet,
    top: int,
    headers: list[Header | None],
    vocabulary: Vocabulary,
    table: str,
    on_its_side: bool,
) -> Layout:
    """Given the header's row `top`, this finds the units beside it, the titles and the rows of values."""
    measured = [i for i, header in enumerate(headers) if header and vocabulary.quantities[header.column].kind]
    for above in range(top):
        if len(measured) > 1 and all(counts_as_number(sheet[i][above]) for i in measured):
            line = "Column" if on_its_side else "Row"
            raise Refusal(f"{line} {above + 1} of {table} holds values, but stands before the header.", VALUE)
    over = {i: sheet[i][top - 1] for i in measured if top and not is_blank(sheet[i][top - 1])}
    like_units = sum(_could_be_unit(cell, headers[i], vocabulary) for i, cell in over.items())
    has_units_above = 2 * like_units > len(over) and _adds_to_headers(
        sheet, top - 1, headers, measured, vocabulary
    )
    titles = list(range(top - has_units_above))
    first, last = top + 1, len(sheet[0])
    while first < last and _adds_to_headers(sheet, first, headers, measured, vocabulary):
        first += 1
    # Calc sheets put the unit after the value, and a remark after that.
    while on_its_side and first < last:
        if not _adds_to_headers(sheet, last - 1, headers, measured, vocabulary):
            if first + 1 == last or not _is_remark([sheet[i][last - 1] for i in measured]):
                break
            titles.append(last - 1)
        last -= 1
    columns = [
        Headed(number, column[top], header, column[first:last])
        for number, (column, header) in enumerate(zip(sheet, headers, strict=True), 1)
    ]
    aside = [(row + 1, cells) for row in titles if (cells := filled(row_of(sheet, row)))]
    words = ("column", "row") if on_its_side else ("row", "column")
    return Layout(_with_units_beside(columns, vocabulary), first + 1, words, aside)


def _with_units_beside(columns: list[Headed], vocabulary: Vocabulary) -> list[Headed]:
    """Some loggers and calc sheets follow a column of values with a column of their unit."""
    for index, (values, beside) in enumerate(pairwise(columns)):
        header = values.header
        if (
            header is None
            or beside.header
            or not (is_blank(beside.typed) or _UNITS.search(str(beside.typed)))
        ):
            continue
        texts = list(dict.fromkeys(cell for cell in beside.cells if type(cell) is str and not is_blank(cell)))
        must_be_units = not header.unit and re.fullmatch(r"(?i)\W*(units?|uom|einheit)\W*", str(beside.typed))
        for text in texts[:20]:
            if unit := vocabulary.unit(text, header.column):
                header = header.stating(unit, text)
            elif (
                must_be_units
                and header.column != NAME
                and not _NO_UNIT.fullmatch(text)
                and text != beside.typed
            ):
                header = header._replace(wrong_unit=text)
        columns[index] = values._replace(header=header)
    return columns


def _could_be_unit(cell: object, header: Header | None, vocabulary: Vocabulary) -> bool:
    if not (header and isinstance(cell, str)):
        return False
    return bool(_NO_UNIT.fullmatch(cell) or vocabulary.unit(cell, header.column))


def _is_remark(cells: list[Any]) -> bool:
    """Whether the cells hold only words, none of which could be a value or state a unit."""
    return bool(filled(cells)) and all(
        isinstance(cell, str) and _REMARK.match(cell) and not counts_as_number(cell) for cell in filled(cells)
    )


def _adds_to_headers(
    sheet: Sheet, row: int, headers: list[Header | None], measured: list[int], vocabulary: Vocabulary
) -> bool:
    """Whether the row is blank or holds units or symbols, which are then put into `headers`."""
    cells = {i: sheet[i][row] for i in measured if not is_blank(sheet[i][row])}
    if not cells:
        return all(is_blank(column[row]) for column in sheet)
    if not all(isinstance(cell, str) for cell in cells.values()):
        return False
    if all(_SAYS_NOTHING.fullmatch(cell.strip()) for cell in cells.values()):
        return True
    changed, understood = {}, False
    for i, cell in cells.items():
        header = headers[i]
        assert header
        unit, again = vocabulary.unit(cell, header.column), vocabulary.header(cell)
        if _NO_UNIT.fullmatch(cell) or (unit and counts_as_number(cell)):
            continue
        if counts_as_number(cell):
            return False
        if not unit and again and again.column == header.column and not again.wrong_unit:
            unit, understood = again.unit, True
        elif not unit:
            changed[i] = header._replace(wrong_unit=cell)
        if unit:
            understood = True
            changed[i] = header.stating(unit, cell)
    if understood:
        for i, header in changed.items():
            headers[i] = header
    return understood

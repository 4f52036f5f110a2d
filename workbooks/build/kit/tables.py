"""Tables, filled column by column from the left."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from . import style
from .formulas import longest_text
from .grid import Content, Grid, Ref
from .guards import Guards

HEADINGS = "‹headings›"  # in `Table.each` the column's own heading, in `Table.array` the row of them
_THIS_ROW, _ROW_ABOVE = "‹row›", "‹row above›"


@dataclass(frozen=True)
class Column(Ref):
    """The cells under a heading. `here` and `above` are for the formula of `Table.each`."""

    @property
    def heading(self) -> Ref:
        return Ref(self.sheet, self.row - 1, self.column)

    @property
    def here(self) -> str:
        return f"{xl_col_to_name(self.column)}{_THIS_ROW}"

    @property
    def above(self) -> str:
        return f"{xl_col_to_name(self.column)}{_ROW_ABOVE}"


class Table:
    def __init__(self, grid: Grid, guards: Guards, top: int, column: int, rows: int) -> None:
        self.grid, self.guards = grid, guards
        self.top, self.rows = top, rows
        self.first = self.next = column

    @property
    def whole(self) -> Ref:
        """The columns so far, with their headings."""
        return self.grid.ref(self.top, self.first, self.rows + 1, self.next - self.first)

    def values(
        self, heading: Content, values: Sequence[Content], *, number_format: str = "General", width: int = 1
    ) -> Column:
        """Fixed numbers or words. One that starts with `=` is a formula, and is not guarded."""
        words = width > 1 or all(isinstance(value, str) and value[:1] != "=" for value in values)
        look = style.WRAPPED | {"indent": int(self.next > 1)} if words else {}
        column = self._column(heading, width, look)
        for row, value in zip(range(column.row, column.row + self.rows), values, strict=True):
            cells = self.grid.ref(row, column.column, 1, width)
            self.grid.put(cells, value, style.VALUE | look | {"num_format": number_format})
            if words and isinstance(value, str):
                self._make_room(row, style.height_for(longest_text(value), width))
        return column

    def each(
        self,
        heading: Content,
        formula: str | Sequence[str],
        *,
        number_format: str | None = None,
        guarded: bool = True,
        width: int = 1,
    ) -> Column:
        """A formula in every row: the same one filled down, or a list with one for each."""
        column = self._column(heading, width)
        look = style.VALUE | self.grid.show_number(column, number_format)
        formulas = [formula] * self.rows if isinstance(formula, str) else formula
        own_heading = f"{xl_col_to_name(column.column)}${self.top + 1}"
        formulas = [text.replace(HEADINGS, own_heading) for text in formulas]
        for row, text in zip(range(column.row, column.row + self.rows), formulas, strict=True):
            own = at_row(text, row)
            self.grid.put(
                self.grid.ref(row, column.column, 1, width),
                "=" + (self.guards.guarded(own) if guarded else own),
                look,
            )
        return column

    def array(
        self,
        headings: Sequence[Content],
        formula: str,
        *,
        number_format: str | None = None,
        heading_format: str = "General",
        why: str | None = None,
    ) -> list[Column]:
        """One guarded formula for several whole columns. Prefer `each`, which users can read and copy.

        The array itself lies in the folded columns, and the table's cells copy it: LibreOffice drops
        the stored values of an array, so a reader without the extension would see only #NAME?.

        With `why` (a sentence, or the xlheat call to explain), a failure of its first cell is reported.
        """
        columns = [self._column(heading, look={"num_format": heading_format}) for heading in headings]
        block = columns[0].to(columns[-1])
        formula = formula.replace(HEADINGS, str(columns[0].heading.to(columns[-1].heading)))
        look = style.VALUE | self.grid.show_number(block, number_format)
        array = self.grid.ref(block.row, block.column + self.grid.columns + 3, block.rows, block.columns)
        self.grid.put(array, "=" + self.guards.guarded(formula), style.SMALL, "array")
        for place, source in zip(block.places(), array.places(), strict=True):
            self.grid.put(self.grid.ref(*place), "=" + self.grid.ref(*source).relative, look)
        if why:
            self.guards.watch(block, formula, why, array=True)
        return columns

    def next_column(self) -> Column:
        """For a formula that reads its own column's row above."""
        return Column(self.grid.name, self.top + 1, self.next, self.rows)

    def _column(self, heading: Content, width: int = 1, look: style.Style | None = None) -> Column:
        if self.next + width > self.grid.columns + 1:
            raise ValueError(
                f"{heading} lies beyond the page of {self.grid.name}: give the sheet more columns"
            )
        self.grid.put(self.grid.ref(self.top, self.next, 1, width), heading, style.HEADING | (look or {}))
        if isinstance(heading, str):
            live = 8 * "x" if heading.startswith("=") else ""
            self._make_room(self.top, style.height_for(longest_text(heading) + live, width, 9.5))
        self.next += width
        return Column(self.grid.name, self.top + 1, self.next - width, self.rows)

    def _make_room(self, row: int, height: int) -> None:
        self.grid.heights[row] = max(self.grid.heights[row], height)


def at_row(formula: str, row: int) -> str:
    return formula.replace(_THIS_ROW, str(row + 1)).replace(_ROW_ABOVE, str(row))

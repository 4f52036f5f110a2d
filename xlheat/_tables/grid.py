"""A table's own columns and its rows of values, with the text that stands around them."""

from copy import copy
from typing import Any

import numpy as np

from xlheat._catalog.cells import NA, VALUE, CellError
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._tables.cells import (
    BLANK,
    NUMBER,
    OTHER,
    POINT_EITHER_WAY,
    Cells,
    counts_as_number,
    is_blank,
    is_unknown,
    sort_cells,
    split_quantity,
)
from xlheat._tables.columns import NAME
from xlheat._tables.dates import Times
from xlheat._tables.faults import Faults, pass_on
from xlheat._tables.headers import Header, Vocabulary
from xlheat._tables.layout import Headed, Layout, find_layout
from xlheat._tables.rows import rows_of_values
from xlheat._tables.sheet import Sheet
from xlheat._tables.time_parts import with_time_gathered
from xlheat._tables.units import DIFFERENCE, FRACTION, PER_DEGREE, TEMPERATURE, TIME, Kind, Unit


class Grid:
    """One table. Its readers fill `values` and `times`, and note each fault in `faults` and go on."""

    def __init__(self, layout: Layout, table: str, vocabulary: Vocabulary, most_rows: float) -> None:
        if "time" in vocabulary.quantities:
            layout = layout._replace(columns=with_time_gathered(layout.columns))
        self.layout, self.table, self.vocabulary, self.faults = layout, table, vocabulary, Faults()
        self.subject = table  # what a message calls all its rows
        # Values are in SI, but temperatures are as typed. NaN is an unknown, a gap or a blank.
        self.values: dict[str, Floats] = {}
        self.times: Times | None = None
        self.unknowns: dict[str, dict[str, list[int]]] = {}  # the rows of each ?, by column and by text
        self.gaps: dict[str, Indices] = {}
        self.headers: dict[str, Header] = {}
        self.columns: dict[str, Headed] = {}
        self._cells: dict[str, Cells] = {}
        self.others = [column for column in layout.columns if not self._take(column)]
        self.rows = rows_of_values(layout, self._cells, table, self.faults)  # indices into the layout's cells
        self.ordinals = np.arange(1, len(self) + 1)  # A `part` keeps its rows' numbers in the whole table.
        self.refuse_over(most_rows)
        self.notes: list[str] = []
        self._keep_cells(self.rows)
        for column in self.others:
            with self.faults:
                self._pass_over(column)
        if not len(self):
            self.faults.add(f"{table} has a header row, but no row of values under it.")
            self.faults.refuse_if_any()
        for name in self._cells:
            self._take_unit_from_cells(name)
        self._refuse_points_among_commas()

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, column: object) -> bool:
        return column in self._cells

    @property
    def time_columns(self) -> list[str]:
        """A second column of time, such as the clock beside the date, goes by the name "time+"."""
        return [column for column in ("time", "time+") if column in self]

    def row(self, index: int) -> str:
        """Names a row for a message, as in "row 4 of layers"."""
        return f"{self.layout.words[0]} {self.rows[index] + self.layout.first} of {self.table}"

    def place(self, column: str, index: int) -> str:
        return f"{column.removesuffix('+')} in {self.row(index)}"

    def holds(self, column: str, index: int) -> str:
        """The start of a message about one cell."""
        return f"{self.place(column, index)} is {shown(self.cells(column).raw[index])}"

    def header_of(self, column: str) -> str:
        return f"the header {shown(self.columns[column].typed)} of {self.table}"

    def label(self, index: int) -> str:
        """Counts a row of `layers` among the others, as in "layer 2" or "block 2"."""
        return f"{'block' if 'width' in self.vocabulary.quantities else 'layer'} {self.ordinals[index]}"

    def name_of(self, index: int) -> str:
        """What the user calls a row, if anything."""
        named = [each.cells[self.rows[index]] for each in self.others if each.header][:1]
        cells = [*named, self.cells("material").raw[index]]
        return next((cell.strip()[:40] for cell in cells if isinstance(cell, str) and not is_blank(cell)), "")

    def unit(self, column: str) -> Unit:
        return (self.headers[column].unit if column in self else None) or Unit()

    def kind(self, column: str) -> Kind | None:
        return self.vocabulary.quantities[column.removesuffix("+")].kind

    @property
    def scales(self) -> list[tuple[str, str]]:
        """Each scale of temperature that is stated, and where."""
        stated = ((header.unit.scale, column) for column, header in self.headers.items() if header.unit)
        return [(letter, self.header_of(column)) for letter, column in stated if letter]

    @property
    def scale(self) -> str:
        """The first scale that a header states: "C", "K" or "F", or else nothing."""
        return next((letter for letter, _ in self.scales), "")

    def needs_a_unit(self, column: str) -> bool:
        """Whether the column is read as SI for lack of a unit, and another unit would change its values."""
        if self.headers[column].unit or self.kind(column) in (
            None,
            TEMPERATURE,
            DIFFERENCE,
            PER_DEGREE,
            FRACTION,
        ):
            return False
        if self.kind(column) is TIME:
            return bool(self.times and self.times.bare and self.times.seconds.any())
        values = self.values.get(column, np.zeros(0))
        return column in self.unknowns or bool((np.isfinite(values) & (values != 0)).any())

    def cells(self, column: str) -> Cells:
        count = len(self)
        return self._cells.get(column) or Cells([None] * count, np.full(count, BLANK), np.full(count, np.nan))

    def is_blank(self, column: str, index: int | slice = slice(None)) -> bool:
        """Whether one row of the column is blank, or by default all. A column that is left out is blank."""
        return column not in self or bool((self._cells[column].sorts[index] == BLANK).all())

    def is_unknown(self, column: str, index: int) -> bool:
        return any(index in rows for rows in self.unknowns.get(column, {}).values())

    def blank_out(self, column: str, rows: list[int]) -> None:
        self._cells[column].sorts[rows] = BLANK

    def drop(self, rows: Flags) -> None:
        kept = np.flatnonzero(~rows)
        self._keep_cells(kept)
        self.rows, self.ordinals = self.rows[kept], self.ordinals[kept]

    def _keep_cells(self, rows: Indices) -> None:
        """The text of the other rows joins the notes, which are checked for units."""
        self.notes += [cell for cells in self._cells.values() for cell in cells.texts_outside(rows)]
        self._cells = {column: cells.only(rows) for column, cells in self._cells.items()}

    def part(self, rows: list[int], keeps_blank_columns: bool = False) -> "Grid":
        """These rows as a table of their own, without their blank columns. It shares `faults`."""
        part = copy(self)
        part.values, part.unknowns, part.gaps, part.rows = {}, {}, {}, self.rows[rows]
        part.ordinals = self.ordinals[rows]
        cells = ((column, each.only(np.array(rows))) for column, each in self._cells.items())
        part._cells = {
            column: each for column, each in cells if keeps_blank_columns or (each.sorts != BLANK).any()
        }
        part.headers = {column: self.headers[column] for column in part._cells}
        part.columns = {column: self.columns[column] for column in part._cells}
        return part

    def fill_if_given_once(self, column: str) -> None:
        """If only one cell of the column isn't blank, it is copied to every row."""
        given = np.flatnonzero(self._cells[column].sorts != BLANK)
        if len(given) == 1:
            raw, sorts, values, text = self._cells[column]
            each = np.repeat(given, len(self))
            self._cells[column] = Cells([raw[given[0]]] * len(self), sorts[each], values[each], text)

    def refuse_over(self, most_rows: float) -> None:
        if len(self) > most_rows:
            raise Refusal(f"{self.table} has {len(self):,} rows of values, but the limit is {most_rows:,}.")

    def refuse_unknowns(self, why: str) -> None:
        """Refuses each column that has a ?, together with all the faults noted so far."""
        for column, texts in self.unknowns.items():
            self.faults.add(f"{self.place(column, next(iter(texts.values()))[0])} is a ?, {why}.")
        self.faults.refuse_if_any()

    def _take(self, column: Headed) -> bool:
        """Whether the column is one of the table's own, in which case it is kept under its name."""
        header, typed = column.header, shown(column.typed)
        if header is None or header.column == NAME:
            return False
        name = "time+" if header.column == "time" and "time" in self else header.column
        if name in self:
            first = shown(self.columns[name].typed)
            self.faults.add(
                f"{self.table} has two {header.column} columns, {first} and {typed}, but may have only one."
            )
            return True
        self.columns[name], self.headers[name], self._cells[name] = column, header, sort_cells(column.cells)
        if header.wrong_unit and (kind := self.kind(name)):
            self.faults.add(
                f"{self.table} has the header {typed}, but {shown(header.wrong_unit)} is no unit of"
                f" {'temperature' if kind is TEMPERATURE else header.column}, such as {kind.examples}."
            )
        if header.other_unit:
            unit = shown(header.other_unit)
            self.faults.add(f"{self.table} has the unit {unit} for the column {typed}, which states another.")
        return True

    def _pass_over(self, column: Headed) -> None:
        """A column that is none of the table's own must hold only words, unless it is headed as labels."""
        pass_on(column.typed, f"A header of {self.table}")
        cells = column.cells
        self.notes += dict.fromkeys(cell for cell in cells if type(cell) is str)
        if column.header and not column.header.wrong_unit:
            return
        kept = cells if len(self) == len(cells) else [cells[row] for row in self.rows.tolist()]
        texts = dict.fromkeys(cell for cell in kept if type(cell) is str and ":" not in cell)
        for cell in [*(cell for cell in kept if cell is not None and type(cell) is not str), *texts]:
            parts = split_quantity(cell) if isinstance(cell, str) else None
            measured = parts and self.vocabulary.is_unit(parts[1])
            if not (measured or counts_as_number(cell) or (isinstance(cell, CellError) and cell.code != NA)):
                continue
            if is_blank(column.typed):
                place = f"{self.layout.words[1].capitalize()} {column.number} of {self.table}"
                raise Refusal(f"{place} holds {shown(cell)}, but has no header.", VALUE)
            raise Refusal(
                f"{self.table} has numbers under the header {shown(column.typed)}, which names none of its"
                f" columns: {self.vocabulary.offer(column.typed, self)}.",
                VALUE,
            )

    def number_and_unit(self, cell: Any, column: str) -> tuple[str, Unit | None]:
        """The number and the unit of a cell such as "100 mm"."""
        parts = split_quantity(cell) if isinstance(cell, str) else None
        return (
            (parts[0], self.vocabulary.unit(parts[1], self.headers[column].column)) if parts else ("", None)
        )

    def _take_unit_from_cells(self, column: str) -> None:
        """Cells such as "100 mm" give their column its unit, if no header or bare number implies another."""
        cells, header = self._cells[column], self.headers[column]
        rows = cells.where(OTHER)
        first = next((cells.raw[row] for row in rows[:200] if not is_unknown(cells.raw[row])), None)
        unit = self.number_and_unit(first, column)[1]
        stated = header.unit if header.unit or not (cells.sorts == NUMBER).any() else Unit()
        if not unit or unit.dated or stated not in (None, unit):
            return
        raw = list(cells.raw)
        for row in rows:
            number, own = self.number_and_unit(raw[row], column)
            raw[row] = number if own == unit else raw[row]
        self._cells[column], self.headers[column] = sort_cells(raw), header._replace(unit=unit)

    def _refuse_points_among_commas(self) -> None:
        measured = {name: cells for name, cells in self._cells.items() if name != "material"}
        if not any(cells.has_decimal_commas for cells in measured.values()):
            return
        for column, cells in measured.items():
            if "." in cells.text and POINT_EITHER_WAY.search(cells.text):
                texts = (i for i, c in enumerate(cells.raw) if type(c) is str and POINT_EITHER_WAY.search(c))
                for index in list(texts)[:1]:
                    self.faults.add(
                        f"{self.holds(column, index)}, whose point could mark thousands, as the table has"
                        " decimal commas: enter it as a number."
                    )


def grid_of(sheet: Sheet, table: str, vocabulary: Vocabulary, most_rows: int, hint: str = "") -> Grid:
    """`hint` ends the reason if no header row is found."""
    return Grid(find_layout(sheet, vocabulary, table, hint), table, vocabulary, most_rows)

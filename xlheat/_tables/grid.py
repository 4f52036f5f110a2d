"""A table's columns as numbers in SI, with its unknowns and its gaps."""

import numpy as np
from numpy.typing import NDArray

from xlheat._catalog.arguments import LARGEST, Number
from xlheat._catalog.cells import NA, VALUE, CellError
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats, Indices
from xlheat._tables import units
from xlheat._tables.cells import (
    BLANK,
    MISSING,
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
from xlheat._tables.columns import NAME, STOPWATCH
from xlheat._tables.faults import Faults, pass_on
from xlheat._tables.headers import Header, Vocabulary
from xlheat._tables.layout import Headed, Layout
from xlheat._tables.rows import rows_of_values
from xlheat._tables.time_parts import with_time_gathered
from xlheat._tables.times import TimeColumn, added, past_midnight, read_times

_MOST_CELLS_TOLD = 3


class Grid:
    """Reading a column notes its faults and goes on, so that `faults` can tell them all."""

    def __init__(self, layout: Layout, table: str, vocabulary: Vocabulary, most_rows: int) -> None:
        self.table, self.vocabulary, self.faults = table, vocabulary, Faults()
        self.values: dict[str, Floats] = {}  # temperatures are as typed. NaN is an unknown, a gap or a blank
        self.unknowns: dict[str, dict[str, list[int]]] = {}  # column: text: rows
        self.gaps: dict[str, Indices] = {}
        self.headers: dict[str, Header] = {}
        self.columns: dict[str, Headed] = {}
        self._cells: dict[str, Cells] = {}
        self._line, self._across = layout.words
        if "time" in vocabulary.quantities:
            layout = layout._replace(columns=with_time_gathered(layout.columns))
        others = [column for column in layout.columns if not self._take(column)]

        rows = rows_of_values(layout, self._cells, table, self.faults)
        if len(rows) > most_rows:
            raise Refusal(f"{table} has {len(rows):,} rows of values, but the limit is {most_rows:,}.")
        self.row_numbers = rows + layout.first
        self._cells = {column: cells.only(rows) for column, cells in self._cells.items()}
        named = [column.cells for column in others if column.header]
        self.names = [named[0][row] for row in rows[:100].tolist()] if named else []
        for column in others:
            with self.faults:
                self._pass_over(column, rows)
        if not len(rows):
            self.faults.add(f"{table} has a header row, but no row of values under it.")
            self.faults.refuse_if_any()
        for name in self._cells:
            self._take_unit_from_cells(name)
        self._refuse_points_among_commas()

    def __len__(self) -> int:
        return len(self.row_numbers)

    def __contains__(self, column: object) -> bool:
        return column in self._cells

    def place(self, column: str, index: int) -> str:
        return f"{column.removesuffix('+')} in {self._line} {self.row_numbers[index]} of {self.table}"

    def header_of(self, column: str) -> str:
        return f"the header {shown(self.columns[column].typed)} of {self.table}"

    def unit(self, column: str) -> units.Unit:
        return (self.headers[column].unit if column in self else None) or units.Unit()

    def cells(self, column: str) -> Cells:
        return self._cells.get(column) or sort_cells([None] * len(self))

    def is_unused(self, column: str) -> bool:
        """It is left out, or blank all the way down."""
        return column not in self or bool((self._cells[column].sorts == BLANK).all())

    def blank_out(self, column: str, rows: list[int]) -> None:
        self._cells[column].sorts[rows] = BLANK

    def drop(self, rows: NDArray[np.bool_]) -> None:
        kept = np.flatnonzero(~rows)
        self._cells = {column: cells.only(kept) for column, cells in self._cells.items()}
        self.row_numbers = self.row_numbers[kept]
        self.names = [name for name, gone in zip(self.names, rows, strict=False) if not gone]

    def _take(self, column: Headed) -> bool:
        header = column.header
        if header is None or header.column == NAME:
            return False
        name = header.column
        if name in self and name == "time":
            name = "time+"  # dates in one column, and clock times in the other
        if name in self:
            self.faults.add(
                f"{self.table} has two {header.column} columns, {shown(self.columns[name].typed)} and"
                f" {shown(column.typed)}, but may have only one."
            )
            return True
        self.columns[name], self.headers[name], self._cells[name] = column, header, sort_cells(column.cells)
        kind = self.vocabulary.quantities[header.column].kind
        if header.wrong_unit and kind:
            self.faults.add(
                f"{self.table} has the header {shown(column.typed)}, but {shown(header.wrong_unit)} is no"
                f" unit of {header.column}, such as {kind.examples}."
            )
        if header.other_unit:
            self.faults.add(
                f"{self.table} has the unit {shown(header.other_unit)} for the column"
                f" {shown(column.typed)}, which states another."
            )
        return True

    def _pass_over(self, column: Headed, rows: Indices) -> None:
        """A column that is none of the table's own must hold only words."""
        pass_on(column.typed, f"A header of {self.table}")
        if column.header:
            return
        cells = column.cells
        kept = cells if len(rows) == len(cells) else [cells[row] for row in rows.tolist()]
        texts = dict.fromkeys(cell for cell in kept if type(cell) is str and ":" not in cell)
        for cell in [*(cell for cell in kept if cell is not None and type(cell) is not str), *texts]:
            parts = split_quantity(cell) if isinstance(cell, str) else None
            kinds = {quantity.kind for quantity in self.vocabulary.quantities.values()} if parts else ()
            measured = parts and any(kind and units.read_unit(parts[1], kind) for kind in kinds)
            if not (measured or counts_as_number(cell) or (isinstance(cell, CellError) and cell.code != NA)):
                continue
            if is_blank(column.typed):
                fault = (
                    f"{self._across.capitalize()} {column.number} of {self.table} holds {shown(cell)}, but"
                )
                raise Refusal(f"{fault} has no header.", VALUE)
            raise Refusal(
                f"{self.table} has numbers under the header {shown(column.typed)}, which names none of its"
                f" columns: {self.vocabulary.offer(column.typed, self)}.",
                VALUE,
            )

    def _take_unit_from_cells(self, column: str) -> None:
        """Cells such as "100 mm", where all agree with each other and with the header."""
        cells, header = self._cells[column], self.headers[column]
        rows = cells.where(OTHER)
        first = next((cells.raw[row] for row in rows[:200] if not is_unknown(cells.raw[row])), None)
        parts = split_quantity(first) if isinstance(first, str) else None
        unit = self.vocabulary.unit(parts[1], header.column) if parts else None
        stated = header.unit if header.unit or not (cells.sorts == NUMBER).any() else units.Unit()
        if not unit or unit.dated or stated not in (None, unit):
            return
        raw = list(cells.raw)
        for row in rows:
            parts = split_quantity(raw[row]) if isinstance(raw[row], str) else None
            if parts and self.vocabulary.unit(parts[1], header.column) == unit:
                raw[row] = parts[0]
        self._cells[column], self.headers[column] = sort_cells(raw), header._replace(unit=unit)

    def _refuse_points_among_commas(self) -> None:
        measured = {name: cells for name, cells in self._cells.items() if name != "material"}
        if not any(cells.has_decimal_commas for cells in measured.values()):
            return
        for column, cells in measured.items():
            if "." in cells.text and POINT_EITHER_WAY.search(cells.text):
                either = (
                    i for i, c in enumerate(cells.raw) if isinstance(c, str) and POINT_EITHER_WAY.search(c)
                )
                for index in list(either)[:1]:
                    self.faults.add(
                        f"{self.place(column, index)} is the text {shown(cells.raw[index])}, whose point"
                        " could mark thousands, as the table has decimal commas: enter it as a number."
                    )

    def read(self, column: str, blank: float | None = None, gaps: bool = False, hint: str = "") -> Floats:
        """`blank` is what a blank cell or a missing column stands for, if one is allowed.

        With `gaps`, a blank or #N/A between two values is left for `bridged`. `hint` ends a blank's reason.
        """
        if column not in self:
            if blank is None:
                self.faults.add(f"{self.table} needs a {column} column{hint}.")
            self.values[column] = np.full(len(self), np.nan if blank is None else blank)
            return self.values[column]
        cells, factor = self._cells[column], self.unit(column).factor
        number = self.vocabulary.quantities[self.headers[column].column].number
        if factor != 1:
            number = Number("", number.low / factor, number.high / factor, words=number.words)
        values = cells.values + 0.0
        left = ~((values >= number.low) & (values <= number.high))
        if blank is not None:
            left &= cells.sorts != BLANK
        if gaps:
            absent = np.isin(cells.sorts, (BLANK, MISSING))
            between = np.logical_or.accumulate(~absent) & np.logical_or.accumulate(~absent[::-1])[::-1]
            if (absent & between).any():
                self.gaps[column] = np.flatnonzero(absent & between)
                left &= ~(absent & between)
        self._read_the_rest(column, np.flatnonzero(left).tolist(), number, values, hint)
        values *= factor
        if blank is not None:
            values[cells.sorts == BLANK] = blank
        self.values[column] = values
        return values

    def _read_the_rest(self, column: str, rows: list[int], number: Number, values: Floats, hint: str) -> None:
        cells, bad = self.cells(column), list[int]()
        texts: dict[str, list[int]] = {}
        for row in rows:
            if isinstance(cells.raw[row], str) and cells.sorts[row] == OTHER:
                texts.setdefault(cells.raw[row], []).append(row)
            else:
                bad.append(row)
        for text, where in texts.items():
            if is_unknown(text):
                self.unknowns.setdefault(column, {}).setdefault(text.strip(), []).extend(where)
            elif text.lstrip()[:1].isalpha() or "∞" in text or "inf" in text.lower():
                try:
                    values[where] = number.read(text, column)
                except Refusal:
                    bad += where
            else:
                bad += where
        bad.sort(key=lambda row: (not isinstance(cells.raw[row], CellError), row))
        for row in bad[:_MOST_CELLS_TOLD]:
            with self.faults:
                self._refuse_cell(column, row, number, hint)
        if len(bad) > _MOST_CELLS_TOLD:
            self.faults.add(f"{len(bad) - _MOST_CELLS_TOLD:,} more cells of that column can't be used.")

    def _refuse_cell(self, column: str, row: int, number: Number, hint: str) -> None:
        cells, place = self.cells(column), self.place(column, row)
        cell, sort = cells.raw[row], cells.sorts[row]
        if sort == BLANK or (sort == MISSING and (hint or isinstance(cell, str))):
            raise Refusal(
                f"{place} is {'blank' if sort == BLANK else shown(cell)}, but needs a value{hint}.", NA
            )
        pass_on(cell, place)
        parts = split_quantity(cell) if isinstance(cell, str) else None
        if parts and self.vocabulary.unit(parts[1], self.headers[column].column):
            raise Refusal(
                f"{place} is {shown(cell)}, but a column has one unit: put it in the header.", VALUE
            )
        number.read(cell, place)
        raise number.refusal(cell, place)

    def read_time(self) -> TimeColumn | None:
        """None if it has a fault."""
        with self.faults:
            parts = [self._time_in(column) for column in ("time", "time+") if not self.is_unused(column)]
            times = added(*parts) if len(parts) > 1 else parts[0] if parts else self._time_in("time")
            return past_midnight(times, lambda index: self.place("time", index))
        return None

    def _time_in(self, column: str) -> TimeColumn:
        cells, header = self._cells[column], self.headers[column]
        number = Number("", -LARGEST / units.DAY / 1e3, LARGEST / units.DAY / 1e3)
        odd = (cells.sorts != OTHER) & ~(np.abs(cells.values) <= number.high)
        others = cells.where(OTHER)
        if not {type(cells.raw[row]) for row in others}.isdisjoint((CellError, bool)):
            odd[[row for row in others if isinstance(cells.raw[row], CellError | bool)]] = True
        if odd.any():
            first = min(
                np.flatnonzero(odd).tolist(), key=lambda row: not isinstance(cells.raw[row], CellError)
            )
            self._refuse_cell(column, first, number, "")
        times = read_times(
            cells, header.unit, self.table, lambda index: self.place(column, index), header.word in STOPWATCH
        )
        for row in np.flatnonzero(np.isnan(times.seconds)).tolist():
            self.unknowns.setdefault("time", {}).setdefault(cells.raw[row].strip(), []).append(row)
        if np.isnan(times.seconds).all():
            raise Refusal(f"{self.table} has only ? for its times, but needs one that is known.", VALUE)
        return times

"""Making a frozen copy say so when a cell is changed from which its frozen results were calculated.

A hidden sheet keeps those cells' values and compares them, in plain formulas that any program has.
"""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import count, groupby

from xlheat._engine.addresses import LAST_COLUMN, LAST_ROW, Area, cell_address, one_cell
from xlheat._engine.arrays import Array
from xlheat._engine.book.additions import add_alarm_style, add_first_rule, add_hidden_sheet
from xlheat._engine.book.package import Package
from xlheat._engine.book.writing import new_cell
from xlheat._engine.formulas.evaluation import result_of, scope_of
from xlheat._engine.formulas.grid import Grid, NoValue
from xlheat._engine.formulas.references import parts_of
from xlheat._engine.formulas.scope import Run
from xlheat._engine.model import Changes, DefinedName, Formula, NewName, Sheet
from xlheat._engine.results import name_outcome, rows_of
from xlheat._engine.settings import is_constant, literal
from xlheat._engine.values import CannotEvaluate, ErrorValue, Value

OUT_OF_DATE = "An input has been changed in this frozen copy, so its results are out of date."
NOTICE = f"{OUT_OF_DATE} Undo the change."
_IN_PLACE_OF_A_RESULT = ";".join(['"out of date"'] * 4)
_FLAG = "frozen_input_changed"
STATUS = "status"  # the defined name of a cell that tells the reader whether all is well
_TOLERANCE = "1E-11"  # programs differ in the last digits of what they calculate and save


def is_out_of_date(run: Run) -> bool:
    """Whether this is a frozen copy in which an input has been changed."""
    flags = (name for name in run.book.names.values() if name.hidden and name.name.startswith(_FLAG))
    return any(rows_of(run, name_outcome(run, flag)[0])[0][0] is True for flag in flags)


class _Reads(Grid):
    """A calculated grid that notes which cells some formulas and names read."""

    def __init__(self, run: Run) -> None:
        vars(self).update(vars(run.grid))
        self.areas: dict[Area, None] = {}  # in order, so that a copy has the same bytes each time
        self.run = replace(run, grid=self, remembered={}, askers={})

    def value(self, sheet: str, row: int, column: int) -> Value:
        self.areas[one_cell(sheet, row, column)] = None
        return super().value(sheet, row, column)

    def rows(self, area: Area) -> Array:
        self.areas[area] = None
        return super().rows(area)

    def of(self, formulas: Iterable[Formula], names: Iterable[DefinedName] = ()) -> list[Area]:
        """Those that weren't read before."""
        known = len(self.areas)
        for formula in formulas:
            with suppress(CannotEvaluate):
                result_of(formula.tree, scope_of(self.run, formula))
        for name in names:
            self.areas.update(dict.fromkeys(parts_of(name_outcome(self.run, name)[0])))
        return list(self.areas)[known:]


class Watch:
    """Made before the package is saved, since it adds to the changes; `add_to` finishes it afterwards."""

    def __init__(self, run: Run, changes: Changes, frozen_names: Collection[DefinedName]) -> None:
        self._run, self._changes, book = run, changes, run.book
        self._sheet = unused("Frozen inputs", " ", book.sheets)
        self._flag = unused(_FLAG, "_", {name for _, name in book.names} | set(book.tables))
        self._frozen = [f for sheet in book.sheets.values() for f in sheet.formulas if f in changes.frozen]
        self._reads = _Reads(run)
        self._stale: dict[str, dict[int, set[int]]] = {}  # rows, by sheet and column
        self._checks = list(self._comparisons([name for name in book.names.values() if name in frozen_names]))
        if not any(sheet.part for sheet in book.sheets.values()):
            self._checks = []
        if self._checks:
            changes.new_names.append(NewName(self._flag, f"'{self._sheet}'!$A$1", "", True))
            self._place_notices()

    def _comparisons(self, frozen_names: list[DefinedName]) -> Iterator[tuple[str, Value]]:
        """Each expression to watch, and its value now."""
        run, seen = self._run, set[Area]()
        fillers = {
            one_cell(extent.sheet, *at): formula
            for formula, extent in run.grid.extents.items()
            for at in extent.positions()
        }
        areas, traced, is_direct = self._reads.of(self._frozen, frozen_names), set(self._frozen), True
        while areas:
            live = []
            for area in areas:
                cells = list(_cells_of(run, area))
                if not area.is_cell:  # it shows what is typed into a blank, or into an inserted row
                    whole = area.fixed
                    yield f"ROWS({whole})*COLUMNS({whole})-COUNTBLANK({whole})", float(len(cells))
                for cell, value in cells:
                    if cell in seen:
                        continue
                    seen.add(cell)
                    source = fillers.get(cell) or run.book.sheet(cell.sheet).at(cell.top, cell.left)
                    is_live = type(source) is Formula and source not in self._changes.frozen
                    if is_live and source not in traced:
                        traced.add(source)
                        live.append(source)
                    if is_direct or not is_live:  # a far formula matters only through a near one
                        yield _by_place(cell, area), value
            areas, is_direct = self._reads.of(live), False
        for name in dict.fromkeys(name for name, _ in self._reads.run.remembered):
            value = name_outcome(run, name)[0]
            if is_constant(name.tree) and not (name.is_stand_in or isinstance(value, list)):
                yield name.label, value

    def _place_notices(self) -> None:
        book, changes = self._run.book, self._changes
        statuses = set()
        for name in book.names.values():
            area = name_outcome(self._run, name)[0] if name.name.lower() == STATUS else None
            if type(area) is Area and not any(
                map(area.overlap, self._reads.areas)
            ):  # or it would watch itself
                formula = book.sheet(area.sheet).at(area.top, area.left)
                if type(formula) is Formula and self._tell_in(formula):
                    statuses.add(formula.cell)
        told = self._find_stale(statuses)
        self._reads.of((), [name for name in book.names.values() if not name.hidden])
        for sheet in book.sheets.values():
            if sheet.name in self._stale and sheet.name not in told and (cell := self._free_cell(sheet)):
                changes.new_formulas[cell] = self._notice_or('""'), ""

    def _find_stale(self, statuses: set[Area]) -> set[str]:
        """List the frozen cells and all that follow from them, and give the sheets that show a status."""
        grid, told = self._run.grid, {cell.sheet for cell in statuses}

        @cache  # the cells that a formula reads were all listed before it
        def is_stale(area: Area) -> bool:
            columns = self._stale.get(area.sheet, {})
            rows = range(area.top, area.bottom + 1)
            return any(
                not stale.isdisjoint(rows) if len(rows) < len(stale) else any(row in rows for row in stale)
                for column, stale in columns.items()
                if area.left <= column <= area.right
            )

        for formula in self._run.order:
            if formula.cell in statuses:
                continue
            if formula not in self._changes.frozen:
                own = _Reads(self._run)
                areas = own.of([formula])
                self._reads.areas |= own.areas
                if not statuses.isdisjoint(areas):
                    told.add(formula.cell.sheet)
                    continue
                if not any(map(is_stale, areas)):
                    continue
            for row, column in grid.extents.get(formula, formula.cell).positions():
                self._stale.setdefault(formula.cell.sheet, {}).setdefault(column, set()).add(row)
        return told

    def _notice_or(self, formula: str) -> str:
        return f"IF({self._flag},{literal(NOTICE)},{formula})"

    def _tell_in(self, status: Formula) -> bool:
        changes, value = self._changes, self._run.grid.peek(*status.cell[:3])
        if type(value) is not str or status.extent.size > 1:
            return False
        if status in changes.frozen:
            pieces = (literal(value[at : at + 200]) for at in range(0, len(value) or 1, 200))  # Excel's limit
            changes.new_formulas[status.cell] = self._notice_or("&".join(pieces)), value
        elif self._flag not in (text := changes.texts.get(status, status.own_text)):
            changes.texts[status] = self._notice_or(text)
        return True

    def _free_cell(self, sheet: Sheet) -> Area | None:
        """Beside or below all that the sheet holds, where no formula reads it."""
        columns = self._run.grid.sheets[sheet.name]
        right = max([*columns, *(area.right for area in sheet.merged)])
        bottom = max(
            [*(max(rows, default=0) for rows in columns.values()), *(a.bottom for a in sheet.merged)]
        )
        for row, column in ((1, right + 2), (2, right + 2), (bottom + 2, 1), (bottom + 2, right + 2)):
            cell = one_cell(sheet.name, row, column)
            if row <= LAST_ROW and column <= LAST_COLUMN and not any(map(cell.overlap, self._reads.areas)):
                return cell
        return None

    def _results_on(self, sheet: Sheet) -> list[Area]:
        """The stale cells that show something, in runs down each column."""
        places = sorted(
            (column, row)
            for column, rows in self._stale.get(sheet.name, {}).items()
            for row in rows
            if self._run.grid.peek(sheet.name, row, column) != ""
        )
        runs = groupby(enumerate(places), lambda each: (each[1][0], each[1][1] - each[0]))
        rows = ((column, [row for _, (_, row) in run]) for (column, _), run in runs)
        return [Area(sheet.name, down[0], column, down[-1], column) for column, down in rows]

    def add_to(self, package: Package) -> None:
        if not self._checks:
            return
        add_hidden_sheet(package, self._sheet, "".join(self._rows()))
        if (style := add_alarm_style(package, _IN_PLACE_OF_A_RESULT)) is not None:
            for sheet in self._run.book.sheets.values():
                if areas := self._results_on(sheet):
                    add_first_rule(package, sheet.part, areas, self._flag, style)

    def _rows(self) -> Iterator[str]:
        """Pairs of columns: 1 if a value has changed, and what it was."""
        checks, height = self._checks, min(len(self._checks), LAST_ROW - 1)
        columns = range(1, 2 * -(-len(checks) // height), 2)
        ranges = ",".join(Area("", 2, column, height + 1, column).address for column in columns)
        heading = new_cell("B1", "The values from which the frozen results were calculated")
        yield f'<row r="1">{new_cell("A1", False, f"SUM({ranges})>0")}{heading}</row>'
        for row in range(2, height + 2):
            cells = ""
            for column, (now, value) in zip(columns, checks[row - 2 :: height], strict=False):
                old = cell_address(row, column + 1)
                cells += new_cell(cell_address(row, column), 0.0, _differs(now, old, value))
                cells += "" if isinstance(value, ErrorValue) else new_cell(old, value)
            yield f'<row r="{row}">{cells}</row>'


def unused(name: str, joint: str, taken: Collection[str]) -> str:
    names = (f"{name}{joint}{number}" if number > 1 else name for number in count(1))
    return next(name for name in names if name.lower() not in taken)


def _cells_of(run: Run, area: Area) -> Iterator[tuple[Area, Value]]:
    """Of a range, those that show something: not every program keeps empty text."""
    for row, values in enumerate(rows_of(run, area), area.top):
        for column, value in enumerate(values, area.left):
            if (value not in (None, "") or area.is_cell) and type(value) is not NoValue:
                yield one_cell(area.sheet, row, column), value


def _by_place(cell: Area, area: Area) -> str:
    """A reference to the cell itself would follow it when it is moved within the range."""
    if area.is_cell:
        return cell.fixed
    return f"INDEX({area.fixed},{cell.top - area.top + 1},{cell.left - area.left + 1})"


def _differs(now: str, old: str, value: Value) -> str:
    if isinstance(value, ErrorValue):
        return f"IF(ISERROR({now}),0,1)"
    if type(value) is float:
        same = f"AND(ISNUMBER({now}),ABS({now}-{old})<={_TOLERANCE}*ABS({old}))"
    elif type(value) is bool:  # to LibreOffice it is a number, whose text depends on the cell's format
        same = f"AND({now}={old},NOT(ISBLANK({now})))"
    else:
        same = f"EXACT({now},{old})"
    return f"IFERROR(IF({same},0,1),1)"

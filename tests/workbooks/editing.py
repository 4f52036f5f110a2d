"""A template in LibreOffice under a user's hands, and the fresh copy that it must agree with.

Inputs and tables are found from the file's validations, so a new template needs no word here. The fresh
copy is the file itself with the same inputs written into it, calculated by the built-in engine.
"""

import shutil
from dataclasses import dataclass
from functools import lru_cache
from itertools import count, groupby

import pytest
from openpyxl.utils import get_column_letter

from tests.workbooks.reading import defined_names, inputs_of, is_number, read
from xlheat._catalog.cells import CellError
from xlheat._hosts.calc import recalculate

GREEN = "All inputs are valid"
_SPARE_ROWS = 12  # of a long table, so many below its values are looked at
_copies = count()


@dataclass(frozen=True)
class Table:
    """Rows and columns count from 1."""

    sheet: str
    top: int
    rows: int
    columns: tuple[int, ...]
    right: int  # with the width of a merged last column


def template(path):
    return read(path, False)


def tables_of(path):
    found = []
    for sheet in template(path):
        areas = [area for rule in sheet.data_validations.dataValidation for area in rule.sqref.ranges]
        tall = sorted((a.min_row, a.max_row, a.min_col, a.max_col) for a in areas if a.max_row > a.min_row)
        for (top, bottom), group in groupby(tall, lambda area: area[:2]):
            columns = [column for *_, left, right in group for column in range(left, right + 1)]
            rows = range(top, min(bottom, sheet.max_row) + 1)
            filled = [r for r in rows if any(is_number(sheet.cell(r, c).value) for c in columns)]
            merged = [
                m.max_col for m in sheet.merged_cells.ranges if (m.min_row, m.min_col) == (top, columns[-1])
            ]
            height = min(bottom, filled[-1] + _SPARE_ROWS) - filled[0] + 1
            found.append(Table(sheet.title, filled[0], height, tuple(columns), max([columns[-1], *merged])))
    return found


def numbers_typed_in(path):
    """For each sheet that has any, its single inputs that hold a number other than 0."""
    found = {
        sheet.title: [
            each for each in inputs_of(sheet) if each.is_single and is_number(each.value) and each.value
        ]
        for sheet in template(path)
    }
    return {title: inputs for title, inputs in found.items() if inputs}


def agree(calc, engine):
    if isinstance(engine, CellError):
        return isinstance(calc, CellError) and calc.code == engine.code
    if isinstance(engine, bool | int | float):
        return is_number(calc) and calc == pytest.approx(float(engine), rel=1e-6, abs=1e-7)
    return (calc or "") == (engine or "")


@lru_cache(4)  # an edit often leaves the inputs as an earlier one did
def _fresh_copy(path, settings):
    return recalculate(path.read_bytes(), settings)


class Edited:
    """An open copy of a template. `settings` are what a fresh copy needs to have the same inputs."""

    def __init__(self, office, path, folder):
        self.office, self.path, self.folder, self.settings = office, path, folder, {}
        office.set_option("Office.Calc/Input", "ReplaceCellsWarning", False)
        office.set_option("Office.Common/Save/Document", "GenerateThumbnail", False)  # half of saving an .ods
        self.book = office.open(shutil.copy(path, self._new_file(".xlsx")))  # LibreOffice locks what it opens
        self.names = [each for each in defined_names(template(path)) if ":" not in each[2]]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.book.close()

    def _new_file(self, suffix):
        return self.folder / f"copy{next(_copies)}{suffix}"

    def save_and_reopen(self, suffix):
        self.book.save(saved := self._new_file(suffix))
        self.book.close()
        self.book = self.office.open(saved)

    def set(self, where, value):
        self.book.set(where, value)
        self.settings[where] = value

    def type_formula(self, where, value):
        self.book.enter(where, f"=2*{value / 2!r}")
        self.settings[where] = value

    def insert_row(self, sheet, row):
        self.book.run(f"book.Sheets[{sheet!r}].Rows.insertByIndex({row - 1}, 1)")

    def delete_rows(self, sheet, row, rows=1):
        self.book.run(f"book.Sheets[{sheet!r}].Rows.removeByIndex({row - 1}, {rows})")

    def cut_and_paste(self, sheet, source, target):
        """By the menu's own commands: UNO's moveRange does nothing, silently, where cells are merged."""
        done = self.book.run(
            f"sheet, view = book.Sheets[{sheet!r}], book.CurrentController\n"
            "menu = context.ServiceManager.createInstance('com.sun.star.frame.DispatchHelper')\n"
            f"for cells, command in ((sheet[{source!r}], '.uno:Cut'), (sheet[{target!r}], '.uno:Paste')):\n"
            "    view.select(cells)\n"
            "    menu.executeDispatch(view.Frame, command, '', 0, ())\n"
            "result = book.UndoManager.getAllUndoActionTitles()[:2]"
        )
        assert done == ["Move", "Cut"], done

    def fresh_copy(self):
        return _fresh_copy(self.path, tuple(self.settings.items()))

    def is_green(self):
        """On every sheet that has a status."""
        statuses = self.book.values(f"{sheet}!status" for name, sheet, _ in self.names if name == "status")
        return all(str(status).startswith(GREEN) for status in statuses)

    def wrong_names(self, fresh):
        """Those whose value isn't the fresh copy's. The words of a red status may name other rows."""
        shown = self.book.values(f"{sheet}!{name}" for name, sheet, _ in self.names)
        pairs = {
            (sheet, name): (value, fresh.cell(sheet, at))
            for (name, sheet, at), value in zip(self.names, shown, strict=True)
        }
        return {
            key: pair
            for key, pair in pairs.items()
            if not agree(*pair) and (key[1] != "status" or any(str(each).startswith(GREEN) for each in pair))
        }

    def wrong_cells(self, fresh):
        """As `wrong_names`, but every cell, the charts' data too. No row may have moved."""
        wrong = self.wrong_names(fresh)  # first, as reading an array is what brings its dependents up to date
        for title in self.book.sheet_names():
            rows = self.book.sheet(title)
            expected = fresh.cells(title, f"A1:{get_column_letter(len(rows[0]))}{len(rows)}")
            for row, (got, wanted) in enumerate(zip(rows, expected, strict=True), 1):
                for column, pair in enumerate(zip(got, wanted, strict=True), 1):
                    if not agree(*pair):
                        wrong[title, f"{get_column_letter(column)}{row}"] = pair
        return dict(list(wrong.items())[:10])


class EditedTable:
    """Does things to a table's rows, and keeps the fresh copy's settings to what the table then shows."""

    def __init__(self, edited, table):
        self.edited, self.table = edited, table
        self.bottom = table.top + table.rows - 1

    def shown(self):
        """The rows that hold a number, by their place. A row or two beyond each end counts too."""
        table, first = self.table, max(1, self.table.top - 1)
        rows = self.edited.book.rows(
            f"{table.sheet}!A{first}:{get_column_letter(table.right)}{self.bottom + 2}"
        )
        rows = {place: [row[column - 1] for column in table.columns] for place, row in enumerate(rows, first)}
        return {place: row for place, row in rows.items() if any(map(is_number, row))}

    def fresh_copy(self):
        table, rows = self.table, list(self.shown().values())
        assert len(rows) <= table.rows
        rows += [[None] * len(table.columns)] * (table.rows - len(rows))
        for place, row in enumerate(rows, table.top):
            for column, value in zip(table.columns, row, strict=True):
                self.edited.settings[self._cell(place, column)] = value
        return self.edited.fresh_copy()

    def _cell(self, row, column):
        return f"'{self.table.sheet}'!{get_column_letter(column)}{row}"

    def type_in(self, row, values):
        """Each number as a formula."""
        first, last = self.table.columns[0], self.table.columns[-1]
        typed = dict(zip(self.table.columns, values, strict=True))
        cells = [typed.get(column) for column in range(first, last + 1)]
        formulas = tuple(f"={cell!r}+0" if is_number(cell) else cell or "" for cell in cells)
        where = f"{self._cell(row, first)}:{get_column_letter(last)}{row}"
        self.edited.book.run(f"cells({where!r}).FormulaArray = ({formulas!r},)")

    def insert(self, row):
        self.edited.insert_row(self.table.sheet, row)
        self.bottom += 1

    def delete(self, row, rows=1):
        self.edited.delete_rows(self.table.sheet, row, rows)
        self.bottom -= rows

    def move(self, first, last, to, whole_rows=False):
        left, right = get_column_letter(self.table.columns[0]), get_column_letter(self.table.right)
        left, right = ("A", "XFD") if whole_rows else (left, right)
        self.edited.cut_and_paste(self.table.sheet, f"{left}{first}:{right}{last}", f"{left}{to}")

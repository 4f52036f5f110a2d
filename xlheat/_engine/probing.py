"""Making a status line say so in a program that can't calculate the stand-ins.

LibreOffice drops the stored results of their calls, and keeps the stored status. On opening it calculates
only conditional formats, and those can't call a stand-in. So one watches a call on a hidden sheet.
"""

from typing import NamedTuple

from xlheat._engine.addresses import Area
from xlheat._engine.book.additions import add_alarm_style, add_first_rule, add_hidden_sheet
from xlheat._engine.book.package import Package
from xlheat._engine.book.writing import new_cell
from xlheat._engine.formulas.scope import Run
from xlheat._engine.model import Book, NewName
from xlheat._engine.results import name_outcome
from xlheat._engine.watching import STATUS, unused

_NAME = "portable_probe"


def needs_probe(book: Book) -> bool:
    names = {name.name.lower() for name in book.names.values()}
    return STATUS in names and _NAME not in names


class Probe(NamedTuple):
    call: str  # it can't fail where stand-ins work
    result: str
    words: str  # for the status, where it does

    def name_in(self, book: Book) -> NewName:
        return NewName(_NAME, f"'{_sheet_in(book)}'!$A$1", "", True)

    def add_to(self, package: Package, run: Run) -> None:
        cell = new_cell("A1", self.result, self.call)
        add_hidden_sheet(package, _sheet_in(run.book), f'<row r="1">{cell}</row>')
        if (style := add_alarm_style(package, f';;;"{self.words}"')) is None:
            return
        areas = (
            name_outcome(run, name)[0] for name in run.book.names.values() if name.name.lower() == STATUS
        )
        values = [run.grid.peek(*area[:3]) for area in areas if type(area) is Area]
        texts = [value for value in values if value and type(value) is str]
        for sheet in run.book.sheets.values():  # another sheet may repeat the status
            if cells := [f.cell for f in sheet.formulas if run.grid.peek(*f.cell[:3]) in texts]:
                add_first_rule(package, sheet.part, cells, f"ISERROR({_NAME})", style)


def _sheet_in(book: Book) -> str:
    return unused("Portable edition", " ", book.sheets)

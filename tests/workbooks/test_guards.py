"""Every template has the guards that test_editing.py and test_bad_inputs.py put to work in a few."""

import re

import pytest
from openpyxl.worksheet.cell_range import CellRange

from tests.workbooks.editing import tables_of
from tests.workbooks.reading import (
    CALCULATING,
    calc_sheets,
    cells_of,
    complaint_on,
    inputs_by_calc_sheet,
    is_result,
    loaded,
    path_of,
)

pytestmark = pytest.mark.parametrize("name", CALCULATING)


def formula_of(cell):
    return getattr(cell.value, "text", cell.value)


def complaints_heeded_by(sheet):
    """(sheet, row, column) of each cell that turns this sheet's inputs_ok FALSE when it has words."""
    inputs_ok, first = complaint_on(sheet, 1), complaint_on(sheet, 2)
    assert inputs_ok.value.replace("$", "") == f'={first.coordinate}=""'
    spans = re.findall(r"COUNTA\((?:'([^']+)'!)?([^)]+)\)", formula_of(first))
    assert all(f'{cells}<>""' in formula_of(first) or ":" not in cells for _, cells in spans)
    return {(title or sheet.title, *place) for title, cells in spans for place in CellRange(cells).cells}


def test_each_single_input_has_a_complaint_that_is_heeded_and_knows_its_place(name):
    book = loaded(name)
    for title, inputs in inputs_by_calc_sheet(name).items():
        heeded = complaints_heeded_by(book[title])
        for each in (each for each in inputs if each.is_single):
            complaint = complaint_on(book[each.sheet], book[each.sheet][each.address].row)
            assert (each.sheet, complaint.row, complaint.column) in heeded, each.where
            assert re.search(r"ROW\([^)]+\)=ROW\(\).*has been moved or pasted over", complaint.value)


def test_each_result_waits_for_good_inputs(name):
    for title in calc_sheets(name):
        results = [cell for cell in cells_of(loaded(name)[title]) if is_result(cell)]
        assert results, title
        assert [cell.coordinate for cell in results if not cell.value.startswith("=IF(inputs_ok,")] == []


def test_each_table_guards_its_frame(name):
    """The cooling curve's area to paste into has no frame, and is damaged for real."""
    heeded = set().union(*(complaints_heeded_by(loaded(name)[title]) for title in calc_sheets(name)))
    guarded = [
        (sheet.title, cell.row)
        for sheet in loaded(name)
        for cell in cells_of(sheet)
        if re.search("its heading or its last line has been changed.*below its last line", str(cell.value))
        and (sheet.title, cell.row, cell.column) in heeded
    ]
    tables = [table for table in tables_of(path_of(name)) if table.sheet != "Readings"]
    assert guarded == [(table.sheet, table.top - 1) for table in tables]

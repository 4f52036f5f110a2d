"""Each portable template in two engines that are not ours, against the add-in's edition in ours."""

import io
import math
import re

import openpyxl
import pytest
from xlsxwriter.utility import xl_cell_to_rowcol

from tests.portable.engines import ENGINES, POISON, Formulon, IronCalc, edited, poisoned
from tests.workbooks.reading import calc_sheets, calculated, cells_of, inputs_of, is_number, loaded, path_of
from xlheat._catalog.cells import CellError
from xlheat._hosts.calc import recalculate
from xlheat._hosts.portable import portable_functions

GREEN = "All inputs are valid"
# Edits by name, made one after another once every number has been changed. The last of each is a bad one.
EDITS = {
    "steel-plate": [{"h": "inf"}, {"T_target": 371.5, "h": 9000}, {"k": -1}],
    "calc-sheet": [
        {"body": "wall", "target_at": "mean", "material": "copper"},
        {"body": "one-sided wall", "target_at": "surface", "time_unit": "s"},
        {"body": "long cylinder", "target_at": "point", "h": "inf", "elapsed": 0.05},
        {"body": "sphere", "units": "English", "material": "concrete", "time_unit": "h"},
        {"body": "box", "target_at": "corner", "h": 3},
        {"material": "no such thing"},
    ],
    "worked-examples": [{"'Example 2'!h": "much"}],
    "subjects": [{"Fin!k": 0}],
    "charts": [{"Wall!Bi": "inf", "Cylinder!Fo": 0.002, "Sphere!Bi": 0.001}, {"Wall!Fo": -1}],
}


# formulon takes long to load each call, and these fill hundreds down for their charts.
LARGE = ["worked-examples", "subjects", "charts"]


def portable_file(name):
    return path_of(f"portable/{name}").read_bytes()


def every_number_changed(name):
    """By sheet and address. A count goes down by one."""
    inputs = [each for sheet in loaded(name) for each in inputs_of(sheet) if is_number(each.value)]
    return {
        (each.sheet, each.address): each.value - 1 if each.kind == "whole" else round(0.93 * each.value, 12)
        for each in inputs
    }


def place_of(book, name):
    sheet, _, bare = name.rpartition("!")
    ((title, address),) = (book[sheet.strip("'")] if sheet else book).defined_names[bare].destinations
    return title, address.replace("$", "")


def agree(got, expected):
    if is_number(got) and is_number(expected):
        return math.isclose(got, expected, rel_tol=1e-7, abs_tol=1e-10)
    if isinstance(got, CellError) and isinstance(expected, CellError):
        return got.code == expected.code
    return got == expected or (got in (None, "") and expected in (None, ""))


def differences(other, ours, book):
    """Over every cell that holds a formula in `book`, and the rest of each array."""
    found = []
    for index, sheet in enumerate(book):
        rows = ours.cells(sheet.title, f"A1:{sheet.dimensions.split(':')[-1]}")
        for cell in cells_of(sheet):
            if cell.value is not None and cell.data_type in "fn":
                got = other.value(index, cell.row - 1, cell.column - 1)
                if not agree(got, expected := rows[cell.row - 1][cell.column - 1]):
                    found.append((sheet.title, cell.coordinate, got, expected))
    return found


def enter(other, book, changes):
    for (sheet, address), value in changes.items():
        other.set(book.sheetnames.index(sheet), *xl_cell_to_rowcol(address), value)
    other.calculate()


def as_settings(changes):
    return {f"'{sheet}'!{address}": value for (sheet, address), value in changes.items()}


@pytest.mark.parametrize("name", EDITS)
def test_with_changed_inputs_both_editions_agree(name):
    book, changes = loaded(name), every_number_changed(name)
    others = [engine(poisoned(portable_file(name))) for engine in ([IronCalc] if name in LARGE else ENGINES)]
    for edit in [{}, *EDITS[name]]:
        changes |= {place_of(book, label): value for label, value in edit.items()}
        ours = calculated(name, as_settings(changes))
        statuses = [ours.cell(sheet, address) for sheet, address in calc_sheets(name).items()]
        is_valid = all(status.startswith((GREEN, "A check is not met")) for status in statuses)
        assert is_valid == (edit is not EDITS[name][-1]), statuses
        for other in others:
            enter(other, book, changes)
            assert differences(other, ours, book) == [], (type(other).__name__, edit)


def with_each_call_once(data):
    """A call that differs from an earlier one of its sheet only in its addresses keeps just its value."""
    calls = re.compile(rf"<f\b[^>]*>([^<]*\b(?:{'|'.join(portable_functions())})\([^<]*)</f>")

    def thinned(_, xml):
        firsts = {}

        def first_only(call):
            form = re.sub(r"\$?\b[A-Z]{1,2}\$?\d+\b", "", call[1])
            # With good inputs no reason is asked for.
            return call[0] if firsts.setdefault(form, call) is call and "XLHEAT_WHY" not in form else ""

        return calls.sub(first_only, xml)

    return edited(data, thinned)


@pytest.mark.parametrize("name", LARGE)
def test_each_kind_of_call_in_a_large_one_agrees_in_formulon(name):
    changes = every_number_changed(name)
    changes |= {
        place_of(loaded(name), label): value for edit in EDITS[name][:-1] for label, value in edit.items()
    }
    changed = recalculate(portable_file(name), as_settings(changes)).data
    other = Formulon(poisoned(with_each_call_once(changed)))
    assert other.value(1, 1, 1) == POISON  # a status
    other.calculate()
    assert differences(other, calculated(name, as_settings(changes)), loaded(name)) == []


def test_the_comparison_notices_a_planted_fault():
    data = edited(
        portable_file("steel-plate"), lambda _, xml: xml.replace("2*_xlpm.bi_", "2.00001*_xlpm.bi_")
    )
    other = IronCalc(poisoned(data))
    other.calculate()
    assert len(differences(other, calculated("steel-plate"), loaded("steel-plate"))) > 50


def test_poison_reaches_every_stored_result():
    book = loaded("calc-sheet")
    stored = openpyxl.load_workbook(io.BytesIO(poisoned(portable_file("calc-sheet"))), data_only=True)
    formulas = [(sheet.title, c.coordinate) for sheet in book for c in cells_of(sheet) if c.data_type == "f"]
    assert {stored[sheet][address].value for sheet, address in formulas} == {POISON}


@pytest.mark.parametrize("engine", ENGINES)
def test_the_starters_examples_agree_with_the_add_in(engine):
    other = engine(poisoned(portable_file("starter")))
    other.calculate()
    assert differences(other, calculated("portable/starter"), loaded("portable/starter")) == []


def verdict(engine, data, number=7):
    book = loaded("portable/self-test")
    other = engine(poisoned(data))
    enter(other, book, {place_of(book, "any_number"): number})
    return other.value(0, *xl_cell_to_rowcol(place_of(book, "verdict")[1]))


@pytest.mark.parametrize("engine", ENGINES)
def test_the_self_test_passes_and_fails_a_planted_fault(engine):
    data = portable_file("self-test")
    assert verdict(engine, data, 31).startswith("PASS: all 91 tests")
    faulty = edited(data, lambda _, xml: xml.replace("2*0.375", "2*0.37501"))
    assert verdict(engine, faulty).startswith("FAIL")


def test_the_self_test_passes_in_our_engine():
    assert recalculate(portable_file("self-test")).names["verdict"].startswith("PASS")

"""The files of workbooks/portable, and what `xlheat calc --portable` makes of whole templates."""

import io
import re
import shutil

import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

from tests.portable.engines import IronCalc, edited, poisoned
from tests.portable.test_templates import differences as differing_cells
from tests.released import FOLDERS as RELEASED
from tests.workbooks.reading import calc_sheets, cells_of, loaded, path_of
from tests.workbooks.test_files import differences, parts_of
from workbooks import build
from xlheat._cli import main
from xlheat._hosts.calc import recalculate
from xlheat._hosts.portable import names_for, portable_functions
from xlheat._hosts.portable.marks import HELPER_PREFIX, is_ours
from xlheat._version import __version__

each_file = pytest.mark.parametrize("name", build.PORTABLE)
WITH_INPUTS = [name for name in build.PORTABLE if not name.endswith(("starter", "self-test"))]


def lambdas_in(book):
    defined = book.defined_names.values()
    return {
        (n.name, n.attr_text, n.comment or "", bool(n.hidden)) for n in defined if is_ours(n.name, n.value)
    }


def faults_in_the_xml(path):
    return [str(error) for error in OpenXmlValidator().validate(path).errors]


def test_each_file_has_its_code_and_the_reverse():
    assert sorted(f"portable/{path.stem}" for path in build.FOLDER.glob("portable/[!~]*")) == build.PORTABLE


@each_file
def test_the_committed_file_is_not_stale(name):
    stale = differences(parts_of(path_of(name).read_bytes()), parts_of(build.build(name)))
    assert not stale, f"Run: python -m workbooks.build {name}"


@each_file
def test_the_xml_is_valid_and_needs_no_other_file(name):
    assert faults_in_the_xml(path_of(name)) == []
    parts = parts_of(path_of(name).read_bytes())
    assert not [part for part in parts if "external" in part or "vba" in part]
    assert not [part for part, text in parts.items() if "xlheat doctor" in text]
    assert ("fullCalcOnLoad" in parts["xl/workbook.xml"]) == name.endswith("self-test")


@pytest.mark.parametrize("name", WITH_INPUTS)
def test_results_are_stored_and_each_sheet_says_what_it_needs(name):
    stored = loaded(name, stored_values=True)
    for sheet, status in calc_sheets(name).items():
        assert stored[sheet][status].value.startswith("All inputs are valid")
        assert any("you need Microsoft 365" in str(cell.value) for cell in cells_of(stored[sheet]))


@each_file
def test_each_call_is_stored_as_an_array_as_excel_stores_it_but_in_merged_cells(name):
    call, kinds = re.compile(rf"\b(?:{'|'.join(portable_functions())})\("), set()
    for xml in parts_of(path_of(name).read_bytes()).values():
        merged = re.findall(r'<mergeCell ref="(\w+):', xml)
        for address, cell, kind, text in re.findall(r'<c r="(\w+)"([^>]*)><f([^>]*)>([^<]*)</f>', xml):
            if call.search(re.sub('"[^"]*"', "", text)):
                assert ('t="array"' in kind) == (address not in merged), address
                kinds.add('cm="1"' in cell)
    assert True in kinds


@pytest.mark.parametrize("name", [*WITH_INPUTS, "portable/starter"])
def test_a_workbook_says_which_version_it_holds(name):
    stored = loaded(name, stored_values=True)
    texts = [str(cell.value) for sheet in stored for cell in cells_of(sheet)]
    assert any(text.startswith(f"Portable edition of xlheat {__version__}") for text in texts)


def test_a_released_workbook_holds_a_version_of_its_own_until_it_is_upgraded():
    def version_in(data):
        other = IronCalc(poisoned(data))
        other.calculate()
        return other.value(0, 0, 15)

    old = (RELEASED[2] / "templates/portable/steel-plate.xlsx").read_bytes()
    assert version_in(old) == "0.1.0" != __version__
    assert version_in(recalculate(old, portable=True).data) == __version__


def test_without_lambda_an_edit_turns_the_status_into_what_is_needed():
    """IronCalc stands in for an older Excel: it is given a function that it doesn't know."""
    data = path_of("portable/steel-plate").read_bytes()
    other = IronCalc(edited(data, lambda _, xml: xml.replace("_xlfn.LAMBDA(", "_xlfn.UNKNOWN(")))
    other.calculate()
    assert "It needs Microsoft 365" in other.value(0, 1, 1)


def test_the_starter_has_and_lists_every_function():
    book = loaded("portable/starter")
    assert lambdas_in(book) == set(names_for(portable_functions()))
    listed = {str(cell.value).split("(")[0] for cell in book["Functions"]["B"]}
    assert listed >= portable_functions()
    assert not [cell for cell in cells_of(book["Your work"]) if cell.value is not None]


def convert(source, folder, *options):
    shutil.copy(source, folder / "in.xlsx")
    code = main(["calc", str(folder / "in.xlsx"), "--portable", "-o", str(folder / "out.xlsx"), *options])
    assert (folder / "in.xlsx").read_bytes() == source.read_bytes()
    return code, folder / "out.xlsx"


def test_a_released_template_is_converted(tmp_path):
    source = RELEASED[1] / "templates/calc-sheet.xlsx"
    code, out = convert(source, tmp_path)
    assert (code, faults_in_the_xml(out)) == (0, [])
    other = IronCalc(poisoned(out.read_bytes()))
    other.calculate()
    assert differing_cells(other, recalculate(source.read_bytes()), openpyxl.load_workbook(source)) == []


def test_a_template_of_layers_is_refused_or_frozen(tmp_path, capsys):
    source = RELEASED[1] / "templates/steel-in-fire.xlsx"
    code, out = convert(source, tmp_path)
    assert (code, out.exists()) == (2, False)
    assert "SIMULATE_TEMP has no portable form" in capsys.readouterr().err
    assert convert(source, tmp_path, "--freeze")[0] == 0
    assert faults_in_the_xml(out) == []
    formulas = [
        c.value for sheet in openpyxl.load_workbook(out) for c in cells_of(sheet) if c.data_type == "f"
    ]
    assert formulas and not [formula for formula in formulas if "SIMULATE_TEMP(" in str(formula)]


@pytest.mark.parametrize("name", ["portable/steel-plate", "portable/starter"])
def test_another_versions_workbook_is_upgraded(name):
    def aged(_, xml):
        return xml.replace(HELPER_PREFIX, "xlheat__0_0_1_").replace("2*0.375", "2*0.4")

    old = edited(path_of(name).read_bytes(), aged)
    assert lambdas_in(openpyxl.load_workbook(io.BytesIO(old))) != lambdas_in(loaded(name))
    new = recalculate(old, portable=True).data
    assert lambdas_in(openpyxl.load_workbook(io.BytesIO(new))) == lambdas_in(loaded(name))

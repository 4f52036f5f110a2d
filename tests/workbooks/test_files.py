"""What holds for the file of every workbook."""

import io
import math
import re
import zipfile

import pytest
from lxml import etree
from openpyxl.utils import column_index_from_string
from openpyxl.worksheet.cell_range import CellRange
from openxml_audit import OpenXmlValidator

from tests.workbooks.reading import (
    NAMES,
    calc_sheets,
    cells_of,
    defined_names,
    every_workbook,
    has_fill,
    input_cells,
    is_number,
    loaded,
    path_of,
)
from workbooks import build
from workbooks.build.kit import style
from workbooks.build.kit.formulas import without_text
from xlheat._catalog import functions

VALUE = re.compile(r"(?<=v>)(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)(?=</(?:c:)?v>)")
CHART = {"c": "http://schemas.openxmlformats.org/drawingml/2006/chart"}


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {name: package.read(name).decode() for name in package.namelist()}


def differences(old, new, relative=1e-4, absolute=1e-6):
    """The parts that differ. Numbers may do so as far as the solvers may between machines."""

    def same(a, b):
        a, b = VALUE.split(a), VALUE.split(b)
        numbers = zip(map(float, a[1::2]), map(float, b[1::2]), strict=False)
        return a[::2] == b[::2] and all(
            math.isclose(x, y, rel_tol=relative, abs_tol=absolute) for x, y in numbers
        )

    return [part for part in old | new if not same(old.get(part, ""), new.get(part, ""))]


def test_each_workbook_has_its_code_and_the_reverse():
    assert build.names() == NAMES


@every_workbook
def test_the_committed_file_is_not_stale(name):
    # The solver for changing materials chooses its own steps, and rounding can change its choice.
    stepped = ("curing-concrete", "freezing", "quench", "retort", "section-in-fire")
    allowed = (1e-3, 1e-3) if name in stepped else ()
    stale = differences(parts_of(path_of(name).read_bytes()), parts_of(build.build(name)), *allowed)
    assert not stale, f"Run: python -m workbooks.build {name}"


@pytest.mark.parametrize(
    ("old", "new", "noticed"),
    [("17401.4239733", "17401.4239741", False), ("17401.4239733", "17411.4", True), ("/3600", "/3601", True)],
)
def test_the_stale_check_tells_a_change_from_rounding(old, new, noticed):
    parts = parts_of(path_of("steel-plate").read_bytes())
    changed = {part: text.replace(old, new) for part, text in parts.items()}
    assert changed != parts
    assert bool(differences(parts, changed)) == noticed


def test_building_twice_gives_the_same_bytes():
    assert build.build("steel-plate") == build.build("steel-plate")


@every_workbook
def test_the_xml_is_valid(name):
    assert [str(error) for error in OpenXmlValidator().validate(path_of(name)).errors] == []


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("xl/worksheets/sheet1.xml", 't="str"', 't="text"'),
        ("xl/worksheets/sheet1.xml", "<sheetData>", "<nonsense/><sheetData>"),
        ("xl/drawings/drawing1.xml", "<xdr:cNvSpPr/>", ""),
        ("xl/charts/chart1.xml", '<c:legendPos val="b"/>', '<c:legendPos val="under"/>'),
    ],
)
def test_the_validator_finds_faults_in_each_kind_of_part(part, old, new, tmp_path):
    parts = parts_of(path_of("steel-plate").read_bytes())
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(tmp_path / "faulty.xlsx", "w") as package:
        for name, text in parts.items():
            package.writestr(name, text)
    assert OpenXmlValidator().validate(tmp_path / "faulty.xlsx").errors


@every_workbook
def test_names_are_legal_in_excel_and_hide_no_function(name):
    for label, _, _ in defined_names(loaded(name)):
        assert re.fullmatch(r"[A-Za-z_][A-Za-z0-9_.]{0,254}", label)
        assert not re.fullmatch(r"(R\d*)?(C\d*)?|TRUE|FALSE", label, re.IGNORECASE), label
        address = re.fullmatch(r"([A-Za-z]{1,3})\d+", label)
        assert not address or column_index_from_string(address[1]) > 16384, label
        assert label.upper() not in functions()


@every_workbook
def test_formulas_keep_within_what_every_host_takes(name):
    for part, text in parts_of(path_of(name).read_bytes()).items():
        if not part.startswith("xl/worksheets/sheet"):
            continue
        for element in etree.fromstring(text.encode()).iter("{*}f", "{*}formula", "{*}formula1"):
            formula, code = element.text, without_text(element.text)
            assert len(formula) <= (8192 if element.tag.endswith("}f") else 255), formula
            assert all(len(words) <= 257 for words in re.findall(r'"(?:[^"]|"")*"', formula)), formula
            for harmless_if_unknown in "IFERROR(NOT(_xlfn.ISFORMULA(", "IFERROR(_xlfn.SHEET(":
                code = code.replace(harmless_if_unknown, "")
            assert not re.search(r"_xlfn|\d#|\b(LET|LAMBDA|XLOOKUP|FILTER|SEQUENCE)\(", code), formula
            if element.tag.endswith("}formula"):  # a conditional format
                assert "!" not in code, formula


@every_workbook
def test_every_input_is_marked_named_and_validated(name):
    book = loaded(name)
    assert any(input_cells(sheet) for sheet in book)
    for sheet in book:
        named = [CellRange(address) for _, title, address in defined_names(book) if title == sheet.title]
        rules = [area for rule in sheet.data_validations.dataValidation for area in rule.sqref.ranges]
        marked = {(cell.row, cell.column) for cell in input_cells(sheet)}
        if has_fill(sheet.column_dimensions["B"], style.INPUT_FILL):  # a sheet to paste into
            assert [area.max_row for area in rules] == [1_048_576]
            continue
        assert marked == {place for area in rules for place in area.cells}, sheet.title
        assert marked <= {place for area in named for place in area.cells}, sheet.title


@every_workbook
def test_results_are_stored_and_all_is_well_as_shipped(name):
    stored = loaded(name, stored_values=True)
    for sheet, status in calc_sheets(name).items():
        assert stored[sheet][status].value.startswith("All inputs are valid"), sheet
        formulas = [cell.coordinate for cell in cells_of(loaded(name)[sheet]) if cell.data_type == "f"]
        assert any(is_number(stored[sheet][address].value) for address in formulas), sheet


@every_workbook
def test_every_sheet_prints_one_page_wide(name):
    for sheet in loaded(name):
        if sheet.sheet_state == "hidden":
            continue
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.page_setup.fitToWidth in (None, 1)  # 1 is the default
        assert sheet.print_area


@every_workbook
def test_charts_have_stored_points_and_labelled_axes(name):
    for part, text in parts_of(path_of(name).read_bytes()).items():
        if part.startswith("xl/charts/chart"):
            chart = etree.fromstring(text.encode())
            assert len(chart.findall(".//c:valAx/c:title", CHART)) == 2, part
            drawn = [
                series
                for series in chart.iterfind(".//c:ser", CHART)
                if all(
                    len(series.findall(f"c:{axis}/c:numRef//c:pt", CHART)) > 1 for axis in ("xVal", "yVal")
                )
            ]
            assert drawn, part
            assert chart.find(".//c:xVal/c:strRef", CHART) is None, part

"""From a cell's formula through the VBA and xlwings' own call path, and back."""

import math

import pytest
from pyopenvba.apps.excel._model import Range
from pyopenvba.interpreter import EMPTY

import xlheat
from tests.cases import CASES
from tests.excel.excel_model import ERROR_NUMBERS, RESULT_COLUMN, Excel, mismatches
from tests.excel.fake_windows import FakeWindows
from xlheat._catalog.cells import NA, NUM, VALUE, CellError
from xlheat._hosts.excel import udfs


@pytest.fixture(scope="module")
def wrong(xlam, stubbed_xlwings):
    return mismatches(Excel(xlam, FakeWindows(stubbed_xlwings)), CASES)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.id)
def test_case(case, wrong):
    assert wrong[case.id] is None


def sizes_sent(windows):
    return [
        one["bounds"] for one in windows.calls[-1][2]["items"] if isinstance(one, dict) and "bounds" in one
    ]


def test_one_value_a_row_a_column_and_a_table_keep_their_shapes_and_errors(excel):
    num = CellError(NUM)
    assert excel.enter("DIFFUSIVITY(8,2,1)") == [[4]]
    assert excel.enter("DIFFUSIVITY({8,-1,2},2,1)") == [[4, num, 1]]
    assert excel.enter("DIFFUSIVITY({8;-1;2},2,1)") == [[4], [num], [1]]
    assert excel.enter("DIFFUSIVITY({8;-1;2},{2,1},1)") == [[4, 8], [num, num], [1, 2]]


@pytest.mark.parametrize("code", ERROR_NUMBERS)
def test_every_error_passes_through_as_itself(excel, code):
    excel.put({"A1": CellError(code), "A2": 2.0})
    assert excel.enter("DIFFUSIVITY(A1,1,1)") == [[CellError(code)]]
    assert excel.enter("DIFFUSIVITY(A1:A2,1,1)") == [[CellError(code)], [2]]


@pytest.mark.parametrize(("first", "number"), [({"error": 2077}, 2077), ({"missing": True}, 2015)])
def test_what_the_model_cant_send_an_error_of_a_later_excel_and_a_missing_argument(
    stubbed_xlwings, first, number
):
    arguments = {"bounds": [[0, 2]], "items": [first, 1.0, 1.0]}
    assert stubbed_xlwings.invoke("CallUDF", ["xlheat._hosts.excel.udfs", "DIFFUSIVITY", arguments]) == number


def test_text_that_spells_an_error_is_only_text(excel):
    excel.put({"A1": "#N/A", "A2": "#DIV/0!", "A3": float(0x800A07FA - 2**32)})
    assert excel.enter("DIFFUSIVITY(A1:A3,1,1)") == [[CellError(VALUE)], [CellError(VALUE)], [CellError(NUM)]]


def test_a_result_is_never_mistaken_for_an_error(excel):
    assert excel.enter("DIFFUSIVITY({2042,2015},1,1)") == [[2042, 2015]]
    assert excel.enter('BIOT_NUMBER({"inf",2},1,1)') == [["inf", 2]]
    assert excel.enter('LAMBDA1("wall",BIOT_NUMBER("inf",1,1))') == [[pytest.approx(math.pi / 2)]]
    assert "#DIV/0!" in excel.enter('XLHEAT_WHY("LAMBDA1","wall",1/0)')[0][0]


def test_iferror_catches_an_error(excel):
    assert excel.enter('IFERROR(LAMBDA1("cube",1),"caught")') == [["caught"]]
    assert excel.model.dialogs == []


def test_a_skipped_argument_is_not_a_blank(excel):
    assert excel.enter("DIFFUSIVITY(1,,1)") == [[CellError(VALUE)]]
    assert excel.enter("DIFFUSIVITY(1,A1,1)") == [[CellError(NA)]]


def test_a_format_doesnt_change_a_number(excel):
    excel.put({"A1": 1.23456789e-5, "A2": 45000.25})
    excel.range("A1").vba_set("NumberFormat", "$#,##0.00")
    excel.range("A2").vba_set("NumberFormat", "yyyy-mm-dd")
    assert excel.enter("DIFFUSIVITY(A1:A2,1,1)") == [[1.23456789e-5], [45000.25]]


def test_a_range_of_several_areas_is_refused(excel):
    excel.put({"A1": 1.0, "A3": 2.0})
    assert excel.enter("DIFFUSIVITY((A1,A3),1,1)") == [[CellError(VALUE)]]


def test_a_macro_may_call_a_function_with_whole_numbers(excel):
    assert excel.model.evaluate("DIFFUSIVITY(Array(8, 4), 2, CLng(1))") == [4, 2]


def test_a_whole_column_costs_its_used_rows(excel, windows):
    excel.put({"A2": 8.0, "A3": 4.0, "B1": 1.0, "B2": 2.0, "B3": 2.0, "B4": 2.0, "D40": "elsewhere"})
    na = CellError(NA)
    assert excel.enter("DIFFUSIVITY(A:A,1,1)") == [[na], [8], [4]]
    assert sizes_sent(windows) == [[(1, 3), (1, 1)]]
    assert excel.enter("DIFFUSIVITY(A:A,B:B,1)") == [[na], [4], [2], [na]]
    assert excel.enter("DIFFUSIVITY(A2:A1048576,1,1)") == [[8], [4]]
    assert excel.enter("DIFFUSIVITY(A:B,1,1)") == [[na, 1], [8, 2], [4, 2], [na, 2]]
    assert excel.enter("DIFFUSIVITY(F:F,1,1)") == [[na]]


def test_whole_columns_of_two_sheets_pair_up(excel):
    other = excel.book.Worksheets().Add()
    excel.put({"A1": 8.0, "A2": 4.0})
    excel.put({"C2": 2.0, "C3": 2.0}, other)
    assert excel.enter(f"DIFFUSIVITY(A:A,{other.name}!C:C,1)") == [[CellError(NA)], [2], [CellError(NA)]]


def test_a_whole_row_costs_its_used_columns(excel):
    excel.put({"A9": 8.0, "B9": 4.0, "K10": 1.0})
    assert excel.enter("DIFFUSIVITY(9:9,2,1)") == [[4, 2]]


def test_a_range_with_an_end_keeps_its_blank_rows(excel):
    excel.put({"A1": 8.0})
    assert excel.enter("DIFFUSIVITY(A1:A3,1,1)") == [[8], [CellError(NA)], [CellError(NA)]]


def test_a_range_past_the_limit_isnt_read(excel, windows):
    assert excel.enter("DIFFUSIVITY(A1:Z1000000,1,1)") == [[CellError(NUM)]]
    assert sizes_sent(windows) == []


def test_a_long_text_is_whole_in_one_cell_and_cut_in_an_array(excel):
    sources = {name: xlheat.material_property(name, "source") for (name,) in xlheat.material_names()}
    name = max(sources, key=lambda name: len(sources[name]))
    excel.put({"A1": name, "A2": "copper"})
    assert len(sources[name]) > 255
    assert excel.enter('MATERIAL_PROPERTY(A1,"source")') == [[sources[name]]]
    (cut,), (short,) = excel.enter('MATERIAL_PROPERTY(A1:A2,"source")')
    assert cut.endswith(" …") and sources[name].startswith(cut[:-1]) and len(cut) > 200
    assert short == xlheat.material_property("copper", "source")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("a" * 250 + " 1234", "a" * 250 + " 1234"),
        ("a" * 250 + " 12345", "a" * 250 + " …"),
        ("a" * 253 + " 12", "a" * 253 + " …"),
        ("🔥" * 125 + " 12345", "🔥" * 125 + " …"),
    ],
    ids=["at the limit", "within a number", "with just room for the sign", "in pairs of units"],
)
def test_a_text_in_any_functions_table_is_cut_between_words(monkeypatch, text, shown):
    monkeypatch.setattr(udfs, "call", lambda *_: [[1.0, text]])
    assert udfs.XLHEAT_VERSION() == [[1, shown]]


@pytest.mark.parametrize("argument", ["B2", "B1:B3", "A1:B4", "B:B"])
def test_python_isnt_asked_while_an_input_is_still_to_be_calculated(excel, windows, monkeypatch, argument):
    excel.put({"A1": 1.0, "B1": 2.0, "B3": 2.0})
    excel.range("B2").vba_set("Formula", "=3+4")
    read = Range.vba_get

    def early(cells, name, *more, **options):
        """As Excel reads B2 before its turn."""
        value = read(cells, name, *more, **options)
        if name == "Value2" and hasattr(value, "items"):
            value.items = [EMPTY if item == 7 else item for item in value.items]
        return EMPTY if name == "Value2" and value == 7 else value

    with monkeypatch.context() as patch:
        patch.setattr(Range, "vba_get", early)
        assert excel.enter(f"DIFFUSIVITY({argument},1,1)") == [[CellError(NA)]]
    assert windows.calls == []
    assert any(7 in row for row in excel.enter(f"DIFFUSIVITY({argument},1,1)"))


def test_the_wizard_previews_no_function_of_tables_but_a_cell_always_gets_its_result(excel, windows):
    """The toolbar is disabled in the wizard, and also while a workbook opens."""
    why = ["LAMBDA1", "wall", 1.0]
    assert excel.call_wrapper("XLHEAT_WHY", why) == "OK"
    excel.model.application.has_toolbar = False
    assert excel.call_wrapper("XLHEAT_WHY", why).number == ERROR_NUMBERS[NA]
    assert len(windows.calls) == 1
    assert excel.call_wrapper("DIFFUSIVITY", [8.0, 2.0, 1.0]) == 4
    excel.sheet.Cells(1, RESULT_COLUMN).vba_set("Formula", "=1")
    assert excel.call_wrapper("XLHEAT_WHY", why) == "OK"

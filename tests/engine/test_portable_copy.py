"""`--portable`. What the named LAMBDAs calculate is tested in tests/portable."""

import math
import re
from io import BytesIO

import openpyxl
import pytest

from tests.engine.books import (
    SHEET,
    book,
    edited,
    formula_cell,
    parts,
    saved,
    vba_project,
    with_links,
    with_macros,
    with_rows,
)
from tests.portable.engines import Formulon, IronCalc
from xlheat._hosts.calc import portable_copy, recalculate
from xlheat._hosts.portable import names_for
from xlheat._hosts.portable.marks import EDITION, DefinedName

ADD_IN = "file:///C:\\Users\\someone\\xlheat.xlam"
MAIN_PART = "xl/workbook.xml"
NOT_PORTABLE = 'FIT_H("wall",1,1)'


@pytest.fixture
def edition(monkeypatch):
    """A small edition whose formulas are wrong, which shows that `calc` never evaluates them."""

    def use(version="1"):
        helper = DefinedName(f"xlheat__{version}_helper", "-1", "", True)

        def names(functions):
            own = [
                DefinedName(f, f"_xlfn.LAMBDA({helper.name})", 'a "<b>"', False) for f in sorted(functions)
            ]
            return [*own, helper, DefinedName(EDITION, f'"{version}"', "", True)]

        monkeypatch.setattr(portable_copy, "names_for", names)

    functions = frozenset({"BIOT_NUMBER", "FOURIER_NUMBER", "LAMBDA1", "XLHEAT_WHY"})
    monkeypatch.setattr(portable_copy, "portable_functions", lambda: functions)
    use()
    return use


def portable(data, freeze=False):
    return recalculate(data, freeze=freeze, portable=True).data


def names_in(data):
    return dict(openpyxl.load_workbook(BytesIO(data)).defined_names)


def functions_in(data):
    return {name for name in names_in(data) if name.isupper()}


def test_the_command_adds_the_editions_own_names(calc, tmp_path):
    data = book({"A1": "=XLHEAT_VERSION()"})
    assert calc(data, "--portable", "-o", "out.xlsx") == (0, "", "")
    written = names_in((tmp_path / "out.xlsx").read_bytes()).values()
    assert [(n.name, n.attr_text, n.comment or "", bool(n.hidden)) for n in written] == names_for(
        ["XLHEAT_VERSION"]
    )
    assert (tmp_path / "book.xlsx").read_bytes() == data


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ('BIOT_NUMBER("80",1,1)', 'h is the text "80"'),
        ("BIOT_NUMBER(1E+31,1,1)", "to 1e+30"),
        ('HEISLER_THETA("wall",1,1E-7,1,600)', "terms is 600"),
        ('SUM(FD_TABLE("implicit",{9,9},1,1,1200,1,1,0,0,1,0))', "steps is 1200"),
        ('SUM(FD_TABLE("implicit",SEQUENCE(101),1,1,1,1,1,0,0,1,0))', "101 nodes"),
        ('HEISLER_THETA("wall","inf",0,"mean",500)', ""),
    ],
)
def test_a_call_that_the_copy_cannot_repeat_is_noted(calc, tmp_path, formula, words):
    ran = calc(
        book({"A1": f"=IFERROR({formula},-1)".replace("SEQ", "_xlfn.SEQ")}), "--portable", "-o", "out.xlsx"
    )
    assert ran.code == 0 and words in ran.err and bool(ran.err) == bool(words)
    other = IronCalc((tmp_path / "out.xlsx").read_bytes())
    other.calculate()
    assert (other.value(0, 0, 0) == -1) == bool(words)


def test_prefixes_and_links_go_and_all_else_stays(edition):
    cells = {"A1": 2, "B1": "=[1]!BIOT_NUMBER(h, 3,1)", "B2": '=_xll.biot_number(h,1,1)&"_xll.LAMBDA1("'}
    cells |= {"B3": "='C:\\a b\\xlheat.xlam'!BIOT_NUMBER(h,4,1)", "C1:C2": "#=_xludf.BIOT_NUMBER(h,{1;2},1)"}
    cells |= {"Other!A1": "=IF(TRUE,1,[2]Sheet1!A1)", "Plain!A1": "text"}
    data = with_links(book(cells, {"h": "=S!$A$1"}), ADD_IN, "other.xlsx")
    assert b"fullCalcOnLoad" in parts(data)[MAIN_PART]
    copy = portable(data)
    assert saved(copy) == {"A1": 2, "B1": 6, "B2": "2_xll.LAMBDA1(", "B3": 8, "C1": 2, "C2": 4}
    assert list(saved(copy, formulas=True).values())[1:] == [
        *("=BIOT_NUMBER(h, 3,1)", "=BIOT_NUMBER(h,{1;2},1)", '=BIOT_NUMBER(h,1,1)&"_xll.LAMBDA1("', 4),
        "=BIOT_NUMBER(h,4,1)",
    ]
    assert saved(copy, True, "Other") == {"A1": "=IF(TRUE,1,[1]Sheet1!A1)"}
    assert functions_in(copy) == {"BIOT_NUMBER"} and names_in(copy)["BIOT_NUMBER"].comment == 'a "<b>"'
    assert not re.search(b"someone|fullCalcOnLoad", b"".join(parts(copy).values()))
    changed = {name for name, content in parts(copy).items() if content != parts(data)[name]}
    assert changed == {
        *(MAIN_PART, SHEET, "xl/worksheets/sheet2.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml")
    }


def test_a_shared_formula_stays_shared(edition):
    leader = formula_cell("A1", "_xll.BIOT_NUMBER(COLUMN(),2,1)", 't="shared" ref="A1:B1" si="0"')
    copy = portable(with_rows(f'<row r="1">{leader}<c r="B1"><f t="shared" si="0"/></c></row>'))
    assert saved(copy) == {"A1": 2, "B1": 4}
    assert parts(copy)[SHEET].count(b'"shared"') == 2 and b"_xll" not in parts(copy)[SHEET]


def in_a_name(call):
    return book({}, {"x": f"={call}"})


def in_a_validation(call):
    rule = {"validate": "custom", "value": f"={call}<9"}
    return book({}, more=lambda _, sheet: sheet.data_validation("A1", rule))


def in_a_conditional_format(call):
    rule = {"type": "formula", "criteria": f"={call}<9"}
    return book({}, more=lambda _, sheet: sheet.conditional_format("A1", rule))


def in_a_colour_scale(call):
    rule = {"type": "2_color_scale", "max_type": "formula", "max_value": f"={call}"}
    return book({}, more=lambda _, sheet: sheet.conditional_format("A1", rule))


def in_a_cell(call):
    return book({"A1": f"=IF(TRUE,1,{call})"})


PLACES = [in_a_cell, in_a_name, in_a_validation, in_a_conditional_format, in_a_colour_scale]


@pytest.mark.parametrize("place", PLACES)
def test_a_call_counts_wherever_it_is(edition, place):
    copy = portable(place("_xll.BIOT_NUMBER(1,1,1)"))
    assert functions_in(copy) == {"BIOT_NUMBER"}
    assert b"_xll" not in (whole := b"".join(parts(copy).values())) and b"BIOT_NUMBER(1,1,1)" in whole


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("call", [NOT_PORTABLE, 'XLHEAT_WHY("fit_h",1)'])
def test_a_call_with_no_portable_form_is_refused_or_frozen(edition, calc, tmp_path, place, call):
    ran = calc(place(call), "--portable", "-o", "out.xlsx")
    assert ran.code == 2 and "FIT_H has no portable form" in ran.err and len(ran.err.splitlines()) == 1
    assert not (tmp_path / "out.xlsx").exists()
    assert b"fit_h" not in b"".join(parts(portable(place(call), freeze=True)).values()).lower()


def test_freezing_takes_just_those_calls(edition):
    cells = {"A1": 2, "B1": "=_xll.DIFFUSIVITY(A1,1,4)", "B2": "=_xll.BIOT_NUMBER(B1,A1,1)", "B3": "=twice"}
    copy = portable(book(cells, {"twice": "=2*DIFFUSIVITY(S!$A$1,1,1)"}), freeze=True)
    assert [saved(copy, formulas=True)[at] for at in ("B1", "B2", "B3")] == [0.5, "=BIOT_NUMBER(B1,A1,1)", 4]
    assert functions_in(copy) == {"BIOT_NUMBER"}
    assert "has been changed" in recalculate(copy, {"S!A1": 3}).cell("S", "D1")


CALL = {"A1": "=_xll.BIOT_NUMBER(1,3,1)", "A2": "=FOURIER_NUMBER(1,1,1)", "T!A1": 1}


def with_a_table(_, sheet):
    sheet.add_table("C1:C2", {"name": "Biot_number"})


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: book(CALL, {"biot_number": "=5"}), "name biot_number"),
        (lambda: book(CALL, {"T!Biot_Number": "=5"}), "name T!Biot_Number"),
        (lambda: book(CALL, {"BIOT_NUMBER": "=_xlfn.LAMBDA(_xlpm.x,1)"}), "name BIOT_NUMBER"),
        (lambda: book(CALL, more=with_a_table), "table BIOT_NUMBER"),
        (lambda: with_macros(CALL, vba_project("Function Biot_Number()\nEnd Function")), "macro BIOT_NUMBER"),
    ],
)
def test_a_users_own_name_is_never_taken(edition, calc, make, words):
    ran = calc(data := make(), "--portable", "-o", "out.xlsx")
    assert ran.code == 2 and f"clashes with the workbook's own {words}" in ran.err
    assert "rename yours" in ran.err and "--freeze" not in ran.err
    cells = saved(portable(data, freeze=True), formulas=True)
    assert (cells["A1"], cells["A2"]) == (3, CALL["A2"])


def test_a_name_like_a_function_that_is_not_called_is_no_clash(edition):
    copy = portable(book({"A1": "=BIOT_NUMBER(lambda1,1,1)", "A2": "=XLHEAT_WHY(B1)"}, {"lambda1": "=5"}))
    assert functions_in(copy) == {"BIOT_NUMBER", "FOURIER_NUMBER", "XLHEAT_WHY"}
    assert names_in(copy)["lambda1"].attr_text == "5"


def test_why_gets_the_function_that_it_explains(edition):
    copy = portable(book({"A1": '=XLHEAT_WHY("lambda1","wall",1)'}))
    assert functions_in(copy) == {"LAMBDA1", "XLHEAT_WHY"}


def test_a_workbook_with_no_call_gets_no_name(edition):
    assert names_in(portable(book({"A1": "=1+1"}))) == {}


def test_a_portable_workbook_is_calculated_upgraded_and_frozen(edition):
    names = {"h": "=S!$A$1", "Bi": "=S!$B$1", "is_portable": f"=ISTEXT({EDITION})"}
    old = portable(book({"A1": 2, "B1": "=BIOT_NUMBER(h,3,1)", "B2": "=FOURIER_NUMBER(1,1,1)"}, names))
    assert recalculate(old, {"h": 5}).names == {"h": 5, "Bi": 15, "is_portable": True}
    assert portable(old) == old
    old = edited(old, SHEET, "FOURIER_NUMBER(1,1,1)", 'LAMBDA1("wall",0)')
    copied = '<definedName name="BIOT_NUMBER" localSheetId="0">_xlfn.LAMBDA(xlheat__0_x)</definedName>'
    old = edited(old, MAIN_PART, "</definedNames>", f"{copied}</definedNames>")
    edition("2")
    new = portable(old)
    assert set(names_in(new)) == {
        *names,
        "BIOT_NUMBER",
        "FOURIER_NUMBER",
        "LAMBDA1",
        "xlheat__2_helper",
        EDITION,
    }
    assert not re.search(b"xlheat__[01]", parts(new)[MAIN_PART])
    frozen = recalculate(new, freeze=True).data
    assert saved(frozen, formulas=True)["B1"] == 6 and b"xlheat" not in parts(frozen)[MAIN_PART]


@pytest.mark.parametrize("options", [[], ["-o", "book.xlsx"], ["-o", "./book.xlsx"], ["-o", "link.xlsx"]])
def test_it_never_writes_over_its_input(calc, tmp_path, options):
    (tmp_path / "book.xlsx").touch()
    (tmp_path / "link.xlsx").hardlink_to(tmp_path / "book.xlsx")
    ran = calc(data := book({"A1": "=XLHEAT_VERSION()"}), "--portable", *options)
    assert (ran.code, "-o" in ran.err) == (2, True)
    assert (tmp_path / "book.xlsx").read_bytes() == data


@pytest.mark.parametrize("engine", [IronCalc, Formulon])
def test_another_engine_follows_a_changed_input_in_the_copy(engine):
    cells = {
        "A1": 80,
        "B1": "=[1]!BIOT_NUMBER(h_air,0.5,4)",
        "B2": '=_xll.LAMBDA1("sphere",B1)',
        "B3": "=twice(h_air)",
    }
    names = {"h_air": "=S!$A$1", "twice": "=_xlfn.LAMBDA(_xlpm.x,2*[1]!FOURIER_NUMBER(_xlpm.x,1,2))"}
    other = engine(portable(with_links(book(cells, names), ADD_IN)))
    other.set(0, 0, 0, 8.0)
    other.calculate()
    # At Bi = 1, a sphere's 1 − λ cot λ = Bi has the root π/2.
    assert [other.value(0, row, 1) for row in range(3)] == pytest.approx([1, math.pi / 2, 4], rel=1e-10)


def test_a_status_and_its_repeats_watch_a_call_on_a_hidden_sheet():
    cells = {
        "A1": '=IF(BIOT_NUMBER(1,1,1)=1,"Fine","Bad")',
        "A2": '="Other"',
        "Portable edition!B2": "=status",
    }
    copy = portable(book(cells, {"status": "=S!$A$1"}))
    opened = openpyxl.load_workbook(BytesIO(copy))
    rules = [(str(at.sqref), *at.rules[0].formula) for sheet in opened for at in sheet.conditional_formatting]
    assert rules == [("A1", "ISERROR(portable_probe)"), ("B2", "ISERROR(portable_probe)")]
    ((title, address),) = opened.defined_names["portable_probe"].destinations
    assert (opened[title].sheet_state, opened[title][address].value) == ("hidden", "=XLHEAT_VERSION()")
    assert functions_in(copy) == {"BIOT_NUMBER", "XLHEAT_VERSION"}
    assert openpyxl.load_workbook(BytesIO(portable(copy))).sheetnames == opened.sheetnames

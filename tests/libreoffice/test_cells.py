"""Formulas as typed into Calc. BIOT_NUMBER, being hL/k, shows exactly what arrived."""

import math

import pytest

from xlheat._catalog import functions
from xlheat._catalog.cells import CellError

NA, NUM, VALUE = CellError("#N/A"), CellError("#NUM!"), CellError("#VALUE!")
THETA = 0.7725263834  # of a wall at Bi 1, Fo 0.5, centre


def result(book, formula, where="Z1", array=False):
    book.enter(where, formula, array)
    return book.rows(where) if array else book.value(where)


def test_nested_calls(book):
    formula = '=HEISLER_THETA("wall";BIOT_NUMBER(20;0.1;2);FOURIER_NUMBER(DIFFUSIVITY(2;1000;2000);5000;0.1))'
    assert result(book, formula) == pytest.approx(THETA)
    assert result(book, '=LAMBDA1("wall";BIOT_NUMBER("inf";1;1))') == pytest.approx(math.pi / 2)
    assert result(book, '=LAMBDA1("wall";BIOT_NUMBER(-1;1;1))') == NUM


def test_errors_are_true_errors(book):
    assert result(book, '=IFERROR(LAMBDA1("wall";-1);"caught")') == "caught"
    book.enter("B1", '=LAMBDA1("wall";-1)')
    book.enter("B2", '=LAMBDA1("cube";1)')
    assert result(book, "=ERROR.TYPE(B1)&ERROR.TYPE(B2)") == "63"
    assert result(book, '=ISNA(LAMBDA1("wall";A1))') == 1


@pytest.mark.parametrize("blank", ["A2", "INDEX(A1:A3;2)", "IF(TRUE();A2)", "OFFSET(A1;1;0)", "gap"])
def test_a_blank_is_not_zero_however_it_is_reached(book, blank):
    book.run('book.NamedRanges.addNewByName("gap", "$Sheet1.$A$2", cells("A1").CellAddress, 0)')
    book.enter("C1", f'=HEISLER_THETA("wall";1;{blank})')
    assert book.value("C1") == NA
    book.set("A2", 0)
    assert book.value("C1") == 1


@pytest.mark.parametrize("number_format", ["0.0", "0%", "YYYY-MM-DD", "HH:MM", "[$€-407] #,##0.00", '0 "W"'])
def test_a_cells_format_does_not_reach_the_function(book, number_format):
    book.set("A1", [[1234.56789], [0.125]])
    locale = 'uno.createUnoStruct("com.sun.star.lang.Locale", "en", "US", "")'
    book.run(
        f"formats, code = book.NumberFormats, {number_format!r}\n"
        f"key = formats.queryKey(code, {locale}, False)\n"
        f'cells("A1:A2").NumberFormat = key if key >= 0 else formats.addNew(code, {locale})'
    )
    assert result(book, "=BIOT_NUMBER(A1;1;1)") == 1234.56789
    assert result(book, "=BIOT_NUMBER(A1:A2;1;1)", "C1:C2", True) == [[1234.56789], [0.125]]


@pytest.mark.parametrize("argument", ["A1:A61", "A1:A61*1"])
def test_numbers_arrive_with_15_digits_or_20_decimals(book, argument):
    numbers = [math.pi * 10.0**power for power in [-300, *range(-29, 30), 300]]
    book.set("A1", [[number] for number in numbers])
    arrived = result(book, f"=BIOT_NUMBER({argument};1;1)", "C1:C61", True)
    for number, (got,) in zip(numbers, arrived, strict=True):
        assert got == pytest.approx(number, rel=6e-15, abs=5e-21 if number > 1e-14 else 0)


def test_an_optional_argument_arrives_exactly(book):
    book.set("A1", 1 / 3)
    assert result(book, '=HEISLER_THETA("wall";1;0.5;A1)') == result(book, '=HEISLER_THETA("wall";1;0.5;1/3)')


def test_a_workbook_that_would_round_the_arguments_gets_no_number(book):
    book.run("book.StandardDecimals = 2")
    assert result(book, "=BIOT_NUMBER(BIOT_NUMBER(1;1;3);1;1)") == CellError("#ADDIN?")
    book.run("book.StandardDecimals = -1")
    assert book.value("Z1") == pytest.approx(1 / 3, rel=1e-14)


def test_an_ods_file_carries_the_limit_on_decimals(office, book, tmp_path):
    book.run("book.StandardDecimals = 2")
    book.save(tmp_path / "book.ods")
    with office.open(tmp_path / "book.ods") as reopened:
        assert result(reopened, "=BIOT_NUMBER(1;1;3)") == CellError("#ADDIN?")


def test_a_locale_with_a_decimal_comma(home):
    with home.running() as office:
        office.set_option("Setup/L10N", "ooSetupSystemLocale", "de-DE")
        book = office.new()
        book.set("A1", [[1.234], [1234.5], [1e-20], ["0.24"], ["1,500"]])
        assert book.run('result = cells("A1").String') == "1,234"
        expected = [[1.234], [1234.5], [1e-20], [0.24]]
        assert result(book, "=BIOT_NUMBER(A1:A4;1;1)", "C1:C4", True) == expected
        assert result(book, "=BIOT_NUMBER(A1:A3*1;1;1)", "D1:D3", True) == expected[:3]
        assert result(book, '=BIOT_NUMBER("1,234";1;1)') == 1.234  # documented: Calc passes 1.234 just so
        assert result(book, "=SIGN(1)*BIOT_NUMBER(BIOT_NUMBER(A1;1;1);1;1)") == 1.234
        assert (
            book.run('cells("E1").Formula = "=BIOT_NUMBER(A5;1;1)"; result = cells("E1").getError()') == 519
        )


def test_text_with_a_thousands_comma_is_refused_where_the_decimal_sign_is_a_point(book):
    assert result(book, '=BIOT_NUMBER("1,234";1;1)') == VALUE


def test_why(book):
    assert result(book, '=XLHEAT_WHY("LAMBDA1";"wall";1)') == "OK"
    assert "«é☃»" in result(book, '=XLHEAT_WHY("LAMBDA1";"«é☃»";1)')
    assert "blank" in result(book, '=XLHEAT_WHY("LAMBDA1";"wall";A1:A1)')


@pytest.mark.parametrize("h", ["A2", "$A$2", "gap", "$'It''s; (other)'.B7", "INDEX(A1:A3;2)", "IF(A1;A2;A3)"])
def test_why_names_a_blank_wherever_the_call_meets_one(book, h):
    book.run('book.NamedRanges.addNewByName("gap", "$Sheet1.$A$2", cells("A1").CellAddress, 0)')
    book.run("""book.Sheets.insertNewByName("It's; (other)", 1)""")
    book.set("A1", [[1], [None], [3]])
    arguments = f'0.1+0.2;{h};SUM({{1;2}})*LEN(";)")'
    book.enter("C1", f"=BIOT_NUMBER({arguments})")
    book.enter("C2", f'=""&XLHEAT_WHY("biot_number";{arguments})')
    assert book.value("C1") == NA
    assert "length is blank" in book.value("C2")
    assert ("doesn't say" in book.value("C2")) == ("(A1" in h)


def test_why_tells_a_zero_from_a_blank_as_cells_change(book):
    book.set("A1", [[0, 2], [None, 3], [0, 4]])
    for row in (1, 2, 3):
        book.enter(f"C{row}", f'=XLHEAT_WHY("BIOT_NUMBER";A{row};B{row};1)')
    assert [("blank" in why, why == "OK") for (why,) in book.rows("C1:C3")] == [(0, 1), (1, 0), (0, 1)]
    book.set("A1", [[None], [0]])
    assert [("blank" in why, why == "OK") for (why,) in book.rows("C1:C3")] == [(1, 0), (0, 1), (0, 1)]
    assert result(book, '=XLHEAT_WHY("LAMBDA1";"wall";A1*2)') == "OK"
    book.set("B3", 2)  # now rows 1 and 3 pass the same values
    assert book.value("C3").endswith("If not: OK")


def test_whole_columns_and_rows_end_with_their_used_cells(book):
    book.set("A1", [[2, 5], [3, 7], [4, None]])
    assert result(book, "=BIOT_NUMBER(A:A;B:B;1)", "D5:D7", True) == [[10], [21], [NA]]
    assert result(book, "=ROWS(BIOT_NUMBER(A2:A1048576;1;1))", "E5", True) == [[2]]
    assert result(book, "=COLUMNS(BIOT_NUMBER(1:1;1;1))", "F5", True) == [[2]]


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("=BIOT_NUMBER(TRUE();2;1)", 2),
        ('=BIOT_NUMBER("";2;1)', NA),
        ('=HEISLER_THETA("wall";1)', CellError("Err:504")),
        ('=HEISLER_THETA("wall";;0.5)', CellError("Err:502")),
        ('=HEISLER_THETA("wall";1;0.5;A3)', pytest.approx(THETA)),
        ('=HEISLER_THETA("wall";1;0.5;0;A3)', NUM),
        ('=HEISLER_THETA("wall";1;0.5;0;A3:A3)', pytest.approx(THETA)),
        ("=BIOT_NUMBER(A1:A2;1;1)", CellError("Err:504")),
        ("=BIOT_NUMBER(A1:A2*1;1;1)", CellError("#DIV/0!")),
        ("=BIOT_NUMBER(BIOT_NUMBER({1|-1};1;1);1;1)", NUM),
        ('=BIOT_NUMBER(IFERROR(BIOT_NUMBER({1|-1};1;1);"");1;1)', 1),
        ('=BIOT_NUMBER(IFERROR(A1:A2;"");1;1)', 5),
        ('=XLHEAT_WHY("LAMBDA1";"wall";A2)', CellError("#DIV/0!")),
    ],
)
def test_the_documented_differences_and_their_remedies(book, formula, shown):
    book.set("A1", 5)
    book.enter("A2", "=1/0")
    assert result(book, formula, array=True) == [[shown]]


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ('=IF(XLHEAT_WHY("LAMBDA1";"wall";1)="OK";1;2)', 1),
        ('=A1="inf"', 1),
        ('=A1=XLHEAT_WHY("LAMBDA1";"wall";1)', 0),
        ('=COUNTIF(A1;"inf")', 1),
        ('=MATCH("inf";A1:A2;0)', 1),
        ('=SWITCH(A1;"OK";1;"inf";2)', 2),
        ('=ERROR.TYPE(SUM(LAMBDA1("wall";-1)))', 6),
        ('=MATCH("inf";BIOT_NUMBER({1|"inf"};1;1);0)', 2),
        ('=C2&""="inf"', 1),
        ("=BIOT_NUMBER(B1:B3;1;1)", 1),
    ],
)
def test_a_result_is_a_value_like_any_other(book, formula, shown):
    book.enter("A1", '=BIOT_NUMBER("inf";1;1)')
    book.enter("C1:C2", '=BIOT_NUMBER({1|"inf"};1;1)', array=True)
    book.set("B1", [[1], [2], [3]])
    assert result(book, formula, "D2") == shown


@pytest.mark.parametrize(
    ("formula", "with_enter", "as_an_array"),
    [
        ("=BIOT_NUMBER(A1:A3*60;1;1)", 120, 60),
        ("=SUMPRODUCT(BIOT_NUMBER(A1:A3;60;1))", 360, 360),
        ("=SUMPRODUCT(BIOT_NUMBER(A1:A3*60;1;1))", 120, 360),
        ("=SUMPRODUCT(ERFC(A1:A3-2))", 1, 3),
    ],
)
def test_with_enter_a_calculated_range_is_cut_to_the_formulas_row(book, formula, with_enter, as_an_array):
    book.set("A1", [[1], [2], [3]])
    assert result(book, formula, "C2") == with_enter
    assert result(book, formula, "D2", True) == [[pytest.approx(as_an_array)]]
    assert result(book, formula, "C9") == (with_enter if with_enter == as_an_array else VALUE)


def test_the_wizard_has_every_function_with_its_help(book):
    result(book, "=XLHEAT_VERSION()")  # Calc reads an add-in's arguments when it first needs them
    listed = book.run(
        'listing = context.ServiceManager.createInstance("com.sun.star.sheet.FunctionDescriptions")\n'
        "entries = [{item.Name: item.Value for item in entry} for entry in listing]\n"
        "result = [[entry['Name'], entry['Description'],"
        " [[a.Name, a.Description, a.IsOptional] for a in entry['Arguments'] or ()]] for entry in entries]"
    )
    for name, function in functions().items():
        arguments = [[argument.name, argument.help, argument.optional] for argument in function.arguments]
        assert [entry for entry in listed if entry[0] == name] == [[name, function.summary, arguments]]

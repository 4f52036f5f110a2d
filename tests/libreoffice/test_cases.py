"""The one table of cases, in a workbook as Excel saves it."""

from dataclasses import replace

import pytest

from tests.cases import CASES
from tests.libreoffice.books import write_cases
from xlheat._catalog import call, functions
from xlheat._catalog.cells import OMITTED, CellError


def cells_in(argument):
    return [cell for row in argument for cell in row] if isinstance(argument, list) else [argument]


def calcs_own_error(case):
    """The error with which Calc ends a call before any add-in sees it, if it does."""
    parameters = functions()[case.function].arguments
    required = sum(not parameter.optional for parameter in parameters)
    if not required <= len(case.arguments) <= len(parameters):
        return CellError("Err:504")
    for argument in reversed(case.arguments):
        cells = cells_in(argument)
        if any(isinstance(cell, CellError) for cell in cells):
            return cells[0] if len(cells) == 1 else CellError("Err:504")
    return CellError("Err:502") if OMITTED in case.arguments[:required] else None


def as_calc_passes(argument, optional):
    """TRUE is 1, empty text is a blank, and one blank cell for an optional argument is 0."""
    if optional and cells_in(argument) == [None]:
        return 0.0
    if isinstance(argument, list):
        return [as_calc_passes(part, False) for part in argument]
    if isinstance(argument, bool):
        return float(argument)
    return None if argument == "" else argument


def known_difference(case):
    """The case with what docs/start/libreoffice.md says that Calc gives, or None if it says nothing."""
    if error := calcs_own_error(case):
        rows = [[error]]
    else:
        parameters = functions()[case.function].arguments
        passed = [as_calc_passes(value, parameters[i].optional) for i, value in enumerate(case.arguments)]
        if repr(passed) == repr(list(case.arguments)):  # not ==, for which TRUE is 1
            return None
        rows = call(case.function, passed)
    if len(cells_in(rows)) == 1:  # Calc repeats it over the array
        rows = [rows[0] * len(row) for row in case.expected]
    return replace(case, expected=rows)


@pytest.fixture(scope="module")
def results(office, tmp_path_factory):
    path = tmp_path_factory.mktemp("cases") / "cases.xlsx"
    places = write_cases(path, CASES)
    with office.open(path) as opened:
        return [opened.rows(place) for place in places]


@pytest.mark.parametrize("number", range(len(CASES)), ids=[case.id for case in CASES])
def test_case(number, results):
    case, rows = CASES[number], results[number]
    if case.function == "XLHEAT_WHY" and None in case.arguments:
        assert case.expected[0][0] in rows[0][0]  # other cases on the sheet may leave it in doubt
    elif case.mismatch(rows):
        assert (known_difference(case) or case).mismatch(rows) is None

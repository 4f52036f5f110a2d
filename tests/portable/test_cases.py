"""The one table of cases, through the generated formulas in two engines that are not ours."""

import pytest

from tests.cases import CASES
from tests.cases.case import NUM, VALUE
from tests.portable.engines import ENGINES, results, with_faults
from tests.released import FUNCTIONS as RELEASED
from xlheat._catalog import functions
from xlheat._catalog.text import spelled_number
from xlheat._hosts.portable import names_for, portable_functions
from xlheat._hosts.portable.kernels.constants import LARGEST, SMALLEST
from xlheat._tables.material_names import curve_named

PORTABLE = [case for case in CASES if case.function in portable_functions()]
NAMES = names_for(portable_functions())


def is_refused_as_documented(case, rows):
    """Numbers typed as text, sizes beyond the edition's, and the source of a curve, which it doesn't have."""
    texts = [argument for argument in case.arguments if isinstance(argument, str)]
    sizes = [abs(argument) for argument in case.arguments if isinstance(argument, float) and argument]
    if rows == [[NUM]]:
        return not all(SMALLEST <= size <= LARGEST for size in sizes)
    return rows == [[VALUE]] and any(spelled_number(text) is not None or curve_named(text) for text in texts)


def mismatches(engine, names):
    found = zip(PORTABLE, results(engine, PORTABLE, names), strict=True)
    wrong = [(case, rows) for case, rows in found if case.mismatch(rows)]
    return [case.mismatch(rows) for case, rows in wrong if not is_refused_as_documented(case, rows)]


@pytest.mark.parametrize("engine", ENGINES)
def test_every_case(engine):
    assert mismatches(engine, NAMES) == []


def test_every_function_that_is_promised_is_portable_and_has_a_case():
    assert {case.function for case in PORTABLE} == portable_functions() <= set(functions())
    assert portable_functions() >= {
        name for name in RELEASED[1] if not name.startswith(("SIMULATE_", "FIT_"))
    }


@pytest.mark.parametrize("engine", ENGINES)
def test_planted_faults_fail_the_cases(engine):
    """Each is small, and in another part, so each must fail a case of its own."""
    faults = {
        "_surface_heights": ("2*_xlpm.bi_", "2.0000001*_xlpm.bi_", "HEISLER_THETA: the mean"),
        "_inverted": ("2*0.375", "2*0.37500001", "ERFC_CONV: exp·erfc overflows"),
        "_unreadable": ('"#A"', '"#V"', "LAMBDA1: a blank for a number"),
    }
    names = with_faults(NAMES, {ending: fault[:2] for ending, fault in faults.items()})
    failed = {message.split(": got")[0] for message in mismatches(engine, names)}
    assert failed >= {case for *_, case in faults.values()}

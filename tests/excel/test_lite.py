"""The xlwings Lite plug-in, without Lite: its declarations, and values as Office.js gives them."""

import importlib.metadata
import inspect
import tomllib
from itertools import zip_longest

import numpy as np
import pytest
from packaging.requirements import Requirement

from tests.cases import CASES
from tests.excel.pipe import CHECKOUT, ComError
from xlheat._catalog import functions
from xlheat._catalog.cells import OMITTED, CellError
from xlheat._hosts.excel import lite

# What the cases give that tell the two apart, as Lite can't.
BLANK_OR_OMITTED = {
    "HEISLER_THETA: a missing argument": CellError("#N/A"),
    "HEISLER_THETA: a skipped argument": CellError("#N/A"),
    "XLHEAT_WHY: a blank": "Bi is missing.",
}


class JsNull:
    """Pyodide's null."""


def from_office(value):
    if isinstance(value, list | tuple):
        return [from_office(item) for item in value]
    if isinstance(value, CellError):
        return {"type": "Error", "basicType": "Error", "basicValue": value.code}
    return JsNull() if value is None else value


def called(name, *arguments):
    """To xlwings, a blank cell and an omitted argument are both null. It passes the default, or else None."""
    function, passed = getattr(lite, name), []
    parameters = inspect.signature(function).parameters.values()
    for parameter, value in zip_longest(parameters, arguments):
        while isinstance(value, list | tuple) and len(value) == 1 and np.size(value) == 1:
            (value,) = value
        if value is None or value is OMITTED:
            passed.append(None if parameter.default is parameter.empty else parameter.default)
        else:
            passed.append(from_office(value))
    return function(*passed)


def test_the_entry_point_names_a_module_with_every_function():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    (target,) = project["entry-points"]["xlwings_lite"].values()
    plugin = importlib.metadata.EntryPoint("xlheat", target, "xlwings_lite").load()
    assert plugin.__all__ == list(functions())
    assert all(getattr(plugin, name).__module__ == target for name in functions())


def test_xlwings_records_each_function_with_its_help(stubbed_xlwings):
    assert stubbed_xlwings.declarations(lite.__name__) == {
        name: [function.summary, [[one.name, one.help, one.optional] for one in function.arguments]]
        for name, function in functions().items()
    }


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.id)
def test_case(case):
    rows = called(case.function, *case.arguments)
    shown = [[CellError(cell) if str(cell).startswith("#") else cell for cell in row] for row in rows]
    if case.id in BLANK_OR_OMITTED:
        assert shown == [[BLANK_OR_OMITTED[case.id]]]
    else:
        assert case.mismatch(shown) is None


def test_values_as_only_office_js_gives_them():
    formatted = {"type": "FormattedNumber", "basicValue": 8, "numberFormat": "0.0"}
    entity = {"type": "Entity", "basicType": "Error", "basicValue": "#VALUE!"}
    row = [formatted, 4, "", "#N/A", entity, from_office(CellError("#SPILL!"))]
    assert lite.DIFFUSIVITY([row], 2, 1) == [[4, 2, "#N/A", "#VALUE!", "#VALUE!", "#VALUE!"]]


@pytest.mark.parametrize("k", [-1, [[8], [-1]]])
def test_where_office_would_leave_an_error_as_text_the_call_fails(stubbed_xlwings, k):
    assert stubbed_xlwings.lite_result("DIFFUSIVITY", [k, 2, 1], "1.4")[-1] == ["#NUM!"]
    assert stubbed_xlwings.lite_result("DIFFUSIVITY", [8, 2, 1], "1.3") == [[4]]
    with pytest.raises(ComError, match="A result is #NUM!"):
        stubbed_xlwings.lite_result("DIFFUSIVITY", [k, 2, 1], "1.3")


@pytest.mark.parametrize(
    ("platform", "python", "has_it"),
    [("emscripten", "3.13", False), ("emscripten", "3.14", True), ("win32", "3.11", True)],
)
def test_coolprop_is_required_wherever_it_can_be_had(platform, python, has_it):
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    (coolprop,) = [Requirement(line) for line in project["dependencies"] if line.startswith("CoolProp")]
    assert coolprop.marker.evaluate({"sys_platform": platform, "python_version": python}) == has_it


def test_a_whole_column_is_cut_after_its_last_value():
    column = [[8.0], [""], [4.0], *[[""]] * (1_048_576 - 3)]
    assert lite.DIFFUSIVITY(column, 2, 1) == [[4], ["#N/A"], [2]]

"""A checker asks of each function: which equation, in what units, and from which source."""

import re
from pathlib import Path
from typing import Annotated, Any

import pytest

import xlheat
from xlheat._catalog import functions
from xlheat._catalog.arguments import Number, Series
from xlheat._catalog.function import Function
from xlheat._catalog.sources import WORKS, works_in
from xlheat._functions.glossary import Time
from xlheat._hosts.portable import portable_functions

ROOT = Path(__file__).parents[2]
ABOUT_XLHEAT = {"XLHEAT_WHY", "XLHEAT_VERSION"}
READERS = {"LOG_READINGS", "SIMULATE_DESCRIBE"}  # the manual is their source
NOT_CALCULATED = ABOUT_XLHEAT | {"MATERIAL_NAMES", "SIMULATE_DESCRIBE"}
each_function = pytest.mark.parametrize("function", functions().values(), ids=list(functions()))


def lacks(function):
    doc = function.doc
    missing = [
        f"the unit of {one.name}"
        for one in function.arguments
        if isinstance(one.kind, Number | Series) and not one.unit
    ]
    if function.name not in NOT_CALCULATED:
        missing += ["an equation"] * (not doc.equation) + ["the result's unit"] * (not doc.unit)
    if function.name not in ABOUT_XLHEAT | READERS:
        works = works_in(doc.source)
        place = re.sub("|".join(map(re.escape, works)), "", doc.source).strip(" ,.;")
        missing += ["a source"] if not works else ["a place in the source"] * (not place)
    first = doc.examples[:1]
    if not any(function.name in one.formula and not one.result.startswith("#") for one in first):
        missing += ["an example"]
    return missing + ["an example's words"] * any(len(one.words.split()) < 5 for one in doc.examples)


@each_function
def test_a_function_states_its_equation_units_source_and_example(function):
    assert lacks(function) == []


@pytest.mark.parametrize(
    ("taken_out", "missed"),
    [
        (r"Equation:\n.*\n", "an equation"),
        (r"Unit:.*\n", "the result's unit"),
        (r"Source:.*\n", "a source"),
        (r"(?<=Ghajar),.*", "a place in the source"),
        (r"Examples:(.|\n)*", "an example"),
        (r"(?<=Examples:\n).*\n", "an example's words"),
    ],
)
def test_each_gap_is_noticed(taken_out, missed):
    def fourier_number(time: Time): ...

    fourier_number.__doc__ = re.sub(" *" + taken_out, "", functions()["FOURIER_NUMBER"].body.__doc__)
    assert lacks(Function(fourier_number, "")) == [missed]


def test_an_argument_with_no_unit_is_noticed():
    def fourier_number(time: Annotated[Any, Number("The time.")]): ...

    fourier_number.__doc__ = functions()["FOURIER_NUMBER"].body.__doc__
    assert lacks(Function(fourier_number, "")) == ["the unit of time"]


@each_function
def test_it_all_reaches_help_and_the_reference_page(function):
    page = (ROOT / "docs" / "reference" / "functions.md").read_text(encoding="utf-8")
    entry = page.partition(f"### {function.name}\n")[2].partition("\n#")[0]
    doc, works = function.doc, works_in(function.doc.source)
    facts = [
        *doc.equation,
        doc.unit,
        *works,
        doc.examples[0].words,
        *(one.unit for one in function.arguments),
    ]
    assert [fact for fact in facts if fact not in entry] == []
    assert all(reference in page for reference in works.values())
    assert ("It is portable." in entry) == (function.name in portable_functions())
    if function.in_python:
        text = getattr(xlheat, function.name.lower()).__doc__
        assert [fact for fact in [*facts, *works.values()] if fact not in text and fact != "none"] == []


def test_the_wizard_shows_units_and_the_source():
    function = functions()["SPHERE_TIME"]
    assert "SI unit: s. Source: Çengel and Ghajar, section 4-2, Table 4-1." in function.summary
    assert all("SI unit: " in one.help for one in function.arguments)


@pytest.mark.parametrize("name", ["SHORT_CYLINDER_TEMP", "BOX_TEMP"])
def test_the_wizard_warns_against_chaining(name):
    assert f"can't be chained for heating and then cooling: use {name}_HISTORY" in functions()[name].summary


def test_every_work_is_cited():
    texts = [function.doc.source for function in functions().values()]
    texts += [
        page.read_text("utf-8") for page in (ROOT / "docs").rglob("*.md") if page.name != "functions.md"
    ]
    assert [name for name in WORKS if not any(name in " ".join(text.split()) for text in texts)] == []

"""The docs are current: the reference page, every example, and every link."""

import doctest
import re
import runpy
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import rows_from_range

from xlheat._catalog import functions
from xlheat._catalog.cells import CellError
from xlheat._hosts.calc import evaluate

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TEXTS = {page: page.read_text(encoding="utf-8") for page in PAGES}
NUMBER = r"-?\d+(\.\d+)?([eE][-+]?\d+)?"
RANGE = r"\b[A-Z]\d+:[A-Z]\d+\b"
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")


def typed_cells(text):
    """A table is in the last range that the paragraph before it names, as in "Type this in A1:E6:"."""
    cells = {}
    for paragraph, table in re.findall(r"(?m)((?:^[^|\n].*\n)+)\n((?:^\|.*\n)+)", text):
        if ranges := re.findall(RANGE, paragraph):
            header, _, *rows = [line.split("|")[1:-1] for line in table.splitlines()]
            for row_places, row in zip(rows_from_range(ranges[-1]), [header, *rows], strict=True):
                cells.update(zip(row_places, map(str.strip, row), strict=True))
    return cells


def examples_in(text):
    """Each formula and what it gives. Its ranges become the page's cells, written between braces."""

    def in_braces(a_range):
        cells = typed_cells(text)
        rows = [[cells[place] for place in row] for row in rows_from_range(a_range[0])]
        typed = [[cell if re.fullmatch(NUMBER, cell) else f'"{cell}"' for cell in row] for row in rows]
        return "{" + ";".join(map(",".join, typed)) + "}"

    found = re.findall(r"(?m)^    (=.*(?:\n {6,7}\S.*)*)\n {8}gives (.*)$", text)
    return [(re.sub(RANGE, in_braces, formula), shown) for formula, shown in found]


EXAMPLES = [example for text in TEXTS.values() for example in examples_in(text)]
TEMPLATES = re.findall(
    r"(?s)## ([^\n]+)\n[^#]*?(Inputs: .*?Results: .*?\.)\n", TEXTS[ROOT / "docs/reference/templates.md"]
)


def test_the_reference_page_is_current():
    builder = runpy.run_path(str(ROOT / "docs" / "build_reference.py"))
    assert TEXTS[builder["PAGE"]] == builder["page"](), "run: python docs/build_reference.py"


@pytest.mark.parametrize("function", functions().values(), ids=list(functions()))
def test_a_function_has_help_that_fits_the_wizard_and_an_example(function):
    assert all(0 < len(text) <= 255 for text in [function.summary, *(p.help for p in function.arguments)])
    assert any(function.name in example.formula for example in function.examples)
    assert {(example.formula, example.result) for example in function.examples} <= set(EXAMPLES)


def agrees(cell, shown, margin):
    """A number must agree to the digits that are shown."""
    if isinstance(cell, float):
        last_digit = 10.0 ** Decimal(shown).as_tuple().exponent if re.fullmatch(NUMBER, shown) else None
        return last_digit is not None and abs(cell - float(shown)) <= 0.51 * last_digit + margin
    return shown.strip('"') == (
        cell.code if isinstance(cell, CellError) else str(cell).upper() if cell is True else cell
    )


def assert_gives(formula, shown, margin=0):
    table = [row.split(",") for row in shown[1:-1].split(";")] if shown.startswith("{") else [[shown]]
    rows = evaluate(formula)
    assert [len(row) for row in rows] == [len(row) for row in table]
    assert all(
        agrees(cell, text.strip(), margin)
        for both in zip(rows, table, strict=True)
        for cell, text in zip(*both, strict=True)
    ), rows


@pytest.mark.parametrize(("formula", "shown"), EXAMPLES, ids=[formula[:50] for formula, _ in EXAMPLES])
def test_an_example(formula, shown):
    assert_gives(formula, shown)


@each_page
def test_every_formula_that_is_set_apart_is_run(page):
    assert len(examples_in(TEXTS[page])) == len(re.findall(r"(?m)^    =", TEXTS[page]))


@pytest.mark.parametrize(("heading", "text"), TEMPLATES, ids=[heading for heading, _ in TEMPLATES])
def test_a_template_has_the_names_that_are_listed(heading, text):
    file = heading.lower().removeprefix("a ").replace(" ", "-")
    names = openpyxl.load_workbook(ROOT / "workbooks" / f"{file}.xlsx", read_only=True).defined_names
    assert set(re.findall(r"`(\w+)`", text)) <= set(names)


def test_the_python_examples():
    results = [doctest.testfile(str(page), module_relative=False, encoding="utf-8") for page in PAGES]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", TEXTS[page]):
        target = (page.parent / path).resolve() if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)$", TEXTS[target])
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_pages_that_code_and_messages_name_are_there():
    sources = [path for folder in ("xlheat", "workbooks", "tests") for path in (ROOT / folder).rglob("*.py*")]
    texts = [path.read_text("utf-8") for path in sources if path.suffix in (".py", ".pyi")]
    named = {name for text in texts for name in re.findall(r"docs/[\w/-]+\.md", text)}
    assert named
    assert [name for name in named if not (ROOT / name).exists()] == []


def test_the_readme_lists_every_page_for_users():
    pages = [page for page in PAGES if page.parent.name in ("start", "guide", "reference")]
    links = [f"(docs/{page.parent.name}/{page.name})" for page in pages]
    assert [link for link in links if link not in TEXTS[PAGES[0]]] == []

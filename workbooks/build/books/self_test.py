"""Proves that xlheat works in the user's own spreadsheet program. It stores no result, so none can be old."""

import math
from collections.abc import Sequence
from typing import Literal

from xlheat._catalog import functions
from xlheat._hosts.calc import evaluate
from xlheat._hosts.portable import PROGRAMS, portable_functions

from ..kit import Book, Ref, Rule, Sheet, style
from ..kit.formulas import first_of
from ..kit.guards import why_it_cannot_run
from ..kit.portable import warn_without_lambda

NOT_RUN = "NOT RUN"
_NUM, _VALUE, _NA, _DIV = 6, 3, 7, 2  # ERROR.TYPE's numbers

# Expected values: a 40-digit calculation, or a closed form that the spreadsheet works out by itself.
NUMBERS: Sequence[tuple[str, str, float | str]] = (
    ("A root", 'LAMBDA1("sphere", 1)', "=PI()/2"),
    ("A temperature ratio", 'HEISLER_THETA("cylinder", 1, 0.5)', 0.5485862039),
    ("Very early", 'HEISLER_THETA("wall", 10, 0.0001, 1)', 0.89645698),
    ("A time to a target", "WALL_TIME(50, 400, 20, 80, 50, 0.000015, 0.15)", 17401.42397),
    ("A tiny result", "ERFC_CONV(0, 0.000000001)", 1.128379166e-9),
    ("Your number", "LUMPED_TEMP(any_number, 1, 0, 1, 1, 1, 10)", "=EXP(-any_number/10)"),
    ("One call in another", 'HEISLER_Q("sphere", BIOT_NUMBER(2, 3, 6), 0.5)', 0.7129994835),
    (
        "A solver that loads late",
        'SIMULATE_TIME("wall", test_layer, "insulated", test_fluid, 0.7725263834, 0, 9)',
        0.5,
    ),
)
# LibreOffice takes an add-in's result as an array of one, which needs &"" or SUM to become a single value.
WORDS: Sequence[tuple[str, str, float | str]] = (
    ("Case and spaces", 'LAMBDA1(" Plane Wall ", 1)', 0.860333589),
    ("A held surface", 'HEISLER_THETA("wall", "inf", 0.1)', 0.9493053627),
    ("A sign beyond ASCII", 'LAMBDA1("sphere", "∞")', "=PI()"),
    ("A named position", 'HEISLER_THETA("sphere", 10, 0.0001, "surface")', 0.8955873284),
    ("A number as text", 'LAMBDA1("wall", "0,24")', 0.4711407874),
    ("An argument left out", 'HEISLER_THETA("wall", "inf", 0.1, , 1)', "=4/PI()*EXP(-0.025*PI()^2)"),
    ("A word as the result", 'IF(BIOT_NUMBER("inf", 1, 1)&""="inf", 1, 0)', 1),
    ("A reason in words", 'IF(ISNUMBER(FIND("Bi", XLHEAT_WHY("LAMBDA1", "wall", -1))), 1, 0)', 1),
)
ERRORS: Sequence[tuple[str, str, float | str]] = (
    ("Out of range: #NUM!", 'ERROR.TYPE(SUM(LAMBDA1("wall", -1)))', _NUM),
    ("Never reached: #NUM!", "ERROR.TYPE(SUM(LUMPED_TIME(10, 90, 20, 1, 1, 1, 1)))", _NUM),
    ("Unknown word: #VALUE!", 'ERROR.TYPE(SUM(LAMBDA1("cube", 1)))', _VALUE),
    ("A blank cell: #N/A", 'ERROR.TYPE(SUM(LAMBDA1("wall", blank_cell)))', _NA),
    ("An error is passed on", 'ERROR.TYPE(SUM(LAMBDA1("wall", 1/0)))', _DIV),
)
_SOLVER_TOLERANCE = 1e-3
_NEED_THE_ADD_IN = ("A solver that loads late", "A number as text")
# The portable edition's methods that no function's example comes to. The sums take every cell of a range.
_FURTHER_METHODS = {
    "An early cylinder": 'HEISLER_THETA("cylinder", 10, 0.001, 0.98)',
    "A tiny share of heat": 'HEISLER_Q("sphere", 0.00000001, 0.00000001)',
    "A tiny θ": 'HEISLER_THETA("wall", 10, 100)',
    "A far root": 'LAMBDA_N("cylinder", 5, 300)',
    "Many terms": 'HEISLER_THETA("sphere", 5, 0.0001, 0.5, 60)',
    "Roots shared by a range": 'SUM(HEISLER_THETA({"wall","sphere"}, {0.1;10}, 0.5))',
    "A time by one term": 'HEISLER_FO("cylinder", 2, 0.3, 0, 1)',
    "Ranges for a wall": "SUM(WALL_TEMP({600;3600}, 400, 20, 80, 50, 0.000015, 0.15, {0,0.15}))",
    "Ranges for a box": "SUM(BOX_TEMP({600;3600}, 400, 20, {80,300}, 50, 0.000015, 0.1, 0.15, 0.2))",
    "Ranges for the ground": "SUM(SEMI_TEMP({3600;86400}, 20, -15, 25, 1, 0.0000005, {0,0.05}))",
    "Many implicit steps": 'SUM(FD_TABLE("implicit", {90,80,20}, 0.02, 9, 50, 28, 0.00001, 50, 0, 45, 30))',
}


class _Tests:
    """The rows of tests, and what each shows until it has been calculated."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.grid = sheet, sheet.grid
        self.verdicts: list[Ref] = []

    def verdict(self, cell: Ref, condition: str) -> None:
        look = style.VALUE | {"bold": True, "align": "center"}
        self.grid.put(cell, f'=IF(IFERROR({condition},FALSE),"PASS","FAIL")', look)
        self.grid.highlight(cell, f'{cell}="PASS"', style.GOOD)
        self.grid.highlight(cell, f'{cell}<>"PASS"', style.ALARM)
        self.verdicts.append(cell)

    def scalars(self, heading: str, cases: Sequence[tuple[str, str, float | str]], aside: str = "") -> None:
        self.sheet.section(heading, aside)
        what, formulas, wanted = zip(*cases, strict=True)
        table = self.sheet.table(len(cases))
        table.values("Test", what, width=2)
        table.values("Formula", formulas, width=5)
        got = table.values("Result", ["=" + formula for formula in formulas])
        expected = table.values("Expected", wanted)
        if cases is not ERRORS:
            self.grid.figures.append(got.to(expected))
        verdicts = table.values("Verdict", [None] * len(cases))
        for row, formula in enumerate(formulas):
            tolerance = _SOLVER_TOLERANCE if formula.startswith("SIMULATE") else 1e-8
            self.verdict(verdicts.cell(row), f"ABS({got.cell(row)}/{expected.cell(row)}-1)<{tolerance:G}")

    def block(self, heading: str, kind: Literal["spill", "array"]) -> None:
        """One formula fills nine cells, from a column against a row."""
        self.sheet.section(heading, "One formula: LAMBDA1 of a column against a row")
        table = self.sheet.table(3)
        shapes = table.values("Shape, and Bi across", ["wall", "cylinder", "sphere"], width=2)
        got = [table.values(bi, [None] * 3) for bi in (0.24, 1, "inf")]
        roots = (
            (0.4711407874, 0.6725574781, 0.8284847175),
            (0.860333589, 1.255783712, math.pi / 2),
            (math.pi / 2, 2.404825558, math.pi),
        )
        table.values("", [None] * 3)
        expected = [table.values("Expected", [round(root, 10) for root in column]) for column in roots]
        verdicts = table.values("Verdict", [None] * 3)
        block = got[0].to(got[-1])
        self.grid.figures += [block, expected[0].to(expected[-1])]
        for place in block.places():
            del self.grid.entries[place]
        self.grid.put(block, f"=LAMBDA1({shapes}, {got[0].heading.to(got[-1].heading)})", style.VALUE, kind)
        for row in range(3):
            close = [f"ABS({a.cell(row)}/{b.cell(row)}-1)<1E-08" for a, b in zip(got, expected, strict=True)]
            self.verdict(verdicts.cell(row), f"AND({','.join(close)})")


def _beside_the_add_in(formulas: dict[str, str]) -> list[tuple[str, str, float]]:
    """Each with what the add-in gives, which shares no code with the named LAMBDAs."""
    return [(what, formula, float(f"{evaluate(formula)[0][0]:.10g}")) for what, formula in formulas.items()]


def _every_function() -> dict[str, str]:
    """Its first example, as one number. The other tests have the two that only give words."""
    examples = {
        name: function.doc.examples[0]
        for name, function in functions().items()
        if name in portable_functions() and not name.startswith("XLHEAT")
    }
    formulas = {
        name: f"SUM({e.formula[1:]})" if "{" in e.result else e.formula[1:] for name, e in examples.items()
    }
    return formulas | {"MATERIAL_NAMES": f"ROWS({examples['MATERIAL_NAMES'].formula[1:]})"}


def build(portable: bool = False) -> Book:
    book = Book("Self-test of xlheat" + "'s portable edition" * portable, portable=portable)
    otherwise = f"It needs {PROGRAMS}." if portable else "If that doesn't help, run xlheat doctor."
    sheet = book.page(
        "Self-test",
        book.title,
        "This file comes with no results: each PASS below was calculated on your computer. If it says "
        "NOT RUN, allow editing, then press Ctrl+Alt+F9 in Excel or Ctrl+Shift+F9 in LibreOffice. "
        f"{otherwise} Close this file without saving.",
    )
    grid = sheet.grid
    grid.take(6)
    banner = sheet.across(grid.take(72))
    sheet.inputs_section()
    sheet.input(
        "any_number",
        "Any number from 0 to 100",
        "",
        7,
        "",
        Rule(at_least=0, at_most=100),
        note="Change it, and “Your number” below follows",
    )
    version = sheet.constant("Version of xlheat", "", "=XLHEAT_VERSION()", "")

    tests = _Tests(sheet)
    for heading, rows in (("Numbers", NUMBERS), ("Words", WORDS)):
        tests.scalars(heading, [row for row in rows if not (portable and row[0] in _NEED_THE_ADD_IN)])
    tests.scalars("Errors", ERRORS, "ERROR.TYPE gives a number only for a true cell error")
    tests.block("A range that spills", "spill")
    tests.block("A block entered with Ctrl+Shift+Enter, as in the templates", "array")
    if portable:
        for heading, formulas in (("Every function", _every_function()), ("Methods", _FURTHER_METHODS)):
            tests.scalars(heading, _beside_the_add_in(formulas), "Expected is what the add-in gives")
        sheet.section("What the tests read")
        grid.define("blank_cell", sheet.table(1).values("A blank", [None]))
    else:
        _test_data(sheet)

    count = len(tests.verdicts)
    passed = f'COUNTIF({tests.verdicts[0].to(tests.verdicts[-1])},"PASS")'
    cases = [
        (f"ISERROR({version})", f'"FAIL: "&{why_it_cannot_run(version, portable)}'),
        (f"NOT({sheet.guards.inputs_ok})", str(sheet.guards.first_complaint)),
        (f"{passed}={count}", f'"PASS: all {count} tests. xlheat works here."'),
    ]
    failed = f'"FAIL: "&({count}-{passed})&" of {count} tests. Please report the rows marked FAIL."'
    look = style.PURPOSE | style.ALARM | {"font_size": 14}
    grid.define("verdict", grid.put(banner, "=" + first_of(cases, failed), look))
    if portable:
        warn_without_lambda(grid, banner)
    grid.highlight(banner, f'LEFT({banner.cell()},4)="PASS"', style.GOOD)
    book.stored_instead = {(cell.sheet, cell.row, cell.column): NOT_RUN for cell in [banner, *tests.verdicts]}
    return book


def _test_data(sheet: Sheet) -> None:
    sheet.section("What the tests read")
    layer = sheet.table(1)
    for heading in ("thickness", "k", "rho", "cp", "T_initial"):
        layer.values(heading, [1])
    fluid = sheet.table(1, column=7, beside=layer)
    fluid.values("h", [1])
    fluid.values("T_fluid", [0])
    blank = sheet.table(1, column=10, beside=layer).values("A blank", [None])
    for name, ref in (("test_layer", layer.whole), ("test_fluid", fluid.whole), ("blank_cell", blank)):
        sheet.grid.define(name, ref)

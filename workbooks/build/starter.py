"""The portable edition's starter: an empty sheet, every portable function, and the pages that list them."""

from itertools import groupby

from xlheat._catalog import functions
from xlheat._catalog.arguments import Verbatim
from xlheat._catalog.function import Function, Parameter
from xlheat._hosts.portable import PROGRAMS, portable_functions
from xlheat._hosts.portable.kernels.constants import MOST_NODES, MOST_STEPS, MOST_TERMS

from .kit import Book, Sheet, style
from .kit.portable import edition, warn_without_lambda

_HOW = (
    "Type a function on the sheet Your work, or on any sheet that you add. The sheet Functions lists them "
    "all with an example, and the sheet Arguments says what each argument is and in which unit.",
    "A range in place of a value gives a range of results, and a column against a row gives a table. Type "
    'words in quotes, such as "sphere", "surface", or "inf" for a surface held at the fluid\'s temperature.',
    "A call with no answer gives an error, never a number. To learn why, give XLHEAT_WHY the function's name "
    'in quotes and then the same arguments: XLHEAT_WHY("LAMBDA1", "wall", -1).',
    "The functions belong to this file, so begin each new piece of work with Save As. You may delete these "
    "three pages. Leave the functions' names in the Name Manager as they are.",
    "Layers, changing conditions, fits to measurements and the other functions that are not listed here need "
    "xlheat's add-in.",
    "The portable edition was tested in two other spreadsheet engines, and not in Excel. Before you rely on "
    "it, open its self-test.xlsx once in your own program.",
)


def build() -> Book:
    book = Book("xlheat: a workbook to start from", portable=True)
    _start(book)
    book.blank("Your work")
    portable = [function for function in functions().values() if function.name in portable_functions()]
    listing = book.page(
        "Functions",
        "The functions",
        "An argument in brackets may be left out. Each result is a live formula that you can copy. Where an "
        "example gives several values, only the first is shown.",
        columns=14,
    )
    for category, group in groupby(portable, lambda function: function.category):
        listing.section(category)
        _list_functions(listing, list(group))
    arguments = book.page(
        "Arguments",
        "The functions' arguments",
        "The units shown are SI. Most functions take any other consistent set too. The portable edition sums "
        f"at most {MOST_TERMS} terms, and takes at most {MOST_NODES} nodes and {MOST_STEPS:,} steps.",
    )
    for function in portable:
        if function.arguments:
            _list_arguments(arguments, function)
    return book


def _start(book: Book) -> None:
    page = book.page(
        "Start",
        book.title,
        "This file carries xlheat's functions for transient heat conduction inside it, with no macro or "
        f"add-in. To calculate with them you need {PROGRAMS}.",
    )
    grid = page.grid
    grid.take(6)
    status = page.across(grid.take(36))
    grid.put(status, f'={edition(warn_without_lambda(grid, status))}&"."', style.PURPOSE)
    page.section("How to use it")
    for paragraph in _HOW:
        grid.take(6)
        page.text(paragraph)


def _shown(function: Function) -> list[Parameter]:
    """XLHEAT_WHY passes on any number of arguments, of which one stands for all."""
    passed_on = [parameter for parameter in function.arguments if isinstance(parameter.kind, Verbatim)]
    return [parameter for parameter in function.arguments if parameter not in passed_on[1:]]


def _bracketed(parameter: Parameter) -> str:
    name = f"[{parameter.name}]" if parameter.optional else parameter.name
    return name + ", …" * isinstance(parameter.kind, Verbatim)


def _list_functions(page: Sheet, group: list[Function]) -> None:
    examples = [function.doc.examples[0] for function in group]
    table = page.table(len(group))
    table.values("Function", [f"{f.name}({', '.join(map(_bracketed, _shown(f)))})" for f in group], width=3)
    table.values("What it gives", [_purpose(function) for function in group], width=4)
    table.values("Example", [f"{example.words}\n{example.formula[1:]}" for example in examples], width=5)
    live = [f"=INDEX({e.formula[1:]},1,1)" if "{" in e.result else e.formula for e in examples]
    page.grid.figures.append(table.values("Result", live, width=2))


def _purpose(function: Function) -> str:
    return function.doc.purpose + f" SI unit: {function.doc.unit}." * (function.doc.unit not in ("", "none"))


def _list_arguments(page: Sheet, function: Function) -> None:
    page.section(function.name)
    parameters = _shown(function)
    table = page.table(len(parameters))
    table.values("Argument", list(map(_bracketed, parameters)), width=2)
    table.values("SI unit", [parameter.unit for parameter in parameters], width=2)
    table.values("Meaning", [parameter.description for parameter in parameters], width=6)

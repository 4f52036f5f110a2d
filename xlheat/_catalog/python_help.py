"""A function's text for `help()` and for editors."""

import re

from xlheat._catalog.function import Function
from xlheat._catalog.sources import works_in


def python_help(function: Function) -> str:
    doc = function.doc
    examples = [
        line for formula, result, words in doc.examples for line in (words, f"{formula}  gives  {result}")
    ]
    parts = (
        doc.purpose,
        doc.details,
        _section("Equation", doc.equation),
        _section("Args", [f"{one.name.lower()}: {one.help}" for one in function.arguments]),
        _section("SI unit of the result", [doc.unit]),
        _section("Source", [doc.source, *works_in(doc.source).values()]),
        _section("In a cell", examples),
    )
    text = "\n\n".join(filter(None, parts))
    # A declaration's links lead from the reference page, and help() has no page to start from.
    return re.sub(r"\[([^]]+)\]\(([\w-]+\.md)[^)]*\)", r"\1 (docs/reference/\2)", text)


def _section(heading: str, lines: list[str]) -> str:
    return "\n    ".join([f"{heading}:", *filter(None, lines)]) if any(lines) else ""

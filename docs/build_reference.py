"""`python docs/build_reference.py` writes functions.md and the type stub from the declarations."""

from itertools import groupby
from pathlib import Path

import xlheat
from xlheat._catalog import functions
from xlheat._catalog.arguments import Verbatim
from xlheat._catalog.docstring import Example
from xlheat._catalog.function import Function, Parameter
from xlheat._catalog.sources import WORKS, works_in
from xlheat._catalog.stub import stub
from xlheat._hosts.portable import portable_functions

PAGE = Path(__file__).parent / "reference" / "functions.md"
STUB = Path(__file__).parents[1] / "xlheat" / "__init__.pyi"
_HEAD = """# The functions

<!-- Written by docs/build_reference.py from the declarations. Change those, not this. -->

Each entry gives a function's equation, its units, its source and an example. An argument in brackets, such as
`[x]`, may be left out. To go from a problem to its function, see [the guide](../../README.md#guide).

The units shown are SI. Most functions take any other consistent set too, and all follow
[the same rules](rules.md) for words, ranges and errors. The works that the entries cite are
[listed at the end](#sources).

A [portable](../start/portable.md) function also exists as a formula that a workbook carries with it,
so that it calculates where xlheat is not installed. The others need xlheat.
"""


def page() -> str:
    groups = [
        (category, list(group)) for category, group in groupby(functions().values(), lambda f: f.category)
    ]
    lines = [_HEAD, "| subject | portable | need xlheat |", "| --- | --- | --- |"]
    for category, group in groups:
        names = [function.name for function in group]
        portable = [name for name in names if name in portable_functions()]
        others = [name for name in names if name not in portable]
        lines.append(f"| {category} | {_links(portable)} | {_links(others)} |")
    for category, group in groups:
        lines += ["", f"## {category}", *map(_entry, group)]
    lines += ["", "## Sources", "", *(f"- **{name}.** {reference}" for name, reference in WORKS.items())]
    return "\n".join(lines) + "\n"


def _links(names: list[str]) -> str:
    return ", ".join(f"[`{name}`](#{name.lower()})" for name in names)


def _entry(function: Function) -> str:
    passed_on = [parameter for parameter in function.arguments if isinstance(parameter.kind, Verbatim)]
    shown = [parameter for parameter in function.arguments if parameter not in passed_on[1:]]
    signature = ", ".join(f"[{p.name}]" if p.optional else p.name for p in shown) + ", …" * bool(passed_on)
    table = ["| argument | SI unit | meaning |", "| --- | --- | --- |", *map(_argument, shown)]
    doc = function.doc
    parts = [
        f"### {function.name}",
        f"`{function.name}({signature})`",
        doc.purpose,
        "\n".join(f"    {line}" for line in doc.equation),
        doc.details,
        "\n".join(table) * bool(shown),
        f"SI unit of the result: {doc.unit}." * bool(doc.unit),
        f"Source: {_with_links(doc.source)}" * bool(doc.source),
        "It is portable." * (function.name in portable_functions()),
        *map(_example, doc.examples),
    ]
    return "\n" + "\n\n".join(filter(None, parts))


def _with_links(source: str) -> str:
    for name in works_in(source):
        source = source.replace(name, f"[{name}](#sources)", 1)
    return source


def _argument(parameter: Parameter) -> str:
    return f"| `{parameter.name}` | {parameter.unit} | {parameter.description} |"


def _example(example: Example) -> str:
    return (
        f"{example.words}\n\n" * bool(example.words)
        + f"    {example.formula}\n        gives {example.result}"
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
    STUB.write_text(stub(xlheat.__doc__), encoding="utf-8")

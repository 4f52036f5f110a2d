"""The spreadsheet's own functions, as Excel defines them. docs/reference/calc.md lists them.

Only a function that the tests compare with LibreOffice is here. Any other is refused by name.
"""

from collections.abc import Mapping
from functools import cache
from importlib import import_module

from xlheat._engine.builtins.declare import DECLARED, Builtin

SUBJECTS = (
    "maths",
    "rounding",
    "units",
    "statistics",
    "conditions",
    "regression",
    "distributions",
    "matrices",
    "shapes",
    "searching",
    "logic",
    "text",
    "dates",
    "money",
)


@cache
def builtin_functions() -> Mapping[str, Builtin]:
    """The built-in functions that work on values, by name."""
    for subject in SUBJECTS:
        import_module(f"{__name__}.{subject}")
    return DECLARED

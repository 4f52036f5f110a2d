"""Sweeps against independent references. The tests hold each to its bound, and the evidence page lists them.

Each module here that has `findings()` yields a Finding for each thing that it sweeps. One that takes long
also has `sample()`, which the tests run in its place.
"""

import importlib
import math
import pkgutil
from typing import NamedTuple


class Finding(NamedTuple):
    functions: str  # cell names, separated by commas; * is a wildcard. Or words, from a small letter
    reference: str
    swept: str
    measure: str  # what the error is an error of
    count: int
    worst: float
    bound: float


def finding(functions, reference, swept, measure, errors, bound):
    """A NaN among the errors counts as the worst of all."""
    errors = [math.inf if math.isnan(error) else float(error) for error in errors]
    return Finding(functions, reference, swept, measure, len(errors), max(errors), bound)


def sweeps(whole=True):
    names = [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]
    modules = {name: importlib.import_module(f"{__name__}.{name}") for name in names}
    return {
        name: module.findings if whole else getattr(module, "sample", module.findings)
        for name, module in modules.items()
        if hasattr(module, "findings")
    }

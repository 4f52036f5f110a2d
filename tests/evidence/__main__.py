"""`python -m tests.evidence` runs every sweep, and writes docs/reference/evidence.md with its map."""

import platform
import sys
from fnmatch import fnmatch
from importlib.metadata import version
from pathlib import Path

import numpy as np

import xlheat
from tests.evidence import _error_map, sweeps
from xlheat._catalog import functions

DOCS = Path(__file__).parents[2] / "docs"
PAGE = """# Evidence of accuracy

<!-- Written by `python -m tests.evidence`. Change the sweeps, not this. -->

For xlheat {version}, on {system}.
`=XLHEAT_VERSION()` shows which version a workbook is calculated with.

Each family of functions is compared with a reference that shares no code with it. Some rows for blocks and
for the portable edition compare xlheat with itself, and say so. The tests run these sweeps, or a part of
the longest, and fail if an error passes its bound or a result is NaN. This shows that the equations are
solved correctly, and not that they describe your problem.

| functions | reference | range swept | values | error measured as | worst | bound |
| --- | --- | --- | --- | --- | --- | --- |
{findings}

A "share of what is allowed" is the error over the [stated accuracy](accuracy.md), so its bound is 1.
mpmath is a library that calculates to as many digits as are asked for, and Talbot inversion is its way back
from a Laplace transform. LSODA is a general solver of differential equations, and NAFEMS T3 a published test
for finite-element programs. A "seeded" sweep is random, but the same in every run.

## Against the one-term approximation and another library

![The error in θ over Bi and Fo](../images/error-map.png)

Each square is the worst error in θ against mpmath at positions 0, 0.5, 0.9 and 1. pychemengg is a Python
library that sums ten terms. Grey is where it gave no number within {seconds} seconds.

| method | worst error | worst from Fo 0.32 on | squares wrong by over 0.001 | squares with no answer |
| --- | --- | --- | --- | --- |
{methods}
"""


def place_in_the_reference(found):
    first = found.functions.split(",")[0]
    return next((place for place, name in enumerate(functions()) if fnmatch(name, first)), len(functions()))


def finding_row(found):
    names = ", ".join(f"`{name.strip()}`" for name in found.functions.split(","))
    names = found.functions if found.functions[0].islower() else names
    worst = f"{found.worst:.1e}" if found.worst <= found.bound else f"**{found.worst:.1e}: FAILS**"
    cells = [
        names,
        found.reference,
        found.swept,
        f"{found.count:,}",
        found.measure,
        worst,
        f"{found.bound:g}",
    ]
    return f"| {' | '.join(cells)} |"


def method_row(method, errors):
    all_shapes = np.array([errors[method, shape] for shape in _error_map.SHAPES])
    late = all_shapes[:, :, _error_map.FOURIERS >= 0.3]
    counts = f"{(all_shapes > 1e-3).sum()} of {all_shapes.size} | {np.isnan(all_shapes).sum()}"
    return f"| {method} | {np.nanmax(all_shapes):.1e} | {np.nanmax(late):.1e} | {counts} |"


findings = [found for sweep in sweeps().values() for found in sweep()]
findings.sort(key=place_in_the_reference)
errors = _error_map.errors()
_error_map.draw(errors, DOCS / "images" / "error-map.png")
libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "mpmath"))
page = PAGE.format(
    version=xlheat.__version__,
    system=f"{platform.system()} {platform.machine()} with Python {platform.python_version()}, {libraries}",
    findings="\n".join(map(finding_row, findings)),
    seconds=_error_map.PEER_SECONDS,
    methods="\n".join(method_row(method, errors) for method in _error_map.METHODS),
)
(DOCS / "reference" / "evidence.md").write_text(page, encoding="utf-8")
sys.exit(any(not found.worst <= found.bound for found in findings))

"""The portable edition's formulas, run in two spreadsheet engines that are not ours."""

from itertools import product

from tests.cases.case import case
from tests.evidence import finding
from tests.portable.engines import ENGINES, Formulon, IronCalc, results
from tests.portable.sweep import THETA_MARGIN, shares_of_allowed, swept_cases
from tests.references import dimensionless
from tests.references.answers import THETA_MARGIN as REFERENCES_MARGIN

_CALLS = {IronCalc: 24, Formulon: 6}  # of each function, and as many again with limits. formulon is slower


def _theta_errors():
    """Fo is on both sides of the change from the transform to the series."""
    grid = product(
        ["wall", "cylinder", "sphere"],
        [1e-8, 0.3, 1e8, "inf"],
        [1e-8, 1e-3, 0.0199, 0.02, 1, 1e8],
        [0, 0.9999, "mean"],
    )
    cases = [case("θ", "HEISLER_THETA", *arguments, gives=0) for arguments in grid]
    expected = [dimensionless.heisler_theta(*each.arguments) for each in cases]
    for engine in ENGINES:
        for answer, ((theta,),) in zip(expected, results(engine, cases), strict=True):
            yield REFERENCES_MARGIN * answer.miss(theta)


def findings():
    yield finding(
        "the portable edition's θ in IronCalc and formulon",
        "mpmath",
        "three shapes; Bi 1e-8 to 1e8 and ∞; Fo 1e-8 to 1e8",
        "θ",
        _theta_errors(),
        THETA_MARGIN,
    )
    for engine, count in _CALLS.items():
        yield finding(
            f"the portable edition's numerical functions in {engine.title}",
            "the add-in's functions, as swept above",
            "random arguments from 1e-8 to 1e8, 0, ∞, words and left out",
            "share of [what is allowed](../start/portable.md#accuracy-and-limits)",
            shares_of_allowed(engine, swept_cases(count) + swept_cases(count, limits=True)),
            1,
        )

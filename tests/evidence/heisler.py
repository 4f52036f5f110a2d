"""Wall, cylinder and sphere against mpmath, over the whole range of Bi and Fo."""

import math
from itertools import product

import numpy as np

import xlheat
from tests.evidence import finding
from tests.references import conduction, dimensionless

SHAPES = ["wall", "cylinder", "sphere"]
BIOTS = [0.0, 1e-10, 1e-6, 1e-3, 0.1, 1.0, 3.0, 30.0, 1e3, 1e6, 1e10, math.inf]
# 0.0064 is where xlheat changes method.
FOURIERS = [0.0, 1e-12, 1e-8, 1e-5, 1e-3, 0.0063, 0.0065, 0.02, 0.2, 1.0, 30.0, 1e3]
RANGE = "all three shapes; Bi 0, 1e-10 to 1e10 and ∞; Fo 0 and 1e-12 to 1e3"
REFERENCE = "mpmath: the series at 40 digits, and Talbot inversion before Fo 0.02"


def relative(value, exact):
    return abs(value - exact) / max(abs(exact), 1e-300)


def _theta_errors(step):
    for shape, (turn, fo) in product(SHAPES, enumerate(FOURIERS)):
        positions = [0.0, 0.3, 0.7, max(1 - math.sqrt(fo), 0.5), 1 - 1e-9, 1.0, "mean"]
        table = xlheat.heisler_theta(shape, np.array(BIOTS)[:, None], fo, positions)
        for (down, bi), (across, position) in product(enumerate(BIOTS), enumerate(positions)):
            if 0 < fo < conduction.SERIES_FROM and (turn + down + across) % step:
                continue
            exact = conduction.theta(
                shape, bi, fo, position if position == "mean" else conduction.mpf(position)
            )
            # One value at a time takes another way through the code than a range does.
            yield np.max(
                [
                    abs(float(value - exact))
                    for value in (table[down, across], xlheat.heisler_theta(shape, bi, fo, position))
                ]
            )


def _term_errors():
    for shape, bi, n in product(SHAPES, [*BIOTS, 1e-100, 1e100], [1, 2, 3, 7, 24, 300, 10_000]):
        yield relative(xlheat.lambda_n(shape, bi, n), conduction.eigenvalue(shape, bi, n))
        yield relative(xlheat.coeff_n(shape, bi, n), conduction.coefficient(shape, bi, n))
        if n == 1:
            yield relative(xlheat.lambda1(shape, bi), conduction.eigenvalue(shape, bi, 1))
            yield relative(xlheat.coeff1(shape, bi), conduction.coefficient(shape, bi, 1))


def _surface_errors():
    for shape, bi, fo in product(SHAPES, BIOTS, FOURIERS):
        yield relative(xlheat.heisler_q(shape, bi, fo), conduction.change(shape, bi, fo, "mean"))
        if fo or bi < math.inf:
            yield relative(xlheat.heisler_flux(shape, bi, fo), conduction.flux(shape, bi, fo))
        for terms in (1, 5):
            yield relative(
                xlheat.heisler_q(shape, bi, fo, terms), conduction.change(shape, bi, fo, "mean", terms)
            )


def _truncated_errors():
    for shape, bi, fo, terms, position in product(SHAPES, BIOTS, FOURIERS[::2], [1, 2, 20], [0, 0.7, 1]):
        yield abs(
            xlheat.heisler_theta(shape, bi, fo, position, terms)
            - conduction.theta(shape, bi, fo, position, terms)
        )


def _inverse_misses():
    thetas = [1e-9, 0.5, 0.999]
    for shape, bi, theta, position in product(
        SHAPES, [1e-10, 1.0, 1e10, math.inf], thetas, [0.0, 1.0, "mean"]
    ):
        yield dimensionless.heisler_fo(shape, bi, theta, position).miss(
            xlheat.heisler_fo(shape, bi, theta, position)
        )
    for shape, bi, fo in product(SHAPES, [1e-3, 3.0, 1e6], [1e-12, 1e-4, 0.1, 2.0]):
        position = max(1 - math.sqrt(fo), 0.5)
        theta = float(conduction.theta(shape, bi, fo, position))
        if 1e-9 <= theta <= 0.999:
            yield dimensionless.heisler_bi(shape, fo, theta, position).miss(
                xlheat.heisler_bi(shape, fo, theta, position)
            )
            yield dimensionless.heisler_position(shape, bi, fo, theta).miss(
                xlheat.heisler_position(shape, bi, fo, theta)
            )


def sample():
    """A third of the θ that mpmath must invert for. In each shape, any two of Bi, Fo and place still meet."""
    return findings(step=3)


def findings(step=1):
    places = "centre, inside, just under the surface, surface and mean"
    yield finding("HEISLER_THETA", REFERENCE, f"{RANGE}; {places}", "θ", _theta_errors(step), 1e-12)
    yield finding(
        "HEISLER_THETA",
        "mpmath: the series, cut",
        f"{RANGE}; 1, 2 and 20 terms",
        "θ",
        _truncated_errors(),
        1e-12,
    )
    yield finding(
        "LAMBDA1, LAMBDA_N, COEFF1, COEFF_N",
        "mpmath: roots bracketed by the zeros of f, at 40 digits or more",
        "all three shapes; Bi 0, 1e-100 to 1e100 and ∞; n 1 to 10,000",
        "relative",
        _term_errors(),
        1e-10,
    )
    yield finding(
        "HEISLER_Q, HEISLER_FLUX",
        REFERENCE,
        f"{RANGE}; Q also by 1 and 5 terms",
        "relative",
        _surface_errors(),
        1e-10,
    )
    yield finding(
        "HEISLER_FO, HEISLER_BI, HEISLER_POSITION",
        "mpmath: θ at the result and on each side of it",
        "all three shapes; θ 1e-9 to 0.999; Bi 1e-10 to ∞ for Fo, and Fo 1e-12 to 2 for the other two",
        "share of what an inverse is allowed",
        _inverse_misses(),
        1,
    )

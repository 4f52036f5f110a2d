"""The roots λₙ of −λ f′(λ)/f(λ) = Bi, and the coefficients Aₙ of the series, for Bi above 0.

That is λ tan λ = Bi for a wall, λ J₁(λ)/J₀(λ) = Bi for a cylinder, and 1 − λ cot λ = Bi for a sphere.
`lam` is λ. Bi comes as a = 1/(1 + Bi) and b = Bi/(1 + Bi), so that it may be infinite.

The equation is solved as an angle: that of the point (f, −f′), which grows almost evenly with λ, must
be φ + (n − 1)π, where tan φ = Bi/λ. It has no pole, and the first guess is within a tenth of a radian of
root n while its neighbours are about π away, so Newton's method can't skip a root.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from xlheat._physics.arithmetic import ARRAYS, FLOATS, Floats, Indices, Maths, robin_weights
from xlheat._physics.elementwise import Values, either
from xlheat._physics.shapes import Shape

USUAL_TERMS = 24  # This many roots have tabulated first guesses, and are cached for each Bi.
_REMEMBERED_BIOTS = 1024
_LAST_STEP = 1e-8  # relative; the error after a Newton step is about its square
_MOST_STEPS = 8
_PIECES = 48


@dataclass(slots=True)
class Term:
    """λₙ, and what multiplies exp(−λₙ²Fo) in each series. Floats or arrays."""

    lam: Any
    A: Any
    surface: Any  # Aₙ f(λₙ), which keeps its digits as f(λₙ) goes to 0
    mean: Any  # −d Aₙ f′(λₙ)/λₙ
    flux: Any  # −Aₙ λₙ f′(λₙ)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.lam, self.A, self.surface, self.mean, self.flux))


def _term(shape: Shape, a: Any, b: Any, n: Any, lam: Any, r2: Any, maths: Maths) -> Term:
    """Aₙ = −2f′ / (λ (f² + f′²) − (2 − d) f f′), at λₙ. The books write it for each shape:

        wall       4 sin λ / (2λ + sin 2λ)
        cylinder   2 J₁(λ) / (λ (J₀²(λ) + J₁²(λ)))
        sphere     4 (sin λ − λ cos λ) / (2λ − sin 2λ)

    At a root f = ±r cos φ and −f′ = ±r sin φ, with r² = f² + f′². Unlike f and f′, these lose no digits
    near their zeros. So Aₙ = ±2 sin φ / (r (λ + (2 − d) sin φ cos φ)), with + for odd n.
    """
    d = shape.dimension
    sin, cos = _sin_and_cos_of_phi(a, b, lam, maths)
    Ar = 2 * sin / (lam + (2 - d) * sin * cos)  # |Aₙ| r
    A = (2 * (n & 1) - 1) * Ar / maths.sqrt(r2)
    return Term(lam, A, Ar * cos, d * Ar * (sin / lam), Ar * sin * lam)


def terms(shape: Shape, bi: Values, n: Values) -> Term:
    """Term `n` for each Bi."""
    if type(bi) is not np.ndarray:
        (one,) = first_terms(shape, bi, 1) if n == 1 else _terms_of_one(shape, float(bi), [int(n)])
        return Term(*map(np.float64, one))
    n = n.astype(int, copy=False)
    a, b = robin_weights(bi)
    guess = _tabulated_guess if (n <= USUAL_TERMS).all() else _guess
    return _converged(shape, a, b, n, guess(shape, a, b, n))


def first_terms(shape: Shape, bi: float, count: int) -> list[Term]:
    """The first terms for one Bi, in Python's floats. Those of recent Biot numbers are remembered."""
    bi = float(bi)
    remembered = _remembered(shape, bi)
    found = remembered[:count]
    if len(found) < count:
        found += _terms_of_one(shape, bi, range(len(found) + 1, count + 1))
        remembered[:count] = found
    return found


@lru_cache(maxsize=_REMEMBERED_BIOTS)
def _remembered(shape: Shape, bi: float) -> list[Term]:
    return []


def eigenvalue(shape: Shape, bi: Values, n: Values) -> Values:
    """λₙ, at Bi = 0 too."""
    return either((bi == 0) & (n == 1), 0.0, lambda bi, n: terms(shape, bi, n).lam, bi, n)


def coefficient(shape: Shape, bi: Values, n: Values) -> Values:
    """Aₙ, at Bi = 0 too."""
    return either((bi == 0) & (n == 1), 1.0, lambda bi, n: terms(shape, bi, n).A, bi, n)


def _terms_of_one(shape: Shape, bi: float, indices: Iterable[int]) -> Iterator[Term]:
    a, b = robin_weights(bi, FLOATS)
    cubics = _listed_pieces(shape).__getitem__
    for n in indices:
        if n > USUAL_TERMS:
            lam = _later_guess(shape, a, b, n, FLOATS)
        else:
            lam = _interpolated(a, b, n, int, cubics) * (_first_guess(shape, a, b, FLOATS) if n == 1 else 1)
        step, steps_left = 1.0, _MOST_STEPS
        while abs(step) > _LAST_STEP and steps_left:
            lam, r2, step = _newton(shape, a, b, lam, FLOATS)
            steps_left -= 1
        yield _term(shape, a, b, n, lam, r2, FLOATS)


def _converged(shape: Shape, a: Floats, b: Floats, n: Indices, guess: Floats) -> Term:
    lam, r2, step = _newton(shape, a, b, guess, ARRAYS)
    at = np.arange(lam.size)
    for _ in range(_MOST_STEPS):
        at = at[np.abs(step) > _LAST_STEP]
        if not at.size:
            break
        lam[at], r2[at], step = _newton(shape, a[at], b[at], lam[at], ARRAYS)
    return _term(shape, a, b, n, lam, r2, ARRAYS)


def _newton(shape: Shape, a: Any, b: Any, lam: Any, maths: Maths) -> tuple[Any, Any, Any]:
    """A better λ, r² = f² + f′² there, and the relative step that led to it."""
    curvature = shape.dimension - 1
    f, minus_df = shape.f(lam, maths), shape.minus_df(lam, maths)
    sin, cos = _sin_and_cos_of_phi(a, b, lam, maths)
    r2 = f * f + minus_df * minus_df
    miss = (cos * minus_df - sin * f) / (cos * f + sin * minus_df)  # the tangent of the angle less φ
    step = miss / (lam + sin * cos - curvature * f * minus_df / r2)
    return lam - step * lam, r2 + 2 * curvature * step * minus_df * minus_df, step


def _sin_and_cos_of_phi(a: Any, b: Any, lam: Any, maths: Maths) -> tuple[Any, Any]:
    opposite, adjacent = 1e100 * b, 1e100 * a * lam  # so that no square underflows; hypot is slow
    scale = 1 / maths.sqrt(opposite * opposite + adjacent * adjacent)
    return opposite * scale, adjacent * scale


def _guess(shape: Shape, a: Floats, b: Floats, n: Indices) -> Floats:
    return np.where(n == 1, _first_guess(shape, a, b, ARRAYS), _later_guess(shape, a, b, n, ARRAYS))


def _first_guess(shape: Shape, a: Any, b: Any, maths: Maths) -> Any:
    """Joins the limits λ² = d·Bi and λ = the first zero of f."""
    return maths.sqrt(b) / maths.sqrt(a / shape.dimension + b / shape.first_zero**2)


def _later_guess(shape: Shape, a: Any, b: Any, n: Any, maths: Maths) -> Any:
    """From f's form far from the centre, where it is a cosine."""
    curvature = shape.dimension - 1
    start = (n - 1 + curvature / 4) * math.pi
    lead = b - a * (curvature / 2)
    lam = start + math.pi / 4
    for _ in range(2):
        lam = start + maths.atan2(lead, a * lam) + curvature * (2 - curvature) / 8 / lam
    return lam


def _tabulated_guess(shape: Shape, a: Floats, b: Floats, n: Indices) -> Floats:
    """A guess so close that one Newton step is enough, which halves the cost of a new Bi."""
    cubics = partial(_cubic_pieces(shape).take, axis=1, mode="clip")
    lam = _interpolated(a, b, n, lambda along: along.astype(int), cubics)
    first = np.flatnonzero(n == 1)
    lam[first] *= _first_guess(shape, a[first], b[first], ARRAYS)
    return lam


def _interpolated(a: Any, b: Any, n: Any, floor: Callable[[Any], Any], cubics: Callable[[Any], Any]) -> Any:
    along = b / (b + 3 * n * a) * _PIECES  # Bi/(Bi + 3n), over which root n rises evenly
    piece = floor(along)
    along -= piece
    c3, c2, c1, c0 = cubics(piece + (n - 1) * (_PIECES + 1))
    return ((c3 * along + c2) * along + c1) * along + c0


@cache
def _listed_pieces(shape: Shape) -> list[list[float]]:
    return _cubic_pieces(shape).T.tolist()


@cache
def _cubic_pieces(shape: Shape) -> Floats:
    """Cubics through each root, or for the first root through its ratio to `_first_guess`."""
    nodes = np.array([0.04, 0.31, 0.69, 0.96])
    n, piece, along = (
        grid.ravel()
        for grid in np.meshgrid(1 + np.arange(USUAL_TERMS), np.arange(_PIECES), nodes, indexing="ij")
    )
    a, b = robin_weights(3 * n * (piece + along) / (_PIECES - piece - along))
    guess = _guess(shape, a, b, n)
    roots = _converged(shape, a, b, n, guess).lam / np.where(n == 1, guess, 1)
    pieces = roots.reshape(USUAL_TERMS, _PIECES, 4) @ np.linalg.inv(np.vander(nodes)).T
    at_infinity = pieces[:, -1:].sum(axis=2, keepdims=True) * [0, 0, 0, 1]
    return np.concatenate([pieces, at_infinity], axis=1).reshape(-1, 4).T.copy()

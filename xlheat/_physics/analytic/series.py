"""The eigenfunction series of a wall, cylinder or sphere, for Bi above 0. `x` is x/L, or MEAN."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from xlheat._physics.analytic import eigenvalues
from xlheat._physics.analytic.eigenvalues import USUAL_TERMS, Term
from xlheat._physics.arithmetic import ARRAYS, FLOATS, Floats, Indices, Maths
from xlheat._physics.elementwise import Values, either, everywhere, filled, minimum, taken
from xlheat._physics.shapes import MEAN, Shape

# λₙ² − λ₁² is at least ((n − 1)π)², so past this many terms over √Fo each is under exp(−36) of the first.
_TERMS_AT_UNIT_FO = 6 / math.pi
_TERMS_AT_A_TIME = 8192  # so that the arrays stay in the cache
_WORTH_SHARING = 200  # From this many elements with the same Bi, it pays to find each root only once.

# What multiplies exp(−λₙ²Fo), from the shape, the term and x.
_Amplitude: TypeAlias = Callable[[Shape, Term, Any, Maths], Any]


def theta(shape: Shape, bi: Values, sqrt_fo: Values, x: Values, most: Values = None) -> Values:
    """θ = Σ Aₙ f(λₙx) exp(−λₙ²Fo), over all the terms that matter or over the first `most`."""
    return _sum(shape, bi, sqrt_fo, x, _cheapest_amplitude(x), most)


def flux(shape: Shape, bi: Values, sqrt_fo: Values) -> Values:
    """−∂θ/∂x at the surface = −Σ Aₙ λₙ f′(λₙ) exp(−λₙ²Fo)."""
    return _sum(shape, bi, sqrt_fo, 1.0, lambda shape, term, x, maths: term.flux)


def amplitude(shape: Shape, term: Term, x: Any, maths: Maths = ARRAYS) -> Any:
    """Aₙ f(λₙx), or its mean over the volume."""
    inside = _inside(shape, term, x, maths)
    return maths.where(x == MEAN, term.mean, maths.where(x == 1, term.surface, inside))


def _inside(shape: Shape, term: Term, x: Any, maths: Maths) -> Any:
    return term.A * shape.f(term.lam * x, maths)


def _cheapest_amplitude(x: Values) -> _Amplitude:
    if everywhere((x >= 0) & (x < 1)):
        return (lambda shape, term, x, maths: term.A) if everywhere(x == 0) else _inside
    if everywhere(x == 1):
        return lambda shape, term, x, maths: term.surface
    if everywhere(x == MEAN):
        return lambda shape, term, x, maths: term.mean
    return amplitude


def _sum(
    shape: Shape, bi: Values, sqrt_fo: Values, x: Values, amplitude: _Amplitude, most: Values = None
) -> Values:
    """Σ amplitude · exp(−λₙ²Fo)."""
    needed = 1 + _TERMS_AT_UNIT_FO / sqrt_fo
    counts = needed if most is None else minimum(needed, most)
    if type(bi) is not np.ndarray and counts < USUAL_TERMS + 1:
        terms = eigenvalues.first_terms(shape, bi, int(counts))
        return np.float64(_added_up(shape, terms, amplitude, float(sqrt_fo), float(x), FLOATS))

    def summand(term: Term, sqrt_fo: Values, x: Values) -> Floats:
        return _added_up(shape, [term], amplitude, sqrt_fo, x, ARRAYS)

    totals = _sum_of_arrays(shape, np.atleast_1d(bi), np.atleast_1d(counts).astype(int), summand, sqrt_fo, x)
    return totals if bi.ndim else totals[0]


def _added_up(
    shape: Shape, terms: list[Term], amplitude: _Amplitude, sqrt_fo: Any, x: Any, maths: Maths
) -> Any:
    total = 0.0
    for term in terms:
        z = term.lam * sqrt_fo
        total += amplitude(shape, term, x, maths) * maths.exp(-z * z)
    return total


def _sum_of_arrays(
    shape: Shape,
    bi: Floats,
    counts: Indices,
    summand: Callable[..., Floats],
    *arguments: Values,
    skip: Indices | None = None,
) -> Floats:
    """For each element the sum of its own count of terms, which are laid end to end in one array."""
    if skip is None and bi.size >= _WORTH_SHARING and bi.min() == bi.max():
        return _sum_for_one_biot(shape, bi[0], counts, summand, *arguments)
    totals = np.empty(bi.size)
    ends = np.cumsum(counts)
    first = 0
    while first < bi.size:
        done = ends[first] - counts[first]
        last = max(first + 1, int(np.searchsorted(ends, done + _TERMS_AT_A_TIME)))
        starts = ends[first:last] - counts[first:last] - done
        among = np.repeat(np.arange(last - first), counts[first:last])
        element, n = among + first, np.arange(1, among.size + 1) - starts[among]
        term = eigenvalues.terms(shape, bi[element], n if skip is None else n + skip[element])
        totals[first:last] = np.add.reduceat(summand(term, *taken(arguments, element)), starts)
        first = last
    return totals


def _sum_for_one_biot(
    shape: Shape, bi: float, counts: Indices, summand: Callable[..., Floats], *arguments: Values
) -> Floats:
    """Finds each root once, and adds its term to the elements that still need one."""
    order = np.argsort(-counts.astype(np.int16), kind="stable")  # short integers are sorted in linear time
    n = np.arange(1, counts[order[0]] + 1)
    needing = np.searchsorted(-counts[order], -n, side="right")
    ordered = [np.broadcast_to(argument, counts.shape)[order] for argument in arguments]
    totals = np.zeros(counts.size)
    for many, *term in zip(needing, *eigenvalues.terms(shape, np.full(n.size, bi), n), strict=True):
        totals[:many] += summand(Term(*term), *(argument[:many] for argument in ordered))
    in_place = np.empty(counts.size)
    in_place[order] = totals
    return in_place


def truncated_heat(shape: Shape, bi: Values, sqrt_fo: Values, most: Values) -> Values:
    """Q/Qmax = 1 − the mean θ, from the first `most` terms."""
    heat = 1 - theta(shape, bi, sqrt_fo, filled(bi, MEAN), most)
    return either(heat < 1e-4, _small_truncated_heat, heat, shape, bi, sqrt_fo, most)


def _small_truncated_heat(shape: Shape, one_or_many: Values, sqrt_fo: Values, terms: Values) -> Values:
    """Sums each term's own heat, since 1 − θ has cancelled. The terms left out count as fully decayed."""

    def given_up(term: Term, sqrt_fo: Floats) -> Floats:
        return -term.mean * np.expm1(-np.square(term.lam * sqrt_fo))

    bi, most = np.atleast_1d(one_or_many), np.atleast_1d(terms).astype(int)
    further = np.minimum(200 * most, 100_000)
    left_out = _sum_of_arrays(shape, bi, further, lambda term: term.mean, skip=most)
    # The terms after those, as an integral from half-way to the next root.
    lam = eigenvalues.terms(shape, bi, most + further).lam + math.pi / 2
    u = bi / lam
    integral = np.where(u < 1e-3, u * u * (1 / 3 - u * u / 5), 1 - np.arctan(u) / u)
    rest = 2 * shape.dimension / (math.pi * lam) * integral
    heat = _sum_of_arrays(shape, bi, most, given_up, sqrt_fo) + left_out + rest
    return heat if one_or_many.ndim else heat[0]

"""Modified Bessel functions of a complex argument, scaled so that they tend to 1 far from the origin.

There scipy's functions lose their phase, and then give up, so Hankel's series takes their place.
"""

import math
from functools import cache

import numpy as np
from scipy import special

from xlheat._physics.arithmetic import Complexes
from xlheat._physics.elementwise import either

_HANKEL_FROM = 20.0  # real part from which exp(−2w) is lost in rounding
_HANKEL_TERMS = 14


def scaled_i(nu: float, count: int, w: Complexes) -> Complexes:
    """√(2πw) exp(−w) I(w), for `count` orders from ν up. The w in one column share their real part."""
    return either(w[0].real < _HANKEL_FROM, _near_i, _hankel_series, nu, count, w)


def scaled_k(nu: float, count: int, w: Complexes) -> Complexes:
    """√(2w/π) exp(w) K(w), with the same arguments as `scaled_i`."""
    return either(w[0].real < _HANKEL_FROM, _near_k, _far_k, nu, count, w)


def _far_k(nu: float, count: int, w: Complexes) -> Complexes:
    return _hankel_series(nu, count, -w)


def _near_k(nu: float, count: int, w: Complexes) -> Complexes:
    return np.sqrt(2 / math.pi * w) * np.array([special.kve(nu + step, w) for step in range(count)])


def _near_i(nu: float, count: int, w: Complexes) -> Complexes:
    def scaled(order: float) -> Complexes:
        if abs(order) == 0.5:  # cosh and sinh
            return 1 + np.exp(-2 * w) if order < 0 else -np.expm1(-2 * w)
        return np.sqrt(2 * math.pi * w) * np.exp(-1j * w.imag) * special.ive(order, w)

    return np.array([scaled(nu + step) for step in range(count)])


def _hankel_series(nu: float, count: int, w: Complexes) -> Complexes:
    """Σ cₖ/wᵏ: for the nodes of one value in the fewest operations, and otherwise by Horner's rule."""
    c, inverse = _hankel_coefficients(nu, count), np.reciprocal(w)
    if w.ndim == 1:
        powers = inverse[None].repeat(c.shape[1], 0)
        powers[0].fill(1)
        return c.dot(np.multiply.accumulate(powers))
    totals = np.empty((count, *w.shape), complex)
    for total, (last, *others) in zip(totals, c[:, ::-1].tolist(), strict=True):
        total.fill(last)
        for c_k in others:
            total *= inverse
            total += c_k
    return totals


@cache
def _hankel_coefficients(nu: float, count: int) -> Complexes:
    """cₖ = cₖ₋₁ ((2k − 1)² − 4ν²)/(8k), a row for each order. At half orders the series ends."""
    k, orders = np.arange(1, _HANKEL_TERMS), nu + np.arange(count)[:, None]
    c = np.c_[np.ones(count), np.cumprod(((2 * k - 1) ** 2 - 4 * orders**2) / (8 * k), axis=1)]
    return np.ascontiguousarray(c[:, c.any(axis=0)], complex)

"""A wall, cylinder or sphere by inversion of its Laplace transform, for Bi and Fo above 0.

This needs no roots, and keeps the relative accuracy of a small result. It serves at early times, when
the series is long, and wherever 1 − θ would cancel. With q = √s, the transform of 1 − θ is

    F(qx) / (s (F(q) + q F′(q)/Bi))

where F(w) is cosh w, I₀(w) or sinh w / w. All three are w^−ν I_ν(w) times a constant, with ν = d/2 − 1,
and F′ is then w^−ν I_ν₊₁(w).

With z = q√Fo, the inverse of G/s is the integral of exp(z²)·G/(πz) along a vertical line to the right
of 0. The poles of G lie on the imaginary axis, so the trapezoid rule converges geometrically.
"""

import math
from collections.abc import Callable
from functools import wraps

import numpy as np

from xlheat._physics.arithmetic import Complexes, robin_weights
from xlheat._physics.bessel import scaled_i
from xlheat._physics.elementwise import Values, everywhere, maximum, minimum, where
from xlheat._physics.shapes import Shape

# This spacing and distance from the axis balance the rule's errors at exp(−35).
_SPACING = 0.375
_DISTANCE = math.pi / (4 * _SPACING)
_HEIGHTS: Complexes = np.multiply(_SPACING * 1j, np.arange(17))  # the lower half is the mirror image
_WEIGHTS = 2 * _SPACING / math.pi * np.array([0.5] + [1.0] * 16)
_Z = _DISTANCE + _HEIGHTS
_FLUX_WEIGHTS, _HEAT_WEIGHTS = (_WEIGHTS * np.exp(_Z * _Z) / _Z**power for power in (1, 3))

_THINNEST = 1e-100  # Below this √Fo, the heated layer is too thin for the surface's curvature to matter.
_ELEMENTS_AT_A_TIME = 512  # so that the arrays of nodes stay in the cache


def _in_pieces(function: Callable[..., Values]) -> Callable[..., Values]:
    @wraps(function)
    def piecewise(shape: Shape, *values: Values) -> Values:
        if type(values[0]) is not np.ndarray:
            return function(shape, *values)
        starts = range(0, values[0].size, _ELEMENTS_AT_A_TIME)
        pieces = [function(shape, *(array[i : i + _ELEMENTS_AT_A_TIME] for array in values)) for i in starts]
        return np.concatenate(pieces) if pieces else np.empty(0)

    return piecewise


@_in_pieces
def change(shape: Shape, bi: Values, sqrt_fo: Values, x: Values) -> Values:
    """1 − θ at x/L."""
    xi = minimum((1 - x) / (2 * sqrt_fo), 30)  # from there on the result underflows
    z = _as_column(_HEIGHTS, bi) + maximum(xi, _DISTANCE)  # through the saddle point, so that nothing cancels
    a, b = robin_weights(bi * sqrt_fo)
    x = maximum(x, 1e-20)
    q, F, z_dF = _at_surface(shape, z, sqrt_fo)
    F_inside = F if everywhere(x == 1) else scaled_i(shape.dimension / 2 - 1, 1, q * x)[0]
    integrand = np.exp(z * (z - 2 * xi)) * F_inside / (z * (z_dF * a + F * b))
    return b * x ** ((1 - shape.dimension) / 2) * _WEIGHTS.dot(integrand.real)


@_in_pieces
def flux(shape: Shape, bi: Values, sqrt_fo: Values) -> Values:
    """−∂θ/∂x at the surface, whose transform has q F′(q) in place of F(qx)."""
    a, b = robin_weights(bi * sqrt_fo)
    conductance = where(a > 0.5, bi * a, b / sqrt_fo)  # 1/(1/Bi + √Fo)
    return conductance * _surface_integral(shape, a, b, sqrt_fo, _FLUX_WEIGHTS)


@_in_pieces
def heat(shape: Shape, bi: Values, sqrt_fo: Values) -> Values:
    """Q/Qmax, whose transform has d·F′(q)/q in place of F(qx)."""
    a, b = robin_weights(bi * sqrt_fo)
    return shape.dimension * b * (sqrt_fo * _surface_integral(shape, a, b, sqrt_fo, _HEAT_WEIGHTS))


def _surface_integral(shape: Shape, a: Values, b: Values, sqrt_fo: Values, weights: Complexes) -> Values:
    _, F, z_dF = _at_surface(shape, _as_column(_Z, sqrt_fo), sqrt_fo)
    return weights.dot(z_dF / (z_dF * a + F * b)).real


def _as_column(nodes: Complexes, elements: Values) -> Complexes:
    """The nodes as a column, if there are elements to go across."""
    return nodes[:, None] if type(elements) is np.ndarray else nodes


def _at_surface(shape: Shape, z: Complexes, sqrt_fo: Values) -> tuple[Complexes, Complexes, Complexes]:
    """q, and then F(q) and z F′(q) on one scale."""
    q = z * (1 / maximum(sqrt_fo, _THINNEST))
    scaled = scaled_i(shape.dimension / 2 - 1, 2, q)
    return q, scaled[0], z * scaled[1]

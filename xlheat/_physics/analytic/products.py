"""A body as the product of one-dimensional factors, θ = θ₁θ₂θ₃, and its inverses.

`sqrt_at` is √(αt), and `change` is 1 − θ. A target comes as its `decay`, −ln θ, which keeps its digits both
near θ = 1 and near θ = 0.
"""

import math
from collections.abc import Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from xlheat._physics.analytic import finite, semi_infinite
from xlheat._physics.analytic.inverse import solve
from xlheat._physics.arithmetic import ratio
from xlheat._physics.elementwise import Condition, Values, either, maximum, minimum, where
from xlheat._physics.shapes import Shape

_SLIGHT_DECAY = 0.01  # Below this, −ln θ would lose two digits if it were computed from θ.
_SMALLEST = math.ulp(0.0)


class Factor(NamedTuple):
    """One direction of a body. `x` is x/L or MEAN. With no shape it is semi-infinite, and `x` is depth/L."""

    shape: Shape | None
    bi: Values
    x: Values
    length: Values = 1.0

    def theta(self, sqrt_at: Values) -> Values:
        if self.shape is None:
            return semi_infinite.theta(*self._xi_and_beta(sqrt_at))
        return finite.theta(self.shape, self.bi, self._sqrt_fo(sqrt_at), self.x)

    def change(self, sqrt_at: Values) -> Values:
        if self.shape is None:
            return semi_infinite.change(*self._xi_and_beta(sqrt_at))
        return finite.change(self.shape, self.bi, self._sqrt_fo(sqrt_at), self.x)

    def _sqrt_fo(self, sqrt_at: Values) -> Values:
        sqrt_fo = sqrt_at / self.length
        # A time above 0 must not underflow to the initial state.
        return where((sqrt_fo == 0) & (sqrt_at > 0), _SMALLEST, sqrt_fo)

    def _xi_and_beta(self, sqrt_at: Values) -> tuple[Values, Values]:
        sqrt_fo = self._sqrt_fo(sqrt_at)
        return semi_infinite.similarity_depth(self.x, sqrt_fo), ratio([self.bi, sqrt_fo])


def theta(factors: Sequence[Factor], sqrt_at: Values) -> Values:
    return math.prod([factor.theta(sqrt_at) for factor in factors])


def change(factors: Sequence[Factor], sqrt_at: Values) -> Values:
    return combined_change([factor.change(sqrt_at) for factor in factors])


def combined_change(changes: Sequence[Values]) -> Values:
    """1 − θ₁θ₂θ₃ = q₁ + q₂(1 − q₁) + q₃(1 − q₁)(1 − q₂), where q = 1 − θ. For means, each q is a Q/Qmax."""
    total = changes[0]
    for q in changes[1:]:
        total = total + q * (1 - total)
    return minimum(total, 1)


def has_fixed_temperature(factors: Sequence[Factor]) -> Condition:
    """Whether the point is on a surface that takes the fluid's temperature at once."""
    return reduce(or_, [(f.bi == math.inf) & (f.x == (0 if f.shape is None else 1)) for f in factors])


def _decay(sqrt_at: Values, factors: Sequence[Factor], target: Values) -> Values:
    """−ln θ, by the way that is accurate near the target."""
    return either(target < _SLIGHT_DECAY, _decay_from_change, _decay_from_theta, factors, sqrt_at)


def _decay_from_change(factors: Sequence[Factor], sqrt_at: Values) -> Values:
    return -np.log1p(-change(factors, sqrt_at))


def _decay_from_theta(factors: Sequence[Factor], sqrt_at: Values) -> Values:
    return abs(np.log(theta(factors, sqrt_at)))


def sqrt_at_for(factors: Sequence[Factor], target: Values) -> Values:
    """The √(αt) at which −ln θ reaches `target`: 0 where that is at once, infinity where it is never."""

    def sought(factors: Sequence[Factor], target: Values) -> Values:
        guess = reduce(minimum, [_sqrt_at_guess(factor, target) for factor in factors])
        return solve(_decay, target, guess, factors, target)

    at_once = (target == 0) | has_fixed_temperature(factors)
    in_time = reduce(or_, [factor.bi > 0 for factor in factors]) & (target < math.inf)
    return either(in_time & ~at_once, sought, where(at_once, 0.0, math.inf), factors, target)


def _sqrt_at_guess(factor: Factor, target: Values) -> Values:
    """By one term where that holds, and otherwise from how long the surface and the depth each take."""
    depth = factor.x if factor.shape is None else where(factor.x < 0, 0.0, 1 - factor.x)
    change = -np.expm1(-target)
    surface = change * (0.886 + 0.564 * np.expm1(target)) / factor.bi
    sqrt_fo = surface + depth / (2 * np.sqrt(maximum(-np.log(change), 0) * 0.75 + 1e-300))
    if factor.shape is not None:
        lam, log_amplitude = finite.first_term(factor.shape, factor.bi, factor.x)
        by_one_term = np.sqrt(log_amplitude + target) / lam
        sqrt_fo = where(by_one_term > 0.25, by_one_term, minimum(sqrt_fo, 0.25))
    return where(factor.bi > 0, sqrt_fo * factor.length, math.inf)


def biot_for(shape: Shape, sqrt_fo: Values, x: Values, target: Values) -> Values:
    """The Bi at which −ln θ is `target`, which lies between 0 and that of a fixed temperature."""

    def decay(bi: Values, sqrt_fo: Values, x: Values, target: Values) -> Values:
        return _decay(sqrt_fo, [Factor(shape, bi, x)], target)

    return solve(decay, target, target / (sqrt_fo * (1 + shape.dimension * sqrt_fo)), sqrt_fo, x, target)


def depth_for(shape: Shape | None, bi: Values, sqrt_fo: Values, target: Values) -> Values:
    """The depth under the surface, over L, at which −ln θ is `target`."""

    def lag(depth: Values, bi: Values, sqrt_fo: Values, target: Values) -> Values:
        return 1 / _decay(sqrt_fo, [Factor(shape, bi, depth if shape is None else 1 - depth)], target)

    if shape is None:
        return solve(lag, 1 / target, sqrt_fo, bi, sqrt_fo, target)
    return minimum(solve(lag, 1 / target, sqrt_fo, bi, sqrt_fo, target, highest=1.0), 1)

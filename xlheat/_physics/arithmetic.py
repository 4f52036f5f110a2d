"""Array types and small numerical helpers that all the physics uses."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import special

from xlheat._physics.elementwise import Values, where

Floats: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

ROOT_PI = math.sqrt(math.pi)
ON_THE_LIMIT = 1 + 1e-9  # rounding may put a value this far past a limit that includes it


class Maths(NamedTuple):
    """Elementary functions for arrays or for Python's floats, which sum one series three times as quickly."""

    sqrt: Callable[..., Any]
    exp: Callable[..., Any]
    sin: Callable[..., Any]
    cos: Callable[..., Any]
    atan2: Callable[..., Any]
    j0: Callable[..., Any]
    j1: Callable[..., Any]
    where: Callable[..., Any]


ARRAYS = Maths(np.sqrt, np.exp, np.sin, np.cos, np.arctan2, special.j0, special.j1, where)
FLOATS = Maths(
    math.sqrt,
    math.exp,
    math.sin,
    math.cos,
    math.atan2,
    lambda z: float(special.j0(z)),
    lambda z: float(special.j1(z)),
    lambda condition, yes, no: yes if condition else no,
)


def ratio(above: Sequence[Values], below: Sequence[Values] = ()) -> Values:
    """The product of `above` over the product of `below`, with no overflow or underflow on the way.

    A zero above wins: no time, or no difference in temperature, gives nothing even where h is infinite.
    """
    is_array = np.ndarray in map(type, (*above, *below))
    frexp: Any = np.frexp if is_array else math.frexp
    fraction: Any = 1.0
    exponent: Any = 0
    zero: Any = False
    for factor in above:
        part, power = frexp(factor)
        fraction, exponent, zero = fraction * part, exponent + power, zero | (part == 0)
    for factor in below:
        part, power = frexp(factor)
        fraction, exponent = fraction / (part if is_array or part else np.float64(0)), exponent - power
    if is_array:
        return np.where(zero, 0.0, np.ldexp(fraction, exponent))
    ldexp: Any = math.ldexp if exponent < 1000 else np.ldexp  # the first raises an error on overflow
    return np.float64(0.0 if zero else ldexp(fraction, exponent))


def robin_weights(bi: Any, maths: Maths = ARRAYS) -> tuple[Any, Any]:
    """a = 1/(1 + Bi) and b = Bi/(1 + Bi). The surface has a·∂θ/∂x + b·θ = 0, at an infinite Bi too."""
    a = 1 / (1 + bi)
    return a, maths.where(bi > 1, 1 - a, bi * a)


def diffusion_length(alpha: Values, time: Values) -> Values:
    """√(αt), which is in range even where αt is not."""
    return np.sqrt(alpha) * np.sqrt(time)


def temperature(theta: Values, t_initial: Values, t_fluid: Values, change: Values = None) -> Values:
    """T = T_fluid + θ (T_initial − T_fluid), exact at both ends. `change` is 1 − θ, if known more closely."""
    change = 1 - theta if change is None else change
    span = t_initial - t_fluid
    return where(theta > 0.5, t_initial - change * span, t_fluid + theta * span)


def decay(theta: Values, change: Values) -> Values:
    """−ln θ, from θ and 1 − θ. It keeps its digits at both ends."""
    return where(theta > 0.5, -np.log1p(-change), -np.log(theta))


def carry_forward(state: Any, decays: Iterable[Any], gains: Any) -> Any:
    """Run stateₙ = decayₙ·stateₙ₋₁ + gainₙ. The states overwrite `gains`, and the last one is returned."""
    for following, factor in zip(gains, decays, strict=True):
        following += factor * state
        state = following
    return state


def first_zero(x: Any, gaps: Floats) -> Any:
    """Where the straight lines between these points first come down to 0 or below, or None."""
    for i in np.flatnonzero(gaps <= 0)[:1]:
        return x[i - 1] + (x[i] - x[i - 1]) * (gaps[i - 1] / (gaps[i - 1] - gaps[i])) if i else x[0]
    return None

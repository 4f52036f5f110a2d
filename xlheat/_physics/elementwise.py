"""Branches and loops that serve one value and an array alike, so that each formula is written once.

One value is a numpy float, not an array of one. It obeys the same arithmetic, in which 1/0 is infinity, and
is ten times as quick. Operators and numpy's functions of one argument already serve both. The rest are here.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy import float64, ndarray

# A numpy float or a flat array of them. Within one call all are floats, or all are arrays of one length.
Values: TypeAlias = Any
Condition: TypeAlias = Any  # what comparing Values gives


def filled(like: Values, value: float) -> Values:
    return np.full(like.size, value, float) if type(like) is ndarray else float64(value)


def everywhere(condition: Condition) -> bool:
    return bool(condition.all() if type(condition) is ndarray else condition)


def where(condition: Condition, yes: Values, no: Values) -> Values:
    return np.where(condition, yes, no) if type(condition) is ndarray else float64(yes if condition else no)


def minimum(a: Values, b: Values) -> Values:
    if type(a) is ndarray or type(b) is ndarray:
        return np.minimum(a, b)
    return float64(a if a <= b or a != a else b)


def maximum(a: Values, b: Values) -> Values:
    if type(a) is ndarray or type(b) is ndarray:
        return np.maximum(a, b)
    return float64(a if a >= b or a != a else b)


def clip(values: Values, low: float, high: float) -> Values:
    if type(values) is ndarray:
        return np.clip(values, low, high)
    return float64(low) if values < low else float64(high) if values > high else values


def either(condition: Condition, yes: Any, no: Any, *arguments: Any) -> Values:
    """`where`, but `yes` and `no` may be functions of `arguments`, which see only their own elements."""
    if type(condition) is not ndarray:
        chosen = yes if condition else no
        return chosen(*arguments) if callable(chosen) else float64(chosen)
    parts = []
    for chosen, at in ((yes, np.flatnonzero(condition)), (no, np.flatnonzero(~condition))):
        if at.size == condition.size and at.size and callable(chosen):
            return chosen(*arguments)
        if at.size:
            parts.append((at, chosen(*taken(arguments, at)) if callable(chosen) else taken(chosen, at)))
    rows = max((np.shape(part)[:-1] for _, part in parts), default=())  # a function may give several
    result = np.empty((*rows, condition.size), np.result_type(float, *(part for _, part in parts)))
    for at, part in parts:
        result[..., at] = part
    return result


def repeated(
    step: Callable[..., Sequence[Any]], going: Condition, state: Sequence[Values], *arguments: Any, most: int
) -> Sequence[Values]:
    """Repeat `going, *state = step(*state, *arguments)` up to `most` times, and return the last state.

    Each element stops by itself, once its `going` is false.
    """
    if type(going) is not ndarray:
        while going and most:
            going, *state = step(*state, *arguments)
            most -= 1
        return state
    state = [part.copy() for part in state]
    at = np.flatnonzero(going)
    while at.size and most:
        going, *parts = step(*taken(state, at), *taken(arguments, at))
        for whole, part in zip(state, parts, strict=True):
            whole[at] = part
        at, most = at[going], most - 1
    return state


def taken(whole: Any, at: ndarray) -> Any:
    """Some elements of an array, or of each array in a list or tuple. Anything else is common to all."""
    if type(whole) is ndarray:
        return whole.take(at, axis=-1)
    if isinstance(whole, list | tuple):
        return getattr(whole, "_make", list)([taken(part, at) for part in whole])
    return whole

"""The solutions that were used last, so that cells which ask about one problem solve it once."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.fingerprint import fingerprint
from xlheat._physics.problem.model import Problem
from xlheat._physics.solve.dispatch import Solution, solution_of

_MOST_SOLUTIONS, _MOST_BYTES = 32, 50e6  # The solution in use doesn't count.

_kept: dict[bytes, Solution] = {}  # the one used last is last
_lock = threading.Lock()


@contextmanager
def kept_solution(problem: Problem) -> Iterator[Solution]:
    """A solution leaves the cache while in use, so no two threads share it. If interrupted, it is dropped."""
    key = fingerprint(problem)
    with _lock:
        solution = _kept.pop(key, None) or solution_of(problem)
        while len(_kept) > _MOST_SOLUTIONS or sum(each.nbytes for each in _kept.values()) > _MOST_BYTES:
            del _kept[next(iter(_kept))]
    try:
        with np.errstate(all="ignore"):
            yield solution
    except CannotSolve:
        _keep(key, solution)
        raise
    _keep(key, solution)


def _keep(key: bytes, solution: Solution) -> None:
    with _lock:
        _kept[key] = solution

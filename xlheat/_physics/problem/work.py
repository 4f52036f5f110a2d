"""The limit on the work that a solver may do for one call."""

import math

from xlheat._physics.problem.answer import TooMuchWork
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.model import Problem

# Work is counted and not timed, so that a refusal doesn't depend on the computer. Its unit is one node in
# one of Newton's iterations, which took about 50 ns on the benchmarks' machine. So this is about 20 s.
MOST_WORK = 4e8
# The exact solver may do this many times as much, since saved workbooks may hold radiating tables and fits
# that need it.
_EXACT_SOLVER_FACTOR = 6


class Work:
    """The budget of work for one call. A solution that was kept is charged as if it were made anew.

    One trial of a search may use a `share` of the call's budget. `unspent` is the share that earlier trials
    have left.
    """

    def __init__(self, problem: Problem, share: float = 1.0, unspent: float = 1.0) -> None:
        # With layers, a last trial or several solutions together may overrun the budget. Solutions of blocks
        # cost too much to allow that.
        self.is_strict = not isinstance(problem.body, LayeredBody)
        self._has_all_that_is_left = self.is_strict and unspent < share
        self.of_a_call = MOST_WORK * (1 if problem.needs_a_mesh else _EXACT_SOLVER_FACTOR)
        self.limit = (unspent if self._has_all_that_is_left else share) * self.of_a_call
        self.spent = 0.0
        # This is the most spent on each solution. Each row of a table of results has a shallow copy of this
        # object, so all the rows share it.
        self._spent_on: dict[object, float] = {}

    @property
    def left(self) -> float:
        return self.limit - self.spent

    def left_for(self, solution: object) -> float:
        """What a strict budget leaves for this solution, after all the others of the call."""
        on_others = sum(self._spent_on.values()) - self._spent_on.get(solution, 0)
        return self.limit - on_others if self.is_strict else math.inf

    def ends_the_search(self, outcome: object) -> bool:
        """Whether a trial ran out of work although it had all that the call had left."""
        return self._has_all_that_is_left and isinstance(outcome, TooMuchWork)

    def spend(self, amount: float, solution: object = None) -> None:
        self._spent_on[solution] = max(float(amount), self._spent_on.get(solution, 0))
        self.spent += float(amount)
        if self.left < 0:
            raise TooMuchWork

"""Tables that repeat for ever, and the search for the state that one period brings back to itself."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.faces import Face, Timed
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.sources import Load

MOST_PERIODS = 40  # The search for a periodic state gives up after solving this many.

_Table = TypeVar("_Table", bound=Timed)


def period_of(problem: Problem) -> float:
    return max(float(table.time[-1] - table.time[0]) for table in problem.timed_tables)


def from_time_zero(problem: Problem) -> Problem:
    """The same problem, with tables that run from time 0 to the period."""
    period = period_of(problem)
    faces = tuple(_repeated(face, period) for face in problem.faces)
    sources = tuple(_repeated(each, period) if isinstance(each, Load) else each for each in problem.sources)
    return replace(problem, faces=faces, sources=sources)


def _repeated(table: _Table, period: float) -> _Table:
    if len(table.time) == 1:
        return table
    cut = table.time[:1] + -table.time[0] % period  # the table's own time that time 0 falls on
    late, early = table.time > cut, table.time < cut
    time = np.r_[0, table.time[late] - cut, table.time[early] - cut + period, period]
    changed: dict[str, Any] = {"time": np.minimum(np.maximum.accumulate(time), period)}
    for name in {field.name for field in fields(table)} - {"time", "stages", "stage_of"}:
        column = getattr(table, name)
        if (column == column[0]).all():  # also an h that is infinite
            first = last = column[:1]
        else:
            first = table.after(column, cut)
            last = table.before(column, cut if early.any() else table.time[-1:])
        changed[name] = np.r_[first, column[late], column[early], last]
    if isinstance(table, Face) and table.stages:
        middles = table.time[0] + ((time[1:] + time[:-1]) / 2 + cut - table.time[0]) % period
        changed["stage_of"] = np.pad(table.stages_at(middles, "left"), 1, "edge")
    return replace(table, **changed)


def phases(times: Floats, period: float) -> tuple[Floats, Floats]:
    """Each time as a number of whole periods and a remainder.

    The remainder is never 0: at the end of a period, the state is that before any jump in the tables.
    """
    whole = np.ceil(times / period * (1 - 4e-16)) - 1
    return whole, np.clip(times - whole * period, 1e-16 * period, period)


class Period(NamedTuple):
    """One period, solved from a trial of the state in which it starts."""

    solution: Any
    next_trial: Any  # an array
    change: Floats  # from this trial to the next, as far as it matters to the accuracy
    closed: bool  # whether that change is within the tolerance


def periodic_solution(one_period: Callable[[Any], Period], trial: Any, memory: int, rcond: float) -> Any:
    """The solution of a period that ends as it began, found by Anderson acceleration.

    Each trial is the linear combination of the last `memory` trials that should change least over a period.
    `rcond` is the cutoff for small singular values in that least-squares problem.
    """
    periods: list[Period] = []
    for _ in range(MOST_PERIODS):
        last = one_period(trial)
        if last.closed:
            return last.solution
        periods = [*periods, last._replace(solution=None)][-memory:]
        changes = np.array([last.change - period.change for period in periods])
        trials = np.array([last.next_trial - period.next_trial for period in periods])
        trial = last.next_trial - np.tensordot(np.linalg.lstsq(changes.T, last.change, rcond)[0], trials, 1)
    raise CannotSolve(
        "The periodic state cannot be found within the stated accuracy. Give T_initial as a number, and"
        " repeat the tables' rows until the body has settled."
    )

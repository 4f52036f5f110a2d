"""The temperatures of a search's trials. None is kept, since none will be asked for again."""

from collections.abc import Sequence
from typing import NamedTuple

from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.answer import Answer
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.work import Work
from xlheat._physics.solve.dispatch import simplest, solution_of
from xlheat._physics.solve.questions import in_first_period, with_given_values


class Trial(NamedTuple):
    problem: Problem
    times: Floats  # A negative time gives the initial state, unless the problem is periodic.
    positions: Floats


def _simplest(trial: Trial) -> Trial:
    problem = simplest(trial.problem)
    return Trial(problem, in_first_period(problem, trial.times)[1], trial.positions)


def alone(trial: Trial, work: Work) -> Answer:
    """One trial's temperatures, within the stated accuracy."""
    problem, times, positions = trial = _simplest(trial)
    return with_given_values(*trial, solution_of(problem).temperatures(times, positions, work))


def together(trials: Sequence[Trial], level: int, work: Work) -> list[Answer]:
    """Trials that differ little share one refinement level. Their differences are smooth, but unchecked."""
    simple = list(map(_simplest, trials))
    if not any(trial.problem.needs_a_mesh for trial in simple):
        return [alone(trial, work) for trial in trials]
    from xlheat._physics.finite_volume.solution import unchecked_temperatures

    problems, times, positions = zip(*simple, strict=True)
    found = unchecked_temperatures(problems, times, positions, level, work)
    return [with_given_values(*trial, Answer(values)) for trial, values in zip(simple, found, strict=True)]

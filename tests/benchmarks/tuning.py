"""The nonlinear solver's measured constants: the work with each halved and doubled. Work is not timed."""

import statistics
from unittest.mock import Mock, patch

from tests.benchmarks.measure import Row
from tests.benchmarks.nonlinear_problems import QUICK, SLOW, board
from xlheat._physics.finite_volume import layered_mesh, resolution, stepping
from xlheat._physics.problem.work import Work
from xlheat._physics.solve import kept, questions

PROBLEMS = [board(5), *list(SLOW.values())[2:], *QUICK.values()]
CONSTANTS = {
    stepping: ["_AFTER_DIVERGENCE", "_NEWTON_SHARE", "_OSCILLATION_SHARE"],
    resolution: ["_SMOOTH_SHARE", "_MELTING_SHARE"],
}


def _work():
    """In the geometric mean."""
    spent = []
    for function, arguments in PROBLEMS:
        kept._kept.clear()
        with patch.object(questions, "Work", return_value=(work := Work(Mock()))):
            function(*arguments)
        spent.append(work.spent)
    return statistics.geometric_mean(spent)


def _variants():
    for module, names in CONSTANTS.items():
        for name in names:
            yield name, module, name, [getattr(module, name) * factor for factor in (0.5, 2)]
    for name in "_PLAIN", "_MELTING":
        grading = getattr(layered_mesh, name)
        for field, value in grading._asdict().items():
            if value < float("inf"):
                values = [grading._replace(**{field: value * factor}) for factor in (0.5, 2)]
                yield f"{name}.{field}", layered_mesh, name, values


def rows():
    present = _work()
    for title, module, name, values in _variants():
        ratios = []
        for value in values:
            with patch.object(module, name, value):
                ratios.append(_work() / present)
        figure = "{:.2f} and {:.2f} times the work".format(*ratios)
        yield Row(f"`{title}` halved and doubled", figure, "neither under 0.9", min(ratios) >= 0.9)

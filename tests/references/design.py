"""The design questions, for the lined sphere of the other SIMULATE functions, and the fires."""

from tests.references import Expected, near, need, reference
from tests.references.simulate import LAYERS, VESSEL, laplace, stated_problem
from tests.references.simulate.design import FIRES
from tests.references.simulate.statement import table

PEAK = table(result="peak", position="outer", time=3600.0)
UNKNOWN_LINING = [*LAYERS[:2], ["?", *LAYERS[2][1:]]]


def _outside(problem):
    """The vessel only warms, so this is its peak too."""
    return laplace.solve(problem, [3600.0], ["outer"])[0][0][0]


@reference(*VESSEL, PEAK, 0.1, "C")
def simulate_result(shape, layers, inner, outer, results, inner_radius, unit):
    problem = stated_problem(shape, layers, inner, outer, inner_radius, unit)
    return near(_outside(problem), 1e-4 * problem.span([]))


@reference("sphere", UNKNOWN_LINING, *VESSEL[2:], [[*PEAK[0], "target"], [*PEAK[1], 45.0]], 0.1, "C")
def simulate_solve(shape, layers, inner, outer, target, inner_radius, unit):
    def miss(thickness):
        lined = [*layers[:2], [thickness, *layers[2][1:]]]
        problem = stated_problem(shape, lined, inner, outer, inner_radius, unit)
        return abs(_outside(problem) - 45) / (1e-4 * problem.span([]))

    stated_problem(shape, LAYERS, inner, outer, inner_radius, unit)
    return Expected(miss)


@reference("hydrocarbon", 120.0)
def fire_curve(name, time):
    need(0 <= time <= 1e20)
    return near(FIRES[name](time / 60), relative=1e-12)

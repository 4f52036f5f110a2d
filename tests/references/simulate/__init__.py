"""The SIMULATE functions for a lined, hollow sphere, by the Laplace solution in mpmath."""

from tests.references import Expected, Refused, exactly, near, need, reference
from tests.references.simulate import laplace, stefan
from tests.references.simulate.statement import Statement, table

LAYERS = table(
    thickness=[0.01, 0.05],
    k=[45.0, 0.5],
    rho=[7850.0, 900.0],
    cp=[480.0, 1000.0],
    T_initial=[20.0, 20.0],
    generation=[0.0, 100.0],
    contact_resistance=[0.002, 0.0],
)
VESSEL = ("sphere", LAYERS, table(h=500.0, T_fluid=150.0), table(h=10.0, T_fluid=20.0))


def stated_problem(shape, layers, inner, outer, inner_radius, unit):
    need(inner_radius == 0 or 1e-12 <= inner_radius <= 1e7)
    need(shape == "wall" or inner_radius or inner == "insulated", "#VALUE!")
    return Statement(shape, layers, inner, outer, inner_radius, unit)


def _series(cells):
    return [cell for row in cells for cell in row] if isinstance(cells, list) else [cells]


def _times(times):
    for time in _series(times):
        need(time is not None, "#N/A")
        need(time == 0 or 1e-30 <= time <= 1e20)
    return _series(times)


def _positions(problem, positions):
    for position in _series(positions):
        need(position is not None, "#N/A")
        need(isinstance(position, str) or problem.edges[0] <= position <= problem.edges[-1])
    return _series(positions)


def _temperatures(problem, time, positions):
    if time == 0:
        return [problem.materials[0]["T_initial"]] * len(positions)
    return laplace.solve(problem, [time], positions)[0][0]


@reference(*VESSEL, [[60.0], [3600.0]], [["inner", 0.13, "mean"]], 0.1, "C")
def simulate_temp(shape, layers, inner, outer, times, positions, inner_radius, unit):
    problem = stated_problem(shape, layers, inner, outer, inner_radius, unit)
    rows = [_temperatures(problem, time, _positions(problem, positions)) for time in _times(times)]
    return [[near(value, 1e-4 * problem.span(row)) for value in row] for row in rows]


@reference(*VESSEL, [[60.0], [3600.0]], 0.1, "C")
def simulate_heat(shape, layers, inner, outer, times, inner_radius, unit):
    problem = stated_problem(shape, layers, inner, outer, inner_radius, unit)
    rows = [laplace.solve(problem, [time])[1][0] if time else [0, 0] for time in _times(times)]
    largest = max(abs(value) for row in rows for value in row)
    return [[near(value, 1e-3 * largest) for value in row] for row in rows]


@reference(*VESSEL, 60.0, 0.13, 1e4, 0.1, "C")
def simulate_time(shape, layers, inner, outer, t_target, position, time_limit, inner_radius, unit):
    """The vessel only warms, so a target is reached once or not at all."""
    problem = stated_problem(shape, layers, inner, outer, inner_radius, unit)
    (limit,), positions = _times(min(time_limit, 1e9)), _positions(problem, position)
    if not _temperatures(problem, 0, positions)[0] <= t_target <= _temperatures(problem, limit, positions)[0]:
        raise Refused
    return Expected(
        lambda time: abs(_temperatures(problem, time, positions)[0] - t_target) / (1e-4 * problem.span([]))
    )


POND = table(
    thickness=0.1,
    k=2.2,
    rho=917.0,
    cp=2100.0,
    T_initial=0.0,
    latent_heat=333400.0,
    T_melt=0.0,
    liquid_initial=1.0,
)


@reference("wall", POND, table(T_surface=-10.0), "insulated", [[3600.0], [21600.0]], 0.0, "C")
def simulate_liquid(shape, layers, inner, outer, times, inner_radius, unit):
    need(inner_radius == 0)
    depths = [stefan.frozen_depth(time, 2.2, 917, 2100, 333400, 10) for time in _times(times)]
    return [[near(max(1 - depth / 0.1, 0), 2e-3)] for depth in depths]


@reference("sphere", table(thickness=0.25, k=2.0, alpha=1e-6, T0=20.0), "insulated", "insulated", 0.5, "C")
def simulate_describe(shape, layers, inner, outer, inner_radius, unit):
    need(inner_radius == 0 or 1e-12 <= inner_radius <= 1e7)
    radii = (
        f"hollow sphere, with radii of {inner_radius:g} m and"
        if inner_radius
        else "solid sphere, with a radius of"
    )
    described = {
        "shape": f"{radii} {inner_radius + 0.25:g} m; 1 layer",
        "temperatures": "in °C",
        "positions": "in m, as radii",
        "times": "in s; the body starts at 0",
        "layer 1": "row 2 of layers",
        "layer 1: thickness": '0.25 m, under "thickness", which has no unit',
        "layer 1: k": '2 W/m·K, under "k", which has no unit',
        "layer 1: rho·cp": "2e+06 J/m³·K, as k/alpha",
        "layer 1: alpha": '1e-06 m²/s, under "alpha", which has no unit',
        "layer 1: T_initial": '20 °C, under "T0"',
        "inner": "insulated",
        "outer": "insulated",
    }
    return [list(map(exactly, row)) for row in described.items()]

"""What must hold for any material that changes. The exact solutions are swept in tests/evidence."""

import numpy as np
import pytest
from scipy.integrate import trapezoid

import xlheat
from tests.references.simulate import lines
from tests.references.simulate.statement import FULL_ANGLE, table
from xlheat._physics.finite_volume.levels import Levels
from xlheat._physics.problem import work
from xlheat._physics.solve import kept

SHAPES = "wall", "cylinder", "sphere"
CYCLES = 3


def melting_body(seed):
    """A body that melts at 0, or on odd seeds from -1 to 2, and its table of properties."""
    random = np.random.default_rng(seed)
    k, cp = random.uniform(0.2, 2, 4), random.uniform(1500, 4000, 4)
    properties = table(material="m", T=[-20, 0, 0, 30], k=k, rho=900, cp=cp)
    melting = {"T_solidus": -1, "T_liquidus": 2} if seed % 2 else {"T_melt": 0}
    layer = {"thickness": 0.005, "material": "m", "T_initial": -15, "latent_heat": random.uniform(5e4, 3e5)}
    return SHAPES[seed % 3], layer | melting, properties


def volume(shape, radius):
    n = SHAPES.index(shape) + 1
    return FULL_ANGLE[n] * radius**n / n


@pytest.mark.parametrize("seed", range(4))
def test_each_melting_takes_the_enthalpy_of_the_table_and_each_freezing_gives_it_back(seed):
    shape, layer, properties = melting_body(seed)
    ends = 6000 * np.arange(1, 2 * CYCLES + 1)
    baths = table(time=np.repeat(np.r_[0, ends], 2)[1:-1], h=400, T_fluid=[25, 25, -15, -15] * CYCLES)
    asked = shape, table(**layer), "insulated", baths, ends, 0, "C", properties
    to_melt = np.diff(lines.Substance(layer, properties).enthalpy([-15, 25]))[0] * volume(shape, 0.005)
    heats = np.sum(xlheat.simulate_heat(*asked), axis=1)
    assert heats / to_melt == pytest.approx([1, 0] * CYCLES, abs=1e-5)
    assert np.ravel(xlheat.simulate_liquid(*asked)) == pytest.approx([1, 0] * CYCLES, abs=1e-9)


@pytest.mark.parametrize("seed", [5, 7, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (4, 6))])
def test_a_body_that_is_partly_molten_holds_the_heat_that_went_in_and_stays_within_its_baths(seed):
    shape, layer, properties = melting_body(seed)
    random = np.random.default_rng(seed)
    fluids = random.uniform(10, 25, 2 * CYCLES) * np.tile([1, -1], CYCLES)
    ends = np.cumsum(random.uniform(40, 80, 2 * CYCLES))
    baths = table(time=np.repeat(np.r_[0, ends], 2)[1:-1], h=300, T_fluid=np.repeat(fluids, 2))
    body, rest = (shape, table(**layer), "insulated", baths), (0, "C", properties)
    times, radii = np.linspace(0, ends[-1], 41)[1:], np.linspace(0, 0.005, 401)
    T = np.array(xlheat.simulate_temp(*body, times, radii, *rest))
    liquid = np.ravel(xlheat.simulate_liquid(*body, times, *rest))
    heats = np.sum(xlheat.simulate_heat(*body, times, *rest), axis=1)
    sensible = lines.Substance(layer | {"latent_heat": 0}, properties).enthalpy
    held = trapezoid(sensible(T) - sensible(-15), volume(shape, radii))
    held += 900 * layer["latent_heat"] * liquid * volume(shape, 0.005)
    assert np.any((liquid > 0.05) & (liquid < 0.95))
    assert held == pytest.approx(heats, abs=2e-3 * np.abs(heats).max())
    assert min(-15, fluids.min()) <= T.min() <= T.max() <= fluids.max()


@pytest.mark.parametrize("shape", SHAPES)
def test_a_front_that_has_come_to_rest_keeps_its_liquid(shape):
    layer = table(thickness=0.02, k=0.2, rho=800, cp=2000, T_initial=27, latent_heat=2e5, T_melt=28)
    flux = 1000 / (SHAPES.index(shape) + 1)  # 1e8 J/m³ in all, of which 1.6e6 warm it to the melting point
    pulse = table(time=[0, 2000, 2000], flux=[flux, flux, 0])
    liquid = xlheat.simulate_liquid(shape, layer, "insulated", pulse, 1e6)
    assert np.ravel(liquid) == pytest.approx([(1e8 - 1.6e6) / 1.6e8], abs=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_a_table_that_is_flat_where_the_body_goes_agrees_with_the_exact_solver(seed):
    random = np.random.default_rng(seed)
    k, rho, cp = 10 ** random.uniform([-1, 2.5, 2.5], [1.7, 3.9, 3.5], (2, 3)).T
    thickness = random.uniform(0.005, 0.05, 2)
    layers = {"thickness": thickness, "T_initial": random.uniform(0, 100, 2), "contact_resistance": [2e-3, 0]}
    duration = float((thickness**2 * rho * cp / k).sum())
    outer = table(
        time=duration * np.array([0, 0.3, 0.3, 1]), h=30, T_fluid=random.uniform(0, 400, 4), emissivity=0.5
    )
    inner, times = table(h=200, T_fluid=50), duration * np.linspace(0.02, 1, 25)
    positions = [
        *(0.02 * bool(seed % 3) + np.linspace(0, thickness.sum(), 12)[1:-1]),
        "inner",
        "outer",
        "mean",
    ]
    # The bend at 900 °C, which is never reached, keeps the table from being taken as a constant.
    properties = table(material="m", T=[0, 900, 1000], k=k[0] * np.r_[1, 1, 2], rho=rho[0], cp=cp[0])
    constant = table(**layers, k=k, rho=rho, cp=cp)
    changing = table(**layers, material=["m", None], k=[None, k[1]], rho=[None, rho[1]], cp=[None, cp[1]])
    shape, rest = SHAPES[seed % 3], (0.02 * bool(seed % 3), "C")

    exact = np.array(xlheat.simulate_temp(shape, constant, inner, outer, times, positions, *rest))
    found = np.array(xlheat.simulate_temp(shape, changing, inner, outer, times, positions, *rest, properties))
    span = np.ptp([50, *layers["T_initial"], *(row[2] for row in outer[1:])])
    assert 0 < np.abs(found - exact).max() < 1e-4 * span
    exact = np.array(xlheat.simulate_heat(shape, constant, inner, outer, times, *rest))
    found = np.array(xlheat.simulate_heat(shape, changing, inner, outer, times, *rest, properties))
    assert np.abs(found - exact).max() < 1e-3 * np.abs(exact).max()


def test_a_table_that_is_flat_throughout_gives_the_exact_solvers_result():
    rest = "insulated", table(h=50, T_fluid=300), [60, 600], [0, 0.02], 0, "C"
    properties = table(material="m", T=[0, 500], k=2, rho=2000, cp=900)
    assert xlheat.simulate_temp(
        "sphere", table(thickness=0.02, T_initial=20, material="m"), *rest, properties
    ) == xlheat.simulate_temp("sphere", table(thickness=0.02, T_initial=20, k=2, rho=2000, cp=900), *rest)


def test_a_front_that_creeps_for_weeks_has_settled_at_a_periodic_start():
    layers = table(
        thickness=[0.015, 0.02, 0.1],
        k=[0.2, 0.04, 0.8],
        rho=[800, 30, 1800],
        cp=[1200, 1400, 900],
        T_initial="periodic",
        latent_heat=[1e5, None, None],
        T_melt=[25, None, None],
    )
    hours = np.arange(25)
    day = table(time=3600 * hours, h=20, T_fluid=np.round(30 + 12 * np.sin(hours * np.pi / 12), 6))
    liquid = xlheat.simulate_liquid("wall", layers, table(h=8, T_fluid=24), day, 3600 * hours[:24:3])
    # The 30th day from 24.9 °C, by `lines.solve` with 30 cells a layer.
    settled = [0.6074, 0.5563, 0.5890, 0.6816, 0.7824, 0.8340, 0.8075, 0.7128]
    assert np.ravel(liquid) == pytest.approx(settled, abs=2e-3)


@pytest.mark.slow
def test_a_thawing_food_is_answered_on_a_dense_grid():
    beef = xlheat.food_curve(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7)
    joint = "sphere", table(thickness=0.06, material="food", T_initial=-20), "insulated"
    asked = *joint, table(h=500, T_fluid=20), np.arange(200, 20_001, 200.0), np.linspace(0, 0.06, 7)
    found = xlheat.simulate_temp(*asked, 0, "C", beef)
    assert np.abs(found - lines.solve(*asked, beef, cells=300)[0]).max() < 2e-3 * 40


WATER = table(thickness=0.02, T_initial=10, material="water and ice")
BALL = "sphere", WATER, "insulated", table(h=200, T_fluid=-20)


@pytest.fixture
def solutions(monkeypatch):
    """The refinement levels that have been begun, with none kept from before."""
    begun, begin = [], Levels._new_level
    monkeypatch.setattr(kept, "_kept", {})
    monkeypatch.setattr(Levels, "_new_level", lambda *arguments: begun.append(begin(*arguments)) or begun[-1])
    return begun


def test_a_result_does_not_depend_on_what_was_asked_before(solutions):
    alone = xlheat.simulate_temp(*BALL, 600, 0.01, 0, "C")
    kept._kept.clear()
    xlheat.simulate_temp(*BALL, np.linspace(100, 1000, 50), np.linspace(0, 0.02, 50), 0, "C")
    xlheat.simulate_time(*BALL, -5, 0.015, 1000, 0, "C")
    assert xlheat.simulate_temp(*BALL, 600, 0.01, 0, "C") == alone


def test_cells_that_ask_about_one_problem_solve_it_once(solutions):
    xlheat.simulate_temp(*BALL, [600, 1000], [0, 0.01, 0.02], 0, "C")
    count = len(solutions)
    xlheat.simulate_heat(*BALL, 900, 0, "C")
    xlheat.simulate_liquid(*BALL, [700, 800], 0, "C")
    xlheat.simulate_temp(*BALL, 650, "mean", 0, "C")
    assert len(solutions) == count > 0


def test_a_finer_level_only_doubles_the_steps_after_a_fixed_temperature_has_jumped(solutions):
    properties = table(material="m", T=[0, 200], k=[0.1, 0.2], rho=10000, cp=1000)
    wall = "wall", table(thickness=0.01, material="m", T_initial=0), "insulated", table(T_surface=200)
    xlheat.simulate_temp(*wall, [100, 1000], 0.005, 0, "C", properties)
    pilot, _, second, *_ = (len(level.history.record.moments) for level in solutions)
    assert second <= 4 * pilot


def test_too_much_work_is_refused_long_before_the_limit_is_reached(solutions):
    hours = np.arange(50_000)
    weather = table(time=3600 * hours, h=20, T_fluid=10 * np.sin(hours * np.pi / 12))
    with pytest.raises(xlheat.InputError, match="more work than one call is allowed"):
        xlheat.simulate_temp("wall", WATER, "insulated", weather, 3600 * hours[-1], 0, 0, "C")
    assert 0 < sum(level.history.balance.work for level in solutions) < work.MOST_WORK / 4


SURFACES = [100, 200, 300, 400, 500, 600, 700, 850]
BOILING = np.array([600, 1500, 4500, 5500, 2500, 900, 450, 400])
PROBE = "cylinder", table(thickness=0.00625, T_initial=850, k=22, rho=8400, cp=520), "insulated"


@pytest.fixture(scope="module")
def quench_log():
    times = np.arange(0.25, 60, 0.25)
    bath = table(T_surface=SURFACES, h=BOILING, T_fluid=40)
    centre = lines.solve(*PROBE, bath, times, [0], cells=60)[0][:, 0]
    return table(time=times, centre=centre + np.random.default_rng(0).normal(0, 0.3, times.size))


UNKNOWN_BATH = table(T_surface=SURFACES, h=[f"?{n}" for n in range(1, 9)], T_fluid=40)


def test_a_quench_probes_log_gives_the_boiling_curve(quench_log):
    *unknowns, residual = xlheat.simulate_fit(*PROBE, UNKNOWN_BATH, quench_log)
    h, errors = np.array([row[1:] for row in unknowns if isinstance(row[1], float)]).T
    assert np.all(np.abs(h - BOILING) < 3 * errors)
    assert np.all(errors < 0.02 * BOILING)
    assert residual[1] == pytest.approx(0.3, rel=0.1)


def test_a_fit_finds_the_least_squares_where_a_reading_lies_on_the_leap_after_the_last_solid():
    def board(k, latent_heat):
        layers = table(
            thickness=0.01, k=k, rho=800, cp=2000, T_initial=15, latent_heat=latent_heat, T_melt=28
        )
        return "wall", layers, "insulated", table(h=60, T_fluid=50)

    truth, times = np.array([0.2, 180e3]), np.arange(60, 6000, 60)
    noise = np.random.default_rng(1).normal(0, 0.1, (times.size, 2))
    readings = xlheat.simulate_temp(*board(*truth), times, [[0, 0.005]], 0, "C") + noise
    log = [["time", "inner", "5 mm"], *np.c_[times, readings].tolist()]
    *unknowns, residual = xlheat.simulate_fit(*board("?", "?"), log, 0, 0, "C")
    values, errors = np.array([row[1:] for row in unknowns]).T
    assert np.all(np.abs(values - truth) < 3 * errors) and np.all(errors < 0.01 * truth)
    assert residual[1] < 1.01 * np.sqrt(np.mean(noise**2))


def test_a_fit_that_would_take_too_much_work_is_refused(quench_log, monkeypatch):
    monkeypatch.setattr(work, "MOST_WORK", 1e7)
    with pytest.raises(xlheat.InputError, match="Fit fewer unknowns"):
        xlheat.simulate_fit(*PROBE, UNKNOWN_BATH, quench_log)


def test_a_fit_with_a_periodic_start_and_constant_faces_is_a_fit_of_the_steady_state():
    """k rises from 1 to 2, so the flux between 0 and 50 °C over 0.1 m is 625 W/m², and h is 625/50."""
    properties = table(material="m", T=[0, 100], k=[1, 2], rho=1000, cp=1000)
    wall = "wall", table(thickness=0.1, material="m", T_initial="periodic"), table(T_surface=0)
    log = table(time=[0, 10, 20, 30], outer=[50.01, 49.99, 50.01, 49.99])
    found = xlheat.simulate_fit(*wall, table(h="?", T_fluid=100), log, None, 0, "C", properties)
    assert found[0][1] == pytest.approx(12.5, rel=1e-3)

"""What layers may have, in bars, cans and boxes. The values are closed forms, or series in mpmath."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import xlheat
from tests.references.conduction import eigenvalue, theta
from tests.references.simulate import hard_bodies
from tests.references.simulate.statement import table
from xlheat._catalog import call
from xlheat._catalog.cells import NA, NUM
from xlheat._physics.finite_volume.levels import Levels
from xlheat._physics.solve import kept

SOLID = {"k": 2.0, "rho": 2000.0, "cp": 1000.0}  # α is 1e-6 m²/s
SQUARE = table(width=0.2, height=0.2, **SOLID, T_initial=120)
CAN = table(diameter=0.1, height=0.12, **SOLID, T_initial=120)
COLD = table(h=40, T_fluid=20)
ICE = {"k": 2.0, "rho": 1000, "cp": 2000, "latent_heat": 3e5, "T_melt": 0}
ODD = np.arange(1, 4001, 2)


def ask(name, shape, layers, outer, *question, inner="insulated", sources=None):
    return call(name, [shape, layers, inner, outer, *question, 0, "C", None, sources])


def numbers(*arguments, **others):
    return np.array(ask(*arguments, **others), float).squeeze()


def in_the_square(time, x=0.0, y=0.0, half=0.1, h=40.0):
    return 20 + 100 * math.prod(float(theta("wall", h * half / 2, 1e-6 * time / half**2, s)) for s in (x, y))


def in_the_can(time, r=0.0, h=40.0, k=2.0):
    fo = k / 2e6 * time
    radial, axial = (
        theta("cylinder", h * 0.05 / k, fo / 0.05**2, r),
        theta("wall", h * 0.06 / k, fo / 0.06**2, 0),
    )
    return 20 + 100 * float(radial * axial)


def test_the_statistics_of_a_square():
    found = numbers("SIMULATE_TEMP", "bar", SQUARE, COLD, 3000, [["max", "min", "mean", "difference"]])
    hottest, coldest = in_the_square(3000), in_the_square(3000, 1, 1)
    assert found == pytest.approx(
        [hottest, coldest, in_the_square(3000, "mean", "mean"), hottest - coldest], abs=0.2
    )


def test_the_time_to_a_temperature():
    found = numbers("SIMULATE_TIME", "short cylinder", CAN, COLD, 50, "centre", 1e5)
    assert in_the_can(float(found)) == pytest.approx(50, abs=0.2)


def test_a_steady_square_that_makes_heat():
    """Poisson's equation, by its series."""
    layers = table(width=0.2, height=0.2, **SOLID, T_initial="steady", generation=1e5)
    terms = (-1.0) ** np.arange(20) / ODD[:20] ** 3 / np.cosh(ODD[:20] * np.pi / 2)
    rise = 1e5 * 0.01 / 2 * (0.5 - 16 / np.pi**3 * terms.sum())
    rows = table(result=["max", "heat rate", "heat rate"], position=["max", "outer", "left"], time=60)
    hottest, *rates = numbers("SIMULATE_RESULT", "bar", layers, table(T_surface=0), rows)
    assert hottest == pytest.approx(rise, rel=2e-3)
    assert rates == pytest.approx([-4000, -1000], rel=5e-3)


def test_a_steady_tube_has_a_logarithmic_profile():
    layers = table(material=["void", None], diameter=[0.01, 0.2], height=0.3, **SOLID, T_initial="steady")
    outer = table(side=["curved", "others"], h=["inf", 0], T_fluid=0)
    points = table(r=[0.007, 0.02, 0.08], z=[0, 0.1, -0.15])
    found = numbers("SIMULATE_TEMP", "short cylinder", layers, outer, 10, points, inner=table(T_surface=100))
    assert found == pytest.approx(100 * np.log(0.1 / np.array([0.007, 0.02, 0.08])) / np.log(20), abs=0.2)
    heats = numbers("SIMULATE_HEAT", "short cylinder", layers, outer, 10, inner=table(T_surface=100))
    assert heats == pytest.approx(np.array([10, -10]) * 2 * np.pi * 2 * 0.3 * 100 / np.log(20), rel=5e-3)


def test_heats_that_cancel_give_nothing_and_no_refusal():
    layers = table(
        width=[0.001, 0.6], height=[0.1, 0.125], k=[50, 0.04], rho=100, cp=1000, T_initial="steady"
    )
    outer = table(side=["top", "bottom", "others"], h=[25, 8, 0], T_fluid=[-5, 20, 0])
    through_the_wool = 25 * 0.6 / (0.125 / 0.04 + 1 / 25 + 1 / 8) * 86_400
    assert numbers("SIMULATE_HEAT", "bar", layers, outer, 86_400) == pytest.approx(
        [0, 0], abs=1e-4 * through_the_wool
    )


def test_a_periodic_square():
    """Each harmonic of the surface's triangular wave is a sum over the modes across the square."""
    period, times = 20_000, np.array([0, 3000, 12_000, 47_000])
    layers = table(width=0.2, height=0.2, **SOLID, T_initial="periodic")
    outer = table(time=[0, period / 2, period], T_surface=[0, 100, 0])
    s, modes = 2j * np.pi * ODD[:30, None] / period / 1e-6, ODD[:60] * np.pi / 0.2
    across = 4 / np.pi * (-1.0) ** np.arange(60) / ODD[:60] / np.cosh(0.1 * np.sqrt(modes**2 + s))
    waves = -400 / (np.pi * ODD[:30]) ** 2 * 2 * across.sum(axis=1)
    expected = 50 + (np.exp(2j * np.pi * np.outer(times, ODD[:30]) / period) @ waves).real
    assert numbers("SIMULATE_TEMP", "bar", layers, outer, [times.tolist()], "centre") == pytest.approx(
        expected, abs=0.2
    )


@pytest.mark.slow
def test_a_bar_that_freezes_and_thaws_gains_nothing_in_a_period():
    layers = table(width=0.04, height=0.02, **ICE, T_initial="periodic")
    outer = table(time=[0, 5000, 10_000], h=30, T_fluid=[-25, 20, -25])
    heats = numbers("SIMULATE_HEAT", "bar", layers, outer, [[2500, 7500, 10_000]])[:, 1]
    assert heats[1] - heats[0] > 0.1 * 3e8 * 8e-4  # much of it does melt
    assert heats[2] == pytest.approx(0, abs=5e-3 * np.abs(heats).max())


@pytest.mark.slow
def test_a_carton_that_has_frozen_settles_at_the_rate_of_its_first_mode():
    """Its steps then change it by less than the linear solver's tolerance."""
    layers = table(width=0.6, height=0.15, depth=0.4, material="meat", T_initial=5)
    times, outer = np.arange(1800.0, 90_001, 1800), table(h=25, T_fluid=-35)
    found = xlheat.simulate_temp("box", layers, "insulated", outer, times, "centre", 0, "C", hard_bodies.MEAT)
    excess = np.ravel(found)[-15:] + 35
    k, capacity = 1.575, 1050 * 2225  # at −35 °C
    rate = sum(k / capacity * (float(eigenvalue("wall", 25 * L / k, 1)) / L) ** 2 for L in (0.3, 0.075, 0.2))
    assert excess == pytest.approx(excess[0] * np.exp(-rate * 1800 * np.arange(15)), abs=0.02)
    assert (np.diff(excess) < 0).all()


def test_what_is_left_liquid_holds_the_latent_heat_that_has_not_gone():
    layers = table(diameter=0.06, height=0.05, **ICE, T_initial=0, liquid_initial=1)
    body = "short cylinder", layers, table(h=50, T_fluid=-20), 1500
    liquid, mean = numbers("SIMULATE_LIQUID", *body), numbers("SIMULATE_TEMP", *body, "mean")
    assert 0.2 < liquid < 0.8
    stored = np.pi * 0.03**2 * 0.05 * (3e8 * (liquid - 1) + 2e6 * mean)
    assert numbers("SIMULATE_HEAT", *body)[1] == pytest.approx(stored, rel=5e-3)


def test_a_stirred_box_in_a_wrap_cools_as_a_lump():
    layers = table(
        width=[0.1, None], height=[0.2, None], depth=[0.3, None], thickness=[None, 1e-4],
        k=["inf", 0.01], rho=[1000, 1], cp=[4000, 1000], T_initial=80,
    )  # fmt: skip
    conductance = 0.22 / (1e-4 / 0.01 + 1 / 40)
    expected = 20 + 60 * math.exp(-conductance * 4000 / (4e6 * 0.006))
    assert numbers("SIMULATE_TEMP", "box", layers, COLD, 4000, "centre") == pytest.approx(expected, abs=0.12)


def test_a_source_acts_in_the_blocks_of_its_name():
    layers = table(name=["wire", "wire", "bed"], width=[0.01, 0.01, 0.1], height=[0.01, 0.01, 0.05],
                   x=[-0.02, 0.03, 0], **SOLID, T_initial=20)  # fmt: skip
    sources = table(layer="wire", time=[0, 600, 600], generation=[0, 2e6, 0])
    found = numbers("SIMULATE_TEMP", "bar", layers, "insulated", 900, "mean", sources=sources)
    assert found == pytest.approx(20 + 1e6 * 600 * 2e-4 / (2e6 * 5e-3), abs=0.03)


def test_a_stage_that_holds_the_surface_is_undone_by_the_next():
    """By superposition, each jump of the surface acts as on a uniform body."""
    outer = table(time=[0, 2000, 2000], T_surface=[20, 20, 120])
    expected = in_the_square(3500, h=math.inf) + 120 - in_the_square(1500, h=math.inf)
    assert numbers("SIMULATE_TEMP", "bar", SQUARE, outer, 3500, "centre") == pytest.approx(expected, abs=0.2)


def test_a_size_that_is_solved_for():
    layers = table(width=[0.02, None], height=[0.02, None], thickness=[None, "?"], **SOLID, T_initial=120)
    target = table(result="temperature", position="centre", time=3000, target=70)
    half = brentq(lambda half: in_the_square(3000, half=half) - 70, 0.02, 0.3)
    assert numbers("SIMULATE_SOLVE", "bar", layers, COLD, target) == pytest.approx(half - 0.01, rel=4e-3)


def test_h_and_k_are_fitted_to_a_can():
    times = np.linspace(150, 3000, 12).tolist()
    readings = [["time", "centre", "r=0.04, z=0"], *([t, in_the_can(t), in_the_can(t, 0.8)] for t in times)]
    layers = table(diameter=0.1, height=0.12, **SOLID | {"k": "?"}, T_initial=120)
    fitted = xlheat.simulate_fit("short cylinder", layers, "insulated", table(h="?", T_fluid=20), readings)
    assert [row[1] for row in fitted[:2]] == pytest.approx([2, 40], rel=5e-3)


@pytest.mark.slow
def test_h_is_fitted_to_a_box_that_freezes():
    """The readings are those of the reference solver."""
    (made, *_), problem = (
        hard_bodies.calls(name := "a box of meat that freezes quickly"),
        hard_bodies.PROBLEMS[name],
    )
    readings = [
        ["time", problem.positions[2]],
        *([t, row[2]] for t, row in zip(problem.times, made.values, strict=True)),
    ]
    body = made.body._replace(outer=table(h="?", T_fluid=-40))
    fitted = xlheat.simulate_fit(*body.arguments(readings, 0))
    assert fitted[0][1] == pytest.approx(500, rel=0.01)


def test_the_heat_between_sides_held_at_two_temperatures_is_refused():
    layers = table(width=0.2, height=0.2, **SOLID, T_initial="steady")
    outer = table(side=["top", "others"], T_surface=[100, 0])
    rows = table(result=["temperature", "heat rate"], position=["centre", "top"], time=1)
    (centre,), (rate,) = ask("SIMULATE_RESULT", "bar", layers, outer, rows)
    assert centre == pytest.approx(25, abs=0.2)  # four such, turned, add up to 100
    assert rate.code == NUM
    assert "infinite" in rate.reason


@pytest.fixture
def made(monkeypatch):
    """The parts of each level that is solved."""
    made, new_level = [], Levels._new_level
    monkeypatch.setattr(Levels, "_new_level", lambda *each: made.append(each[1]) or new_level(*each))
    kept._kept.clear()
    return made


def test_an_inside_corner_has_fine_cells_on_both_of_its_sides(made):
    footing = next(hard_bodies.calls("a warm footing on wide ground, beside its inside corner"))
    assert footing.shares(xlheat.simulate_temp(*footing.arguments)).max() < 1
    assert len(made) <= 4


def test_a_map_spans_a_section_and_solves_it_once(made):
    for x in (0, 0.03, -0.1):
        inside, outside = ask("SIMULATE_TEMP", "bar", SQUARE, COLD, 3000, table(x=x, y=[0.05, 0.11]))[0]
        assert inside == pytest.approx(in_the_square(3000, abs(x) / 0.1, 0.5), abs=0.2)
        assert outside.code == NA
    assert made == [1, 2, 4]


def test_fifty_blocks_of_one_material_are_the_whole():
    random = np.random.default_rng(0)
    x, y = np.meshgrid(np.linspace(-0.08, 0.08, 7), np.linspace(-0.08, 0.08, 7)) + random.choice(
        [0, 0.004], (2, 7, 7)
    )
    sizes = [*[0.01] * 49, 0.2]
    layers = table(width=sizes, height=sizes, x=[*x.flat, 0], y=[*y.flat, 0], **SOLID, T_initial=120)
    found = numbers("SIMULATE_TEMP", "bar", layers, COLD, 3000, [["centre", "corner"]])
    assert found == pytest.approx([in_the_square(3000), in_the_square(3000, 1, 1)], abs=0.2)


@pytest.mark.parametrize(("count", "words"), [(12, "work"), (40, "the limit is 100,000")])
def test_a_box_of_scattered_blocks_is_refused_before_any_is_solved(count, words, monkeypatch):
    monkeypatch.delattr(Levels, "_new_level")
    x, y, z = np.c_[np.random.default_rng(0).uniform(-0.4, 0.4, (3, count)), np.zeros(3)]
    sizes = [*[0.03] * count, 1]
    layers = table(width=sizes, height=sizes, depth=sizes, x=x, y=y, z=z, **SOLID, T_initial=120)
    ((refused,),) = ask("SIMULATE_TEMP", "box", layers, COLD, 3000, "centre")
    assert refused.code == NUM
    assert words in refused.reason

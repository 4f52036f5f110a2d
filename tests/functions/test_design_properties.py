"""What must hold for any body: its energy balances, and a value that is solved for meets its target."""

import numpy as np
import pytest
from scipy.integrate import simpson

import xlheat
from tests.references.simulate.random_designs import RandomDesign
from tests.references.simulate.results import miss
from tests.references.simulate.statement import DIMENSIONS, FULL_ANGLE, table
from tests.references.simulate.volumes import History

END = 4000.0
TIMES = END * np.linspace(0, 1, 161) ** 2
AGES = [0, 300, 1500, 9000]


def source(kind, random, capacity):
    """Its table, and the J/m³ that it has made by the end: a number, or a rate that follows T."""
    rate, rises = capacity * random.uniform(20, 60) / END, np.cumsum([0, *random.uniform(5, 20, 3)])
    if kind == "a load":
        return table(generation=rate), rate * END
    if kind == "a pulse and a ramp":
        length = random.uniform(0.1, 50)
        times = [500, 500, 500 + length, 500 + length, 2000, END]
        return table(time=times, generation=[0, *[rate * END / length] * 2, 0, 0, 2 * rate]), 1.5 * rate * END
    if kind == "a rising resistance":
        rows = table(generation=rate, temperature_coefficient=0.004, T_reference=20)
        return rows, lambda T: rate * (1 + 0.004 * (T - 20))
    if kind == "a loss":
        return table(loss=rate / 30, T_fluid=90), lambda T: rate / 30 * (90 - T)
    if kind == "self-heating":
        knots, rates = [0, 30, 45, 70, 500], rate * np.array([0.2, 0.5, 1, 1.5, 1.5])
        return table(T=knots, generation=rates), lambda T: np.interp(T, knots, rates)
    if kind == "curing by the clock":
        return table(time=AGES, adiabatic_rise=rises), capacity * np.interp(END, AGES, rises)
    # No point is as cold as these tests were, so each has been through all of the record by the end.
    record = {"adiabatic_rise": rises / 6} if kind == "an adiabatic test" else {"heat": capacity * rises / 6}
    rows = table(time=np.divide(AGES, 3), **record, activation_energy=3e4, T_reference=0)
    return rows, capacity * rises[-1] / 6


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "kind",
    [
        "a load",
        "a pulse and a ramp",
        "a rising resistance",
        "a loss",
        "self-heating",
        "curing by the clock",
        "an adiabatic test",
        "an isothermal test",
    ],
)
def test_the_heat_stored_is_what_is_made_and_what_comes_through_the_faces(kind, seed):
    random, shape = np.random.default_rng([seed, *kind.encode()]), list(DIMENSIONS)[seed % 3]
    thickness, k, rho, cp, start = random.uniform(
        [0.01, 0.5, 800, 500, 15], [0.05, 5, 3e3, 2e3, 40], (2, 5)
    ).T
    layers = table(name=["heated", "plain"], thickness=thickness, k=k, rho=rho, cp=cp, T_initial=start)
    faces = [table(h=random.uniform(3, 60), T_fluid=random.uniform(15, 40)) for _ in range(2)]
    rows, made = source(kind, random, rho[0] * cp[0])
    rows = [["layer", *rows[0]], *(["heated", *row] for row in rows[1:])]
    n, radius = DIMENSIONS[shape], 0 if shape == "wall" else 0.02
    edges = radius + np.r_[0, np.cumsum(thickness)]
    volumes = FULL_ANGLE[n] / n * np.diff(edges**n)

    def ask(function, *question):
        return np.array(function(shape, layers, *faces, *question, radius, "C", None, rows))

    if callable(made):
        radii = np.linspace(*edges[:2], 41)
        rates = simpson(made(ask(xlheat.simulate_temp, TIMES, radii)) * radii ** (n - 1), x=radii)
        made = FULL_ANGLE[n] * simpson(rates, x=TIMES) / volumes[0]
    means = ask(xlheat.simulate_temp, END, ["mean of heated", "mean of plain"])[0]
    terms = np.r_[made * volumes[0], ask(xlheat.simulate_heat, END)[0], -volumes * rho * cp * (means - start)]
    assert abs(terms.sum()) <= 1e-3 * np.abs(terms).max()


@pytest.mark.parametrize("seed", range(4, 16))
def test_a_value_that_is_solved_for_meets_its_target_when_it_is_put_back(seed):
    body = RandomDesign(seed, start="even", matter="constant")
    span = np.ptp(body.design.given(body.end))
    unknown, row = body.sizing(
        lambda design, row: xlheat.simulate_result(*design.arguments(table(**row)))[0][0]
    )
    try:
        found = xlheat.simulate_solve(*unknown.arguments(table(**row | {"low": None, "high": None})))
    except xlheat.InputError as error:
        assert "More than one value" in str(error)
        found = xlheat.simulate_solve(*unknown.arguments(table(**row)))
    asked = table(**{name: row[name] for name in ("result", "position", "time", "z_value")})
    ((put_back,),) = xlheat.simulate_result(*unknown.filled(found).arguments(asked))
    allowed = 0.01 * row["target"] if row["result"] == "lethality" else 1e-4 * span
    assert put_back == pytest.approx(row["target"], abs=allowed)


@pytest.mark.parametrize(
    ("seed", "outer", "source", "start", "result", "position"),
    [
        (942, "changing h", "self-heating", "even", "lowest", "outer"),
        (853, "flash", "load", "apart", "peak", "min"),
    ],
    ids=["a face that turns 20 s after a row", "a peak in the first instant"],
)
def test_an_extreme_that_is_sooner_than_any_step(seed, outer, source, start, result, position):
    body = RandomDesign(seed, outer=outer, source=source, start=start, matter="constant")
    row = {"result": result, "position": position, "time": body.end}
    ((found,),) = xlheat.simulate_result(*body.design.arguments(table(**row)))
    assert miss(History(body.design, body.end, 0.2, brief=1e-11), row, found) <= 1

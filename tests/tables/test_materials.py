"""How the tables state materials that change. Each problem is compared as it is stated, and not solved."""

import math

import numpy as np
import pytest

import xlheat
from xlheat._catalog import functions
from xlheat._catalog.errors import Refusal
from xlheat._physics.shapes import WALL
from xlheat._tables.pipeline import state

KINDS = {parameter.name: parameter.kind for parameter in functions()["SIMULATE_TEMP"].arguments}
STEEL = "carbon steel (EN 1993-1-2)"
HEAD = ["material", "T", "k", "rho", "cp"]
WAX = [
    [*HEAD, "latent_heat", "T_melt"],
    ["wax", 20, 0.3, 900, 2000, 2e5, 28],
    ["wax", 60, 0.2, 800, 2400, "", ""],
]
FOOD = xlheat.food_curve(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7)


def stated(properties=None, outer="insulated", unit="C", **layer):
    tables = {"layers": {"thickness": 0.1, "T_initial": 20} | layer, "inner": "insulated", "outer": outer}
    read = [KINDS[name].read_whole(table, name) for name, table in tables.items()]
    return state(
        WALL, *read, 0.0, unit, properties and KINDS["properties"].read_whole(properties, "properties")
    )


def material(*arguments, **named):
    (only,) = stated(*arguments, **named).known_problem().body.materials
    return {name: np.asarray(value).tolist() for name, value in vars(only).items()}


def test_properties_come_before_curves_and_curves_before_constants():
    own = [HEAD, [STEEL, 0, 1, 1, 1], [STEEL, 100, 2, 1, 1], ["steel", 0, 3, 1, 1]]
    assert material(own, material=STEEL)["k"] == [1, 2]
    assert stated(own, material="Steel").known_problem().body.k.tolist() == [3]
    assert material(material=STEEL)["hottest"] == 1200


def test_what_is_typed_in_the_layer_wins():
    wax = material(WAX, material="wax", k=5, T_solidus=26, T_liquidus=30)
    assert (wax["k"], wax["cp"], wax["latent_heat"]) == ([5, 5], [2000, 2400], 2e5)
    assert (wax["t_solidus"], wax["t_liquidus"]) == (26, 30)
    assert material(WAX, material="wax", latent_heat=0)["latent_heat"] == 0
    for label in {"material": STEEL}, {"material": "water and ice", "latent_heat": 0}:
        assert stated(**label, k=1, rho=1, cp=1, unit=None).known_problem().body.materials == ()


@pytest.mark.parametrize("mark", ['"', "〃", "Ditto"])
def test_a_ditto_mark_goes_on_with_the_material_above(mark):
    assert material([*WAX[:2], [mark, *WAX[2][1:]]], material="wax")["k"] == [0.3, 0.2]


def test_a_properties_table_as_it_is_typed():
    typed = [
        ["Paraffin, from its data sheet"],
        [
            "Material",
            "Temperature (°F)",
            "λ",
            "ρ [g/cm³]",
            "c [kJ/kgK]",
            "Latent heat [kJ/kg]",
            "Melting point",
        ],
        ["Wax", 140, 0.2, 0.8, 2.4],
        [None, 104, None, 0.85, 2.2, 200, 82.4],
        [None, 68, 0.3, 0.9, 2.0],
    ]
    wax = material(typed, material="wax")
    assert wax["T"] == pytest.approx([20, 40, 60]) and wax["k"] == pytest.approx([0.3, 0.25, 0.2])
    assert wax["rho"] == pytest.approx([900, 850, 800])
    assert (wax["latent_heat"], wax["t_solidus"], wax["t_liquidus"]) == pytest.approx((2e5, 28, 28))


@pytest.mark.parametrize(("unit", "freezing", "inside"), [("C", 0, 0), ("K", 273.15, 273.15), ("F", 32, 0)])
def test_water_on_each_scale_whether_named_or_passed(unit, freezing, inside):
    layer = {"material": "water and ice", "T_initial": freezing, "liquid_initial": "25%", "unit": unit}
    named, passed = material(**layer), material(xlheat.material_curve("water and ice"), **layer)
    assert named | {"hottest": math.inf} == passed
    assert (named["t_solidus"], named["T"].count(inside), named["liquid_initial"]) == (inside, 2, 0.25)
    assert named["latent_heat"] == pytest.approx(333_400)


def test_a_curve_function_serves_beside_english_units():
    layers = KINDS["layers"].read_whole([["material", "d [in]", "T0 [°F]"], ["food", 1, 50]], "layers")
    insulated = KINDS["inner"].read_whole("insulated", "inner")
    body = (
        state(WALL, layers, insulated, insulated, 0.0, None, KINDS["properties"].read_whole(FOOD, ""))
        .problem()
        .body
    )
    assert body.materials[0].cp.tolist() == [row[4] for row in FOOD[1:]]
    assert body.t_initial.tolist() == [10]


def test_a_boiling_curve_from_hot_to_cold_with_unknowns_and_a_gap():
    curve = [["T_s", "h", "T_fluid"], [800, "?1", 30], [500, None, 30], [400, "?2", 30], [100, 900, 30]]
    call = stated(outer=curve, material="steel")
    assert [unknown.name for unknown in call.unknowns] == ["h ?1 of outer", "h ?2 of outer"]
    (curve,) = call.problem([200, 5000]).faces[1].curves
    assert (curve.T.tolist(), curve.columns[0].tolist()) == ([100, 400, 500, 800], [900, 5000, 3800, 200])


CONSTANT = {"k": 1, "rho": 1, "cp": 1}
REFUSED = [
    ({"material": STEEL, "unit": None}, "scale must be stated"),
    ({"material": "carbon steel (EN 1993)"}, "MATERIAL_CURVE"),
    ({"material": None, "k": 1}, "needs a value, or a material"),
    ({"material": "steel", "properties": WAX}, "no layer uses it"),
    ({"material": "wax", "properties": WAX, **CONSTANT}, "no layer uses it"),
    ({"material": "wax", "properties": WAX, **CONSTANT}, "only a label"),
    ({"material": "water and ice", **CONSTANT}, "which has latent heat"),
    ({"material": "wax", "properties": [row[:4] for row in WAX]}, "has no cp"),
    ({"material": "wax", "properties": [row[1:] for row in WAX]}, "needs a material column"),
    ({"material": "wax", "properties": [*WAX, ["wax", 40, 1, 1, 1]]}, "must be in order"),
    ({"material": "wax", "properties": [*WAX, WAX[2], WAX[2]]}, "only twice"),
    ({"material": "wax", "properties": [*WAX, ["wax", 80, 1, 1, 1, 1e5]]}, "more than one latent_heat"),
    ({"material": "wax", "properties": [*WAX[:2], ["wxa", 40, 1, 1, 1], WAX[2]]}, "spell it as they do"),
    ({"material": "food", "properties": FOOD, "T_initial": 283.15, "unit": None}, "scale must be stated"),
    ({**CONSTANT, "outer": {"h": [5, 6], "T_fluid": 0}}, "head that T_surface"),
    ({"material": "wax", "properties": WAX, "T_initial": 28}, "needs a liquid_initial"),
    ({**CONSTANT, "latent_heat": 1}, "either T_melt"),
    ({**CONSTANT, "latent_heat": 1, "T_melt": 0, "T_solidus": -1}, "either T_melt"),
    ({**CONSTANT, "latent_heat": 1, "T_solidus": 1, "T_liquidus": 0}, "T_solidus above"),
    ({**CONSTANT, "outer": {"T_surface": [0, 1], "h": 5, "T_fluid": 0, "time": [0, 1]}}, "two or more rows"),
    ({**CONSTANT, "outer": {"T_surface": [0, 1], "flux": 5}}, "T_surface beside"),
    ({**CONSTANT, "outer": {"T_surface": [0, 1], "h": "inf", "T_fluid": 0}}, "where it follows T_surface"),
    ({**CONSTANT, "outer": {"T_surface": [0, 1]}}, "needs a time column"),
]


@pytest.mark.parametrize(("arguments", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_a_refusal_names_its_cause(arguments, words):
    with pytest.raises(Refusal, match=words):
        stated(**arguments)

"""`sources`, stages, fires, `results` and `target` as people type them. The values are closed forms."""

import math

import numpy as np
import pandas
import pytest

import xlheat
from xlheat._catalog import call
from xlheat._catalog.cells import CellError

HEADERS = ["thickness", "k", "rho", "cp", "T_initial"]
BLOCK = [HEADERS, [0.1, 2.0, 2000.0, 1000.0, 20.0]]  # it holds 2 MJ/(m³·K)
PAIR = [["name", *HEADERS], ["core", *BLOCK[1]], ["shell", *BLOCK[1]]]
STIRRED = [HEADERS, [0.1, "inf", 2000.0, 1000.0, 20.0]]  # with an h of 200, its time constant is 1000 s
WARM = [["h", "T_fluid"], [200.0, 120.0]]
CURVE = [[100.0, 0.0, 100.0, 120.0], [100.0, 50.0, 300.0, 120.0]]
STAGED = ["time", "T_surface", "h", "T_fluid"]


def mean(sources=None, layers=BLOCK, outer="insulated", time="3600 s", unit="C", position="mean"):
    return call(
        "SIMULATE_TEMP", ["wall", layers, "insulated", outer, time, position, 0, unit, None, sources]
    )[0][0]


def results(rows, layers=STIRRED, outer=WARM, unit="C"):
    return [row[0] for row in call("SIMULATE_RESULT", ["wall", layers, "insulated", outer, rows, 0, unit])]


def solved(target, layers=STIRRED, outer=(("h", "T_fluid"), ("?", 120.0)), unit="C"):
    return call("SIMULATE_SOLVE", ["wall", layers, "insulated", list(map(list, outer)), target, 0, unit])[0][
        0
    ]


# Each raises the insulated block by 18 K in an hour.
SAME_HEAT = {
    "kW": [["generation [kW/m3]"], [10.0]],
    "minutes": [["time [min]", "generation"], [0.0, 2e4], [30.0, 2e4], [30.0, 0.0]],
    "a ramp in dates": [["date", "generation"], ["2024-03-01 10:00", 0.0], ["2024-03-01 11:00", 2e4]],
    "on its side": [["time", 0.0, 3600.0], ["generation", 2e4, 0.0]],
    "a rise in hours": [["time [h]", "adiabatic_rise"], [0.0, 0.0], [2.0, 36.0]],
    "a rise with no row at 0": [["age [h]", "adiabatic rise"], [2.0, 36.0]],
    "a rise in °F": [["time [h]", "adiabatic_rise [°F]"], [0.0, 0.0], [1.0, 32.4]],
    "heat in MJ": [["time [d]", "heat [MJ/m³]"], [0.0, 0.0], [1.0, 24 * 36.0]],
    "a test that is retraced": [
        ["time [h]", "adiabatic_rise", "activation_energy [kJ/mol]", "T_reference"],
        [0.0, 0.0, 40.0, 20.0],
        [0.5, 3.0, None, None],
        [1.5, 33.0, None, None],
    ],
    "self-heating from hot to cold": [["T", "generation"], [90.0, 1e4], [10.0, 1e4], [0.0, 0.0]],
    "a frame": pandas.DataFrame({"time": [0, 3600], "generation": [0, 2e4], "T": [np.nan] * 2}),
}


@pytest.mark.parametrize("form", SAME_HEAT)
def test_a_source_in_any_form(form):
    assert mean(SAME_HEAT[form]) == pytest.approx(38, abs=1.8e-3)


@pytest.mark.parametrize(
    ("header", "value"),
    [("", 0.004 / 1.8), (" [1/K]", 0.004), (" (%/°C)", 0.4), (" [ppm/K]", 4000.0), (", 1/°F", 0.004 / 1.8)],
)
def test_a_coefficient_is_per_degree_of_the_call_unless_its_header_says(header, value):
    sources = [["generation", f"temperature_coefficient{header}", "T_reference"], [1e5, value, 68.0]]
    rise = math.expm1(0.004 * 1e5 * 3600 / 2e6) / 0.004
    got = mean(sources, [HEADERS, [*BLOCK[1][:4], 68.0]], unit="F")
    assert got == pytest.approx(68 + 1.8 * rise, abs=1.8e-4 * rise)


def test_each_layer_has_its_own_kind_and_a_curing_age_sets_no_unit():
    sources = [
        ["layer", "time [h]", "generation", "adiabatic_rise"],
        ["core", 0.0, None, 0.0],
        [None, 1.0, None, 10.0],
        ["Shell", None, 1e4, None],
    ]
    assert mean(sources, PAIR, time=3600.0) == pytest.approx(20 + (10 + 18) / 2, abs=2e-3)


@pytest.mark.parametrize(
    ("names", "materials", "named", "heated"),
    [
        ([2.0, 1.0], "ab", 1.0, [0, 1]),
        ("xx", "ab", "x", [1, 1]),
        (["a", None], "ba", "a", [1, 1]),
        ("xy", "ab", "a", [1, 0]),
    ],
)
def test_a_layer_goes_by_its_name_or_else_its_material(names, materials, named, heated):
    layers = [["layer", "material", *HEADERS, "contact_resistance"]]
    layers += [[*each, *BLOCK[1], R] for *each, R in zip(names, materials, [1e9, 0.0], strict=True)]
    got = [mean([["layer", "generation"], [named, 1e4]], layers, position=x) for x in ("inner", "outer")]
    assert got == pytest.approx(20 + 18 * np.array(heated), abs=1e-3)


def test_a_curve_takes_over_and_gives_way():
    outer = [STAGED, [0.0, None, 200.0, 120.0], *[[500.0, T, 400.0, 120.0] for T in (200.0, 0.0)]]
    outer += [[1000.0, None, 0.0, 120.0]]
    assert mean(None, STIRRED, outer) == pytest.approx(120 - 100 * math.exp(-0.5 - 1), abs=0.01)


def test_a_fire_keeps_its_own_clock_and_then_runs_straight():
    outer = [["time [min]", "h", "T_fluid"], [10.0, "inf", 293.15], [10.0, "inf", "ISO-834"]]
    outer += [[60.0, "inf", "standard fire"], [120.0, "inf", 293.15]]
    got = [mean(None, [HEADERS, [*BLOCK[1][:4], 293.15]], outer, t, "K", "outer") for t in (5.0, 30.0, 90.0)]
    assert got == pytest.approx(293.15 + 345 * np.array([0, math.log10(241), math.log10(481) / 2]))


def test_a_row_of_results_keeps_its_place_its_units_and_its_fault():
    rows = [
        ["note", "result", "position [mm]", "time [min]", "T_target"],
        ["half way", "Time to rise", 50.0, 60.0, 70.0],
        [None] * 5,
        [None, "temperature", "outer", "1000 s", 70.0],
        [None, "time to fall", "max", 60.0, 70.0],
        [None, "lethality", "mean", 60.0, None],
        [None, "time to rise", "max", 60.0, CellError("#DIV/0!")],
        [None, "heat rate", 100.0, 0.0, None],
    ]
    errors = [CellError(code) for code in ("#N/A", "#NUM!", "#VALUE!", "#DIV/0!")]
    time, temperature = pytest.approx(1000 * math.log(2) / 60, 1e-5), pytest.approx(120 - 100 / math.e)
    assert results(rows) == [time, errors[0], temperature, *errors[1:], pytest.approx(2e4)]


def test_a_difference_and_a_z_value_are_in_the_degrees_of_the_call():
    held = [["T_surface"], [268.0]]
    rows = [["result", "position", "time", "z_value"], ["peak", "difference", 60.0, None]]
    rows += [["lethality", "outer", 60.0, 18.0], ["lethality", "outer", 60.0, None]]
    lethality = 10 ** ((268 - 249.98) / 18)
    assert results(rows, [HEADERS, [*BLOCK[1][:4], 68.0]], held, "F") == pytest.approx(
        [200, lethality, lethality]
    )


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        (["time", "target"], ["temperature", "mean", 1000.0, 120 - 100 / math.e]),
        (["time", "target [°C]", "low", "high"], ["peak", "max", 1000.0, 120 - 100 / math.e, 150.0, 900.0]),
        (["time", "T_target", "target"], ["time to rise", "inner", "1 h", 70.0, f"{math.log(2) / 0.06} min"]),
        (["time [h]", "T_target", "target"], ["time to rise", "inner", 1.0, 70.0, math.log(2) / 3.6]),
        (["time", "target [kW/m²]", "high"], ["heat rate", "outer", 100.0, 20 * math.exp(-0.1), 1000.0]),
    ],
)
def test_a_target_in_any_unit(headers, row):
    assert solved([["result", "position", *headers], row]) == pytest.approx(200, 1e-3)


def target(*more, **columns):
    return [
        ["result", "position", "time", "target", *columns],
        ["temperature", "mean", 1000.0, *(more or [70.0]), *columns.values()],
    ]


CURING = ["time [h]", "adiabatic_rise"]
IN_MINUTES, LETHAL = ["result", "position", "time [min]"], ["result", "position", "time", "T_reference", "z"]
COPPER = ["generation", "temperature_coefficient", "T_reference"]
WAX_LAYER = [["thickness", "material", "T_initial"], [0.1, "wax", 20.0]]
UNKNOWN_WAX = [["material", "T", "k", "rho", "cp"], ["wax", 0.0, 1.0, 1.0, 1.0], ["wax", 80.0, "?", 1.0, 1.0]]
REFUSED = {
    'Head the first "time [min]"': lambda: results(
        [IN_MINUTES, ["peak", "max", 60.0]], outer=[["time", *WARM[0]], [0.0, 200.0, 20.0], [8.0, *WARM[1]]]
    )[0],
    "the curing has barely begun": lambda: call(
        "SIMULATE_RESULT",
        [
            "wall",
            BLOCK,
            "insulated",
            WARM,
            [LETHAL[:3], ["peak", "max", 14.0]],
            0,
            "C",
            None,
            SAME_HEAT["heat in MJ"],
        ],
    )[0][0],
    "that of F0 in F": lambda: results([LETHAL, ["lethality", 0.0, 60.0, 250.0, None]])[0],
    "that of F0 in C": lambda: results(
        [LETHAL, ["lethality", 0.0, 60.0, 121.0, None]], outer=[WARM[0], [200.0, 245.0]], unit="F"
    )[0],
    "Type 18": lambda: results([LETHAL, ["lethality", 0.0, 60.0, None, 10.0]], unit="F")[0],
    "means 121.1 °C and 10 K": lambda: results([LETHAL, ["F0", 0.0, 60.0, 70.0, 7.5]])[0],
    "looks like kelvins": lambda: mean([COPPER, [1.0, 0.004, 293.0]]),
    "looks like °C": lambda: mean([COPPER, [1.0, 0.004, 20.0]], [HEADERS, [*BLOCK[1][:4], 300.0]], unit="K"),
    '"cp [kJ/kg·K]"': lambda: mean(SAME_HEAT["kW"], [HEADERS, [0.1, 2.0, 2400.0, 1.0, 20.0]]),
    "A ? can't stand in results": lambda: results([IN_MINUTES, ["lethality", 0.0, "?"]])[0],
    'the fires are "ISO 834"': lambda: mean(outer=[WARM[0], [25.0, "ASTM E119"]]),
    "Name it in a second row too": lambda: solved(
        target(), outer=[["time", *WARM[0]], [0.0, 25.0, 20.0], ["?", 25.0, "ISO 834"], [900.0, 25.0, 20.0]]
    ),
    "is a ?, but needs a value here": lambda: call(
        "SIMULATE_TEMP", ["wall", WAX_LAYER, "insulated", WARM, 60.0, 0.0, 0, "C", UNKNOWN_WAX]
    )[0][0],
    "one argument later": lambda: call(
        "SIMULATE_TEMP", ["wall", BLOCK, "insulated", WARM, 60.0, 0.0, 0, "C", [["generation"], [1.0]]]
    )[0][0],
    'no such name or material. Type "core" or "shell"': lambda: mean(
        [["layer", "generation"], ["cor", 1.0]], PAIR
    ),
    'names the layer "2"': lambda: mean(None, PAIR, position="max of 2"),
    "needs a column headed layer": lambda: mean([["generation"], [1.0]], PAIR),
    "of one kind": lambda: mean([["time", "T", "generation"], [0.0, 20.0, 1.0]]),
    "loss, which needs T_fluid": lambda: mean([["loss"], [1.0]]),
    "needs T_reference": lambda: mean([["generation", "temperature_coefficient"], [1.0, 0.004]]),
    "only a temperature_coefficient would use": lambda: mean([["generation", "T_reference"], [1.0, 20.0]]),
    "a time or a T is needed": lambda: mean([["generation"], [1.0], [2.0]]),
    "not a temperature or a rate": lambda: mean([CURING, [0.0, 20.0], [9.0, 60.0]]),
    "must not fall": lambda: mean([CURING, [0.0, 0.0], [9.0, 40.0], [20.0, 25.0]]),
    "ages must rise": lambda: mean([CURING, [9.0, 10.0], [9.0, 40.0]]),
    "over in 72 seconds": lambda: mean([["time", "adiabatic_rise"], [0.0, 0.0], [72.0, 40.0]]),
    "too little to warm": lambda: mean([["time [h]", "heat"], [72.0, 9e4]]),
    "surely in kJ": lambda: mean([[*CURING, "activation_energy", "T_reference"], [9.0, 9.0, 33.5, 20.0]]),
    "activation_energy, so the temperature scale": lambda: mean(
        [[*CURING, "activation_energy", "T_reference"], [9.0, 9.0, 33500.0, 20.0]], unit=None
    ),
    "more than any conductor": lambda: mean([["generation", "TCR", "T_ref"], [1.0, 0.39, 20.0]]),
    "must have one unit": lambda: mean([["time [h]", "generation"], [1.0, 1.0]], outer=[STAGED, *CURVE]),
    "happens only once": lambda: mean([CURING, [9.0, 9.0]], [HEADERS, [*BLOCK[1][:4], "periodic"]], WARM),
    'needs a number or "steady"': lambda: mean(
        None, [*BLOCK, [*BLOCK[1][:4], "steady"], [0.3, 1.0, 1.0, 1.0, None]], WARM
    ),
    "where k is inf": lambda: mean(
        None, [["thickness", "k", "alpha", "T_initial"], [0.1, "inf", 1e-6, 20.0]]
    ),
    "has a fire, so the temperature scale": lambda: mean(outer=[WARM[0], [25.0, "external"]], unit=None),
    "would burn for no time": lambda: mean(
        outer=[["time", *WARM[0]], [0.0, 25.0, "ISO 834"], [900.0, 25.0, 20.0]]
    ),
    "would hold for no time": lambda: mean(
        outer=[STAGED, [0.0, None, 9.0, 9.0], *CURVE, [100.0, None, 9.0, 9.0]]
    ),
    "no gap is bridged": lambda: mean(outer=[STAGED, [0.0, None, 9.0, 9.0], [50.0, None, None, 9.0], *CURVE]),
    "needs a time column": lambda: results([["result", "position"], ["peak", "max"]])[0],
    'through "inner" or "outer"': lambda: results([["result", "position", "time"], ["heat rate", 0.05, 9.0]])[
        0
    ],
    "For a lethality the temperature scale": lambda: results(
        [["result", "position", "time"], ["lethality", 0.0, 9.0]], unit=None
    )[0],
    "Nothing is to be found": lambda: solved(target(), outer=WARM),
    "have different units": lambda: solved(target(), outer=[WARM[0], ["?", "?"]]),
    "Only one value can be found": lambda: solved(
        target(), outer=[["time", *WARM[0]], [0.0, "?1", 9.0], [9.0, "?2", 9.0]]
    ),
    "runs from about 20 to 120": lambda: solved(target(130.0)),
    "from 300 to 900 meets": lambda: solved(target(low=300.0, high=900.0)),
    "no value is left to try": lambda: solved(target(low=900.0, high=300.0)),
    "whatever it is": lambda: solved(target(), outer=[WARM[0], [0.0, "?"]]),
    "Make the time later": lambda: solved(
        [["result", "position", "time", "T_target", "target"], ["time to rise", 0.0, 60.0, 70.0, 90.0]]
    ),
}


@pytest.mark.parametrize("words", REFUSED)
def test_a_refusal_says_what_to_change(words):
    assert words in REFUSED[words]().reason


def test_the_description_has_the_sources_and_the_stages():
    outer = [STAGED, [0.0, None, 25.0, "hydrocarbon"], *CURVE]
    sources = [["layer", "time [h]", "adiabatic_rise [°F]"], ["shell", 2.0, 36.0]]
    rows = dict(xlheat.simulate_describe("wall", PAIR, "insulated", outer, unit="C", sources=sources))
    assert rows["outer: T_fluid"] == "the hydrocarbon fire of EN 1991-1-2, from time 0, in row 2"
    assert rows["outer: curve"] == "rows 3 to 4 follow the face's own temperature, from 100 s on"
    assert rows['source "shell"'] == "curing, in layer 2; row 2 of sources; its heat follows the clock"
    assert rows['source "shell": adiabatic_rise'].startswith("20 K, typed as 36 °F")

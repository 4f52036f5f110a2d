"""SIMULATE_DESCRIBE shows what was read, what was not, and what to beware of."""

import pytest

import xlheat
from tests.cases.misreads import BRICK, HEADERS, WARM


def described(layers=BRICK, outer=WARM, shape="wall", **named):
    texts = {}
    for label, text in xlheat.simulate_describe(shape, layers, "insulated", outer, **named):
        assert 0 < len(text) < 255 and text[0] not in "=+@"
        texts[label] = f"{texts.get(label, '')} {text}".strip()
    return texts


def test_every_row_and_column_that_was_passed_over():
    layers = [["=Job 17", 2024], ["No.", *HEADERS, "Checked", "generation"], [1, *BRICK[1], "yes"], ["spare"]]
    layers += [["Total", 0.1], [None, "Source: the maker's data sheet"]]
    text = described(layers)["passed over"]
    for words in ('row 1 of layers: "=Job 17", 2024', 'row 4 of layers: "spare"',
                  'row 5 of layers: "Total", 0.1',
                  "row 6 of layers", 'column 1 of layers: "No.", 1', 'column 7 of layers: "Checked", "yes"',
                  'column 8 of layers, which is blank: "generation"'):  # fmt: skip
        assert words in text
    assert "row 3" not in text and "column 2" not in text


def test_a_long_log_is_summed_up():
    rows = [[f"2024-01-01 {hour:02}:00", 8, "OPEN" if hour == 5 else hour] for hour in range(24)]
    texts = described(outer=[["date", "h [kW/m2K]", "T [°F]"], *rows, *[[None, 8, None]] * 5000])
    assert texts["outer"] == "convection; 24 rows"
    assert texts["outer: time"].startswith("2024-01-01 00:00:00 to 2024-01-01 23:00:00, which is 82800 s")
    assert texts["outer: h"].startswith("8000 W/m²·K, typed as 8 kW/m2K")
    assert texts["outer: T_fluid"] == '0 to 23 °F, under "T [°F]"; gaps bridged: 1'
    assert texts["passed over"] == "rows 26 to 5025 of outer: 8"


def test_where_each_property_comes_from():
    layers = [["material", "thickness [mm]", "k", "T0", "T_melt"], ["steel", 5, "?", "steady", 1500]]
    texts = described(layers, shape="cylinder", inner_radius=20)
    assert texts["shape"].startswith("hollow cylinder, with radii of 0.02 m and 0.025 m")
    assert texts["start"].startswith("steady") and texts["layer 1: k"].startswith("? (unknown)")
    assert (
        texts["layer 1: rho"] == "7800 kg/m³, from its material" and "EN 12524" in texts["layer 1: material"]
    )
    assert "not used" in texts["layer 1: T_melt"]


@pytest.mark.parametrize(
    ("material", "unit", "calm", "harsh", "words"),
    [
        ("steel", "C", 60, 900, "room temperature"),
        ("steel", "K", 350, 1200, "room temperature"),
        ("water", "F", 40, 20, "can't freeze"),
        ("carbon steel (EN 1993-1-2)", "C", 900, 1300, "beyond its material's rows"),
    ],
)
def test_a_caution_stands_only_where_it_is_due(material, unit, calm, harsh, words):
    layers = {"material": material, "thickness": 0.01, "T0": calm}
    assert "caution" not in described(layers, {"h": 25, "T_fluid": calm}, unit=unit)
    assert words in described(layers, {"h": 25, "T_fluid": harsh}, unit=unit)["caution"]


def test_bare_numbers_that_may_be_in_other_units():
    text = described([HEADERS, [100, 0.8, 1800, 0.9, 20]])["caution"]
    assert "100 metres thick" in text and "not kJ" in text
    assert "power of ten" in described({"thickness": 0.1, "k": 50, "alpha [m2/s]": 18.8, "T0": 20})["caution"]


def test_the_units_of_properties_and_its_unused_rows():
    properties = {
        "material": ["board", "board", "wool"],
        "T [K]": [300, 600, 300],
        "cp [kJ/kgK]": [1, 1.2, 1],
    }
    layers = {"name": "lining", "material": "board", "thickness": 0.1, "k": 1, "rho": 700, "T0 [°C]": 30}
    texts = described(layers, properties=properties)
    assert texts["properties: T"].startswith("300 to 600 K")
    assert texts["properties: cp"].startswith("1000 to 1200 J/kg·K, typed as 1 to 1.2 kJ/kgK")
    assert texts["passed over"] == 'the rows of "wool" in properties'

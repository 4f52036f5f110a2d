"""The names of materials, and whether their values could be true."""

import subprocess
import sys
from pathlib import Path

import ht
import pytest

import xlheat
from xlheat._catalog import call
from xlheat._catalog.cells import CellError
from xlheat._physics.properties.material_data import CAUTIONS, PLAIN_NAMES, TEXTBOOK_TABLES, WITHHELD


def look_up(name, quantity):
    return call("MATERIAL_PROPERTY", [name, quantity])[0][0]


def names():
    return [name for (name,) in xlheat.material_names()]


def test_ht_is_loaded_on_first_use():
    script = "import sys, xlheat; assert 'ht' not in sys.modules; xlheat.material_names(); sys.modules['ht']"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_every_name_is_listed_once_and_leads_to_its_own_entry():
    added = [name for table in TEXTBOOK_TABLES.values() for name in table]
    assert names() == sorted([*ht.materials_dict, *added, *PLAIN_NAMES], key=str.casefold)
    for name in names():
        for typed in (name, f" {name.upper()} ", name.replace(",", "").replace("^3", "³")):
            assert look_up(typed, "source").startswith(f"{PLAIN_NAMES.get(name, name)}: ")


def test_a_plain_name_has_every_property():
    assert all(xlheat.material_property(list(PLAIN_NAMES), "alpha") > 0)


def test_every_value_is_physically_possible():
    """Catches a slip of units or of a decimal point, in this release of ht or a later one."""
    suspect = []
    for name in names():
        source = look_up(name, "source")
        k, rho, cp = (look_up(name, quantity) for quantity in ("k", "rho", "cp"))
        if source.startswith("Gases"):
            limits = (0.005, 0.03), (1, 7), (150, 1100)
        elif source.startswith(("Metals", "Carbon", "SIC")) or "Table A.1" in source:
            limits = (4, 430), (1500, 21_500), (125, 1150)
        else:
            light = isinstance(rho, float) and rho <= 1000
            limits = (0.019, 2.3 if "ice" in source else 0.7 if light else 10.4), (7, 5000), (550, 4200)
        for value, (low, high) in zip((k, rho, cp), limits, strict=True):
            if not isinstance(value, CellError) and not low <= value <= high:
                suspect.append((name, value))
    assert suspect == []


@pytest.mark.parametrize("start", WITHHELD)
def test_a_withheld_value_says_why(start):
    quantity, why = WITHHELD[start]
    name = next(name for name in names() if name.startswith(start))
    assert look_up(name, quantity) == look_up(name, "alpha") == CellError("#N/A")
    assert why in look_up(name, quantity).reason
    assert why in look_up(name, "source")


@pytest.mark.parametrize("start", CAUTIONS)
def test_a_caution_is_in_the_source(start):
    assert CAUTIONS[start] in look_up(next(name for name in names() if name.startswith(start)), "source")


def test_the_source_tells_where_a_value_is_not_the_plain_one():
    assert all("at 400 °C" in look_up(name, "source") for name in ht.refractories)
    assert "12.7 mm over a resistance of 0.12" in look_up("Oriented strand board (OSB)", "source")


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("steal", "steel"),
        ("stainless", "stainless steel"),
        ("carbon steel", "Steel, plain carbon"),
        ("aluminum, pure", "Aluminium, pure"),
        ("fibreglass", "Glass fiber board"),
        ("rockwool", "mineral wool"),
        ("pine", "Southern pine"),
        ("Timber, 600 kg/m^3", "Timber, 500 kg/m^3"),
        ("Water at -10°C", "Water, ice at -10 °C"),
    ],
)
def test_a_near_name_is_offered_and_never_taken(typed, offered):
    error = look_up(typed, "k")
    assert error.code == "#VALUE!"
    assert f'Did you mean "{offered}"' in error.reason


def test_a_search_takes_british_and_american_spellings():
    assert ["Aluminium, pure"] in xlheat.material_names("aluminum")
    assert ["Glass fiber board"] in xlheat.material_names("fibre")


def test_a_cell_full_of_text_gets_a_short_reason():
    assert len(look_up("steel " * 5000, "k").reason) < 400


def test_the_page_says_where_each_plain_name_leads():
    page = (Path(__file__).parents[2] / "docs/reference/materials.md").read_text(encoding="utf-8")
    rows = [line.strip("| ").split(" | ") for line in page.splitlines() if line.count("|") == 3]
    stated = {plain: entry for plains, entry in rows for plain in plains.split(", ")}
    for plain, entry in PLAIN_NAMES.items():
        assert stated[plain] == entry or ("pure" in stated[plain] and entry == f"{plain.title()}, pure")

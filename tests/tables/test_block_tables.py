"""Blocks, sides and points as people type them. Each body is stirred, so its temperature is a closed form."""

import math

import pandas
import pytest

import xlheat
from tests.references.simulate.statement import table
from xlheat._catalog import call
from xlheat._catalog.cells import NA, NUM, VALUE, CellError

STIRRED = {"k": "inf", "rho": 2000.0, "cp": 1000.0, "T_initial": 120.0}
COLD = table(h=50.0, T_fluid=20.0)


def blocks(**lengths):
    return table(**{f"{name} [mm]": values for name, values in lengths.items()}, **STIRRED)


PLATE = blocks(width=200, height=100)
TEE = blocks(width=[200, 40], height=[20, 80], y=[50, 0])
TUBE = [["material", *PLATE[0]], ["void", 100, 50, None, None, None, None], [None, *PLATE[1]]]


def cell(layers=PLATE, outer=COLD, position="mean", shape="bar", inner="insulated"):
    (found,), *_ = call("SIMULATE_TEMP", [shape, layers, inner, outer, 1000, position, 0, "C"])
    return found


def cooled(area, volume):
    return pytest.approx(20 + 100 * math.exp(-50 * area * 1000 / (2e6 * volume)), abs=0.2)


def assert_refused(found, code, *words):
    assert isinstance(found, CellError), found
    assert (found.code, [each for each in words if each not in found.reason]) == (code, []), found.reason


SAME_PLATE = {
    "in metres": table(width=0.2, height=0.1, **STIRRED),
    "in two units": table(**{"Width (cm)": 20, "HEIGHT, mm": 100}, **STIRRED),
    "as text": blocks(width="200", height=" 100,0 "),
    "moved": blocks(width=200, height=100, x=-730, y=15),
    "on its side": [list(row) for row in zip(*PLATE, strict=True)],
    "a frame": pandas.DataFrame(PLATE[1:], columns=PLATE[0]),
    "in two wraps": blocks(width=[170, None, None], height=[70, None, None], thickness=[None, 10, 5]),
    "overlapping": blocks(width=150, height=100, x=[-25, 25]),
    "in thirds that were rounded": blocks(width=66.6666667, height=100, x=[-66.6666666, 0, 66.6666668]),
    "with blank rows": [PLATE[0], [None] * 6, PLATE[1], [""] * 6],
}


@pytest.mark.parametrize("form", SAME_PLATE)
def test_one_plate_in_any_form(form):
    assert cell(SAME_PLATE[form]) == cooled(0.6, 0.02)


@pytest.mark.parametrize(
    ("shape", "layers", "side", "area", "volume"),
    [
        ("bar", PLATE, "top", 0.2, 0.02),
        ("bar", PLATE, "the Left and Right sides", 0.2, 0.02),
        ("bar", PLATE, "bottom; left side", 0.3, 0.02),
        ("bar", TEE, "recessed", 0.32, 0.0072),
        ("bar", TEE, "left, bottom", 0.06, 0.0072),
        ("box", blocks(width=200, height=100, depth=300), "front", 0.02, 0.006),
        ("box", blocks(width=200, height=100, depth=300), "top, right", 0.09, 0.006),
        ("short cylinder", blocks(diameter=200, height=50), "curved", math.pi * 0.01, math.pi * 5e-4),
        ("short cylinder", blocks(diameter=200, height=50), "top", math.pi * 0.01, math.pi * 5e-4),
    ],
)
def test_a_side_has_its_own_area(shape, layers, side, area, volume):
    rest = "others, recessed" if layers is TEE and side != "recessed" else "others"
    assert cell(layers, table(side=[side, rest], h=[50, 0], T_fluid=20), shape=shape) == cooled(area, volume)


def test_a_blank_side_is_that_above_and_each_side_has_its_own_times():
    outer = table(side=["top", None, None, "others"], time=[0, 500, 500, None], h=[50, 50, 0, 50], T_fluid=20)
    assert cell(outer=outer) == cooled(0.5, 0.02)


def test_a_void_takes_inner():
    assert cell(TUBE, "insulated", inner=COLD) == cooled(0.3, 0.015)
    assert cell(TUBE) == cooled(0.6, 0.015)


def test_a_wrap_grows_each_block_and_not_the_outline():
    layers = blocks(width=[180, 20, None], height=[10, 70, None], y=[40, 0, None], thickness=[None, None, 10])
    assert cell(layers) == cooled(0.6, 0.2 * 0.03 + 0.04 * 0.07)


RING = blocks(width=[100, 100, 20, 20], height=[20, 20, 60, 60], x=[0, 0, -40, 40], y=[40, -40, 0, 0])
BAD_BLOCKS = {
    "hidden": (blocks(width=[200, 20], height=[100, 20]), VALUE, "row 3", "wholly hidden"),
    "a gap": (RING, VALUE, "enclosed gap at x=0, y=0", "row 2", "row 5"),
    "apart": (blocks(width=[20, 20], height=20, x=[0, 21]), VALUE, "row 3", "doesn't touch"),
    "a first wrap": (blocks(width=[None, 20], height=[None, 20], thickness=[5, None]),
                     VALUE, "row 2", "no block above"),
    "a wrap with sizes": (blocks(width=[20, 30], height=[20, 30], thickness=[None, 5]),
                          VALUE, "row 3", "both"),
    "a blank size": (blocks(width=[20, 30], height=[20, None]), NA, "row 3", "height"),
    "a negative size": (blocks(width=[20, -30], height=40), NUM, "row 3", "width"),
    "a depth": (blocks(width=20, height=20, depth=20), VALUE, "depth", "width and height"),
    "a wall's table": (blocks(thickness=20), VALUE, "width and height"),
    "only a hole": (TUBE[:2], VALUE, "void"),
    "too many": (blocks(width=[*range(1, 102)], height=20), NUM, "100"),
}  # fmt: skip


@pytest.mark.parametrize("fault", BAD_BLOCKS)
def test_bad_geometry_has_a_reason(fault):
    layers, *expected = BAD_BLOCKS[fault]
    assert_refused(cell(layers), *expected)


@pytest.mark.parametrize(
    ("layers", "sides", "words"),
    [
        (PLATE, ["top", "left"], ["right", "bottom"]),
        (TEE, ["top", "others"], ["recessed"]),
        (PLATE, ["top", "top, left", "others"], ["row 3", "top"]),
        (PLATE, ["front", "others"], ["row 2", "sides of a bar"]),
        (PLATE, ["tpo", "others"], ["row 2", "tpo"]),
        (PLATE, ["sides, bottom", "others"], ["row 2", "sides of a bar"]),
        (PLATE, ["bottom and sides", "others"], ["row 2", "sides of a bar"]),
        (PLATE, ["bottom sides", "others"], ["row 2", "sides of a bar"]),
        (PLATE, ["top, side", "others"], ["row 2", "sides of a bar"]),
        (PLATE, [None, "others"], ["row 2", "blank"]),
    ],
)
def test_no_surface_is_silently_insulated(layers, sides, words):
    assert_refused(cell(layers, table(side=sides, h=50, T_fluid=20)), VALUE, *words)


def test_inner_needs_a_void():
    assert_refused(cell(inner=COLD), VALUE, "void")


# Two stirred halves, of which only the right one exchanges heat. So a point shows in which it lies.
HALVES = table(**{"width [mm]": 100, "height [mm]": 100, "x [mm]": [50, -50]}, **STIRRED,
               contact_resistance=[1e9, None])  # fmt: skip
RIGHT = table(side=["right", "others"], h=[50, 0], T_fluid=20)


@pytest.mark.parametrize(
    "position",
    ["x=60, y=10", "Y = -10; X = 60", "x=60,5; y=0,5", "(x=60, y=10)", "x=6 cm, y=1 cm", "x=100, y=50",
     "corner", "centre", "min", table(x=60, y=10), table(**{"y [m]": 0.01, "x [cm]": 6})],
)  # fmt: skip
def test_a_point_in_any_form(position):
    assert cell(HALVES, RIGHT, position) == cooled(0.1, 0.01)


@pytest.mark.parametrize("position", ["x=-60, y=10", "x=−60, y=10", "x=-1, y=-50", "max"])
def test_a_point_on_the_other_side(position):
    assert cell(HALVES, RIGHT, position) == pytest.approx(120, abs=0.2)


@pytest.mark.parametrize(
    ("position", "code", "words"),
    [
        ("x=60", VALUE, "needs x and y"),
        ("x=1, y=2, z=3", VALUE, "needs x and y"),
        ("x=1, x=2", VALUE, "twice"),
        (60, VALUE, "needs x and y"),
        ("outer", VALUE, "needs x and y"),
        ("x=0.06, y=0.01", VALUE, "may be in m"),
        ("x=60, y=1 cm", VALUE, "only some have a unit"),
        ("x=101, y=0", NA, "x from -100 to 100"),
        ("x=10, y=10", NA, "hole"),
    ],
)
def test_a_bad_point_has_a_reason(position, code, words):
    assert_refused(cell(TUBE, position=position), code, words)


def test_results_may_have_coordinates():
    rows = table(result="temperature", position=[None, "max"], x=[60, None], y=[0, None], time=1000)
    found = xlheat.simulate_result("bar", HALVES, "insulated", RIGHT, rows)
    assert found == [[cooled(0.1, 0.01)], [pytest.approx(120, abs=0.2)]]


def test_side_and_void_mean_nothing_new_in_a_wall():
    layers = table(material="void", thickness=0.1, **STIRRED)
    assert cell(layers, table(side="top", h=50, T_fluid=20), shape="wall") == cooled(1, 0.1)


def test_the_description_has_each_rows_solid_and_each_sides_area():
    text = dict(map(tuple, xlheat.simulate_describe("bar", TEE, "insulated", COLD)))
    assert text["block 2: solid"].startswith("0.0032 m²")
    assert "not the middle" in text["caution"]
    assert text["surfaces"] == "left 0.02 m, right 0.02 m, bottom 0.04 m, top 0.2 m, recessed 0.32 m"

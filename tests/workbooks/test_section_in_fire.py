"""A section in fire, against a plain grid, and against figures from a separate, finer solver."""

from functools import partial

import numpy as np
import pytest

from tests.references.material_curves import carbon_steel, concrete, stainless_steel
from tests.references.simulate.design import FIRES
from tests.workbooks.reading import calculated, loaded
from tests.workbooks.section_grid import Section

NAME = "section-in-fire"
TUBE, I_SECTION = {"section": "filled tube"}, {"section": "I-section under a slab"}
SIDES = ("left", "right", "bottom", "top")
NO_BARS = {"bars_bottom": 0, "bars_top": 0, "bars_side": 0, "axis_distance": None, "axis_side": None}
STANDARD, AIR = (25, 0.7, FIRES["ISO 834"]), (9, 0, lambda _: 20)
USUAL_CONCRETE = partial(concrete, peak=1470, upper=False)
GREEN = "All inputs are valid"
KELVIN = 2.5  # xlheat's 0.2% of the fire's rise, and the grid's own error


def near(temperatures):
    return pytest.approx(temperatures, abs=KELVIN)


def solved(inputs):
    result = calculated(NAME, inputs)
    assert result.names["status"].startswith(GREEN)
    assert not result.problems
    return result


def map_of(result):
    """The rows and columns that show anything, as [x, y]: temperatures, 0 in a bar, and NaN outside."""
    (area,) = (each.sqref for each in loaded(NAME)["Map"].conditional_formatting if len(each.rules) > 10)
    marks = {"●": 0, "\u00a0": np.nan}
    cells = np.array(
        [[marks.get(cell, cell) for cell in row] for row in result.cells("Map", str(area))], float
    )
    shown = ~np.isnan(cells)
    return cells[shown.any(1)][:, shown.any(0)][::-1].T


def bars_of(result):
    """The x, y and temperature of each bar that the sheet Map lists."""
    rows = result.cells("Map", "BC20:BN50")
    return np.array([row[3::3] for row in rows if isinstance(row[0], float)])


def curves_of(result):
    """The minutes and temperatures of each curve but the fire's, by its label."""

    def cells(reference):
        sheet, address = reference.f.replace("$", "").split("!")
        return [cell for (cell,) in result.cells(sheet.strip("'"), address)]

    return {
        cells(each.tx.strRef)[0]: (cells(each.xVal.numRef), cells(each.yVal.numRef))
        for each in loaded(NAME)["Section"]._charts[0].series[1:]
    }


def depth_of_500(along):
    depths = np.arange(0.5, 100, 0.02)
    return pytest.approx(depths[np.argmax(along(depths) < 500)], abs=0.4)


def middles(start, end, cells):
    return start + (np.arange(cells) + 0.5) * (end - start) / cells


def test_the_grid_gives_the_figures_of_the_finer_solver():
    column = Section([(0, 300, 0, 300, USUAL_CONCRETE)], dict.fromkeys(SIDES, STANDARD), 90)
    assert [*column.at(40, [40, 150]), column.mean(0)] == pytest.approx([622.6, 411.7, 468.8], abs=0.6)
    plates = [(0, 150, 0, 10), (71, 79, 10, 290), (0, 150, 290, 300)]
    blocks = [(-225, 375, 300, 400, lambda _: (1.3, 2300, 1000))]
    blocks += [(*plate, lambda _: (45, 7850, 600)) for plate in plates]
    beam = Section(blocks, {"bottom": STANDARD, "recessed": STANDARD, "top": AIR}, 30)
    assert [beam.mean(1), beam.mean(3), beam.at(75, 370)] == pytest.approx([833.5, 727.2, 55.5], abs=0.6)


def test_a_column_has_the_figures_of_the_finer_solver():
    result = solved({"height": 300, "top_side": "fire", "bars_bottom": 3, "bars_top": 3, "bars_side": 1})
    assert result.names["T_bar"] == near(622.6)
    assert bars_of(result)[:, 2] == near([622.6, 411.7, 622.6, 411.7, 411.7, 622.6, 411.7, 622.6])
    curves = curves_of(result)
    assert np.interp([0, 30, 90], *curves["Bar 1, the hottest"]) == near([20, 261.2, 622.6])
    assert np.interp([0, 30, 90], *curves["Bar 2, the coolest"]) == near([20, 155.1, 411.7])


def test_a_beam_whose_sides_all_differ():
    inputs = {
        "width": 410,
        "height": 250,
        "minutes": 60,
        "moisture": "with 3% moisture",
        "conductivity": "upper k",
    }
    inputs |= {"left_side": "air", "bottom_side": "insulated", "top_side": "fire", "h_air": 30}
    inputs |= {"fire": "hydrocarbon", "h": 50, "emissivity": 0.5, "point_x": 395.5, "point_y": 60}
    inputs |= {"bars_bottom": 1, "bars_top": 3, "bars_side": 2, "axis_distance": 35, "axis_side": 55}
    result, fire = solved(inputs), (50, 0.5, FIRES["hydrocarbon"])
    faces = {"left": (30, 0, lambda _: 20), "right": fire, "top": fire}
    grid = Section([(0, 410, 0, 250, partial(concrete, peak=2020, upper=True))], faces, 60, finest=0.8)
    names, (x, y, bars) = result.names, bars_of(result).T
    assert list(x) == [205, 55, 55, 355, 355, 55, 205, 355]
    assert list(y) == [35, 95, 155, 95, 155, 215, 215, 215]
    assert bars == near(grid.at(x, y))
    assert [names["T_bar"], names["T_point"]] == near(grid.at([355, 395.5], [215, 60]))
    assert names["depth_right"] == depth_of_500(lambda depth: grid.at(410 - depth, 125))
    assert names["depth_top"] == depth_of_500(lambda depth: grid.at(205, 250 - depth))
    assert names["depth_500"] == max(names["depth_right"], names["depth_top"])
    assert {names[name] for name in ("depth_left", "depth_bottom", "T_steel", "T_tube", "T_web")} == {"n/a"}

    cells = map_of(result)
    assert cells.shape == (41, 25)
    assert {*map(tuple, np.argwhere(cells == 0))} == {*zip(x // 10, y // 10, strict=True)}
    expected = grid.at(*np.meshgrid(middles(0, 410, 41), middles(0, 250, 25), indexing="ij"))
    assert cells[cells > 0] == near(expected[cells > 0])


def test_a_tube_with_a_gap_and_a_cool_side():
    inputs = TUBE | {"width": 200, "height": 300, "wall": 5, "contact_resistance": 0.005, "minutes": 45}
    result = solved(inputs | {"top_side": "air", "steel": "stainless steel (EN 1993-1-2)"})
    blocks = [(5, 195, 5, 295, USUAL_CONCRETE), (0, 200, 0, 300, stainless_steel)]
    grid = Section(blocks, dict.fromkeys(SIDES, STANDARD) | {"top": AIR}, 45, resistance=0.005)
    names = result.names
    assert [names["T_tube"], names["T_steel"]] == near([grid.mean(1), grid.T.max()])
    assert names["T_bar"] == near(grid.at(45, 45))
    assert names["depth_left"] == depth_of_500(lambda depth: grid.at(5 + depth, 150))
    assert names["depth_bottom"] == depth_of_500(lambda depth: grid.at(100, 5 + depth))
    assert names["depth_top"] == "n/a"
    assert curves_of(result)["Tube, mean"][1][-1] == near(grid.mean(1))

    cells = map_of(result)
    assert cells.shape == (28, 42)
    assert cells[1:-1, 21] == near(grid.at(middles(5, 195, 26), middles(5, 295, 40)[20]))
    assert cells[0, 21] > grid.at(5, 150) + 50  # the wall shows, though it is thinner than a cell


def test_a_thick_tube_heats_the_concrete_at_a_side_that_is_out_of_the_fire():
    names = solved(TUBE | {"width": 240, "height": 240, "wall": 20}).names
    blocks = [(20, 220, 20, 220, USUAL_CONCRETE), (0, 240, 0, 240, carbon_steel)]
    grid = Section(blocks, dict.fromkeys(SIDES[:3], STANDARD), 90, finest=3)
    assert names["depth_top"] == depth_of_500(lambda depth: grid.at(120, 220 - depth))
    assert names["depth_top"] > 2


def test_an_i_section_heeds_neither_the_bars_nor_the_four_sides():
    inputs = I_SECTION | {"width": 150, "height": 300, "web": 7, "flange": 11, "slab": 60, "minutes": 30}
    result = solved(inputs | {f"{side}_side": "air" for side in SIDES} | {"bars_top": "x", "axis_side": None})
    plates = [(0, 150, 0, 11), (71.5, 78.5, 11, 289), (0, 150, 289, 300)]
    blocks = [(-150, 300, 300, 360, USUAL_CONCRETE), *((*plate, carbon_steel) for plate in plates)]
    grid = Section(blocks, {"bottom": STANDARD, "recessed": STANDARD, "top": AIR}, 30)
    names = result.names
    means = [names[name] for name in ("T_lower_flange", "T_web", "T_upper_flange")]
    assert means == near([grid.mean(block) for block in (1, 2, 3)])
    assert names["T_steel"] == near(grid.T[grid.owners > 0].max())
    assert names["depth_500"] == names["depth_bottom"] == depth_of_500(lambda d: grid.at(-150, 300 + d))
    assert {names[name] for name in ("T_bar", "T_tube", "depth_left", "depth_top")} == {"n/a"}
    assert curves_of(result)["Slab, mean"][1][-1] == near(grid.mean(0))

    cells = map_of(result)
    assert list(np.isfinite(cells).sum(0)) == [15, *[1] * 25, 15, *[43] * 5]
    assert cells[21, 13] == near(grid.at(75, 150, block=2))


def test_concrete_that_is_hot_right_through_and_has_no_bars():
    result = solved(NO_BARS | {"width": 80, "height": 100, "minutes": 60})
    names = result.names
    assert [names[f"depth_{side}"] for side in SIDES] == [80, 80, 100, "n/a"]
    assert str(result.cells("Section", "H1:H99")).count("right through") == 3
    assert names["T_bar"] == "n/a"
    assert map_of(result).min() > 500
    assert curves_of(result)["Concrete, coolest"][1][-1] > 500


def test_concrete_that_is_nowhere_at_500():
    assert solved({"fire": "external", "emissivity": 0.1, "minutes": 10}).names["depth_500"] == 0


def test_a_point_outside_has_no_value_and_the_others_hold():
    names = calculated(NAME, {"point_x": -110, "point_y": 110}).names
    assert names["T_point"].code == "#N/A"
    assert "outside the solid" in names["status"]
    assert isinstance(names["T_bar"], float)


def test_the_status_objects_to_a_low_h():
    assert "Enter 50 for h" in calculated(NAME, {"fire": "hydrocarbon", "minutes": 10}).names["status"]


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"width": 0.3}, "Width: enter a number of at least 50"),
        ({"axis_side": 151}, "half the concrete's width"),
        (TUBE | {"axis_distance": 220}, "half the concrete's height"),
        (TUBE | NO_BARS | {"wall": 145}, "no room for concrete"),
        (TUBE | {"contact_resistance": 200}, "at most 0.1"),
        (I_SECTION | {"width": 100, "web": 100}, "half the width"),
        (I_SECTION | {"height": 100, "flange": 50}, "a third of the height"),
        (I_SECTION | {"below_slab": "air"}, "fire for at least one side"),
        ({f"{side}_side": "air" for side in SIDES}, "fire for at least one side"),
        ({"minutes": 5400}, "at most 325"),
        ({"point_x": 40}, "both x and y"),
    ],
)
def test_what_is_refused_leaves_an_empty_map(inputs, reason):
    result = calculated(NAME, inputs)
    assert reason in result.names["status"]
    assert map_of(result).size == bars_of(result).size == 0


def test_the_scale_has_the_colours_of_the_map():
    page = loaded(NAME)["Map"]
    rules = [rule for each in page.conditional_formatting for rule in each.rules if rule.type == "cellIs"]
    bands = {" to ".join(rule.formula): rule.dxf.fill.bgColor.rgb for rule in rules}
    scale = {
        label.value: label.offset(0, -3).fill.fgColor.rgb for label in page["BF"] if label.value in bands
    }
    assert scale == bands
    assert len(set(bands.values())) == 12


def test_the_sheet_states_its_limits_on_its_face():
    words = " ".join(str(cell.value) for (cell,) in loaded(NAME).active["B1:B10"])
    for limit in (
        "no code check",
        "no strength",
        "spalling",
        "moisture",
        "shadow effect",
        "between surfaces",
    ):
        assert limit in words

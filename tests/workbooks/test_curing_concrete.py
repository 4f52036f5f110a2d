"""Curing concrete, against explicit steps on a plain grid."""

import numpy as np
import pytest

from tests.workbooks.box_grid import BoxGrid, conducted
from tests.workbooks.reading import calculated, chart_points, pasted

GREEN = "All inputs are valid"
QUICK = {"activation_energy": 0}  # heat that follows the clock takes less work
AGES, RISES = [0, 5, 10, 20, 30, 50, 90, 150, 220], [0, 2, 11, 27, 35, 42, 46, 48, 49]
CONCRETE = {"thickness": 900, "T_placing": 24, "k": 1.9, "rho": 2350, "cp": 950, "T_test": 18}
GROUND = {"T_ground": 9, "k_ground": 1.1, "rho_ground": 1700, "cp_ground": 1200}
FACE = {"T_air": 6, "h": 19, "cover_thickness": 18, "k_cover": 0.12, "cover_off": 60, "hours": 150}
POUR = CONCRETE | GROUND | FACE | {"activation_energy": 40, "T_limit": 90, "difference_limit": 60}


def curve(ages, rises):
    """The settings that leave only these rows in the mix's table."""
    rows = [*zip(ages, rises, strict=True), *[(None, None)] * (24 - len(ages))]
    return pasted("curing-concrete", "curve_age", rows)


def on_a_grid(pour, cells=60):
    """Hours, and the concrete's hottest, coldest and top temperatures. A wall is solved whole.

    Each node keeps the age at which the test had given off as much heat. That runs faster than the clock
    where the node is hotter than the test then was.
    """
    is_raft, dx = pour["element"] == "raft", pour["thickness"] / 1000 / cells
    capacity, ground = pour["rho"] * pour["cp"], pour["rho_ground"] * pour["cp_ground"]
    below = is_raft * int(5 * np.sqrt(pour["k"] / capacity * pour["hours"] * 3600) / dx)
    dx_ground = dx * np.sqrt(pour["k_ground"] / ground * capacity / pour["k"])

    def by_cell(in_ground, in_concrete):
        return np.r_[np.full(below, in_ground), np.full(cells, in_concrete)]

    def by_node(in_ground, in_concrete):
        return np.convolve(by_cell(in_ground * dx_ground, in_concrete * dx), [0.5, 0.5])

    links, held = by_cell(pour["k_ground"] / dx_ground, pour["k"] / dx), by_node(ground, capacity)
    start = by_node(ground * pour["T_ground"], capacity * pour["T_placing"]) / held
    share = by_node(0, capacity) / held
    off = np.inf if pour["cover_off"] == "never" else pour["cover_off"]

    def temperatures(state):
        return state[0] + share * np.interp(state[1], AGES, RISES)

    def hourly_rates(state, h):
        T, in_test = temperatures(state), pour["T_test"] + np.interp(state[1], AGES, RISES)
        first, last = h * (T[[0, -1]] - pour["T_air"])
        gains = np.diff(np.r_[0 if is_raft else first, links * np.diff(T), -last])
        speed = np.exp(pour["activation_energy"] / 8.314e-3 * (1 / (in_test + 273.15) - 1 / (T + 273.15)))
        return np.array([3600 * gains / held, speed])

    per_hour = int(3600 * 3 * pour["k"] / capacity / dx**2) + 1
    state, rows = np.array([start, 0 * start]), []
    for step in range(pour["hours"] * per_hour + 1):
        T = temperatures(state)[below:]
        rows.append((step / per_hour, T.max(), T.min(), T[-1]))
        cover = pour["cover_thickness"] / 1000 / pour["k_cover"] if step < off * per_hour else 0
        h = 1 / (1 / pour["h"] + cover)
        state = state + hourly_rates(state + hourly_rates(state, h) / per_hour / 2, h) / per_hour
    return np.transpose(rows)


@pytest.mark.parametrize(
    "changes",
    [
        {"element": "raft"},
        {"element": "wall"},
        {"element": "raft", "cover_off": "never", "cover_thickness": 60, "activation_energy": 0},
        {"element": "wall", "cover_thickness": 0},
    ],
    ids=["a raft", "a wall", "a cover that stays, and heat by the clock", "no cover"],
)
def test_a_pour(changes):
    hours, hottest, coldest, face = on_a_grid(POUR | changes)
    difference = hottest - coldest
    result = calculated("curing-concrete", POUR | changes | curve(AGES, RISES))
    names = result.names
    assert names["status"].startswith(GREEN)
    assert names["T_peak"] == pytest.approx(hottest.max(), abs=0.05)
    assert names["greatest_difference"] == pytest.approx(difference.max(), abs=0.05)
    assert names["T_lowest"] == pytest.approx(coldest.min(), abs=0.05)
    assert names["hours_to_peak"] == pytest.approx(hours[hottest.argmax()], abs=1)
    assert names["hours_to_difference"] == pytest.approx(hours[difference.argmax()], abs=1)
    drawn = {"Hottest": hottest, "Coldest": coldest, "Face": face, "Difference": difference}
    for series, expected in drawn.items():
        ages, values = chart_points(result, "curing-concrete", series)
        assert ages[-1] == POUR["hours"]
        # At the start the grid has the underside at the temperature that it takes a moment later.
        assert values[1:] == pytest.approx(np.interp(ages[1:], hours, expected), abs=0.3), series


def block_on_a_grid(pour, cells=16, beside=0):
    """As `on_a_grid`, for a quarter of a block and the ground under it. The top is that at the middle.

    The ground goes on for `beside` more cells, whose top is bare.
    """
    high = pour["thickness"] / 1000
    below = np.cumsum(high / cells * 1.15 ** np.arange(14))
    across = [np.linspace(0, pour[size] / 2000, 13) for size in ("width", "length")]
    wider = [np.r_[nodes, nodes[-1] + below[:beside]] for nodes in across]
    concrete = BoxGrid([np.linspace(0, high, cells + 1), *across])
    ground = BoxGrid([np.r_[-below[::-1], 0], *wider])

    def joined(in_ground, in_concrete):
        in_concrete = np.pad(in_concrete, [(0, 0), (0, beside), (0, beside)])
        return np.r_[in_ground[:-1], in_ground[-1:] + in_concrete[:1], in_concrete[1:]]

    in_ground = pour["rho_ground"] * pour["cp_ground"] * ground.volumes
    in_concrete = pour["rho"] * pour["cp"] * concrete.volumes
    held = np.maximum(joined(in_ground, in_concrete), 1e-9)  # nodes in the air hold and gain nothing
    start = joined(in_ground * pour["T_ground"], in_concrete * pour["T_placing"]) / held
    share, faces = joined(0 * in_ground, in_concrete) / held, sum(map(concrete.far_face, range(3)))
    foot, bare = len(below), ground.far_face(0)
    bare[-1, :13, :13] -= concrete.far_face(0)[-1]
    block = np.s_[foot:, :13, :13]

    def temperatures(state):
        return state[0] + share * np.interp(state[1], AGES, RISES)

    def hourly_rates(state, h):
        T, in_test = temperatures(state), pour["T_test"] + np.interp(state[1], AGES, RISES)
        gains = joined(
            pour["k_ground"] * conducted(ground.links, T[: foot + 1])
            - pour["h"] * bare * (T[: foot + 1] - pour["T_air"]),
            pour["k"] * conducted(concrete.links, T[block]) - h * faces * (T[block] - pour["T_air"]),
        )
        speed = np.exp(pour["activation_energy"] / 8.314e-3 * (1 / (in_test + 273.15) - 1 / (T + 273.15)))
        return np.array([3600 * gains / held, speed])

    per_hour, state, rows = 14, np.array([start, 0 * start]), []
    for step in range(pour["hours"] * per_hour + 1):
        T = temperatures(state)[block]
        rows.append((step / per_hour, T.max(), T.min(), T[-1, 0, 0]))
        cover = pour["cover_thickness"] / 1000 / pour["k_cover"] if step < pour["cover_off"] * per_hour else 0
        h = 1 / (1 / pour["h"] + cover)
        state = state + hourly_rates(state + hourly_rates(state, h) / per_hour / 2, h) / per_hour
    return np.transpose(rows)


def test_a_block():
    pour = POUR | {"element": "block", "width": 1200, "length": 1700, "cover_off": 40, "hours": 70, "h": 10}
    hours, hottest, coldest, top = block_on_a_grid(pour)
    difference = hottest - coldest
    result = calculated("curing-concrete", pour | curve(AGES, RISES))
    names = result.names
    assert names["status"].startswith(GREEN)
    assert names["T_peak"] == pytest.approx(hottest.max(), abs=0.15)
    assert names["greatest_difference"] == pytest.approx(difference.max(), abs=0.15)
    assert names["T_lowest"] == pytest.approx(coldest.min(), abs=0.15)
    assert names["hours_to_peak"] == pytest.approx(hours[hottest.argmax()], abs=1)
    assert names["hours_to_difference"] == pytest.approx(hours[difference.argmax()], abs=1)
    assert names["difference_at_foot"] == pytest.approx(hottest.max() - pour["T_air"], abs=0.15)
    for series, expected in {"Hottest": hottest, "Coldest": coldest, "Face": top}.items():
        ages, values = chart_points(result, "curing-concrete", series)
        assert values[1:] == pytest.approx(np.interp(ages[1:], hours, expected), abs=0.3), series


def test_on_wide_ground_a_blocks_foot_is_over_the_limit_and_the_sheet_warns_of_it():
    wrapped = {"cover_thickness": 60, "k_cover": 0.04, "cover_off": 1000, "hours": 100, "h": 10}
    pour = POUR | wrapped | {"element": "block", "width": 1200, "length": 1700, "difference_limit": 30}
    _, hottest, coldest, _ = block_on_a_grid(pour, beside=12)
    result = calculated("curing-concrete", pour | {"cover_off": "never"} | curve(AGES, RISES))
    names = result.names
    assert hottest.max() - 0.15 < names["T_peak"] < hottest.max() + 1
    assert names["greatest_difference"] < 30 < max(hottest - coldest) < names["difference_at_foot"]
    shown = str(result.cells("Concrete", "A1:J70"))
    for words in ("Difference, without the foot", "the true one may be far more", "The foot may be over it"):
        assert words in shown


def test_a_block_in_a_frost_is_not_said_to_be_safe():
    wrapped = {"element": "block", "cover_thickness": 100, "cover_off": "never", "T_air": -10}
    names = calculated("curing-concrete", QUICK | wrapped).names
    assert names["T_lowest"] > 0
    assert "the foot may freeze" in names["status"]


def test_the_middle_of_a_very_thick_wall_retraces_the_test():
    thick = {"element": "wall", "thickness": 12_000, "T_placing": 18, "hours": 240}
    names = calculated("curing-concrete", POUR | thick | curve(AGES, RISES)).names
    assert names["T_peak"] == pytest.approx(18 + 49, abs=0.02)


def test_the_first_sheet_says_when_the_curve_is_still_the_example():
    def notes(settings):
        return str(calculated("curing-concrete", QUICK | settings).cells("Concrete", "H1:H30"))

    assert "still the example" in notes({})
    assert "still the example" not in notes(curve(AGES, RISES))


def test_a_short_curve_pasted_over_the_example_is_noticed():
    rows = [(0, 0), (6, 2), (12, 9), (18, 15), (24, 19), (36, 23), (48, 25), (72, 27), (96, 27.5)]
    names = calculated("curing-concrete", QUICK | pasted("curing-concrete", "curve_age", rows)).names
    assert "Clear the rest of the example" in names["status"]


def test_a_wall_needs_no_ground_and_a_bare_face_no_cover():
    bare = QUICK | {"element": "wall", "thickness": 500, "cover_thickness": 0}
    unused = dict.fromkeys(["T_ground", "k_ground", "rho_ground", "cp_ground", "k_cover", "cover_off"])
    unused |= dict.fromkeys(["length", "width"])
    with_them, without = (calculated("curing-concrete", each).names for each in (bare, bare | unused))
    assert without["status"].startswith(GREEN)
    assert without["T_peak"] == with_them["T_peak"]


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"T_limit": 45}, "The peak is within its limit"),
        ({"cover_off": 72}, "The difference is within its limit"),
        ({"cover_off": 330}, "24 h or more after the cover is off"),
        ({"cover_off": "never", "hours": 30}, "Follow the pour for longer"),
        ({"T_air": -15}, "leaves out freezing"),
        ({"thickness": 1.5}, "in mm, not in m"),
        ({"cover_thickness": 0.02}, "in mm, not in m"),
        ({"element": "block", "length": None}, "Length of a block: enter"),
        ({"element": "block", "k_ground": None}, "Conductivity of the ground: enter"),
        ({"element": "block", "width": 3}, "sizes are in mm"),
        ({"cp": 1}, "No ordinary solid"),
        ({"rho_ground": 1.8}, "No ordinary solid"),
        ({"activation_energy": 33_500}, "Activation energy: enter"),
        ({"T_placing": 68}, "Placed at: enter"),
    ],
)
def test_the_status_objects(inputs, reason):
    assert reason in calculated("curing-concrete", QUICK | inputs).names["status"]


@pytest.mark.parametrize(
    ("ages", "rises", "reason"),
    [
        ([], [], "enter its rows"),
        (AGES, [20 + rise for rise in RISES], "not the temperature"),
        (AGES[1:], RISES[1:], "begin with a rise of 0"),
        ([age / 24 for age in AGES], RISES, "ages are in hours"),
        ([age * 60 for age in AGES], RISES, "ages are in hours"),
        (AGES[:6], RISES[:6], "Extend it"),
        ([0, 5, 100, *AGES[3:]], RISES, "See row 12 of"),
        (AGES, [0, 2, 11, 72, *RISES[4:]], "See row 13 of"),
    ],
    ids=[
        "none",
        "temperatures",
        "a late start",
        "days",
        "minutes",
        "cut short",
        "a wrong age",
        "a wrong rise",
    ],
)
def test_the_status_objects_to_a_curve(ages, rises, reason):
    assert reason in calculated("curing-concrete", QUICK | curve(ages, rises)).names["status"]

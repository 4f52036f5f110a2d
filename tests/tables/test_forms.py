"""A table as it is typed gives the result of the clean one, or an error that names the cause."""

import random
from datetime import date, datetime, time, timedelta, timezone

import numpy as np
import pandas as pd
import pytest

import xlheat
from tests.cases.tables import AIR, AT_13_H, BRICK, DAY, FOAM, HEADERS, HOURS, LAYERS, NEW_YEAR, ROOM, day
from tests.tables import rewriter
from xlheat._catalog import call
from xlheat._catalog.cells import CellError

NA = CellError("#N/A")
MOMENTS = [datetime(2024, 1, 1) + timedelta(hours=hour) for hour in HOURS]
AT_13 = NEW_YEAR + 13 / 24


def result(layers=LAYERS, outer=DAY, time=46800, position=0.1, inner=ROOM, shape="wall", radius=0, unit=None):
    return call("SIMULATE_TEMP", [shape, layers, inner, outer, time, position, radius, unit])[0][0]


def headed(*headers):
    return [[*headers, *HEADERS[len(headers) :]], BRICK, FOAM]


def timed(header, times):
    return day([header, "h", "T_fluid"], times)


STOPWATCH = timed("time (mm:ss)", [f"{60 * hour}:00" for hour in HOURS])


def beside(rows, *column):
    return [[*row, cell] for row, cell in zip(rows, column, strict=True)]


def on_its_side(rows):
    return [list(line) for line in zip(*rows, strict=True)]


def test_every_seeded_rewriting_gives_the_clean_result():
    layers, inner, outer = map(rewriter.clean, (rewriter.LAYERS, rewriter.INNER, rewriter.OUTER))
    expected = result(layers, outer, rewriter.TIME, rewriter.POSITION, inner)
    for seed in range(300):
        typed = rewriter.Rewriter(random.Random(seed))
        ((got,),) = call("SIMULATE_TEMP", typed.arguments)
        assert not isinstance(got, CellError), (seed, got, typed.arguments)
        assert typed.in_celsius(got) == pytest.approx(expected, abs=1e-6), (seed, typed.arguments)


EAST = timezone(timedelta(hours=1))
FRAME = pd.DataFrame({"h": 25, "T_fluid": AIR}, pd.DatetimeIndex(MOMENTS))
SAME = {
    "symbols under the words": {
        "layers": [["Thickness", "Conductivity", "Density", "Specific heat", "Initial temperature"],
                   ["d", "λ", "ρ", "c", "T0"], ["m", "W/mK", "kg/m³", "J/kgK", "°C"], BRICK, FOAM],
    },
    "symbols in brackets": {"layers": headed("Thickness (L) [m]", "Conductivity (k)", "Density, ρ (kg/m3)")},
    "names for a program": {
        "layers": headed("thickness_m", "k_W_mK", "rho_kg_m3", "cp_J_per_kgK", "T0_degC"),
    },
    "t for a thickness": {"layers": headed("t [m]")},
    "a degree sign that was garbled": {"layers": [[*HEADERS[:4], "T (Â°C)"], BRICK, FOAM]},
    "units in the cells": {
        "layers": [HEADERS, ["100 mm", *BRICK[1:4], "20 °C"], ["50mm", *FOAM[1:4], "20°C"]], "position": 100,
    },
    "units after the values": {"inner": [["h", 8, "W/m²K"], ["T_fluid", 20, "°C"]]},
    "a title with numbers": {"layers": [["Job", 1742], ["Material", "brick"], *LAYERS]},
    "a footnote": {"layers": [*LAYERS, [None], ["Values from the maker's data sheet"]]},
    "a note under the materials": {
        "layers": [["material", *HEADERS], ["a", *BRICK], ["b", *FOAM], ["Source: DIN 4108"]],
    },
    "layers named a to d": {"layers": beside(LAYERS, "Layer", "c", "d")},
    "numbered layers": {"layers": beside(LAYERS, "No.", 1, 2)},
    "a total of one column": {
        "layers": [["name", *HEADERS], ["a", *BRICK], ["b", *FOAM], ["Wall total", 0.15]],
    },
    "a total with an error": {"layers": [*beside(LAYERS, None, None, None), [0.15, NA, 1, 1, 1, "Sum"]]},
    "dashes for none": {"layers": beside(LAYERS, "generation", "–", "-")},
    "a comma that its column explains": {"layers": [HEADERS, ["0,1", "0,8", "1800,0", 900, 20], FOAM]},
    "t and T by case": {"outer": day(["t", "h", "T"], [3600 * hour for hour in HOURS])},
    "t and T by unit": {"outer": day(["T (h)", "h", "t (°C)"], HOURS), "time": 13},
    "t_s": {"outer": timed("t_s", [3600 * hour for hour in HOURS])},
    "days": {"outer": timed("day", [hour / 24 for hour in HOURS]), "time": 13 / 24},
    "a timestamp with a unit": {"outer": timed("timestamp [h]", HOURS), "time": 13},
    "a zone in the header": {"outer": timed("Date Time, GMT-05:00", MOMENTS), "time": AT_13},
    "a date's pattern": {
        "outer": timed("Date (DD/MM/YYYY)", [f"{each:%d/%m/%Y %H:%M}" for each in MOMENTS]), "time": AT_13,
    },
    "compact dates": {"outer": timed("time(UTC)", [f"{m:%Y%m%d:%H%M}" for m in MOMENTS]), "time": AT_13},
    "hour 24": {"outer": timed("time", [f"2024-01-01 {hour:02}:00" for hour in HOURS]), "time": AT_13},
    "some dates as text": {"outer": timed("date", [NEW_YEAR, "2024-01-01 07:00", AT_13, NEW_YEAR + 1]),
                           "time": "13:00"},
    "dates and hours": {"outer": beside(timed("hour", HOURS), "date", *[NEW_YEAR] * 4), "time": AT_13},
    "year, month, day and hour": {
        "outer": [["Year", "Month", "Day", "Hour", "h", "T"],
                  *([2024, 1, 1, hour, 25, T] for hour, T in zip(HOURS, AIR, strict=True))],
        "time": AT_13,
    },
    "hours and minutes": {
        "outer": [["date", "hour", "minute", "h", "T"],
                  *([NEW_YEAR, hour, 0, 25, T] for hour, T in zip(HOURS, AIR, strict=True))],
        "time": AT_13,
    },
    "dates under a word of another language": {"outer": timed("Datum", MOMENTS), "time": AT_13},
    "a date only where it changes": {
        "outer": beside(timed("time", ["0:00", "7:00", "13:00", "0:00"]), "date", NEW_YEAR, None, None,
                        NEW_YEAR + 1),
        "time": AT_13,
    },
    "weekdays": {"outer": beside(timed("date", MOMENTS), "day", "Mon", "Mon", "Mon", "Tue"), "time": AT_13},
    "a header over two rows": {"outer": [["Elapsed", "", "Air"], ["time", "h", "temperature"], *DAY[1:]]},
    "the header again": {"outer": [*DAY[:3], DAY[0], *DAY[3:]]},
    "a row of averages": {"outer": [*DAY, ["Average", 25, 3]]},
    "a logger's serial number": {"outer": [["time", "h", "Temp, °C (LGR S/N: 1017)"], *DAY[1:]]},
    "a unit and a remark after each value": {
        "inner": [["h =", 8, "W/m²K", "still air"], ["T_fluid =", 20, "°C", "the room"]],
    },
    "a column of units": {
        "layers": [["d", "unit", *HEADERS[1:]], [100, "mm", *BRICK[1:]], [50, "mm", *FOAM[1:]]],
        "position": 100,
    },
    "a weekday first": {"outer": timed("date", [f"Tue {m:%d %b %Y %H:%M}" for m in MOMENTS]), "time": AT_13},
    "hours with AM": {"outer": timed("time", ["12 AM", "07 AM", "1 pm", "12 AM"]), "time": "13:00"},
    "hours, and a date once": {
        "outer": beside(timed("Hour of day", HOURS), "date", NEW_YEAR, None, None, None), "time": AT_13,
    },
    "no last contact": {"layers": beside(LAYERS, "contact_resistance", 0, "n/a")},
    "an open sensor": {"outer": [*DAY[:2], [10800, 25, "OPEN"], *DAY[2:]]},
    "notes that state no other unit": {
        "layers": [["Diameter (mm)", 50], ["Sizes in m, at 20 °C"],
                   *beside(LAYERS, "notes", "100 mm brick, cast in situ", "plaster (in), checked by MM")],
        "outer": beside(DAY, "notes", "day", "min", "after two hours", "max"),
    },
    "a last row whose note is total": {"outer": beside(DAY, "notes", None, None, None, "total")},
    "a total in a note": {"layers": beside([*LAYERS, [0.15, *[None] * 4]], "notes", "", "", "total")},
    "an equivalent": {"layers": beside([*LAYERS, [0.15, *BRICK[1:]]], "name", "a", "b", "Equivalent wall")},
    "a power of ten in a unit": {
        "layers": [["d (10⁻³ m)", "k [1e-1 W/mK]", "rho [10^3 kg/m3]", *HEADERS[3:]], [100, 8, 1.8, 900, 20],
                   [50, 0.4, 0.03, 1400, 20]],
        "position": 100,
    },
    "the newest first": {"outer": [DAY[0], *timed("time", MOMENTS)[:0:-1]], "time": MOMENTS[2]},
    "a change of zone": {
        "outer": timed("time", ["2024-01-01T00:00+01:00", "2024-01-01T06:00Z", "2024-01-01T14:00+02:00",
                                "2024-01-02T00:00+01:00"]),
        "time": "2024-01-01T12:00Z",
    },
    "the earliest date of both faces": {
        "inner": [["date", *ROOM[0]], [NEW_YEAR + 0.25, *ROOM[1]]], "outer": timed("date", MOMENTS),
        "time": "13 h",
    },
    "a clock that starts after the other's midnight": {
        "inner": [["clock", *ROOM[0]], ["02:00", *ROOM[1]], ["03:00", *ROOM[1]]],
        "outer": timed("clock", ["8:00 PM", "3:00 AM", "9:00 AM", "8:00 PM"]), "time": 9 / 24,
    },
    "a stopwatch": {"outer": STOPWATCH, "time": "780 min"},
    "a time as the stopwatch writes it": {"outer": STOPWATCH, "time": "780:00"},
    "formulas filled down past the end": {"outer": [*DAY, [NA, NA, NA], ["", "", ""]]},
    "Python's dates and times": {
        "outer": beside(timed("time", [time(0), time(7), time(13), time(0)]), "date",
                        *[date(2024, 1, 1)] * 3, date(2024, 1, 2)),
        "time": np.datetime64("2024-01-01T13:00"),
    },
    "durations": {
        "outer": timed("time", [timedelta(hours=hour) for hour in HOURS]), "time": timedelta(hours=13),
    },
    "dicts": {"layers": [dict(zip(HEADERS, row, strict=True)) for row in (BRICK, FOAM)],
              "inner": {"h": 8, "T_fluid": 20}, "outer": {"hour": np.array(HOURS), "h": 25, "T_air": AIR},
              "time": 13},
    "a structured array": {
        "layers": np.array([tuple(BRICK), tuple(FOAM)], [(name, float) for name in HEADERS]),
    },
    "a DataFrame with labels": {"layers": pd.DataFrame([BRICK, FOAM], ["brick", "foam"], HEADERS)},
    "a DataFrame on its side": {"layers": pd.DataFrame([BRICK, FOAM], columns=HEADERS).T},
    "a DataFrame with no header": {"layers": pd.DataFrame(LAYERS)},
    "a DataFrame with two header rows": {
        "outer": pd.DataFrame(timed("", HOURS)[1:], columns=[["t", "h", "T"], ["h", "W/m2K", "°C"]]),
        "time": 13,
    },
    "a DataFrame's dates": {"outer": FRAME, "time": FRAME.index[2:3]},
    "a DataFrame's zone": {"outer": FRAME.tz_localize(EAST), "time": pd.Timestamp("2024-01-01T12:00Z")},
    "a DataFrame's gaps": {
        "outer": FRAME.asfreq("h").convert_dtypes().reset_index(names="time"), "time": AT_13,
    },
    "a DataFrame's durations": {"outer": FRAME.set_axis(FRAME.index - FRAME.index[0])},
    "a Series for one row": {"inner": pd.Series({"h": 8, "T_fluid": 20})},
}  # fmt: skip


@pytest.mark.parametrize("arguments", SAME.values(), ids=SAME)
def test_a_form_gives_the_clean_result(arguments):
    assert result(**arguments) == pytest.approx(AT_13_H, abs=1e-4)


STEADY = [HEADERS, [*BRICK[:4], "steady"], FOAM]
PERIODIC = [HEADERS, [*BRICK[:4], "periodic"], [*FOAM[:4], None]]
PIPE = {"shape": "cylinder", "layers": headed("thickness [mm]"), "position": "outer"}
REFUSED = [
    ({"outer": beside(DAY, "T_s", *AIR)}, "beside h it must be blank"),
    ({"outer": timed("T_min", HOURS)}, 'numbers under the header "T_min"'),
    ({"outer": timed("T", HOURS)}, "two T_fluid columns"),
    ({"outer": beside(ROOM, "emisivity", "90%")}, "head it emissivity"),
    ({"outer": beside(ROOM, "flx", "?")}, "head it flux"),
    ({"outer": beside(ROOM, "x", "0,9")}, 'numbers under the header "x"'),
    ({"outer": beside(ROOM, "x", "inf")}, 'numbers under the header "x"'),
    ({"outer": beside(ROOM, "flux [mw/m2]", 1)}, "no unit of flux"),
    ({"layers": [HEADERS, ["furlong", "W/mK", None, None, None], BRICK]}, '"furlong" is no unit'),
    ({"layers": [["thickness [m]", *HEADERS[1:]], ["mm"], BRICK]}, "which states another"),
    ({"layers": [HEADERS, ["100 mm", *BRICK[1:]], FOAM]}, "a column has one unit"),
    ({"layers": [BRICK, HEADERS, FOAM]}, "stands before the header"),
    ({"layers": beside([*LAYERS, BRICK, FOAM], "name", "a", "b", "Total", "U")}, "may only come last"),
    ({"layers": on_its_side([HEADERS, BRICK, [0.05, "x", 30, 1400, 20]])}, "k in column 3"),
    ({"layers": headed("d"), "shape": "sphere", "inner": "insulated"}, "might mean a diameter"),
    ({"layers": headed("diameter (mm)")}, "in a solid core is the radius"),
    ({"layers": headed("thickness", "k × 10³")}, "power of ten in the unit"),
    ({**PIPE, "layers": [PIPE["layers"][0], [40, *FOAM[1:]]], "radius": 0.05}, 'as in "0.05 m"'),
    ({"layers": headed("thickness [in]", "k [W/mK]", "rho [pcf]"), "unit": "F"}, "cp of layers"),
    ({"outer": timed("hour", HOURS), "inner": DAY}, "must have one unit"),
    ({"outer": timed("date", MOMENTS), "inner": DAY}, "must have one unit"),
    ({"outer": timed("timestamp", [1.7e9 + hour for hour in HOURS])}, "dates from 1950 to 2100"),
    ({"outer": timed("clock", HOURS)}, "clock times from 0 to 1"),
    ({"outer": timed("day", [NEW_YEAR + hour for hour in HOURS])}, 'Head the column "date"'),
    ({"outer": timed("time", [f"{each:%d/%m/%Y %H:%M}" for each in MOMENTS])}, "could be its month"),
    ({"outer": timed("time", ["2024-01-01", "2024-02-30", "2024-03-01", "2024-03-02"])}, "time in row 3"),
    ({"outer": timed("date", [*MOMENTS[:3], MOMENTS[3].replace(2031)])}, "a typical year's weather"),
    ({"outer": timed("date", [*MOMENTS[:3], MOMENTS[3].replace(1990)])}, "year changes at time in row 5"),
    ({"outer": timed("clock", ["01:00", "02:30", "02:00", "04:00"])}, "doesn't look like midnight"),
    ({"outer": timed("clock", ["01:00", "02:00", "03:00", "04:00"]), "time": 3600}, "have clock times"),
    ({"outer": beside(timed("date", MOMENTS), "hour", *HOURS)}, "two time columns"),
    ({"time": "2024-01-01 13:00"}, "no dates or clock times"),
    ({"layers": [["d", "unit", *HEADERS[1:]], [10, "cm", *BRICK[1:]], [50, "mm", *FOAM[1:]]]},
     '"mm" for the'),
    ({"layers": [["All thicknesses in mm"], *LAYERS]}, "a unit is read only from a header"),
    ({"outer": [DAY[0], *([NEW_YEAR + n, 25, n] for n in range(12))]}, 'or "time [s]" if they are seconds'),
    ({"outer": [DAY[0], *([n, 25, 99.9 if n == 4 else n] for n in range(9))]}, "mark for no reading"),
    ({"outer": [DAY[0], *([n, 25, -127 if n == 4 else n] for n in range(9))]}, "is -127, which looks like"),
    ({"outer": [DAY[0], *([1704067200 + 3600 * n, 25, n] for n in range(24))]}, "Unix time"),
    ({"outer": [DAY[0], *([2024010100 + n, 25, n] for n in range(24))]}, "a date's digits"),
    ({"outer": timed("date", [f"24-03-{12 + hour // 24} {hour % 24}:00" for hour in HOURS])}, "four digits"),
    ({"outer": timed("elapsed", [f"{hour}:00" for hour in HOURS])}, "could be minutes and seconds"),
    ({"outer": STOPWATCH, "inner": timed("clock", [hour / 24 for hour in HOURS])}, "a stopwatch's"),
    ({"layers": beside(LAYERS, "Layer (sizes in mm)", "a", "b")}, 'as in "thickness [mm]"'),
    ({"layers": beside(LAYERS, "notes", None, "cp is in kJ/kg K")}, 'as in "cp [kJ/kg K]"'),
    ({"layers": [["All in imperial units"], *LAYERS]}, "State it there"),
    ({"outer": [["Time unit", "min"], *DAY]}, 'as in "time [min]"'),
    ({"outer": [["Temperatures in °F"], *DAY]}, "a scale is read only from a header"),
    ({"outer": [*DAY, ["Note: air (K), temperature at noon"]], "unit": "C"}, "and is C"),
    ({"layers": [["Zoll", "W/mK", "kg/m3"], *LAYERS]}, '"Zoll" is no unit'),
    ({"layers": [["d", "unit", *HEADERS[1:]], [4, "Zoll", *BRICK[1:]]]}, '"Zoll" is no unit of thickness'),
    ({"layers": beside(LAYERS, "ID [mm]", 50, 250)}, 'numbers under the header "ID [mm]"'),
    ({"layers": beside([*LAYERS, [0.15, *BRICK[1:]]], "name", "a", "b", "Total fill")}, "or their total"),
    ({"outer": [["hc", "hr", "T_fluid"], [4, 6, 60]]}, "hours or radiation's h"),
    ({"outer": [["flux", "T_air"], [100, 20]]}, "Only convection would use"),
    ({"outer": [["emissivity", "T_air", "T_sky"], [0.9, 20, 0]], "unit": "C"}, "Add a column h"),
    ({"outer": [["h", "T_F"], [25, 68]], "unit": "C"}, "C by unit, but F by"),
    ({"layers": [["Units: m, W/mK, kg/m3, kJ/(kg K)"], *LAYERS]}, 'as in "cp [kJ/(kg K)]"'),
    ({"outer": [["Zeit in Minuten"], *DAY]}, 'as in "time [Minuten]"'),
    ({"layers": [[None, None, "×10³"], *LAYERS]}, "a factor is read only"),
    ({"layers": beside(LAYERS, "name", "Total", "b")}, "Row 2 of layers is a total"),
    ({"layers": beside([*LAYERS, [0.15, *BRICK[1:]]], "name", "a", "b", "Composite")}, "is as thick"),
    ({"layers": [*LAYERS, [0.15]]}, 'Name it "Total"'),
    ({"layers": on_its_side(beside(LAYERS, "Property", "Min", "Max"))}, "named like a statistic"),
    ({"outer": timed("time", [0, 0.25, 0.5, 0.75])}, "clock times or durations"),
    ({"outer": beside(timed("clock", ["1:00", "7:00", "8:00", "9:00"]), None, *["AM"] * 3, "PM")},
     "words apart"),
    ({"outer": beside(timed("date", MOMENTS), "tz", "CET", "CET", "CEST", "CEST")}, 'column "tz"'),
    ({"outer": beside(timed("clock", ["1:00", "7:00", "8:00", "9:00"]), "Day", *["Tue"] * 3, "Wed")},
     '"Day"'),
    ({"layers": beside(LAYERS, "α ×10⁶ (m²/s)", 0.49, 0.95)}, 'numbers under the header "α ×'),
    ({"layers": headed("d", "k", "rho 10^-3 (kg/m3)")}, 'numbers under the header "rho 10'),
    ({"time": "13 mm"}, 'times is "13 mm"'),
    ({"layers": [*STEADY, [*STEADY[1][:-1], "periodic"]]}, "in every layer or in none"),
    ({"layers": PERIODIC, "inner": [DAY[0], [0, 8, 20], [3600, 8, 20]]}, "one period"),
    ({"outer": {"time": [0, 1], "flux": [1, 2, 3]}}, "of one length"),
]  # fmt: skip


@pytest.mark.parametrize(("arguments", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_what_is_ambiguous_is_refused_with_its_cause(arguments, words):
    error = result(**arguments)
    assert isinstance(error, CellError) and error.code == "#VALUE!", error
    assert words in error.reason


def test_one_reason_names_all_that_is_wrong():
    layers = [
        ["thickness [kg]", "kk", "rho", "cp", "T_initial"],
        [0.1, 1, "x", 900, 20],
        [0.1, 1, 30, -1, 20],
    ]
    reason = result(layers, [["time", "flux"], [0, 1], [5, None], [4, 1]], inner="open").reason
    for words in ('"[kg]"', '"kk"', "needs a k column", "rho in row 2", "cp in row 3", 'inner is "open"',
                  "flux in row 3", "type 0 where", "time in row 4"):  # fmt: skip
        assert words in reason


def test_a_layer_named_average_is_passed_over_only_if_it_is_one():
    mean = np.mean([BRICK, FOAM], axis=0).tolist()
    for last, layers in (mean, LAYERS), ([mean[0], *BRICK[1:]], [*LAYERS, [mean[0], *BRICK[1:]]]):
        assert result(beside([*LAYERS, last], "name", "a", "b", "Average")) == result(layers)


def test_a_gap_at_an_end_is_not_bridged():
    error = result(outer=[*DAY, [90000, 25, NA]])
    assert error.code == "#N/A" and "between two rows" in error.reason


def test_a_gap_at_a_jump_and_in_a_held_face():
    rows = [DAY[0], [0, "inf", 0], [100, None, None], [200, "inf", 10], [200, "inf", None], [400, "inf", 30]]
    assert call("SIMULATE_TEMP", ["wall", LAYERS, ROOM, rows, [[100], [300]], "outer"]) == [[5], [20]]


def test_where_no_steady_state_exists():
    error = result([HEADERS, [*BRICK[:4], "steady"]], [["flux"], [100]], inner="insulated")
    assert error.code == "#NUM!" and "never settles" in error.reason


def test_a_material_supplies_what_is_not_typed():
    k, rho, cp = (xlheat.material_property("steel", name) for name in ("k", "rho", "cp"))
    named = [["material", "thickness", "k", "T0"], ["Steel", 0.1, None, 20], ["steel", 0.05, 3, 20]]
    assert result(named) == result([HEADERS, [0.1, k, rho, cp, 20], [0.05, 3, rho, cp, 20]])
    assert '"steel"' in result([named[0], ["steal", 0.1, None, 20]]).reason


def test_a_call_speaks_its_tables_units():
    pipe = [["thickness [mm]", *HEADERS[1:4], "T_initial [°F]"], [5, 45, 7850, 480, 68]]
    water = [["minutes", "h", "T_fluid"], [0, 200, 68], [10, 200, 212]]
    typed = "cylinder", pipe, water, "insulated"
    clean = (
        "cylinder",
        [HEADERS, [0.005, 45, 7850, 480, 20]],
        [DAY[0], [0, 200, 20], [600, 200, 100]],
        "insulated",
    )
    seconds = xlheat.simulate_time(*clean, 50, 0.054, 900, 0.05)
    assert xlheat.simulate_time(*typed, 122, 54, 15, 50) == pytest.approx(seconds / 60)
    assert xlheat.simulate_time(*typed, 122, "5.4 cm", "900 s", "0.05 m") == pytest.approx(seconds / 60)
    assert xlheat.simulate_heat(*typed, 5, 50)[0] == pytest.approx(xlheat.simulate_heat(*clean, 300, 0.05)[0])


@pytest.mark.parametrize("degree", ["C", "°C", "degC", "celsius", "K", "°K", "degK", "kelvin", "℃"])
def test_the_spellings_of_units_that_the_first_release_took(degree):
    spellings = {
        "k": "W/m{} W/m/{} W/{}m W/{}/m Wm-1{}-1",
        "cp": "J/kg{} J/kg/{} J/{}kg J/{}/kg Jkg-1{}-1",
        "contact_resistance": "m2{}/W {}m2/W m2{}W-1",
        "h": "W/m2{} W/m2/{} W/{}m2 W/{}/m2 Wm-2{}-1",
    }
    layers, face = beside(LAYERS, "contact_resistance", 0.1, 0), [ROOM[0], [8, 0]]
    expected = result(layers, face)
    for column, units in spellings.items():
        for unit in units.split():
            tables = [
                [
                    [f"{name} [{unit.format(degree)}]" if name == column else name for name in rows[0]],
                    *rows[1:],
                ]
                for rows in (layers, face)
            ]
            assert result(*tables) == expected, unit

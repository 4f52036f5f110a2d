"""cooling-curve.xlsx takes a logger's export as it is pasted."""

from datetime import datetime, timedelta
from functools import cache

import numpy as np
import pytest
from scipy import optimize

from tests.workbooks.editing import GREEN, Edited
from tests.workbooks.independent import theta
from tests.workbooks.reading import calculated, pasted, path_of

CYLINDER = {"shape": "cylinder", "size": 40, "sensor": 10, "k": 1.4, "rho": 2500, "cp": 800}
CYLINDER |= {"T_initial": 15, "T_fluid": 95}
SECONDS, START = np.arange(0.0, 720, 7.5), 100
BEGAN = datetime(2024, 3, 1, 23, 55)  # so that the clock passes midnight


def heating_cylinder(h, times):
    fourier = 7e-7 * np.maximum(times, 0) / 0.02**2
    return np.array(
        [95 - 80 * theta("cylinder", h * 0.02 / 1.4, fo, 0.5) if fo > 1e-3 else 15 for fo in fourier]
    )


@cache
def readings():
    return np.round(
        heating_cylinder(85, SECONDS - START) + np.random.default_rng(3).normal(0, 0.3, SECONDS.size), 2
    )


@cache
def least_squares():
    """h, its standard error and the start."""
    (h, start), covariance = optimize.curve_fit(
        lambda t, h, start: heating_cylinder(h, t - start), SECONDS, readings(), [80, 90]
    )
    return h, covariance[0, 0] ** 0.5, start


def moment(seconds):
    return BEGAN + timedelta(seconds=seconds)


def days(seconds):
    return (moment(seconds) - datetime(1899, 12, 30)) / timedelta(days=1)


def export(head, row):
    return [*head, *map(row, range(SECONDS.size), SECONDS.tolist(), readings().tolist())]


def with_gaps():
    rows = export([["Time", "Ch1"]], lambda n, s, t: [s, t])
    for place, gap in ((3, [10, "OPEN"]), (30, [None, None]), (50, [351, None]), (70, ["paused", None])):
        rows.insert(place, gap)
    return [*rows, ["End of log", None]]


PREAMBLE = [["Logger", "TC-08"], ["Serial", 40213], ["Interval (min)", 0.125], ["Range", -50, 200], []]
EXPORTS = {
    "no heading": lambda: export([], lambda n, s, t: [s, t]),
    "gaps and a footer": with_gaps,
    "minutes, after a preamble": lambda: export([*PREAMBLE, ["t/min", "T/°C"]], lambda n, s, t: [s / 60, t]),
    "a row of units": lambda: export([["Zeit", "Probe"], ["ms", "°C"]], lambda n, s, t: [1000 * s, t]),
    "a clock": lambda: export([["Time", "Temp"]], lambda n, s, t: [days(s) % 1, t]),
    "dates, with no heading": lambda: export([], lambda n, s, t: [days(s), t]),
    "a count, a date and a clock": lambda: export(
        [["No.", "Date", "Time", "Value", "Unit"]],
        lambda n, s, t: [n + 1, days(s) // 1, days(s) % 1, t, "°C"],
    ),
    "ISO text": lambda: export([["timestamp", "temperature"]], lambda n, s, t: [moment(s).isoformat(), t]),
    "American text": lambda: export(
        [["Plot Title: bar"], ["#", "Date Time, GMT-05:00", "Temp, °C", "Batt, V"]],
        lambda n, s, t: [
            n + 1,
            f"{moment(s):%m/%d/%y %I:%M:%S}.{int(s % 1 * 1000):03} {moment(s):%p}",
            t,
            3.6,
        ],
    ),
    "decimal commas as text": lambda: export(
        [["Time (s)", "101 (C)"]], lambda n, s, t: [str(s).replace(".", ","), str(t).replace(".", ",")]
    ),
    "newest first, in Unix seconds": lambda: export([], lambda n, s, t: [1.7e9 + s, t])[::-1],
}


def pasted_log(rows):
    """Over the made-up readings and their heading, which are cleared first."""
    cleared = pasted("cooling-curve", "times", [[None, None]] * 32, down=-1)
    return cleared | pasted("cooling-curve", "times", rows, down=-1)


def paste(book, rows):
    width = max(map(len, rows))
    cells = [[*("" if cell is None else cell for cell in row), *[""] * (width - len(row))] for row in rows]
    book.run(
        "at = cells('times').RangeAddress\n"
        "sheet = book.Sheets[at.Sheet]\n"
        "sheet.getCellRangeByPosition(1, at.StartRow - 1, 10, 30000).clearContents(23)\n"
        f"area = sheet.getCellRangeByPosition(1, at.StartRow - 1, {width}, at.StartRow - 2 + {len(rows)})\n"
        f"area.DataArray = {cells}"
    )


def assert_is_least_squares(value_of):
    h, error, _ = least_squares()
    assert value_of("status").startswith(GREEN)
    assert value_of("h") == pytest.approx(h, rel=1e-4)
    assert value_of("standard_error") == pytest.approx(error, rel=0.02)
    assert (value_of("readings_used"), value_of("made_up_readings")) == (SECONDS.size, 0)


@pytest.fixture(scope="module")
def in_libreoffice(office, tmp_path_factory):
    with Edited(office, path_of("cooling-curve"), tmp_path_factory.mktemp("log")) as edited:
        for name, value in CYLINDER.items():
            edited.book.set(name, value)
        yield edited.book


@pytest.mark.parametrize("form", EXPORTS)
def test_an_export_in_the_engine(form):
    assert_is_least_squares(calculated("cooling-curve", CYLINDER | pasted_log(EXPORTS[form]())).names.get)


@pytest.mark.parametrize("form", EXPORTS)
def test_an_export_in_libreoffice(form, in_libreoffice):
    paste(in_libreoffice, EXPORTS[form]())
    assert_is_least_squares(in_libreoffice.value)


@pytest.mark.parametrize(
    ("form", "logged"),
    [("minutes, after a preamble", lambda s: s / 60), ("a clock", lambda s: days(s) % 1), ("ISO text", days)],
)
def test_the_start_is_found_in_the_loggers_own_time(form, logged):
    names = calculated("cooling-curve", CYLINDER | {"start": None} | pasted_log(EXPORTS[form]())).names
    start = least_squares()[2]
    assert logged(start - 0.05) < names["start_used"] < logged(start + 0.05)


@pytest.mark.parametrize(
    ("form", "start", "skipped"),
    [
        ("no heading", START, 0),
        ("a clock", days(START) % 1, 0),
        ("ISO text", days(START) % 1, 0),
        ("a clock", days(START) % 1, 45),  # the log begins after the start, and after midnight
    ],
)
def test_a_given_start_against_least_squares(form, start, skipped):
    rows = EXPORTS[form]()[skipped - SECONDS.size :]
    names = calculated("cooling-curve", CYLINDER | {"start": start} | pasted_log(rows)).names
    used = (SECONDS >= START) & (np.arange(SECONDS.size) >= skipped)
    times, measured = SECONDS[used] - START, readings()[used]
    (h,), covariance = optimize.curve_fit(lambda t, h: heating_cylinder(h, t), times, measured, [80])
    assert names["h"] == pytest.approx(h, rel=1e-5)
    assert names["standard_error"] == pytest.approx(covariance[0, 0] ** 0.5, rel=1e-3)
    assert names["rms_residual"] == pytest.approx(
        np.mean((measured - heating_cylinder(h, times)) ** 2) ** 0.5, rel=1e-5
    )
    assert names["readings_used"] == used.sum()
    assert names["status"].startswith(GREEN)


def test_fahrenheit_with_both_temperatures_found():
    rows = export([["Time (s)", "Temp (°F)"]], lambda n, s, t: [s, 32 + 1.8 * t])
    result = calculated("cooling-curve", CYLINDER | {"T_initial": "?", "T_fluid": "?"} | pasted_log(rows))
    names = result.names
    assert abs(names["h"] - 85) < 2 * names["standard_error"] < 4
    assert (names["T_initial_used"], names["T_fluid_used"]) == pytest.approx((59, 203), abs=1)
    assert ["°F"] in result.cells("Lab sheet", "G10:G20")


def test_of_two_sensors_the_user_chooses():
    rows = pasted_log(export([["Time", "Temp 1", "Temp 2"]], lambda n, s, t: [s, (t + 95) / 2, t]))
    assert "Choose the column" in calculated("cooling-curve", CYLINDER | rows).names["status"]
    assert_is_least_squares(
        calculated("cooling-curve", CYLINDER | rows | {"temperature_column": "D"}).names.get
    )


def test_it_says_what_it_read():
    result = calculated("cooling-curve", CYLINDER | pasted_log(EXPORTS["a count, a date and a clock"]()))
    notes = " | ".join(str(text) for (text,) in result.cells("Lab sheet", "H20:H32"))
    assert "Column D, headed “Time” | Read as clock or date, as they look like clock times" in notes
    assert "They cover 11.88 min. | Column E, headed “Value”" in notes
    assert "Of 96, in rows 9 to 104." in notes


def test_the_names_of_the_log_keep_their_meaning(in_libreoffice):
    paste(in_libreoffice, export([["t/min", "T"]], lambda n, s, t: [2 + s / 60, t]))
    in_libreoffice.set("start", 3)
    sums = {
        "time_cells": (2 + SECONDS / 60).sum(),
        "logged_times": (2 + SECONDS / 60).sum(),
        "logged_seconds": SECONDS.sum(),
        "fitted_seconds": (SECONDS[SECONDS >= 60] - 60).sum(),
        "temperature_cells": readings().sum(),
        "logged_degrees": readings().sum(),
    }
    found = {}
    for row, name in enumerate(sums, 1):
        in_libreoffice.enter(f"Working!AZ{row}", f"=SUM(IFERROR({name};0))", array=True)
        found[name] = in_libreoffice.value(f"Working!AZ{row}")
    in_libreoffice.run("cells('Working!AZ1:AZ9').clearContents(23)")
    in_libreoffice.set("start", "?")
    assert found == pytest.approx(sums)


def test_an_error_is_a_gap_and_a_refusal_is_explained_in_libreoffice(in_libreoffice):
    paste(in_libreoffice, with_gaps())
    in_libreoffice.enter("Readings!C11", "=NA()")  # in place of OPEN
    assert_is_least_squares(in_libreoffice.value)
    in_libreoffice.set("Readings!C11", "1 5x")
    assert 'temperatures in reading 5 of the log is "1 5x"' in in_libreoffice.value("status")


def test_twenty_thousand_readings_and_one_more(in_libreoffice):
    seconds = np.arange(20_001) * 0.04
    curve = np.interp(seconds, grid := np.arange(0, 801.0), heating_cylinder(85, grid - START))
    noisy = np.round(curve + np.random.default_rng(4).normal(0, 0.3, seconds.size), 2)
    rows = [["Time", "T"], *zip((days(0) + seconds / 86400).tolist(), noisy.tolist(), strict=True)]
    paste(in_libreoffice, rows[:-1])
    assert in_libreoffice.value("status").startswith(GREEN)
    assert in_libreoffice.value("readings_used") == 20_000
    assert abs(in_libreoffice.value("h") - 85) < 3 * in_libreoffice.value("standard_error") < 0.2
    charted = in_libreoffice.rows("thinned")
    assert [charted[0], charted[-1]] == [[0, noisy[0]], [pytest.approx(799.96), noisy[-2]]]
    paste(in_libreoffice, rows)
    assert "over 20,000" in in_libreoffice.value("status")


def says_made_up(result):
    return any("made up" in str(text) for (text,) in result.cells("Lab sheet", "B1:B10"))


@pytest.mark.parametrize("struck_out", [[], [[None]]])
def test_the_readings_that_come_with_it_are_labelled_as_made_up(struck_out):
    result = calculated("cooling-curve", pasted("cooling-curve", "temperatures", struck_out, down=17))
    assert says_made_up(result)
    assert abs(result.names["h"] - 1200) < 2 * result.names["standard_error"] < 20
    assert result.names["status"].startswith(GREEN)


@pytest.mark.parametrize("count", [10, 30])
def test_a_short_curve_pasted_over_the_made_up_one_is_noticed(count):
    rows = [[5 * row + 5, 20 + 60 * theta("sphere", 2, (5 * row + 5) / 158, 0)] for row in range(count)]
    names = calculated("cooling-curve", pasted("cooling-curve", "times", rows)).names
    assert names["made_up_readings"] == 31 - count
    assert "Made-up readings are left among yours" in names["status"]


@pytest.mark.parametrize("slip", [{"T_fluid": 17}, {"size": 25, "start": 0}, {"sensor": 25}])
def test_a_wrong_input_shows_as_a_pattern(slip):
    assert "They follow a pattern" in calculated("cooling-curve", slip).names["status"]


def test_a_pattern_as_small_as_the_noise_shows_in_a_long_record():
    times = np.arange(5.0, 605, 1)
    errors = np.random.default_rng(3).normal(0, 0.3, times.size) + 0.35 * np.sin(times / 20)
    rows = zip(times.tolist(), (heating_cylinder(85, times) + errors).tolist(), strict=True)
    assert "They follow a pattern" in calculated("cooling-curve", CYLINDER | pasted_log(rows)).names["status"]


@pytest.mark.parametrize(
    ("rows", "inputs", "reason"),
    [
        (list, {}, "at least three"),
        (lambda: export([["Time,T"]], lambda n, s, t: [f"{s};{t}"]), {}, "Text to Columns"),
        (lambda: EXPORTS["no heading"]()[::2] + EXPORTS["no heading"]()[61::2], {}, "earlier log"),
        (lambda: [*EXPORTS["no heading"](), [720, "9 4x"]], {}, 'of the log is "9 4x"'),
        (EXPORTS["a clock"], {"time_column": "C", "temperature_column": "C"}, "a column each"),
        (EXPORTS["a clock"], {"start": 100}, "enter a clock time"),
        (EXPORTS["a clock"], {"Readings!A20": 1}, "column A"),
    ],
)
def test_readings_that_cannot_be_used(rows, inputs, reason):
    assert reason in calculated("cooling-curve", CYLINDER | pasted_log(rows()) | inputs).names["status"]

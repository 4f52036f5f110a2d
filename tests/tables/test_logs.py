"""What was measured: the `readings` table, the two series of FIT_H, and the `fluid` table."""

from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest

import xlheat
from tests.cases.tables import HEADERS
from tests.references import conduction
from xlheat._catalog import call
from xlheat._catalog.cells import CellError

NA = CellError("#N/A")
# A wall 20 mm thick, with k = 20 and α = 5e-6, goes from 20 °C into a bath at 70 °C with h = 3000.
SECONDS = [0.0, 15.0, 30.0, 45.0, 60.0, 90.0]
CENTRE, HALFWAY = (
    [float(70 - 50 * conduction.theta("wall", 3, time / 80, x)) if time else 20.0 for time in SECONDS]
    for x in (0, 0.5)
)
MOMENTS = [datetime(2024, 1, 1, 23, 59, 20) + timedelta(seconds=time) for time in SECONDS]
DAYS = [45292 + (86360 + time) / 86400 for time in SECONDS]
MINUTES = [time / 60 for time in SECONDS]
STOPWATCH = [f"{time // 60:.0f}:{time % 60:02.0f}" for time in SECONDS]
WALL = [HEADERS, [0.02, 20, 8000, 500, 20]]
BATH = [["h", "T_fluid"], ["?", 70]]


def down(*cells):
    return [[cell] for cell in cells]


def columns(*lines):
    return [list(row) for row in zip(*lines, strict=True)]


def fit_h(times, temperatures):
    return call("FIT_H", ["wall", times, temperatures, 20, 70, 20, 5e-6, 0.02])[0][0]


SERIES = {
    "titles and a unit": (down("Run 3", None, "t", "min", *MINUTES), down(None, None, "T", "°C", *CENTRE)),
    "a title that ends like a unit": (down("Cooled for 2 h", "time", *SECONDS), down("", "T", *CENTRE)),
    "another language": (down("Zeit / min", *MINUTES), down("Temperatur", *CENTRE)),
    "a unit among other words": (down("Minutes elapsed", *MINUTES), down("T", *CENTRE)),
    "a unit before the word": (down("Hours elapsed", *(time / 3600 for time in SECONDS)), down("T", *CENTRE)),
    "words run together": (down("TimeMin", *MINUTES), down("T", *CENTRE)),
    "a stopwatch": (down("t (mm:ss)", *STOPWATCH), down("T", *CENTRE)),
    "a stopwatch first read after the start": (down("t (mm:ss)", *STOPWATCH[1:]), down("T", *CENTRE[1:])),
    "elapsed hours, minutes and seconds": (
        down("Elapsed time", *(f"0:0{text}" for text in STOPWATCH[1:])), down("T", *CENTRE[1:]),
    ),
    "one header": (down("minutes", *MINUTES), down(*CENTRE)),
    "a position for a header": (down("time", *SECONDS), down(0.0, *CENTRE)),
    "rows": ([["date", *DAYS]], [["T", *CENTRE]]),
    "a clock past midnight": (down("clock", *(day % 1 for day in DAYS)), down("T", *CENTRE)),
    "clock text with no header": (down(*(f"{moment:%X}" for moment in MOMENTS)), down(*CENTRE)),
    "dates beside clock times": (
        columns(["Date", *(day // 1 for day in DAYS)], ["Time", *(day % 1 for day in DAYS)]),
        down("T", *CENTRE),
    ),
    "one value shown twice": (columns(["Date", *DAYS], ["Time", *map(str, MOMENTS)]), down("T", *CENTRE)),
    "gaps and a total": (down(*SECONDS, 100, 110, None, "Total"), down(*CENTRE, "NaN", NA, None, 300)),
    "decimal commas": (down(*SECONDS), down(*(f"{value:.6f}".replace(".", ",") for value in CENTRE))),
    "numpy's dates": (np.array(MOMENTS, "M8[ns]"), np.array(CENTRE)),
    "pandas' dates": (pd.DatetimeIndex(MOMENTS, tz="UTC"), pd.DataFrame({"T": CENTRE}, MOMENTS)),
    "a pandas column's name": (pd.Series(MINUTES, name="time [min]"), pd.Series(CENTRE, name="T")),
    "a pandas index's name": (pd.Index(MINUTES, name="minutes"), CENTRE),
    "a name that says nothing": (pd.Series(SECONDS, name="time_raw"), pd.Series(CENTRE, name=0)),
    "an open sensor": (down(*SECONDS, 100), down(*CENTRE, "OPEN")),
    "a unit above a title": (down("Zeit (min)", "Run 1", *MINUTES), down(None, "T", *CENTRE)),
    "a unit below a title": (down("Time", "Run 1", "min", *MINUTES), down("T", None, None, *CENTRE)),
    "a day's number in a title": (down("Day 1", *SECONDS), down("T", *CENTRE)),
    "another alphabet": (down("Время, мин", *MINUTES), down("T", *CENTRE)),
    "dates under two words": (down("Datum/Uhrzeit", *DAYS), down("T", *CENTRE)),
    "wide brackets": (down("時間（分）", *MINUTES), down("T", *CENTRE)),
    "a place that is no unit": (down("Time in oil", *SECONDS), down("T", *CENTRE)),
    "a unit among words below": (down("Time", "(in mins from start)", *MINUTES), down("T", None, *CENTRE)),
    "units in the cells": (down(*(f"{time} min" for time in MINUTES)), down(*CENTRE)),
    "a stopwatch under minutes": (down("Time (min)", *STOPWATCH[1:]), down("T", *CENTRE[1:])),
    "a stopwatch under seconds": (down("Time (s)", *STOPWATCH), down("T", *CENTRE)),
    "a stopwatch under m:s": (down("t [m:s]", *STOPWATCH), down("T", *CENTRE)),
    "a clock under a unit": (down("Time (s)", *(f"{moment:%X}" for moment in MOMENTS)), down("T", *CENTRE)),
    "a clock's digits": (down("time (hhmmss)", *(int(f"{m:%H%M%S}") for m in MOMENTS)), down("T", *CENTRE)),
    "dates under a format of another language": (
        down("Datum (TT.MM.JJJJ)", *(f"{moment:%d.%m.%Y %X}" for moment in MOMENTS)), down("T", *CENTRE),
    ),
}  # fmt: skip


@pytest.mark.parametrize(("times", "temperatures"), SERIES.values(), ids=SERIES)
@pytest.mark.filterwarnings("error")
def test_series_as_they_are_logged(times, temperatures):
    assert fit_h(times, temperatures) == pytest.approx(3000, rel=1e-5)


@pytest.mark.parametrize(
    ("times", "temperatures", "words"),
    [
        (down(*DAYS), down(*CENTRE), 'Head the column "date"'),
        (down(*(day % 1 for day in DAYS)), down(*CENTRE), 'Head the column "clock"'),
        (down("time", *SECONDS), down(*CENTRE, None), "a row apart"),
        (down("T (°C)", *CENTRE), down("t (s)", *SECONDS), "is no unit of time"),
        (down("time", *SECONDS), down("T", *CENTRE[:-1], "hot"), 'reading 7 of the log is "hot"'),
        *(
            (down(*head, *MINUTES), down(*[None] * len(head), *CENTRE), "is no unit of time")
            for head in (
                ["Temps (mn)"],
                ["Time", "mn"],
                ["Time x 60"],
                ["Time (0.1 h)"],
                ["t_mn"],
                ["Zeit / mn"],
                ["Idő", "perc"],
                ["Scan"],
                ["Czas w minutach"],
            )
        ),
        (down("All times are in minutes", "t", *MINUTES), down(None, "T", *CENTRE), 'as in "time [minutes]"'),
        (down("t", *MINUTES, "Times in minutes"), down("T", *CENTRE, None), "title or note"),
        (down("t (mm:ss)", *(time / 1440 for time in SECONDS)), down("T", *CENTRE), "Type 0:01:30"),
        (down("time", *(1.7e9 + time for time in SECONDS)), down("T", *CENTRE), "Unix time"),
        (down("Time", *STOPWATCH), down("T", *CENTRE), "could be minutes and seconds"),
        (down("Sample interval: 60 s", *MINUTES), down("T", *CENTRE), '60 s" is no unit'),
        (down("0,5", "1.500"), down(21, 22), "could mark thousands"),
    ],
)
def test_series_that_are_refused(times, temperatures, words):
    error = fit_h(times, temperatures)
    assert error.code == "#VALUE!" and words in error.reason


def simulate_fit(readings, layers=WALL):
    return call("SIMULATE_FIT", ["wall", layers, "insulated", BATH, readings])[0]


READINGS = {
    "words": columns(["t", *SECONDS], ["inner face", *CENTRE], ["T at x = 10 mm [°C]", *HALFWAY]),
    "a title, units and notes": [
        ["Run 3", None, None],
        *columns(["Time", "min", *MINUTES], ["T(1 cm)", "°C", *HALFWAY], ["Notes", None, "in", *[None] * 5]),
    ],
    "blanks": columns(["time", *SECONDS, NA], [0, *CENTRE[:3], None, NA, "", NA], ["0,01", *HALFWAY, NA]),
    "channels": columns(["time", *SECONDS], ["TC1 (0 mm)", *CENTRE], ["TC2 at 10 mm (°C)", *HALFWAY]),
    "on its side": [["time", *SECONDS], [0, *CENTRE], [0.01, *HALFWAY]],
    "more sensors than times": [["time", 0, 0.01, 0], [30, CENTRE[2], HALFWAY[2], CENTRE[2]]],
    "dates beside clock times": columns(
        ["Date", *(f"{each:%d.%m.%Y}" for each in MOMENTS)], ["Time", *(f"{each:%X}" for each in MOMENTS)],
        ["10-mm", *HALFWAY],
    ),
    "a DataFrame": pd.DataFrame({0: CENTRE, 0.01: HALFWAY}, pd.DatetimeIndex(MOMENTS)),
    "a DataFrame whose one sensor is at 0": pd.DataFrame({0: CENTRE}, pd.Index(SECONDS, name="time")),
    "a Series": pd.Series(HALFWAY, pd.DatetimeIndex(MOMENTS), name="10 mm"),
}  # fmt: skip


@pytest.mark.parametrize("readings", READINGS.values(), ids=READINGS)
def test_readings_as_they_are_logged(readings):
    assert simulate_fit(readings)[:2] == ["h of outer", pytest.approx(3000, rel=1e-3)]


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        (columns(["time", *SECONDS], ["T1", *CENTRE]), "head a sensor by its position"),
        (columns(["time", *SECONDS], [10, *CENTRE]), "outside the body"),
        (columns(["time", *SECONDS], [0, *CENTRE[:-1], -9999]), "a logger's mark for no reading"),
        (columns(["time", *SECONDS], [0, *CENTRE[:-1], "?"]), "must be a number or blank"),
        (columns(["time", *SECONDS], ["depth 10 mm", *HALFWAY]), "distance from the inner face"),
        (columns(["time", *STOPWATCH], [0, *CENTRE]), "could be minutes and seconds"),
        ([["Positions in cm"], *columns(["time", *SECONDS], [1, *HALFWAY])], 'as in "10 cm"'),
        (columns(SECONDS, CENTRE), "needs a header row"),
    ],
)
def test_readings_that_are_refused(readings, words):
    assert words in simulate_fit(readings)[0].reason


def test_sensors_that_may_be_in_metres_beside_millimetres():
    layers = [["d [mm]", *HEADERS[1:]], [20, *WALL[1][1:]]]
    assert '"0.01 m"' in simulate_fit(columns(["time", *SECONDS], [0.01, *HALFWAY]), layers)[0].reason


def test_a_failed_fit_points_to_times_that_may_be_a_clock():
    assert (
        'head them "clock"'
        in fit_h(down(*((time + 0.123) / 86400 for time in SECONDS)), down(*CENTRE)).reason
    )


def test_unknowns_come_in_order_and_in_the_units_of_their_columns():
    layers = [["name", "T0 [°F]", "k [mW/m·K]", "d [mm]", "rho", "cp"], ["plate", "?", "?", 20, 8000, 500]]
    readings = columns(
        ["time", *SECONDS], *([x, *(32 + 1.8 * np.array(T))] for x, T in ((0, CENTRE), (10, HALFWAY)))
    )
    rows = xlheat.simulate_fit("wall", layers, "insulated", [["h [kW/m²K]", "T"], ["?", 158]], readings)
    assert [row[0] for row in rows[:3]] == ["T_initial", "k", "h of outer"]
    assert [row[1] for row in rows[:3]] == pytest.approx([68, 20_000, 3], rel=1e-3)


def test_a_fluid_table_with_dates_and_a_gap():
    def middle(times, fluid):
        return xlheat.box_temp_history(times, 20, fluid, 3000, 20, 5e-6, 0.02, 1, 1)

    logged = {"Timestamp": MOMENTS, "Bath temperature (°C)": [70, 70, None, 70, 70, 70]}
    assert np.ravel(middle(MOMENTS, logged)) == pytest.approx(CENTRE, abs=1e-6)


def test_several_marks_are_told_in_one_order():
    """The order of a set of names changes from one process to the next, and a cell's reason must not."""
    columns = ["T_fluid", "h", "flux", "T_surroundings"]
    rows = [[600 * i, 0.9, *[9999 if i == 4 else 20 + i] * 4] for i in range(12)]
    layers = {"thickness": 0.1, "k": 0.8, "rho": 1800, "cp": 900, "T0 [°C]": 20}
    with pytest.raises(xlheat.InputError, match=".*".join(f"{column} in row 6" for column in columns)):
        xlheat.simulate_temp("wall", layers, "insulated", [["time", "emissivity", *columns], *rows], 60, 0)

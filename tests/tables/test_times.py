"""A face's times as files write them. Its face is held, so a result shows which row a time has reached."""

from datetime import datetime, timedelta

import pandas as pd
import pytest

from tests.cases.misreads import BRICK
from tests.tables.rewriter import serial
from xlheat._catalog import call


def face(headers, rows):
    """The temperature is ten times the row's number."""
    headers, rows = ([headers], [[cell] for cell in rows]) if isinstance(headers, str) else (headers, rows)
    return [[*headers, "T_surface"], *([*row, 10 * number] for number, row in enumerate(rows))]


def row_at(outer, time, inner="insulated"):
    result = call("SIMULATE_TEMP", ["wall", BRICK, inner, outer, time, "outer"])[-1][0]
    return result / 10 if isinstance(result, float) else result.reason


HOURS = [datetime(2001, 1, 1) + timedelta(hours=hour) for hour in range(8760)]
YEARS = [1988, 1996, 1996, 1980, 2004, 1991, 1991, 2000, 1985, 1977, 1992, 1980]
# EnergyPlus counts the hours from 1 to 24. Others count from 0.
ENERGY_PLUS = face(
    ["Year", "Month", "Day", "Hour", "Minute"],
    [[YEARS[at.month - 1], at.month, at.day, at.hour + 1, 60] for at in HOURS],
)
FROM_ZERO = face("time(UTC)", [f"{YEARS[at.month - 1]}{at:%m%d:%H%M}" for at in HOURS])
WINTER = face("date", [f"{YEARS[at.month - 1]}-{at:%m-%d %H:%M}" for at in HOURS[6552:] + HOURS[:2160]])
DAYS = face(["day", "hour"], [[1, 0], [1, 12], [2, 0], [2, 12]])
SUMMER = ["2024-03-31 00:00 CET", "2024-03-31 01:00 CET", "2024-03-31 03:00 CEST", "2024-03-31 04:00 CEST"]
MARCH = face("date (mm.dd.yyyy)", ["03.04.2024", "03.05.2024", "03.06.2024"])
READ = {
    "a typical year, to its end": (ENERGY_PLUS, "8758 h", 8758),
    "a typical year, on a date of its own": (ENERGY_PLUS, "1996-03-01 01:00", 59 * 24),
    "a typical year, on that date in any year": (ENERGY_PLUS, serial(datetime(2030, 7, 1, 1)), 181 * 24),
    "a typical year's last hour": (ENERGY_PLUS, "1981-01-01 00:00", 8759),
    "a typical year from hour 0": (FROM_ZERO, "8000.5 h", 8000.5),
    "a typical winter": (WINTER, "1996-03-01", (92 + 59) * 24),
    "months and days with no year": (
        face(["Month", "Day", "Hour"], [[12, 31, 12], [1, 1, 12], [3, 1, 12]]), "60 d", 2,
    ),
    "days and hours": (DAYS, "30 h", 2.5),
    "days from 0, typed once": (face(["Day", "Hour"], [[0, 6], [None, 18], [1, 6]]), "24 h", 1.5),
    "days and clock times": (face(["day", "time"], [[1, "00:00"], [1, "18:00"], [2, "06:00"]]), "1 d", 1.5),
    "days, hours and minutes": (
        face(["day", "hour", "minute"], [[5, 0, 0], [5, 0, 30], [6, 0, 30]]), "15 min", 0.5,
    ),
    "a change to summer time": (face("date", SUMMER), "2.5 h", 2.5),
    "an argument in another zone": (face("date", SUMMER), "2024-03-30 20:30 EST", 2.5),
    "a zone in the header": (face("time (CET)", [text[:16] for text in SUMMER]), "2024-03-31 00:00 UTC", 1),
    "an argument in the header's format": (MARCH, "03.05.2024", 1),
    "the day before the month": (face("date (yyyy-dd-mm)", ["2024-01-02", "2024-03-02"]), "1 d", 0.5),
    "a format of the display": (face("date (yyyy-mm-dd)", ["13/12/2024", "15/12/2024"]), "1 d", 0.5),
    "digits for an argument": (face("date (yyyymmdd)", [20240228, 20240301]), 20240229, 0.5),
    "digits that lost a zero": (face("date (ddmmyy)", [10324, 110324]), "5 d", 0.5),
    "dates that are shown as digits": (face("date (yyyymmdd)", [45292, 45294]), 45293, 0.5),
    "text in hours, from a later row": (face("time [h]", ["1:30", "2:30"]), 2, 0.5),
    "text in hours, and its argument": (face("time [h]", ["0:00", 1, "26:00"]), "13:30", 1.5),
    "a clock under hours that passes midnight": (face("time [h]", ["22:00", "2:00"]), "1 h", 0.25),
    "the hours of a day": (face("hour", ["08:00", "10:00"]), "1 h", 0.5),
    "durations in brackets": (face("time ([h]:mm)", [0.5, 2.5]), "36 h", 0.5),
    "a 12-hour clock with PM": (face("clock", ["11:00 AM", "1:00 PM"]), "1 h", 0.5),
    "dates that were converted rightly": (face("date", [45637, 45638, "13/12/2024"]), "1.5 d", 1.5),
    "a 24-hour clock's digits as text": (face("clock (hhmm)", ["0600", "0900"]), "1.5 h", 0.5),
    "seconds with leading zeros": (face("time", ["0000", "0020", "0040"]), 30, 1.5),
    "a total that is no sum": ([*face(["name", "minutes"], [["a", 0], ["b", 8]]), ["Total", 8]], 4, 0.5),
    "seconds that are believed": (face("time [s]", [2023071018, 2023071020]), 2023071019, 0.5),
    "a pandas column's name": (face("time", [0, 120]), pd.Series([1.5], name="time [min]"), 0.75),
    "a header above the times": (face("time", [0, 120]), [["minutes"], [1.5]], 0.75),
}  # fmt: skip


@pytest.mark.parametrize(("outer", "time", "row"), READ.values(), ids=READ)
def test_times_that_are_read(outer, time, row):
    assert row_at(outer, time) == pytest.approx(row, abs=1e-6)


REFUSED = [
    (DAYS, 2, "both days and hours"),
    (face(["day", "hour"], [[31, 0], [31, 12], [1, 0]]), "1 h", "never fall"),
    (face("date", ["2024-03-31 00:00 IST", "2024-03-31 01:00 IST"]), "1 h", "write it as +01:00"),
    (face("clock", [11 / 24, 12 / 24, 1 / 24]), "1 h", "with AM and PM"),
    (face("time", [20240228, 20240229, 20240301]), "1 d", '"date (yyyymmdd)"'),
    (face("time", [45292, 45292.25, 45292.5]), "1 h", 'Head the column "date"'),
    (face("time", [1.7e9, 1.7e9 + 3600]), "1 h", "Unix time"),
    (face("time (dd:hh:mm)", ["0:00:00", "1:02:30"]), "1 h", "no unit of time"),
    (face("time (mm:ss:ms)", ["00:00:00", "01:30:50"]), "1 s", "no unit of time"),
    (face("date (yyyymmdd)", [20240228, 20240230]), "1 h", "dates from 1950"),
    (face("date", [datetime(2024, 11, 12), datetime(2024, 12, 12), "13/12/2024"]), "1 h", "exchanged"),
    (face("time (mm:ss)", ["0:00", "5:00"]), 2, "a stopwatch's times: give"),
    (face(["Stage", "clock"], [["Day 1", "8:00"], ["Day 2", "9:00"]]), "1 h", "number the days"),
    (face("Time (hrs)", ["0600", "0900", "1200"]), 900, '"clock (hhmm)"'),
    (face("time", ["0000", "0030", "0100"]), 30, "24-hour clock's"),
    (face(["date", "Uhrzeit"], [[45292, "06:00 Uhr"], [45293, "18:00 Uhr"]]), "1 h", "in one cell"),
    (face(["day", "heure"], [[1, "6h30"], [2, "18h00"]]), "1 h", "part of its times"),
    (face("time", [1.7e9, 1.7e9 + 3600]), 1.7e9 + 60, "start in 1970"),
    (face("unix time", [1.7e9, 1.7e9 + 3600]), "1 h", "=A2/86400+25569"),
    (face("Duration (min)", [5, 12, 20]), 10, "a time twice"),
    (
        [*face(["name", "minutes"], [["dry", 20], ["cook", 30]]), ["Total", 50, None]],
        25,
        "each stage's length",
    ),
    (MARCH, "03.03.2024", "before the start"),
    (face("time", [0, 120]), "1:30", "no dates or clock times"),
]


@pytest.mark.parametrize(("outer", "time", "words"), REFUSED, ids=[words for *_, words in REFUSED])
def test_times_that_are_refused(outer, time, words):
    assert words in row_at(outer, time)


def test_unix_time_is_taken_where_the_start_is_steady():
    layers = [BRICK[0], [*BRICK[1][:-1], "steady"]]
    outer = face("time", [1.7e9, 1.7e9 + 3600])
    ((result,),) = call("SIMULATE_TEMP", ["wall", layers, "insulated", outer, 1.7e9 + 900, "outer"])
    assert result == pytest.approx(2.5)


def test_two_faces_in_two_zones():
    inner = face("time (UTC)", ["2024-01-01 00:00", "2024-01-02 00:00"])
    assert row_at(face("time (CET)", ["2024-01-01 03:00", "2024-01-01 05:00"]), "3 h", inner) == 0.5


def test_two_faces_on_two_days_that_only_a_column_of_words_tells():
    inner, outer = (
        face(["Datum", "clock"], [[day, "8:00"], [day, "9:00"]]) for day in ("5.2.2024", "6.2.2024")
    )
    assert "different days" in row_at(outer, "1 h", inner)
    assert row_at(inner, "1 h", inner) == 1


def test_a_typical_year_gives_a_date_that_it_takes_back():
    ((date,),) = call("SIMULATE_TIME", ["wall", BRICK, "insulated", FROM_ZERO, 50_005, "outer", "8759 h"])
    assert row_at(FROM_ZERO, date) == pytest.approx(5000.5)

"""Loggers' exports. Each expected table is worked out by hand from the export."""

from tests.cases.case import BLANK, NUM, VALUE, case

SECONDS, DEGREES = [0, 10, 30], [80, 69.5, 61]
NOON = 45352.5  # on 1 March 2024


def export(head, times=SECONDS, *others):
    return [*head, *map(list, zip(times, *(others or [DEGREES]), strict=True))]


def reads(what, log, *choices, seconds=SECONDS, header="T"):
    gives = export([["time [s]", header]], seconds)
    return case(what, "LOG_READINGS", log, *choices, gives=gives, tolerance=0, margin=1e-4)


def refuses(what, log, *choices, gives=VALUE):
    return case(what, "LOG_READINGS", log, *choices, gives=gives)


def days(first):
    return [first + each / 86400 for each in SECONDS]


MINUTES = [0, 600, 1800]
TWO_SENSORS = export([["Time", "Surface temp", "Core"]], SECONDS, [70, 50, 40], DEGREES)
COUNTED = export([], [1, 2, 3], SECONDS, DEGREES)
SETTINGS = [["Logger", "TC-08", BLANK], ["Interval (h)", 2, 5], ["No.", "t/min", "Probe (°F)"]]

CASES = [
    # Which columns
    reads("no header", export([])),
    reads("the times come second", export([["Temp", "Time"]], DEGREES, SECONDS)),
    reads("a count", export([["#", "x", "y"]], [1, 2, 3], SECONDS, DEGREES)),
    reads("a battery", export([["Time", "Batt, V", "Probe"]], SECONDS, [3.6, 3.5, 3.3], DEGREES)),
    reads("a column that never changes", export([["Time", "Bath", "Core"]], SECONDS, [20] * 3, DEGREES)),
    reads(
        "days beside hours",
        export([["Day", "Hour", "T"]], [1, 1, 2], [0, 6, 0], DEGREES),
        seconds=[0, 21_600, 86_400],
    ),
    reads(
        "dates beside clock times",
        export([["Date", "Time", "T"]], [45352, 45352, 45354], ["08:00", "09:00", "10:00"], DEGREES),
        seconds=[0, 3600, 180_000],
    ),
    refuses("minutes beside seconds", export([["Minutes", "Seconds", "T"]], [0, 1, 2], [0, 30, 0], DEGREES)),
    refuses("a dead sensor", export([["Time", "Temp (°C)", "Weight (g)"]], SECONDS, ["OPEN"] * 3, DEGREES)),
    reads("signs apart", export([["Time", "Ch1"]], SECONDS, [f"+ {each}" for each in DEGREES])),
    reads("a relay", export([["Time", "Relay", "Temp"]], SECONDS, [0, 1, 0], DEGREES)),
    refuses("two sensors", TWO_SENSORS),
    reads("one of two sensors is chosen", TWO_SENSORS, 0, 3),
    refuses("a count or seconds", COUNTED, 0, 3),
    reads("the times are chosen", COUNTED, 2),
    refuses("one column for both", COUNTED, 2, 2, gives=NUM),
    refuses("a column beyond the log", COUNTED, 2, 4, gives=NUM),
    refuses(
        "times that can't be read aren't replaced by the count",
        export([["Scan", "Time", "T"]], [1, 2, 3], ["0h00m", "0h10m", "0h30m"], DEGREES),
    ),
    # Which rows
    reads("settings above", export(SETTINGS, [1, 2, 3], SECONDS, DEGREES), seconds=MINUTES, header="T [°F]"),
    reads("a title above", export([["Duration (min)", BLANK], ["t", "T"]])),
    reads("a run's name below", export([["Time (min)", "T"], ["Run 1", "Run 1"]]), seconds=MINUTES),
    reads(
        "gaps, notes and the header again",
        [
            ["t (min)", "TC 1"],
            [-5, "OPEN"],
            [0, 80],
            ["paused", BLANK],
            ["t (min)", "TC 1"],
            [10, "69.5 °C"],
            [20, "over"],
            [30, 61],
        ],
        seconds=MINUTES,
    ),
    reads("a fault's code, and a footer", [*export([]), [40, "Err 3"], ["Samples", 4]]),
    refuses("another header among the readings", export([[5, 1], ["Time (min)", "T"]])),
    refuses("a reading that is no number", export([], SECONDS, [80, "6 9x", 61])),
    # Which unit
    reads("the first time is kept", export([], [5, 15, 35]), seconds=[5, 15, 35]),
    reads("a chosen unit", export([["Time (h)", "T"]]), 0, 0, "min", seconds=MINUTES),
    reads("clock times by their look", export([], days(0.5))),
    reads("dates by their look", export([["Time", "T"]], days(NOON))),
    reads("days by their look", export([], days(1.5)), seconds=[129_600, 129_610, 129_630]),
    refuses("minutes or clock times", export([], [0, 1 / 6, 0.5])),
    reads("seconds under timestamp", export([["timestamp", "T"]])),
    reads("a header outranks the look", export([["t/h", "T"]], [0, 1 / 360, 1 / 120])),
    reads("short decimals are seconds", export([], [0, 0.1, 0.3]), seconds=[0, 0.1, 0.3]),
    reads(
        "Unix time in ms",
        export([["timestamp", "T"]], [1.7e12, 1.7e12 + 10_000, 1.7e12 + 30_000]),
        seconds=[1.7e9, 1.7e9 + 10, 1.7e9 + 30],
    ),
    refuses("a date's digits", export([], [2024033114, 2024033115, 2024033117])),
    reads("day first", export([], ["01/03/2024 23:59:55", "02/03/2024 00:00:05", "02/03/2024 00:00:25"])),
    reads("month first", export([], ["03/01/2024 23:59:55", "03/02/2024 00:00:05", "03/02/2024 00:00:25"])),
    reads("year first", export([], ["24-03-01 23:59:55", "24-03-02 00:00:05", "24-03-02 00:00:25"])),
    refuses("either first", export([], ["03/01/2024 12:00", "03/04/2024 12:00", "03/07/2024 12:00"])),
    refuses("minutes and seconds, or hours and minutes", export([], ["0:00", "0:10", "0:30"])),
    reads(
        "milliseconds after a colon",
        export([], ["14:00:00:250", "14:00:10:750", "14:00:30:250"]),
        seconds=[0, 10.5, 30],
    ),
    case(
        "what was read",
        "LOG_READINGS",
        export([*SETTINGS[:2], ["No.", "Time", "Probe (°F)"]], [1, 2, 3], days(NOON), DEGREES),
        0,
        0,
        "automatic",
        True,
        gives=[
            ["column of the times", 2],
            ["header of the times", "Time"],
            ["column of the temperatures", 3],
            ["header of the temperatures", "Probe (°F)"],
            ["scale of the temperatures", "°F"],
            ["unit of the times", "clock or date"],
            ["why that unit", "as they look like dates"],
            ["seconds in that unit", 86400],
            ["readings", 3],
            ["row of the first", 4],
            ["row of the last", 6],
            ["logger's time at 0 s", NOON],
            ["earliest time [s]", 0],
            ["latest time [s]", 30],
        ],
    ),
]

"""The reference for LOG_READINGS, on one export whose answer is plain."""

from tests.references import exactly, near, need, reference

_EXPORT = [["t/min", "T"], [0.0, 80.0], [0.5, 69.0], [2.0, 61.0]]


@reference(_EXPORT, 0, 0, "automatic", False)
def log_readings(log, time_column, temperature_column, time_unit, describe):
    need(time_column in (0, 1) and temperature_column in (0, 2))
    if not describe:
        return [[exactly("time [s]"), exactly("T")], *([near(60 * t), near(T)] for t, T in log[1:])]
    described = {
        "column of the times": 1,
        "header of the times": "t/min",
        "column of the temperatures": 2,
        "header of the temperatures": "T",
        "scale of the temperatures": "",
        "unit of the times": "min",
        "why that unit": "as headed",
        "seconds in that unit": 60,
        "readings": 3,
        "row of the first": 2,
        "row of the last": 4,
        "logger's time at 0 s": 0,
        "earliest time [s]": 0,
        "latest time [s]": 120,
    }
    return [[exactly(label), exactly(value)] for label, value in described.items()]

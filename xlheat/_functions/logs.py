"""A logger's export, as it is pasted."""

from typing import Annotated, Any

from xlheat._catalog.arguments import Flag, Number, Table, Word, is_range, refuse_if_absent
from xlheat._catalog.declare import cell_function
from xlheat._functions.glossary import Pure
from xlheat._tables.dates import DAYS_AND_HOURS, ELAPSED
from xlheat._tables.export import CLOCK_OR_DATE, read
from xlheat._tables.export_columns import choose
from xlheat._tables.sheet import sheet_of
from xlheat._tables.units import SCALE_SYMBOLS, TIME_SYMBOLS

__all__ = ["log_readings"]

_LONGEST_HEADING = 80


class _Export(Table):
    def read_whole(self, value: Any, name: str) -> Any:
        if not is_range(value):
            refuse_if_absent(value, name)
        return sheet_of(value, name)


def _column(of: str) -> Number:
    words = f'The column of the {of}, counted from 1 at the left of log. With 0 or "automatic" it is found.'
    return Number(words, 0, 16_384, whole=True, words={"automatic": 0})


_TimeUnit = Word(
    f'"s", "ms", "min", "h", "d" or "{CLOCK_OR_DATE}", in place of what the header says; or "automatic".',
    {
        "automatic": "",
        **{unit: unit for unit in TIME_SYMBOLS.values()},
        **dict.fromkeys([CLOCK_OR_DATE, "clock", "date"], CLOCK_OR_DATE),
    },
)


@cell_function("Fitting a measured curve", table=True)
def log_readings(
    log: Annotated[Any, _Export("A logger's export as it is pasted, with its titles, headers and gaps.")],
    time_column: Annotated[Pure, _column("times")] = "automatic",
    temperature_column: Annotated[Pure, _column("temperatures")] = "automatic",
    time_unit: Annotated[Any, _TimeUnit] = "automatic",
    describe: Annotated[
        Any, Flag("TRUE gives what was read in place of the readings: which columns, which unit and why.")
    ] = False,
) -> list[list[Any]]:
    """The readings in a logger's export, as a header and two columns: seconds and temperatures.

    It finds the two columns, passes over titles, notes and gaps, and reads the rest as `FIT_H` does. Where
    several columns could be the sensor's, it gives #VALUE! until you choose one. Unlike `FIT_H`, it takes
    bare numbers for clock times, dates or Unix time if they look so: check its
    [rules](tables.md#a-loggers-export) with describe. That gives 14 rows, each a label and a value.

    Equation:
        seconds = time × the seconds in its unit
        Dates count from the earliest, and clock times from the first. Temperatures stay as they are.
    Unit: s, and the log's own scale of temperature
    Examples:
        A logger counts its readings, and the sensor came loose for one of them:
        =LOG_READINGS({"No.","t/min","T/°C"; 1,0,80; 2,0.5,"OPEN"; 3,1,61.5})
            -> {"time [s]", "T [°C]"; 0, 80; 60, 61.5}
        The seventh row of the description says why the times have their unit:
        =INDEX(LOG_READINGS({"Time","Probe"; 0,80; 30,69; 60,61.5}, 0, 0, "automatic", TRUE), 7, 2)
            -> as no unit is stated
    """
    times, sensor, others = choose(log, int(time_column), int(temperature_column))
    found, why = read(times, sensor, others, time_unit)
    scale, clock = SCALE_SYMBOLS.get(found.scale, ""), found.clock
    if not describe:
        pairs = zip(found.times.tolist(), found.temperatures.tolist(), strict=True)
        return [["time [s]", f"T [{scale}]" if scale else "T"], *map(list, pairs)]
    unit = (
        TIME_SYMBOLS.get(clock.unit, f"{clock.unit:g} s")
        if clock.kind in (ELAPSED, DAYS_AND_HOURS)
        else CLOCK_OR_DATE
    )
    return [
        ["column of the times", float(times.number)],
        ["header of the times", times.heading[:_LONGEST_HEADING]],
        ["column of the temperatures", float(sensor.number)],
        ["header of the temperatures", sensor.heading[:_LONGEST_HEADING]],
        ["scale of the temperatures", scale],
        ["unit of the times", unit],
        ["why that unit", why],
        ["seconds in that unit", clock.unit],
        ["readings", float(found.times.size)],
        ["row of the first", float(found.numbers[0])],
        ["row of the last", float(found.numbers[-1])],
        ["logger's time at 0 s", clock.outward(0.0)],
        ["earliest time [s]", float(found.times.min())],
        ["latest time [s]", float(found.times.max())],
    ]

"""One number, header, note or unit of a valid call is changed. It gives what was meant, or is refused.

What was meant is stated again in plain SI tables, and solved by the finite-element reference.
"""

import random
from datetime import datetime, timedelta
from functools import cache

import pytest
from scipy.constants import Btu, foot, inch, pound

from tests.references.simulate import elements
from tests.references.simulate.statement import Statement
from tests.tables.rewriter import METRIC, NAMES, clean, serial
from xlheat._catalog import call
from xlheat._catalog.cells import CellError

# The last layer is as thick as the others together, as a total would be.
LAYERS = {
    "thickness": [0.02, 0.03, 0.05],
    "k": [0.8, 0.1, 0.5],
    "rho": [1800.0, 300.0, 900.0],
    "cp": [900.0, 1400.0, 1000.0],
    "T_initial": [20.0, 20.0, 20.0],
}
OUTER = {
    "time": [1800.0 * row for row in range(7)],
    "h": [25.0, 20.0, 22.0, 28.0, 30.0, 24.0, 26.0],
    "T_fluid": [20.0, 35.0, 42.0, 50.0, 44.0, 38.0, 30.0],
    "flux": [0.0, 120.0, 260.0, 400.0, 310.0, 150.0, 40.0],
}
TIME, PLACES = 9900, ["inner", "mean", "outer"]
UNITS = {
    **METRIC,
    "thickness": METRIC["thickness"] | {"inches": inch, "millimetres": 1e-3, "Zoll": inch, "1e-3 m": 1e-3},
    "rho": METRIC["rho"] | {"Mg/m3": 1e3, "mg/mm3": 1e3, "lb/ft3": pound / foot**3, "kN/m3": 1e3 / 9.81},
    "cp": METRIC["cp"] | {"mJ/g/K": 1, "MJ/t/K": 1e3, "mJ/t/K": 1e-6, "Btu/lb·°F": 1.8 * Btu / pound},
    "time": {"min": 60, "minutes": 60, "h": 3600, "hours": 3600, "days": 86400, "mn": 60, "0.1 h": 360},
}
IN_HEADERS = ["{} [{}]", "{} ({})", "{}, {}", "{} in {}", "{}_{}", "{} {}", "{}/{}", "{} (in {})"]
IN_NOTES = ["{} in {}", "Note: {} is in {}.", "All {} values in {}", "{} ({})", "Unit of {}: {}", "* {} [{}]"]
NOTES = [
    "k at mean temperature", "average density", "total of two leaves", "overall size to be checked",
    "Mean brick", "equivalent to DIN 105", "100 mm nominal", "cast in situ", "min", "day",
    "see Table 2 (ref. 4)", "at 20 °C",
    "Checked by MM", "in place", "Total fill", "Equivalent air layer", "Average brick", "h",
]  # fmt: skip
OTHER_NAMES = {
    "thickness": ["t", "t_w", "x", "width", "ID", "e"],
    "k": ["K", "k_eff", "lambda_D", "U"],
    "rho": ["r", "ro", "p", "d_ry"],
    "cp": ["C", "c_v", "s_h"],
    "T_initial": ["t0", "T_in", "T (start)", "θ"],
    "time": ["h_r", "T", "Zeit", "t_s", "seconds", "sec."],
    "h": ["h_c", "hc", "h_r", "h_rad", "h_total", "alpha", "U"],
    "T_fluid": ["T_sky", "T_sur", "T_a", "t_air", "T_r", "T_C"],
    "flux": ["q_r", "Q", "sun", "I"],
}
FIRST = datetime(2024, 3, 4, 11)
TIMES = {  # how the rows are written, and headers under which that is true
    lambda at: f"{at // 3600:.0f}:{at % 3600 // 60:02.0f}": [
        "time",
        "time [h]",
        "hours",
        "elapsed",
        "t (h:mm)",
    ],
    lambda at: f"{at // 60:.0f}:00": ["time [min]", "minutes", "t (mm:ss)", "Time (mins:secs)", "elapsed"],
    lambda at: at / 86400: ["time", "elapsed time", "clock", "elapsed (hh:mm)", "days", "time (hh:mm)"],
    lambda at: serial(FIRST + timedelta(seconds=at)): ["time", "date", "days", "date (yyyymmdd)"],
    lambda at: f"{FIRST + timedelta(seconds=at):%I:%M}": ["time", "clock", "time (hh:mm)"],
    lambda at: f"{FIRST + timedelta(seconds=at):%I:%M %p}": ["time", "clock", "time [h]", "elapsed"],
    lambda at: int(f"{FIRST + timedelta(seconds=at):%Y%m%d%H%M}"): ["time", "date", "date (yyyymmddhhmm)"],
    lambda at: int(f"{FIRST + timedelta(seconds=at):%H%M}"): ["time", "clock", "time (hhmm)"],
    lambda at: f"{FIRST + timedelta(seconds=at):%y-%m-%d %H:%M}": ["time", "date (yy-mm-dd hh:mm)"],
    lambda at: f"{FIRST + timedelta(seconds=at):%m.%d.%Y %H:%M} CET": ["date", "date (mm.dd.yyyy)"],
    lambda at: 1.7e9 + at: ["time", "timestamp", "date"],
}


@cache
def reference(column="", row=0, value=0.0):
    tables = [{name: list(values) for name, values in table.items()} for table in (LAYERS, OUTER)]
    for table in (table for table in tables if column in table):
        table[column][row] = value
    (temperatures,), _ = elements.solve(
        Statement("wall", clean(tables[0]), "insulated", clean(tables[1])), [TIME], PLACES
    )
    return list(temperatures)


def changed(chance):
    """The typed tables, and the reference's arguments."""
    tables = [clean(LAYERS), clean(OUTER)]
    table = chance.choice(tables)
    at, row = chance.randrange(len(table[0])), chance.randrange(1, len(table))
    column, meant = table[0][at], ()

    def rewrite(header, write=lambda value: value):
        for cells in table[1:]:
            cells[at] = write(cells[at])
        table[0][at] = header

    def add_note(text):
        place = chance.randrange(text in ("min", "day", "h"), 4)  # over a header, these would be its unit
        if place < 2:
            table.insert(len(table) * place, [text])
            return
        for index, cells in enumerate(table):
            cells.append(text if index == len(table) - 1 else None if index else ["notes", "name"][place - 2])

    match chance.choice(["number", "header", "unit", "unit in a note", "note", "times"]):
        case "number" if column != "time":
            value = table[row][at] * 1.25
            table[row][at] = chance.choice(
                [value, f"{value:g}", f"{value:g}".replace(".", ","), f" {value:e}"]
            )
            meant = column, row - 1, value
            if column == "flux" and chance.random() < 0.7:
                table[row][at], meant = chance.choice([-9999, -9900, -999, 9999, -32768, "OPEN", "-"]), None
        case "header":
            rewrite(chance.choice(NAMES[column] + OTHER_NAMES[column]))
        case "unit" | "unit in a note" as where if column in UNITS:
            unit, factor = chance.choice(list(UNITS[column].items()))
            in_header = where == "unit" or unit in ("Zoll", "1e-3 m", "kN/m3", "mn", "0.1 h")
            rewrite(
                chance.choice(IN_HEADERS).format(column, unit) if in_header else column, lambda v: v / factor
            )
            if not in_header:
                add_note(chance.choice(IN_NOTES).format(column, unit))
        case "times":
            table, at = tables[1], 0
            write = chance.choice(list(TIMES))
            rewrite(chance.choice(TIMES[write]), write)
        case _:
            add_note(chance.choice(NOTES))
    return tables, meant


@pytest.mark.parametrize("seed", range(4))
def test_one_change_gives_what_was_meant_or_a_refusal(seed):
    chance, refused = random.Random(seed), 0
    for _ in range(500):
        (layers, outer), meant = changed(chance)
        (got,) = call("SIMULATE_TEMP", ["wall", layers, "insulated", outer, f"{TIME} s", [PLACES]])
        if isinstance(got[0], CellError):
            refused += 1
            assert got[0].reason.endswith("."), got[0].reason
        else:
            assert meant is not None and got == pytest.approx(reference(*meant), abs=5e-3), (layers, outer)
    assert 50 < refused < 200  # most are read

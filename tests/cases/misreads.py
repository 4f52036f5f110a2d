"""Tables that invite a plausible wrong number. The values are what the clean tables must give."""

from tests.cases.case import BLANK, NUM, VALUE, case, column

HEADERS = ["thickness", "k", "rho", "cp", "T_initial"]
BRICK = [HEADERS, [0.1, 0.8, 1800, 900, 20]]
WARM = [["h", "T_fluid"], [10, 60]]
COOLING = [90, 78.6, 68.9, 60.9, 54.1, 48.5]  # a metal sphere with h = 50, each minute
STOPWATCH = [f"{minute}:00" for minute in range(6)]
DIGITS = [2023071018, 2023071021, 2023071100, 2023071103]


def wall(what, layers, inner, time, gives):
    return case(
        what, "SIMULATE_TEMP", "wall", layers, inner, "insulated", time, "inner", gives=gives, margin=5e-3
    )


def ramp(what, header, times, time, gives):
    """The air goes evenly from 20 °C to 60 °C."""
    rows = [[each, 10, 20 + 40 * row / (len(times) - 1)] for row, each in enumerate(times)]
    return wall(what, BRICK, [[header, "h", "T_air"], *rows], time, gives)


def sphere(what, head, times, gives):
    series = column(*head, *times), column(*[BLANK] * (len(head) - 1), "Temp", *COOLING)
    return case(what, "FIT_H", "sphere", *series, 90, 20, 200, 8e-5, 0.02, gives=gives, margin=0.05)


CASES = [
    wall("a last layer as thick as the others",
         [["name", *HEADERS, "notes"], ["firebrick", 0.115, 1.3, 2100, 950, 20, BLANK],
          ["insulating", 0.115, 0.3, 800, 900, 20, BLANK],
          ["red brick", 0.23, 0.7, 1800, 850, 20, "k at mean temperature"]], WARM, 360000, 57.9611),
    wall("h_r is no hour", BRICK, [["h_c", "h_r", "T_fluid"], [4, 6, 60]], 600, VALUE),
    sphere("a stopwatch under minutes", ["Time (min)"], STOPWATCH, 50.04),
    sphere("a stopwatch under mins:secs", ["Time (mins:secs)"], STOPWATCH, 50.04),
    sphere("a unit in the first of two header cells", ["Time (min)", "Run 1"], range(6), 50.04),
    sphere("a unit that isn't known", ["Temps (mn)"], range(6), VALUE),
    ramp("a 12-hour clock", "clock", ["11:30", "12:00", "12:30", "1:00", "1:30"], "7200 s", VALUE),
    ramp("h:mm as text under hours", "time [h]", ["0:00", "0:30", "1:00", "1:30", "2:00"], 2, 34.8752),
    ramp("durations past 24:00", "elapsed time", [hour / 24 for hour in range(26)], "90000 s", VALUE),
    ramp("durations with their format", "elapsed (hh:mm)", [0, 0.5, 1, 1.5], "129600 s", 55.0192),
    ramp("dates that were half converted", "date", [45608, 45638, "13/12/2024", "14/12/2024"], "3 d",
         VALUE),
    ramp("month first, with points", "date (mm.dd.yyyy)", [f"03.0{day}.2024" for day in (4, 5, 6, 7)],
         "3 d", 57.5),
    ramp("a short year, stated", "date (yy-mm-dd)", [f"24-03-0{day}" for day in (4, 5, 6, 7)], "3 d",
         57.5),
    ramp("a date's digits under time", "time", DIGITS, "32400 s", VALUE),
    ramp("a date's digits, stated", "date (yyyymmddhh)", DIGITS, "32400 s", 44.9037),
    wall("millijoules", [["thickness [m]", "k [mW/mm/K]", "rho [tonne/mm3]", "cp [mJ/tonne/K]", "T_initial"],
                         [0.1, 0.8, 1.8e-9, 9e8, 20]], WARM, 36000, 54.1731),
    wall("megagrams", [["thickness", "k", "rho [Mg/m3]", "cp", "T_initial"], [0.1, 0.8, 1.8, 900, 20]],
         WARM, 3600, 35.9255),
    wall("alpha for rho and cp", [["thickness", "k", "alpha", "T_initial"], [0.1, 0.8, 0.8 / 1800 / 900, 20]],
         WARM, 3600, 35.9255),
    wall("a unit in a footnote", [HEADERS, [100, *BRICK[1][1:]], ["Note: thickness in mm", *[BLANK] * 4]],
         WARM, 36000, VALUE),
    wall("a sky with no emissivity", BRICK, [["h", "T_air", "T_sky"], [10, 20, -10]], 3600, VALUE),
    wall("a gap marked -9900", BRICK,
         [["time [h]", "flux"], *map(list, enumerate([200, 240, 280, 320, -9900, 360, 350, 320]))], 7, VALUE),
    case("latent heat in kJ", "SIMULATE_TEMP", "wall",
         [[*HEADERS, "latent_heat", "T_melt"], [0.075, 1, 1050, 2500, 5, 240, -1.7]], "insulated",
         [["h", "T_fluid"], [25, -35]], 36000, "inner", gives=VALUE),
    case("water that never freezes", "SIMULATE_TEMP", "sphere",
         [["thickness", "material", "T_initial [°C]"], [0.02, "water", 10]], "insulated",
         [["h", "T_fluid"], [25, -35]], 3600, "centre", gives=VALUE),
    case("a wall", "SIMULATE_DESCRIBE", "wall", [["North wall", *[BLANK] * 4], ["d [mm]", *HEADERS[1:]],
                                                 [100, *BRICK[1][1:]]], WARM, "insulated", 0, "C",
         gives=[["shape", "wall, 0.1 m thick; 1 layer"],
                ["temperatures", "in °C"],
                ["positions", "in mm, from the inner face"],
                ["times", "in s; the body starts at 0"],
                ["layer 1", "row 3 of layers"],
                ["layer 1: thickness", '0.1 m, typed as 100 mm, under "d [mm]"'],
                ["layer 1: k", '0.8 W/m·K, under "k", which has no unit'],
                ["layer 1: rho", '1800 kg/m³, under "rho", which has no unit'],
                ["layer 1: cp", '900 J/kg·K, under "cp", which has no unit'],
                ["layer 1: T_initial", '20 °C, under "T_initial"'],
                ["inner", "convection; 1 row, which holds at all times"],
                ["inner: T_fluid", '60 °C, under "T_fluid"'],
                ["inner: h", '10 W/m²·K, under "h", which has no unit'],
                ["outer", "insulated"],
                ["passed over", 'row 1 of layers: "North wall"']]),
    case("tables that are refused", "SIMULATE_DESCRIBE", "wall", [HEADERS, [-1, *BRICK[1][1:]]], WARM,
         "insulated", gives=NUM),
]  # fmt: skip

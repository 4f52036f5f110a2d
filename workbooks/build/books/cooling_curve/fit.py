"""The fit, its checks and its charts."""

from dataclasses import dataclass

from ...kit import Axis, Column, Ref, Series, Sheet, style
from .log import CLOCK, Log

_LEAD_IN, _AFTER = 30, 220  # how many readings are charted, before the start and after it
_ROOM_FOR_A_REASON = 78  # pixels: those of FIT_H take up to five lines


@dataclass(frozen=True)
class Fit:
    h: Ref
    error: Ref
    scatter: Ref
    start: Ref  # in seconds since the first reading
    initial: Ref
    fluid: Ref

    def temperature(self, seconds: str) -> str:
        theta = f"HEISLER_THETA(shape, Bi, FOURIER_NUMBER(alpha, {seconds}, L), 2*sensor/size)"
        return f"{self.fluid}+({self.initial}-{self.fluid})*{theta}"


@dataclass(frozen=True)
class Sample:
    """Readings that are missing, and spare rows, are #N/A, which charts pass over."""

    seconds: Column
    temperature: Column
    residual: Column
    change: Column
    direction: Column


def time_unit(log: Log) -> str:
    return f'=IF({log.unit}="{CLOCK}","clock",{log.unit})'


def given_start(working: Sheet, log: Log) -> tuple[Ref, Ref]:
    """It in seconds since the first reading, and how many readings it leaves. Defines `fitted_seconds`."""
    since = f"start-{log.origin}"
    # A clock time is taken on the day that puts it within the readings, or else before them.
    within = f"MOD({since},1)*86400<={log.duration}"
    by_clock = f'AND({log.unit}="{CLOCK}",OR(start<1,AND(start>=10,{log.origin}<1)))'
    days = f"IF({by_clock},MOD({since},1)-IF({within},0,1),{since})"
    formula = f"=IFERROR(IF(ISNUMBER(start),ROUND({days}*{log.factor},5),0),0)"
    cell = working.constant("A given start, after the first reading", "", formula, "s")
    # The root makes an error of a time before the start, with one use of the log.
    after = f"ROUND(SQRT(ROUND(logged_seconds-{cell},5))^2,5)"
    working.grid.define_formula("fitted_seconds", f"IF(ISNUMBER(start),{after},logged_seconds)")
    used = f"=IF(ISNUMBER(start),COUNT(fitted_seconds),{log.count})"
    return cell, working.constant("Readings that are fitted", "", used, "", array=True)


def add_fit(working: Sheet, given: Ref) -> Fit:
    working.section("The fit", "The last three are given only if one of them is to be found.")
    call = (
        'FIT_H(shape, IFERROR(fitted_seconds,""), IFERROR(logged_degrees,""), T_initial, T_fluid, k, alpha, '
        'L, sensor/1000, TRUE, IF(ISNUMBER(start),0,"?"))'
    )
    headings = ["h", "Standard error", "RMS residual", "Start, s", "T_initial", "T_fluid"]
    h, error, scatter, start, initial, fluid = working.table(1).array(headings, call, why=call)
    return Fit(
        h,
        error,
        scatter,
        working.step("The start, after the first reading", "", f"IF(ISNUMBER(start),{given},{start})", "s"),
        working.step("Initial temperature", "T_i", f"IF(ISNUMBER(T_initial),T_initial,{initial})"),
        working.step("Fluid temperature", "T_∞", f"IF(ISNUMBER(T_fluid),T_fluid,{fluid})"),
    )


def add_results(sheet: Sheet, log: Log, fit: Fit) -> None:
    degrees, per_area = f"={log.scale}", "W/(m²·K)"
    sheet.section("Results")
    covers = "h ± 2 of these covers about 95%. It counts the readings' scatter, not errors in inputs."
    first = sheet.result("Heat transfer coefficient", "h", str(fit.h), per_area, name="h", note="FIT_H")
    sheet.grid.heights[first.row] = _ROOM_FOR_A_REASON
    sheet.result("Its standard error", "s_h", str(fit.error), per_area, name="standard_error", note=covers)
    noise = "Compare it with the sensor's noise"
    kelvins = f'=IF({log.scale}="°F","°F","K")'
    sheet.result("Root-mean-square residual", "", str(fit.scatter), kelvins, name="rms_residual", note=noise)
    depends = "hL/k. The larger it is, the more h depends on k being right."
    sheet.result("Biot number", "Bi", "BIOT_NUMBER(h, L, k)", name="Bi", note=depends)

    def whence(name: str) -> str:
        return f'=IF(ISNUMBER({name}),"As given","Found from the readings")'

    logged = f"IF(ISNUMBER(start),start,{log.origin}+{fit.start}/{log.factor})"
    start = sheet.step(
        "Start", "t_0", logged, time_unit(log), name="start_used", note=whence("start"), number_format="0.00"
    )
    beside = sheet.grid.ref(start.row, start.column + 1)
    sheet.grid.highlight(start, f'{beside}="clock"', {"num_format": "hh:mm:ss.0"})
    for name, description, symbol, value in (
        ("T_initial", "Initial temperature", "T_i", fit.initial),
        ("T_fluid", "Fluid temperature", "T_∞", fit.fluid),
    ):
        sheet.step(description, symbol, str(value), degrees, name=f"{name}_used", note=whence(name))


def add_sample(working: Sheet, log: Log, fit: Fit) -> Sample:
    """Some of the readings, closest together just after the start. A short log is there in full."""
    working.section("The readings that are charted and checked", "The fit itself uses them all.")
    before = f"=IFERROR(MATCH(TRUE,INDEX(thinned,0,1)-{log.earliest}>={fit.start},0)-1,0)"
    lead = working.constant("Rows before the start", "", before, "", array=True)
    rest = working.constant("Rows from the start on", "", f"=MIN({log.count},ROWS(thinned))-{lead}", "")
    table = working.table(_LEAD_IN + _AFTER)
    n = table.values("No.", [*range(1, _LEAD_IN + 1), *range(1, _AFTER + 1)]).here
    evenly = f'IF({n}>{lead},"",MAX({n},ROUND({lead}*{n}/{_LEAD_IN},0)))'
    crowded = f'IF({n}>{rest},"",{lead}+MAX({n},ROUND({rest}*({n}/{_AFTER})^2,0)))'
    row = table.each("Row", [evenly] * _LEAD_IN + [crowded] * _AFTER, number_format="0").here

    def read(heading: str, formula: str) -> Column:
        return table.each(heading, f'IF({row}="",NA(),IFERROR({formula},NA()))', number_format="0.00")

    logged = read("Its time, s", f"INDEX(thinned,{row},1)-{log.earliest}")
    seconds = read("Since the start, s", f"{logged.here}-{fit.start}")
    temperature = read("Temperature", f"INDEX(thinned,{row},2)")
    # In LibreOffice one error in a range fails the whole call.
    elapsed = f"IFERROR({seconds}*({seconds}>0),0)"
    (fitted,) = table.array(["Fitted"], fit.temperature(elapsed), number_format="0.00")
    is_used = f"OR({seconds.here}>=0,NOT(ISNUMBER(start)))"
    residual = read("Residual", f"({temperature.here}-{fitted.here})/{is_used}")
    latest = table.next_column()
    table.each("The latest residual", f"IFERROR({residual.here},{latest.above})", number_format="0.00")
    change = f'IF(COUNT({residual.here},{latest.above})=2,{residual.here}-{latest.above},"")'
    changes = table.each("Its change", change, number_format="0.00")
    direction = table.each(
        "Time goes on, 1, or back, −1", f'IFERROR(SIGN({seconds.here}-{seconds.above}),"")', number_format="0"
    )
    working.grid.highlight(logged.to(residual), f"ISNA({logged.cell().relative})", style.FADED)
    return Sample(seconds, temperature, residual, changes, direction)


def add_checks(sheet: Sheet, working: Sheet, sample: Sample) -> None:
    back, on = (f"COUNTIF({sample.direction},{sign})=0" for sign in (-1, 1))
    sheet.check(
        "The times are in order",
        f"OR({back},{on})",
        "They rise, or fall, from the first row to the last.",
        "Rows may be left from an earlier log.",
    )
    mean_square = f'=AVERAGE(IFERROR({sample.residual}^2,""))'
    squares = working.constant("Their mean square residual", "", mean_square, "", array=True)
    watson = sheet.step(
        "Durbin–Watson statistic",
        "d",
        f"IF(rms_residual<1E-4,2,SUMSQ({sample.change})/(COUNT({sample.change})+1)/{squares})",
        note="Of the charted residuals: near 2 for noise, near 0 for a pattern",
        number_format="0.00",
    )
    least = sheet.step(
        "The least that passes for noise",
        "",
        f"MEDIAN(1,2-2.33*2/SQRT(COUNT({sample.residual})),1.5)",
        note="2 less 2.33 times its scatter, 2/√n, but from 1 to 1.5",
        number_format="0.00",
    )
    sheet.check(
        "The residuals look like noise",
        f"{watson}>={least}",
        "One constant h describes the readings.",
        "They follow a pattern, so the standard error is too small. h may vary, or an input be off.",
    )


def add_charts(sheet: Sheet, working: Sheet, fit: Fit, sample: Sample) -> None:
    working.section("The fitted curve")
    end = working.constant("It ends at", "", f"=MAX(IFERROR({sample.seconds},0))", "s", array=True)
    table = working.table(61)
    shares = [(step / 60) ** 2 for step in range(61)]
    share = table.values("Share of the chart", shares, number_format="0.0000")
    time = table.each("Since the start, s", f"{share.here}*{end}")
    (curve,) = table.array(["Fitted"], fit.temperature(str(time)))

    left, right = sheet.spaces(5, 5, height=280)
    # The curve comes both first and last, so that in every host one of the two lies on top of dense readings.
    series = [
        Series("Fitted", time, curve, "thin", style.LINES[1], in_legend=False),
        Series("Readings", sample.seconds, sample.temperature, "dots", style.LINES[0]),
        Series("Fitted", time, curve, "thin", style.LINES[1]),
    ]
    since = Axis("Time since the start, s")
    left.chart("Readings and the fitted curve", since, Axis("Temperature"), series)
    residuals = [Series("Residual", sample.seconds, sample.residual, "dots")]
    right.chart("Residuals: reading less fit", since, Axis("Residual"), residuals, "none")

"""Design questions, against one SIMULATE_TEMP of the same problem."""

import time
from functools import partial
from statistics import median

from tests.benchmarks.measure import Row, best_time, in_new_python
from tests.cases import design
from tests.cases.case import row
from tests.references.simulate.design import filled
from xlheat._catalog import call
from xlheat._catalog.cells import CellError
from xlheat._physics.solve import kept

PEAK = [design.ASKED, ["peak", "max", 2600]]
AIR_AND_SUN = [["time", "h", "T_fluid"], *([3600 * hour, 20, 10 + hour % 24] for hour in range(24 * 30))]
WALL = "wall", [design.PLAIN, [0.2, 1.4, 2300, 880, 20]], design.fluid(8, 20), AIR_AND_SUN
MORE = {
    "a busbar's peak": (*design.BUSBAR, PEAK, *design.after(design.pulses(5))),
    "a heap's peak": (*design.heap(0.7), [PEAK[0], ["peak", "max", 3e6]], *design.after(design.HEATING)),
    "a wall's peak in a month": (*WALL, [PEAK[0], ["peak", "inner", 2.5e6]]),
}


def unshared(function, *arguments):
    kept._kept.clear()
    return call(function, arguments)


def seconds(function, *arguments):
    return best_time(partial(unshared, function, *arguments), 5, time.process_time)


def against_one_temperature(function, arguments):
    """SIMULATE_TEMP gets the same positions, with any ? filled in: at the last time, and for a chart."""
    ((answer,), *_), (_, *rows) = unshared(function, *arguments), arguments[4]
    assert not isinstance(answer, CellError), answer.reason
    plain = filled(list(arguments), answer)
    last, positions = max(each[2] for each in rows), row(*(each[1] for each in rows))
    both = last, row(*(last * step / 100 for step in range(1, 101)))
    others = [seconds("SIMULATE_TEMP", *plain[:4], times, positions, *plain[5:]) for times in both]
    return seconds(function, *arguments), *others


def rows():
    answered = [case for case in design.CASES if not any(isinstance(r[0], CellError) for r in case.expected)]
    for function, limit, more in (("SIMULATE_RESULT", 2, MORE), ("SIMULATE_SOLVE", 12, {})):
        calls = {case.id: case.arguments for case in answered if case.function == function} | more
        for name, arguments in calls.items():
            own, plain, chart = against_one_temperature(function, arguments)
            figure = f"{own:.3f} s, {own / plain:.1f} times one time, and {own / chart:.1f} times 100 times"
            yield Row(name, figure, f"at most {limit} times", own <= limit * plain)

    def peak_after(count):
        asked = [design.ASKED, ["peak", "max", 600 * count]]
        return seconds("SIMULATE_RESULT", *design.BUSBAR, asked, *design.after(design.pulses(count)))

    times = {count: peak_after(count) for count in (5, 50, 500)}
    for count in (50, 500):
        ratio = times[count] / times[count // 10]
        figure = f"{times[count]:.2f} s, which is {ratio:.1f} times as long as a tenth of them"
        yield Row(f"{count} pulses in the busbar", figure, "about 10 times", ratio <= 12)

    each = [seconds(case.function, *case.arguments) for case in design.CASES]
    figure = f"{median(each):.2f} s typically, and {max(each):.2f} s at most"
    yield Row("each of the cases", figure, "under 2 s", max(each) < 2)
    code = """
from tests.benchmarks import design, measure
[design.unshared(case.function, *case.arguments) for case in design.design.CASES]
print(measure.peak_megabytes())
"""
    peak = float(in_new_python(code))
    yield Row("the most memory that any of them takes", f"{peak:.0f} MB", "under 300 MB", peak < 300)

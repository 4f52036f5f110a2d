"""A solution that is no longer kept is freed at once, without waiting for the garbage collector."""

import gc
import weakref

import pytest

from tests.references.simulate.statement import table
from xlheat._catalog import call
from xlheat._physics.problem import work
from xlheat._physics.solve import kept

SOLID = {"k": 400, "rho": 4000, "cp": 1000, "T_initial": 20}
WALL = "wall", table(thickness=0.01, **SOLID), "insulated", table(h=10, T_fluid=100)
BAR = "bar", table(width=0.1, height=0.1, **SOLID), *WALL[2:]
RUNAWAY = table(generation=4e6, temperature_coefficient=0.004, T_reference=20)
PEAK = table(result="peak", position=0, time=1e4)
HOT = table(result="temperature", position=0, time=1e4)
NEVER = table(result="time to rise", position=0, time=10, T_target=90)


@pytest.fixture
def no_collector(monkeypatch):
    monkeypatch.setattr(kept, "_kept", {})
    gc.disable()
    yield
    gc.enable()


@pytest.mark.parametrize(
    ("name", "arguments", "sources", "most_work", "words"),
    [
        ("SIMULATE_TEMP", (*WALL, 1e4, 0), RUNAWAY, 1e3, "more work"),
        ("SIMULATE_TEMP", (*BAR, 1e4, "centre"), None, 1e3, "more work"),
        ("SIMULATE_TIME", (*WALL, 9000, 0, 1e4), RUNAWAY, work.MOST_WORK, "runs away"),
        ("SIMULATE_RESULT", (*WALL, PEAK), RUNAWAY, work.MOST_WORK, "runs away"),
        ("SIMULATE_RESULT", (*WALL, HOT), RUNAWAY, work.MOST_WORK, "runs away"),
        ("SIMULATE_RESULT", (*WALL, PEAK), RUNAWAY, 1e3, "more work"),
        ("SIMULATE_RESULT", (*WALL, NEVER), None, work.MOST_WORK, "doesn't rise"),
        ("SIMULATE_RESULT", (*WALL, PEAK), None, 1, "more work"),
    ],
)
def test_a_refusal_does_not_keep_a_dropped_solution_alive(
    name, arguments, sources, most_work, words, no_collector, monkeypatch
):
    monkeypatch.setattr(work, "MOST_WORK", most_work)
    result = call(name, [*arguments, 0, "C", None, sources])
    assert words in (result[0][0] if isinstance(result, list) else result).reason
    (solution,) = map(weakref.ref, kept._kept.values())
    kept._kept.clear()
    assert solution() is None

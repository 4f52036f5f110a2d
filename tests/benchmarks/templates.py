"""What an edit to a template costs in LibreOffice."""

import statistics
import tempfile
import time
from datetime import timedelta
from itertools import count
from pathlib import Path

import numpy as np

import xlheat
from tests.benchmarks.measure import Row, best_time
from tests.libreoffice.driver import libreoffice
from tests.workbooks.editing import GREEN, Edited
from tests.workbooks.reading import path_of
from tests.workbooks.test_cooling_curve import BEGAN, days, paste

# The templates that call the SIMULATE functions, and an input of each.
SIMULATED = {
    "layered-wall": "Wall!E19",
    "steel-in-fire": "thickness",
    "section-in-fire": "width",
    "freezing": "h",
    "quench": "T_initial",
    "curing-concrete": "k",
    "retort": "k",
}


def log(readings, as_text):
    """The template's own sphere, with a lead-in of 20 s."""
    seconds = np.arange(readings) * 200 / readings
    exact = xlheat.sphere_temp(np.maximum(seconds - 20, 0), 80, 20, 1200, 15, 15 / (7900 * 480), 0.025)
    noisy = np.round(exact + np.random.default_rng(1).normal(0, 0.2, readings), 2).tolist()
    stamps = (BEGAN + timedelta(seconds=each) for each in seconds)
    times = [each.isoformat(" ", "milliseconds") for each in stamps] if as_text else map(days, seconds)
    return [["Time", "Temperature"], *zip(times, noisy, strict=True)]


def editing(book):
    """Seconds from a new k to the last cell that follows from it: the status reads the fit and its checks."""
    step = count(1)

    def edit():
        book.set("k", 15 + next(step) / 1000)
        assert book.value("status").startswith(GREEN)
        book.run("book.calculate()")
        assert abs(book.value("h") - 1200) < 10

    return best_time(edit, 4)


def rows():
    with tempfile.TemporaryDirectory() as folder, libreoffice() as office:
        for name, cell in SIMULATED.items():
            with Edited(office, path_of(name), Path(folder)) as edited:
                seconds = statistics.median(_edits(edited.book, cell))
            yield Row(f"LibreOffice: an edit to {name}.xlsx", f"{seconds:.2f} s", "under 2 s", seconds < 2)
        yield from _long_logs(office, folder)


def _edits(book, cell):
    """The seconds of each. Every one makes a new problem, so no solution is used again."""
    first = book.value(cell)
    for step in range(1, 6):
        began = time.perf_counter()
        book.set(cell, first * (1 + step / 50))
        book.run("book.calculate()")
        assert book.value("status").startswith(GREEN)
        yield time.perf_counter() - began


def _long_logs(office, folder):
    with Edited(office, path_of("cooling-curve"), Path(folder)) as edited:
        for readings, as_text in ((2_000, False), (20_000, False), (20_000, True)):
            paste(edited.book, log(readings, as_text))
            seconds = editing(edited.book)
            work = f"LibreOffice: an edit to cooling-curve.xlsx, {readings:,} dated readings"
            aim = ("about 1 s", seconds < 1.5) if readings == 20_000 else ()
            yield Row(work + ", as text" * as_text, f"{seconds:.2f} s", *aim)

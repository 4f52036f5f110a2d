"""A cell and a spill through xlwings' real DLL and COM server under Wine, without VBA's own time."""

import statistics

from tests.benchmarks.measure import Row
from tests.excel import wine
from tests.excel.excel_model import Excel

SPILL = 10_000


def rows():
    with wine.profile(), wine.excel_process() as windows:
        xlam = wine.HOME / "benchmark.xlam"
        code, output = wine.run(wine.VENV_PYTHON, "-m", "xlheat", "addin", wine.windows_path(xlam))
        assert code == 0, output
        excel = Excel(xlam, windows)
        assert excel.enter("DIFFUSIVITY(8,2,1)") == [[4]], excel.model.console

        def seconds(method, *arguments):
            answer = windows.invoke(excel.server.address, method, arguments)
            values = answer["items"] if isinstance(answer, dict) else [answer]
            assert all(isinstance(value, float | bool) for value in values)  # an error is an int
            return windows.last_call_seconds()

        def theta(bi, fo):
            arguments = {"bounds": [[0, 2]], "items": ["wall", bi, fo]}
            return seconds("CallUDF", "xlheat._hosts.excel.udfs", "HEISLER_THETA_in_turns", arguments)

        column = {"bounds": [[1, SPILL], [1, 1]], "items": [0.01 + n / 1000 for n in range(SPILL)]}
        in_turn = [(seconds("Bool", 1), theta(0.1 + n / 100, 0.5)) for n in range(400)]
        empty, cell = map(statistics.median, zip(*in_turn, strict=True))
        spill = min(theta(0.24, column) for _ in range(5))
    where = "through xlwings' server under Wine"
    yield Row(f"one cell {where}", f"{cell * 1e3:.2f} ms, {cell / empty:.1f} times an empty COM call")
    yield Row(
        f"a {SPILL:,}-cell spill {where}", f"{spill * 1e3:.0f} ms, as much as {spill / cell:.0f} single cells"
    )

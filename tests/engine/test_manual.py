"""The manual says what the commands do."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from tests.engine.books import calculated
from xlheat._engine import limits
from xlheat._files import shipped

DOCS = Path(__file__).parents[2] / "docs"
COMMANDS = (DOCS / "start/command-line.md").read_text("utf-8")
LIMITS = " ".join((DOCS / "reference/calc.md").read_text("utf-8").partition("## Limits")[2].split())
INTERNALS = (DOCS / "maintainers/engine.md").read_text("utf-8")
RUNS = dict(re.findall(r"(?m)^    \$ xlheat (.*)\n((?:    [^$].*\n)+)", COMMANDS))
COMPARED = dict(re.findall(r"(?m)^\| `(=.*)` \| .* \| (.*) \|$", INTERNALS))


def to_ten_digits(text):
    return re.sub(r"\d+\.\d+", lambda number: f"{float(number[0]):.10g}", text)


def test_the_commands_print_what_is_shown(xlheat, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(shipped("workbooks") / "steel-plate.xlsx", tmp_path)
    assert RUNS
    for command, shown in RUNS.items():
        _, out, err = xlheat(*shlex.split(command))
        lines = [line.strip() for line in shown.splitlines() if line.strip() != "…"]
        assert to_ten_digits("\n".join(lines)) in to_ten_digits(out + err)


@pytest.mark.parametrize("name", [name for name in vars(limits) if name.isupper() and name != "TEXT_LENGTH"])
def test_each_limit_is_stated(name):
    limit = getattr(limits, name)
    stated = f"{limit // 10**6} MB" if name.endswith("BYTES") else f"{limit:,}"
    assert f" {stated} " in LIMITS


def test_the_engine_gives_the_compared_results():
    cells = {"A1": 1, "A2": 4, "A3": 9, "B2": "=1/0"}
    assert COMPARED
    for formula, shown in COMPARED.items():
        expected = shown.strip("`") if shown.startswith("`") else float(shown)
        assert calculated(cells | {"D9": formula}, "D9") == expected

"""Writes the table of functions in docs/reference/calc.md."""

import re
from pathlib import Path

from xlheat._engine.builtins import SUBJECTS, builtin_functions
from xlheat._engine.formulas.evaluation import FORMS

PAGE = Path(__file__).parents[3] / "docs" / "reference" / "calc.md"
SPELLED_AS_SIGNS = {"ANCHORARRAY", "SINGLE"}  # A1# and @
_HEADING = "| subject | functions |\n| --- | --- |\n"


def with_table(page):
    subjects = {"choices, references, sheets and `LAMBDA`": set(FORMS) - SPELLED_AS_SIGNS}
    for subject in SUBJECTS:
        subjects[subject] = [
            name for name, each in builtin_functions().items() if each.function.__module__.endswith(subject)
        ]
    rows = [f"| {subject} | {', '.join(sorted(names))} |\n" for subject, names in subjects.items()]
    return re.sub(re.escape(_HEADING) + r"(\|.*\n)*", _HEADING + "".join(rows), page)


if __name__ == "__main__":
    PAGE.write_text(with_table(PAGE.read_text("utf-8")), "utf-8", newline="\n")

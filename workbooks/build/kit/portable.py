"""What a workbook of the portable edition has that the add-in's has not."""

import re
from collections.abc import Iterable
from xml.sax.saxutils import escape, quoteattr

from xlheat._catalog import functions
from xlheat._hosts.portable import NO_LAMBDA, PROGRAMS, names_for

from . import style
from .banner import Banner
from .formulas import without_text
from .grid import Grid, Ref


def say_what_is_needed(banner: Banner) -> None:
    """In the gap under the sheet's purpose, so that both editions have the same addresses."""
    grid = banner.grid
    line = grid.ref(banner.results.row + 2, 1, 1, grid.columns)
    if any(place in grid.entries for place in line.places()):
        raise ValueError(f"{grid.name} has no gap under its purpose")
    words = (
        f'={edition(warn_without_lambda(grid, banner.status))}&": to change an input you need {PROGRAMS}."'
    )
    grid.put(line, words, style.SMALL | {"indent": 1, "valign": "top"})
    grid.heights[line.row] += style.ROW


def edition(version: Ref) -> str:
    """A formula, since `xlheat calc --portable` may bring the workbook up to a later version."""
    return f'"Portable edition"&IFERROR(" of xlheat "&{version},"")'


def warn_without_lambda(grid: Grid, status: Ref) -> Ref:
    """LibreOffice with no extension drops the stored results of LAMBDAs, and keeps the stored status.

    It calculates nothing on opening but conditional formats, so one of those shows the words. It watches
    the cell that is returned, which holds the version.
    """
    probe = grid.put(grid.ref(0, grid.columns + 5), "=XLHEAT_VERSION()", style.SMALL)
    grid.highlight(status, f"ISERROR({probe})", style.ALARM | {"num_format": f';;;"{NO_LAMBDA}"'})
    return probe


def calls_in(formula: str) -> set[str]:
    return set(re.findall(r"\w+(?=\()", without_text(formula))) & functions().keys()


def lambdas_for(grids: Iterable[Grid]) -> str:
    """The `definedName` elements of the functions that these sheets call. One that isn't portable fails."""
    called: set[str] = set()
    for grid in grids:
        contents = (entry.content for entry in grid.entries.values())
        in_cells = [content for content in contents if isinstance(content, str) and content[:1] == "="]
        for formula in [*in_cells, *grid.named_formulas.values()]:
            called |= calls_in(formula)
    return "".join(
        f'<definedName name="{name}"'
        + f" comment={quoteattr(comment)}" * bool(comment)
        + ' hidden="1"' * hidden
        + f">{escape(formula)}</definedName>"
        for name, formula, comment, hidden in names_for(called)
    )

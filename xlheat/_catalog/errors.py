"""Refusing input: stated once, it serves Python's exception and the error in a cell."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlheat._catalog.cells import NUM, CellError

_LONGEST_TEXT_SHOWN = 60


class InputError(ValueError):
    """Input that gives an error in a cell. The message names the argument, its value and what is allowed."""

    __module__ = "xlheat"


class ArgumentsError(InputError, TypeError):
    """Missing or unknown arguments: an error in a cell, and what Python knows as a TypeError."""


class Refusal(InputError):
    """An InputError that knows its cell error and, in an array, which elements it is about."""

    def __init__(
        self, reason: str | Callable[[int], str], code: str = NUM, bad: NDArray[np.bool_] | None = None
    ) -> None:
        self.reason = reason
        self.code = code
        self.bad = bad  # None: every element
        super().__init__(self.in_cell(0 if bad is None else int(bad.argmax())).reason)

    def in_cell(self, element: int = 0) -> CellError:
        return CellError(self.code, self.reason, element)


def shown(value: object) -> str:
    """A value as a message quotes it."""
    if isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE"
    if isinstance(value, float):
        return f"{value + 0.0:.12g}"
    if isinstance(value, CellError):
        return value.code
    text = str(value)
    if len(text) > _LONGEST_TEXT_SHOWN:
        text = text[:_LONGEST_TEXT_SHOWN] + "…"
    return f'"{" ".join(text.splitlines())}"' if isinstance(value, str) else text


def require(holds: Any, message: str, code: str = NUM, /, **values: Any) -> None:
    """Refuse the elements where `holds` is false. `message` quotes `values` by name, as in `str.format`.

    Call it on arrays as long as those that the function was given: the function is then run again
    without the refused elements, so that only their cells fail.
    """
    if holds is np.True_ or holds is True or np.all(holds):
        return

    def reason(element: int) -> str:
        here = {name: value[element] if np.ndim(value) else value for name, value in values.items()}
        return message.format(**{name: shown(value) for name, value in here.items()})

    raise Refusal(reason, code, ~holds if np.ndim(holds) else None)


def listed(words: list[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))

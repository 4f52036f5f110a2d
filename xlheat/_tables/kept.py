"""The tables that were read last, so that a column of cells beside one long table reads it once."""

import pickle
from collections.abc import Callable
from functools import lru_cache
from hashlib import sha256
from typing import Any

from xlheat._catalog.epoch import day_0
from xlheat._tables.sheet import Sheet, sheet_of

_MOST_TABLES, _MOST_CELLS = 16, 200_000  # about 50 MB at most


def read_once(read: Callable[[Sheet, str], Any], value: Any, name: str) -> Any:
    """Calls share the result, so none may change it."""
    sheet = sheet_of(value, name)
    if sum(map(len, sheet)) > _MOST_CELLS:
        return read(sheet, name)
    try:
        contents = sha256(pickle.dumps(sheet)).digest()  # unlike ==, it tells 1 from 1.0 and from TRUE
    except (pickle.PicklingError, TypeError, AttributeError):  # a cell holds an object of the caller's own
        return read(sheet, name)
    kept = _place(read, name, day_0(), contents)
    if not kept:
        kept.append(read(sheet, name))
    return kept[0]


@lru_cache(_MOST_TABLES)
def _place(*_: object) -> list[Any]:
    return []

"""The words for a place in a body. Until the body is known, each stands for an impossible coordinate."""

import math
import re
from dataclasses import dataclass
from typing import Literal

CENTRE, SURFACE = -math.inf, math.inf
PLACE_WORDS = {"centre": CENTRE, "center": CENTRE, "surface": SURFACE, "mean": math.nan}

# A body of layers has two faces, and no coordinate below 0.
INNER, OUTER = -2.0, -3.0
CORNER = -4.0  # of a body of blocks
LAYER_PLACE_WORDS = {"inner": INNER, "outer": OUTER, "mean": math.nan, **PLACE_WORDS}

_Kind = Literal["max", "min", "difference", "mean"]
_KINDS: dict[str, _Kind] = {"max": "max", "maximum": "max", "min": "min", "minimum": "min"}
_KINDS |= {"difference": "difference", "mean": "mean", "average": "mean"}
_OVER = re.compile(rf"(?is)\s*({'|'.join(_KINDS)})\.?(?:[\s_]+(?:of|in)[\s_]+(\S.{{0,200}}?))?\s*")


@dataclass(frozen=True)
class Over:
    """A position such as "max of concrete"."""

    kind: _Kind
    layer: str  # empty for the whole body


def over_in(cell: object) -> Over | None:
    found = _OVER.fullmatch(cell) if isinstance(cell, str) else None
    return Over(_KINDS[found[1].casefold()], found[2] or "") if found and found[1].isascii() else None

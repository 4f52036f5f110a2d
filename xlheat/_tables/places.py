"""The words for a place in a body. Each stands for a number that no coordinate can be, until it is placed."""

import math

CENTRE, SURFACE = -math.inf, math.inf
PLACE_WORDS = {"centre": CENTRE, "center": CENTRE, "surface": SURFACE, "mean": math.nan}

# A body of layers has two faces, and no coordinate below 0.
INNER, OUTER = -2.0, -3.0
LAYER_PLACE_WORDS = {"inner": INNER, "outer": OUTER, "mean": math.nan, **PLACE_WORDS}

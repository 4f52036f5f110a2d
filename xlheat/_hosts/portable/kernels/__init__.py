"""The physics and the handling of cells as formulas, in the subset of Python that translate.py takes.

Each `@kernel` bears the name of the function that it makes portable. The symbols are those of
docs/reference/functions.md, and `d` is the shape's dimension. Arrays are rows unless it says otherwise.
"""

"""How large a workbook may be. docs/reference/calc.md states these."""

UNPACKED_BYTES = 256_000_000
PARTS = 20_000
MACRO_BYTES = 32_000_000  # of VBA source
CELLS = 4_000_000  # those in the file and those that spill, together
FORMULA_DEPTH = 100  # Excel allows 64 nested functions
FORMULA_LENGTH = 32_768  # Excel allows 8,192 characters
XML_DEPTH = 100
XML_ELEMENTS = 2_000_000  # held at once, which leaves out cells and shared strings
ARRAY_VALUES = 4_000_000
TEXT_LENGTH = 32_767
CALCULATED_TEXT = 100_000_000  # characters in one array, or in all the cells
LAMBDA_CALLS = 1_000_000  # by one formula


class Unusable(Exception):
    """The file or an argument can't be used. The message is one sentence for the user."""

"""Excel's limits on a defined name. Past one of them it repairs or refuses the whole file."""

import re

from xlheat._hosts.portable.marks import DefinedName

LONGEST_FORMULA = 8192
MOST_BYTES = 16_384  # of a formula once it is parsed
DEEPEST = 64
LONGEST_TEXT = 255  # of a name, of its comment, and of text in a formula
MOST_ARGUMENTS = 254
SMALLEST_NUMBER, LARGEST_NUMBER = 2.3e-308, 9.9e307

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_LIKE_A_CELL = re.compile(r"(?i)[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false")
_TEXT = re.compile(r'"(?:[^"]|"")*"')
_ARRAY = re.compile(r"\{[^}]*\}")
_VARIABLE = re.compile(r"_xl(?:pm|op)\.(\w+)")
_TOKEN = re.compile(rf"{_TEXT.pattern}|[\w.]+|.")


class NotPortable(Exception):
    """Something that Excel might not take."""


def parsed_size(formula: str) -> int:
    """An estimate in bytes, on the high side: it counts an array's values, which a file stores apart.

    A text takes 3 and two a character, a number or a name up to 9, and a sign up to 4, for the jumps of IF.
    """

    def size(token: str) -> int:
        if token[0] == '"':
            return 3 + len(token[1:-1].encode("utf-16-le"))
        return 4 if token in "(),+-*/^&=<>{};" else 9

    return sum(map(size, _TOKEN.findall(formula)))


def check_names(names: list[DefinedName]) -> None:
    if len({name.name.lower() for name in names}) < len(names):
        raise NotPortable("Two names differ only in letter case.")
    for name in names:
        if fault := _fault(name):
            raise NotPortable(f"{name.name}: {fault}.")


def _fault(name: DefinedName) -> str:
    bare = _ARRAY.sub("0", _TEXT.sub("0", name.formula))
    variables = set(_VARIABLE.findall(bare))
    for word in (name.name, *variables):
        if not _NAME.fullmatch(word) or _LIKE_A_CELL.fullmatch(word) or len(word) > LONGEST_TEXT:
            return f"{word} can't be a name, or looks like a cell"
    if len({variable.lower() for variable in variables}) < len(variables):
        return "two variables differ only in letter case"
    if "[" in bare:
        return "an optional parameter must be stored as _xlop.name, without brackets"
    if len(name.formula) >= LONGEST_FORMULA:
        return f"the formula has {len(name.formula)} characters, but the limit is {LONGEST_FORMULA}"
    if (size := parsed_size(name.formula)) > MOST_BYTES:
        return f"the formula may take {size} bytes, but the limit is {MOST_BYTES}"
    if len(name.comment.encode("utf-16-le")) > 2 * LONGEST_TEXT:
        return f"the comment has over {LONGEST_TEXT} characters"
    if any(len(text) - 2 > LONGEST_TEXT for text in _TEXT.findall(name.formula)):
        return f"a text has over {LONGEST_TEXT} characters"
    if re.search(r"[\x00-\x1f]", name.formula + name.comment):
        return "it holds a control character"
    return _fault_in_nesting(bare)


def _fault_in_nesting(bare: str) -> str:
    arguments: list[int] = []  # so far, of each call that is open
    for sign in re.findall(r"[(),]", bare):
        if sign == "(":
            arguments.append(1)
        elif sign == ",":
            arguments[-1] += 1
        elif arguments.pop() > MOST_ARGUMENTS:
            return f"a call has over {MOST_ARGUMENTS} arguments"
        if len(arguments) > DEEPEST:
            return f"the formula is over {DEEPEST} levels deep"
    return ""

"""The add-in's VBA: the modules in `vba/`, and the two that are generated.

All of it is ASCII, because Excel reads VBA in a code page.
"""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import astuple

from xlheat._catalog import functions
from xlheat._catalog.arguments import Whole
from xlheat._catalog.epoch import may_take_dates
from xlheat._catalog.evaluate import MOST_RESULTS
from xlheat._catalog.function import Function
from xlheat._files import shipped
from xlheat._hosts.excel.launch import Launch
from xlheat._version import __version__

BUILT_IN_CATEGORIES = 19  # of the function wizard; ours is the next
LONGEST_HELP = 255

_RESERVED = re.compile(  # identifiers that can't name an argument
    "abs|addressof|and|any|array|as|attribute|boolean|byref|byte|byval|call|case|circle|close|const|currency"
    "|date|debug|decimal|declare|dim|do|doevents|double|each|else|elseif|empty|end|endif|enum|eqv|erase|event"
    "|exit|false|fix|for|friend|function|get|global|gosub|goto|if|imp|implements|in|inputb?|int|integer|is"
    "|[lu]bound|lenb?|let|like|lineinput|local|lock|long|longlong|longptr|loop|[lpr]set|me|mod|new|next|not"
    "|nothing|null|on|open|option|optional|or|paramarray|preserve|print|private|public|put|raiseevent|redim"
    "|rem|resume|return|scale|seek|select|set|sgn|shared|single|spc|static|stop|string|sub|tab|then|to|true"
    "|type|typeof|unlock|until|variant|wend|while|with|withevents|write|xor"
    "|(c|def)(bool|byte|cur|date|dbl|dec|decl|int|lng|lnglng|lngptr|obj|sng|str|var|verr)",
    re.IGNORECASE,
)
_SPELLINGS = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "—": "-",
        "·": "*",
        "∫": "integral of",
        "×": "x",
        "√": "sqrt",
        "∞": "inf",
        "≤": "<=",
        "≥": ">=",
        "≈": "~",
    }
    | {"²": "^2", "³": "^3", "°": "deg ", "‘": "'", "’": "'", "“": '"', "”": '"', "Σ": "sum ", "λ": "lambda"}
)
_LAUNCH_SETTINGS = ("Python", "DllFolder", "Arguments")


def modules(launch: Launch) -> dict[str, str]:
    """The source of each module, by name."""
    written = sorted(path for path in shipped("vba").iterdir() if path.suffix in (".bas", ".cls"))
    sources = {path.stem: path.read_text(encoding="ascii") for path in written}
    return sources | {"CellFunctions": _wrappers(), "Settings": _settings(launch)}


def read_settings(source: str) -> tuple[str, Launch]:
    """The version and the launch that a Settings module holds. KeyError if it is no such module."""
    units: dict[str, str] = {}
    for name, text, code in re.findall(r'(?m)^ +Setting(\w+) = .*?(?:"(.*)"|ChrW\$\((\d+)\))\r?$', source):
        units[name] = units.get(name, "") + (chr(int(code)) if code else text.replace('""', '"'))
    texts = {name: text.encode("utf-16", "surrogatepass").decode("utf-16") for name, text in units.items()}
    return texts["Version"], Launch(*(texts[name] for name in _LAUNCH_SETTINGS))


def _wrappers() -> str:
    wrappers = map(wrapper, functions().values())
    return "\n".join(["' Generated from xlheat's declarations.\nOption Explicit\n", *wrappers])


def wrapper(function: Function) -> str:
    name = function.name
    spelled: list[str] = []
    for argument in function.arguments:
        word = argument.name
        while _RESERVED.fullmatch(word) or word.lower() in map(str.lower, [name, *spelled]):
            word += "_"
        spelled.append(word)
    declared = [
        f"{'Optional ' * argument.optional}ByVal {word} As Variant"
        for argument, word in zip(function.arguments, spelled, strict=True)
    ]
    description = textwrap.shorten(plain_text(function.summary), LONGEST_HELP, placeholder="...")
    in_python = _quoted(name) + " & DateSystemSuffix()" * may_take_dates(function)
    call = f"{name} = CallPython({in_python}, Array({_listed(spelled)}))"
    if any(isinstance(argument.kind, Whole) for argument in function.arguments):  # a table can take seconds
        call = f"If IsWizardPreview() Then {name} = CVErr(xlErrNA): Exit Function\n    {call}"
    return (
        f"Public Function {name}({_listed(declared)}) As Variant\n"
        f"Attribute {name}.VB_Description = {_quoted(description)}\n"
        f'Attribute {name}.VB_ProcData.VB_Invoke_Func = " \\n{BUILT_IN_CATEGORIES + 1}"\n'
        f"    {call}\n"
        "End Function\n"
    )


def plain_text(text: str) -> str:
    """In ASCII: Greek letters by name, signs spelled out, accents dropped."""
    text = re.sub(r"(?<=\w)(?=[α-ω])|(?<=[α-ω])(?=[A-Za-z])", "*", text)  # αt is alpha*t
    text = unicodedata.normalize("NFKD", text.translate(_SPELLINGS))
    text = re.sub("[α-ωΑ-Ω]", lambda letter: unicodedata.name(letter[0]).split()[-1].lower(), text)
    return "".join(c for c in text if not unicodedata.combining(c)).encode("ascii", "replace").decode()


def _listed(items: list[str]) -> str:
    """VBA allows 1,023 characters on a line, and 24 continuations."""
    return ", _\n        ".join(", ".join(items[first : first + 8]) for first in range(0, len(items), 8))


def _settings(launch: Launch) -> str:
    texts = dict(zip(_LAUNCH_SETTINGS, astuple(launch), strict=True))
    texts |= {"Version": __version__, "FunctionNames": ",".join(functions())}
    lines = ["' Generated when the add-in was built.", "Option Explicit", "Option Private Module", ""]
    lines += [f"Public Const MOST_CELLS As Long = {MOST_RESULTS}", ""]
    for name, text in texts.items():
        lines.extend(_text_function(f"Setting{name}", _pieces(text)))
    return "\n".join(lines)


def _text_function(name: str, pieces: Iterable[str]) -> list[str]:
    body = [f"    {name} = {name} & {piece}" for piece in pieces] or [f'    {name} = ""']
    return [f"Public Function {name}() As String", *body, "End Function", ""]


def _pieces(text: str) -> Iterator[str]:
    """Short expressions that spell any text, when joined."""
    for printable, other in re.findall(r"(?s)([ -~]{1,100})|(.)", text):
        if printable:
            yield _quoted(printable)
        else:
            yield from (f"ChrW$({unit})" for unit in memoryview(other.encode("utf-16-le")).cast("H"))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'

"""`--portable`: which calls of a workbook get a named LAMBDA, and which can't."""

from collections.abc import Iterator
from functools import partial

from xlheat._catalog import functions
from xlheat._engine.arrays import Array
from xlheat._engine.book.formula_parts import rules_of
from xlheat._engine.book.package import Package
from xlheat._engine.detaching import Detachment
from xlheat._engine.language.syntax import Call, Constant, Node, Unreadable
from xlheat._engine.limits import Unusable
from xlheat._engine.model import Book, NewName
from xlheat._engine.probing import Probe, needs_probe
from xlheat._engine.uses import calls_in
from xlheat._engine.values import Value
from xlheat._hosts.portable import NO_LAMBDA, names_for, portable_functions
from xlheat._hosts.portable.marks import EDITION
from xlheat._hosts.portable.reach import out_of_reach
from xlheat._version import __version__

_WHY = "XLHEAT_WHY"  # its first argument is the name of another function
_VERSION = "XLHEAT_VERSION"
_MOST_NAMED = 5


def as_portable(package: Package, book: Book, freeze: bool) -> Detachment:
    """With `freeze`, the calls that can't be made portable are frozen. Without, they are Unusable."""
    taken = _users_names(book)
    available = portable_functions() - taken.keys()

    def obstacle(call: Call) -> str | None:
        """The name that keeps the call from being portable."""
        explained = _explained(call) or call.name
        for name in (call.name, explained) if explained in book.add_in.functions else (call.name,):
            if name in taken or not _has_portable_form(name):
                return name
        return None

    # What an earlier conversion defined stays, used or not: a starter has every function.
    needed = {name.name.upper() for name in book.names.values() if name.is_stand_in}
    obstacles: dict[str, object] = {}
    for place, tree, sheet in _formulas(package, book):
        for call in calls_in(book, tree, sheet):
            if type(tree) is Unreadable:
                raise Unusable(f"The formula of {place} calls {call.name}, but can't be read. {tree.reason}")
            if blocked := obstacle(call):
                obstacles.setdefault(blocked, place)
            elif call.name == _WHY and _explained(call) is None:
                needed |= available
            else:
                needed |= {call.name, _explained(call) or call.name}
    if obstacles and not freeze:
        raise Unusable(_refusal(obstacles, taken))
    probe = None
    if needed and _VERSION in available and needs_probe(book):
        probe = Probe(f"{_VERSION}()", __version__, NO_LAMBDA)
        needed.add(_VERSION)
    names = [NewName(*name) for name in names_for(needed & available)] if needed else []
    for name in names:
        if owner := taken.get(name.name.upper()):
            raise Unusable(f"The portable edition needs the name {name.name}: rename the workbook's {owner}.")
    _note_calls_out_of_reach(book, (needed & available) - {_WHY})
    return Detachment(lambda call: obstacle(call) is not None, names, probe)


def _note_calls_out_of_reach(book: Book, names: set[str]) -> None:
    """The stored results are the add-in's, so they would hide what the copy can't calculate again."""
    calls, noted = book.add_in.functions, set()

    def watched(name: str, arguments: list[Value], date1904: bool) -> Array:
        if name not in noted and (fault := out_of_reach(functions()[name], arguments)):
            noted.add(name)
            book.notes.append(f"in the copy, a call of {name} may give an error: {fault}.")
        return calls[name](arguments, date1904)

    book.add_in = book.add_in._replace(
        functions={**calls, **{name: partial(watched, name) for name in names}}
    )


def _has_portable_form(name: str) -> bool:
    return name in portable_functions() or name == EDITION.upper()


def _refusal(obstacles: dict[str, object], taken: dict[str, str]) -> str:
    """`obstacles` has each name's first place."""
    clashes = {
        name: f"clashes with the workbook's own {taken[name]}"
        for name in obstacles
        if _has_portable_form(name)
    }
    named = [
        f"{name} {clashes.get(name, 'has no portable form')} (see {at})" for name, at in obstacles.items()
    ]
    advice = "rename yours" if clashes else "add --freeze to turn just those calls into values"
    return f"{', and '.join(named[:_MOST_NAMED])}{', and more' * (len(named) > _MOST_NAMED)}: {advice}."


def _explained(call: Call) -> str | None:
    """The function that a call of XLHEAT_WHY names in quotes."""
    first = call.arguments[0] if call.name == _WHY and call.arguments else None
    if type(first) is Constant and type(first.value) is str:
        return first.value.strip().lstrip("=").rstrip("()").upper()
    return None


def _users_names(book: Book) -> dict[str, str]:
    """In capitals, each with what it is. A sheet's own name hides the workbook's on that sheet."""
    taken = {name: f"macro {name}" for name in book.macro_functions}
    taken |= {name.upper(): f"table {name.upper()}" for name in book.tables}
    return taken | {n.name.upper(): f"name {n.label}" for n in book.names.values() if not n.is_stand_in}


def _formulas(package: Package, book: Book) -> Iterator[tuple[object, Node, str]]:
    """Each with its place and its sheet."""
    for sheet in book.sheets.values():
        yield from ((formula.cell, formula.tree, sheet.name) for formula in sheet.formulas)
    for name in book.names.values():
        if not name.is_stand_in:
            yield f"the name {name.label}", name.tree, name.sheet
    yield from ((rule, rule.tree, rule.sheet) for rule in rules_of(package, book))

"""Writing a copy that needs no add-in: each call of it is frozen, or is served by a stand-in."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from xlheat._engine import saving
from xlheat._engine.book import formula_parts
from xlheat._engine.book.package import Package
from xlheat._engine.formulas.scope import Run
from xlheat._engine.freezing import freeze
from xlheat._engine.language.rewriting import with_bare_calls
from xlheat._engine.language.syntax import Call
from xlheat._engine.model import Changes, NewName
from xlheat._engine.probing import Probe
from xlheat._engine.uses import Callers
from xlheat._engine.watching import Watch

_SIGN_OF_A_PREFIX = rb"_xll\.|_xl[a-z]*udf|_xlfn\.|![\w.]++\("


class Detachment(NamedTuple):
    is_frozen: Callable[[Call], bool] = lambda call: True
    stand_ins: Sequence[NewName] = ()  # they replace those that the workbook has
    probe: Probe | None = None


def save_detached(package: Package, run: Run, changes: Changes, how: Detachment) -> None:
    book = run.book
    callers = Callers(book, how.is_frozen)
    freeze(run, changes, callers)
    changes.dropped_names.update(name for name in book.names.values() if name.is_stand_in)
    changes.new_names += how.stand_ins
    if how.probe:
        changes.new_names.append(how.probe.name_in(book))
    watch = Watch(run, changes, callers.names)
    saving.save(package, run, changes, is_for_others=True)
    rules = formula_parts.rules_of(package, book)
    formula_parts.switch_off(package, [rule for rule in rules if callers.include(rule.tree, rule.sheet)])
    watch.add_to(package)
    if how.probe:
        how.probe.add_to(package, run)
    if how.stand_ins:
        names = {name.name.upper() for name in how.stand_ins}
        formula_parts.rewrite_formulas(
            package, _SIGN_OF_A_PREFIX, lambda text: with_bare_calls(text, names, book.is_our_add_in)
        )
        formula_parts.trust_stored_values(package)
    formula_parts.drop_links(package, [number for number in book.links if book.is_our_add_in(number)])

"""What an input may be. One rule gives the live complaint, and the validation that marks the cell."""

from dataclasses import dataclass
from typing import Any

from .formulas import quoted
from .grid import Ref


@dataclass(frozen=True)
class Rule:
    """A number within constant limits, or one of `words` (such as inf)."""

    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    whole: bool = False
    words: tuple[str, ...] = ()

    def _limits(self) -> list[tuple[str, str, float]]:
        limits = [
            (">", "above", self.above),
            (">=", "of at least", self.at_least),
            ("<", "below", self.below),
            ("<=", "at most" if (self.above, self.at_least) != (None, None) else "of at most", self.at_most),
        ]
        return [(sign, words, limit) for sign, words, limit in limits if limit is not None]

    @property
    def wanted(self) -> str:
        limits = " and ".join(f"{words} {limit:g}" for _, words, limit in self._limits())
        number = f"a {'whole ' if self.whole else ''}number {limits}".strip()
        return ", or ".join([number, *self.words])

    def test(self, cell: str) -> str:
        """A formula that is TRUE for a good input, and FALSE or an error for a bad one."""
        terms = [f"ISNUMBER({cell})", *(f"{cell}{sign}{limit:G}" for sign, _, limit in self._limits())]
        if self.whole:
            terms.append(f"N({cell})=INT(N({cell}))")
        number = f"AND({','.join(terms)})" if len(terms) > 1 else terms[0]
        words = [f"{cell}={quoted(word)}" for word in self.words]
        return f"OR({','.join([number, *words])})" if words else number

    def test_each(self, cells: Ref) -> str:
        """As `test`, but an array of 1 or 0 for a range."""
        terms = [f"ISNUMBER({cells})", *(f"({cells}{sign}{limit:G})" for sign, _, limit in self._limits())]
        if self.whole:
            terms.append(f"IFERROR({cells}=INT({cells}),0)")
        return "(" + "+".join(["*".join(terms), *(f"({cells}={quoted(word)})" for word in self.words)]) + ")"

    def validation(self, ref: Ref) -> dict[str, Any]:
        limits = self._limits()
        signs = [sign for sign, *_ in limits]
        kind = "integer" if self.whole else "decimal"
        if not self.words and len(limits) <= 1:
            sign, _, limit = limits[0] if limits else (">", "", -1e300)
            return {"validate": kind, "criteria": sign, "value": limit}
        if not self.words and signs == [">=", "<="]:
            between = {"criteria": "between", "minimum": self.at_least, "maximum": self.at_most}
            return {"validate": kind} | between
        return {"validate": "custom", "value": "=" + self.test(ref.cell().relative)}


@dataclass(frozen=True)
class Choice:
    """One of a drop-down's entries: words, or the cells that hold them, or those cells' defined name."""

    options: tuple[str, ...] | Ref | str
    wanted = "one of the list's entries"

    def test(self, cell: str) -> str:
        if not isinstance(self.options, tuple):
            return f"SUMPRODUCT(--({self.options}={cell}))>0"
        return f"OR({','.join(f'{cell}={quoted(option)}' for option in self.options)})"

    def validation(self, ref: Ref) -> dict[str, Any]:
        if isinstance(self.options, tuple) and any("," in option for option in self.options):
            raise ValueError(f"The drop-down of {ref} would be split at a comma: put its entries in cells")
        source = list(self.options) if isinstance(self.options, tuple) else f"={self.options}"
        return {"validate": "list", "source": source}


ANY_TEXT = {"validate": "length", "criteria": ">=", "value": 0}  # a validation that only marks an input
ANY = Rule()
POSITIVE = Rule(above=0)
NOT_NEGATIVE = Rule(at_least=0)
FRACTION = Rule(at_least=0, at_most=1)
CELSIUS = Rule(at_least=-273.15)

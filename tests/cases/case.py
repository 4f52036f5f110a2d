"""One call with what it must give, in a form that every host can run."""

from dataclasses import dataclass
from string import ascii_uppercase

from xlheat._catalog.cells import OMITTED, CellError

NUM, VALUE, NA, DIV0 = (CellError(code) for code in ("#NUM!", "#VALUE!", "#N/A", "#DIV/0!"))
BLANK = None
ANY_NUMBER = ...  # for a cell of a result that has no independent value


def column(*cells):
    return [[cell] for cell in cells]


def row(*cells):
    return [list(cells)]


@dataclass(frozen=True)
class Case:
    id: str
    function: str
    arguments: tuple
    expected: list
    tolerance: float  # relative
    margin: float  # absolute

    def lay_out(self, top):
        """The formula, the cells that it refers to (from row `top` down), and how many rows those take."""
        cells, parts, used = {}, [], 0
        for argument in self.arguments:
            if argument is OMITTED:
                parts.append("")
            elif isinstance(argument, bool):
                parts.append(str(argument).upper())
            elif isinstance(argument, float):
                parts.append(repr(argument).removesuffix(".0").upper())
            elif isinstance(argument, str):
                parts.append('"' + argument.replace('"', '""') + '"')
            else:
                rows = argument if isinstance(argument, list) else [[argument]]
                block = {
                    f"{ascii_uppercase[across]}{top + used + down}": cell
                    for down, line in enumerate(rows)
                    for across, cell in enumerate(line)
                }
                first, last = next(iter(block)), next(reversed(block))
                parts.append(first if first == last else f"{first}:{last}")
                cells.update({address: cell for address, cell in block.items() if cell is not BLANK})
                used += len(rows)
        return f"={self.function}({','.join(parts)})", cells, used

    def mismatch(self, rows):
        """None if `rows` are what is expected, or else a message."""
        same_size = [len(line) for line in rows] == [len(line) for line in self.expected]
        if same_size and all(map(self._agrees, _flat(rows), _flat(self.expected))):
            return None
        return f"{self.id}: got {rows}, expected {self.expected}"

    def _agrees(self, got, expected):
        is_number = isinstance(got, int | float) and not isinstance(got, bool)
        if expected is ANY_NUMBER:
            return is_number
        if not isinstance(expected, float):
            return type(got) is type(expected) and got == expected
        return is_number and abs(got - expected) <= self.tolerance * abs(expected) + self.margin


def case(what, function, *arguments, gives, tolerance=1e-9, margin=0.0):
    """`gives` is one cell or rows. The usual tolerance suits a value that is given to ten digits."""
    expected = _as_cells(gives if isinstance(gives, list) else [[gives]])
    return Case(
        f"{function}: {what}", function, tuple(map(_as_cells, arguments)), expected, tolerance, margin
    )


def _as_cells(value):
    if isinstance(value, list):
        return [_as_cells(part) for part in value]
    return float(value) if type(value) is int else value


def _flat(rows):
    return [cell for line in rows for cell in line]

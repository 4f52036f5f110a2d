"""The kinds of argument: what each allows, and how it reads what is in a cell."""

import math
from collections.abc import Mapping
from numbers import Number as _AnyNumber
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlheat._catalog.cells import NA, NUM, VALUE, CellError
from xlheat._catalog.errors import Refusal, listed, shown
from xlheat._catalog.text import AmbiguousNumber, is_negated, plain_word, spelled_number

LARGEST = float(np.finfo(float).max)
SMALLEST = math.ulp(0.0)
_QUICK_TO_READ = frozenset({int, np.float64, np.int64})
INFINITY_WORDS = {"inf": math.inf, "infinity": math.inf, "∞": math.inf}


class Column(NamedTuple):
    """A range as it was read: its values, and by flat index the error of each cell that has none."""

    values: NDArray[Any]
    errors: dict[int, CellError]


def is_range(value: object) -> bool:
    return isinstance(value, list | tuple | range) or (hasattr(value, "__array__") and not np.isscalar(value))


def as_array(value: Any, name: str) -> NDArray[Any]:
    """Cells as an array, of floats only if they came as such: numpy would turn TRUE into 1."""
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.dtype.kind in "mM":
            raise Refusal(f"{name} holds dates or durations, but must hold plain numbers.", VALUE)
        if np.ma.is_masked(value):
            return np.where(np.ma.getmaskarray(value), np.array(None), array.astype(object))
        return array if array.dtype.kind in "fiu" else array.astype(object)
    try:
        cells = np.array(value, dtype=object)
    except ValueError:
        raise Refusal(f"{name} has rows of different lengths.", VALUE) from None
    if cells.ndim == 1 or not cells.size or (cells.ndim == 2 and set(map(type, value)) == {list}):
        return cells
    return np.array(_as_lists(value, cells.ndim), dtype=object)


def _as_lists(rows: Any, axes: int) -> Any:
    """Nested rows, with each array among them as a list."""
    return _as_list(rows) if axes == 1 else [_as_lists(row, axes - 1) for row in _as_list(rows)]


def refuse_if_absent(value: object, name: str) -> None:
    """Pass on an error, and refuse a blank."""
    if isinstance(value, CellError):
        raise Refusal(f"{name} is {value.code}: mend the cell or formula that it comes from.", value.code)
    if value is None:
        raise Refusal(f"{name} is blank, but needs a value.", NA)


class Argument:
    def __init__(self, help: str) -> None:
        self.help = help


class Element(Argument):
    """One value. It takes a range too, and the result then spills."""

    allowed: str
    dtype: type = object

    def read(self, value: Any, name: str) -> Any:
        """What the function gets for `value`, or a Refusal."""
        raise NotImplementedError

    def refusal(self, value: object, name: str, code: str = VALUE) -> Refusal:
        return Refusal(f"{name} is {shown(value)}, but must be {self.allowed}.", code)

    def read_range(self, cells: NDArray[Any], name: str) -> Column:
        values: NDArray[Any] = np.zeros(cells.size, self.dtype)
        errors: dict[int, CellError] = {}
        known: dict[object, Any] = {}  # words and blanks repeat down a column
        for index, cell in enumerate(cells.ravel().tolist()):
            repeats = cell is None or type(cell) is str
            if repeats and cell in known:
                value = known[cell]
            else:
                try:
                    value = self.read(cell, name)
                except Refusal as refusal:
                    value = refusal.in_cell()
                if repeats:
                    known[cell] = value
            if isinstance(value, CellError):
                errors[index] = value
            else:
                values[index] = value
        return Column(values.reshape(cells.shape), errors)


class Number(Element):
    """A number from `low` to `high`, both included, or one of the `words` that stand for a number."""

    dtype = float
    takes_dates = False  # for the type stub

    def __init__(
        self,
        help: str,
        low: float = -LARGEST,
        high: float = LARGEST,
        *,
        whole: bool = False,
        words: Mapping[str, float] | None = None,
    ) -> None:
        """A `low` of SMALLEST means above 0. A `high` of infinity lets Python pass `math.inf`."""
        super().__init__(help)
        self.low, self.high, self.whole = low, high, whole
        self.words = {plain_word(word): number for word, number in (words or {}).items()}
        self.allowed = self._range_in_words() + "".join(
            f" or {word}" for word in _first_spellings(words or {})
        )

    def _range_in_words(self) -> str:
        if self.low == self.high:
            return f"{self.low:g}"
        kind = "a whole number" if self.whole else "a number"
        if self.high < LARGEST:
            start = "above 0, up to" if self.low == SMALLEST else f"from {self.low:g} to"
            return f"{kind} {start} {self.high:g}"
        if self.low == -LARGEST:
            return kind
        return f"{kind} above 0" if self.low == SMALLEST else f"{kind} from {self.low:g} up"

    def read(self, value: Any, name: str) -> float:
        if type(value) in _QUICK_TO_READ and -1e300 < value < 1e300:
            value = float(value)
        elif type(value) is not float:
            if isinstance(value, str):
                if value in self.words:
                    return self.words[value]
                word = self.words.get(plain_word(value))
                if word is not None and not is_negated(value):  # "-inf" is not "inf"
                    return word
            value = self._as_float(value, name)
        if self.low <= value <= self.high and not (self.whole and value % 1):
            return value + 0.0  # never -0
        if math.isnan(value):
            raise Refusal(f"{name} is NaN, but must be {self.allowed}.", NA)
        raise self.refusal(value, name, NUM)

    def _as_float(self, value: Any, name: str) -> float:
        refuse_if_absent(value, name)
        if isinstance(value, str):
            try:
                number = spelled_number(value)
            except AmbiguousNumber:
                raise Refusal(
                    f"{name} is the text {shown(value)}, whose comma could mark thousands or decimals:"
                    " enter it as a number.",
                    VALUE,
                ) from None
            if number is not None:
                return number
        elif isinstance(value, _AnyNumber) and not isinstance(value, bool | complex | np.timedelta64):
            try:
                return float(value)  # type: ignore[arg-type]
            except OverflowError:
                raise Refusal(f"{name} is too large: numbers end near 1e308.") from None
        raise self.refusal(value, name)

    def read_range(self, cells: NDArray[Any], name: str) -> Column:
        if cells.dtype == object and set(map(type, cells.flat)) != {float}:
            return super().read_range(cells, name)
        values = np.asarray(cells.astype(float, copy=False) + 0.0)
        good = (values >= self.low) & (values <= self.high)
        if self.whole:
            good &= values == np.floor(values)
        if good.all():
            return Column(values, {})
        flat = values.ravel()

        def reason(index: int) -> str:
            return str(self.refusal(float(flat[index]), name))

        bad = np.flatnonzero(~good).tolist()
        return Column(values, {i: CellError(NA if math.isnan(flat[i]) else NUM, reason, i) for i in bad})


def _first_spellings(words: Mapping[str, Any]) -> list[str]:
    first = {repr(meaning): word for word, meaning in reversed(list(words.items()))}
    return [f'"{word}"' for word in words if word in first.values()]


class Word(Element):
    """One of some words. The first spelling of each meaning is the one that messages offer."""

    def __init__(self, help: str, words: Mapping[str, Any]) -> None:
        super().__init__(help)
        self.words = {plain_word(word): meaning for word, meaning in words.items()}
        self.allowed = listed(_first_spellings(words), "or")

    def read(self, value: Any, name: str) -> Any:
        if isinstance(value, str):
            word = value if value in self.words else plain_word(value)
            if word in self.words:
                return self.words[word]
        refuse_if_absent(value, name)
        raise self.refusal(value, name)


class Flag(Element):
    """TRUE or FALSE. 1 and 0 serve too, since LibreOffice can't tell them apart."""

    allowed = "TRUE or FALSE"

    def read(self, value: Any, name: str) -> bool:
        refuse_if_absent(value, name)
        spelling = plain_word(value) if isinstance(value, str) else value
        is_plain = isinstance(value, str | _AnyNumber | np.bool_) and not isinstance(value, np.timedelta64)
        if is_plain and spelling in ("true", "false", "1", "0", 1, 0):
            return spelling in ("true", "1", 1)
        raise self.refusal(value, name)


class Text(Element):
    allowed = "text"

    def read(self, value: Any, name: str) -> str:
        refuse_if_absent(value, name)
        if not isinstance(value, str):
            raise self.refusal(value, name)
        return str(value)


class Whole(Argument):
    """A series or a table, which the function gets in one piece."""

    def read_whole(self, value: Any, name: str) -> Any:
        raise NotImplementedError


class Series(Whole):
    """One row or one column of numbers. The function gets a flat Column, and deals with its errors."""

    def __init__(self, help: str, element: Number) -> None:
        super().__init__(help)
        self.element = element

    def read_whole(self, value: Any, name: str) -> Column:
        cells = as_array(value if is_range(value) else [value], name)
        if cells.size == 0 or cells.size != max(cells.shape, default=1):
            size = " by ".join(map(str, cells.shape)) if cells.size else "empty"
            raise Refusal(f"{name} is {size}, but must be one row or one column of values.", VALUE)
        return self.element.read_range(cells.ravel(), name)


class Table(Whole):
    """Rows of cells under a header. `xlheat._tables` reads them."""


def _as_list(cells: Any) -> list[Any]:
    if not hasattr(cells, "__array__"):
        return list(cells)
    array = np.atleast_1d(cells)
    # As Python's objects, dates and durations could be bare counts of nanoseconds.
    return list(array) if array.dtype.kind in "mM" else array.tolist()


class Verbatim(Whole):
    """Whatever was given, errors and blanks included."""

    def read_whole(self, value: Any, name: str) -> Any:
        return value

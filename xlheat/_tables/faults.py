"""All that is wrong with a call's tables, told in one reason."""

from types import TracebackType

from xlheat._catalog.arguments import refuse_if_absent
from xlheat._catalog.cells import VALUE, CellError
from xlheat._catalog.errors import Refusal

_MOST_TOLD = 12


class PassedOn(Refusal):
    """An error that already stood in a cell. It outranks other faults."""


def pass_on(cell: object, place: str) -> None:
    if isinstance(cell, CellError):
        try:
            refuse_if_absent(cell, place)
        except Refusal as refusal:
            raise PassedOn(refusal.reason, refusal.code) from None


class _Several(Refusal):
    """Several faults, as one reason with the error code of the first."""

    def __init__(self, faults: list[Refusal]) -> None:
        self.faults = sorted(faults, key=lambda fault: not isinstance(fault, PassedOn))
        sentences = list(dict.fromkeys(map(str, self.faults)))
        if len(sentences) > _MOST_TOLD:
            sentences[_MOST_TOLD:] = [f"There are {len(sentences) - _MOST_TOLD} more faults."]
        super().__init__(" ".join(sentences), self.faults[0].code)


class Faults:
    """`with faults:` notes a Refusal and goes on after the block."""

    def __init__(self) -> None:
        self._found: list[Refusal] = []

    def add(self, fault: str | Refusal, code: str = VALUE) -> None:
        if isinstance(fault, _Several):
            self._found += fault.faults
        else:
            self._found.append(Refusal(fault, code) if isinstance(fault, str) else fault)

    def refuse_if_any(self) -> None:
        if self._found:
            raise _Several(self._found)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> bool:
        if isinstance(error, Refusal):
            self.add(error)
        return isinstance(error, Refusal)

"""What a solver gives back, and the ways in which it can fail."""

from typing import NamedTuple

from xlheat._physics.arithmetic import Floats

TOO_COLD = "The body falls below absolute zero: more heat is drawn from it than it can give."


class Answer(NamedTuple):
    """A row for each time. Where the accuracy can't be held there is NaN, and `trouble` says why."""

    values: Floats
    trouble: str = ""


class CannotSolve(Exception):
    """There is no answer within the stated accuracy. The message is a sentence for the user."""


class TooHot(CannotSolve):
    """The body has run away, or has passed the end of a material's curve."""


class TooMuchWork(CannotSolve):
    def __init__(self) -> None:
        super().__init__(
            "This would take more work than one call is allowed. Ask for a shorter time or fewer points, or"
            " give the tables fewer rows. A melting range takes less work if it is wider, and a jump in a"
            " boiling curve as a slope. Blocks take less if they are fewer, or their edges line up."
        )

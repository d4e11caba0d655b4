"""The syntax of each tool."""

from multiplets.base.errors import MultipletsError
from multiplets.base.formula import PYTHON
from multiplets.color.syntax.spelling import Spelling, Syntax

OURS = Syntax(
    "multiplets",
    PYTHON,
    (
        Spelling("Tr", "Tr(@)"),
        Spelling("T", "T(@,#,#)"),
        Spelling("f", "f(#,#,#)"),
        Spelling("d", "d(#,#,#)"),
        Spelling("any delta", "delta(#,#)"),
        Spelling("Identity", "Identity(#,#)"),
    ),
    {},
)


def syntax_named(name: str | None) -> Syntax:
    if name is not None:
        raise MultipletsError(f"Unknown syntax {name!r}.")
    return OURS

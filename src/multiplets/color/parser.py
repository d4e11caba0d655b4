"""Reading color expressions, as tensors or as diagrams."""

from fractions import Fraction
from numbers import Integral

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import Group, Rational
from multiplets.base.text import Reader
from multiplets.color.diagrams import Diagram, multiplied_out
from multiplets.color.evaluation import Evaluator, is_charge
from multiplets.color.structures import Legs
from multiplets.color.syntax import kinds
from multiplets.color.syntax.grammar import Grammar
from multiplets.color.syntax.tools import syntax_named
from multiplets.color.syntax.tree import Node, factors
from multiplets.color.tensor import Number, Tensor


def tensor(expression: str | Number, nc: int | None = None, tr: Rational | None = None) -> Tensor:
    """A color expression, reduced to the trace basis.

    >>> print(tensor("T(a,a,i,j)"))
    TR*(Nc**2 - 1)/Nc*T(i,j)
    >>> tensor("f(a,b,c)*f(a,b,c)", nc=3, tr="1/2") == 24
    True
    """
    group = Group.of(nc, tr)
    if isinstance(expression, Tensor):
        return expression.at(nc, tr)
    if isinstance(expression, float) or (
        hasattr(expression, "atoms") and any(atom.is_Float for atom in expression.atoms())
    ):
        raise MultipletsError(f"{expression} is not exact. Give a Fraction, or text such as '1/2'.")
    if isinstance(expression, Integral | Fraction) or hasattr(expression, "free_symbols"):
        expression = str(expression)
    return read(expression, group)


def read(text: str, group: Group, legs: Legs | None = None, syntax: str | None = None) -> Tensor:
    """The tensor of a text. The legs of a process tell the kinds of its free deltas."""
    tree, evaluator = _parsed(text, group, legs, syntax)
    return evaluator.tensor(tree)


def diagrams(
    text: str,
    group: Group,
    legs: Legs | None = None,
    syntax: str | None = None,
    *,
    charges: bool = False,
) -> list[Diagram]:
    """The text multiplied out into products of vertices. Those with the factor 0 are left out.

    >>> [d.vertices[0] for d in diagrams("(delta(j,i) + T(b,b,i,j))*T(a,j,k)", Group())]
    [Vertex(name='T', indices=('i', 'j')), Vertex(name='T', indices=('b#1', 'b#1', 'i', 'j'))]
    """
    tree, evaluator = _parsed(text, group, legs, syntax)
    if not charges:
        for charge in filter(is_charge, factors(tree)):
            evaluator.tensor(charge)  # which refuses it
    return multiplied_out(tree, evaluator)


def _parsed(
    text: str, group: Group, legs: Legs | None, syntax: str | None
) -> tuple[Node, Evaluator]:
    reader = Reader(text)
    tree = Grammar(reader, syntax_named(syntax), group).whole()
    kinds.resolve(tree, reader, kinds.signature, legs or ())
    return tree, Evaluator(reader, group)

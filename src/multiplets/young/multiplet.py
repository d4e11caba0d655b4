"""`Multiplet`: a thin class over `pairs` and `invariants`.

Multiplets multiply to a sum of multiplets. `direct_sum` builds on this module, so the operators
here take `DirectSum` by its public name, when they are called.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache, total_ordering
from numbers import Integral
from typing import TYPE_CHECKING, Literal, cast

import multiplets
from multiplets.base import limits
from multiplets.base.caches import SizedCache
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.formula import Factored
from multiplets.base.pickles import Pickled
from multiplets.base.text import digits
from multiplets.young import invariants, names, notation, pairs
from multiplets.young.diagram import YoungDiagram, as_diagram, padded
from multiplets.young.names import label as label
from multiplets.young.notation import short_name as short_name
from multiplets.young.pairs import Pair, Rows

if TYPE_CHECKING:
    import sympy

    from multiplets import DirectSum
    from multiplets.young.weight_system import WeightSystem

_diagram = lru_cache(maxsize=65536)(YoungDiagram)
_products: SizedCache[object, DirectSum] = SizedCache(200_000)


def _sympy(products: Sequence[Factored]) -> sympy.Expr:
    import sympy

    return sympy.Add(*(product.sympy() for product in products))


@total_ordering
@dataclass(frozen=True, init=False, repr=False, slots=True)
class Multiplet(Pickled, Displayed):
    """An irrep of SU(Nc), held as a quark diagram λ and an antiquark diagram μ.

    The SU(Nc) diagram of the gluon changes with Nc, but it is always one quark and one antiquark
    with the trace removed. So the pair (λ, μ) names a multiplet for every Nc at once. Its highest
    weight is (λ_1, λ_2, ..., 0, ..., 0, ..., −μ_2, −μ_1). Its label lists the column lengths of
    both diagrams: the gluon is c1c1, and the decuplet c11c2.

    ``a * b``, ``a + b``, ``2 * a`` and ``a ** n`` give the tensor product, the direct sum, copies
    and the tensor power, each as a `DirectSum`. ``a == b`` compares the two diagrams alone;
    `same_irrep` compares at a fixed Nc. ``sum`` adds a list of multiplets.

    ``a < b`` and ``sorted`` take multiplets of one Nc. At a fixed Nc they go by dimension, and then
    by name: 10, 10bar, 15, 15bar, 15'. At general Nc those with the fewest boxes come first, as in
    a `DirectSum`.

    Parameters
    ----------
    quarks, antiquarks : YoungDiagram or iterable of int
        The two diagrams, or their rows. Both are empty for the singlet.
    nc : int, optional
        The number of colors, which the methods use wherever no `nc` is given. By default Nc is
        general.

    Attributes
    ----------
    quarks : YoungDiagram
        The quark diagram λ.
    antiquarks : YoungDiagram
        The antiquark diagram μ.
    nc : int or None
        The number of colors, or None for general Nc.

    Examples
    --------
    >>> from multiplets import Multiplet
    >>> gluon = Multiplet([1], [1])
    >>> gluon.dimension()
    (Nc - 1)*(Nc + 1)
    >>> print(gluon * Multiplet.parse("q"))
    c1c0 + c2c1 + c11c1
    """

    quarks: YoungDiagram
    antiquarks: YoungDiagram
    nc: int | None = field(compare=False)

    _report = "multiplet_reports.report"

    def __init__(
        self,
        quarks: YoungDiagram | Iterable[int] = (),
        antiquarks: YoungDiagram | Iterable[int] = (),
        nc: int | None = None,
    ) -> None:
        if isinstance(quarks, str | Integral):
            raise MultipletsError(
                f"Multiplet takes the rows of two diagrams, as in Multiplet([1], [1]). To read a "
                f"name or other text, use Multiplet.parse({quarks!r})."
            )
        object.__setattr__(self, "quarks", as_diagram(quarks))
        object.__setattr__(self, "antiquarks", as_diagram(antiquarks))
        object.__setattr__(self, "nc", None)
        object.__setattr__(self, "nc", self._nc(nc))

    @classmethod
    def parse(cls, text: str | int, nc: int | None = None) -> Multiplet:
        """Read a multiplet from text.

        Parameters
        ----------
        text : str or int
            A label (``c21c111``), a name (``10bar``), a Dynkin label (``(2,1)``), the rows of a
            diagram (``[4,2]``), a spin (``j=3/2``) or a parton (``g``, ``qbar``). An integer is a
            name.
        nc : int, optional
            The number of colors. Without it, a name is that of SU(3) and Nc stays general, but a
            Dynkin label fixes Nc by its length.

        Returns
        -------
        Multiplet

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("35bar")
        Multiplet.parse('c21c111')
        >>> Multiplet.parse(10, nc=5)
        Multiplet.parse('c2c0', nc=5)
        """
        if isinstance(text, Integral):
            text = digits(limits.check_integer(text, "A multiplet's name"))
        return from_pair(*notation.parse_pair(cast(str, text), nc))

    @classmethod
    def from_diagram(cls, diagram: YoungDiagram | Iterable[int], nc: int) -> Multiplet:
        """Make the multiplet of an SU(Nc) diagram.

        The first-occurrence line cuts the diagram in two. If the boxes are no multiple of Nc there
        is no such line, and the cut that leaves the fewest boxes is taken.

        Parameters
        ----------
        diagram : YoungDiagram or iterable of int
            The diagram, or its rows.
        nc : int
            The number of colors.

        Returns
        -------
        Multiplet

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.from_diagram([2, 1], nc=3)
        Multiplet.parse('c1c1', nc=3)
        """
        return from_pair(pairs.standard(padded(as_diagram(diagram), nc)), int(nc))

    @classmethod
    def from_dynkin(cls, dynkin: Iterable[int]) -> Multiplet:
        """Make the multiplet of a Dynkin label.

        Parameters
        ----------
        dynkin : iterable of int
            The Nc − 1 entries, whose number fixes Nc.

        Returns
        -------
        Multiplet

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.from_dynkin([3, 0])
        Multiplet.parse('c11c2', nc=3)
        """
        entries = list(dynkin)
        return from_pair(notation.dynkin_pair(entries), len(entries) + 1)

    @property
    def pair(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The rows of the quark diagram, and those of the antiquark diagram."""
        return self.quarks.rows, self.antiquarks.rows

    @property
    def label(self) -> str:
        """The column lengths of both diagrams, such as ``c21c111``. It holds for every Nc."""
        return label(self.pair)

    @property
    def min_nc(self) -> int:
        """The lowest Nc at which it exists: the number of rows of both diagrams, at least 2."""
        return max(2, pairs.height(self.pair))

    def _nc(self, nc: int | None) -> int | None:
        """The Nc to work at, where the multiplet must exist."""
        if nc is None:
            return self.nc
        notation.check_exists(self.pair, limits.check_nc(nc))
        return int(nc)

    def _weight(self, nc: int | None, what: str) -> Rows:
        if (nc := self._nc(nc)) is None:
            raise MultipletsError(f"The {what} of {self} depends on Nc. Give nc.")
        return pairs.to_weight(self.pair, nc)

    def conjugate(self) -> Multiplet:
        """The conjugate multiplet, in which the two diagrams are exchanged.

        Returns
        -------
        Multiplet

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("10").conjugate().name()
        '10bar'
        """
        return from_pair(pairs.conjugate(self.pair), self.nc)

    def same_irrep(self, other: Multiplet | str, nc: int | None = None) -> bool:
        """Whether two multiplets are one irrep: their SU(Nc) diagrams differ only by full columns.

        Parameters
        ----------
        other : Multiplet or str
            The multiplet to compare with.
        nc : int, optional
            The number of colors; by default that of either multiplet. At general Nc this is ``==``.

        Returns
        -------
        bool

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> six = Multiplet.parse("6", nc=4)
        >>> six.conjugate() == six, six.conjugate().same_irrep(six)
        (False, True)
        """
        if not isinstance(other, Multiplet):
            other = Multiplet.parse(other, self._nc(nc))
        if nc is None:
            nc = (ColorGroup(self.nc) | ColorGroup(other.nc)).nc
        return pairs.irrep(self.pair, self._nc(nc)) == pairs.irrep(other.pair, other._nc(nc))

    def weights(self, nc: int | None = None) -> WeightSystem:
        """The weights as Dynkin labels, with their multiplicities.

        Parameters
        ----------
        nc : int, optional
            The number of colors. It is needed unless the multiplet has its own.

        Returns
        -------
        WeightSystem

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> print(Multiplet.parse("8", nc=3).weights())
        (1,1) + (2,-1) + (-1,2) + 2·(0,0) + (1,-2) + (-2,1) + (-1,-1)
        """
        from multiplets.young.weight_system import weight_system  # NumPy is slow to load

        return weight_system(self.pair, len(self._weight(nc, "list of weights")))

    def diagram(self, nc: int | None = None) -> YoungDiagram:
        """The SU(Nc) diagram, without full columns.

        Parameters
        ----------
        nc : int, optional
            The number of colors. It is needed unless the multiplet has its own.

        Returns
        -------
        YoungDiagram

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("g").diagram(nc=4)
        YoungDiagram([2, 1, 1])
        """
        weight = self._weight(nc, "diagram")
        return YoungDiagram(row - weight[-1] for row in weight)

    def dynkin(self, nc: int | None = None) -> tuple[int, ...]:
        """The Dynkin label: the differences of adjacent rows of the SU(Nc) diagram.

        Parameters
        ----------
        nc : int, optional
            The number of colors. It is needed unless the multiplet has its own.

        Returns
        -------
        tuple of int
            Its Nc − 1 entries.

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("g").dynkin(nc=4)
        (1, 0, 1)
        """
        return names.dynkin(self._weight(nc, "Dynkin label"))

    def name(self, nc: int | None = None) -> str | None:
        """The name by dimension, such as ``10bar`` or ``15'``, in the convention of LieART.

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own. At general Nc the name is that of
            SU(3), as in the paper, where c2c2 is called 0.

        Returns
        -------
        str or None
            None if the multiplet does not exist at this Nc, if its dimension is above 1,000,000, or
            if the convention cannot tell it from another.

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("c11c11").name(), Multiplet.parse("c11c11").name(nc=4)
        ('27', '84')
        """
        nc = self.nc if nc is None else limits.check_nc(nc)
        return names.paper_name(self.pair) if nc is None else names.name(self.pair, nc)

    def column_lengths(self) -> str:
        """The columns of the SU(Nc) diagram at general Nc, as the paper writes them.

        Returns
        -------
        str

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("10bar").column_lengths()
        '(Nc-1, Nc-1, 2)'
        """
        long = [f"Nc-{column}" for column in reversed(self.antiquarks.columns)]
        return f"({', '.join([*long, *map(str, self.quarks.columns)]) or 'Nc'})"

    def first_occurrence(self, nc: int | None = None) -> int | None:
        """The fewest gluons whose product holds the multiplet: the paper's n_f.

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.

        Returns
        -------
        int or None
            None if the N-ality is not 0, so that no number of gluons holds it.

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("35").first_occurrence(), Multiplet.parse("q").first_occurrence()
        (3, None)
        """
        if self.nality(nc):
            return None
        nc = self._nc(nc)
        if nc is None or not pairs.quark_number(self.pair):
            return self.quarks.boxes
        return self.diagram(nc).line(nc).first_occurrence

    def nality(self, nc: int | None = None) -> int:
        """The N-ality: quark boxes less antiquark boxes, modulo Nc where that is fixed.

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.

        Returns
        -------
        int

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("qbar").nality(), Multiplet.parse("qbar").nality(nc=3)
        (-1, 2)
        """
        nc = self._nc(nc)
        return pairs.quark_number(self.pair) % nc if nc else pairs.quark_number(self.pair)

    def reality(self, nc: int | None = None) -> Literal["real", "pseudoreal", "complex"]:
        """Whether the multiplet is its own conjugate, and if so, with which symmetry.

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.

        Returns
        -------
        str
            "real" if the singlet in M ⊗ M is symmetric, "pseudoreal" if it is antisymmetric, and
            "complex" if there is none.

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("q").reality(), Multiplet.parse("q").reality(nc=2)
        ('complex', 'pseudoreal')
        """
        if (nc := self._nc(nc)) is None:
            return "real" if self.quarks == self.antiquarks else "complex"
        dynkin = self.dynkin(nc)
        if dynkin != dynkin[::-1]:
            return "complex"
        return "pseudoreal" if nc % 4 == 2 and dynkin[nc // 2 - 1] % 2 else "real"

    def dimension(self, nc: int | None = None) -> sympy.Expr | int:
        """The dimension.

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.

        Returns
        -------
        sympy.Expr or int
            A polynomial in Nc, or at fixed Nc an integer, which is 0 below `min_nc`.

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("10").dimension()
        (Nc - 2)*(Nc - 1)*(Nc + 1)*(Nc + 2)/4
        >>> Multiplet.parse("10").dimension(nc=4)
        45
        """
        if (nc := self.nc if nc is None else limits.check_nc(nc)) is None:
            return pairs.general_dimension(self.pair).sympy()
        return pairs.dimension(self.pair, nc) if nc >= self.min_nc else 0

    def casimir(
        self, nc: int | None = None, tr: Fraction | int | float | str | None = None
    ) -> sympy.Expr:
        """The quadratic Casimir: the eigenvalue of T^a T^a.

        For q quark boxes and p antiquark boxes, with the sum over the boxes of both diagrams::

            C = TR [(q + p) Nc + 2 Σ (column − row) − (q − p)² / Nc]

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.
        tr : Fraction, int, float or str, optional
            The normalization in Tr(t^a t^b) = TR δ_ab, such as "1/2". By default TR is a symbol.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("g").casimir()
        2*Nc*TR
        >>> Multiplet.parse("15'").casimir(nc=3, tr="1/2")
        28/3
        """
        return invariants.casimir(self.pair, ColorGroup.of(self._nc(nc), tr)).sympy()

    def cubic_casimir(
        self, nc: int | None = None, tr: Fraction | int | float | str | None = None
    ) -> sympy.Expr:
        """The cubic Casimir: the eigenvalue of d_abc T^a T^b T^c.

        It is 2 TR² Σ x_i³, where x is the highest weight plus the Weyl vector, less its mean.

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.
        tr : Fraction, int, float or str, optional
            The normalization in Tr(t^a t^b) = TR δ_ab, such as "1/2". By default TR is a symbol.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("q").cubic_casimir(nc=3, tr="1/2")
        10/9
        """
        return invariants.cubic_casimir(self.pair, ColorGroup.of(self._nc(nc), tr)).sympy()

    def dynkin_index(
        self, nc: int | None = None, tr: Fraction | int | float | str | None = None
    ) -> sympy.Expr:
        """The index T(M) in Tr(T^a T^b) = T(M) δ_ab, which is dim(M) C(M) / (Nc² − 1).

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.
        tr : Fraction, int, float or str, optional
            The normalization in Tr(t^a t^b) = TR δ_ab, such as "1/2". By default TR is a symbol.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("q").dynkin_index(), Multiplet.parse("6").dynkin_index(3, "1/2")
        (TR, 5/2)
        """
        return _sympy(invariants.dynkin_index(self.pair, ColorGroup.of(self._nc(nc), tr)))

    def anomaly(self, nc: int | None = None) -> sympy.Expr:
        """The anomaly coefficient: Tr(T^a {T^b, T^c}) in units of a quark's. It is 0 in SU(2).

        Parameters
        ----------
        nc : int, optional
            The number of colors; by default the multiplet's own, which may be general.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("6").anomaly()
        Nc + 4
        """
        return _sympy(invariants.anomaly(self.pair, ColorGroup(self._nc(nc))))

    def _sum(self) -> DirectSum:
        return _alone(self.pair, self.nc)

    def __mul__(self, other: Multiplet | DirectSum | int) -> DirectSum:
        if not isinstance(other, Multiplet):
            return self._sum().__mul__(other)
        key = (self.pair, self.nc), (other.pair, other.nc)
        if (total := _products.get(key)) is None:
            total = _alone(*key[0]) * _alone(*key[1])
            # b * a is the same, unless it is a square, which keeps the label of its first factor.
            _products.keep(total, key, key if total._terms.power else key[::-1])
        return total

    __rmul__ = __mul__

    def __add__(self, other: Multiplet | DirectSum) -> DirectSum:
        return self._sum().__add__(other)

    def __radd__(self, other: int) -> DirectSum:
        return self._sum().__radd__(other)

    def __pow__(self, exponent: int) -> DirectSum:
        return self._sum() ** exponent

    def __lt__(self, other: Multiplet) -> bool:
        if not isinstance(other, Multiplet):
            return NotImplemented
        if self.nc != other.nc and self != other:
            raise MultipletsError(
                f"Cannot order {self!r} and {other!r}: the order depends on Nc. "
                "Make both with the same `nc=`."
            )
        if self.nc is None or self == other:
            return pairs.order(self.pair) < pairs.order(other.pair)
        return names.rank(self.pair, self.nc) < names.rank(other.pair, self.nc)

    def __hash__(self) -> int:
        return hash((self.quarks.rows, self.antiquarks.rows))

    def __str__(self) -> str:
        return self.label

    def __repr__(self) -> str:
        return f"Multiplet.parse({self.label!r}{ColorGroup(self.nc).arguments()})"

    def _plain(self) -> tuple[object, ...]:
        return self.pair, self.nc

    @staticmethod
    def _from_plain(pair: Pair, nc: int | None) -> Multiplet:
        return from_pair(pair, nc)


# A table makes thousands of multiplets. Setting their attributes directly skips the checks.
_set_quarks, _set_antiquarks, _set_nc = (
    vars(Multiplet)[name].__set__ for name in ("quarks", "antiquarks", "nc")
)


def from_pair(pair: Pair, nc: int | None = None) -> Multiplet:
    """The multiplet of two diagrams' rows, which are known to exist at this Nc."""
    made = object.__new__(Multiplet)
    _set_quarks(made, _diagram(pair[0]))
    _set_antiquarks(made, _diagram(pair[1]))
    _set_nc(made, nc)
    return made


@lru_cache(maxsize=4096)
def _alone(pair: Pair, nc: int | None) -> DirectSum:
    return multiplets.DirectSum({from_pair(pair, nc): 1})


def __getattr__(name: str) -> type[DirectSum]:
    """Pickles that name modules look for `DirectSum` here."""
    if name != "DirectSum":
        raise AttributeError(name)
    return multiplets.DirectSum

"""Orthonormal multiplet bases, and all that can be calculated in them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, Self, TypeAlias, cast, overload

from numpy.typing import ArrayLike

from multiplets.base.arrays import Array
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.pickles import Pickled
from multiplets.color.tensor import Tensor
from multiplets.color_bases.basis_input import channel, check_basis, check_legs
from multiplets.color_bases.basis_vectors import BasisVectors
from multiplets.color_bases.results import (
    ExactResults,
    FloatingResults,
    MatrixOrArray,
    MatrixOrOperator,
    Results,
)
from multiplets.groups.any_group import su_nc_only
from multiplets.histories.counts import compare_with_fixed_nc, singlets
from multiplets.histories.legs import GLUON
from multiplets.histories.processes import Process, Side, crossed, has_su3_names, read_process
from multiplets.histories.trees import Tree, read_tree
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.sixj.fields import field_of
from multiplets.young.multiplet import Multiplet

if TYPE_CHECKING:
    import sympy

    from multiplets.recoupling.linear.scipy_operator import Operator
    from multiplets.recoupling.operators.orderings import Orderings


@dataclass(frozen=True, repr=False)
class Basis(Pickled, Displayed, BasisVectors, Generic[MatrixOrOperator, MatrixOrArray]):
    """The orthonormal multiplet basis of a process, as `basis` makes it.

    It is a sequence of `BasisVector`: `len(b)`, `b[0]`, `b["8a;8a"]`, `b[:2]` and `label in b`
    all work. It holds only construction histories. A vector is written out as a tensor when it
    is asked for, and none of the calculations below needs that.

    Legs count from 1, and vectors from 0. The matrix of an operator O has the entries
    ⟨V_m, O V_n⟩ in row m and column n, so it acts on a column of coefficients. An exact basis
    gives SymPy matrices. In floating point, a matrix is an `Operator`, which is a SciPy
    `LinearOperator`, and coefficients are NumPy arrays. The signatures write these two choices as
    `MatrixOrOperator` and `MatrixOrArray`.

    Attributes
    ----------
    process : Process
        The legs.
    c_even : bool
        Whether it has only the vectors that are even under charge conjugation.
    exact : bool
        Whether results are exact, or in floating point.

    Examples
    --------
    >>> from multiplets import basis
    >>> b = basis("q qbar > q qbar")
    >>> len(b), list(b.labels()), "8;8" in b
    (2, ['1;1', '8;8'], True)
    >>> b["8;8"].label
    '8;8'
    """

    _report = "family_reports.report"

    @cached_property
    def _results(self) -> Results[MatrixOrOperator, MatrixOrArray]:
        matrix_cost.check_vectors(self._calculator.space.size, self._calculator.field)
        results = (ExactResults if self.exact else FloatingResults)(self._calculator, self)
        return cast("Results[MatrixOrOperator, MatrixOrArray]", results)

    def expand(
        self, expressions: Tensor | str | Iterable[Tensor | str], *, syntax: str | None = None
    ) -> MatrixOrArray:
        """The coefficients c_n = ⟨V_n, A⟩ of a color expression A = Σ_n c_n V_n.

        Since the basis is orthonormal, the square of A, summed over colors, is the sum of the
        absolute squares of the c_n.

        Parameters
        ----------
        expressions : Tensor, str, or an iterable of them
            Color expressions whose free indices are the numbers of the legs.
        syntax : str, optional
            The tool in whose syntax they are written: "form", "feyncalc", "colormath" or
            "madgraph".

        Returns
        -------
        sympy.Matrix or numpy.ndarray
            A column for each expression. In floating point, a single expression gives an array
            with one axis.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q qbar > g", tr="1/2").expand("T(3,2,1)")
        Matrix([[sqrt(2)*sqrt(Nc - 1)*sqrt(Nc + 1)/2]])
        """
        vectors = self._results.expansions(_listed(expressions), syntax)
        return self._results.vectors(vectors, _is_one(expressions))

    def color_matrix(
        self,
        expressions: Tensor | str | Iterable[Tensor | str],
        matrix: sympy.Matrix | Operator | ArrayLike | None = None,
        *,
        syntax: str | None = None,
    ) -> MatrixOrArray:
        """The scalar products ⟨c_m|O|c_n⟩ of color structures, summed over all colors.

        Parameters
        ----------
        expressions : Tensor, str, an iterable of them, or TraceBasis
            The structures c_n: color expressions whose free indices are the numbers of the legs.
            They need not be independent.
        matrix : sympy.Matrix, Operator or array_like, optional
            The operator O, as a square matrix in this basis. By default it is 1.
        syntax : str, optional
            The tool in whose syntax the expressions are written: "form", "feyncalc", "colormath"
            or "madgraph".

        Returns
        -------
        sympy.Matrix or numpy.ndarray
            The structure of the row is the conjugated one. The matrix is hermitian if O is.

        Examples
        --------
        >>> from multiplets import basis
        >>> b = basis("q qbar > g g", nc=3, tr="1/2")
        >>> structures = ["T(3,4,2,1)", "T(4,3,2,1)"]
        >>> b.color_matrix(structures)
        Matrix([
        [16/3, -2/3],
        [-2/3, 16/3]])
        >>> b.color_matrix(structures, b.correlator(3, 4))
        Matrix([
        [-9,  0],
        [ 0, -9]])
        """
        results = self._results
        operator = None if matrix is None else results.read(matrix)
        structures = results.structures(_listed(expressions), syntax)
        return results.for_users(structures.scalar_products(operator))

    def in_structures(
        self,
        matrix: sympy.Matrix | Operator | ArrayLike,
        structures: Tensor | str | Iterable[Tensor | str],
        *,
        syntax: str | None = None,
    ) -> MatrixOrArray:
        """The matrix Γ by which an operator acts on color structures: O c_n = Σ_m c_m Γ_mn.

        The structures must be independent, and O must not lead out of their span. Otherwise the
        error names one of them; `color_matrix` gives the scalar products, which always exist.

        Parameters
        ----------
        matrix : sympy.Matrix, Operator or array_like
            The operator O, as a square matrix in this basis. It may hold symbols.
        structures : Tensor, str, an iterable of them, or TraceBasis
            The c_n, as `expand` takes them. They need be neither orthogonal nor normalized.
        syntax : str, optional
            The tool in whose syntax they are written, as for `expand`.

        Returns
        -------
        sympy.Matrix or numpy.ndarray
            Column n holds the image of c_n, so Γ acts on a column of partial amplitudes.

        Examples
        --------
        >>> from multiplets import basis
        >>> b = basis("q qbar > q qbar", nc=3, tr="1/2")
        >>> b.in_structures(b.correlator(1, 4), ["T(3,1)*T(2,4)", "T(a,3,1)*T(a,2,4)"])
        Matrix([
        [0,  2/9],
        [1, -1/3]])
        """
        results = self._results
        operator = results.read(matrix)
        return results.for_users(results.structures(_listed(structures), syntax).action(operator))

    def orderings(self, kind: Literal["adjoint", "trace"]) -> Orderings:
        """The operator F that takes color-ordered partial amplitudes into this basis.

        For an amplitude Σ_s A_s C_s with the color structures C_s, the coefficients are `F @ A`,
        and `F.H @ F` is the color matrix. The basis must be in floating point.

        Parameters
        ----------
        kind : {"adjoint", "trace"}
            The structures: f(1,s₂,x) f(x,s₃,y) … f(z,sₙ₋₁,n), for gluons alone; or
            Tr(1,s₂,…,sₙ) for gluons, and every product of open lines if there are quarks.

        Returns
        -------
        Orderings
            A linear operator with a column for each structure. Its `structures()` lists them.

        Examples
        --------
        >>> from multiplets import basis
        >>> list(basis("g g > g g", nc=3, exact=False).orderings("adjoint").structures())
        ['f(1,2,x1)*f(x1,3,4)', 'f(1,3,x1)*f(x1,2,4)']
        """
        from multiplets.recoupling.operators.orderings import orderings  # SciPy is slow to load

        return orderings(kind, self._calculator)

    def correlator(self, i: int, j: int) -> MatrixOrOperator:
        """The color correlator T_i·T_j = Σ_a T_i^a T_j^a, for a gluon between two legs.

        The signs are Catani and Seymour's: Σ_j T_i·T_j = 0 over all legs j, where T_i·T_i is the
        Casimir of leg i.

        Parameters
        ----------
        i, j : int
            The numbers of the legs, from 1.

        Returns
        -------
        sympy.Matrix or Operator
            A real symmetric matrix.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q qbar > q qbar", nc=3, tr="1/2").correlator(1, 2)
        Matrix([
        [-4/3,   0],
        [   0, 1/6]])
        """
        return self._results.matrix(self._calculator.correlator(i, j))

    def correlations(self, vector: ArrayLike) -> MatrixOrArray:
        """The expectation values ⟨v, T_i·T_j v⟩ of all color correlators in one state.

        Parameters
        ----------
        vector : array_like
            The coefficients of v, as `expand` gives them. It is not normalized first. In floating
            point, a matrix holds one state in each column.

        Returns
        -------
        sympy.Matrix or numpy.ndarray
            The value for legs i and j is at `[i - 1, j - 1]`. Several states give a third axis.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q qbar > g", nc=3, tr="1/2").correlations([1])
        Matrix([
        [ 4/3,  1/6, -3/2],
        [ 1/6,  4/3, -3/2],
        [-3/2, -3/2,    3]])
        """
        legs = len(self.process.incoming.legs + self.process.outgoing.legs)
        return self._results.correlations(vector, legs)

    def exchange(
        self, weights: Mapping[tuple[int, int], complex | Fraction | str | sympy.Expr]
    ) -> MatrixOrOperator:
        """The sum Σ w_ij T_i·T_j, such as a soft anomalous dimension matrix.

        Parameters
        ----------
        weights : mapping
            The weight w_ij for each pair of legs `(i, j)`. Weights are numbers, and in an exact
            basis they may be any SymPy expressions.

        Returns
        -------
        sympy.Matrix or Operator
            The weighted sum of the correlators.

        Examples
        --------
        >>> from multiplets import basis
        >>> from sympy import Symbol
        >>> b = basis("q qbar > q qbar", nc=3, tr="1/2")
        >>> b.exchange({(1, 2): Symbol("s"), (3, 4): Symbol("s")})
        Matrix([
        [-8*s/3,   0],
        [     0, s/3]])
        """
        return self._results.exchange(weights)

    def operator(
        self,
        expression: str,
        *,
        syntax: str | None = None,
        symbols: str | Iterable[str | sympy.Symbol] | None = None,
    ) -> MatrixOrOperator:
        """The matrix of any color expression in the charges of the legs.

        Parameters
        ----------
        expression : str
            T1(a), T2(b), … are the charges of legs 1, 2, …, and every index is summed over. Of two
            charges of one leg, that on the right acts first. `T1.T3` is the correlator T_1·T_3.
        syntax : str, optional
            The tool in whose syntax it is written, as for `expand`.
        symbols : str, or an iterable of str or sympy.Symbol, optional
            The names in the expression that are symbols, such as "t,u". They may stand in
            products, powers and divisors, and need an exact basis.

        Returns
        -------
        sympy.Matrix or Operator
            With `c_even`, an operator that is not even under charge conjugation is refused.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q q q", nc=3, tr="1/2").operator("d(a,b,c)*T1(a)*T2(b)*T3(c)")
        Matrix([[10/9]])
        >>> basis("q qbar > g", nc=3, tr="1/2").operator("s*T1.T2 + t*T1.T3", symbols="s,t")
        Matrix([[s/6 - 3*t/2]])
        """
        return self._results.weighted(self._results.operator(expression, syntax, symbols))

    def projector(self, legs: Iterable[int], multiplet: Multiplet | str | int) -> MatrixOrOperator:
        """The projector on the states in which some legs together form a given multiplet.

        Parameters
        ----------
        legs : iterable of int
            The numbers of the legs. If any of them is incoming, all count as incoming, so the
            outgoing ones are conjugated. If they hold the multiplet only the other way round,
            that is taken, with a warning.
        multiplet : Multiplet, str or int
            The multiplet, or its name or label.

        Returns
        -------
        sympy.Matrix or Operator
            A matrix P with P² = P, which covers all copies of the multiplet.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q g > q g").projector([1, 2], "15").diagonal()
        Matrix([[0, 0, 1]])
        """
        in_chain = channel(self.process, self._calculator, legs, multiplet)
        what = f"The projector on {multiplet}"
        return self._results.matrix(self._results.restricted(in_chain, what))

    def swap(self, i: int, j: int) -> MatrixOrOperator:
        """The matrix that exchanges the color indices of two legs.

        Parameters
        ----------
        i, j : int
            The numbers of two legs that carry the same multiplet when both count as outgoing.

        Returns
        -------
        sympy.Matrix or Operator
            An orthogonal matrix whose square is 1.

        Examples
        --------
        >>> from multiplets import basis
        >>> b = basis("q q > q q")
        >>> list(b.labels()), b.swap(1, 2).diagonal()
        (['3bar;3bar', '6;6'], Matrix([[-1, 1]]))
        """
        return self._results.matrix(self._calculator.swap(i, j))

    def emission(self, i: int) -> MatrixOrOperator:
        """The charge T_i^a, which emits a gluon from a leg, as a map into the basis `with_gluon()`.

        With E_i for this matrix, Σ_i E_i = 0 and E_i† E_j = T_i·T_j.

        Parameters
        ----------
        i : int
            The number of the leg that emits.

        Returns
        -------
        sympy.Matrix or Operator
            It has a column for each vector of this basis, and a row for each of the larger one.

        Examples
        --------
        >>> from multiplets import basis
        >>> b = basis("q qbar > g", nc=3, tr="1/2")
        >>> b.emission(1).shape
        (3, 1)
        >>> b.emission(1).H @ b.emission(2) == b.correlator(1, 2)
        True
        """
        larger = self.with_gluon()
        return self._results.matrix(self._calculator.emission(i, larger._calculator), larger)

    def to(self, other: Basis[MatrixOrOperator, MatrixOrArray]) -> MatrixOrOperator:
        """The change of basis to another coupling tree of the same process.

        Parameters
        ----------
        other : Basis
            A basis that differs from this one only in its brackets or in `couple`.

        Returns
        -------
        sympy.Matrix or Operator
            The orthogonal matrix ⟨W_m, V_n⟩, with the vectors V of this basis and W of the other.

        Examples
        --------
        >>> from multiplets import basis
        >>> s, t = basis("q q > q q"), basis("q q > q q", couple="(1 3)(2 4)")
        >>> amplitude = "T(a,3,1)*T(a,4,2)"
        >>> s.to(t) @ s.expand(amplitude) == t.expand(amplitude)
        True
        """

        def setting(one: Basis[MatrixOrOperator, MatrixOrArray]) -> object:
            return one._calculator.layout.numbered, one._group, one.exact, one.c_even

        if not isinstance(other, Basis) or setting(self) != setting(other):
            raise MultipletsError(
                f"{self!r} cannot be transformed to {other!r}. The two may differ only in their "
                "brackets or coupling tree."
            )
        return self._results.matrix(self._calculator.transform(other._calculator), other)

    def with_gluon(self) -> Self:
        """The basis of the process with one more outgoing gluon, as its last leg.

        Returns
        -------
        Basis
            The basis into which `emission` leads.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q qbar > g").with_gluon()
        basis('q qbar > g g')
        """
        return self._with_gluon

    @cached_property
    def _with_gluon(self) -> Self:
        incoming, outgoing = self.process.incoming, Side((*self.process.outgoing.groups, GLUON))
        process, tree = Process(incoming, outgoing, self.process.nc), self._tree
        if tree:
            tree = Tree(tree.incoming, (*tree.outgoing, len(incoming.legs + outgoing.legs)))
        larger = replace(self, process=process, _tree=tree)
        check_basis(process, larger._calculator)
        return larger

    def __repr__(self) -> str:
        arguments = repr(str(self.process)) + self._group.arguments()
        if self.couple:
            arguments += f", couple={self.couple!r}"
        if self.c_even:
            arguments += ", c_even=True"
        if not self.exact:
            arguments += ", exact=False"
        return f"basis({arguments})"

    def _plain(self) -> tuple[object, ...]:
        tree = self._tree and tuple(self._tree)
        return self.process, self.c_even, self.exact, self._group.plain(), tree

    @staticmethod
    def _from_plain(*data: Any) -> Basis[Any, Any]:
        process, c_even, exact, group, tree = data
        return Basis(process, c_even, exact, ColorGroup.from_plain(*group), tree and Tree(*tree))


ExactBasis: TypeAlias = Basis["sympy.Matrix", "sympy.Matrix"]
FloatingBasis: TypeAlias = Basis["Operator", Array]
AnyBasis = ExactBasis | FloatingBasis


def results_of(source: AnyBasis) -> ExactResults | FloatingResults:
    """The commands take their matrices from it with no SymPy, which is slow to load."""
    return cast("ExactResults | FloatingResults", source._results)


def _is_one(expressions: object) -> bool:
    return isinstance(expressions, str) or not isinstance(expressions, Iterable)


def _listed(expressions: Any) -> list[Tensor | str]:
    return [expressions] if _is_one(expressions) else list(expressions)


@overload
def basis(
    process: Process | str,
    nc: int | None = ...,
    *,
    tr: Fraction | int | float | str | None = ...,
    c_even: bool = ...,
    exact: Literal[True] = ...,
    couple: str | None = ...,
) -> ExactBasis: ...
@overload
def basis(
    process: Process | str,
    nc: int | None = ...,
    *,
    tr: Fraction | int | float | str | None = ...,
    c_even: bool = ...,
    exact: Literal[False],
    couple: str | None = ...,
) -> FloatingBasis: ...
@overload
def basis(
    process: Process | str,
    nc: int | None = ...,
    *,
    tr: Fraction | int | float | str | None = ...,
    c_even: bool = ...,
    exact: bool,
    couple: str | None = ...,
) -> AnyBasis: ...
@su_nc_only
def basis(
    process: Process | str,
    nc: int | None = None,
    *,
    tr: Fraction | int | float | str | None = None,
    c_even: bool = False,
    exact: bool = True,
    couple: str | None = None,
) -> Basis[Any, Any]:
    """The orthonormal multiplet basis of a process.

    The legs of each side are coupled one after another, brackets first. Each vector joins an
    incoming and an outgoing construction history that end in the same multiplet M. So there are
    Σ_M n_in(M) n_out(M) vectors, where n(M) is the multiplicity of M on a side. At a fixed Nc the
    basis is minimal.

    Parameters
    ----------
    process : Process or str
        The legs, such as "q qbar > g g". With no arrow, all are outgoing.
    nc : int, optional
        The number of colors. By default it is the symbol Nc.
    tr : Fraction, int, float or str, optional
        TR in tr(tᵃtᵇ) = TR δᵃᵇ, such as "1/2". By default it is a symbol, or 1/2 in floating point.
    c_even : bool, optional
        For gluons alone: keep only the combinations that are even under charge conjugation.
    exact : bool, optional
        If False, calculate in floating point, which reaches many more legs and needs `nc`.
    couple : str, optional
        Which legs to couple first, by brackets round their numbers. For four legs, "(1 3)(2 4)"
        is the t-channel.

    Returns
    -------
    Basis
        The sequence of vectors, with methods to calculate in it.

    Examples
    --------
    >>> from multiplets import basis
    >>> list(basis("g g > q qbar").labels())
    ['1;1', '8a;8', '8s;8']
    >>> len(basis("g g > g g")), len(basis("g g > g g", nc=3))
    (9, 8)
    """
    process, nc = read_process(process, nc)
    group = field_of(ColorGroup.of(nc, tr), exact).group
    tree = None if couple is None else read_tree(couple, process)
    check_legs(process, nc)
    made: ExactBasis = Basis(process, c_even, exact, group, tree)
    check_basis(process, made._calculator)
    if nc is None and has_su3_names(process):
        compare_with_fixed_nc("basis", process, singlets(crossed(process), None))
    return made

"""Exact values that hold the user's symbols: sums of terms p/q · √r(Nc).

The roots are those of `Scalar`, with I among them. Here p and q are FLINT's polynomials, in Nc,
√TR and the atoms. An atom is whatever else a SymPy expression is made of, such as t, π or log(s/t).
So equal values have equal forms, unless it takes an identity between atoms to see that.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from math import prod

import sympy
from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly
from sympy.core.exprtools import decompose_power

from multiplets.base.caches import cached
from multiplets.base.exact_numbers import Scalar, unit_product
from multiplets.base.formula import Poly
from multiplets.base.from_sympy import as_scalar, as_sympy, with_like_terms_joined
from multiplets.base.symbols import TR, Nc

Roots = frozenset[Poly]
_NO_ROOT: Roots = frozenset()


def _is_divisor(value: sympy.Expr) -> bool:
    """Whether it is like 1/(t + u)."""
    is_one = value.is_Pow and value.base.is_Add and value.exp.is_Integer and value.exp < 0
    return bool(is_one) and as_scalar(value) is None


def has_unlike_divisors(value: sympy.Expr) -> bool:
    """Whether it is like a sum over dipoles."""
    terms = map(sympy.Mul.make_args, sympy.Add.make_args(value))
    divisors = {frozenset(x.base for x in term if _is_divisor(x)) for term in terms}
    return len(divisors - {frozenset()}) > 1


@cached(65536)
def _atoms(value: sympy.Expr, divisors_too: bool = False) -> frozenset[sympy.Expr]:
    if as_scalar(value) is not None:
        return frozenset()
    if divisors_too and _is_divisor(value):
        return frozenset([1 / value.base])
    if value.is_Add or value.is_Mul or (value.is_Pow and value.exp.is_Integer):
        return frozenset().union(*(_atoms(part, divisors_too) for part in value.args))
    return frozenset([decompose_power(value)[0]])


def is_exact(value: sympy.Basic) -> bool:
    """Whether it is a finite number or formula, with no floating point."""
    inexact = sympy.Float, sympy.Order, sympy.oo, -sympy.oo, sympy.zoo, sympy.nan
    return (
        isinstance(value, sympy.Expr)
        and bool(value.is_commutative)
        and not any(atom.has(*inexact) for atom in _atoms(value))
    )


@cached(65536)
def tidied(value: sympy.Expr, cancel: bool = True) -> sympy.Expr:
    """The one form of a value. What is not exact stays as it is.

    >>> t, u = sympy.symbols("t u")
    >>> tidied((t + u) * (t - u) / (Nc * t + Nc * u) + t)
    t*(Nc + 1)/Nc - u/Nc
    """
    if (scalar := as_scalar(value)) is not None:
        return as_sympy(scalar)
    return Atoms([value], cancel).read(value).sympy() if is_exact(value) else value


class Atoms:
    """The variables of the polynomials in which some SymPy expressions are read.

    A sum over dipoles has a huge common denominator. So unless all that can `cancel` must, each of
    its divisors is an atom.
    """

    def __init__(self, values: Collection[sympy.Expr], cancel: bool = True) -> None:
        divisors_too = not cancel and any(map(has_unlike_divisors, values))
        found = frozenset().union(*(_atoms(value, divisors_too) for value in values))
        self.variables = [Nc, sympy.sqrt(TR), *sorted(found, key=sympy.default_sort_key)]
        self.ring = fmpz_mpoly_ctx.get(("x", len(self.variables)), "lex")
        self._read: dict[sympy.Expr, SymbolicNumber] = {}
        self._root_product = cache(self._multiplied_roots)
        self.one = self.read(sympy.S.One)

    def _in_ring(self, poly: fmpz_poly) -> fmpz_mpoly:
        rest = (0,) * (len(self.variables) - 1)
        return self.ring.from_dict({(k, *rest): c for k, c in enumerate(poly.coeffs()) if c})

    def read(self, value: sympy.Expr) -> SymbolicNumber:
        if value not in self._read:
            self._read[value] = self._converted(value)
        return self._read[value]

    def _converted(self, value: sympy.Expr) -> SymbolicNumber:
        if (scalar := as_scalar(value)) is not None:
            return self._total(self._terms(scalar))
        if value.is_Add:
            return self.dot((self.read(term), self.one) for term in value.args)
        if value.is_Mul:
            return prod(map(self.read, value.args), start=self.one)
        is_whole = value.is_Pow and value.exp.is_Integer
        base, times = value.args if is_whole else decompose_power(value)
        if _is_divisor(value) and 1 / base in self.variables:
            base, times = 1 / base, -times
        if times == 1:
            variable = self.ring.gen(self.variables.index(base))
            return SymbolicNumber(self, {_NO_ROOT: (variable, self.ring.constant(1))})
        number = self.read(base) if times > 0 else self.read(base).inverse()
        return prod([number] * abs(times), start=self.one)

    def _terms(self, value: Scalar) -> Iterator[tuple[Roots, fmpz_mpoly, fmpz_mpoly]]:
        for (roots, half_tr), (top, bottom) in value.terms.items():
            above, below = (self.ring.gen(1) ** max(n, 0) for n in (half_tr, -half_tr))
            yield roots, self._in_ring(top) * above, self._in_ring(bottom) * below

    def dot(self, factors: Iterable[tuple[SymbolicNumber, SymbolicNumber]]) -> SymbolicNumber:
        """Σ x · y."""
        return self._total(
            (roots, a * c * shared, b * d)
            for x, y in factors
            for left, (a, b) in x.terms.items()
            for right, (c, d) in y.terms.items()
            for roots, shared in [self._root_product(left, right)]
        )

    def _multiplied_roots(self, left: Roots, right: Roots) -> tuple[Roots, fmpz_mpoly]:
        """√(ab) √(bc) = √(ac) b."""
        (roots, _), shared = unit_product((left, 0), (right, 0))
        return roots, self._in_ring(fmpz_poly(1) if shared is None else shared)

    def _total(self, terms: Iterable[tuple[Roots, fmpz_mpoly, fmpz_mpoly]]) -> SymbolicNumber:
        sums: dict[Roots, tuple[fmpz_mpoly, fmpz_mpoly]] = {}
        for roots, top, bottom in terms:
            if roots in sums:
                above, below = sums[roots]
                if bottom != below:
                    mine, theirs = _lowest_terms(bottom, below)
                    top, above, bottom = top * theirs, above * mine, bottom * theirs
                top = top + above
            sums[roots] = top, bottom
        return SymbolicNumber(self, {r: _lowest_terms(p, q) for r, (p, q) in sums.items() if p})

    def over_one_denominator(self, numbers: dict[int, SymbolicNumber]) -> dict[int, SymbolicNumber]:
        """The same numbers, not in lowest terms. Sums of their products need few divisions."""
        common = self.ring.constant(1)
        for _, q in (term for x in numbers.values() for term in x.terms.values()):
            common *= _lowest_terms(q, common)[0]
        return {
            k: SymbolicNumber(
                self, {r: (p * (common / q), common) for r, (p, q) in x.terms.items()}
            )
            for k, x in numbers.items()
        }

    def split(self, bottom: fmpz_mpoly) -> tuple[fmpz_poly, Sequence[int], sympy.Expr]:
        """A denominator's factors: those in Nc alone, the powers of √TR and the atoms, the rest."""
        number, factors = bottom.factor()
        in_nc, divisor = fmpz_poly([number]), sympy.S.One
        for factor, n in factors:
            if not any(factor.degrees()[1:]):
                in_nc *= _in_nc({powers[0]: int(c) for powers, c in factor.terms()}) ** n
            elif len(factor) > 1:
                divisor *= self.polynomial(factor) ** int(n)
        return in_nc, [*map(int, bottom.term_content().degrees()[1:])], divisor

    def monomial(self, powers: Iterable[int], start: int = 0) -> sympy.Expr:
        return sympy.Mul(*(x ** int(n) for x, n in zip(self.variables[start:], powers)))

    def polynomial(self, poly: fmpz_mpoly) -> sympy.Expr:
        return sympy.Add(*(int(c) * self.monomial(powers) for powers, c in poly.terms()))


def _lowest_terms(top: fmpz_mpoly, bottom: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    common = top.gcd(bottom)
    return (top, bottom) if common.is_one() else (top / common, bottom / common)


class SymbolicNumber:
    """`terms` maps the factors of each r to p and q, in lowest terms."""

    def __init__(self, atoms: Atoms, terms: dict[Roots, tuple[fmpz_mpoly, fmpz_mpoly]]) -> None:
        self.atoms, self.terms = atoms, terms

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: SymbolicNumber) -> SymbolicNumber:
        return self.atoms.dot([(self, self.atoms.one), (other, self.atoms.one)])

    def __mul__(self, other: SymbolicNumber) -> SymbolicNumber:
        return self.atoms.dot([(self, other)])

    def __neg__(self) -> SymbolicNumber:
        return SymbolicNumber(self.atoms, {r: (-p, q) for r, (p, q) in self.terms.items()})

    def inverse(self) -> SymbolicNumber:
        """1/(a + b√r) = (a − b√r)/(a² − b²r), for one root after another."""
        if not self:
            raise ZeroDivisionError("A divisor in this matrix is zero.")
        if root := min(_NO_ROOT.union(*self.terms), default=None):
            flipped = {r: (-p if root in r else p, q) for r, (p, q) in self.terms.items()}
            partner = SymbolicNumber(self.atoms, flipped)
            return partner * (self * partner).inverse()
        top, bottom = self.terms[_NO_ROOT]
        return SymbolicNumber(self.atoms, {_NO_ROOT: (bottom, top)})

    def factors(self) -> list[tuple[sympy.Expr, int]]:
        """The irreducible factors of the numerator with their powers, or with roots the whole."""
        if list(self.terms) != [_NO_ROOT]:
            return [(self.sympy(), 1)]
        return [(self.atoms.polynomial(f), int(n)) for f, n in self.terms[_NO_ROOT][0].factor()[1]]

    def sympy(self) -> sympy.Expr:
        """Σ s·c_s, over products s of atoms with a `Scalar` c_s, divided by any sums of atoms."""
        sums: dict[sympy.Expr, list[sympy.Expr]] = defaultdict(list)
        for roots, (top, bottom) in self.terms.items():
            in_nc, monomial, divisor = self.atoms.split(bottom)
            coefficients: dict[tuple[int, ...], dict[int, int]] = defaultdict(dict)
            sign = 1 if in_nc.leading_coefficient() > 0 else -1
            for (degree, *powers), c in top.terms():
                left = tuple(int(above - below) for above, below in zip(powers, monomial))
                coefficients[left][int(degree)] = sign * int(c)
            for (half_tr, *own), poly in coefficients.items():
                value = Scalar.ratio(_in_nc(poly), sign * in_nc, (roots, half_tr))
                sums[divisor].append(self.atoms.monomial(own, start=2) * as_sympy(value))
        return sympy.Add(*(with_like_terms_joined(sympy.Add(*x)) / q for q, x in sums.items()))


def _in_nc(coefficients: dict[int, int]) -> fmpz_poly:
    return fmpz_poly([coefficients.get(k, 0) for k in range(max(coefficients) + 1)])

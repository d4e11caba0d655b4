"""Basis vectors written out in states, for any legs.

A history is the product of its Clebsch–Gordan coefficients, H[legs, m], where m is a state of the
multiplet M in which it ends. A vector joins its outgoing and its incoming history::

    V[legs] = Σ_m H_out[outgoing legs, m] H_in[incoming legs, m] / √d_M

An epsilon tensor is one more step of the outgoing history, whose leg has a single state. A leg R
that a tree moves across the arrow is R̄ there. The singlet of R ⊗ R̄ turns its states into R's.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import comb, factorial, prod

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.gelfand_tsetlin.coefficients import check_coupling
from multiplets.gelfand_tsetlin.coupling import coupled
from multiplets.gelfand_tsetlin.root_arrays import RootArray, ones, product, root_of, summed, terms
from multiplets.gelfand_tsetlin.state_arrays import ShapedArray, StateArray, check_cost, weights_in
from multiplets.histories.construction import History
from multiplets.histories.legs import Bracket, Parts, legs_of
from multiplets.histories.processes import Process
from multiplets.histories.steps import Steps, branches, carried, path
from multiplets.histories.trees import read_tree
from multiplets.recoupling.layout import Layout
from multiplets.young import pairs
from multiplets.young.pairs import Pair


@cached(256)
def _vertices(a: Pair, b: Pair, c: Pair, nc: int, exact: bool) -> RootArray:
    check_coupling(a, b, [c], nc, exact)
    return coupled(a, b, [c], nc, exact)[c]


def _sizes(parts: Parts, nc: int) -> list[int]:
    return [pairs.dimension(leg.pair, nc) for leg in legs_of(parts)]


def _history_array(parts: Parts, steps: Steps, nc: int, exact: bool) -> RootArray:
    """H[x, m], where x numbers the states of all the legs, and the last leg runs fastest."""
    found = ones([np.zeros(1, int)] * 2, exact)
    for a, part, step in zip(path(steps), parts, steps):
        vertex = _vertices(a, carried(part, step), step.pair, nc, exact)
        vertex = vertex.chosen(vertex.places[0] == max(step.vertex - 1, 0))
        if isinstance(part, Bracket):
            vertex = product(
                "vmrt,yr->vmyt", vertex, _history_array(part.parts, step.inner, nc, exact)
            )
        found = terms("xm,vmyt->xyt", found, vertex)
        x, y, t = found.places
        found = found.at(x * prod(_sizes((part,), nc)) + y, t)
    return found


def _vector_array(layout: Layout, incoming: History, outgoing: History, exact: bool) -> RootArray:
    """√d_M V[x, y], for the outgoing states x and the incoming ones y."""
    nc, steps, sign = layout.nc or 0, outgoing.walk, 1
    for column in layout.hidden:
        steps += branches(path(steps)[-1], column, nc)
        # The conventions read the n quark ends of an ε backwards, which gives (−1)^(n(n−1)/2).
        sign *= (-1) ** comb(len(column.legs[0].pair[0]), 2)
    out = _history_array(layout.outgoing + layout.hidden, steps, nc, exact).scaled(sign)
    return product("xm,ym->xy", out, _history_array(layout.incoming, incoming.walk, nc, exact))


def _conjugate_states(leg: Pair, nc: int) -> tuple[Array, Array]:
    """The singlet is Σ_r ± |R, r⟩ |R̄, r′⟩ / √d_R. The result is r′ and the sign, for each r."""
    singlet = _vertices(leg, pairs.conjugate(leg), pairs.SINGLET, nc, False)
    return singlet.places[2], np.sign(singlet.values).astype(int)


def check_vectors(process: Process, nc: int, vectors: int, exact: bool) -> int:
    """Check the cost of so many vectors, and return an estimate of their nonzero entries."""
    legs = [*process.outgoing.legs, *map(pairs.conjugate, process.incoming.legs)]
    sizes = [pairs.dimension(leg, nc) for leg in legs]
    what = "Writing out this vector" if vectors == 1 else f"Writing out {vectors:,} vectors"
    check_cost(what, sum(sizes), 0, nc)
    entries = 2 * vectors * prod(sizes) // weights_in(legs, nc)
    check_cost(what, sum(sizes), 2 * entries, nc, exact)
    if nc > 2 * (ends := sum(sum(quarks) for quarks, _ in legs)):
        # With many colors, the weight 0 is far commoner than others: the antiquark ends take the
        # colors of the quark ends, in any order. A vector has about a quarter of these states.
        entries = max(entries, vectors * prod(sizes) * factorial(ends) // (4 * nc**ends))
        check_cost(what, 0, entries, 3, exact)  # these entries hold no patterns, whatever Nc is
    return entries


def _couplings(parts: Parts, steps: Steps) -> Iterator[tuple[Pair, Pair, Pair]]:
    for a, part, step in zip(path(steps), parts, steps):
        yield a, carried(part, step), step.pair
        yield from _couplings(part.parts, step.inner) if isinstance(part, Bracket) else ()


def check_couplings(vectors: Iterable[VectorInStates], nc: int, exact: bool) -> None:
    """Refuse a list of vectors before the first is written out, if one has too large a vertex."""
    histories = {side for vector in vectors for term in vector._terms for side in term[:2]}
    for a, b, c in sorted({x for one in histories for x in _couplings(one.partons, one.walk)}):
        check_coupling(a, b, [c], nc, exact)


@dataclass(frozen=True, eq=False, repr=False)
class VectorInStates(StateArray):
    """A basis vector as a sparse real array of norm one, as `Basis.in_states` gives it.

    It has an axis for each colored leg, in the order of the process, which runs over that leg's
    `states`. With a leg's `generators` T, the group acts on its axis by T if the leg is outgoing,
    and by −Tᵀ if it is incoming. The sum of these actions annihilates the array.

    Attributes
    ----------
    process : Process
        The legs.
    nc : int
        The number of colors.
    couple : str or None
        The coupling tree, if one was given.
    label : str
        The label of the vector.
    exact : bool
        Whether the entries are exact.

    Examples
    --------
    >>> from multiplets import basis
    >>> v = basis("27 > 10 10bar", nc=3).in_states(0)
    >>> v.shape, len(v.entries())
    ((27, 10, 10), 125)
    """

    process: Process
    nc: int
    couple: str | None
    label: str
    exact: bool
    _terms: tuple[tuple[History, History, int], ...]
    """The incoming and the outgoing history and the sign of each term. C-even vectors have two."""

    _report = "coefficient_reports.vector"
    _list_report = "coefficient_reports.vectors"

    @cached_property
    def _array(self) -> ShapedArray:
        tree = None if self.couple is None else read_tree(self.couple, self.process)
        layout = Layout.of(self.process, self.nc, tree)
        found = summed(
            [_vector_array(layout, i, o, self.exact).scaled(s) for i, o, s in self._terms]
        )
        norm = len(self._terms) * pairs.dimension(self._terms[0][0].pair, self.nc)
        found = terms("xy,n->nxy", found, root_of(Fraction(1, norm), self.exact))
        return self._by_legs(found, layout)

    def _by_legs(self, found: RootArray, layout: Layout) -> ShapedArray:
        """V[0, x, y] with an axis for each leg. A leg that the tree has crossed is crossed back."""
        legs, after = legs_of(layout.outgoing + layout.incoming), len(legs_of(layout.outgoing))
        numbers = [name for name in layout.names if isinstance(name, int)]
        numbers[after:] = reversed(numbers[after:])
        rest = found.places[1] * prod(_sizes(layout.incoming, self.nc)) + found.places[2]
        axes = {}
        for k, number in reversed(list(enumerate(numbers))):
            rest, axes[number] = np.divmod(rest, pairs.dimension(legs[k].pair, self.nc))
            if (k < after) == (number <= len(self.process.incoming.legs)):
                partners, signs = _conjugate_states(legs[k].pair, self.nc)
                found, axes[number] = found.scaled(signs[axes[number]]), partners[axes[number]]
        colored = colored_legs(self.process, self.nc)
        found = found.at(found.places[0], *(axes[number] for number in colored))
        return ShapedArray(found._replace(places=found.places[1:]), tuple(colored.values()))

    def __repr__(self) -> str:
        arguments = f"{str(self.process)!r}, nc={self.nc}"
        arguments += f", couple={self.couple!r}" if self.couple else ""
        arguments += ", c_even=True" * (len(self._terms) > 1) + ", exact=False" * (not self.exact)
        return f"basis({arguments}).in_states({self.label!r})"


def colored_legs(process: Process, nc: int) -> dict[int, int]:
    """The number of states of each leg that has more than one, by the leg's number."""
    sizes = (pairs.dimension(leg, nc) for leg in process.incoming.legs + process.outgoing.legs)
    return {number: size for number, size in enumerate(sizes, 1) if size > 1}

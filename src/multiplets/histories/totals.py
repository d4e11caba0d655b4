"""Finding the multiplet that a user names as the total of some legs."""

import re
from collections import Counter
from collections.abc import Sequence

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ColorGroup
from multiplets.base.text import tidy
from multiplets.histories.counts import decomposition, singlets
from multiplets.young import notation, pairs
from multiplets.young.multiplet import Multiplet, short_name
from multiplets.young.pairs import Pair

MultipletLike = Multiplet | str | int


def shared_nc(multiplets: Sequence[MultipletLike], nc: int | None) -> int | None:
    """The Nc that is given, or that any of the multiplets has or implies."""
    group = ColorGroup.of(nc)
    for one in multiplets:
        own = one.nc if isinstance(one, Multiplet) else notation.implied_nc(tidy(str(one)), nc)
        group |= ColorGroup(own)
    return group.nc


def pair_of(multiplet: MultipletLike, nc: int | None) -> Pair:
    """A user's multiplet as its quark and antiquark diagram."""
    if isinstance(multiplet, Multiplet):
        return Multiplet(*multiplet.pair, shared_nc([multiplet], nc)).pair
    return Multiplet.parse(str(multiplet), nc).pair


def held(multiplet: MultipletLike, legs: Sequence[Pair], nc: int | None) -> tuple[Pair, int]:
    """The pair that stands for a multiplet in a product of legs, and how often it occurs there.

    Every pair in the product has the same number of quark boxes less antiquark boxes. So full
    columns are added to the user's multiplet, or removed, until it has that number too: the 3bar
    in q q is c2c0. This needs an Nc: the one given, that of a Dynkin label, or 3 for a name.
    """
    pair, charge = pair_of(multiplet, nc), sum(map(pairs.charge, legs))
    is_name = not isinstance(multiplet, Multiplet) and re.match("[1-9]", tidy(str(multiplet)))
    if colors := shared_nc([multiplet], nc) or (3 if is_name else None):
        columns = (charge - pairs.charge(pair)) // colors
        pair = pairs.from_weight(pairs.to_weight(pair, colors), -columns)
    if pairs.charge(pair) != charge:
        return pair, 0
    colored = Counter(leg for leg in (*legs, pairs.conjugate(pair)) if leg != pairs.SINGLET)
    return pair, singlets(colored, nc)


def not_held(
    multiplet: MultipletLike, legs: Sequence[Pair], nc: int | None, what: str
) -> MultipletsError:
    """The error for a multiplet that the legs do not hold. It lists those that they do."""
    total = decomposition(Counter(legs), nc)
    names = [(m.name() if nc else short_name(m.pair)) or m.label for m in total]
    more = ", ..." if len(names) > 30 else ""
    return MultipletsError(f"{what} hold no {multiplet}. They hold {', '.join(names[:30])}{more}.")

"""Advice on the two spinors of SO(2n), for which papers have other conventions than ours."""

import re

from multiplets.base.text import Reader, bracketed
from multiplets.groups import algebras
from multiplets.groups.product_groups import Subgroup

_SIGNED = r"(?<![\d^])(\d{1,7})'* ?[_^](?:\{ ?[-+] ?\}|[-+](?!\d))"
"""16_+ or 16^{-}, in tidied text. A sign before a digit belongs to a charge."""


def check_chiralities(reader: Reader, typed: str, group: Subgroup) -> None:
    """Refuse a sign of chirality. A raised plus is also a dagger, and is read so with a note."""
    for found in re.finditer(_SIGNED + r"(?! \d)" * bool(group.charges), reader.text):
        if both := _both(group, int(found[1])):
            reader.fail(f"Conventions differ on the sign of a chirality. {both}", found.start())
    for found in re.finditer(r"(\d{1,7})['′]*\^?⁺", typed):
        if both := _both(group, int(found[1])):
            reading = f"{found[0]} is read as {found[1]}bar, not as a chirality."
            reader.doubt("chirality", reading, both)


def _both(group: Subgroup, dimension: int) -> str:
    """A sentence that names the irreps of this dimension that have a chirality, if any do."""
    for simple in (simple for simple in group.simple if simple.series == "D"):
        named = sorted(algebras.named(simple, dimension).items())
        if chiral := [f"{name} = {bracketed(a)}" for name, (a, *_) in named if a[-1] != a[-2]]:
            return f"In {simple}, write {' or '.join(chiral)}."
    return ""

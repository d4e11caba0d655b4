"""The labels of construction histories, such as 8s,27: written, and read back."""

import re
from typing import NamedTuple

from multiplets.base.caches import cached
from multiplets.base.errors import NotFoundError
from multiplets.base.notes import note
from multiplets.base.text import tidy
from multiplets.histories.legs import PARTONS, Bracket, Part, Parts, legs_of, only_partons
from multiplets.histories.steps import Step, Steps, branches, carried, multiplicities, path, targets
from multiplets.young import names, pairs
from multiplets.young.moves import vertex_count
from multiplets.young.multiplet import label, short_name
from multiplets.young.pairs import Pair

Spellings = list[str]
"""One word of a label as it is printed, then the other forms that input takes."""


class Label(str):
    """A label that we wrote. Read back, it needs no note on what it means."""


class Naming(NamedTuple):
    nc: int | None
    letters: bool
    """Whether a gluon's vertices take the paper's letters, as they do among partons."""

    @staticmethod
    @cached(1024)
    def of(parts: Parts, nc: int | None) -> "Naming":
        return Naming(nc, all(leg.pair in PARTONS for leg in legs_of(parts)))


def _letters(step: Step) -> Spellings:
    """The paper's names of the vertices at which a gluon keeps a multiplet."""
    if step.pair == pairs.GLUON:
        return ["a", "f"] if step.vertex == 1 else ["s", "d", "fd"]
    if step.vertex == 1:
        return ["f"] if vertex_count(step.pair, None) > 1 else ["", "f"]
    if step.vertex == 2:
        return ["d", "fd"] if step.pair[0] == step.pair[1] else ["fd"]
    return []


def _word(a: Pair, leg: Pair, step: Step, naming: Naming) -> Spellings:
    """The multiplet after a step, and its vertex where there is a choice."""
    suffixes = [f"v{max(step.vertex, 1)}"]
    if step.vertex <= 1 and multiplicities(a, leg, naming.nc).get(step.pair, 0) <= 1:
        suffixes.insert(0, "")
    if leg == pairs.GLUON and step.vertex:
        letters = _letters(step)
        suffixes = [*letters, suffixes[-1]] if naming.letters else suffixes + letters
    own = short_name(step.pair), label(step.pair)
    return [name + suffix for suffix in suffixes for name in own]


@cached(65536)
def _words(a: Pair, part: Part, step: Step, naming: Naming, named: bool) -> list[Spellings]:
    """What one step adds to a label: its bracket's own words, then the total if that is `named`."""
    inside = _all_words(part.parts, step.inner, naming) if isinstance(part, Bracket) else []
    return [*inside, _word(a, carried(part, step), step, naming)] if named else inside


def _all_words(parts: Parts, walk: Steps, naming: Naming) -> list[Spellings]:
    words, a = [], pairs.SINGLET
    for place, step in enumerate(walk):
        words += _words(a, parts[place], step, naming, place > 0 or _is_one_leg(parts))
        a = step.pair
    return words


def _is_one_leg(parts: Parts) -> bool:
    """The first total is that of the first part, so a label leaves it out unless it is all."""
    return len(parts) == 1 and not isinstance(parts[0], Bracket)


def written(parts: Parts, walk: Steps, nc: int | None) -> Label:
    words = _all_words(parts, walk, Naming.of(parts, nc))
    return Label(",".join([spellings[0] for spellings in words]) or "1")


def read(text: str, parts: Parts, nc: int | None) -> Steps:
    """The walk that has a label. Any place in it may hold a c-label."""
    plain = re.sub(r"(?<=\d)('*)(?:b(?!ar)|\*|~)", r"\1bar", tidy(text).lower().replace(" ", ""))
    words = re.split(r",(?![\d,]*\))", re.sub("bar('+)", r"\1bar", plain))
    naming = Naming.of(parts, nc)
    # Partons also find what needs a higher Nc, so that the message can say so.
    searched = None if only_partons(parts) else nc
    walk: Steps = ()
    for place, part in enumerate(parts):
        a = path(walk)[-1]
        options = {
            step: _words(a, part, step, naming, place > 0 or _is_one_leg(parts))
            for step in branches(a, part, searched)
        }
        step = next((step for step, wanted in options.items() if _starts(words, wanted)), None)
        if step is None:
            known = [",".join(forms[0] for forms in wanted) for wanted in options.values()]
            raise NotFoundError(
                f"No history of {' '.join(parts)} is labelled {text[:80]!r}. "
                f"At step {place + 1} it can go on with: {'  '.join(known[:60])}"
            )
        if nc and options[step] and not isinstance(text, Label):
            _note_other_name(words[len(options[step]) - 1], step.pair, targets(a, part, nc), nc)
        walk, words = (*walk, step), words[len(options[step]) :]
    if words != ([] if parts else ["1"]):
        raise NotFoundError(
            f"The label {text[:80]!r} is too long: its history ends at {written(parts, walk, nc)}."
        )
    return walk


def _note_other_name(word: str, read_as: Pair, choices: list[Pair], nc: int) -> None:
    """Labels hold SU(3) names at every Nc. Say so where SU(Nc) has a choice of that very name."""
    if not (typed := re.match(r"(\d+)'*(?:bar)?", word)):
        return
    for other in choices:
        if other == read_as or pairs.dimension(other, nc) != int(typed[1]):
            continue
        if names.name(other, nc) == typed[0]:
            own = names.name(read_as, nc) or label(read_as)
            note(
                f"Labels use SU(3) names at every Nc, so {typed[0]} is the {own} of SU({nc}). "
                f"The {typed[0]} of SU({nc}) is written {short_name(other)} or {label(other)}."
            )


def _starts(words: list[str], wanted: list[Spellings]) -> bool:
    return len(words) >= len(wanted) and all(word in forms for word, forms in zip(words, wanted))

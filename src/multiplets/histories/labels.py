"""The labels of construction histories, written and read.

A label is the paper's superscript in P^(M_2, ..., M_n) (eq. 4.12), such as 8s,27. It has one word
for each step after the first: the multiplet, and then the vertex if there is a choice.

- The multiplet has its SU(3) name at every Nc, or its column label such as c21c21 (section 4.5).
- The vertex is a or s in 8 ⊗ 8 → 8, and f, d or fd where a gluon keeps another multiplet
  (section 4.3). Vertices that the paper does not name are v1, v2, ...
- The words of a bracket's own history come before the word of the step that adds it. So in
  g (q qbar), the label 8,27 says that the bracket is an octet and the total a 27.
"""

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
"""The ways to write one word of a label. The first is printed, and all are read."""


class Label(str):
    """A label that this package wrote, not a user. Reading it gives no note on SU(3) names."""


class Naming(NamedTuple):
    """What the words of a label depend on, besides the steps."""

    nc: int | None
    letters: bool
    """Whether a gluon's vertices print as the paper's letters. They do if all legs are partons."""

    @staticmethod
    @cached(1024)
    def of(parts: Parts, nc: int | None) -> "Naming":
        return Naming(nc, all(leg.pair in PARTONS for leg in legs_of(parts)))


def _gluon_vertex_names(step: Step) -> Spellings:
    """The paper's names for the vertex of a step M ⊗ g → M.

    Vertex 1 is f, which is left out if M has no other. Vertex 2 is d made orthogonal to f, called
    fd (eq. 4.24); for a self-conjugate M that is d itself. For the octet they are a and s.
    """
    if step.pair == pairs.GLUON:
        return ["a", "f"] if step.vertex == 1 else ["s", "d", "fd"]
    if step.vertex == 1:
        return ["f"] if vertex_count(step.pair, None) > 1 else ["", "f"]
    if step.vertex == 2:
        return ["d", "fd"] if step.pair[0] == step.pair[1] else ["fd"]
    return []


def _word(a: Pair, leg: Pair, step: Step, naming: Naming) -> Spellings:
    """The word of the step a ⊗ leg → c: the name of c, and the vertex if there is a choice."""
    suffixes = [f"v{max(step.vertex, 1)}"]
    if step.vertex <= 1 and multiplicities(a, leg, naming.nc).get(step.pair, 0) <= 1:
        suffixes.insert(0, "")
    if leg == pairs.GLUON and step.vertex:
        letters = _gluon_vertex_names(step)
        suffixes = [*letters, suffixes[-1]] if naming.letters else suffixes + letters
    multiplet_names = short_name(step.pair), label(step.pair)
    return [name + suffix for suffix in suffixes for name in multiplet_names]


def vertex_name(a: Pair, leg: Pair, step: Step, naming: Naming) -> str:
    """What a label calls the vertex of a step, such as s or v2. It is empty if it says nothing."""
    return _word(a, leg, step, naming)[0].removeprefix(short_name(step.pair))


@cached(65536)
def _step_words(
    a: Pair, part: Part, step: Step, naming: Naming, with_total: bool
) -> list[Spellings]:
    """The words of one step: those within its bracket, then that of the total if `with_total`."""
    inside = _history_words(part.parts, step.inner, naming) if isinstance(part, Bracket) else []
    return [*inside, _word(a, carried(part, step), step, naming)] if with_total else inside


def _history_words(parts: Parts, steps: Steps, naming: Naming) -> list[Spellings]:
    """The words of a whole history."""
    words, a = [], pairs.SINGLET
    for place, step in enumerate(steps):
        words += _step_words(a, parts[place], step, naming, place > 0 or _is_one_leg(parts))
        a = step.pair
    return words


def _is_one_leg(parts: Parts) -> bool:
    """A label leaves out M_1, which the first part fixes, unless that would leave it empty."""
    return len(parts) == 1 and not isinstance(parts[0], Bracket)


def written(parts: Parts, steps: Steps, nc: int | None) -> Label:
    """The label of a history. With no legs it is 1."""
    words = _history_words(parts, steps, Naming.of(parts, nc))
    return Label(",".join([spellings[0] for spellings in words]) or "1")


def read(text: str, parts: Parts, nc: int | None) -> Steps:
    """The history that has this label. Each word may be in any of its spellings."""
    # 10b, 10* and 10~ all mean 10bar. A comma within a Dynkin label ends no word.
    plain = re.sub(r"(?<=\d)('*)(?:b(?!ar)|\*|~)", r"\1bar", tidy(text).lower().replace(" ", ""))
    words = re.split(r",(?![\d,]*\))", re.sub("bar('+)", r"\1bar", plain))
    naming = Naming.of(parts, nc)
    # Partons are looked up at general Nc, so that an error can name the Nc that a history needs.
    search_nc = None if only_partons(parts) else nc
    steps: Steps = ()
    for place, part in enumerate(parts):
        a = path(steps)[-1]
        options = {
            step: _step_words(a, part, step, naming, place > 0 or _is_one_leg(parts))
            for step in branches(a, part, search_nc)
        }
        step = next(
            (step for step, spellings in options.items() if _starts(words, spellings)), None
        )
        if step is None:
            known = [",".join(word[0] for word in spellings) for spellings in options.values()]
            raise NotFoundError(
                f"No history of {' '.join(parts)} is labelled {text[:80]!r}. "
                f"At step {place + 1} it can go on with: {'  '.join(known[:60])}"
            )
        if nc and options[step] and not isinstance(text, Label):
            _note_other_name(words[len(options[step]) - 1], step.pair, targets(a, part, nc), nc)
        steps, words = (*steps, step), words[len(options[step]) :]
    if words != ([] if parts else ["1"]):
        raise NotFoundError(
            f"The label {text[:80]!r} is too long: its history ends at {written(parts, steps, nc)}."
        )
    return steps


def _note_other_name(word: str, read_as: Pair, choices: list[Pair], nc: int) -> None:
    """Give a note if the word, read as an SU(3) name, is also the SU(Nc) name of another choice.

    In q q at Nc = 4, the word 6 means the symmetric multiplet, which SU(4) calls 10. But the
    antisymmetric one is the 6 of SU(4).
    """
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


def _starts(words: list[str], spellings: list[Spellings]) -> bool:
    """Whether the first words are, one by one, among these spellings."""
    return len(words) >= len(spellings) and all(
        word in forms for word, forms in zip(words, spellings)
    )

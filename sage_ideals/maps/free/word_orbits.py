"""Whitehead's algorithms: primitive words, shortest images, and whether two words lie in one orbit."""

import re
from collections.abc import Iterable, Sequence
from string import ascii_lowercase

from sage.groups.free_group import FreeGroup, FreeGroup_class
from sage.groups.libgap_wrapper import ElementLibGAP, ParentLibGAP
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.structure.element import parent

from ...core.graphs.whitehead import (
    Cyclic,
    Step,
    backwards,
    best_move,
    forwards,
    move_at_cut_vertex,
    move_images,
    shorten,
    size_change,
)
from ...core.words.alphabets import in_natural_order
from ...core.words.free_groups import gap_letter_names, group_element, read_letters
from ...core.words.free_words import Word, root_of, value_at
from ...core.words.lists import is_list_in_text
from ...groups.subgroups.reading import is_group
from ...groups.subgroups.subgroup import Subgroup
from ...support.aliases import Member, SageFreeGroup, WordLike
from ...support.arguments import brief
from ...support.errors import UndecidedError
from .morphism import FreeGroupMorphism, free_family, morphism_of

__all__ = ["automorphism_between", "is_primitive_word", "whitehead_minimize"]

_WORK = 10**7  # steps, as the docstring states; a judgement of what a user waits for


def word_in_group(word: WordLike, F: SageFreeGroup = None) -> tuple[SageFreeGroup, Word]:
    """Return a word with its group: ``F``, or its own, or for text and numbers the one on the letters that it names."""
    if F is None and isinstance(word, ElementLibGAP | GapElement):
        element = libgap(word)
        if not element.IsAssocWord():
            raise TypeError(f"{brief(word)} is not an element of a free group")
        F = parent(word) if isinstance(parent(word), FreeGroup_class) else FreeGroup(gap_letter_names(element))
    if F is None:
        F = FreeGroup(_letters_of([word]))
    return F, free_family(F)._read(word)


def _letters_of(words: Iterable[WordLike]) -> list[str]:
    names: set[str] = set()
    for word in words:
        if isinstance(word, str) and not is_list_in_text(word):
            names |= {
                name[0].lower() + name[1:] for name in re.findall("[A-Za-z](?:_?[0-9]+)?", word.replace("Comm(", "("))
            }
        else:
            names |= set(
                ascii_lowercase[
                    : max((signed // 2 + 1 for signed in read_letters(tuple(ascii_lowercase), word)), default=0)
                ]
            )
    return in_natural_order(names) or ["a"]


def _automorphism(F: SageFreeGroup, there: Sequence[Step], back: Sequence[Step] = ()) -> FreeGroupMorphism:
    return morphism_of(F, (backwards(back, forwards(there, (2 * x,))) for x in range(F.ngens())), F)


def is_primitive_word(w: WordLike) -> bool:
    r"""
    Return whether a word is part of a basis. ``Subgroup(F, [w]).complement()`` gives the rest of one.

    Here and in the other functions of a word, text stands for a word in the free group on its letters.

    INPUT:

    - ``w`` -- a word, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: is_primitive_word(a^2*b), is_primitive_word('abAB'), is_primitive_word(F.one())
        (True, False, False)
    """
    F, word = word_in_group(w)
    return shorten(word, F.ngens(), move_at_cut_vertex)[0].size() == 1


def whitehead_minimize(x: Member) -> tuple[Member, FreeGroupMorphism]:
    r"""
    Return a shortest word, or a subgroup with the fewest states, in the orbit of ``x``, and an automorphism that takes ``x`` to it.

    INPUT:

    - ``x`` -- a word in any form, or a subgroup of a free group

    ALGORITHM:

    Each move is a minimum cut [RVW]_, so the time is polynomial in the size and in the rank.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: y, phi = whitehead_minimize(a*b*a*b^3*a*b); len(y.Tietze()), phi(a*b*a*b^3*a*b) == y
        (5, True)
    """
    if is_group(x) and isinstance(x, ParentLibGAP):
        x = Subgroup(x.ambient(), x)
    if isinstance(x, Subgroup):
        x._require_free_group("Whitehead's algorithm")
        small, steps = shorten(x._table, x._g, best_move)
        return x._family._element(small.data), _automorphism(x.ambient(), steps)
    F, word = word_in_group(x)
    small, steps = shorten(word, F.ngens(), best_move)
    return group_element(F, tuple(small.data)), _automorphism(F, steps)


def _renamed(word: Word, g: int) -> tuple[Word, Step]:
    """Return the least word that a rotation and a renaming give, and the step to it."""

    def renaming(turned: Word) -> list[Word]:
        firsts = {signed // 2: signed for signed in reversed([*turned, *range(0, 2 * g, 2)])}
        order = dict.fromkeys([*(signed // 2 for signed in turned), *range(g)])
        new = {x: (2 * place + (firsts[x] & 1),) for place, x in enumerate(order)}
        return [new[x] for x in range(g)]

    rotations = ((word[i:] + word[:i], i) for i in range(len(root_of(word)[0]) or 1))
    least, start, images = min(
        (value_at(turned, images), i, images) for turned, i in rotations if (images := renaming(turned))
    )
    back = sorted((image[0] // 2, (2 * x + (image[0] & 1),)) for x, image in enumerate(images))
    return least, Step(images, [letter for _, letter in back], value_at(word[:start], images))


def _shortest(word: Word, g: int) -> tuple[Word, list[Step]]:
    small, steps = shorten(word, g, best_move)
    least, step = _renamed(tuple(small.data), g)
    return least, [*steps, step]


def automorphism_between(u: WordLike, v: WordLike) -> FreeGroupMorphism | None:
    r"""
    Return an automorphism that takes the word ``u`` to ``v``, or ``None`` if there is none.

    INPUT:

    - ``u`` -- a word, in any form
    - ``v`` -- a word, in any form

    ALGORITHM:

    Both are minimised, and the moves that keep the length are searched. That is
    exponential in the number of letters, and raises :class:`UndecidedError` after ten million steps.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: automorphism_between(a^2*b^2, a*b*a/b)(a^2*b^2)
        a*b*a*b^-1
        sage: automorphism_between(a^2*b^2, a*b/a/b) is None
        True
    """
    typed = [word for word in (u, v) if isinstance(word, ElementLibGAP | GapElement)]
    F = word_in_group(typed[0])[0] if typed else FreeGroup(_letters_of([u, v]))
    g = F.ngens()
    (start, there), (goal, back) = (_shortest(word_in_group(word, F)[1], g) for word in (u, v))
    used, work, found, routes = 2 * len({signed // 2 for signed in start}), 0, [start], {start: there}
    for word in found if len(start) == len(goal) and used == 2 * len({signed // 2 for signed in goal}) else ():
        if word == goal:
            return _automorphism(F, routes[word], back)
        cyclic = Cyclic(word, g)
        stars = cyclic.stars()
        for move in ((a, chosen) for a in range(0, used, 2) for chosen in range(1, 1 << used) if not chosen >> a & 3):
            work += 1
            if size_change(stars, move) == 0:
                stalk, moved = cyclic.image(move_images(g, move, 1))
                least, renaming = _renamed(tuple(moved.data), g)
                work += len(word) * (10 + len(word) // 50)
                if least not in routes:
                    routes[least] = [
                        *routes[word],
                        Step(move_images(g, move, 1), move_images(g, move, -1), stalk),
                        renaming,
                    ]
                    found.append(least)
            if work > _WORK:
                raise UndecidedError(
                    f"{_WORK:,} steps did not exhaust the shortest words of the orbit; try fewer letters"
                )
    return None

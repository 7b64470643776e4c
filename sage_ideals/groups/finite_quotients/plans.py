"""The plan of a search for homomorphisms: the form, the order of its letters, and what the relators say of each."""

from collections.abc import Iterable, Sequence
from math import gcd, inf
from typing import TypedDict

from ...core.presentations.kinds import conjugate_letters, letter_orders
from ...core.presentations.presentation import Presentation, kept
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, root_of, value_at
from .map_search import HomomorphismSearch
from .maps import Images, PermutationTarget

Part = tuple[int, int, int]  # the class of the first image; and one of so many shares of the second's candidates
# A judgement: enough pieces for a few dozen workers, and none too short to send.
_PIECES, _CANDIDATES_IN_A_PIECE = 256, 10**4
_FEW_CANDIDATES = 10**5  # a judgement: such a search ends sooner than a better presentation is found


class Letter(TypedDict):
    """As in ``map_search.hpp``."""

    power: int
    like: int
    roots: list[Word]
    exponents: list[int]


def _leaders(g: int, relators: Sequence[Word]) -> list[int]:
    """Return for each letter a signed letter that is conjugate to it: the same one, for all that are seen to be conjugate."""
    leaders = list(range(0, 2 * g, 2))
    for first, second in conjugate_letters(relators):
        old, new = leaders[first // 2] ^ first & 1, leaders[second // 2] ^ second & 1
        leaders = [new ^ old ^ each if each // 2 == old // 2 else each for each in leaders]
    return leaders


def _powers_and_leaders(presentation: Presentation, form: TietzeForm) -> tuple[list[int], list[int]]:
    """Return a trivial power and a leader for each letter of a form. The given relators may show more than its own."""
    if all(len(word) == 1 and word[0] % 2 == 0 for word in form.words):
        g, letters = presentation.g, [word[0] // 2 for word in form.words]
        known = [*presentation.relators, *map(form.spelled_back, form.relators)]
    else:
        g, letters, known = form.g, list(range(form.g)), list(form.relators)
    leaders, orders = _leaders(g, known), letter_orders(g, known)
    powers = [gcd(*(orders[y] for y in range(g) if leaders[y] // 2 == leaders[x] // 2)) for x in letters]
    return powers, [leaders[x] for x in letters]


def _in_order(powers: Sequence[int], relators: Sequence[Word]) -> list[int]:
    """The first letter takes only class representatives, so it is the freest. Each later one completes what it can."""
    freedom = [power or inf for power in powers]
    supports = [letters for word in relators if len(letters := {signed // 2 for signed in word}) > 1]
    order = [max(range(len(powers)), key=freedom.__getitem__)]

    def completed_by(x: int) -> int:
        return sum(x in letters and letters <= {x, *order} for letters in supports)

    while rest := [x for x in range(len(powers)) if x not in order]:
        order.append(min(rest, key=lambda x: (-completed_by(x), freedom[x])))
    return order


class SearchPlan:
    """The letters of a form in the order of the search."""

    def __init__(self, presentation: Presentation, form: TietzeForm) -> None:
        powers, leaders = _powers_and_leaders(presentation, form)
        order = _in_order(powers, form.relators)
        places = [Word((2 * order.index(x),)) for x in range(form.g)]
        self.form, self._letters_as_given = form, [form.words[x] for x in order]
        self._given_letters = [value_at(word, places) for word in form.letters]
        relators = sorted((value_at(word, places) for word in form.relators), key=len)
        self._letters: list[Letter] = []
        for place, x in enumerate(order):
            first = next(i for i, y in enumerate(order) if leaders[y] // 2 == leaders[x] // 2)
            like = -1 if first == place else 2 * first + (leaders[x] != leaders[order[first]])
            ending_here = [root_of(word) for word in relators if max(word) // 2 == place]
            roots, exponents = [root for root, _ in ending_here], [exponent for _, exponent in ending_here]
            self._letters.append(Letter(power=powers[x], like=like, roots=roots, exponents=exponents))

    def candidates(self, target: PermutationTarget) -> int:
        """Estimate the images that are tried, as if a relator held for one in ``|Q|`` of them, but for one at least."""
        classes = list(zip(target.class_orders, target.numbered.class_sizes()))
        total, tuples = 0, 1
        for letter in self._letters:
            sizes = [size for order, size in classes if letter["power"] % order == 0]
            images = sum(sizes) if letter["like"] < 0 else sum(size**2 for size in sizes) // sum(sizes)
            total += tuples * images
            tuples *= 1 if any(len(root) > 1 for root in letter["roots"]) else images
        return total // target.order

    def parts(self, target: PermutationTarget) -> list[Part]:
        firsts = [number for number, order in enumerate(target.class_orders) if self._letters[0]["power"] % order == 0]
        candidates = target.order ** min(4, self.form.g - 1)
        shares = max(1, min(_PIECES // len(firsts), candidates // _CANDIDATES_IN_A_PIECE))
        return [(first, share, shares) for first in firsts for share in range(shares)]

    def search(
        self,
        target: PermutationTarget,
        only_onto: bool,
        conjugates: bool,
        parts: Iterable[Part] | None = None,
        words: Sequence[Word] = (),
    ) -> HomomorphismSearch:
        """It gives the images of some ``words`` in the given letters, by default of those themselves."""
        whole = self.parts(target)  # this also finds the classes, which a worker may not have yet
        values = [value_at(word, self._given_letters) for word in words] or self._given_letters
        return HomomorphismSearch(
            target.numbered, self._letters, values, only_onto, conjugates, whole if parts is None else parts
        )

    def representatives(self, target: PermutationTarget, maps: Iterable[Images]) -> Iterable[Images]:
        """Return the conjugate of each homomorphism that this plan would find."""
        search, value = self.search(target, False, False, ()), target.numbered.value
        return (search.representative([value(word, images) for word in self._letters_as_given]) for images in maps)


@kept
def first_plan(presentation: Presentation) -> SearchPlan:
    """Return the plan that defines which map represents a class."""
    return SearchPlan(presentation, presentation.on_fewer_letters)


def best_plan(presentation: Presentation, target: PermutationTarget) -> SearchPlan:
    first = first_plan(presentation)
    if first.candidates(target) <= _FEW_CANDIDATES:
        return first
    plans = [first, *(SearchPlan(presentation, form) for form in presentation.shorter_forms)]
    return min(plans, key=lambda plan: plan.candidates(target) * (1 if plan is first else 2))

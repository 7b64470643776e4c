"""The methods of a subgroup that concern homomorphisms."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from sage.rings.infinity import Infinity

from ..graphs.folding import canonical
from ..graphs.paths import trace
from ..graphs.stallings import intersect, substitute
from ..graphs.trees import Table
from ..morphisms.coset_actions import orbit_table
from ..morphisms.images import codomain_of, domain_of, images_of
from ..support.aliases import HomomorphismLike
from ..words.free_words import Word, times
from ..words.groups import read_each
from .base import SubgroupBase

if TYPE_CHECKING:
    from .subgroup import Subgroup


class HomomorphismMethods(SubgroupBase):
    def image(self, phi: HomomorphismLike) -> Subgroup:
        """
        Return the image under an endomorphism, or under a homomorphism of Sage's or GAP's to another free group.

        An endomorphism is a list of images, a dict in which a letter left out stays, or a text such as ``'a->ab, b->a'``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).image({'a': 'ab', 'b': 'b'})
            Subgroup <b, a*b*a> of infinite index
        """
        self._require_free_group("an image")
        family = self._family._of_group(codomain_of(phi, self.ambient()))
        if not family._presentation.is_free:
            return family._generated(read_each(family._read, map(phi, self.gens())))
        words = read_each(family._read, images_of(self.ambient(), phi, others_stay=True))
        return family._element(substitute(self._rows, words, len(family._names)))

    def preimage(self, phi: HomomorphismLike) -> Subgroup:
        """
        Return the preimage under an endomorphism, or under a homomorphism from another free group; see :meth:`image`.

        The preimage must have finite index, since otherwise it may not be finitely generated.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b, a*b*a]).preimage([b, a])
            Subgroup <a, b*a*b^-1, b^2> of index 2
        """
        family = self._family._of_group(domain_of(phi, self.ambient()))
        return family._checked(
            self._pulled_back(read_each(self._read, images_of(family._group, phi, others_stay=True)))
        )

    def _pulled_back(self, images: Sequence[Word]) -> Table:
        """Return the table of the words whose value at ``images`` lies in this subgroup."""
        if -1 not in self._table:
            action = [trace(self._rows, word, state) for word in images for state in range(self._states)]
            return canonical(action, len(images))
        image = self._family._generated(images)
        if self._family._element(intersect(self._rows, image._rows)).index(image) is Infinity:
            raise ValueError("a preimage needs finite index, and this one has infinite index")
        moves = [lambda coset, word=word: self._coset(times(coset, word)) for word in images]
        return cast(Table, orbit_table((), moves, sys.maxsize))

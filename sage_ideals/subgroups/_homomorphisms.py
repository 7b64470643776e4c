"""The methods of a subgroup that concern homomorphisms."""

from typing import Any

from sage.categories.map import Map

from ..core import _graphs as graphs
from ..core._folding import canonical
from ..core._paths import trace
from ..words._groups import in_order_of_letters, read_words, split_list
from ._finite_groups import coset_table


def _images(F: Any, phi: Any) -> list[Any]:
    if isinstance(phi, Map):
        if phi.domain() != F:
            raise TypeError(f"the homomorphism starts from {phi.domain()}, not from {F}")
        return [phi(letter) for letter in F.gens()]
    return in_order_of_letters(F.variable_names(), split_list(phi, "words") if isinstance(phi, str) else phi, "image")


class HomomorphismMethods:
    @staticmethod
    def kernel(F: Any, phi: Any) -> Any:
        """
        Return the kernel of a homomorphism from ``F`` with a finite image.

        ``phi`` is a Sage homomorphism, or the images of the letters as a list or a dict.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: G = SymmetricGroup(3)
            sage: N = Subgroup.kernel(F, [G('(1,2)'), G('(1,2,3)')])
            sage: N.index(), (a*b)^2 in N
            (6, True)
        """
        return HomomorphismMethods.from_preimage(F, phi, None)

    @staticmethod
    def from_preimage(F: Any, phi: Any, subgroup: Any) -> Any:
        """
        Return the preimage of a subgroup of a finite group; ``phi`` is as for :meth:`kernel`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: G = SymmetricGroup(3)
            sage: Subgroup.from_preimage(F, [G('(1,2)'), G('(1,2,3)')], AlternatingGroup(3))
            Subgroup <a^2, a*b*a^-1, b> of index 2
        """
        from .subgroup import all_subgroups

        return all_subgroups(F)._element(coset_table(_images(F, phi), subgroup))

    def image(self: Any, phi: Any) -> Any:
        """
        Return the image under an endomorphism, or under a Sage homomorphism to another free group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).image({'a': 'ab', 'b': 'b'})
            Subgroup <b, a*b*a> of infinite index
        """
        from .subgroup import all_subgroups

        F = self.ambient()
        family = all_subgroups(phi.codomain() if isinstance(phi, Map) else F)
        words = read_words(family._group, _images(F, phi))
        return family._element(graphs.substitute(self._rows, words, len(family._names)))

    def preimage(self: Any, phi: Any) -> Any:
        """
        Return the preimage under an endomorphism, or under a Sage homomorphism from another free group.

        It needs finite index, since otherwise the preimage may not be finitely generated.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b, a*b*a]).preimage([b, a])
            Subgroup <a, b*a*b^-1, b^2> of index 2
        """
        from .subgroup import all_subgroups

        self._full_table("a preimage")
        family = all_subgroups(phi.domain() if isinstance(phi, Map) else self.ambient())
        words = read_words(self.ambient(), _images(family._group, phi))
        action = [trace(self._rows, word, state) for word in words for state in range(self._states)]
        return family._element(canonical(action, len(words)))

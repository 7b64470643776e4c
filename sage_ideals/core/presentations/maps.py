"""Every form in which a homomorphism from a free group may come."""

import re
from collections.abc import Mapping
from typing import Any

from sage.categories.map import Map
from sage.groups.free_group import FreeGroup
from sage.libs.gap.element import GapElement

from ...support.aliases import GapObject, HomomorphismLike, SageFreeGroup, SageGroup, Unread
from ...support.arguments import brief
from ..words.free_groups import gap_letter_names
from ..words.lists import in_order_of_letters, split_list
from .reading import is_presentation, presented_group

_ARROW = re.compile(r"\|?-+>|[→↦]|:?=>?")


def _is_gap_map(phi: HomomorphismLike) -> bool:
    return isinstance(phi, GapElement) and bool(phi.IsGeneralMapping())


def _free_group_like(group: GapObject) -> SageFreeGroup:
    if not group.One().IsAssocWord():
        raise TypeError(f"expected a map between free groups, but {brief(group)} is none")
    return FreeGroup(gap_letter_names(group.One()))


def starts_from(phi: Unread, G: SageGroup) -> bool:
    """Return whether a map of Sage's starts from a group, or from the one that this was read from."""
    source = phi.domain()
    return bool(source == G) or (
        is_presentation(source) and presented_group(source) is G and source.ngens() == G.ngens()
    )


def domain_of(phi: Unread, default: SageGroup) -> SageGroup:
    return phi.domain() if isinstance(phi, Map) else _free_group_like(phi.Source()) if _is_gap_map(phi) else default


def codomain_of(phi: Unread, default: SageGroup) -> SageGroup:
    return phi.codomain() if isinstance(phi, Map) else _free_group_like(phi.Range()) if _is_gap_map(phi) else default


def _from_text(text: str) -> list[str] | dict[str, str]:
    items = split_list(text, "images", commutators=False)
    rules = [_ARROW.split(item) for item in items]
    if all(len(rule) == 1 for rule in rules):
        return split_list(text, "images")
    if any(len(rule) != 2 or not rule[1].strip() for rule in rules):
        raise ValueError(f"write each rule of {brief(text)} as letter -> image")
    by_letter = {letter.strip(): image for letter, image in rules}
    if len(by_letter) < len(rules):
        raise ValueError(f"{brief(text)} gives one letter two images")
    return by_letter


def images_of(G: SageGroup, phi: Unread, others_stay: bool = False) -> list[Any]:
    """Return the image of each letter, not yet read. With ``others_stay``, a dict may leave out fixed letters."""
    names = G.variable_names()
    if isinstance(phi, Map):
        if not starts_from(phi, G):
            raise TypeError(f"the homomorphism starts from {phi.domain()}, not from {G}")
        return [phi(letter) for letter in phi.domain().gens()]
    if _is_gap_map(phi):
        letters = list(phi.Source().GeneratorsOfGroup())
        if not phi.IsGroupHomomorphism() or tuple(map(str, letters)) != names:
            raise TypeError(f"{brief(phi)} is no homomorphism from a group on the generators {', '.join(names)}")
        return [phi.ImageElm(letter) for letter in letters]
    phi = _from_text(phi) if isinstance(phi, str) else phi
    if others_stay and isinstance(phi, Mapping):
        given = set(map(str, phi))
        phi = {**phi, **{name: [number] for number, name in enumerate(names, 1) if name not in given}}
    return in_order_of_letters(names, phi, "image")

"""The constraints on a set of subgroups, as users give them."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Any

from ...core.presentations.presentation import Presentation
from ...core.words.printing import format_word
from ...support.aliases import GeneratorsLike, IntegerLike, ListLike, PlainData
from ...support.arguments import brief, is_integer, read_list, read_size
from ..finite.torsion import finite_subgroups
from ..low_index.constraints import Constraints, Parts, points_in

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_PART = re.compile(
    rf"([0-9]{{1,18}}+)(?:\s*(?:\^|\*\*)\s*(?:([0-9]{{1,18}}+)|\{{\s*([0-9]{{1,18}})\s*\}})|([{_RAISED}]{{1,18}}))?[\s,·⋅*+]*"
)


def _read_type(data: Any) -> Counter[int]:
    parts: Counter[int] = Counter()
    if not isinstance(data, str):
        return Counter(
            read_size(part, "length of a cycle", 1)
            for part in ([data] if is_integer(data) else read_list(data, "lengths of cycles"))
        )
    text, place = re.sub(r"^\s*[\[(](.*)[\])]\s*$", r"\1", data).strip(), 0
    while place < len(text):
        if (match := _PART.match(text, place)) is None:
            raise ValueError(f"write a cycle type as '2^8 1^7' or as a list, unlike {brief(data)}")
        count = match[2] or match[3] or (match[4] or "¹").translate(str.maketrans(_RAISED, "0123456789"))
        parts[read_size(int(match[1]), "length of a cycle", 1)] += int(count)
        place = match.end()
    return +parts


def read_constraints(
    presentation: Presentation,
    n: int,
    up_to: bool,
    cycle_types: ListLike,
    genus: IntegerLike,
    torsion_free: bool | None,
    avoiding: GeneratorsLike,
    containing: GeneratorsLike,
    congruence: bool | None,
) -> Constraints | None:
    """Return ``None`` if nothing is asked."""
    types = set()
    for pair in (
        cycle_types.items()
        if isinstance(cycle_types, Mapping)
        else read_list(() if cycle_types is None else cycle_types, "pairs")
    ):
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise TypeError(f"cycle_types is a dict, or a list of pairs of a word and its type, unlike {brief(pair)}")
        word, counts = presentation.read(pair[0]), _read_type(pair[1])
        parts: Parts = tuple(sorted(counts.items(), reverse=True))
        if points_in(parts) > n:
            raise ValueError(
                f"the type {brief(pair[1])} of {brief(format_word(word, presentation.names))} needs"
                f" {points_in(parts)} points, and the index is {'at most ' * up_to}{n}"
            )
        types.add((word, parts if up_to else tuple(part for part in parts if part[0] > 1)))
    for name, flag in (("torsion_free", torsion_free), ("congruence", congruence)):
        if flag not in (True, False, None):
            raise TypeError(f"{name} must be True or False, or None for no constraint, not {brief(flag)}")
    if congruence is not None:
        presentation.modular_letters("congruence")
    avoided, contained = (
        () if words is None else tuple(sorted(set(presentation.read_all(words)))) for words in (avoiding, containing)
    )
    in_order = tuple(sorted(types, key=lambda pair: (len(pair[0]), pair)))
    plain = (
        in_order,
        None if genus is None else read_size(genus, "genus"),
        None,
        avoided,
        contained,
        None if congruence is None else bool(congruence),
    )
    return revived_constraints(presentation, plain, bool(torsion_free), torsion_free is not None and not torsion_free)


def revived_constraints(
    presentation: Presentation, plain: PlainData, torsion_free: bool, has_torsion: bool
) -> Constraints | None:
    constraints = Constraints(*plain)._replace(
        torsion=finite_subgroups(presentation) if torsion_free else None,
        some_torsion=finite_subgroups(presentation) if has_torsion else None,
    )
    return None if constraints == Constraints() else constraints

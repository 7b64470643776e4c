"""A presentation as people type it, and as Magma, SnapPy, GAP and LaTeX print it: its names and the text of each relation."""

import re
from collections.abc import Iterable
from itertools import chain, count, islice
from string import ascii_lowercase

from ...support import limits
from ...support.arguments import brief
from ...support.errors import ambiguous
from ..words.alphabets import in_natural_order
from ..words.free_groups import Names
from ..words.lists import inside_brackets, is_list_in_text, split_outside_brackets
from ..words.tokens import unwrapped

_BRACKETED = re.compile(r"\s*(?:[^|]*:=)?\s*(?:(?:FP)?Group\s*)?[<⟨]([^|]*?)(?:\|(.*))?[>⟩][\s;]*", re.DOTALL)
_AS_SNAPPY_PRINTS = re.compile(r"\s*Generators:(.*?)Relators:(.*)", re.DOTALL)
_AS_MAGMA_PRINTS = re.compile(
    r"\s*(?:(\w+)\s+)?on\s+([0-9]{1,9})\s+generators?(?:\s*\(\w+\))?(?:[\s/]*Relations:?[\s/]*(.*))?\s*", re.DOTALL
)
# In a Python string that is not raw, the \r of \rangle and \right has become a carriage return.
_LATEX = [
    (r"\\left|\\middle|(?:\\r|\r)ight|\\[Bb]igg?[lrm]?|\\q?quad|\\[,;:! ]|~|\$(?![.)])|\\[][()]", " "),
    (r"\\langle|[〈〈]", "<"),
    (r"(?:\\r|\r)angle|[〉〉]", ">"),
    (r"\\mid|(?:\\v|\v)ert|[∣│｜]", "|"),
    (r"\\cdot", "*"),
    (r"_\{(\w+)\}", r"_\1"),
]
_ONE_LETTER = re.compile(r"\s*(\w+)(?:\s*\^\s*[({]?\s*-1\s*[)}]?|⁻¹)?\s*")


def _plain(text: str) -> str:
    for pattern, replacement in _LATEX:
        text = re.sub(pattern, replacement, text)
    return text.removeprefix("\ufeff").strip()


def looks_like_presentation(text: str) -> bool:
    return "|" in _plain(text) or _plain(text).startswith(("Finitely presented group", "Generators:"))


def read_names(names: Iterable[str]) -> Names:
    names = tuple(names)
    for name in names:
        if not name.isascii() or name.startswith("\\"):
            raise ValueError(f"{brief(name)} cannot name a generator: names must be ASCII, such as alpha or x1")
        if not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name):
            raise ValueError(f"{brief(name)} cannot name a generator: use a letter, then letters, digits and _")
    if len(set(names)) < len(names):
        raise ValueError(f"the generators {brief(names)} repeat a name")
    return names


def _from_magma(group: str | None, rank: int, relations: str) -> tuple[Names, str]:
    """Magma does not list the names. Those in the relations come in natural order, and others get spare letters."""
    limits.require(rank, limits.SEARCHED_LETTERS, "generators in a text", "pass the group itself")
    relations = re.sub(r"\bId\([\w$]+\)", "1", relations)
    if re.search(r"[\w$]\.[0-9]", relations):
        prefix = group if group and group[0].isalpha() else "x"
        return read_names(f"{prefix}{i + 1}" for i in range(rank)), re.sub(r"[\w$]+\.(?=[0-9])", prefix, relations)
    used = set(re.findall(r"[^\W\d]\w*", relations))
    if len(used) > rank:
        raise ValueError(f"the relations have {len(used)} names, {brief(sorted(used))}, for {rank} generators")
    spare = chain("xyz" if used & {*"xyz"} else "", ascii_lowercase[:-3], (f"x{i}" for i in count()))
    unused = islice((name for name in spare if name not in used), rank - len(used))
    return read_names(in_natural_order([*used, *unused])), relations


def _without_list_brackets(names: Names, relations: str) -> str:
    """Tell GAP's list of relators from one commutator, or refuse what may be either."""
    inside = inside_brackets(relations.strip(), ["[]"])
    if inside is None or is_list_in_text(relations):
        return relations
    parts = split_outside_brackets(inside, is_closed=True)
    if len(parts) < 2 or "=" in inside or inside.rstrip().endswith(","):
        return inside
    # Nobody lists a lone letter as a relator, unless GAP has printed the list, with a space inside each bracket.
    letters = {*names, *(name[0].upper() + name[1:] for name in names)}
    lone = [bool((match := _ONE_LETTER.fullmatch(part)) and match[1] in letters) for part in parts]
    if all(lone) or (any(lone) and len(parts) == 2 and inside == inside.strip()):
        return relations
    raise ambiguous(
        ValueError(
            f"{brief(relations.strip())} may be a list of relators or one commutator: leave the brackets out for a"
            " list, or write Comm(u, v)"
        )
    )


def split_presentation(text: str) -> tuple[Names, list[str]]:
    """Return the names of the generators, and the relations."""
    body = _plain(unwrapped(text)).removeprefix("Finitely presented group")
    if match := _AS_MAGMA_PRINTS.fullmatch(body):
        names, relations = _from_magma(match[1], int(match[2]), match[3] or "")
        return names, split_outside_brackets(relations)
    match = _BRACKETED.fullmatch(body) or _AS_SNAPPY_PRINTS.fullmatch(body)
    if match is None:
        raise ValueError(f"write a presentation as '<a, b | a^2, b^3>', unlike {brief(text)}")
    names = read_names(re.findall(r"[^\s,;]+", match[1]))
    relations = _without_list_brackets(names, match[2] or "")
    return names, split_outside_brackets(relations, lines=match.re is _AS_SNAPPY_PRINTS)

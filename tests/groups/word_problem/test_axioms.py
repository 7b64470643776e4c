"""The search hardly ever brings wrong automata to its proof, so the proof is given some directly."""

import ctypes
import subprocess
import sysconfig
from pathlib import Path

import pytest

import sage_ideals

# The multipliers are those of the (3, 3, 4) triangle group, taken in the order of "letters".
PROGRAM = """
#include "groups/automatic/completion.hpp"
using namespace automatic;

Word word_of(const char* text) {
    Word word;
    for (; *text; text++) word += Word::value_type(std::string("aAbB").find(*text));
    return word;
}

extern "C" int passes(const char* relator, const char* letters) {
    Completion search(word_of("AaBb"), {word_of("aaa"), word_of("bbb"), word_of("abababab")}, true, true, 1000000000);
    while (search.stage != Completion::PROVED) search.step();
    std::vector<Automaton> multipliers;
    for (auto x : word_of(letters)) multipliers.push_back(search.multipliers[x]);
    Meter meter;
    Axioms axioms(multipliers, *search.system, meter);
    return axioms.inverses_cancel() && axioms.holds(word_of(relator));
}
"""


@pytest.mark.slow
def test_the_proof_rejects_wrong_multipliers_and_false_relators(tmp_path):
    (source := tmp_path / "axioms.cpp").write_text(PROGRAM)
    folders = [f"-I{Path(sage_ideals.__file__).parent}", f"-I{sysconfig.get_path('include')}"]
    subprocess.run(
        ["g++", "-std=c++17", "-shared", "-fPIC", *folders, source, "-o", tmp_path / "axioms.so"], check=True
    )
    passes = ctypes.PyDLL(tmp_path / "axioms.so").passes
    assert all(passes(relator, b"aAbB") for relator in (b"aaa", b"babababa", b"AbbbaAAA"))
    assert not any(passes(relator, b"aAbB") for relator in (b"a", b"aa", b"ababab", b"abAB"))
    assert not passes(b"aaa", b"aABB") and not passes(b"abababab", b"aABb")

"""Check the C++: its format, one statement to a line, and that each header compiles alone without a warning."""

import os
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import tree_sitter_cpp
from tree_sitter import Language, Parser, Query, QueryCursor

HEADERS = sorted(Path(__file__).resolve().parent.parent.glob("sage_ideals/**/*.hpp"))
CPP = Language(tree_sitter_cpp.language())
# clang-format leaves statements that commas join as they are. The head of a loop may have them.
CHAINS = Query(
    CPP,
    "[(expression_statement (comma_expression)) (return_statement (comma_expression))"
    " (condition_clause (comma_expression))] @chain",
)


def chained_statements(path):
    chains = QueryCursor(CHAINS).captures(Parser(CPP).parse(path.read_bytes()).root_node).get("chain", [])
    return "".join(f"{path}:{node.start_point.row + 1}: commas join several statements\n" for node in chains)


def complaints(*command, given=None):
    done = subprocess.run(command, input=given, capture_output=True, text=True, check=False)
    return (done.stderr or f"{command[0]} failed\n") if done.returncode else ""


def compiled_alone(path):
    flags = ["-std=c++17", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", "-isystem", sysconfig.get_path("include")]
    return complaints(os.environ.get("CXX", "g++"), *flags, "-x", "c++", "-", given=f'#include "{path}"')


def main():
    faults = complaints(Path(sysconfig.get_path("scripts"), "clang-format"), "--dry-run", "--Werror", *HEADERS)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults += "".join([*map(chained_statements, HEADERS), *pool.map(compiled_alone, HEADERS)])
    print(faults or f"{len(HEADERS)} headers are in order")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())

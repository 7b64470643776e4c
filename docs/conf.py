"""Sphinx's settings. The pictures are drawn by the package as the manual is built."""

import re
import runpy
from pathlib import Path

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic

import sage_ideals

HERE = Path(__file__).parent

project = "sage_ideals"
author = "The sage_ideals developers"
release = sage_ideals.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage-prompt"
add_module_names = False
toc_object_entries_show_parents = "hide"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_default_options = {"members": True}
html_show_copyright = False
html_theme_options = {
    "page_width": "1150px",
    "sidebar_width": "250px",
    "body_max_width": "none",
    "code_font_size": "0.78em",
}


class SagePrompt(RegexLexer):
    tokens = {  # noqa: RUF012
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def hide_tests(app, what, name, obj, options, lines):
    lines[:] = re.sub(r"(?m)^TESTS::\n(?:\n|    .*\n)*", "", "\n".join(lines) + "\n").split("\n")


def hide_private_constructors(app, what, name, obj, options, signature, returns):
    return ("", None) if what == "class" and signature and obj.__name__ not in sage_ideals.__all__ else None


def only_ours(app, what, name, obj, skip, options):
    return skip or not (getattr(obj, "__module__", None) or "").startswith("sage_ideals")


def setup(app):
    runpy.run_path(str(HERE / "pictures.py"))["draw_all"](HERE / "_pictures")
    app.add_lexer("sage-prompt", SagePrompt)
    app.connect("autodoc-process-docstring", hide_tests)
    app.connect("autodoc-process-signature", hide_private_constructors)
    app.connect("autodoc-skip-member", only_ours)

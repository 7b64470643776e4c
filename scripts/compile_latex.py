"""Compile the LaTeX of every kind of object into one PDF, a page each, in the folder that is given."""

import shutil
import subprocess
import sys
from pathlib import Path

from sage.all import GF, QQ, FreeAlgebra, FreeGroup, latex
from sage.misc.latex import latex_extra_preamble

import sage_ideals as si


def objects():
    F = FreeGroup("a,b")
    for theta in (si.IndecomposablePermutation("325461"), si.IndecomposablePermutations(21)[10**19 * 3]):
        R, H, n = theta.to_congruence(), theta.to_subgroup(F), len(theta) - 1
        cell, count = si.RightIdeals(F.algebra(GF(4)), n).cell(H), R.code().tree_count()
        board = si.FerrersMatrices(GF(2), count.shape)
        yield from (
            R.code(),
            R,
            H,
            H.tikz(),
            si.hook_diagram(theta),
            si.hook_diagram(theta).tikz(),
            theta.to_hypermap(),
        )
        yield from (board, board.cell(si.reduced_permutation(theta)), *count.patterns(), cell, cell.tikz(), cell[-1])
    odd = FreeGroup("x_1,alpha,end,x10")
    H = si.Subgroups(odd, index=3)[123]
    yield from (H, H.tikz(), H.to_congruence(), H.ideal(QQ), H.ideal(QQ).cell(), si.Subgroup(odd, ["x_1^2 End"]).tikz())
    yield from (si.PrefixCodes(2, "$%#_&{}\\^~")[3], si.Subgroups(odd, 2), si.IndecomposablePermutations(4))
    yield from (si.RightIdeals(F.algebra(GF(9)), 2), si.RightIdeal(FreeAlgebra(QQ, 2, "x,y"), "xy - 1/2"))


def main(folder):
    if not shutil.which("pdflatex"):
        sys.exit("This needs pdflatex with TikZ; on Debian, install texlive-latex-base and texlive-pictures.")
    pages = [rf"\begin{{page}}$\displaystyle {latex(each)}$\end{{page}}" for each in objects()]
    preamble = r"""\documentclass{article}
\usepackage{amsmath,amssymb,tikz}
\hoffset=-1in \voffset=-1in
\newsavebox\content
\newenvironment{page}{\begin{lrbox}{\content}}{\end{lrbox}%
  \global\pdfpagewidth=\wd\content \global\pdfpageheight=\dimexpr\ht\content+\dp\content\relax \shipout\box\content}
"""
    folder.mkdir(parents=True, exist_ok=True)
    source = [preamble, latex_extra_preamble(), r"\begin{document}", *pages, r"\end{document}"]
    (folder / "objects.tex").write_text("\n".join(source))
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "objects.tex"]
    if subprocess.run(command, cwd=folder, check=False, capture_output=True).returncode:
        sys.exit(f"LaTeX failed; see {folder / 'objects.log'}")
    print(f"{len(pages)} pages are in {folder / 'objects.pdf'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

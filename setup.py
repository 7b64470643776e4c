"""The compiled modules; everything else is in setup.cfg."""

import os
import re
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup


def headers_of(path):
    """Return the headers that a file includes or cimports, at any depth, so that a change to one builds it again."""
    text = path.read_text()
    headers = {Path(os.path.normpath(path.parent / name)) for name in re.findall(r'"([\w./]+\.hpp)"', text)}
    declarations = {
        path.parents[len(dots) - 1].joinpath(*name.split(".")).with_suffix(".pxd")
        for dots, name in re.findall(r"from (\.+)([\w.]+) cimport", text)
    }
    return {*map(str, headers), *(each for other in headers | declarations for each in headers_of(other))}


def extensions():
    modules = cythonize(
        sorted(path.as_posix() for path in Path("sage_ideals").rglob("*.pyx")),
        build_dir="build/cython",
        nthreads=os.cpu_count(),
        # Without `binding`, each module is spared a class for its functions, which was much of the time to compile.
        compiler_directives={
            "language_level": 3,
            "boundscheck": False,
            "wraparound": False,
            "cdivision": True,
            "binding": False,
        },
    )
    # The searches rely on -O3, whatever Python was built with. Only an explicit -O0 is left alone.
    optimisation = "-O0" if "-O0" in os.environ.get("CFLAGS", "") else "-O3"
    for module in modules:
        module.depends = sorted(headers_of(Path(*module.name.split(".")).with_suffix(".pyx")))
        for header in module.depends:  # Cython copies only those that a module names itself
            Path("build/cython", header).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(header, Path("build/cython", header))
        # Only the copies are to be found: clang takes a header and its copy for two, and reads both.
        module.include_dirs = [str(Path("build/cython", folder)) for folder in module.include_dirs]
        module.extra_compile_args += [
            optimisation,
            "-g0",
            "-fvisibility=hidden",
            *["-std=c++17"] * (module.language == "c++"),
        ]
    # The largest go first, so that no core is left alone with one at the end.
    return sorted(modules, key=lambda module: -sum(map(os.path.getsize, module.depends)))


if __name__ == "__main__":  # Cython's workers may import this file
    setup(ext_modules=extensions(), options={"build_ext": {"parallel": os.cpu_count()}})

"""The compiled modules; everything else is in setup.cfg."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

setup(
    ext_modules=cythonize(
        sorted(path.as_posix() for path in Path("sage_ideals").glob("*/*.pyx")),
        build_dir="build/cython",
        compiler_directives={"language_level": 3, "boundscheck": False, "wraparound": False, "cdivision": True},
    )
)

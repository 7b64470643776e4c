"""The compiled modules; everything else is in setup.cfg."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

modules = cythonize(
    sorted(path.as_posix() for path in Path("sage_ideals").glob("*/*.pyx")),
    build_dir="build/cython",
    compiler_directives={"language_level": 3, "boundscheck": False, "wraparound": False, "cdivision": True},
)
# The searches rely on -O3, whatever Python was built with. Only an explicit -O0 is left alone.
optimisation = "-O0" if "-O0" in os.environ.get("CFLAGS", "") else "-O3"
for module in modules:
    module.extra_compile_args += [optimisation, "-g0", *["-std=c++17"] * (module.language == "c++")]

setup(ext_modules=modules, options={"build_ext": {"parallel": os.cpu_count()}})

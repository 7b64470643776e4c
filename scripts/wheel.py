"""Build the source archive, and from it a wheel for this Python that runs on any Linux with glibc 2.17 or later."""

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOLCHAIN, PLAIN, DIST = ROOT / "build/toolchain", ROOT / "build/wheel", ROOT / "dist"
GLIBC = "2.17"  # the oldest that conda-forge's compilers build for
ARCHITECTURE = platform.machine()


def compilers():
    """Return the settings for a GCC that links against the old glibc, and puts its C++ library inside each module."""
    prefix, name = TOOLCHAIN / f"bin/{ARCHITECTURE}-conda-linux-gnu-", "linux-" + ARCHITECTURE.replace("x86_64", "64")
    if not Path(f"{prefix}g++").exists():
        if not shutil.which("micromamba"):
            sys.exit("This needs micromamba on the PATH, to install a compiler from conda-forge.")
        packages = f"gxx_{name}=13", f"sysroot_{name}={GLIBC}"
        subprocess.run(
            ["micromamba", "create", "--yes", "--quiet", "--prefix", TOOLCHAIN, "--channel", "conda-forge", *packages],
            check=True,
        )
    linking = "-shared -s -static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL -Wl,--gc-sections"
    return {
        "CC": f"{prefix}gcc",
        "CXX": f"{prefix}g++",
        "LDSHARED": f"{prefix}gcc {linking}",
        "LDCXXSHARED": f"{prefix}g++ {linking}",
    }


def main():
    environment = {**os.environ, **compilers(), "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}

    def run(*command):
        subprocess.run(command, cwd=ROOT.parent, env=environment, check=True)

    shutil.rmtree(PLAIN, ignore_errors=True)
    run(sys.executable, "-m", "build", "--outdir", PLAIN, ROOT)
    (wheel,), (archive,) = PLAIN.glob("*.whl"), PLAIN.glob("*.tar.gz")
    tag = f"manylinux_{GLIBC.replace('.', '_')}_{ARCHITECTURE}"
    run(
        sys.executable, "-m", "auditwheel", "repair", "--plat", tag, "--wheel-dir", DIST, wheel
    )  # it fails on a newer symbol
    shutil.copy(archive, DIST)
    print("In dist:", *sorted(path.name for path in DIST.iterdir()), sep="\n  ")


if __name__ == "__main__":
    main()

"""Make an environment with Sage and this package, or bring it up to date. It needs only the standard library."""

import argparse
import hashlib
import json
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD_INPUTS = [
    "setup.cfg",
    "setup.py",
    "pyproject.toml",
    "sage_ideals/**/*.pyx",
    "sage_ideals/**/*.pxd",
    "sage_ideals/**/*.hpp",
]


def output_of(*command):
    """Return the last line that a command prints, or ``None`` if it fails."""
    try:
        done = subprocess.run(command, capture_output=True, text=True, check=True, stdin=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        return None
    return done.stdout.strip().rpartition("\n")[2]


def find_sage(choice):
    """Return the Python of the Sage to build on, or ``None`` to install passagemath."""
    if choice == "passagemath":
        return None
    for program in [choice] if choice else [sys.executable, "python", "sage"]:
        python = output_of(program, "-c", "import sys, sage.all; print(sys.executable)")
        if python:
            return python
    if choice:
        sys.exit(f"{choice} cannot import Sage")
    return None


def create(venv, choice):
    """Make the environment, and return the extras that it needs for a Sage."""
    sage = find_sage(choice)
    print(
        f"Setting up {venv} on " + (f"the Sage of {sage}" if sage else "passagemath; this takes a few minutes"),
        flush=True,
    )
    subprocess.run([sage or sys.executable, "-m", "venv", *["--system-site-packages"] * bool(sage), venv], check=True)
    if not sage:
        return ["passagemath"]
    # If that Sage itself lives in a virtual environment, the system's packages do not include it.
    where = "import sysconfig; print(sysconfig.get_path('purelib'))"
    theirs, ours = output_of(sage, "-c", where), output_of(venv / "bin/python", "-c", where)
    Path(ours, "sage.pth").write_text(f"import site; site.addsitedir({theirs!r})\n")
    return []


def install_snappy(venv, lacks_symbolics):
    """SnapPy has the name of a compression module, and dask fails to import beside it. So it stands in a folder apart."""
    python, folder = venv / "bin/python", venv / "snappy"
    pip = [python, "-m", "pip", "install", "--quiet", "--target", folder]
    if not (folder / "snappy").exists():
        subprocess.run([*pip, "snappy"], check=True)
    if lacks_symbolics and not (folder / "sage/symbolic").exists():
        version = output_of(
            python, "-c", "from importlib.metadata import version; print(version('passagemath-categories'))"
        )
        parts = [f"passagemath-{name}=={version}" for name in ("symbolics", "gsl")]
        subprocess.run([*pip, "--no-deps", *parts, "sympy"], check=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("venv", type=Path)
    parser.add_argument("--sage", default="", help="the Python or the command of a Sage, or 'passagemath'")
    parser.add_argument("--extra", nargs="+", default=[], help="extras of the package to install")
    options = parser.parse_args()
    if sys.version_info < (3, 11) and not find_sage(options.sage):
        sys.exit("This needs Python 3.11 or later: run make with PYTHON=python3.11, for example.")

    record = options.venv / "set-up.json"
    state = json.loads(record.read_text()) if record.exists() else None
    if state and (state["root"] != str(ROOT) or options.sage not in ("", state["sage"])):
        shutil.rmtree(options.venv)
        state = None
    if state is None:
        state = {"root": str(ROOT), "sage": options.sage, "extras": create(options.venv, options.sage), "built": None}
    sources = b"".join(path.read_bytes() for pattern in BUILD_INPUTS for path in sorted(ROOT.glob(pattern)))
    wanted = {
        **state,
        "extras": sorted({*state["extras"], *options.extra} - {"", "snappy"}),
        "built": hashlib.sha256(sources).hexdigest(),
    }
    if wanted != state or not any(ROOT.glob("sage_ideals/**/*.so")):
        extras = f"[{','.join(wanted['extras'])}]" if wanted["extras"] else ""
        print(f"Installing sage_ideals{extras}", flush=True)
        pip = [options.venv.absolute() / "bin/python", "-m", "pip", "install", "--quiet", "--editable", f".{extras}"]
        subprocess.run(pip, check=True, cwd=ROOT)
        record.write_text(json.dumps(wanted))
    if {"test", "bench", "snappy"} & {*options.extra}:
        install_snappy(options.venv.absolute(), "passagemath" in wanted["extras"])


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"The set-up failed at: {' '.join(map(str, error.cmd))}")

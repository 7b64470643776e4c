"""
Build the compiled code as other machines would.

``sanitized`` and ``clang`` run the quick tests on a copy: with the assertions and the sanitizers of addresses and of
undefined behaviour, or with clang and libc++ as
on a Mac. ``cross`` compiles for 64-bit ARM under Linux and macOS, with Zig's clang and headers, and fails on any warning.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SANITIZER = "-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -UNDEBUG"
SETTINGS = {
    "sanitized": {"CFLAGS": SANITIZER, "CXXFLAGS": SANITIZER, "LDFLAGS": SANITIZER},
    # On ARM under Linux a char is unsigned, so this build takes it so too.
    "clang": {
        "CC": "clang -funsigned-char",
        "CXX": "clang++ -stdlib=libc++ -funsigned-char",
        "LDSHARED": "clang -shared",
        "LDCXXSHARED": "clang++ -stdlib=libc++ -shared",
    },
}
TARGETS = "aarch64-linux-gnu", "aarch64-macos"


def fresh_copy(name):
    copy = ROOT / "build" / name
    shutil.rmtree(copy, ignore_errors=True)
    for folder in ("sage_ideals", "tests", "docs", "scripts", "benchmarks"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("*.so", "__pycache__"))
    for file in ("setup.py", "setup.cfg", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, copy)
    return copy


def tested(name, options):
    if name == "clang" and not shutil.which("clang++"):
        sys.exit("This needs clang and libc++. On Debian: apt install clang libc++-dev libc++abi-dev")
    copy = fresh_copy(name)
    environment = {**os.environ, **SETTINGS[name], "PYTHONPATH": str(copy)}
    subprocess.run(
        [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"], cwd=copy, env=environment, check=True
    )
    if name == "sanitized":
        # Python is not built with it, so it is loaded first, with the library whose exceptions it must see. Python
        # frees little at its exit, GAP scans the stack and cysignals has the handlers.
        libraries = (
            subprocess.check_output(["g++", f"-print-file-name={each}.so"], text=True).strip()
            for each in ("libasan", "libstdc++")
        )
        environment["LD_PRELOAD"] = " ".join(libraries)
        environment["ASAN_OPTIONS"] = (
            "detect_leaks=0:detect_stack_use_after_return=0:use_sigaltstack=0:allocator_may_return_null=1"
            ":handle_segv=0:handle_sigbus=0:handle_sigfpe=0"
        )
    tests = options if any(each.startswith("tests") for each in options) else ["tests", *options]
    subprocess.run(
        [sys.executable, "-m", "pytest", "-m", "not slow and not long", *tests], cwd=copy, env=environment, check=True
    )


def cross_compiled():
    copy = fresh_copy("cross")
    subprocess.run([sys.executable, "setup.py", "--quiet", "--version"], cwd=copy, check=True)  # this runs Cython
    sources = sorted(path for path in (copy / "build/cython").rglob("*.c*") if path.suffix in (".c", ".cpp"))

    folders = [
        f"-I{copy}/build/cython/{path.parent.relative_to(copy)}" for path in (copy / "sage_ideals").rglob("*.pxd")
    ]  # as Cython passes them on

    def complaints(source, target):
        language = ["c++", "-std=c++17"] if source.suffix == ".cpp" else ["cc"]
        flags = [
            "-target",
            target,
            "-O0",
            "-g0",
            "-fno-sanitize=undefined",
            "-Wall",
            "-Werror",
            "-isystem",
            sysconfig.get_path("include"),
        ]
        command = [
            sys.executable,
            "-m",
            "ziglang",
            *language,
            *flags,
            *folders,
            "-c",
            source,
            "-o",
            source.with_suffix(f".{target}.o"),
        ]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return f"{source.name} for {target}:\n{done.stderr}" if done.returncode else ""

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = "".join(
            pool.map(lambda pair: complaints(*pair), [(each, target) for each in sources for target in TARGETS])
        )
    if faults or not sources:
        sys.exit(faults or "Cython made no source")
    print(f"{len(sources)} modules compile for {' and '.join(TARGETS)} without a warning")


if __name__ == "__main__":
    cross_compiled() if sys.argv[1] == "cross" else tested(sys.argv[1], sys.argv[2:])

"""List the pins of `requirements.txt` that have no wheel, for each platform and version of Python.

    envs/run python envs/check_pins.py [--platform "macOS 14, ARM"] [--python 3.13]

It downloads every wheel with `pip download --platform`, and runs none. The exit status is 1 if a platform
that docs/installing.md promises lacks one.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement

PYTHONS = ["3.11", "3.12", "3.13"]
PURE_SOURCE = {"connection-pool"}  # it has no wheel anywhere, and needs no compiler


class Platform(NamedTuple):
    system: str  # as sys.platform and platform.machine() name them
    machine: str
    tags: list[str]
    is_promised: bool = True


def linux(machine: str) -> Platform:
    """With glibc 2.28. pip does not infer the tags of earlier versions."""
    tags = [f"manylinux_2_{minor}_{machine}" for minor in range(5, 29)]
    return Platform("linux", machine, [*tags, f"manylinux2014_{machine}"])


PLATFORMS = {
    "Linux, x86-64": linux("x86_64"),
    "Linux, ARM": linux("aarch64"),
    "macOS 15, ARM": Platform("darwin", "arm64", ["macosx_15_0_arm64"]),
    "macOS 14, ARM": Platform("darwin", "arm64", ["macosx_14_0_arm64"], is_promised=False),
}


def pins(platform: Platform, python: str) -> list[str]:
    """Return the pins that apply there. pip itself would judge their markers by this machine."""
    there = {"sys_platform": platform.system, "platform_machine": platform.machine}
    there |= {"python_version": python, "python_full_version": f"{python}.0"}
    lines = Path(__file__).with_name("requirements.txt").read_text("utf-8").splitlines()
    return [
        f"{pin.name}{pin.specifier}"
        for pin in (Requirement(line) for line in lines if not line.startswith("#"))
        if pin.name not in PURE_SOURCE and (pin.marker is None or pin.marker.evaluate(there))
    ]


def without_wheels(platform: Platform, python: str, folder: str) -> list[str]:
    """Download the pins into a folder, and return those that pip does not find. It names one at a time."""
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary=:all:"]
    command += [
        f"--dest={folder}",
        f"--python-version={python}",
        *(f"--platform={tag}" for tag in platform.tags),
    ]
    wanted, missing = pins(platform, python), []
    while (ended := subprocess.run([*command, *wanted], capture_output=True, text=True)).returncode:
        if not (found := re.search(r"No matching distribution found for (\S+)", ended.stderr)):
            sys.exit(ended.stderr)
        wanted.remove(found[1])
        missing.append(found[1])
    return missing


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--platform", choices=PLATFORMS, action="append")
    parser.add_argument("--python", action="append")
    args, is_broken = parser.parse_args(), False
    with tempfile.TemporaryDirectory() as folder:
        for name in args.platform or PLATFORMS:
            for python in args.python or PYTHONS:
                missing = without_wheels(PLATFORMS[name], python, folder)
                print(f"{name}, Python {python}: {', '.join(missing) or 'none'} without a wheel", flush=True)
                is_broken |= bool(missing) and PLATFORMS[name].is_promised
    sys.exit(is_broken)


if __name__ == "__main__":
    main()

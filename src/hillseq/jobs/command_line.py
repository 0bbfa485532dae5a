"""The options that the user gave Snakemake, for `profiles/default`, which is read before any Snakefile."""

import argparse
import os
import re
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import yaml

from hillseq.configuration.refusing import refusing
from hillseq.errors import InputError
from hillseq.signals._yaml_files import check_nesting


@cache
def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    for flags in (["--config", "-C"], ["--configfile", "--configfiles"], ["--jobs", "-j"]):
        parser.add_argument(*flags, action="append", nargs="*", default=[])
    parser.add_argument("--profile", action="append", default=[])
    return parser.parse_known_args(sys.argv[1:])[0]


def check_config_options() -> None:
    """Refuse uses of --config and --configfile that Snakemake would drop, or answer with a traceback."""
    options = _options()
    with refusing():
        for flag, uses in [("--config", options.config), ("--configfile", options.configfile)]:
            if len(uses) > 1:
                together = " ".join(word for use in uses for word in use)
                raise InputError(f"only the last {flag} would count; give it once: {flag} {together}")
        for entry in (entry for use in options.config for entry in use):
            key, equals, value = entry.partition("=")
            if not equals:
                raise InputError(f"--config takes KEY=VALUE, not {entry!r}; give targets before it")
            if "." in key:
                section, _, name = key.partition(".")
                raise InputError(f'write {entry} as "{section}={{{name}: {value}}}"')
            if not re.fullmatch(r"[a-zA-Z_][\w-]*\w", key):
                raise InputError(f"{key}: unknown key")
            with suppress(yaml.YAMLError):  # Snakemake then takes it as text
                check_nesting(value, key)
        for file in (Path(file) for use in options.configfile for file in use):
            with suppress(OSError, yaml.YAMLError):  # Snakemake has its own message for these
                check_nesting(file.read_text("utf-8", errors="replace"), file)


def user_sets(*keys: str) -> bool:
    """Whether a profile of the user's own sets any of these keys. `jobs` may be on the command line too."""
    from snakemake.cli import get_profile_dir

    given = {"jobs"} if _options().jobs else set()
    for profile in _options().profile or filter(None, [os.environ.get("SNAKEMAKE_PROFILE")]):
        if found := get_profile_dir(profile):
            _, file = found
            given |= set(yaml.safe_load(file.read_bytes()) or {})
    return not given.isdisjoint(keys)

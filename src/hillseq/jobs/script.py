"""A script's command line, made from the keywords of its `main`.

| Type of the keyword   | Command line                                                    |
|-----------------------|-----------------------------------------------------------------|
| `Path`, `list[Path]`  | `--name FILE`, `--name FILE...`                                 |
| A NamedTuple of paths | One option for each field                                       |
| Anything else         | A setting: `--name VALUE`, as JSON that is checked for the type |
"""

import argparse
import dataclasses
import gc
import inspect
import json
import resource
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, get_args, get_origin

from hillseq.errors import InputError, first_mistake
from hillseq.garbage import collect_seldom
from hillseq.jobs.sources import code_digest
from hillseq.store.recipes import RUNNING, Recipe


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def run(main: Callable[..., None]) -> None:
    """Call `main` with the command line's files and settings, and with `threads` if it takes them."""
    keywords = dict(inspect.signature(main).parameters)
    wants_threads = keywords.pop("threads", None)
    given = vars(_parser(main, keywords).parse_args())
    arguments: dict[str, Any] = {"threads": given["threads"]} if wants_threads else {}
    settings: dict[str, Any] = {}
    for name, keyword in keywords.items():
        if fields := _file_fields(keyword.annotation):
            arguments[name] = keyword.annotation(*(given[field] for field in fields))
        elif name in given:
            (arguments if _is_files(keyword.annotation) else settings)[name] = given[name]

    script = Path(inspect.getfile(main))
    indirect = {"depends_on": given["depends_on"]} if "depends_on" in given else {}
    RUNNING.set(Recipe.of(script, code_digest(script), settings | indirect))
    with as_job():
        main(**arguments, **_typed(settings, keywords))


@contextmanager
def as_job() -> Iterator[None]:
    """Run a block as a job, which ends with one line: the user's mistake, or its usage and its recipe."""
    collect_seldom()
    try:
        yield
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    gc.freeze()  # or Python would walk through everything as it exits
    used = resource.getrusage(resource.RUSAGE_SELF)
    megabytes = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    usage = f"used {used.ru_utime + used.ru_stime:.1f} CPU s and {megabytes:.0f} MB"
    print(f"{usage}; {recipe}" if (recipe := RUNNING.get()) else usage)


def _is_files(kind: Any) -> bool:
    return kind in (Path, Path | None, list[Path], list[Path] | None)


def _file_fields(kind: Any) -> tuple[str, ...]:
    fields = getattr(kind, "_fields", ())
    return fields if all(kind.__annotations__[field] is Path for field in fields) else ()


def _json_or_text(text: str) -> Any:
    with suppress(ValueError):
        return json.loads(text)
    return text


def _describe(kind: Any) -> str:
    if get_origin(kind) is Literal:
        return "one of " + ", ".join(get_args(kind))
    if get_origin(kind) is list:
        return f"JSON list, each item: {_describe(*get_args(kind))}"
    if isinstance(kind, UnionType):
        return " or ".join("null" if one is NoneType else _describe(one) for one in get_args(kind))
    if dataclasses.is_dataclass(kind):
        return "JSON object with " + ", ".join(field.name for field in dataclasses.fields(kind))
    if hasattr(kind, "model_fields"):
        return "JSON object with " + ", ".join(kind.model_fields)
    return kind.__name__


def _parser(main: Callable[..., None], keywords: dict[str, inspect.Parameter]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=main.__globals__["__doc__"],
        epilog=main.__doc__,
        argument_default=argparse.SUPPRESS,
        allow_abbrev=False,
    )
    add_file = parser.add_argument_group("files").add_argument
    add_setting = parser.add_argument_group("settings").add_argument
    for name, keyword in keywords.items():
        kind, required = keyword.annotation, keyword.default is keyword.empty
        if fields := _file_fields(kind):
            for field in fields:
                add_file(flag(field), type=Path, metavar="FILE", required=True)
        elif _is_files(kind):
            count = None if kind in (Path, Path | None) else "+"
            add_file(flag(name), type=Path, metavar="FILE", required=required, nargs=count)
        else:
            add_setting(flag(name), type=_json_or_text, metavar="X", required=required, help=_describe(kind))
    parser.add_argument("--threads", type=int, default=1, metavar="N", help="no result depends on them")
    parser.add_argument(
        "--depends-on", type=_json_or_text, metavar="X", help="what chose the input files; only recorded"
    )
    return parser


def _typed(settings: dict[str, Any], keywords: dict[str, inspect.Parameter]) -> dict[str, Any]:
    if not settings:
        return {}
    from pydantic import ConfigDict, ValidationError, create_model  # most figures do without it

    types: dict[str, Any] = {name: (keywords[name].annotation, ...) for name in settings}
    try:
        return dict(create_model("Settings", __config__=ConfigDict(extra="forbid"), **types)(**settings))
    except ValidationError as error:
        raise first_mistake(error) from None

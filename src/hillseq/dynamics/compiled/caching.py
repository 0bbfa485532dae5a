"""Names for compiled code under which Numba's disk cache is never stale and never shared."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import njit

from hillseq.compiling import cached

_PACKAGE = Path(__file__).parents[2]
_PATTERNS = [
    "taylor/*.py",
    "dynamics/compiled/*.py",
    "dynamics/equations.py",
    "dynamics/coordinates.py",
    "dynamics/orbits.py",
]
KERNEL_FILES = sorted(file for pattern in _PATTERNS for file in _PACKAGE.glob(pattern))
"""The source files that go into the compiled kernel. A test holds this list against its imports."""
_SOURCE = b"".join(file.read_bytes() for file in KERNEL_FILES)


def fingerprinted(function: Callable[..., Any], variant: object = None) -> Callable[..., Any]:
    """Rename `function` after the kernel's whole source and its variant.

    Numba names a cache file after the function and watches only the file that defines it. With this
    name an edit anywhere in the kernel misses the cache, and jobs that compile different variants at
    once cannot take each other's slots in one index.
    """
    digest = hashlib.sha256(_SOURCE + repr(variant).encode()).hexdigest()
    function.__qualname__ = f"{function.__name__}_{digest[:16]}"
    return function


def part(function: Callable[..., Any]) -> Any:
    """Compile a large part of the integration loop once, for both forms of the loop.

    Only compiled code can call the result.
    """
    options = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cached(njit(**options)(fingerprinted(function)))

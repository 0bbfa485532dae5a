"""Names for compiled code under which Numba's disk cache is never stale and never shared."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

_GENERATORS = ("lanes", "stages", "convolution", "series")
_KERNEL_FILES = (*_GENERATORS, "coordinates", "equations", "step", "roots", "kernel")
_SOURCE = b"".join(Path(__file__).with_name(f"{name}.py").read_bytes() for name in _KERNEL_FILES)


def fingerprinted(function: Callable[..., Any], variant: object = None) -> Callable[..., Any]:
    """Rename `function` after the kernel's whole source and its variant.

    Numba names a cache file after the function and watches only the file that defines it. With this
    name an edit anywhere in the kernel misses the cache, and jobs that compile different variants at
    once cannot take each other's slots in one index.
    """
    digest = hashlib.sha256(_SOURCE + repr(variant).encode()).hexdigest()
    function.__qualname__ = f"{function.__name__}_{digest[:16]}"
    return function

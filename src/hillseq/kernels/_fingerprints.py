"""Names for compiled code under which Numba's disk cache is never stale and never shared."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import njit

from hillseq.compiling import cached

_PACKAGE = Path(__file__).parents[1]


class KernelSource:
    """The source files of one kernel: the engine's, and those that match `patterns` within the package."""

    def __init__(self, *patterns: str) -> None:
        patterns = "taylor/*.py", "kernels/*.py", *patterns
        self.files = sorted(file for pattern in patterns for file in _PACKAGE.glob(pattern))
        self._text = b"".join(file.read_bytes() for file in self.files)

    def fingerprinted(self, function: Callable[..., Any], variant: object = None) -> Callable[..., Any]:
        """Rename `function` after the kernel's whole source and its variant.

        Numba names a cache file after the function and watches only the file that defines it. With this
        name an edit anywhere in the kernel misses the cache, and jobs that compile different variants at
        once cannot take each other's slots in one index.
        """
        digest = hashlib.sha256(self._text + repr(variant).encode()).hexdigest()
        function.__qualname__ = f"{function.__name__}_{digest[:16]}"
        return function

    def part(self, function: Callable[..., Any]) -> Any:
        """Compile a large part of an integration loop once, for all its callers.

        Only compiled code can call the result.
        """
        bare = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
        return cached(njit(error_model="numpy", **bare)(self.fingerprinted(function)))

    def loop(self, function: Callable[..., Any]) -> Any:
        """Compile an integration loop, which Python calls and which lets other threads run."""
        jitted = njit(nogil=True, error_model="numpy", _nrt=False, no_cfunc_wrapper=True)
        return cached(jitted(self.fingerprinted(function)))

"""`python -P launch.py SCRIPT ...` runs a script on this copy of hillseq, in an environment that has none.

PYTHONPATH would not do: an installed copy's folder holds other packages, which would hide the environment's.
"""

import runpy
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

if __name__ == "__main__":
    spec = spec_from_file_location("hillseq", Path(__file__).parents[1] / "__init__.py")
    assert spec and spec.loader
    sys.modules["hillseq"] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules["hillseq"])
    del sys.argv[0]
    runpy.run_path(sys.argv[0], run_name="__main__")

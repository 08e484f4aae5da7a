"""Commands for `partialcover test`."""

import sys
from pathlib import Path

PYTHON = sys.executable, "-S"
EMPTY_COVERS = *PYTHON, "-uc", "import sys\nfor line in sys.stdin: print('[]')"


def solver(name, *arguments, file="solvers.py"):
    return "--", *PYTHON, str(Path(__file__).with_name(file)), name, *arguments

"""`rules`, for timing its caveats: caveats.py with|without ARGUMENT...

Without them, no operator asks whether a figure reaches past the rows given.
"""

import sys

from pjm_rules.cli import main
from pjm_rules.engine.commands.process import _tune_process

if __name__ == "__main__":
    _tune_process()  # Some of it has to come before NumPy and Arrow load.
    from pjm_rules.engine.evaluation.views import View

    if sys.argv.pop(1) == "without":
        View.coverage = None
    main()

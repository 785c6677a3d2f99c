"""`rules`, for timing its caveats: caveats.py with|without ARGUMENT...

Without them, no operator asks whether a figure reaches past the rows given.
"""

import sys

from pjm_rules.cli import main
from pjm_rules.engine.evaluation.views import View

if __name__ == "__main__":
    if sys.argv.pop(1) == "without":
        View.coverage = None
    main()

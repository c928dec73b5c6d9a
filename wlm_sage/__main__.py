"""``python -m wlm_sage`` is the command ``wlm``."""

import sys

from wlm_sage.cli import main

if __name__ == "__main__":
    sys.exit(main())

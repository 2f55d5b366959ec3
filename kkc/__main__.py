"""`python -m kkc` is the same as the `kkc` command."""

import sys

from kkc.cli import main

if __name__ == "__main__":
    sys.exit(main())

"""`python -m mspec` is the `mspec` command."""

import sys

from mspec._cli import main

if __name__ == "__main__":
    sys.exit(main())

"""`python -m keelcheck`, for where the `keelcheck` command is not on the path."""

import sys

from keelcheck.cli import main

sys.exit(main())

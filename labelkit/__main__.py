"""`python -m labelkit`."""

import sys

from labelkit.cli import main

sys.exit(main())

"""Settings for all tests, the notebooks' too."""

import os

from hypothesis import settings

# On a slow machine a short solve would show a progress bar, and nbval would see new output.
os.environ["LABELKIT_PROGRESS"] = "0"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

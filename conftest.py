"""Settings for all tests, the notebooks' too."""

import os

from hypothesis import settings

# On a slow machine a short solve would show a progress bar, and nbval would see new output.
os.environ["LABELKIT_PROGRESS"] = "0"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    config.option.nbval_sanitize_with = str(config.rootpath / "tests" / "nbval.cfg")
    config.option.nbval_current_env = True


def pytest_collectstart(collector):
    # A table's HTML changes with the version of pandas. Its plain text is compared.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.suffix == ".ipynb" or item.get_closest_marker("browser"):
            item.add_marker("slow")

"""Fill the compiler's cache ahead of time, so that no lecture waits for it."""

from importlib import import_module
from pathlib import Path

PACKAGE = Path(__file__).parents[1]


def kernel_modules() -> list[str]:
    """The modules that hold kernels. Each has a `warm` function that calls them on tiny input."""
    paths = sorted(PACKAGE.rglob("*kernels.py"))
    return [".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts) for path in paths]


def warm() -> None:
    """Compile every kernel that is not in the cache yet."""
    for name in kernel_modules():
        import_module(name).warm()

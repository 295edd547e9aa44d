"""Show the package's own code in a notebook, so that a chapter cannot drift from it."""

import inspect
import textwrap
from typing import Any

from IPython.display import Markdown


def source_of(thing: Any) -> str:
    """The source of a function or a class, or of the function behind a kernel."""
    return textwrap.dedent(inspect.getsource(getattr(thing, "py_func", thing))).strip()


def show_source(*functions: Any) -> Any:
    """The source of these functions, highlighted. End a cell with it."""
    code = "\n\n\n".join(map(source_of, functions))
    return Markdown(f"```python\n{code}\n```")

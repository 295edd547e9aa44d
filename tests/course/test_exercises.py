from importlib import import_module
from pkgutil import iter_modules

import exercises
import pytest

from labelkit.classroom import Exercise

TASKS = {
    f"{chapter.name}.{name}": thing
    for chapter in iter_modules(exercises.__path__)
    for name, thing in vars(import_module(f"exercises.{chapter.name}")).items()
    if isinstance(thing, Exercise)
}


@pytest.mark.parametrize("name", TASKS)
def test_the_solution_passes_and_a_plausible_mistake_fails(name):
    task = TASKS[name]
    assert task._failure(task.solution) is None
    assert task._failure(task.mistake) is not None
    assert task._failure(lambda *arguments: None) is not None

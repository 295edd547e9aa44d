"""The errors that labelkit raises."""


class InputError(ValueError):
    """A graph, a file or an argument is not what it should be."""


class InvalidLabeling(ValueError):
    """A labeling breaks a rule of its problem."""


class OverBudget(InvalidLabeling):
    """A labeling keeps every rule but the color budget.

    A heuristic cannot know in advance that it will miss the budget, so `Run.offer` passes over
    such a labeling instead of failing.
    """


class NotApplicable(ValueError):
    """A method does not fit its input. The message names one that does."""

"""Backtracking over whole sets of colors, for a fixed number of colors.

With few colors there are few sets, here called words. Each unlabeled vertex keeps the words that
still fit it as a bit set, so that one `&` passes a choice on to a neighbor.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import TypeAlias

from labelkit.core import Run
from labelkit.graphs.bit_sets import bits
from labelkit.multicoloring.reduction import Core

MOST_WORDS, MOST_VERTICES = 4000, 200

Options: TypeAlias = dict[int, int]
"""For each unlabeled vertex, the bit set of the words that it may still take."""


def has_few_words(core: Core, colors: int) -> bool:
    """Whether backtracking suits this many colors."""
    if len(core) > MOST_VERTICES or colors > 64:
        return False
    return sum(math.comb(colors, demand) for demand in set(core.demand)) <= MOST_WORDS


class Backtracking:
    """A complete search that can be resumed."""

    def __init__(self, core: Core, colors: int) -> None:
        self.core, self.colors = core, colors
        demands = sorted(set(core.demand))
        self._words = [word for k in demands for word in combinations(range(colors), k)]
        self._with_color = [0] * colors
        of_size = dict.fromkeys(demands, 0)
        for i, word in enumerate(self._words):
            of_size[len(word)] |= 1 << i
            for j in word:
                self._with_color[j] |= 1 << i
        self._fitting = cache(self._words_that_fit)
        self._failures = [len(row) + 1 for row in core.overlap]
        self._chosen = [0] * len(core)
        options = {v: of_size[demand] for v, demand in enumerate(core.demand)}
        self._stack = [self._children(options, list(range(colors - 1)))]

    def settle(self, run: Run, nodes: float = math.inf) -> bool:
        """Offer a labeling or prove that there is none. Returns whether either happened."""
        while self._stack:
            if (nodes := nodes - 1) < 0 or run.done:
                return False
            if (child := next(self._stack[-1], None)) is None:
                self._stack.pop()
            elif child[0]:
                self._stack.append(self._children(*child))
            else:
                run.offer(self.core.labels([self._words[i] for i in self._chosen]))
                return True
        run.prove(self.colors + 1)
        return True

    def _children(self, options: Options, twins: list[int]) -> Iterator[tuple[Options, list[int]]]:
        """Try each word on the vertex that has the fewest, relative to how often it has failed.

        `twins` lists each color j that so far has the same holders as j + 1. The two can trade
        names, so a word that takes just one of them may be assumed to take j.
        """
        failures, with_color = self._failures, self._with_color
        v = min(options, key=lambda v: options[v].bit_count() / failures[v])
        candidates = options.pop(v)
        for j in twins:
            candidates &= with_color[j] | ~with_color[j + 1]
        neighbors = [(u, c) for u, c in self.core.overlap[v].items() if u in options]
        for i in bits(candidates):
            fitting, left = self._fitting(i), options.copy()
            for u, overlap in neighbors:
                left[u] &= fitting[overlap]
                if not left[u]:
                    failures[u] += 1
                    failures[v] += 1
                    break
            else:
                self._chosen[v], word = i, self._words[i]
                yield left, [j for j in twins if (j in word) == (j + 1 in word)]

    def _words_that_fit(self, i: int) -> list[int]:
        """For c = 0, 1, ..., the bit set of the words that share at most c colors with word i."""
        at_most = [-1] * len(self._words[i])
        for j in self._words[i]:
            without = ~self._with_color[j]
            at_most = [same & without | less for same, less in zip(at_most, [0, *at_most])]
        return at_most

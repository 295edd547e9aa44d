"""Local search for max-coloring: keep the caps cheaper than the best value, and fit everyone in."""

from itertools import count

import numpy as np

from labelkit.coloring.fast.evolution import MOST_CELLS
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.coloring.weighted import caps_kernels as kernels
from labelkit.coloring.weighted.profile import Profile, by_leader
from labelkit.engines.compiled import random_state

SPARE_CLASSES = 2
"""The search may open this many classes more than the best coloring has."""

ENDLESS = 1 << 62


def improve(profile: Profile, rng: np.random.Generator) -> Task:
    """Look for any cheaper coloring, again and again.

    Vertices that start with little urgency learn fast, which suits structured graphs. Random
    graphs need a steadier search. So the searches take turns, for longer and longer.
    """
    for attempt in count():
        search = CapSearch(profile, rng, (30, 10, 300)[attempt % 3])
        if not profile.open or search.size > MOST_CELLS:
            return
        effort = (1 + attempt) * (30_000 + 5 * len(profile.graph.targets))
        yield from as_long_as(search.is_fresh, search.steps(), effort)


def leap(profile: Profile, rng: np.random.Generator) -> Task:
    """Aim at the bound itself. With no cost to spare, the caps are known from the start."""
    for attempt in count(1):
        search = CapSearch(profile, rng, 10)
        if not profile.open or search.size > MOST_CELLS:
            return
        effort = 5_000 + 5 * len(profile.graph.targets)
        yield from as_long_as(search.is_fresh, search.steps(at_bound=True), effort)
        yield attempt * effort  # each failure makes a success less likely


class CapSearch:
    """A tabu search on the reduced graph, from the best coloring."""

    def __init__(self, profile: Profile, rng: np.random.Generator, urgency: int) -> None:
        self.profile, self.reduced, self.urgency = profile, profile.reduced, urgency
        self.rng = random_state(int(rng.integers(2**31)))
        floors, costs = self.reduced.floors, self.reduced.costs
        self.k = min(profile.most_colors, int(profile.colors.max()) + 1 + SPARE_CLASSES)
        self.k = max(self.k, len(floors))
        self.size = len(costs) * self.k
        falling = np.unique(-np.concatenate([costs, floors]))
        self.prices = np.append(-falling, 0)
        self.levels, self.floors = (np.searchsorted(falling, -x) for x in (costs, floors))

    def is_fresh(self) -> bool:
        """Whether the gap is open, and the floors are still those of the reduced graph."""
        return self.profile.open and self.reduced.floors is self.profile.floors

    def steps(self, *, at_bound: bool = False, moves: int = ENDLESS) -> Task:
        """Go on until `moves` moves bring nothing better, or the cost is down to the floors."""
        profile, graph, k = self.profile, self.reduced.graph, self.k
        colors, leaders = by_leader(profile.colors[self.reduced.kept])
        colors[colors >= k] = -1
        unused = len(self.prices) - 1
        caps = np.full(k, unused)
        caps[: len(leaders)] = self.levels[leaders[:k]]
        caps[: len(self.floors)] = np.minimum(caps[: len(self.floors)], self.floors)
        surplus = np.bincount(caps, minlength=unused + 1)[:-1].cumsum()
        surplus -= np.bincount(self.floors, minlength=unused).cumsum()
        urgency, banned = np.full(len(graph), self.urgency), np.zeros((len(graph), k), np.int64)
        waiting = np.argsort(colors >= 0, kind="stable")
        state = np.array([np.count_nonzero(colors < 0), 0, 0], np.int64)
        rate = np.array([self.urgency / max(1, self.prices[0])])
        around, held = self._tables(colors, urgency)
        effort, last_move = 300 + len(graph.targets) / 20, moves
        least = sum(self.reduced.floors.tolist())
        while state[kernels.MOVES] < last_move and (cost := profile.cost) > least:
            goal = max(least, profile.bound) if at_bound else cost - 1
            state[kernels.SPARE] = goal - sum(self.prices[caps].tolist())
            tables = (urgency, around, held, banned, waiting, state, rate)
            fixed = (graph.starts, graph.targets, self.levels, self.prices)
            limits = (last_move, 2_000_000, self.rng)
            work = kernels.search(*fixed, colors, caps, surplus, *tables, *limits)
            if state[kernels.WAITING] == 0:
                profile.offer(self.reduced.lift(by_leader(colors)[0]), "tabu")
                last_move = int(state[kernels.MOVES]) + moves
                effort += 200 + len(profile.graph) + len(profile.graph.targets) / 10
            elif urgency.mean() > 3 * self.urgency:
                urgency = (urgency + self.urgency) // 2
                around, held = self._tables(colors, urgency)
                effort += 50 + len(graph.targets) / 50
            yield effort + 20 + work / 700
            effort = 0

    def _tables(self, colors: np.ndarray, urgency: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        graph, counted = self.reduced.graph, np.where(colors >= 0, urgency, 0)
        around = np.zeros((len(graph), self.k), np.int64)
        held = np.zeros((self.k, len(self.prices)), np.int64)
        np.add.at(around, (graph.sources, colors[graph.targets]), counted[graph.targets])
        np.add.at(held, (colors, self.levels), counted)
        return around, held

"""Questions and exercises for 04_mixed_graph_coloring."""

import random
from collections import Counter
from collections.abc import Iterator

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

arcs_alone = Question(
    "Five exams form a chain of arcs, a → b → c → d → e, and there is no edge at all. "
    "How many slots do they need?",
    right={"1": "An arc only says 'no later than'. All five can share one slot."},
    wrong={
        "2": "Two slots would be needed if some edge kept two exams apart. There is none.",
        "5": "That is the answer if each arc is an edge as well. An arc alone allows a tie.",
    },
)

circuit = Question(
    "The arcs a → b → c → d → a form a circuit. Which extra edge makes a coloring impossible?",
    right={
        "Any edge between two of the four.": "All four must share a color, so no two of them "
        "can differ, whether or not an arc joins them directly."
    },
    wrong={
        "Only an edge beside an arc, such as ab.": "The diagonal ac is just as bad: "
        "f(a) ≤ f(b) ≤ f(c) ≤ f(d) ≤ f(a) makes a and c equal too.",
        "None is needed: the circuit is already impossible.": "Give all four the same color, "
        "and every arc is satisfied.",
        "An edge from a to a fifth vertex.": "The fifth vertex can simply take another color.",
    },
)

no_strong_conflict = Question(
    "The critical path needs 6 colors. The early and the late coloring both have conflict edges, "
    "but none is strong. What do we know about the optimum?",
    right={
        "It is at least 6, and we know no more.": "Theorem 2 is silent here. A coloring between "
        "the early and the late one may work, or may not."
    },
    wrong={
        "It is exactly 6.": "Having no strong conflict is necessary for that, but not enough.",
        "It is at least 7.": "We have tried only two colorings. A vertex with a wide window "
        "might sit in the middle of it.",
        "It is 6 or 7.": "A large clique of free edges can hide in wide windows, and need "
        "many more colors.",
    },
)

forced_arc = Question(
    "The record is 9 colors. On a free edge uv, u has head 4 and tail 1, and v has head 2 and "
    "tail 3. What follows for a coloring that beats the record?",
    right={
        "v comes before u.": "u first needs 4 + 2 + 3 = 9 colors, which is no improvement. "
        "v first needs only 2 + 2 + 1 = 5."
    },
    wrong={
        "u comes before v.": "That needs the head of u, two colors, and the tail of v: "
        "4 + 2 + 3 = 9. It cannot beat 9.",
        "Nothing: both orders still fit.": "u first needs 9 colors. That ties the record, "
        "and we only want to beat it.",
        "There is none.": "v first needs just 2 + 2 + 1 = 5 colors, so it is still possible.",
    },
)

one_oven = Question(
    "Six jobs each need the one oven. Every job has at least 2 operations before the oven, "
    "and at least 1 after it. Which lower bound does the oven give?",
    right={"9": "Two slots pass before it can start, it works for six, and one more follows."},
    wrong={
        "4": "That is one job by itself, which is all that the critical path sees.",
        "6": "That counts the oven's own work, but not the wait before it and the work after.",
        "24": "The jobs overlap: one can be prepared while another is in the oven.",
    },
)


def _shops() -> Iterator[list[list[str]]]:
    for seed in range(60):
        rng = random.Random(seed)
        machines = ["saw", "drill", "paint", "oven"]
        yield [rng.sample(machines, rng.randint(1, 4)) for _ in range(rng.randint(1, 5))]


def solve_shop_bound(jobs: list[list[str]]) -> int:
    from collections import Counter

    loads = Counter(machine for job in jobs for machine in job)
    return max(max(map(len, jobs)), max(loads.values()))


shop_bound = Exercise(
    cases=_shops,
    solution=solve_shop_bound,
    mistake=lambda jobs: max(Counter(machine for job in jobs for machine in job).values()),
    hint="A job needs a slot for each of its operations, and a machine needs one for each visit. "
    "`collections.Counter` counts the visits.",
)


def _loose_timetables() -> Iterator[tuple[lk.MixedColoring, dict]]:
    for seed in range(50):
        problem = lk.MixedColoring.random(3 + seed % 6, 0.35, 0.3, seed=seed)
        order = nx.DiGraph(problem.arcs)
        order.add_nodes_from(problem.graph)
        ranked = nx.lexicographical_topological_sort(order, key=lambda v: -v)
        yield problem, {v: 2 * i for i, v in enumerate(ranked, 1)}


def solve_shift_left(problem: lk.MixedColoring, labels: dict) -> dict:
    shifted = {}
    for v in sorted(labels, key=labels.get):
        by_edges = [shifted[u] + 1 for u in problem.graph[v] if u in shifted]
        by_arcs = [shifted[u] for u, end in problem.arcs if end == v]
        shifted[v] = max([1, *by_edges, *by_arcs])
    return shifted


shift_left = Exercise(
    cases=_loose_timetables,
    solution=solve_shift_left,
    mistake=lambda problem, labels: {v: color // 2 for v, color in labels.items()},
    hint="Take the vertices in the order of their old colors. Each must be above its neighbors "
    "that came earlier, and not below the start of any arc into it.",
)


def _cliques() -> Iterator[list[tuple[int, int]]]:
    for seed in range(120):
        rng = random.Random(seed)
        yield [(rng.randint(0, 4), rng.randint(0, 4)) for _ in range(1 + seed % 7)]


def solve_one_machine(operations: list[tuple[int, int]]) -> int:
    waiting, time, needed = list(operations), 0, 0
    while waiting:
        ready = [(head, tail) for head, tail in waiting if head <= time]
        time += 1
        if ready:
            head, tail = max(ready, key=lambda operation: operation[1])
            waiting.remove((head, tail))
            needed = max(needed, time + tail)
    return needed


def _whole_clique_only(operations: list[tuple[int, int]]) -> int:
    heads, tails = zip(*operations)
    return min(heads) + len(operations) + min(tails)


one_machine = Exercise(
    cases=_cliques,
    solution=solve_one_machine,
    mistake=_whole_clique_only,
    hint="Go through the slots 1, 2, ... An operation is ready once its head has passed. Of the "
    "ready ones, take the longest tail. An operation in slot s needs s + tail colors.",
)


def _two_slot_cases() -> Iterator[lk.MixedColoring]:
    for seed in range(150):
        size = 3 + seed % 10
        yield lk.MixedColoring.random(size, min(1, 1.4 / size), min(1, 2 / size), seed=seed)


def solve_two_slots(problem: lk.MixedColoring) -> bool:
    def consequences(labels: dict, vertex: object, color: int) -> dict | None:
        labels, todo = dict(labels), [(vertex, color)]
        for v, c in todo:
            if v not in labels:
                labels[v] = c
                todo += [(u, 3 - c) for u in problem.graph[v]]
                todo += [(a, 1) for a, b in problem.arcs if b == v and c == 1]
                todo += [(b, 2) for a, b in problem.arcs if a == v and c == 2]
            elif labels[v] != c:
                return None
        return labels

    labels = {}
    for v in problem.graph:
        if v not in labels:
            labels = consequences(labels, v, 1) or consequences(labels, v, 2)
            if labels is None:
                return False
    return True


two_slots = Exercise(
    cases=_two_slot_cases,
    solution=solve_two_slots,
    mistake=lambda problem: nx.is_bipartite(problem.graph),
    hint="Give a vertex color 1 and follow all that this forces, along edges and arcs. If that "
    "ends in a clash, try color 2. If it ends without one, keep it: it restricts no other vertex.",
)

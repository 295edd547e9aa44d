"""Minimum cuts: the exact method for two colors (Section 1), and expansion moves.

Expansion moves are from Boykov, Veksler and Zabih, "Fast approximate energy minimization via
graph cuts" (2001). A labeling that no move improves costs at most twice the optimum.
"""

from itertools import chain, cycle

from labelkit.core import Labels, NotApplicable, Run
from labelkit.core.pacing import OutOfTime, paced, stops_in_time
from labelkit.engines.flow import sink_side
from labelkit.metric_labeling.problem import Color, MetricLabeling
from labelkit.metric_labeling.tree import cheapest, own_costs


@stops_in_time
def min_cut(problem: MetricLabeling, run: Run) -> None:
    """Start with the first color wherever it is allowed. One move of the second reaches all."""
    colors = list(dict.fromkeys(chain.from_iterable(problem.allowed.values())))
    if len(colors) > 2:
        raise NotApplicable(
            f"a minimum cut separates two colors, but the lists have {len(colors)}: "
            "use expansion or auto"
        )
    first, second = colors[0], colors[-1]
    labels = {v: first if first in own else second for v, own in problem.allowed.items()}
    labels = Moves(problem, run).best(labels, second)
    run.step(f"A minimum cut separates color {first} from color {second}.", labels=labels)
    run.offer(labels)
    run.exhausted()


@stops_in_time
def expansion(problem: MetricLabeling, run: Run) -> None:
    """Let each color in turn spread to the best set of vertices, until no color gains."""
    labels = {vertex: cheapest(table) for vertex, table in own_costs(problem, run).items()}
    run.offer(labels)
    run.step(f"Each vertex starts with its cheapest color: value {run.value}.", labels=labels)
    moves = Moves(problem, run)
    failures = 0
    for iteration, color in enumerate(cycle(problem.colors), 1):
        if failures == len(problem.colors) or run.done:
            return
        run.stats["iterations"] = iteration
        moved = moves.best(labels, color)
        if run.offer(moved):
            switched = [vertex for vertex in labels if labels[vertex] != moved[vertex]]
            labels, failures = moved, 1  # the same color cannot gain again at once
            caption = (
                f"Color {color} takes over {len(switched)} of the vertices: value {run.value}."
            )
            run.step(caption, labels=labels, vertices=switched)
        else:
            failures += 1
            run.step(f"No set of vertices gains by switching to color {color}.", labels=labels)


class Moves:
    """Finds expansion moves. Floats are scaled to whole numbers by a power of two, exactly."""

    def __init__(self, problem: MetricLabeling, run: Run) -> None:
        self.run = run
        tables = own_costs(problem, run)
        numbers = chain((w for _, _, w in problem._edges), *map(dict.values, tables.values()))
        scale = max(number.as_integer_ratio()[1] for number in paced(numbers, run))

        def whole(number: float) -> int:
            above, below = number.as_integer_ratio()
            return above * (scale // below)

        index = {vertex: i for i, vertex in enumerate(tables)}
        self.edges = [(index[u], index[v], whole(w)) for u, v, w in paced(problem._edges, run)]
        self.costs = {
            vertex: {color: whole(cost) for color, cost in table.items()}
            for vertex, table in paced(tables.items(), run)
        }

    def best(self, labels: Labels, color: Color) -> Labels:
        """The best labeling in which each vertex keeps its label or switches to `color`.

        The vertices on the sink's side of the cut switch, and a cut costs what its labeling
        does, less a constant.
        """
        began = self.run.elapsed
        old = [labels[vertex] for vertex in self.costs]
        new = [color if color in row else label for row, label in zip(self.costs.values(), old)]
        extra = [row[b] - row[a] for row, a, b in zip(self.costs.values(), old, new)]
        arcs = []
        for u, v, weight in paced(self.edges, self.run):
            neither, both = old[u] != old[v], new[u] != new[v]
            only_u, only_v = new[u] != old[v], old[u] != new[v]
            extra[u] += weight * (int(only_u) - int(neither))
            extra[v] += weight * (int(both) - int(only_u))
            # Never negative, by the triangle inequality. It is paid if v switches and u stays.
            if parting := int(only_u) + int(only_v) - int(neither) - int(both):
                arcs.append((u, v, weight * parting))
        source, sink = len(old), len(old) + 1
        arcs += [(source, v, x) if x > 0 else (v, sink, -x) for v, x in enumerate(extra) if x]
        # A maximum flow cannot be interrupted, and takes a few times as long as its arcs did.
        if 3 * (self.run.elapsed - began) > self.run.remaining + 0.2:
            self.run._stop()
            raise OutOfTime
        switching = set(sink_side(arcs, source, sink))
        return {vertex: (new if i in switching else old)[i] for i, vertex in enumerate(self.costs)}

"""Job shops: `jobs machines`, then a line of `machine duration` pairs for each job."""

from collections import Counter

import networkx as nx

from labelkit.formats.contents import Contents, require_all_listed
from labelkit.formats.source import Source


def read_job_shop(source: Source) -> Contents:
    """The vertices are the operations, and every duration becomes 1."""
    from labelkit.mixed_coloring import MixedColoring

    records = source.records()
    header, words = next(records, (0, []))
    if len(words) != 2:
        raise source.error("expected two numbers first: JOBS MACHINES", header)
    size, machines = (source.whole(word, "a size", header) for word in words)
    source.require_within_limits(size * machines, 0, header)

    jobs: list[list[int]] = []
    unit_times = True
    for line, words in records:
        if len(jobs) == size:
            require_all_listed(source, size + 1, size, "jobs", header)
        if len(words) != 2 * machines:
            raise source.error(
                f"a job needs {machines} pairs MACHINE DURATION, but this line has "
                f"{len(words)} numbers: is the file truncated?",
                line,
            )
        jobs.append([source.whole(word, "a machine", line) for word in words[::2]])
        if max(jobs[-1]) > machines:
            raise source.error(
                f"machine {max(jobs[-1])} is above the {machines} that line {header} declares: "
                "correct one of them",
                line,
            )
        unit_times &= {source.number(word, "a duration", line) for word in words[1::2]} == {1}
    require_all_listed(source, len(jobs), size, "jobs", header)
    loads = Counter(machine for job in jobs for machine in job).values()
    source.require_within_limits(0, sum(load * (load - 1) // 2 for load in loads), header)
    if not unit_times:
        source.warn("the durations are not used: in mixed coloring every operation takes one step")
    problem = MixedColoring.from_job_shop(jobs)
    return Contents(nx.Graph(problem.graph), arcs=list(problem.arcs))

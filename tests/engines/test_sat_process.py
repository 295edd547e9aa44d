import random

import networkx as nx
import pytest

import labelkit as lk
from labelkit.core import Run
from labelkit.engines.sat import Sat
from labelkit.engines.sat_process import SatProcess


def new_run():
    return Run(lk.Coloring(nx.Graph()), time_limit=120)


def answers(engine):
    """Add random clauses in rounds, from too few to too many, and solve after each round."""
    rng, found = random.Random(1), []
    with engine(new_run()) as sat:
        sat.block(40)
        for _ in range(6):
            triples = (rng.sample(range(1, 41), 3) for _ in range(45))
            sat.add_all([rng.choice([v, -v]) for v in triple] for triple in triples)
            found.append((sat.solve([1]), [sat.holds(v) for v in range(1, 41)], sat.conflicts))
    return found


def test_the_process_gives_the_same_answers():
    found = answers(SatProcess)
    assert found == answers(Sat)
    assert (found[0][0], found[-1][0]) == (True, False)


def test_the_process_ends_with_its_block():
    with SatProcess(new_run()) as sat:
        child = sat._solver._child
        assert child.poll() is None
    assert child.poll() is not None


def test_a_lost_process_is_an_error_and_no_answer():
    with SatProcess(new_run()) as sat:
        sat.add([sat.variable()])
        sat._solver._child.kill()
        sat._solver._child.wait()
        with pytest.raises(RuntimeError, match="workers=1"):
            sat.solve()

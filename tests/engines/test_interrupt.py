"""Jupyter's stop button, in a real kernel."""

import time

import pytest
from jupyter_client.manager import start_new_kernel

pytestmark = pytest.mark.slow

HARD = {
    "cp-sat": "lk.SLabeling(nx.gnm_random_graph(60, 300, seed=1)), 'cp'",
    "scip": "lk.SLabeling(nx.gnm_random_graph(40, 160, seed=1)), 'f2vb'",
    "cadical": "lk.Coloring(nx.gnp_random_graph(150, 0.5, seed=1)), 'sat'",
    "kernels": "lk.Coloring(nx.gnp_random_graph(300, 0.5, seed=1)), 'auto'",
    "two workers": "lk.Coloring(nx.gnp_random_graph(300, 0.5, seed=1)), 'auto', workers=2",
}


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel()
    client.execute_interactive("import time, networkx as nx, labelkit as lk", timeout=120)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def interrupt(kernel, code):
    """Start the code, press stop while it runs, and return the kernel's reply."""
    manager, client = kernel
    client.execute(code, stop_on_error=False)
    time.sleep(2)
    manager.interrupt_kernel()
    return client.get_shell_msg(timeout=60)["content"]


@pytest.mark.parametrize("engine", HARD)
def test_stop_ends_a_solve_and_leaves_the_kernel_usable(kernel, engine):
    _, client = kernel
    warm_up = client.execute_interactive(f"lk.solve({HARD[engine]}, time_limit=0.5)", timeout=300)
    assert warm_up["content"]["status"] == "ok"
    reply = interrupt(kernel, f"lk.solve({HARD[engine]}, time_limit=3600)")
    assert reply["ename"] == "KeyboardInterrupt"
    after = client.execute_interactive("lk.solve(lk.Coloring(nx.path_graph(3)))", timeout=60)
    assert after["content"]["status"] == "ok"


def test_stop_later_in_a_cell_that_used_cp_sat_does_not_kill_the_kernel(kernel):
    code = "lk.solve(lk.SLabeling(nx.star_graph(3)), 'cp'); time.sleep(3600)"
    assert interrupt(kernel, code)["ename"] == "KeyboardInterrupt"

"""The problems that a file can pose."""

from labelkit.coloring import BinPacking, Coloring, EquitableColoring, MaxColoring
from labelkit.core import Problem
from labelkit.metric_labeling import MetricLabeling
from labelkit.mixed_coloring import MixedColoring
from labelkit.multicoloring import Multicoloring
from labelkit.s_labeling import SLabeling

KINDS: dict[str, type[Problem]] = {
    kind._name: kind
    for kind in (
        Coloring,
        MaxColoring,
        EquitableColoring,
        BinPacking,
        SLabeling,
        MetricLabeling,
        MixedColoring,
        Multicoloring,
    )
}
"""By their names on the command line and in saved files."""

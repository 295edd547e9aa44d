"""Experiments: many solves, a table of their results, and plots of that table."""

from labelkit.experiments.plots import cactus_plot, convergence_plot, performance_profile
from labelkit.experiments.sweeping import load_sweep, sweep

__all__ = ["cactus_plot", "convergence_plot", "load_sweep", "performance_profile", "sweep"]

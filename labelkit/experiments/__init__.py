"""Experiments: many solves, a table of their results, and plots of that table."""

from labelkit.experiments.sweeping import load_sweep, sweep

__all__ = ["load_sweep", "sweep"]

"""Measure labelkit beside the papers and its peers. docs/benchmarks.md has the commands."""

"""The parts of the four `auto` solvers: reductions, cliques, local search and proofs.

They work on `Compact` graphs. A coloring is an int32 array of colors from 0, in which -1 means
"not colored yet".
"""

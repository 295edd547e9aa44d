"""The parts of `auto` for max-coloring and bin packing, the two problems with weights.

They share tasks, cliques and the covering LP with `labelkit.coloring.fast`. Here the vertices are
numbered by falling weight, so the first vertex of a class is its heaviest.
"""

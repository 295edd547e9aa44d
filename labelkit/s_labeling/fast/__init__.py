"""The parts of `auto`, which go beyond the paper. docs/fast-s-labeling.md has the proofs.

An *order* lists the vertex numbers by label. A vertex's *gain* is the number of edges that it is
the first to cover. The *level* t of a labeling is the set of vertices whose gain is above t.
*Work* is counted from sizes and never read off a clock. Its unit is about a microsecond's worth.
"""

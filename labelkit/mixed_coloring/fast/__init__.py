"""The parts of `auto` that go beyond the paper.

Read `mirrored` (the reduced graph), then `squeeze` (who works when), then `learning` (the search).
"""

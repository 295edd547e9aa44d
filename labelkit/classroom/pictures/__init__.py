"""Each paper's pictures, in a module named as the paper's package is.

A module has `draw(ax, problem, labels)`, where the labels may be `None`, partial or invalid. It
may also have:

- `draw_figure(picture, problem, labels)`, to fill a whole figure with several panels;
- `draw_step(picture, result, index)`, for a frame of the player. It returns `False` to leave a
  frame to the default, which draws the step's `labels` and marks its `vertices` and `edges`;
- `choices(problem, vertex)`, the labels that a challenge offers, if they are not 1..n.
"""

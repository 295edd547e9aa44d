"""Conflict-driven search: decide, propagate, and learn a nogood from each dead end.

This is the loop of a SAT solver (Marques-Silva and Sakallah 1999; Moskewicz and others 2001).
The arcs and edges are never written out as clauses: `propagate` reads them from the graph.
"""

from typing import NamedTuple

import numpy as np

from labelkit.engines.compiled import kernel
from labelkit.mixed_coloring.fast.counting_kernels import Cliques, find_overload
from labelkit.mixed_coloring.fast.mirror_kernels import Links
from labelkit.mixed_coloring.fast.propagation_kernels import (
    CONFLICTS,
    DEPTH,
    DONE,
    FAILED,
    NOGOODS,
    NONE,
    QUEUED,
    SIZE,
    WORK,
    Nogoods,
    Trail,
    Windows,
    propagate,
    watch,
)

OPEN, FULL, FOUND, REFUTED = range(4)
UNSEEN, MEMBER, IMPLIED, NEEDED = range(4)
RESTART = 100
"""The search starts afresh after this many conflicts, times 1, 2, 1, 4, 1, 2, 1, 8, ..."""
DECAY = 0.95
"""How much of its activity a variable keeps from one conflict to the next."""


class Agenda(NamedTuple):
    """What to decide next. A variable is a literal about a real vertex, with its opposite.

    `heap` holds variables, the most active in recent conflicts first, and `places` finds them in
    it. `phases` is the value that each had last. `pace` is the reward for the next conflict.
    """

    heap: np.ndarray
    places: np.ndarray
    activity: np.ndarray
    phases: np.ndarray
    pace: np.ndarray


@kernel
def _rise(heap: np.ndarray, places: np.ndarray, activity: np.ndarray, x: int, place: int) -> None:
    while place and activity[heap[(place - 1) >> 1]] < activity[x]:
        heap[place] = heap[(place - 1) >> 1]
        places[heap[place]] = place
        place = (place - 1) >> 1
    heap[place], places[x] = x, place


@kernel
def _choose(agenda: Agenda, holds: np.ndarray, counters: np.ndarray) -> int:
    """The literal to try next, or NONE if every variable has a value."""
    heap, places, activity, phases, _ = agenda
    last = len(holds) - 1
    while counters[SIZE] < len(heap):
        x = heap[0]
        counters[QUEUED] -= 1
        counters[WORK] += 16
        size, place = counters[QUEUED], 0
        moved = heap[size]
        while 2 * place + 1 < size:
            child = 2 * place + 1
            if child + 1 < size and activity[heap[child + 1]] > activity[heap[child]]:
                child += 1
            if activity[heap[child]] <= activity[moved]:
                break
            heap[place], places[heap[child]] = heap[child], place
            place = child
        heap[place], places[moved] = moved, place
        places[x] = NONE
        if not holds[x] and not holds[last - x]:
            return x if phases[x] else last - x
    return NONE


@kernel
def _undo(trail: Trail, agenda: Agenda, depth: int | np.int64) -> None:
    """Take back all that followed the first `depth` decisions."""
    holds, literals, levels, _, counters = trail
    heap, places, activity, phases, _ = agenda
    while levels[literals[counters[SIZE] - 1]] > depth:
        p = literals[counters[SIZE] - 1]
        x = min(p, len(holds) - 1 - p)
        holds[p], phases[x] = False, x == p
        counters[SIZE] -= 1
        if places[x] == NONE:
            _rise(heap, places, activity, x, counters[QUEUED])
            counters[QUEUED] += 1
    counters[DONE], counters[DEPTH] = min(counters[DONE], counters[SIZE]), depth


@kernel
def _analyze(
    trail: Trail, nogoods: Nogoods, agenda: Agenda, marks: np.ndarray, scratch: np.ndarray
) -> int:
    """Write the nogood that explains a dead end after the others, and return its length.

    Literals of the last level give way to their reasons until one is left, which comes first.
    Then every member that the others imply is dropped.
    """
    holds, literals, levels, reasons, counters = trail
    members, starts = nogoods.members, nogoods.starts
    heap, places, activity, _, pace = agenda
    last, base = len(holds) - 1, starts[counters[NOGOODS]]
    touched, stack, cursors = scratch[0], scratch[1], scratch[2]

    def cause(p: int, i: int) -> int:
        """Literal i of the reason for p, or NONE after the last."""
        if reasons[p, 0] >= NONE:
            return reasons[p, i] if i < 3 else NONE
        at = starts[-2 - reasons[p, 0]] + 1 + i
        return members[at] if at < starts[-1 - reasons[p, 0]] else NONE

    p, i, q = counters[FAILED], 0, last - counters[FAILED]
    length, pending, count, place = 1, 0, 0, counters[SIZE]
    while True:
        if q == NONE:
            place -= 1
            while marks[literals[place]] == UNSEEN:
                place -= 1
            p, i, pending = literals[place], 0, pending - 1
            if not pending:
                break
            marks[p] = UNSEEN
        elif marks[q] == UNSEEN and levels[q]:
            marks[q], x = MEMBER, min(q, last - q)
            activity[x] += pace[0]
            if places[x] != NONE:
                _rise(heap, places, activity, x, places[x])
            if levels[q] == counters[DEPTH]:
                pending += 1
            else:
                members[base + length], touched[count] = q, q
                length, count = length + 1, count + 1
        q, i = cause(p, i), i + 1
    members[base], marks[p] = p, UNSEEN

    kept = 1
    for j in range(1, length):
        top, stack[0], cursors[0] = 0, members[base + j], 0
        needed = reasons[stack[0], 0] == NONE
        while top >= 0:
            q = NONE if needed else cause(stack[top], cursors[top])
            cursors[top] += 1
            if q == NONE:
                if top:
                    marks[stack[top]], touched[count] = NEEDED if needed else IMPLIED, stack[top]
                    count += 1
                top -= 1
            elif levels[q] and (marks[q] == UNSEEN or marks[q] == NEEDED):
                needed = marks[q] == NEEDED or reasons[q, 0] == NONE
                if not needed:
                    top += 1
                    stack[top], cursors[top] = q, 0
        if needed:
            members[base + kept] = members[base + j]
            kept += 1
    for j in range(count):
        marks[touched[j]] = UNSEEN
    counters[WORK] += 8 * (count + counters[SIZE] - place)

    # "u >= t" adds nothing beside "u >= t + 1". A window ends with a literal that never holds.
    for j in range(kept):
        marks[members[base + j]] = MEMBER
    length = 1
    for j in range(1, kept):
        touched[j] = members[base + j]
        q = touched[j] + 1
        while holds[q] and marks[q] == UNSEEN:
            q += 1
        if not holds[q]:
            members[base + length] = touched[j]
            length += 1
    marks[p] = UNSEEN
    for j in range(1, kept):
        marks[touched[j]] = UNSEEN
    return length


@kernel
def search(
    links: Links,
    cliques: Cliques,
    windows: Windows,
    trail: Trail,
    nogoods: Nogoods,
    agenda: Agenda,
    marks: np.ndarray,
    scratch: np.ndarray,
    work: int,
) -> int:
    """Search until the work counter reaches `work`, or the store of nogoods is full."""
    holds, literals, levels, reasons, counters = trail
    members, starts, spans = nogoods.members, nogoods.starts, nogoods.spans
    last, stamps = len(holds) - 1, scratch[3]
    while counters[WORK] < work:
        propagate(links, windows, trail, nogoods)
        if counters[FAILED] == NONE:
            find_overload(cliques, windows, trail, nogoods)
        reason = NONE
        if counters[FAILED] == NONE:
            k, due = counters[NOGOODS], counters[CONFLICTS] >= agenda.pace[1]
            full = k == len(spans) or starts[k] + len(agenda.heap) > len(members)
            if due or full:
                agenda.pace[2] += 1
                turn = int(agenda.pace[2])
                agenda.pace[1] = counters[CONFLICTS] + RESTART * (turn & -turn)
                _undo(trail, agenda, np.int64(0))
            if full:
                return FULL
            p = _choose(agenda, holds, counters)
            if p == NONE:
                return FOUND
            counters[DEPTH] += 1
        elif counters[DEPTH] == 0:
            return REFUTED
        else:
            k = counters[NOGOODS]
            if k == len(spans) or starts[k] + len(agenda.heap) > len(members):
                counters[FAILED] = NONE
                _undo(trail, agenda, np.int64(0))
                return FULL
            length, start = _analyze(trail, nogoods, agenda, marks, scratch), starts[k]
            counters[CONFLICTS] += 1
            counters[FAILED], depth, spans[k] = NONE, 0, 1
            for i in range(start + 1, start + length):
                level = levels[members[i]]
                spans[k] += stamps[level] != counters[CONFLICTS]
                stamps[level] = counters[CONFLICTS]
                if level > depth:
                    depth, members[start + 1], members[i] = level, members[i], members[start + 1]
            _undo(trail, agenda, depth)
            p = last - members[start]
            if length > 1:
                starts[k + 1], reason = start + length, -2 - k
                counters[NOGOODS] += 1
                watch(nogoods, k)
            agenda.pace[0] /= DECAY
            if agenda.pace[0] > 1e100:
                for x in range(len(agenda.activity)):
                    agenda.activity[x] *= 1e-100
                agenda.pace[0] *= 1e-100
        holds[p], levels[p], reasons[p, 0] = True, counters[DEPTH], reason
        literals[counters[SIZE]] = p
        counters[SIZE] += 1
    return OPEN


def warm() -> None:
    """Compile every kernel here."""
    from labelkit.mixed_coloring.fast.learning import warm_up

    warm_up()

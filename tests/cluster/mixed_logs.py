"""Seeded logs that use every kind of line, some of them bad."""

import random

LABELS = [0, 1, 2, 3, 4, 5, 2**40, "a", "b", '"7"', '"New York"']
KINDS = {
    "insert {u} {v} {w}": 30,
    "delete {u} {v}": 12,
    "reweight {u} {v} {w}": 6,
    "delete-edge {id}": 2,
    "reweight-edge {id} {w}": 2,
    "isolate {u}": 2,
    "vertex {u}": 2,
    "remove {u}": 4,
    "undo {steps}": 5,
    "checkpoint here": 1,
    "rollback here": 1,
    "snapshot": 2,
    "snapshot n{id}": 2,
    "root {u}": 1,
    "nonsense": 1,
}


def mixed_log(seed, lines, ties=True):
    """Without ties, no two sets of edges are likely to weigh the same, so the best directed tree is unique."""
    dice = random.Random(seed)
    text, time = [], 0
    for number, kind in enumerate(dice.choices(list(KINDS), list(KINDS.values()), k=lines)):
        if number > 2 and dice.random() < 0.3:
            time += dice.choice([0.5, 1, 4])
            kind = f"@{time} {kind}"
        u, v = dice.choices(LABELS, k=2)
        weight = dice.choice([-1, 0, 1, 1, 2, 0.1, 2.5]) if ties else dice.randrange(-(2**30), 2**40) / 4
        text.append(kind.format(u=u, v=v, w=weight, id=dice.randrange(number // 2 + 1), steps=dice.randint(1, 6)))
    return "\n".join(text) + "\n"

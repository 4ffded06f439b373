"""Bond percolation on the square lattice: what share of the bonds must be open before one side reaches the other?"""

import random
import statistics

from streamgraph import Engine


def threshold(width=32, sweeps=40, seed=1):
    rng = random.Random(seed)
    # One column more than rows makes the lattice its own dual, so the threshold is 1/2 at any size.
    bonds = [((x, y), (x + 1, y)) for x in range(width) for y in range(width)]
    bonds += [((x, y), (x, y + 1)) for x in range(1, width) for y in range(width - 1)]
    lattice = Engine()
    for y in range(width):
        lattice.insert("left", (0, y))
        lattice.insert("right", (width, y))

    def sweep():
        rng.shuffle(bonds)
        with lattice.trial():  # the lattice is bare again afterwards
            for opened, bond in enumerate(bonds, 1):
                lattice.insert(*bond)
                if lattice.connected("left", "right"):
                    return opened / len(bonds)
        return 1

    return statistics.mean(sweep() for _ in range(sweeps))


if __name__ == "__main__":
    print(f"threshold {threshold():.3f}")

"""Links of a network fail and are repaired, in SimPy. What does the backbone cost, and how often is it in pieces?"""

import random

import simpy

from streamgraph import Engine


def simulate(network, sites=1000, hours=500, seed=1):
    """Returns the backbone's mean cost and the share of the time that the network was split."""
    rng = random.Random(seed)
    env = simpy.Environment()
    # A ring, and a random cross link for every second site.
    pairs = [(site, (site + 1) % sites) for site in range(sites)]
    pairs += [(site, rng.randrange(sites)) for site in range(0, sites, 2)]
    working = [(u, v, rng.randint(1, 100)) for u, v in pairs]
    for link in working:
        network.insert(*link)
    samples = []

    def observe():
        samples.append((env.now, network.msf_weight, network.component_count > 1))

    def outage(link):
        network.delete(*link)
        observe()
        yield env.timeout(rng.expovariate(1 / 24))
        network.insert(*link)
        working.append(link)
        observe()

    def failures():
        while working:
            yield env.timeout(rng.expovariate(1))
            env.process(outage(working.pop(rng.randrange(len(working)))))

    observe()
    env.process(failures())
    env.run(until=hours)
    ends = [time for time, _, _ in samples[1:]] + [hours]
    spans = [(end - time, cost, split) for (time, cost, split), end in zip(samples, ends, strict=True)]
    return sum(span * cost for span, cost, _ in spans) / hours, sum(span for span, _, split in spans if split) / hours


if __name__ == "__main__":
    cost, split = simulate(Engine())
    print(f"mean backbone cost {cost:.0f}; split {split:.0%} of the time")

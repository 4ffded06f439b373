"""People wander on a grid, in Mesa. Contacts count for a while and then expire: how large do the clusters get?"""

import mesa
from mesa.discrete_space import CellAgent, OrthogonalMooreGrid

from streamgraph import Engine


class Person(CellAgent):
    def move(self):
        self.cell = self.cell.neighborhood.select_random_cell()

    def meet(self):
        for other in self.cell.agents:
            if other.unique_id > self.unique_id:
                self.model.contacts.insert(self, other)


class Town(mesa.Model):
    def __init__(self, people=150, width=25, memory=10, seed=1):
        super().__init__(rng=seed)
        self.grid = OrthogonalMooreGrid((width, width), torus=True, random=self.random)
        self.contacts = Engine(window=memory)
        self.merges = 0
        for _ in range(people):
            person = Person(self)
            person.cell = self.grid.all_cells.select_random_cell()
            self.contacts.add_vertex(person)  # any hashable is a label, an agent too
        self.contacts.subscribe(self.count_merges)
        self.datacollector = mesa.DataCollector(
            {"clusters": lambda town: town.contacts.component_count, "largest": lambda town: town.contacts.largest}
        )

    def count_merges(self, change):
        self.merges += len(change.merged)

    def step(self):
        self.contacts.advance(self.steps)
        self.agents.shuffle_do("move")
        self.agents.do("meet")
        self.datacollector.collect(self)


if __name__ == "__main__":
    town = Town()
    for _ in range(50):
        town.step()
    largest = town.datacollector.get_model_vars_dataframe()["largest"].max()
    print(f"clusters merged {town.merges} times; the largest held {largest} people")

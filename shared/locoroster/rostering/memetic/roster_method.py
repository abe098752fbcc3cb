"""`memetic` on a railway's problem."""

from dataclasses import replace

import numpy as np

from locoroster.formats.request import RosterRequest
from locoroster.ga.monitor import Document
from locoroster.ga.options import Options
from locoroster.rostering.exact.pricing import Tariff, graph_of, price
from locoroster.rostering.memetic.links import links_of
from locoroster.rostering.memetic.local_search import LocalSearch, Style, Task
from locoroster.rostering.memetic.method import Memetic
from locoroster.rostering.method import RosterMethod
from locoroster.rostering.plan import Plan, layout_of


class MemeticRostering(Memetic, RosterMethod[Plan]):
    def __init__(self, request: RosterRequest) -> None:
        RosterMethod.__init__(self, request)
        start = self.compiled.routes(request.start_from or ())
        Memetic.__init__(self, self.compiled.network, self.bounds, start, request.fewest_changes)

    def plan_of(self, individual: Plan) -> Plan:
        return individual

    def adopt(self, result: Document) -> Plan:
        return self.plan_in(result)

    def warm_up(self, options: Options) -> None:
        """HiGHS must not run before a fork, so pricing is called by itself."""
        self.parts = replace(self.parts, recombination=False)
        net = self.compiled.network
        # Annealing takes longest to compile, so it comes first: another process may do the rest meanwhile.
        search = LocalSearch(net, False, lambda: False)
        start = links_of(net, layout_of(len(net.nodes), ()))
        self._improve(search, Task(start, np.flatnonzero(net.nodes["types"]), 1, Style(1, 1), 0))
        super().warm_up(options)
        free = np.zeros((len(net.homes), len(net.nodes)))
        price(net, graph_of(net), Tariff(free[0], free, free, free[:, 0].copy(), 0.0, 0.0), 0.0, 1, False)

"""The multi-depot vehicle scheduling benchmark, fed as a bare cost matrix to the search behind `memetic`.

python benchmarks/mdvsp.py FILE --time-limit 60 --json
"""

import argparse
import json
import lzma
from itertools import pairwise
from pathlib import Path

import numpy as np

from locoroster.ga.driver import drive
from locoroster.ga.loop import Method
from locoroster.ga.monitor import Document, Monitor
from locoroster.ga.options import Options
from locoroster.jit.kernels import Ints, records
from locoroster.rostering.memetic.method import Memetic
from locoroster.rostering.model.amounts import AMOUNTS
from locoroster.rostering.model.network import (
    BASE,
    DEPOT,
    HOME,
    LIGHT_MOVE,
    LIMIT_RATES,
    NO_LIMIT,
    NO_WAY,
    ONCE_PERIOD,
    Network,
    blank_nodes,
    longest_allowed,
)
from locoroster.rostering.model.plan import Plan
from locoroster.solving.warming import warm_everything


class MatrixSearch(Memetic, Method[Plan]):
    def __init__(self, capacities: Ints, costs: Ints) -> None:
        net, self._trips = network_of(capacities, costs)
        super().__init__(net)
        self._capacities, self._costs = capacities, costs

    def adopt(self, result: Document) -> Plan:
        raise NotImplementedError("The benchmark has no checkpoints or islands.")

    def figures(self, individual: Plan) -> Document:
        return {"cost": None if individual.uncovered else self.result(individual, {})["cost"]}

    def result(self, individual: Plan, search: Document) -> Document:
        routes = [
            [each.start, *self._trips[list(each.nodes)].tolist(), each.end] for each in individual.routes
        ]
        return {
            "cost": checked_cost(self._capacities, self._costs, routes),
            "routes": routes,
            "search": search,
        }


def checked_cost(capacities: Ints, costs: Ints, routes: list[list[int]]) -> int:
    """Worked out from the matrix alone. Raises ValueError if the routes are no solution."""
    links = [int(costs[pair]) for route in routes for pair in pairwise(route)]
    used = np.bincount([route[0] for route in routes], minlength=len(capacities))
    if sorted(trip for route in routes for trip in route[1:-1]) != list(range(len(capacities), len(costs))):
        raise ValueError("Some trip is not served exactly once.")
    if min(links) < 0 or (used > capacities).any():
        raise ValueError("A route uses a link that does not exist, or a depot has too many routes.")
    return sum(links)


def read_instance(path: Path) -> tuple[Ints, Ints]:
    """The depots' capacities, and the cost matrix with the depots first."""
    data = path.read_bytes()
    numbers = np.array((lzma.decompress(data) if path.suffix == ".xz" else data).split(), np.int64)
    depots, trips = numbers[:2]
    return numbers[2 : 2 + depots], numbers[2 + depots :].reshape(depots + trips, depots + trips)


def network_of(capacities: Ints, costs: Ints) -> tuple[Network, Ints]:
    """The matrix is the table of light moves, and each trip a station. Also gives each node's index in it."""
    depots = len(capacities)
    trips = _in_order(costs[depots:, depots:] >= 0) + depots
    nodes = blank_nodes(len(trips))
    nodes["run"] = np.arange(len(trips))
    nodes["departure"], nodes["duration"], nodes["types"] = nodes["run"] + 1, 1, 1
    nodes["origin"] = nodes["destination"] = trips
    homes = records(depots, HOME)
    bases = records(depots, BASE)
    homes["depot"] = homes["first_base"] = bases["home"] = bases["station"] = np.arange(depots)
    homes["fleet"], homes["until"], homes["last_base"] = capacities, NO_LIMIT, np.arange(depots) + 1
    fleets = records(depots, DEPOT)
    fleets["limit"] = fleets["held"] = capacities

    # A vehicle's own cost is in its two depot links. The search counts vehicles first anyway.
    metres = costs.copy()
    for links in (metres[:depots, depots:], metres[depots:, :depots]):
        links -= links[links >= 0].min()
    ways = records(costs.shape, LIGHT_MOVE)
    ways["metres"] = np.where(costs < 0, NO_WAY, metres)
    ways["metres"][np.arange(depots), np.arange(depots)] = 0
    far = longest_allowed(ways, NO_WAY - 1)
    net = Network(
        nodes=nodes,
        homes=homes,
        bases=bases,
        depots=fleets,
        light_moves=ways,
        barred=np.zeros(0, np.int64),
        limit_rates=records(0, LIMIT_RATES),
        duty_limits=np.zeros((depots, 0), np.int64),
        limit_rules=(),
        prices=np.zeros((depots, AMOUNTS)),
        extras=None,
        best_light_moves=(),
        period=ONCE_PERIOD,
        repeating=False,
        counts_duties=True,
        minimises_cost=False,
        changes_first=False,
        inspection_seconds=0,
        max_light_metres=NO_WAY - 1,
        far_metres=far,
        impossible_metres=far + 1000,
        metres_per_second=0.0,
    )
    return net, trips


def _in_order(may_follow: np.ndarray) -> Ints:
    """The matrix has no times, so trips get an order in which every link leads forward."""
    waiting_for, order = may_follow.sum(axis=0), []
    while len(ready := np.flatnonzero(waiting_for == 0)):
        order += ready.tolist()
        waiting_for -= may_follow[ready].sum(axis=0)
        waiting_for[ready] = -1
    if len(order) < len(may_follow):
        raise ValueError("Some trips may follow one another in a circle.")
    return np.array(order)


def solve_file(path: Path, options: Options, monitor: Monitor | None = None) -> Document:
    capacities, costs = read_instance(path)
    warm_everything(every_rule=False)
    return drive(lambda: MatrixSearch(capacities, costs), options, monitor or Monitor())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path, help=".inp or .inp.xz")
    parser.add_argument("--time-limit", type=float, default=60, metavar="S")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--json", action="store_true", help="print the cost and the routes")
    arguments = parser.parse_args()
    try:
        result = solve_file(
            arguments.file, Options(seed=arguments.seed, time_limit_seconds=arguments.time_limit)
        )
    except (OSError, ValueError, lzma.LZMAError) as error:
        parser.exit(2, f"{arguments.file}: {error}\n")
    if arguments.json:
        print(json.dumps({"cost": result["cost"], "routes": result["routes"]}))
    else:
        print(f"Cost {result['cost']:,} with {len(result['routes'])} vehicles.")


if __name__ == "__main__":
    main()

"""Whether any legal duty holds a node, other duties and the fleet aside."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from locoroster.jit.kernels import Flags, Ints, Records, fields, inlined, kernel
from locoroster.jit.structs import Struct
from locoroster.rostering.exact.graph import Graph, graph_of
from locoroster.rostering.exact.pricing import ReducedCosts, best_duties
from locoroster.rostering.model.amounts import AMOUNTS
from locoroster.rostering.model.duties import Route, duties_of, evaluate, plain_duties, plain_route
from locoroster.rostering.model.duty_limits import Segment, excess, merge, reading
from locoroster.rostering.model.links import OPEN_END, connection, run_segment, segment_of, way_home, way_out
from locoroster.rostering.model.nearness import homes_taking, near_homes
from locoroster.rostering.model.network import NO_WAY, NONE, Network, takes
from locoroster.rostering.model.optimistic import has_exact_links, without_stops

# A chain of nodes that leads up to the one in question, or on from it, and what it uses up without that one.
# `base` is set where the chain reaches one, and the figures then include the way.
_CHAIN = fields("node metres seconds runs parent sibling base")
_LINKS_TRIED = (20_000, 2_000_000)
_MOST_CHAINS = 30_000
_MOST_ENDINGS = 40
# Stops and slots are looked into only where pairs of nodes times stops are at most so many.
_MOST_PRICING_WORK, _MOST_ARCS, _WIDTH = 4_000_000, 300_000, 200
_MOST_LOOKUPS = 4_000_000  # Nodes looked into, times the size of the problem.


class Reach(NamedTuple):
    """Without a duty, `certain` says that there is none, and not only that none was found."""

    duty: Route | None
    certain: bool = True
    gets_there: bool = True
    gets_home: bool = True


@dataclass(frozen=True, eq=False)
class _Query(Struct):
    home: int
    node: int
    onward: bool
    ending: int  # The slot of the way home.
    usable: Flags
    budget: int
    chains: Records
    newest: Ints


class Reacher:
    """Looks for duties among the usable nodes."""

    def __init__(self, net: Network, usable: Flags | None = None) -> None:
        self._net, self._plain = net, without_stops(net)
        self._by_type = {NONE: self._plain}
        self._usable = np.ones(len(net.nodes), bool) if usable is None else usable

    def reach(self, home: int, node: int) -> Reach:
        if not homes_taking(self._net, node)[home]:
            return Reach(None)
        found = self.by_chains(home, node)
        if self._net.extras is None or (found.duty is None and found.certain):
            return found
        if found.duty and evaluate(self._net, duties_of([found.duty])).times["legal"][0]:
            return found
        return self._by_pricing(home, node)

    def in_range(self, node: int) -> Flags:
        """For each home, whether the shortest way there and back, at any time, keeps within its limits."""
        net, own = self._plain, self._plain.nodes[node]
        if net.named or (net.extras is not None and net.extras.open_end):
            return np.ones(len(net.homes), bool)
        stations, ways = self._ways
        bases, metres = np.searchsorted(stations, net.bases["station"]), own.metres
        for graph, station in ((ways.T, own.origin), (ways, own.destination)):
            to_bases = dijkstra(graph, indices=np.searchsorted(stations, station))[bases]
            metres = metres + np.minimum(np.minimum.reduceat(to_bases, net.homes["first_base"]), NO_WAY)
        shortest = (Segment(int(each), own.duration, 1) for each in metres)
        fits: Flags = np.array([excess(net, home, each) == 0 for home, each in enumerate(shortest)])
        fits &= metres < NO_WAY
        return fits

    @cached_property
    def _ways(self) -> tuple[Ints, csr_array]:
        """The stations that matter, and the metres of one light move or run between each two."""
        net, nodes = self._plain, self._plain.nodes
        stations = np.unique(np.concatenate([nodes["origin"], nodes["destination"], net.bases["station"]]))
        metres = net.light_moves["metres"][np.ix_(stations, stations)].astype(float)
        metres[metres > net.max_light_metres] = np.inf
        ends = (np.searchsorted(stations, nodes["origin"]), np.searchsorted(stations, nodes["destination"]))
        np.minimum.at(metres, ends, nodes["metres"])
        possible = np.nonzero(metres < np.inf)
        return stations, csr_array((metres[possible], possible), metres.shape)

    def by_chains(self, home: int, node: int) -> Reach:
        """Knows the links and the duty limits, which is all that a network without extras has."""
        net = self._plain_for(home)
        own = np.array(run_segment(net, node))
        for budget in _LINKS_TRIED:
            (inward, all_in), (onward, all_on) = (
                self._chains(home, node, on, budget) for on in (False, True)
            )
            starts, ends = _endings(inward), _endings(onward)
            if (all_in and not starts) or (all_on and not ends):
                return Reach(None, True, bool(starts) or not all_in, bool(ends) or not all_on)
            certain = all_in and all_on and max(len(starts), len(ends)) <= _MOST_ENDINGS
            for start, end in product(starts[:_MOST_ENDINGS], ends[:_MOST_ENDINGS]):
                if not excess(
                    net, home, Segment(*(own + _used(inward[start]) + _used(onward[end])).tolist())
                ):
                    nodes = (*_path(inward, start), *reversed(_path(onward, end)[:-1]))
                    if len(set(nodes)) == len(nodes):
                        return Reach(
                            plain_route(int(inward[start]["base"]), nodes)._replace(
                                end=int(onward[end]["base"])
                            )
                        )
                    certain = False
            if all_in and all_on:
                break
        return Reach(None, certain)

    def _plain_for(self, home: int) -> Network:
        kind = NONE if has_exact_links(self._net) else int(self._net.homes[home].type)
        if kind not in self._by_type:
            self._by_type[kind] = without_stops(self._net, kind)
        return self._by_type[kind]

    def _chains(self, home: int, node: int, onward: bool, budget: int) -> tuple[Records, bool]:
        net = self._plain_for(home)
        ending = OPEN_END if net.extras is not None and net.extras.open_end else NONE
        chains = np.empty(_MOST_CHAINS, np.dtype((np.record, _CHAIN)))
        query = _Query(
            home, node, onward, ending, self._usable, budget, chains, np.full(len(net.nodes), NONE)
        )
        made, complete = _grow_chains(net, query)
        return chains[:made], complete

    def _by_pricing(self, home: int, node: int) -> Reach:
        net, graph = self._net, self._graph
        if graph is None:
            return Reach(None, False)
        reward, ways = np.zeros(len(net.nodes)), len(graph.arcs) - graph.first[len(graph.members)]
        reward[node] = -1
        prices = ReducedCosts(
            np.zeros((len(net.homes), AMOUNTS)), reward, np.zeros(len(net.capacities)), np.zeros(ways)
        )
        for repeats in (False, True):
            found = best_duties(net, graph, prices, -0.5, _WIDTH, repeats)
            own = [route for route in found.duties.routes() if net.bases[route.start].home == home]
            if own:
                whole = [route for route in own if len(set(route.nodes)) == len(route.nodes)]
                return Reach(whole[0] if whole else None, False)
        return Reach(None, found.complete)

    @cached_property
    def _graph(self) -> Graph | None:
        net, members = self._net, np.flatnonzero(self._usable)
        if net.extras is None or not net.extras.has_every_stop or not has_exact_links(net):
            return None
        small = len(members) ** 2 * (1 + len(net.extras.stops)) <= _MOST_PRICING_WORK
        return graph_of(net, members, np.arange(len(net.homes)), _MOST_ARCS) if small else None


def without_the_hopeless(net: Network, uncovered: Ints, stopping: Callable[[], bool]) -> Network:
    """Takes all types from the uncovered nodes that no legal duty can hold, and from their riders."""
    uncovered = uncovered[net.required[uncovered] & (net.nodes["types"][uncovered] != 0)]
    types = net.nodes["types"].copy()
    if len(uncovered):
        bases = np.full(len(types), NONE)
        bases[uncovered] = net.homes["first_base"][near_homes(net, 1)[uncovered, 0]]
        alone = evaluate(net, plain_duties(np.full(len(types), NONE), bases))
        reacher = Reacher(net)
        for node in uncovered[alone.times["legal"] == 0][: _MOST_LOOKUPS // len(types)].tolist():
            stations = net.bases["station"][net.homes["first_base"]]
            homes = np.argsort(net.light_moves["metres"][net.nodes[node].destination, stations])
            reaches = (reacher.reach(home, node) for home in homes[reacher.in_range(node)[homes]].tolist())
            if not stopping() and all(each.certain and not each.duty for each in reaches):
                types[node] = 0
    short = net.nodes["run"][net.required & (types == 0)]
    types[~net.required & np.isin(net.nodes["run"], short)] = 0
    return net.with_nodes(types=types)


def _used(chain: np.record) -> Ints:
    return np.array([chain["metres"], chain["seconds"], chain["runs"]])


def _endings(chains: Records) -> list[int]:
    """The chains that reach a base, less those that another beats in metres, seconds and runs."""
    rows = np.flatnonzero(chains["base"] != NONE)
    rows = rows[np.lexsort((chains["runs"][rows], chains["seconds"][rows], chains["metres"][rows]))]
    kept: list[int] = []
    while len(rows) and len(kept) <= _MOST_ENDINGS:
        kept.append(int(rows[0]))
        best = chains[rows[0]]
        rows = rows[(chains["seconds"][rows] < best.seconds) | (chains["runs"][rows] < best.runs)]
    return kept


def _path(chains: Records, chain: int) -> list[int]:
    nodes = []
    while (chain := chains[chain].parent) != NONE:
        nodes.append(int(chains[chain].node))
    return nodes


@kernel
def _grow_chains(net: Network, query: _Query) -> tuple[int, bool]:
    """Shortest first. Gives how many there are, and whether that is all of them."""
    home, own = net.homes[query.home], run_segment(net, query.node)
    made, grown = _note(query, 0, (query.node, NONE, NONE), Segment(0, 0, 0)), 0
    for index in range(len(query.chains)):
        if index == made:
            return made, grown * len(net.nodes) <= query.budget and made < len(query.chains)
        chain = query.chains[index]
        if chain.base != NONE:
            continue
        used, grown = Segment(chain.metres, chain.seconds, chain.runs), grown + 1
        for base in range(home.first_base, home.last_base):
            if query.onward:
                way = way_home(net, chain.node, NONE, base, query.ending)
            else:
                way = way_out(net, base, NONE, chain.node)
            if way.legal:
                made = _note(query, made, (chain.node, index, base), merge(used, segment_of(way)))
        for other in range(len(net.nodes) if grown * len(net.nodes) <= query.budget else 0):
            before, after = (chain.node, other) if query.onward else (other, chain.node)
            passage = connection(net, before, after, NONE)
            if (
                passage.legal
                and other != query.node
                and query.usable[other]
                and takes(net, query.home, other)
            ):
                longer = merge(merge(used, segment_of(passage)), run_segment(net, other))
                if excess(net, query.home, merge(own, longer)) == 0 and not _is_beaten(
                    net, query, other, longer
                ):
                    made = _note(query, made, (other, index, NONE), longer)
    return made, False


@inlined
def _is_beaten(net: Network, query: _Query, node: int, used: Segment) -> bool:
    rival = query.newest[node]
    while rival != NONE:
        chain, beaten = query.chains[rival], True
        more = Segment(chain.metres - used.metres, chain.seconds - used.seconds, chain.runs - used.runs)
        for limit in range(len(net.limit_rates)):
            beaten = beaten and reading(net, limit, more) <= 0
        if beaten:
            return True
        rival = chain.sibling
    return False


@inlined
def _note(query: _Query, made: int, what: tuple[int, int, int], used: Segment) -> int:
    if made == len(query.chains):
        return made
    chain = query.chains[made]
    chain.node, chain.parent, chain.base = what
    chain.metres, chain.seconds, chain.runs = used
    if chain.base == NONE:
        chain.sibling, query.newest[chain.node] = query.newest[chain.node], made
    return made + 1

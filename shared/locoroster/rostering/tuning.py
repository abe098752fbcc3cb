"""The numbers that decide how the default search spends its time. No problem has values of its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

# A price for a locomotive, in typical light moves, at which none is taken on to save km.
HOLDING_THE_COUNT = 150.0

Operator = Literal[
    "restart",
    "mutation",
    "crossover",
    "reassignment",
    "gathering",
    "polish",
    "window",
    "repair",
    "regrouping",
    "retirement",
]
Shares = Mapping[Operator, float]


@dataclass(frozen=True)
class Tuning:
    """Temperatures and prices are multiples of a typical light move. Efforts are moves tried per node."""

    # The rosters kept of each subproblem, and how many are drawn for the best of them to be a parent.
    population: int = 8
    tournament: int = 3
    # Crossover comes after so many other children. Its parents are the population and the latest children.
    children_per_crossover: int = 3
    latest_children: int = 12
    # It takes their best duties, and then their best connections in a region of so many nodes.
    crossover_nodes: int = 250
    # The links know nothing of couplings, so after so many children the chains undo the needless ones.
    children_per_regrouping: int = 8
    # How often a mutation lies around a run that is left out, if any is.
    at_the_uncovered: float = 0.8
    # An annealing ends at this part of its first temperature. It is then quenched, to below the ties' prices.
    cooling: float = 15.0
    quench: float = 2e-9
    # Only the ties feel this.
    tie_temperature: float = 3e-8
    # Up to so many nodes, any choice of types can be found by moves, and a roster may be melted whole.
    tiny_nodes: int = 60

    # The annealing of links.

    link_shares: Shares = field(
        default_factory=lambda: {
            "restart": 0.21,
            "mutation": 0.45,
            "reassignment": 0.15,
            "polish": 0.15,
            "gathering": 0.25,
        }
    )
    # The effort of a mutation grows with each one, so that there is soon a good roster.
    first_effort: int = 600
    most_effort: int = 12_000
    effort_growth: float = 1.15
    # A mutation heats so many nodes in all, in regions of a size between these two.
    least_region_nodes: int = 200
    region_nodes: int = 1_000
    temperatures: tuple[float, float] = (0.06, 1.0)
    # A low price makes a locomotive easy to trade for light moves; a high one holds on to it.
    count_prices: tuple[float, ...] = (30.0, HOLDING_THE_COUNT)
    # While a locomotive may yet be saved.
    open_count_prices: tuple[float, ...] = (60.0, 150.0, 300.0, 600.0)
    # With too few locomotives, the price of leaving out a run is drawn from this range.
    uncovered_prices: tuple[float, float] = (8.0, 40.0)
    # A locomotive then costs this many times what it is worth. One is easily added, and hard to save again.
    locomotive_markups: tuple[float, float] = (1.2, 2.0)
    # The share of duties that may break a rule as a mutation begins. None may at its end.
    broken_share: float = 0.12
    # How often a style of annealing, or a start, that has lately succeeded is used again.
    loyalty: float = 0.55
    trust_in_the_best_start: float = 0.6
    # Under a rule on balance, the share of children that begin with a count for each depot.
    quota_rate: float = 0.6
    # While a locomotive may yet be saved, this share of the children gather idle time into long waits: the
    # higher after one was saved, and falling to the lower. Scattered idle time then has a price from the
    # second range.
    gathering_rates: tuple[float, float] = (0.3, 0.9)
    gathering_prices: tuple[float, float] = (6.0, 80.0)
    # A low price serves km too, since a long wait has room for an inspection.
    light_gathering_prices: tuple[float, float] = (0.3, 2.5)

    # The annealing of chains.

    chain_shares: Shares = field(
        default_factory=lambda: {
            "restart": 0.2,
            "mutation": 0.55,
            "window": 0.2,
            "retirement": 0.6,
            "repair": 1.0,
            "regrouping": 0.1,
            "polish": 0.05,
        }
    )
    chain_efforts: tuple[int, int] = (150, 3_000)
    chain_effort_growth: float = 1.3
    chain_region_nodes: int = 2_500
    chain_temperatures: tuple[float, float] = (0.05, 1.5)
    tiny_temperatures: tuple[float, float] = (0.1, 300.0)
    repair_temperature: float = 0.2
    # How often a retirement goes on from the one that came nearest to covering every run.
    persistence: float = 0.8
    # How often a restart is from the start whose children have been best.
    trust_in_the_best_chains: float = 0.8
    # The price of a violation at first, and how many times higher it is at the end.
    chain_penalties: tuple[float, float] = (3.0, 30.0)
    penalty_rise: float = 6.0
    # One that stays weighs this much more after each sweep, up to the heaviest.
    penalty_growth: float = 1.05
    heaviest_weight: float = 12.0
    # What is still broken after that gets so many moves at each node, in rounds with an ever higher price.
    mending_moves: int = 40
    mending_rise: float = 3.0
    # The percentage of moves that are tried where a rule is broken or a run is uncovered.
    # The second is for a roster that is to change as little as can be.
    focus: tuple[int, int] = (40, 90)
    # A move is labelled if it would pass were its maintenance to gain about this much.
    hope: float = 0.3
    # The share of an uncovered run's price that is saved by having all but none of its locomotives.
    partial_credit: float = 0.5

    # The flow's size is its runs times the commodities that can be in each. It is solved whole up to the
    # first size, and in windows of about the second.
    flow_events: int = 12_000
    window_events: int = 2_400
    window_shares: tuple[float, float] = (0.25, 1.0)
    # The integer flow has so many moves and branches, one round after another.
    flow_rounds: tuple[tuple[int, int], ...] = ((2_000, 20), (8_000, 200), (30_000, 1_000))
    # The assignment is slow in a dated plan, so a longer one has only the flow's bounds.
    assignment_nodes: int = 1_000

    # Column generation takes on a whole subproblem of up to so many nodes, whatever its duties are like...
    exact_nodes: int = 450
    # ...and of up to so many if its duties are this short on average.
    exact_nodes_in_short_duties: int = 1_600
    short_duty: int = 8
    # The nodes of the first region that it solves in a larger subproblem.
    exact_region_nodes: int = 80

    # The scheduler. Patience is in children without a gain.

    patience_for_a_saving: int = 16
    # The second holds while a prover works on the ties.
    patience_for_ties: tuple[int, int] = (6, 30)
    patience_for_a_reduction: int = 25
    # A part of the work is shared out by size to this power, and the rest by what each subproblem may gain.
    size_power: float = 0.7
    share_by_size: float = 0.4
    head_start: int = 4
    # After their first seconds, proofs take at most so many times their subproblem's share of one thread:
    # the second if every subproblem might be proved.
    free_proving_seconds: float = 0.25
    proving_shares: tuple[float, float] = (0.2, 1.2)

    # Only to measure what each part earns: operators, "flow", "multipliers", "columns" and "reductions".
    switched_off: frozenset[str] = frozenset()

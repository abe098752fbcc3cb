"""The options of a job."""

from typing import get_args

from marshmallow import fields

from locoroster.ga.options import Algorithm, Crossover
from locoroster.schemas import limits
from locoroster.schemas.fields import Amount, Choice, StrictSchema, Switch, Whole, about
from locoroster.schemas.roster import RosterSchema


class OptionsSchema(StrictSchema):
    algorithm = Choice(
        get_args(Algorithm),
        metadata=about("Default: `memetic`. The others are the report's, for comparison."),
    )
    seed = Whole(0, 2**53, metadata=about("Of the random numbers. Default: 1."))
    time_limit_seconds = Amount(
        0,
        limits.MAX_TIME_LIMIT_SECONDS,
        low_allowed=False,
        metadata=about("Most seconds of search. Default: 60.", unit="seconds"),
    )
    max_generations = Whole(
        0,
        10**9,
        allow_none=True,
        metadata=about("A search that ends by these repeats itself for the same seed."),
    )
    islands = Whole(1, limits.MAX_ISLANDS, metadata=about("Workers for this job. Default: 1."))
    threads = Whole(1, limits.MAX_THREADS, metadata=about("Cores for one search. Default: 2."))
    start_from = fields.Nested(
        RosterSchema, allow_none=True, metadata=about("A roster or an earlier result to begin with.")
    )
    fewest_changes = Switch(
        metadata=about("Keeping the connections of `start_from` comes before km and cost.")
    )
    keep_start = Switch(metadata=about("No search: the result is `start_from`, which must be legal."))
    population = Whole(
        2,
        limits.MAX_POPULATION,
        allow_none=True,
        metadata=about("Individuals kept. Default: the algorithm's."),
    )
    offspring = Whole(
        1, limits.MAX_POPULATION, allow_none=True, metadata=about("Children in each generation.")
    )
    mutation_rate = Amount(0, 1, allow_none=True, metadata=about("The chance of a mutation, 0 to 1."))
    crossover = Choice(
        get_args(Crossover), allow_none=True, metadata=about("For `penalty` and `repair` only.")
    )

"""A job's body, read whole: the one gate for the library, the command line and the API."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from marshmallow import fields

from locoroster.csp import problem as csp
from locoroster.errors import Fault, InputError, refusal
from locoroster.ga.options import Options
from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Roster
from locoroster.requests.csp_reader import load_constraint_problem
from locoroster.requests.faults.pin_faults import impossible_pins
from locoroster.requests.lock_reader import Locks, kept_whole, locked_duties, locks_of
from locoroster.requests.problem_reader import load_problem
from locoroster.requests.same_trains import matched_start, renamed
from locoroster.schemas.fields import Choice, StrictSchema, load
from locoroster.schemas.limits import MAX_GENES
from locoroster.schemas.options import OptionsSchema
from locoroster.schemas.replies.jobs import Kind
from locoroster.schemas.roster import roster_from, unknown_names


@dataclass(frozen=True)
class RosterRequest:
    problem: Problem
    options: Options
    warnings: list[Fault]
    start_from: Roster | None = None
    fewest_changes: bool = False
    keep_start: bool = False
    locks: Locks | None = None
    kind: Literal["roster"] = "roster"


@dataclass(frozen=True)
class ConstraintRequest:
    problem: csp.Problem
    options: Options
    warnings: list[Fault]
    kind: Literal["csp"] = "csp"


Request = RosterRequest | ConstraintRequest


class _BodySchema(StrictSchema):
    kind = Choice(get_args(Kind), load_default="roster")
    problem = fields.Raw(required=True)
    options = fields.Nested(OptionsSchema, allow_none=True)


def kind_of(problem: object) -> Kind:
    is_csp = (
        isinstance(problem, Mapping)
        and "trains" not in problem
        and {"variables", "constraints"} & set(problem)
    )
    return "csp" if is_csp else "roster"


def load_request(body: Any) -> Request:
    """Raises InputError with every fault of the problem and the options."""
    if isinstance(body, Mapping) and "problem" not in body and ("trains" in body or "variables" in body):
        raise refusal("problem", Message("bare_problem"))
    data, faults = load(_BodySchema(), body)
    if "problem" not in data or "kind" not in data:
        raise InputError(faults)
    if data["kind"] == "csp":
        return _constraint_request(data["problem"], data.get("options") or {}, faults)
    if kind_of(data["problem"]) == "csp":
        raise InputError([Fault("kind", Message("must_be_csp")), *faults])
    return _roster_request(data["problem"], data.get("options") or {}, body.get("options"), faults)


def _constraint_request(document: Any, settings: dict[str, Any], faults: list[Fault]) -> ConstraintRequest:
    for option in ("start_from", "fewest_changes", "keep_start"):
        if settings.pop(option, None):
            faults.append(Fault(f"options.{option}", Message("rosters_only")))
    options = Options(**settings)
    faults += _option_faults(options)
    try:
        problem = load_constraint_problem(document)
    except InputError as error:
        raise InputError([*error.faults, *faults]) from None
    most = MAX_GENES // len(problem.variables)
    for option in ("population", "offspring"):
        if (settings.get(option) or 0) > most:
            faults.append(Fault(f"options.{option}", Message("too_large_for_variables", limit=most)))
    if faults:
        raise InputError(faults)
    return ConstraintRequest(problem, options, [])


def _roster_request(
    document: Any, settings: dict[str, Any], as_sent: Any, faults: list[Fault]
) -> RosterRequest:
    try:
        problem, warnings = load_problem(document)
    except InputError as error:
        raise InputError([*error.faults, *faults]) from None
    faults = [*impossible_pins(problem), *faults]
    if faults:
        raise InputError(faults)
    start = settings.pop("start_from", None)
    start_from = None if start is None else roster_from(start)
    matches = matched_start(problem, start_from, as_sent["start_from"]) if start_from else None
    if start_from and matches and len(matches.names) > matches.counts["id"]:
        start_from = renamed(start_from, matches.names)
        warnings.append(Fault("options.start_from", matches.message))
    fewest_changes = settings.pop("fewest_changes", False)
    keep_start, locked = settings.pop("keep_start", False), locked_duties(document)
    warnings += unknown_names(problem, start_from or (), "options.start_from")
    request = RosterRequest(problem, Options(**settings), warnings, start_from, fewest_changes, keep_start)
    if faults := [*_option_faults(request.options), *_refusals(request)]:
        raise InputError(faults)
    if keep_start or locked:
        return replace(
            request, locks=(kept_whole if keep_start else locks_of)(problem, locked, start_from or ())
        )
    return request


def _option_faults(options: Options) -> Iterator[Fault]:
    if options.population and options.offspring and options.offspring > options.population:
        yield Fault("options.offspring", Message("above_population", population=options.population))
    if options.crossover and options.algorithm not in ("penalty", "repair"):
        yield Fault("options.crossover", Message("has_own_crossover", algorithm=options.algorithm))


def _refusals(request: RosterRequest) -> Iterator[Fault]:
    """What the chosen algorithm would have to ignore."""
    problem, algorithm = request.problem, request.options.algorithm
    for option in ("fewest_changes", "keep_start"):
        if getattr(request, option) and request.start_from is None:
            yield Fault(f"options.{option}", Message("needs_start_from"))
    if algorithm == "memetic":
        return
    asked = {
        "connections.fixed": bool(problem.fixed),
        "units": any(run.units > 1 for run in problem.runs),
        "rules.balance_tolerance": problem.rules.balance_tolerance is not None,
        "start_from": request.start_from is not None,
        **_real_railway_rules(problem),
    }
    for feature in (name for name, used in asked.items() if used):
        yield Fault("options.algorithm", Message("cannot_honour", algorithm=algorithm, feature=feature))


def _real_railway_rules(problem: Problem) -> dict[str, bool]:
    """Prices and buffers under the two counts are not among them: a result only reports those."""
    return {
        "formations": any(run.formations for run in problem.runs),
        "distances.types": bool(problem.distance_types),
        "distances.closed": bool(problem.closures),
        "turnarounds": bool(problem.turnarounds),
        "workshops": any(depot.workshops for depot in problem.depots),
        "services": bool(problem.services),
        "stabling": bool(problem.stabling),
        "yard": bool(problem.yards),
        "dead_places": any(run.dead_places for run in problem.runs),
        Message("units_of_0"): any(run.units == 0 for run in problem.runs),
        Message("objective_cost"): problem.objective == "cost",
        "locomotives": bool(problem.locomotives),
        "rules.open_end": problem.rules.open_end,
        "timezone": problem.timezone is not None and problem.first_date is not None,
    }

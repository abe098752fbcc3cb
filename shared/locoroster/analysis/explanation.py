"""Why a roster does not have one locomotive fewer, and which trains might be moved so that it could."""

from collections.abc import Mapping
from typing import Any

from locoroster.analysis.suggestions import suggestions
from locoroster.ga.monitor import Document
from locoroster.requests.plan_reader import CheckedPlan, load_question
from locoroster.results.proof_results import ASKED_WORK, proof_document
from locoroster.schemas.analysis import ExplanationOptionsSchema


def explanation_document(problem: Any, result: Any, options: Mapping[str, Any]) -> Document:
    """Needs no search, so its `suggestions` are not yet confirmed. Raises InputError."""
    plan, asked = load_question(problem, result, ExplanationOptionsSchema(), options)
    plan.require_legal()
    explanation = {
        "locomotives": plan.check.locomotives,
        "fleet_proof": proof_document(plan.problem, plan.check, _search_bound(plan, result), ASKED_WORK),
    }
    if asked["retime_minutes"]:
        explanation["suggestions"] = suggestions(problem, plan, asked["retime_minutes"])
    return explanation


def _search_bound(plan: CheckedPlan, result: Mapping[str, Any]) -> Document | None:
    """A result's own, unless it is plainly of another problem or has been edited since."""
    bound = result.get("bound")
    fits = (result.get("objective"), result.get("locomotives"), result.get("duty_count")) == (
        plan.problem.objective,
        plan.check.locomotives,
        len(plan.roster),
    )
    return bound if fits and isinstance(bound, dict) and type(bound.get("count")) is int else None

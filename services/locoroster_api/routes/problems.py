"""Problems to start from: a job's own, and the example."""

import json
from functools import cache

from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import fields

import locoroster
from locoroster.examples import TRA_53, TRA_53_PUBLISHED
from locoroster.ga.monitor import Document
from locoroster.schemas.replies.fields import FaultSchema, ReplySchema, described, many
from locoroster_api.access import owner
from locoroster_api.bodies import reply_of, written
from locoroster_api.computing.views import apart, computes
from locoroster_api.context import ledger
from locoroster_api.openapi import documented, reply, route

blueprint = Blueprint("problems", __name__, url_prefix="/v1", description="Problems to start from.")


class JobProblemSchema(ReplySchema):
    problem = fields.Dict(**described("As it was submitted; for a job `based_on` another, with its changes."))


class ExampleSchema(ReplySchema):
    problem = fields.Dict(**described("The report's 53 trains."))
    roster = fields.Dict(**described("The roster that the report published for them."))
    warnings = many(FaultSchema, "Doubts about the problem.")


@route(blueprint, "GET", "/jobs/<job_id>/problem")
@documented(blueprint, {200: reply("The job's problem.", JobProblemSchema)}, errors=(401, 404, 503))
@computes
def get_problem(job_id: str) -> ResponseReturnValue:
    """Get a job's problem, to change it and submit it again"""
    body = ledger().body(owner(), job_id)
    return reply_of(apart(_problem_in, body, size=len(body)))


def _problem_in(body: str) -> bytes:
    return written({"problem": json.loads(body)["problem"]})


@route(blueprint, "GET", "/example")
@documented(blueprint, {200: reply("The example.", ExampleSchema)}, errors=(401,))
def get_example() -> ResponseReturnValue:
    """Get an example problem and a roster for it"""
    return _example()


@cache
def _example() -> Document:
    problem, roster = (json.loads(path.read_bytes()) for path in (TRA_53, TRA_53_PUBLISHED))
    return {"problem": problem, "roster": roster, "warnings": locoroster.check(problem, roster)["warnings"]}

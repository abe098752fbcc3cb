"""The plans in force, in the Redis that holds the jobs. The rules themselves are in `lua/plans.lua`."""

import hashlib
import json
import uuid
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any, NamedTuple

from locoroster.ga.monitor import Document
from locoroster.jobs.address import Address
from locoroster.jobs.backend import UNADOPTED_SECONDS
from locoroster.jobs.connections import PIECE_BYTES, connect, write_value
from locoroster.jobs.ledger import KeyReused
from locoroster.jobs.settings import Settings
from locoroster.plans.archive import ImportedPart
from locoroster.plans.packing import PackedVersion, StoredState, last_whole

# How long an import waits for its next part.
IMPORT_SECONDS = 3600
_PARTS = ("entry", "step", "timetable")


class UnknownPlan(LookupError):
    """No such plan, or another owner's."""


class Stale(RuntimeError):
    """Somebody else came first, and nothing has changed."""


class TooManyPlans(RuntimeError):
    """The owner has as many as the settings allow."""


class PlanFull(RuntimeError):
    """The plan's history is as large as the settings allow."""


class LaterFormat(RuntimeError):
    """A later release has written to the plan."""


class Idempotency(NamedTuple):
    """The caller's key, and the fingerprint of the request that it stands for."""

    key: str
    fingerprint: str

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.key.encode(errors="surrogateescape")).hexdigest()[:32]

    def earlier(self, stored: bytes | None) -> str | None:
        """What the key was stored with. Raises KeyReused if that was for another request."""
        if stored is None:
            return None
        outcome, fingerprint = stored.decode().split()
        if fingerprint != self.fingerprint:
            raise KeyReused(self.key)
        return outcome


class PlanVersion(NamedTuple):
    owner: str
    id: str
    version: int


@dataclass(frozen=True)
class Head:
    id: str
    name: str
    version: int
    summary: Document
    proposal: str | None

    def document(self) -> Document:
        own = {"id": self.id, "name": self.name, "version": self.version}
        return {**own, **self.summary, "proposal": self.proposal}


class PlanStore:
    """Every method raises `RedisError` at once when Redis is away or full, and most `UnknownPlan`."""

    def __init__(self, settings: Settings) -> None:
        address = Address.parse(settings.redis_url)
        self._redis = connect(replace(address, server={**address.server, "decode_responses": False}))
        self._limits = {"most_plans": settings.max_plans, "most_bytes": round(settings.max_plan_mib * 2**20)}
        sources = (
            files(__package__).joinpath("lua", name).read_bytes() for name in ("keys.lua", "plans.lua")
        )
        self._script = self._redis.register_script(b"\n".join(sources))

    def head(self, owner: str, plan_id: str) -> Head:
        return self._read(owner, plan_id, [])[0]

    def page(self, owner: str, limit: int, cursor: int | None) -> tuple[list[Head], int | None]:
        """Newest first, and the cursor to go on from."""
        heads, following = self._run("page", owner=owner, limit=limit, cursor=cursor)
        return list(map(_head, heads)), following and int(following)

    def latest(self, owner: str, plan_id: str) -> tuple[Head, StoredState]:
        head = self.head(owner, plan_id)
        return head, self.state(owner, plan_id, head.version)

    def state(self, owner: str, plan_id: str, version: int) -> StoredState:
        steps = [f"step/{each}" for each in range(last_whole(version), version + 1)]
        return StoredState(self._read(owner, plan_id, steps)[1])

    def parts(
        self,
        owner: str,
        plan_id: str,
        versions: Sequence[int],
        kinds: Sequence[str],
        most_bytes: int | None = None,
    ) -> list[dict[str, bytes]]:
        """Of each version in turn, until `most_bytes` have been passed."""
        fields = [f"{kind}/{version}" for version in versions for kind in kinds]
        _, values = self._read(owner, plan_id, fields, most_bytes=most_bytes, together=len(kinds))
        rows = (values[start : start + len(kinds)] for start in range(0, len(values), len(kinds)))
        return [{kind: value for kind, value in zip(kinds, row, strict=True) if value} for row in rows]

    def whole_versions(
        self, owner: str, plan_id: str, versions: range, most_bytes: int
    ) -> list[dict[str, bytes]]:
        return self.parts(owner, plan_id, versions, _PARTS, most_bytes)

    def created_by(self, owner: str, call: Idempotency) -> str | None:
        """The id of the plan that this same call made before, if it is still there."""
        return call.earlier(self._run("created", owner=owner, digest=call.digest))

    def version_made_by(self, owner: str, plan_id: str, call: Idempotency) -> int | None:
        version = call.earlier(self._read(owner, plan_id, [f"call/{call.digest}"])[1][0])
        return None if version is None else int(version)

    def create(self, owner: str, name: str, first: PackedVersion, call: Idempotency | None) -> Head:
        values = {"name": json.dumps(name), **_values(1, first)}
        return self._write(owner, uuid.uuid4().hex, 0, 1, values, publish=True, **_creation(call))

    def append(self, owner: str, head: Head, following: PackedVersion, call: Idempotency | None) -> None:
        """Raises Stale unless `head` is still the latest."""
        version = head.version + 1
        values = _values(version, following)
        if call:
            values[f"call/{call.digest}"] = f"{version} {call.fingerprint}"
        self._write(owner, head.id, head.version, version, values)

    def importing(
        self, owner: str, call: Idempotency, timetables: Collection[int] = ()
    ) -> tuple[int, list[Any]]:
        """The last version that an import has so far, with its state and these versions' timetables."""
        fields = ["state", *(f"timetable/{version}" for version in timetables)]
        reply = self._run("read", owner=owner, fields=fields, **{"import": call.digest})
        return (_head(reply[0]).version, reply[1]) if reply else (0, [None] * len(fields))

    def take(self, owner: str, export: Document, part: ImportedPart, call: Idempotency) -> Head:
        """With its last part the plan appears, under its own id unless the owner has that already."""
        after, last = export["after"], export["after"] + len(part.versions)
        values: dict[str, bytes | str] = {
            f"{kind}/{version}": data
            for version, parts in enumerate(part.versions, after + 1)
            for kind, data in parts.items()
        }
        values |= {"name": json.dumps(export["name"]), "summary": part.summary, "state": part.state}
        how = {"import": call.digest, "import_seconds": IMPORT_SECONDS, "other_id": uuid.uuid4().hex}
        publish = last == export["version"]
        return self._write(
            owner, export["id"], after, last, values, publish=publish, **how, **_creation(call)
        )

    def note_proposal(self, owner: str, head: Head, job_id: str) -> None:
        self._run("propose", owner=owner, id=head.id, version=head.version, job=job_id)

    def delete(self, owner: str, plan_id: str) -> None:
        if not self._run("delete", owner=owner, id=_checked(plan_id)):
            raise UnknownPlan(plan_id)

    def passed(self, awaited: Sequence[PlanVersion]) -> list[PlanVersion]:
        """Those whose plan has a later version, or is gone."""
        versions = self._run("versions", plans=awaited)
        return [
            each for each, now in zip(awaited, versions, strict=True) if not now or int(now) > each.version
        ]

    def _read(
        self, owner: str, plan_id: str, fields: list[str], **limits: int | None
    ) -> tuple[Head, list[Any]]:
        reply = self._run("read", owner=owner, id=_checked(plan_id), fields=fields, **limits)
        if reply is None:
            raise UnknownPlan(plan_id)
        if reply[0][5]:
            raise LaterFormat(plan_id)
        return _head(reply[0]), reply[1]

    def _write(
        self,
        owner: str,
        plan_id: str,
        after: int,
        version: int,
        values: Mapping[str, bytes | str],
        **how: Any,
    ) -> Head:
        passed, staged, room = [], {}, PIECE_BYTES
        for field, value in values.items():
            data = value.encode() if isinstance(value, str) else value
            if len(data) > room:
                staged[field] = f"locoroster:plan-part:{uuid.uuid4().hex}"
                write_value(self._redis, staged[field], data, UNADOPTED_SECONDS)
                data = b""
            room -= len(data)
            passed.append(data)
        place = {"owner": owner, "id": plan_id, "after": after, "version": version}
        reply = self._run(
            "write", *passed, fields=list(values), staged=staged, **place, **self._limits, **how
        )
        if isinstance(reply, list):
            return _head(reply)
        raise {None: UnknownPlan, b"stale": Stale, b"too many": TooManyPlans, b"too large": PlanFull}[reply]

    def _run(self, operation: str, /, *values: bytes, **arguments: Any) -> Any:
        given = {name: value for name, value in arguments.items() if value is not None}
        return self._script(args=[operation, json.dumps(given), *values])


def _checked(plan_id: str) -> str:
    # Lua cannot decode every string that a path can hold.
    if not (plan_id.isascii() and plan_id.isalnum()):
        raise UnknownPlan(plan_id)
    return plan_id


def _values(version: int, packed: PackedVersion) -> dict[str, bytes | str]:
    parts = {f"{kind}/{version}": data for kind in _PARTS if (data := getattr(packed, kind))}
    return {**parts, "summary": packed.summary}


def _creation(call: Idempotency | None) -> dict[str, str]:
    return {"creation": call.digest, "fingerprint": call.fingerprint} if call else {}


def _head(reply: list[Any]) -> Head:
    plan_id, name, version, summary, proposal, _ = reply
    return Head(
        plan_id.decode(), json.loads(name), int(version), json.loads(summary), proposal and proposal.decode()
    )

"""Mixes exams and yards into a small random problem."""


def with_exams(rng, document):
    """One or two exams, with clocks so near their limits that they fall due in a plan of a day or two."""
    workshops = [each["id"] for each in document.get("workshops", ())]
    exams = []
    for name in "AB"[: rng.randint(1, 2)]:
        limits = {"every_km": rng.choice([300, 1000]), "every_hours": rng.choice([30, 200])}
        kept = rng.choice([["every_km"], ["every_hours"], list(limits)])
        exams.append(
            {
                "id": name,
                "minutes": rng.choice([0, 60, 240, 600]),
                **{key: limits[key] for key in kept},
                **_maybe(rng, 0.2, types=["E"]),
                **_maybe(rng, 0.3 * bool(workshops), workshops=rng.sample(workshops, bool(workshops))),
                **_maybe(rng, 0.6 * bool(exams), includes=["A"]),
                **_maybe(rng, 0.4, capacity=1),
                **_maybe(rng, 0.3, cost=rng.choice([30, 2000])),
            }
        )
    named = [
        {**each, "exams": {exam["id"]: _clock(rng, exam) for exam in exams}}
        for each in document.get("locomotives", ())
    ]
    return {**document, "exams": exams, **({"locomotives": named} if named else {})}


def with_yards(rng, document):
    """A yard at most stations. Some limit the length, and then E and D have one."""
    by_length = rng.random() < 0.4

    def yard():
        count, length = {"count": rng.choice([0, 1, 1, 2])}, {"length": rng.choice([15, 20.5, 36, 41])}
        return rng.choice([count, length, count | length]) if by_length else count

    stations = [{**each, **_maybe(rng, 0.7, yard=yard())} for each in document["stations"]]
    types = {each["id"]: each for each in document.get("types", ())}
    if by_length:
        types |= {k: {"id": k, "length": n, **types.get(k, {})} for k, n in (("E", 20.5), ("D", 15))}
    rules = {**document["rules"], **_maybe(rng, 0.4, stabling_time=rng.choice(["00:00", "06:00", "12:30"]))}
    return {**document, "stations": stations, "types": list(types.values()), "rules": rules}


def _clock(rng, exam):
    left = {"km": rng.choice([-10, 0, 100, 200, 300]), "hours": rng.choice([-1, 8, 16, 30])}
    return {
        key: exam[f"every_{key}"] - left[key] for key in left if f"every_{key}" in exam and rng.random() < 0.7
    }


def _maybe(rng, chance, **fields):
    return fields if rng.random() < chance else {}

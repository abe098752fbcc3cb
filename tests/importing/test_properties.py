"""Seeded: what is written reads back the same, and damage gives a message."""

import csv
import io
import json
import random
import zipfile
from contextlib import suppress

import pytest

from locoroster.errors import InputError
from locoroster.importing.importing import doubts_of
from tests.feeds import FEED, FREQUENCIES, SAMPLES, imported, workbook, zipped
from tests.published import CIF, NETEX, STATIONS

NAMES = {
    "cp1252": ["Zürich", "Genève", "Malmö C", "St. Gallen", 'Le "Bourg"', "Nord; Süd", "A, B", "=SUM(1)"],
    "big5": ["基隆", "八堵", "南調", "松山", "高雄", "許功蓋"],
}
CLOCKS = [
    lambda h, m: f"{h}:{m:02}",
    lambda h, m: f"{h:02}.{m:02}",
    lambda h, m: f"{h:02}{m:02}",
    lambda h, m: f"{h % 12 or 12}:{m:02} {'AP'[h % 24 // 12]}M{' +1' * (h // 24)}",
]
SPLINTERS = [
    '"',
    ",",
    ";",
    "\t",
    "\n",
    "\0",
    "-",
    "1e999",
    "nan",
    "9" * 30,
    "٣",
    "²",
    "(1)",
    "[]",
    "{}",
    "null",
    "é",
    "12/31/9999 99:00",
]


def random_problem(rng, names):
    stations, trains = rng.sample(names, 4), []
    for number in rng.sample(range(2000), rng.randint(1, 8)):
        start = rng.randrange(1440)
        times = [f"{t // 60:02}:{t % 60:02}" for t in (start, start + rng.randint(1, 600))]
        row = (f"{number:04}", *rng.sample(stations, 2), *times, rng.randint(1, 15000) / 10)
        trains.append(dict(zip(("id", "from", "to", "departure", "arrival", "km"), row, strict=True)))
    return {
        "rules": {"turnaround_minutes": 5},
        "depots": [{"id": "D", "station": stations[0], "fleet": {"E": rng.randint(1, 9)}}],
        "trains": trains,
        "distances": [{"from": stations[0], "to": to, "km": rng.randint(1, 999) / 10} for to in stations[1:]],
    }


def as_tables(problem, rng, clock):
    depot = problem["depots"][0]
    sections = {
        "trains": [
            train | {key: clock(*map(int, train[key].split(":"))) for key in ("departure", "arrival")}
            for train in problem["trains"]
        ],
        "distances": problem["distances"],
        "depots": [{"depot": "D", "station": depot["station"], "type": "E", "count": depot["fleet"]["E"]}],
    }
    tables = {}
    for name, rows in sections.items():
        keys = rng.sample(list(rows[0]), len(rows[0]))
        header = [rng.choice([str.upper, str.title, " {} ".format])(key) for key in keys]
        tables[name] = [
            *[["Our table"], []][: rng.randrange(3)],
            header,
            *([row[k] for k in keys] for row in rows),
        ]
    return tables


def as_text(rows, delimiter, mark):
    text = io.StringIO()
    cells = ([str(c).replace(".", mark) if isinstance(c, float) else c for c in row] for row in rows)
    csv.writer(text, delimiter=delimiter).writerows(cells)
    return text.getvalue()


@pytest.mark.parametrize("seed", range(4))
def test_a_problem_written_as_tables_reads_back_the_same(seed):
    rng = random.Random(seed)
    for attempt in range(50):
        legacy = rng.choice(list(NAMES))
        problem = random_problem(rng, NAMES[legacy])
        if attempt % 10 == 0:
            excel = rng.choice(["h:mm", "[h]:mm"])
            files = {
                "all.xlsx": workbook(
                    **as_tables(problem, rng, lambda h, m, f=excel: ((h * 60 + m) / 1440, f))
                )
            }
        else:
            encoding = rng.choice([legacy, "utf-8", "utf-8-sig", "utf-16"])
            files = {
                name: as_text(rows, rng.choice(",;\t"), rng.choice(".,")).encode(encoding)
                for name, rows in as_tables(problem, rng, rng.choice(CLOCKS)).items()
            }
        assert imported(files, json.dumps({"rules": problem["rules"]})).problem == problem, files


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        splinter = rng.choice([b"", rng.randbytes(1), *(rng.choice(SPLINTERS).encode() for _ in range(4))])
        data = data[:at] + splinter + data[at + rng.choice([0, 1, 1, len(splinter), 5, 40, 10**6]) :]
    return data


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def sound_files():
    def head(name, lines):
        return b"".join((SAMPLES / name).read_bytes().splitlines(keepends=True)[:lines])

    shapes = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,50.0,8.0,1\ns,50.2,8.0,2\n"
    feed = FEED | {"frequencies.txt": FREQUENCIES, "shapes.txt": shapes}
    feed["stop_times.txt"] = feed["stop_times.txt"].replace("A2,3,25", "A2,3,")
    stops = [{"Station": s, "Order": s, "DEPTime": f"1{s}:00", "ARRTime": f"1{s}:00"} for s in "123"]
    book = workbook(**as_tables(random_problem(random.Random(1), NAMES["big5"]), random.Random(1), CLOCKS[0]))
    return {
        "tables": {
            "a.tsv": head("table-a1.tsv", 6),
            "b.tsv": head("table-b1.tsv", 6),
            "rules.json": head("rules.zh.json", 99),
            "roster.csv": b"duty,depot,type,train\n1,D,E,401\n",
        },
        "columns": {
            "t.csv": b"date,id,from,to,dep,arr,km,units,types\n13/01/2024,1,A,B,6:00 PM,0700,10,2,E\n",
            "d.csv": b"depot,E,availability\nA,4,70%\n",
        },
        "feed": {name: text.encode() for name, text in feed.items()},
        "zip": {"f.zip": zipped(feed)},
        "taiwan": {
            "day.json": json.dumps({"TrainInfos": [{"Train": "1", "TimeInfos": stops}]}).encode(),
            "km.csv": b"from,to,km\n1,2,5\n2,3,5\n",
        },
        "layouts": {
            "s.csv": b"train,seq,station,arr,dep,km,day\n1,1,A,,6:00,0,1\n1,2,B,7:00,7:05,50,1\n"
            b"1,3,C,8:00,,90,2\n",
            "g.csv": b"Station,km,2,3\nDays,,mon,tue\nA,0,6:00,9:00\nB,50,7:00,8:00\n",
            "a.csv": b"id,from,to,dep,arr,km,days,arrival day\n4,A,B,6:00,7:00,900,mon,tue\n",
            "w.csv": b"workshop,station,slot,from,to,capacity\nW,A,night,22:00,4:00,2\n",
        },
        "netex": {"n.xml": NETEX.encode()},
        "cif": {"t.mca": CIF.encode(), "t.msn": STATIONS.encode()},
        "workbook": {"w.xlsx": book},
        "sheets": members(book),
    }


def try_damage(kind, seed, attempts):
    """How many damaged copies were refused. Anything but an InputError escapes."""
    rng, sound, refused = random.Random(seed), sound_files()[kind], attempts
    packed = (lambda files: {"w.xlsx": zipped(files)}) if kind == "sheets" else dict
    assert imported(packed(sound)).problem["trains"]
    for _ in range(attempts):
        name = rng.choice(list(sound))
        with suppress(InputError):
            found = imported(packed(sound | {name: damaged(sound[name], rng)}))
            doubts_of(found)
            json.dumps(found.problem, allow_nan=False)
            refused -= 1
    return refused


@pytest.mark.parametrize("kind", sound_files())
def test_damaged_files_give_a_message(kind):
    assert try_damage(kind, 1, 40 if kind in ("workbook", "sheets") else 100) > 5

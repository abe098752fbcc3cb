"""Builds the problems tra-express, tra-local and tra-week from Taiwan Railway's open timetable.

python -m benchmarks.taiwan_problems DATA FOLDER

DATA holds:
  20260706.json to 20260712.json  The railway's daily timetables, plain or as .gz or .xz. It publishes them
                                  through data.gov.tw, and past days are kept in the folder `data` of the
                                  GitHub repository billy1125/billy1125.github.io (MIT).
  Route.csv                       Stations and the km between neighbours: CSV/Route.csv of the GitHub
                                  repository billy1125/TRA_time_space_diagram (MIT), as of commit f2c507d.

The two daily problems need only the file of --date. tra-week needs Monday to Sunday of its week.

Trains, times and km are real. THE DEPOTS, FLEETS, TYPES AND RULES ARE ASSUMPTIONS, listed at the top of
this script, so the figures say nothing of what the railway needs.
"""

import argparse
import csv
import json
import warnings
from collections import Counter
from datetime import date, timedelta
from pathlib import Path

import locoroster
from locoroster.ga.monitor import Document
from locoroster.public.files import sources_at
from locoroster.railway.problem import WEEKDAYS

# Assumed: the stock of one group can work any train of that group, and no other. Most of it is multiple
# units, which are rostered as if each were a locomotive.
CAR_CLASSES = {
    "local": ("1131", "1132"),
    "tilting": ("1101", "1102", "1107"),
    "emu3000": ("110G", "110H", "110K", "110M"),
}
OTHER_CLASSES = "hauled"
EXPRESS = ("emu3000", "tilting", "hauled")

# Assumed: each depot's station, and the groups that it holds.
DEPOTS = {
    "七堵": ("0930", ("local", "emu3000", "hauled")),
    "樹林": ("1040", ("local", *EXPRESS)),
    "新竹": ("1210", ("local",)),
    "彰化": ("3360", ("local", "hauled")),
    "嘉義": ("4080", ("local",)),
    "潮州": ("5050", ("local", *EXPRESS)),
    "台東": ("6000", ("local", *EXPRESS)),
    "花蓮": ("7000", ("local", *EXPRESS)),
    "宜蘭": ("7190", ("local",)),
}
# Assumed: so many of each group at each depot that holds it, which is more than any needs.
DAILY_FLEET, WEEKLY_FLEET = 60, 100

# Assumed, all of them.
RULES = {"light_speed_kmh": 75, "max_duty_hours": 72, "inspection": {"every_km": 1800, "minutes": 180}}
EXPRESS_RULES = {"turnaround_minutes": 30, "max_light_km": 100, **RULES}
LOCAL_RULES = {"turnaround_minutes": 10, "max_light_km": 100, **RULES}
WEEK_RULES = {"turnaround_minutes": 15, **RULES}

# Route.csv names a station's neighbours in these columns. The km to each are in the same with `_KM`.
NEIGHBOURS = ("CCW", "CW", "CCW_BRANCH", "CW_BRANCH", "CHENG_ZHUI_CCW", "CHENG_ZHUI_CW")


def read_track(path: Path) -> Document:
    """Where a stretch is listed with two lengths, the shorter is taken."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    lengths: dict[tuple[str, ...], float] = {}
    for row in rows:
        for column in (each for each in NEIGHBOURS if row[each]):
            ends, km = tuple(sorted((row["ID"], row[column]))), float(row[f"{column}_KM"])
            lengths[ends] = min(km, lengths.get(ends, km))
    return {
        "stations": [{"id": row["ID"], "name": row["DSC"].strip()} for row in rows],
        "distances": [{"from": a, "to": b, "km": km} for (a, b), km in sorted(lengths.items())],
    }


def file_of(data: Path, day: date) -> Path | None:
    return min(data.glob(f"{day:%Y%m%d}.json*"), default=None)


def read_trains(path: Path, track: Document) -> list[Document]:
    """The importer gives ends, times and km. It does not use CarClass, from which the types come."""
    with warnings.catch_warnings():
        # Of the depots and rules that it assumes, which are not kept.
        warnings.simplefilter("ignore", locoroster.InputWarning)
        trains = locoroster.read(path, rules=track).problem["trains"]
    group_of = {code: group for group, codes in CAR_CLASSES.items() for code in codes}
    infos = json.loads(sources_at(path)[0].read())["TrainInfos"]
    groups = {info["Train"]: group_of.get(info["CarClass"], OTHER_CLASSES) for info in infos}
    return [{**train, "types": [groups[train["id"]]]} for train in trains]


def weekly_trains(days: list[list[Document]]) -> list[Document]:
    """A number that runs otherwise on some days is a train of its own there, like `401-2`."""
    weekdays: dict[str, list[str]] = {}
    for weekday, trains in zip(WEEKDAYS, days, strict=True):
        for train in trains:
            weekdays.setdefault(json.dumps(train), []).append(weekday)
    week, met = [], Counter[str]()
    for text, on in weekdays.items():
        train = json.loads(text)
        met[train["id"]] += 1
        if met[train["id"]] > 1:
            train["id"] += f"-{met[train['id']]}"
        week.append(train if len(on) == len(WEEKDAYS) else {**train, "days": on})
    return week


def problem_of(trains: list[Document], groups: tuple[str, ...], fleet: int, track: Document) -> Document:
    depots = [
        {"id": name, "station": station, "fleet": {group: fleet for group in held if group in groups}}
        for name, (station, held) in DEPOTS.items()
    ]
    return {
        "objective": "locomotives",
        "depots": [depot for depot in depots if depot["fleet"]],
        "trains": [train for train in trains if train["types"][0] in groups],
        **track,
    }


def daily_problems(path: Path, day: date, track: Document) -> dict[str, Document]:
    trains = read_trains(path, track)
    return {
        f"tra-{kind}": {
            "name": f"Taiwan Railway {kind} trains, {day}, with assumed depots and rules",
            "horizon": "daily",
            "rules": rules,
            **problem_of(trains, groups, DAILY_FLEET, track),
        }
        for kind, groups, rules in (("express", EXPRESS, EXPRESS_RULES), ("local", ("local",), LOCAL_RULES))
    }


def weekly_problem(paths: list[Path], monday: date, track: Document) -> Document:
    trains = weekly_trains([read_trains(path, track) for path in paths])
    return {
        "name": f"Taiwan Railway passenger trains, week of {monday}, with assumed depots and rules",
        "horizon": "weekly",
        "rules": WEEK_RULES,
        **problem_of(trains, ("local", *EXPRESS), WEEKLY_FLEET, track),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="where the problems are written")
    parser.add_argument("--date", type=date.fromisoformat, default="2026-07-08", help="default: %(default)s")
    arguments = parser.parse_args()
    data, day = arguments.data, arguments.date
    if not (data / "Route.csv").is_file():
        parser.error(f"{data} has no Route.csv. --help says where to get it.")
    if (daily_file := file_of(data, day)) is None:
        parser.error(f"{data} has no {day:%Y%m%d}.json. --help says where to get it.")

    track, monday = read_track(data / "Route.csv"), day - timedelta(day.weekday())
    week = {each: file_of(data, each) for each in (monday + timedelta(n) for n in range(len(WEEKDAYS)))}
    try:
        problems = daily_problems(daily_file, day, track)
        if missing := [f"{each:%Y%m%d}.json" for each, path in week.items() if path is None]:
            print(f"tra-week is not built: {data} has no {', '.join(missing)}.")
        else:
            problems["tra-week"] = weekly_problem(list(week.values()), monday, track)
    except locoroster.InputError as error:
        parser.error(str(error))
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name, problem in problems.items():
        path = arguments.folder / f"{name}.json"
        path.write_text(json.dumps(problem, ensure_ascii=False), encoding="utf-8")
        print(f"{path}: {len(problem['trains']):,} trains")


if __name__ == "__main__":
    main()

"""How the import's time and memory grow with its input.

python -m benchmarks.import_growth FEED.zip --copies 1 3 10    a GTFS feed, beside a bare pass of csv.reader
python -m benchmarks.import_growth --trains 2000 20000         a made-up railway in each other format
"""

import argparse
import csv
import io
import multiprocessing
import resource
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from itertools import product
from pathlib import Path

from benchmarks.timetable_files import FORMATS
from locoroster.importing.importing import import_files
from locoroster.importing.sources import Source

# Each copy is a network of its own, so that no work can be shared between the copies.
_COPIED = {"stops.txt", "trips.txt", "stop_times.txt", "shapes.txt", "frequencies.txt", "transfers.txt"}
_RENAMED = ("stop_id", "parent_station", "trip_id", "trip_short_name", "block_id", "shape_id")


def multiply(feed: Path, copies: int, target: Path) -> None:
    with (
        zipfile.ZipFile(feed) as old,
        zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            if name not in _COPIED:
                new.writestr(name, old.read(name))
                continue
            header, *rows = csv.reader(io.StringIO(old.read(name).decode("utf-8-sig")))
            renamed = [column for column, heading in enumerate(header) if heading.endswith(_RENAMED)]
            for row in filter(None, rows):
                for column in renamed:
                    row[column] = row[column] and f"\1{row[column]}"
            csv.writer(body := io.StringIO()).writerows(rows)
            with new.open(name, "w") as stream:
                stream.write(f"{','.join(header)}\r\n".encode())
                for copy in range(copies):
                    stream.write(body.getvalue().replace("\1", f"{copy}-").encode())


def import_feed(path: Path) -> int:
    source = Source(path.name, path.stat().st_size, lambda: path.open("rb"))
    return len(import_files([source]).problem["trains"])


def scan_feed(path: Path) -> int:
    with zipfile.ZipFile(path) as archive:
        streams = (io.TextIOWrapper(archive.open(name), "utf-8-sig") for name in archive.namelist())
        return sum(1 for stream in streams for _ in csv.reader(stream))


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def measured(work: Callable[[Path], int], path: Path) -> tuple[int, float, float]:
    """The work's count, its processor seconds and the megabytes that it adds to the process's peak."""
    before, start = peak_megabytes(), time.process_time()
    count = work(path)
    return count, time.process_time() - start, peak_megabytes() - before


def write_file(name: str, trains: int, path: Path) -> None:
    path.write_text("".join(FORMATS[name](trains)))


def other_formats(sizes: list[int]) -> None:
    print("| Format | Trains | MB | Import, s | Memory added, MB |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, multiprocessing.Pool(1, maxtasksperchild=1) as pool:
        for name, size in product(FORMATS, sizes):
            pool.apply(write_file, (name, size, path := Path(folder) / "timetable"))
            trains, seconds, memory = pool.apply(measured, (import_feed, path))
            print(f"| {name} | {trains:,} | {path.stat().st_size / 1e6:.1f} | {seconds:.1f} | {memory:.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("feed", type=Path, nargs="?")
    parser.add_argument("--trains", type=int, nargs="+", default=[2000, 20000])
    parser.add_argument("--copies", type=int, nargs="+", default=[1, 3, 10])
    arguments = parser.parse_args()
    if arguments.feed is None:
        other_formats(arguments.trains)
        return
    print("| Copies | Rows | Trains | Import, s | Against the bare pass | Memory added, MB |")
    print("|---|---|---|---|---|---|")
    # A new process for each step, or one's peak would hide the next's.
    with tempfile.TemporaryDirectory() as folder, multiprocessing.Pool(1, maxtasksperchild=1) as pool:
        for copies in arguments.copies:
            path = Path(folder) / f"{copies}.zip"
            pool.apply(multiply, (arguments.feed, copies, path))
            rows, bare, _ = pool.apply(measured, (scan_feed, path))
            trains, seconds, memory = pool.apply(measured, (import_feed, path))
            print(
                f"| {copies} | {rows:,} | {trains:,} | {seconds:.1f} | {seconds / bare:.1f} | {memory:.0f} |"
            )


if __name__ == "__main__":
    main()

"""What a process uses, together with all that it has started. Linux only."""

import os
import re
import threading
import time
from contextlib import suppress
from pathlib import Path

from tests.stack import Process


def family(pid: int) -> list[int]:
    with suppress(OSError):
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return [pid, *(each for child in children for each in family(int(child)))]
    return []


def processor_seconds(process: Process) -> float:
    # A child's time is added to its parent's once it has been waited for.
    time.sleep(0.3)
    ticks = 0
    for pid in family(process.pid):
        with suppress(OSError):
            ticks += sum(map(int, Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


class MemoryWatch:
    """Samples ten times a second. Memory that processes share counts once."""

    def __init__(self, process: Process) -> None:
        self.peak_mib = 0.0
        self._pid, self._done = process.pid, threading.Event()
        self._thread = threading.Thread(target=self._watch)

    def __enter__(self) -> "MemoryWatch":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join()

    def _watch(self) -> None:
        while True:
            self.peak_mib = max(self.peak_mib, sum(map(_own_kib, family(self._pid))) / 1024)
            if self._done.wait(0.1):
                return


def _own_kib(pid: int) -> int:
    with suppress(OSError, IndexError):
        return int(re.findall(r"^Pss:\s*(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text(), re.M)[0])
    return 0

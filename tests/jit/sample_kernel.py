"""Reads an array through a kernel, two steps and a struct, at each index on the command line."""

import sys
from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import inlined, kernel, step
from locoroster.jit.structs import Struct


@dataclass(frozen=True, eq=False)
class Table(Struct):
    cells: np.ndarray
    row: int
    factor: float


@inlined
def cell(table, column):
    return table.cells[table.row, column]


@step
def scaled(table, column):
    return cell(table, column) * table.factor


@kernel
def read(table, column):
    return scaled(table, column)


def main():
    # One past the first row's end is still the array's memory, so an unchecked read does no harm.
    table = Table(np.array([[10, 20], [30, 40]]), 0, 0.5)
    for column in sys.argv[1:]:
        try:
            print(read(table, int(column)))
        except IndexError:
            print("IndexError")

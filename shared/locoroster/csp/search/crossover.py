"""The report's constraint-view crossover (its section 4.3 III)."""

import numpy as np

from locoroster.csp.search.compiling import lean_kernel, spliced
from locoroster.csp.search.evaluation import (
    COST,
    SCORE_COLUMNS,
    VIOLATED,
    VIOLATION,
    Sheet,
    counted,
    degree_if,
    evaluate,
)
from locoroster.csp.search.model import Model
from locoroster.ga.genes import Children
from locoroster.jit.kernels import Flags, Ints


def cross(model: Model, parents: Ints, constraints: Ints) -> Children:
    """Each variable of a couple's constraint is swapped singly, for two children. In order of parent."""
    picked = model.constraints[constraints.repeat(2)]
    arities = picked["end"] - picked["first"]
    parent = np.arange(len(parents)).repeat(arities)
    terms = np.arange(len(parent)) + (picked["end"] - arities.cumsum())[parent]
    variable = model.terms["variable"][terms]
    return Children(parent, variable, parents[parent ^ 1, variable])


def judge(model: Model, sheet: Sheet, parents: Ints, children: Children) -> tuple[Flags, Ints]:
    """Which children live, and their scores."""
    lives = np.zeros(len(children.parent), bool)
    scores = np.zeros((len(lives), SCORE_COLUMNS), np.int64)
    _judge(model, sheet, parents, children, lives, scores)
    return lives, scores


@lean_kernel
def _judge(model: Model, sheet: Sheet, parents: Ints, children: Children, lives: Flags, scores: Ints) -> None:
    for child in range(len(lives)):
        parent = children.parent[child]
        if child == 0 or parent != children.parent[child - 1]:
            evaluate(model, sheet, parents[parent : parent + 1], scores[child : child + 1])
        lives[child] = _try_gene(model, sheet, children.locus[child], children.gene[child], scores[child])


@spliced
def _try_gene(model: Model, sheet: Sheet, variable: int, value: int, score: Ints) -> bool:
    """Scores the sheet's individual with one gene changed, and tells whether a constraint on it holds."""
    totals, row = sheet.totals[0], model.variables[variable]
    totals.evaluations += 1
    score[VIOLATED], score[VIOLATION] = totals.violated, totals.violation
    score[COST] = sheet.marks[-1].sum + row.cost * (value - sheet.genes[variable])
    lives = False
    for use in range(row.first, row.first + row.importance):
        before = sheet.marks[model.terms[model.uses[use]].constraint].degree
        after = degree_if(model, sheet, model.uses[use], value)
        score[VIOLATED] += int(after > 0) - int(before > 0)
        score[VIOLATION] += counted(after) - counted(before)
        lives = lives or after == 0
    return lives

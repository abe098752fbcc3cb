"""Every kind of table reads the same however it was saved."""

import csv
import io
import re

import pytest

from tests.feeds import imported, workbook

TABLES = {
    "trains": "train,from,to,departure,arrival,km,date,loco type,formations,needs seats,line,rotation\n"
    "1,Aston,Brook,06:00,07:00,80.5,2027-03-15,K1,,,S1,7\n"
    "2,Brook,Aston,08:00,09:00,80.5,2027-03-15,,2 x K1,,S1,7\n"
    "3,Aston,Brook,10:00,11:00,80.5,2027-03-16,,,300,S2,8\n",
    "stops": "train,date,station,arrival,departure,km\n"
    "4,2027-03-16,Brook,,12:00,0\n4,2027-03-16,Cliff,12:20,12:22,20.5\n4,2027-03-16,Aston,13:00,,80.5\n",
    "distances": "from,to,km,minutes,only types,closed\n"
    "Aston,Brook,80.5,65,K1,2027-03-15 01:00 - 2027-03-15 04:00\nBrook,Cliff,20.5,20,,\n",
    "depots": "depot,station,workshops\nNorth,Aston,Works\n",
    "stations": "station,turnaround,stabling,yard,yard length,coupling\n"
    "Aston,12,3,4,210.5,yes\nBrook,8,,,,no\n",
    "workshops": "workshop,station,slot,from,to,capacity\nWorks,Aston,night,22:00,05:00,2\n",
    "services": "service,stations,every km,minutes,cost\nfuel,Aston,900,20,12.5\n",
    "exams": "exam,minutes,every km,every days,includes,cost\nA,120,5000,14,,99.5\nB,480,30000,92,A,800\n",
    "locomotives": "loco id,type,depot,where,from when,km since B,last A\n"
    "101,K1,North,Aston,2027-03-15 04:00,280.5,2027-03-13\n"
    "102,K2,North,Aston,2027-03-15 04:00,90,2027-03-14\n",
    "types": "type,family,length,gives seats\nK1,K,20.5,200\nK2,K,20.5,150\n",
    "turnarounds": "station,type,same line,minutes\nBrook,K1,yes,4\n,K2,,15\n",
    "substitutions": "type,may be replaced by\nK1,K2\n",
}
GRIDS = {
    "rows": "Train,Aston,Brook,Cliff,Days\n1,06:00,06:30,07:00,Mo-Fr\n2,09:00,08:30,08:00,So\n"
    "3,10:00,,11:00,Di\n",
    "columns": "Station,km,4,5\nDays,,sat,sun\nAston,0,06:00,08:00\nBrook,30.5,06:30,08:30\n",
    "matrix": ",Aston,Brook,Cliff\nAston,0,30.5,70\nBrook,30.5,0,39.5\nCliff,70,39.5,0\n",
}


def cells(change):
    return lambda rows: [rows[0], *([change(cell) for cell in row] for row in rows[1:])]


def dates(spelling):
    return cells(lambda cell: re.sub(r"(\d{4})-(\d\d)-(\d\d)", spelling, cell))


def headings(change):
    """But for those that are stations' names."""
    return lambda rows: [[c if c in ("Aston", "Brook", "Cliff") else change(c) for c in rows[0]], *rows[1:]]


FORMS = {
    "tabs": ("\t", list),
    "bars": ("|", list),
    "semicolons and decimal commas": (";", cells(lambda cell: re.sub(r"^(\d+)\.(\d)$", r"\1,\2", cell))),
    "capitals": (",", headings(str.upper)),
    "title case": (",", headings(str.title)),
    "underscores": (",", headings(lambda cell: cell.replace(" ", "_"))),
    "dates with points": (",", dates(r"\3.\2.\1")),
    "dates with slashes": (",", dates(r"\3/\2/\1")),
    "dates with the month's name": (",", dates(r"\3 Mar \1")),
    "empty rows": (",", lambda rows: [each for row in rows for each in ([], row, [""] * len(row))]),
    "a title": (",", lambda rows: [["Plan for 2027"], ["Issued by: the planning office"], [], *rows]),
    "an empty first column": (",", lambda rows: [["", *row] for row in rows]),
    "a workbook": ("", lambda rows: [["Plan for 2027"], [], *rows]),
}


def saved(tables, delimiter, change):
    sheets = {name: change(list(csv.reader(io.StringIO(text)))) for name, text in tables.items()}
    if not delimiter:
        return {"all.xlsx": workbook(**sheets)}
    files = {}
    for name, rows in sheets.items():
        csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
        files[f"{name}.csv"] = text.getvalue()
    return files


@pytest.mark.parametrize("tables", [TABLES, GRIDS], ids=["lists", "grids"])
@pytest.mark.parametrize("form", FORMS)
def test_with(form, tables):
    plain, other = imported(saved(tables, ",", list)), imported(saved(tables, *FORMS[form]))
    assert "columns_not_used" not in {warning.code for warning in plain.warnings}
    assert (other.problem, other.roster) == (plain.problem, plain.roster)


@pytest.mark.parametrize("table", ["trains", "distances", "locomotives", "turnarounds", "substitutions"])
def test_a_table_that_names_types_and_depots_in_other_letter_case(table):
    text = re.sub(r"\b(K\d|North)\b", lambda match: match[0].swapcase(), TABLES[table])
    plain, other = (imported(saved(tables, ",", list)) for tables in (TABLES, TABLES | {table: text}))
    assert text != TABLES[table] and other.problem == plain.problem

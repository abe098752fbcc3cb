"""Tables as railways lay them out, in their languages and encodings."""

import json

import pytest

import locoroster
from locoroster.errors import InputError
from tests.feeds import by_id, faults, imported, warned, workbook

ROWS = "7,Aston,Cliff,06:00,07:30,90\n8,Cliff,Aston,23:00,24:30,90\n"
TRAINS = "id,from,to,departure,arrival,km\n" + ROWS
EXPECTED = {"7": "Aston Cliff 06:00 07:30 90", "8": "Cliff Aston 23:00 24:30 90"}


def read(table, **options):
    return by_id(imported({"t.csv": table}, **options))


def refused(files, **options):
    with pytest.raises(InputError) as caught:
        imported(files, **options)
    return caught.value.faults


@pytest.mark.parametrize(
    "header",
    [
        "Zug-Nr.,Startbahnhof,Ziel,Abfahrtszeit,Ankunftszeit,Entfernung in km",
        "N° de train,Départ,Arrivée,Heure de départ,Heure d'arrivée,Distance",
        "Tren,Origen,Destino,Hora de salida,Llegada,Distancia (km)",
        "Treno,Da,A,Partenza,Arrivo,Km",
        "Treinnummer,Van,Naar,Vertrek,Aankomst,Afstand",
        "Nr pociągu,Skąd,Dokąd,Odjazd,Przyjazd,Odległość",
        "Tåg,Från,Till,Avgång,Ankomst,Avstånd",
        "Tognr,Fra,Til,Afgang,Ankomst,km",
        "Juna,Lähtöasema,Määräasema,Lähtöaika,Saapumisaika,Matka",
        "列車番号,始発駅,終着駅,発時刻,着時刻,営業キロ",
        "열차번호,출발역,도착역,출발시각,도착시각,거리",
        "车次,出发站,到达站,开车时间,到站时间,里程",
    ],
)
def test_headings_in_other_languages(header):
    assert read(f"{header}\n{ROWS}") == EXPECTED


def test_days_are_in_the_language_of_the_headings():
    row = "1,A,A,6:00,7:00,50,Do\n"
    assert read("Zug,Von,Nach,Ab,An,km,Verkehrstage\n" + row)["1"].endswith("50 thu")
    assert read("Tren,Origen,Destino,Salida,Llegada,km,Días\n" + row)["1"].endswith("50 sun")
    assert read("id,from,to,dep,arr,km,days\n1,A,A,6:00,7:00,50,1-3-5--")["1"].endswith("50 mon wed fri")


def test_days_are_not_taken_as_daily_in_silence():
    header, row = "id,from,to,dep,arr,km,", "\n1,A,A,6:00,7:00,50,"
    assert read(f"{header}Mon,Tue,Wed,Thu,Fri,Sat,Sun{row}1,0,x,,-,N,Y")["1"].endswith("50 mon wed sun")
    assert "--column 'runs=days'" in warned(imported({"t.csv": f"{header}runs{row}Mon-Fri"}))


def test_one_foreign_word_among_english_headings_is_the_user_s_own_column():
    assert read("id,from,to,dep,arr,km,data\n" + ROWS.replace("90", "90,x")) == EXPECTED


@pytest.mark.parametrize(
    "table",
    [
        "train,seq,station,arr,dep,km\n8,3,Aston,00:30,,90\n7,1,Aston,,06:00,0\n7,3,Cliff,07:30,,90\n"
        "7,2,Brook,06:40,06:42,40\n8,1,Cliff,,23:00,0\n8,2,Brook,23:59,00:01,50\n",
        # The number in the first row only, dashes, and each leg's own km.
        "Zug;Bahnhof;An;Ab;km\n7;Aston;--;06:00;\n;Brook;|;|;40\n;Dale;07:00;07:01;10\n;Cliff;07:30;--;40\n"
        "8;Cliff;--;23:00;\n;Dale;23:30;23:31;40\n;Brook;|;|;10\n;Aston;00:30;--;40\n",
        # Kilometre posts, zeros for the times that are not there, and the ends in every row.
        "Train No,Station Code,Arrival time,Departure time,Distance,Source Station,Destination Station\n"
        "7.0,Aston,00:00:00,06:00:00,110,x,y\n7.0,Brook,06:40:00,06:42:00,150,x,y\n"
        "7.0,Cliff,07:30:00,00:00:00,200,x,y\n8.0,Cliff,00:00:00,23:00:00,200,y,x\n"
        "8.0,Brook,23:40:00,23:42:00,150,y,x\n8.0,Aston,00:30:00,00:00:00,110,y,x\n",
    ],
)
def test_a_row_for_each_stop(table):
    found = imported({"t.csv": table})
    assert by_id(found) == EXPECTED
    assert {"from": "Aston", "to": "Brook", "km": 40} in found.problem["distances"]


def test_stops_count_the_midnights_of_a_long_run():
    stops = (
        "train,station,arr,dep,km\n1,A,,20:00,0\n1,B,10:00,10:10,900\n1,C,02:00,02:10,1900\n1,D,21:00,,3000\n"
    )
    assert read(stops) == {"1": "A D 20:00 69:00 3000"}
    assert read("train,station,arr,dep,km,day\n1,A,,08:00,0,1\n1,B,22:00,,2000,2") == {
        "1": "A B 08:00 46:00 2000"
    }
    assert "two stops" in faults({"t.csv": stops + "2,A,,5:00,0"})["t.csv, row 6"]


@pytest.mark.parametrize(
    "grid",
    [
        "Station,km,7,8\nAston,0,6:00,0:30\nBrook,40,6:40,23:50\nCliff,90,7:30,23:00\n",
        "Winter 2025\nkm;Bahnhof;;7\n0;Aston;ab;06.00\n40;Brook;an;06.40\n;;ab;06.42\n90;Cliff;an;07.30\n"
        "km;Bahnhof;;8\n0;Cliff;ab;23.00\n50;Brook;an;|\n90;Aston;an;00.30\n",
        "駅名,,キロ,7,8\nAston,発,0,600,0030\nCliff,着,90,730,2300\n",
        "Station,km,7,8\nAston,0,d 6:00,a 0:30\nCliff,90,a 7:30,23:00 d\n",
        "Train,km,7,8\nAston dep,0,0600,\nCliff arr,90,0730,\nCliff dep,90,,2300\nAston arr,180,,0030\n",
    ],
)
def test_a_column_for_each_train(grid):
    assert read(grid) == EXPECTED


def test_a_grid_with_days_takes_its_km_from_the_distances():
    times = [[name, (hour / 24, "h:mm")] for name, hour in (("Aston", 6), ("Brook", 7), ("Cliff", 8))]
    book = workbook(Down=[["", 7], ["Days", "Mon-Tue"], *times])
    assert "no km for 1 train" in faults({"w.xlsx": book})["w.xlsx, sheet Down, row 1, column B"]
    found = imported({"w.xlsx": book, "d.csv": "from,to,km\nAston,BROOK,40\nbrook,Cliff,50\nAston,Cliff,70"})
    assert by_id(found) == {"7": "Aston Cliff 06:00 08:00 90 mon tue"}


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("departure day,arrival day", "Sunday,Monday", "08:00 46:00 1500 sun"),
        ("days,day of arrival", '"Mon,Thu","Wed,Sat"', "08:00 70:00 1500 mon thu"),
        ("days,arrival day", "7,1", "08:00 46:00 1500 sun"),
        ("arrival day", "+2", "08:00 70:00 1500"),
        ("arrival day", "Day 2", "08:00 46:00 1500"),
        ("day offset", "1", "08:00 46:00 1500"),
        ("date,arrival date", "2025-01-31,2025-02-01", "2025-01-31T08:00 2025-02-01T22:00 1500"),
    ],
)
def test_a_day_of_arrival(headings, cells, expected):
    assert read(f"id,from,to,dep,arr,km,{headings}\n1,A,B,8:00,22:00,1500,{cells}") == {
        "1": f"A B {expected}"
    }


def test_a_day_of_arrival_that_could_be_counted_two_ways_is_refused():
    found = faults({"t.csv": "id,from,to,dep,arr,km,arrival day\n1,A,B,8:00,22:00,1500,2"})
    assert "from 0 or from 1" in found["t.csv, row 2, column G (arrival day)"]


def test_whole_numbers_saved_with_a_point():
    assert read(TRAINS.replace("7,", "7.0,").replace("8,", "8.0,")) == EXPECTED
    assert list(read(TRAINS.replace("7,", "7.0,").replace("8,", "7.1,"))) == ["7.0", "7.1"]
    roster = "duty,depot,type,train\n1,Aston,locomotive,7.0\n1,Aston,locomotive,8.0"
    assert imported({"t.csv": TRAINS, "r.csv": roster}).roster["duties"][0]["trains"] == ["7", "8"]


def test_unknown_headings_are_listed_for_a_program_and_can_be_explained():
    table = "Train,From,To,Leaves,Gets in (local),km\n" + ROWS
    (fault,) = refused({"t.csv": table})
    assert (fault.code, fault.file, fault.table, fault.missing) == (
        "columns",
        "t.csv",
        "trains",
        ("departure", "arrival"),
    )
    assert fault.found == {"train": "Train", "from": "From", "to": "To", "km": "km"}
    assert fault.headings == ("Train", "From", "To", "Leaves", "Gets in (local)", "km")
    assert "Not known: Leaves, Gets in (local)" in fault.message
    as_json = json.dumps({"leaves": "departure", "Gets in (local)": "arrival"})
    for columns in (
        ("Leaves=departure", "arrival=Gets in (local)"),
        "Leaves=departure,Gets in (local)=arrival",
        as_json,
    ):
        assert read(table, columns=columns) == EXPECTED
    assert "Did you mean 'departure'" in faults({"t.csv": table}, columns="Leaves=departur")["columns"]
    assert "No table has" in faults({"t.csv": TRAINS}, columns="Leaves=departure")["columns"]


def test_a_header_of_which_nothing_is_known_is_listed_too():
    (fault,) = refused({"t.csv": "Рейс;Откуда;Куда;Отпр;Приб\n1;A;B;6:00;7:00"})
    assert (fault.found, len(fault.headings), len(fault.missing)) == ({}, 5, 5)


def test_a_column_is_never_taken_for_types_in_silence():
    table = "type," + TRAINS.replace("\n7", "\nIC,7").replace("\n8", "\nRE,8")
    assert "column A (type): Taken as the locomotive types that may haul each train: IC, RE" in warned(
        imported({"t.csv": table})
    )
    for found in (
        imported({"t.csv": table}, columns="type="),
        imported({"t.csv": table, "d.csv": "depot,E\nAston,3"}),
    ):
        assert not any("types" in train for train in found.problem["trains"])
    assert "no fleet has IC, RE" in warned(found)


def test_a_limit_that_nobody_gave_leaves_no_train_uncovered():
    table = "id,from,to,dep,arr,km\n1,A,B,10:00,60:00,3300\n2,B,A,14:00,64:00,3300"
    found = imported({"t.csv": table})
    check = locoroster.check(
        found.problem, {"duties": [{"depot": "A", "type": "locomotive", "trains": ["1", "2"]}]}
    )
    assert (check["valid"], check["light_km"]) == (True, 0)
    assert "rules.max_duty_hours" in [
        each.path for each in found.warnings if getattr(each, "code", "") == "assumption"
    ]
    assert (
        imported({"t.csv": table}, '{"rules": {"max_duty_hours": 72}}').problem["rules"]["max_duty_hours"]
        == 72
    )
    far = {"t.csv": TRAINS, "d.csv": "depot,E\nFar,3", "km.csv": "from,to,km\nFar,Aston,2800\nAston,Cliff,90"}
    assert imported(far).problem["rules"]["max_duty_hours"] is None
    assert "max_duty_hours" not in imported({"t.csv": TRAINS}).problem["rules"]


@pytest.mark.parametrize(
    ("encoding", "header", "names"),
    [
        ("gbk", "车次,始发站,终到站,开车时间,到达时间,里程", ("蚌埠", "滁州")),
        ("gbk", "", ("上海虹桥", "驻马店")),
        ("cp949", "열차번호,출발역,도착역,출발시각,도착시각,거리", ("묵호", "벌교")),
        ("cp949", "", ("동대구", "천안아산")),
        ("shift_jis", "", ("軽井沢", "一ノ関")),
        ("cp1250", "Pociąg,Skąd,Dokąd,Odjazd,Przyjazd,km", ("Łódź", "Gdańsk")),
    ],
)
def test_code_pages_are_told_apart(encoding, header, names):
    text = f"{header or 'id,from,to,dep,arr,km'}\n1,{names[0]},{names[1]},6:00,7:00,90\n"
    assert read(text.encode(encoding)) == {"1": f"{names[0]} {names[1]} 06:00 07:00 90"}


@pytest.mark.parametrize(("encoding", "name"), [("gbk", "蚌埠"), ("cp1250", "Wrocław"), ("cp1251", "Москва")])
def test_a_code_page_in_doubt_is_asked_for(encoding, name):
    data = f"id,from,to,dep,arr,km\n1,{name},B,6:00,7:00,90\n".encode(encoding)
    assert "--encoding" in faults({"t.csv": data})["t.csv"]
    assert read(data, encoding=encoding)["1"].startswith(name)


@pytest.mark.parametrize(("cell", "count"), [("far", "in 1,200 places"), ("-4", "at least")])
def test_one_cause_gives_one_message(cell, count):
    table = "id,from,to,dep,arr,km\n" + "".join(f"{n},A,B,6:00,7:00,{cell}\n" for n in range(1200))
    ((place, message),) = faults({"t.csv": table}).items()
    assert place == "t.csv, row 2, column F (km)"
    assert count in message and "row 3, row 4" in message


def test_a_freight_planner_s_export_with_its_stock():
    files = {
        "trains.csv": "train_id,group,departure_station,departure_time,arrival_id,arrival_time,"
        "group,loco_req\n"
        "1,,P1,45000.0083,P2,45000.28542,,Heavy\n2,,P2,45000.5,P1,45000.75,,Light\n",
        "km.csv": "origin,destination,distance [m]\nP1,P2,300400\n",
        "locos.csv": "loco_id,ID,Type,location\n1,Heavy-1,Heavy,\n2,Heavy-2,Heavy,\n3,Light-3,Light,\n",
        "README.md": "# Trains, from, to\n",
    }
    found = imported(files)
    assert by_id(found)["1"] == "P1 P2 2023-03-15T00:12 2023-03-15T06:51 300.4"
    assert found.problem["depots"] == [{"id": "P1", "station": "P1", "fleet": {"Heavy": 2, "Light": 1}}]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ('<?xml version="1.0"?>\n<!-- a -->\n<railml xmlns="x"><timetable/></railml>', "railML"),
        ("<TransXChange></TransXChange>", "TransXChange"),
        ("*Z 00815 000011\n*G IC 8500010 8503000\n", "HRDF"),
        ("UIB+UNOB:4+1'", "EDIFACT"),
        ('{"JsonTimetableV1":{}}\n{"TiplocV1":{}}', "Network Rail"),
        (b"%PDF-1.7\n\xff\xfe", "PDF"),
    ],
)
def test_a_format_that_is_not_read_is_named(content, name):
    assert name in faults({"f": content})["f"]

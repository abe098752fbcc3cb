"""The headings that railways give their columns, by language.

Spaces, punctuation and accents do not count. Of two columns for one field, a word after the bar gives way.
"""

import re
import unicodedata

# Those of any table: English and Traditional Chinese, and some Simplified.
_COMMON = {
    "train": "train trainid trainno trainnr trainnumber trains trip tripid 車次 車次代碼 車次號碼 "
    "車次編號 列車 列車編號 列車車次 班次 车次 | id service run headcode",
    "from": "from origin fromstation originstation departurestation startstation 起站 起站代碼 起點 "
    "起點站 起始站 始發站 出發站 發站 始发站 起点 起点站 | start | source sourcestation sourcestationcode "
    "departureid departurename originname originid origincode fromstationcode fromid",
    "to": "to destination dest tostation destinationstation arrivalstation endstation 迄站 迄站代碼 "
    "訖站 迄點 終點 終點站 終站 終到站 到達站 抵達站 终到站 终点 终点站 | end 到站 | terminus arrivalid "
    "arrivalname destinationname destinationid destinationcode destinationstationcode tostationcode toid",
    "departure": "departure departuretime dep deptime depart departs starttime 起站時間 出發時間 "
    "發車時間 開車時間 出發 發車 開車 開車時刻 出发时间 发车时间 | | departurefromstation scheduleddeparture "
    "planneddeparture timeofdeparture 離站時間",
    "arrival": "arrival arrivaltime arr arrtime arrive arrives endtime 迄站時間 訖站時間 到達時間 抵達時間 "
    "到站時間 到達 抵達 到達時刻 到达时间 | | arrivaltostation arrivalatstation scheduledarrival "
    "plannedarrival timeofarrival",
    "km": "km kms distance dist length kilometres kilometers miles 行駛距離 距離 里程 "
    "行駛里程 公里 公里數 距离",
    "minutes": "minutes mins min runningtime traveltime 分鐘 行駛時間 運轉時分 | time",
    "type": "types locotype locotypes locomotivetype locomotivetypes traction 機車型式 機車車型 車型 型式 "
    "机型 | type class | locoreq lococlass locomotiveclass",
    "days": "days weekdays runningdays operatingdays 行駛日 行駛日期 運行日 星期 | day | dayofdeparture "
    "departureday departuredays depday daysofoperation daysofrun runson weekday 出發日",
    "arrival_day": "dayofarrival arrivalday arrivaldays arrday arrivaldate dateofarrival dayoffset "
    "arrivaldayoffset 到達日 抵達日 到達日期",
    "date": "date departuredate 日期 | | dateofdeparture 出發日期",
    "units": "units 機車數 機車輛數 | locomotives locos",
    "dead_places": "deadplaces 附掛數",
    "hauled_by": "hauledby onlylocomotives 指定機車",
    "formations": "formations 可用編組",
    "needs": "needs 需求",
    "gives": "gives 提供",
    "max_units": "maxunits mostunits 最多輛數",
    "max_length": "maxlength 最大長度",
    "line": "line linename 路線",
    "family": "family 車系",
    "inspection_km": "inspectionkm",
    "only_types": "onlytypes allowedtypes opento 限用車型",
    "closed": "closed closures 封鎖時段",
    "coupling": "coupling couplingallowed 可聯掛",
    "same_line": "sameline 同路線",
    "sequence": "seq sequence stopsequence order islno 站序 停靠順序",
    "depot": "depot depotid depotname shed 機務段 段別 車庫 基地 机务段 | | homedepot",
    "station": "station stationid stationcode location 車站 車站代碼 站碼 所在車站 所在站 车站 | | stop "
    "stopid stopname stations where standsat 位置",
    "name": "name stationname 名稱 站名 車站名稱",
    "fleet": "fleet count quantity stock 數量 輛數 配屬 配屬數 配屬輛數 数量",
    "availability": "availability available 可用率 妥善率 運用率 使用率",
    "turnaround": "turnaround turnaroundminutes turnaroundtime 整備時間 折返時間",
    "stabling": "stabling stablingplaces stablingcapacity 留置數 留置容量",
    "yard": "yardcount yardplaces yardcapacity yard 車場容量",
    "yard_length": "yardlength 車場長度",
    "workshop": "workshop workshops workshopid 檢修廠 檢修場",
    "slot": "slot slotid 時段 檢修時段",
    "opens": "opens open 開始 開始時間",
    "closes": "closes close 結束 結束時間",
    "capacity": "capacity 容量",
    "service": "serviceid 整備項目",
    "every_km": "everykm 間隔里程",
    "every_hours": "everyhours 間隔時數",
    "every_days": "everydays 間隔天數",
    "exam": "exam examid examination 定期檢修 檢修級別",
    "takes_hours": "takeshours durationhours 所需時數",
    "includes": "includes 包含",
    "odometer": "odometer 累計里程",
    "km_per_minute": "kmperminute 每分鐘里程",
    "cost": "cost price 費用",
    "locomotive": "locomotive loco locoid locono loconumber locomotiveid locomotiveno locomotivenumber "
    "機車 機車編號 車號",
    "free": "fromwhen freefrom availablefrom free 可用時間",
    "until": "until freeuntil availableuntil 可用至",
    "km_since": "kmsinceinspection kmsince 檢修後里程",
    "hours_since": "hourssinceinspection hourssince 檢修後時數",
    "duty": "duty dutyid dutyno diagram 運用 運用編號 交路 工作班",
    "rotation": "rotation rotationid rotationno block blockid umlauf umlaufnr "
    "umlaufnummer roulement omloop obieg",
    "replaced_by": "maybereplacedby canbereplacedby replacedby replaceableby substitute substitutes "
    "substitutetype substitutetypes substitutedby maybesubstitutedby canbesubstitutedby replacement "
    "replacements alternative alternatives alternativetype alternativetypes standin standins ersatz "
    "ersatzbaureihe ersetzbardurch 替代車型 代用車型 替代机型",
    "replaces": "replaces mayreplace canreplace standsinfor maystandinfor canstandinfor substitutesfor "
    "substitutefor maysubstitutefor cansubstitutefor insteadof inplaceof requiredtype ersetzt "
    "ersatzfür 可替代",
    "leg": "leg",
    "serial": "no nr number 編號 序號 编号 序号",
}

_LANGUAGES = {
    "de": {
        "train": "zug zugnummer zugnr fahrtnummer | fahrt nummer",
        "from": "von startbahnhof abgangsbahnhof abfahrtsbahnhof abfahrtsort ausgangsbahnhof vonbahnhof",
        "to": "nach ziel zielbahnhof ankunftsbahnhof ankunftsort endbahnhof zielort nachbahnhof | bis",
        "departure": "abfahrt abfahrtszeit abfahrtzeit ab abf",
        "arrival": "ankunft ankunftszeit an ank",
        "km": "entfernung distanz kilometer länge streckenlänge | strecke",
        "minutes": "minuten fahrzeit",
        "type": "baureihe loktyp lokbaureihe | typ",
        "days": "verkehrstage wochentage tage abfahrtstag | tag",
        "arrival_day": "ankunftstag ankunftsdatum",
        "date": "datum abfahrtsdatum",
        "station": "bahnhof betriebsstelle haltestelle halt standort",
        "sequence": "reihenfolge lfdnr",
        "depot": "betriebswerk bw",
        "fleet": "anzahl bestand",
    },
    "fr": {
        "train": "numérodetrain numérodutrain numérotrain ndetrain notrain ntrain nodetrain | numéro",
        "from": "origine garededépart garedépart gareorigine garedorigine provenance de",
        "to": "garedarrivée garearrivée garedestination garededestination vers à",
        "departure": "départ heurededépart heuredépart",
        "arrival": "arrivée heuredarrivée heurearrivée",
        "km": "kilomètres kilométrage longueur",
        "minutes": "durée",
        "type": "série enginmoteur typedelocomotive",
        "days": "jours joursdecirculation jourdedépart circulation | jour",
        "arrival_day": "jourdarrivée datedarrivée",
        "date": "datededépart",
        "station": "gare arrêt",
        "sequence": "ordre rang",
        "fleet": "nombre parc",
    },
    "es": {
        "train": "tren númerodetren númerotren ntren notren ndetren nodetren códigotren | número",
        "from": "origen desde estaciónorigen estacióndeorigen estacióndesalida procedencia de",
        "to": "destino hasta estacióndestino estacióndedestino estacióndellegada a",
        "departure": "salida horadesalida horasalida",
        "arrival": "llegada horadellegada horallegada",
        "km": "distancia kilómetros",
        "minutes": "minutos duración",
        "type": "serie tipodelocomotora | tipo",
        "days": "días díasdecirculación díadesalida | día",
        "arrival_day": "díadellegada fechadellegada",
        "date": "fecha fechadesalida",
        "station": "estación parada",
        "sequence": "orden secuencia",
        "depot": "depósito",
        "fleet": "cantidad",
    },
    "it": {
        "train": "treno numerotreno numerodeltreno ntreno | numero",
        "from": "da origine stazionedipartenza stazionepartenza provenienza",
        "to": "a destinazione stazionediarrivo stazionearrivo",
        "departure": "partenza oradipartenza orapartenza orariodipartenza orariopartenza",
        "arrival": "arrivo oradiarrivo oraarrivo orariodiarrivo orarioarrivo",
        "km": "distanza chilometri",
        "minutes": "minuti durata",
        "type": "tipolocomotiva | tipo",
        "days": "giorni periodicità giornidicircolazione giornodipartenza | giorno",
        "arrival_day": "giornodiarrivo datadiarrivo",
        "date": "data datadipartenza",
        "station": "stazione fermata",
        "sequence": "ordine progressivo",
        "depot": "deposito",
        "fleet": "quantità",
    },
    "nl": {
        "train": "trein treinnummer treinnr ritnummer | rit nummer",
        "from": "van vertrekstation beginstation herkomst",
        "to": "naar aankomststation eindstation bestemming eindbestemming",
        "departure": "vertrek vertrektijd",
        "arrival": "aankomst aankomsttijd",
        "km": "afstand kilometer",
        "minutes": "minuten rijtijd",
        "type": "materieel materieeltype loctype",
        "days": "dagen rijdagen vertrekdag | dag",
        "arrival_day": "aankomstdag aankomstdatum",
        "date": "datum vertrekdatum",
        "station": "halte",
        "sequence": "volgorde volgnummer",
        "fleet": "aantal",
    },
    "pl": {
        "train": "pociąg numerpociągu nrpociągu nrpoc | numer",
        "from": "z od skąd stacjapoczątkowa stacjaodjazdu stacjawyjazdu",
        "to": "do dokąd stacjakońcowa stacjadocelowa stacjaprzyjazdu",
        "departure": "odjazd godzinaodjazdu czasodjazdu godzodjazdu",
        "arrival": "przyjazd godzinaprzyjazdu czasprzyjazdu godzprzyjazdu",
        "km": "odległość odleglosc dystans kilometry",
        "minutes": "minuty czasjazdy",
        "type": "seria typlokomotywy | typ",
        "days": "dni dnikursowania dzieńodjazdu | dzień",
        "arrival_day": "dzieńprzyjazdu dataprzyjazdu",
        "date": "data dataodjazdu",
        "station": "stacja przystanek",
        "sequence": "kolejność lp",
        "depot": "lokomotywownia",
        "fleet": "liczba ilość",
    },
    # Swedish, Danish and Norwegian
    "sv": {
        "train": "tåg tågnummer tågnr tog tognummer tognr | nummer",
        "from": "från fra frånstation frastation frastasjon avgångsstation afgangsstation avgangsstasjon "
        "utgångsstation udgangsstation utgangsstasjon startstasjon",
        "to": "till til tillstation tilstation tilstasjon ankomststation ankomststasjon slutstation "
        "endestation endestasjon",
        "departure": "avgång avgångstid afgang afgangstid avg afg",
        "arrival": "ankomst ankomsttid ankomstid ank",
        "km": "avstånd afstand sträcka distans distanse kilometer",
        "minutes": "minuter minutter",
        "type": "littera litra loktyp loktype | typ",
        "days": "dagar dage dager gångdagar trafikdagar køredage kjøredager | dag",
        "arrival_day": "ankomstdag ankomstdatum ankomstdato",
        "date": "datum dato",
        "station": "stasjon hållplats holdeplass",
        "sequence": "ordning rækkefølge rekkefølge",
        "depot": "depå",
        "fleet": "antal antall",
    },
    "fi": {
        "train": "juna junanumero junannumero | numero",
        "from": "lähtöasema mistä lähtöpaikka",
        "to": "määräasema pääteasema tuloasema saapumisasema mihin minne",
        "departure": "lähtö lähtöaika lähtee",
        "arrival": "tulo tuloaika saapuminen saapumisaika saapuu perillä",
        "km": "matka etäisyys kilometrit",
        "minutes": "minuutit",
        "type": "veturisarja veturityyppi | tyyppi",
        "days": "kulkupäivät päivät | päivä",
        "arrival_day": "tulopäivä saapumispäivä",
        "date": "päivämäärä lähtöpäivä",
        "station": "asema liikennepaikka",
        "sequence": "järjestys",
        "depot": "varikko",
        "fleet": "määrä",
    },
    "is": {
        "train": "lest lestarnúmer | ferð númer",
        "from": "frá",
        "to": "til",
        "departure": "brottför brottfarartími",
        "arrival": "koma komutími",
        "km": "vegalengd",
        "station": "stöð",
    },
    "ja": {
        "train": "列車番号 列番 | 列車名",
        "from": "始発駅 発駅 出発駅 起点駅 始発",
        "to": "終着駅 着駅 到着駅 終点駅 終点 終着 行先 行き先",
        "departure": "発時刻 発車時刻 出発時刻 始発時刻 発車時間 出発時間 出発 発車 発",
        "arrival": "着時刻 到着時刻 終着時刻 到着時間 到着 着",
        "km": "営業キロ キロ程 キロ 走行距離 走行キロ",
        "minutes": "所要時間",
        "type": "機関車形式 | 形式",
        "days": "運転日 曜日 運転曜日",
        "arrival_day": "到着日",
        "date": "日付",
        "station": "駅 駅名 停車駅",
        "sequence": "順序 停車順",
        "depot": "機関区 車両基地",
        "fleet": "両数",
    },
    "ko": {
        "train": "열차번호 열차 열번",
        "from": "출발역 시발역 기점 출발지",
        "to": "도착역 종착역 종점 도착지",
        "departure": "출발시각 출발시간 시발시각 출발 열차출발시각",
        "arrival": "도착시각 도착시간 종착시각 도착 열차도착시각",
        "km": "거리 운행거리 영업거리",
        "minutes": "소요시간",
        "type": "기관차형식 | 차종",
        "days": "운행요일 운행일 요일",
        "arrival_day": "도착일 도착일자",
        "date": "날짜 운행일자",
        "station": "역 역명 정차역",
        "sequence": "순번 순서 정차순서",
        "depot": "차량기지",
        "fleet": "수량",
    },
    "zh-Hans": {
        "train": "列车 列车车次 车次号 列车编号",
        "from": "出发站 发站 起始站 始发",
        "to": "到达站 目的站 终到",
        "departure": "开车时间 开车时刻 发车时刻 始发时间 离站时间 发时 开点 发点 出发 发车",
        "arrival": "到达时刻 到站时间 终到时间 到时 到点 到达",
        "km": "公里数 运行里程 运行距离",
        "minutes": "分钟",
        "type": "机车型号 机车类型 | 车型",
        "days": "开行日 运行日 开行日期",
        "arrival_day": "到达日 到达日期",
        "station": "车站名称 车站名 停靠站",
        "sequence": "站次",
    },
}

FIELDS = tuple(_COMMON)
# The rank of a heading that the user has explained. The lowest rank wins.
MAPPED = -1
_REMARK = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_ACCENTS = re.compile("[\u0300-\u036f\u3099\u309a]")
_WORD = re.compile(r"[^\W_]+")

Meanings = dict[str, tuple[str, int]]


def words_of(heading: str) -> list[str]:
    """Without letter case, accents and remarks in brackets."""
    text = _REMARK.sub(" ", unicodedata.normalize("NFKD", heading[:100]).casefold())
    return _WORD.findall(_ACCENTS.sub("", text))


def _meanings(words: dict[str, str]) -> Meanings:
    return {
        "".join(words_of(word)): (field, rank)
        for field, listed in words.items()
        for rank, group in enumerate(listed.split("|"))
        for word in group.split()
    }


COMMON = _meanings(_COMMON)
LANGUAGES = {language: _meanings(words) for language, words in _LANGUAGES.items()}


def is_heading(text: str) -> bool:
    """For telling encodings apart, so a word that is too short to prove anything is not one."""
    word = "".join(words_of(text))
    whole = len(word) >= len(text) > (1 if text.isalpha() and min(text) > "\u2e80" else 3)
    return whole and any(word in each for each in (COMMON, *LANGUAGES.values()))

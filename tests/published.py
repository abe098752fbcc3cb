"""A small NeTEx delivery and a small CIF timetable. 2024-01-01 is a Monday."""


def passing(point, arrival="", departure=""):
    times = (
        f"<{end}Time>{time}</{end}Time>"
        for end, time in (("Arrival", arrival), ("Departure", departure))
        if time
    )
    at = f'<StopPointInJourneyPatternRef ref="{point}"/>'
    return f"<TimetabledPassingTime>{at}{''.join(times)}</TimetabledPassingTime>"


def journey(number, pattern, times, more='<dayTypes><DayTypeRef ref="work"/></dayTypes>'):
    return (
        f'<ServiceJourney id="j{number}"><PrivateCode>{number}</PrivateCode>{more}'
        f'<JourneyPatternRef ref="{pattern}"/><passingTimes>{"".join(times)}</passingTimes>'
        "</ServiceJourney>\n"
    )


def pattern(name, *stops):
    points = (
        f'<StopPointInJourneyPattern id="{name}{n}" order="{n}"><ScheduledStopPointRef ref="{stop}"/>'
        "</StopPointInJourneyPattern>"
        for n, stop in enumerate(stops, 1)
    )
    sequence = f"<pointsInSequence>{''.join(points)}</pointsInSequence>"
    return f'<JourneyPattern id="{name}"><RouteRef ref="r"/>{sequence}</JourneyPattern>\n'


def link(origin, destination, metres, line=""):
    drawn = (
        line
        and f"<projections><gml:LineString><gml:posList>{line}</gml:posList></gml:LineString></projections>"
    )
    ends = f'<FromPointRef ref="{origin}"/><ToPointRef ref="{destination}"/>'
    return (
        f'<ServiceLink id="{origin}{destination}"><Distance>{metres}</Distance>{drawn}{ends}</ServiceLink>\n'
    )


def delivery(*records):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<PublicationDelivery xmlns="http://www.netex.org.uk/netex" '
        f'xmlns:gml="http://www.opengis.net/gml/3.2"><dataObjects>\n{"".join(records)}</dataObjects></PublicationDelivery>\n'
    )


UP = (passing("up1", "", "06:00:00"), passing("up2", "06:14:00", "06:15:00"), passing("up3", "06:30:00"))
SHARED = (
    "<TimeZone>Europe/Oslo</TimeZone>",
    *(
        f'<ScheduledStopPoint id="{stop}"><Name>{name}</Name></ScheduledStopPoint>\n'
        for stop, name in (("a1", "Ås"), ("a2", "Ås"), ("b", "Bø"), ("c", "Dal"))
    ),
    link("a1", "b", 12000),
    link("b", "c", 30000, "50.1 8.0 50.15 8.0 50.2 8.0"),
    link("c", "a2", 24000),
    '<DayType id="work"><properties><PropertyOfDay><DaysOfWeek>Weekdays</DaysOfWeek></PropertyOfDay>'
    "</properties></DayType>\n",
    '<OperatingPeriod id="p"><FromDate>2024-01-01T00:00:00</FromDate><ToDate>2024-01-31T00:00:00</ToDate>'
    "</OperatingPeriod>\n",
    '<DayTypeAssignment><OperatingPeriodRef ref="p"/><DayTypeRef ref="work"/></DayTypeAssignment>\n',
    '<DayTypeAssignment><Date>2024-01-01</Date><DayTypeRef ref="work"/><isAvailable>false</isAvailable>'
    "</DayTypeAssignment>\n",
)
LINE = (
    '<Line id="l"><PublicCode>R1</PublicCode><TransportMode>rail</TransportMode></Line>\n',
    '<Route id="r"><LineRef ref="l"/></Route>\n',
    pattern("up", "a1", "b", "c"),
    pattern("down", "c", "a2"),
    journey(1, "up", UP),
    journey(2, "down", [passing("down1", "", "23:50:00"), passing("down2", "00:20:00")]),
)
NETEX = delivery(*SHARED, *LINE)


def schedule(uid, dates, kind, *stops, action="N", days="1111100", status="P", **columns):
    """`columns` are `holidays`, `category` with the headcode, `power`, and the characteristics as `runs`."""
    head = (
        f"BS{action}{uid}{dates}{days}{columns.get('holidays', ' ')}{status}{columns.get('category', ''):20}"
    )
    head = f"{head}{columns.get('power', ''):10}{columns.get('runs', '')}".ljust(79) + kind
    return "".join(f"{record:80}\n" for record in (head, *(["BX         XX"] if stops else []), *stops))


def association(main, other, dates, what, kind="P", action="N"):
    """`what` is the category, the date indicator and the location."""
    return f"AA{action}{main}{other}{dates}1111100{what}".ljust(79) + f"{kind}\n"


def cif(*schedules, update="F", day=None, references=""):
    day = day or (1 if update == "F" else 2)
    header = f"HDTPS.UDFROC1.PD2401{day:02}{day:02}01241200{references:14}{update}"
    return f"{header:80}\n{'TIASTON  00123456AASTON TOWN':80}\n{''.join(schedules)}{'ZZ':80}\n"


JANUARY = "240101240131"
OUT = ("LOASTON   0600H0600", "LIBROOKJ            0615 00000000", "LTCLIFF   0630 0630")
BACK = ("LOCLIFF2  2350 2350", "LIBROOKJ  2359H0001 ", "LTASTON  20020 0020")
CIF = cif(schedule("A00001", JANUARY, "P", *OUT), schedule("A00002", JANUARY, "P", *BACK))
STATIONS = f"A{'FILE-SPEC=05':>41}\n" + "".join(
    f"A    {name:30}{status}{code:7}{short}   {short}{east} {north}05\n"
    for name, status, code, short, east, north in (
        ("ASTON", 1, "ASTON", "AST", 14000, 62000),
        ("CLIFF", 9, "CLIFF2", "CLF", 14300, 62400),
        ("CLIFF", 1, "CLIFF", "CLF", 14300, 62400),
    )
)

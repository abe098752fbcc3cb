### German, model-translated. The head of en.ftl says what an entry may use.

## The language itself

language_name = Deutsch
sentence_gap = {" "}
list_separator = ,{" "}
thousands_mark = .
decimal_mark = ,

## Parts of other messages

other = { $cause }
some = { $names }{ $more ->
    [0] {""}
   *[other] {" "}und { NUMBER($more) } weitere
  }
none = keine
placed = { $path }: { $cause }
count_block = { NUMBER($n) } { $n ->
    [one] Fahrzeugumlauf
   *[other] Fahrzeugumläufe
  }
count_depot = { NUMBER($n) } { $n ->
    [one] Depot
   *[other] Depots
  }
count_duty = { NUMBER($n) } { $n ->
    [one] Umlauf
   *[other] Umläufe
  }
count_journey = { NUMBER($n) } { $n ->
    [one] Fahrt
   *[other] Fahrten
  }
count_link = { NUMBER($n) } { $n ->
    [one] Abschnitt
   *[other] Abschnitte
  }
count_locomotive = { NUMBER($n) } { $n ->
    [one] Lok
   *[other] Loks
  }
count_pair = { NUMBER($n) } { $n ->
    [one] Paar
   *[other] Paare
  }
count_point = { NUMBER($n) } { $n ->
    [one] Punkt
   *[other] Punkte
  }
count_run = { NUMBER($n) } { $n ->
    [one] Zugfahrt
   *[other] Zugfahrten
  }
count_train = { NUMBER($n) } { $n ->
    [one] Zug
   *[other] Züge
  }
count_trip = { NUMBER($n) } { $n ->
    [one] Fahrt
   *[other] Fahrten
  }
unit_duties = Umläufe
unit_locomotives = Loks
unit_km = km
unit_hours = Stunden
unit_metres = Meter
unit_kilometres = Kilometer
unit_miles = Meilen
unit_feet = Fuß
on_weekday = { $weekday ->
    [mon] Mo
    [tue] Di
    [wed] Mi
    [thu] Do
    [fri] Fr
    [sat] Sa
    [sun] So
   *[other] { $weekday }
  } { $time }
on_day = Tag { $day } { $time }

## Rules, by their codes

rule_coverage = Bespannung
rule_formation = Zugbildung
rule_coupling = Kuppeln
rule_type = Baureihe
rule_turnaround = Wendezeit
rule_light_distance = Leerfahrt
rule_wait = Wartezeit
rule_overnight = Übernachtung
rule_inspection_distance = Inspektionskilometer
rule_duty_length = Umlaufdauer
rule_fleet = Bestand
rule_balance = Depotausgleich
rule_connection = Übergang
rule_workshop = Werkstatt
rule_slot = Zeitfenster
rule_circulation = Kreislauf
rule_service = Versorgung
rule_stabling = Abstellung
rule_exam = Frist
rule_yard = Abstellanlage
rule_dead = Schleppfahrt
rule_locomotive = Lok

## Violations. The page shows a $station, an $origin and a $destination by name.

in_duty = Umlauf { $duty }:
turnaround_too_short = { $minutes } Minuten von { $before } bis { $after }; nötig sind { $needed }.
leaves_late_after_night = nach einer Nacht fährt { $run } um { $time } ab; die Abfahrt muss vor { $limit } liegen.
just_missed = dem Übergang von { $before } auf { $after } fehlen { $minutes } der nötigen { $needed } Minuten.
with_next_departure = Mit der Abfahrt danach gilt: { $cause }
waits_too_long_overnight = über Nacht: { $wait }
waits_too_long = die Lok wartet { $minutes } Minuten zwischen { $before } und { $after }; erlaubt sind { $limit }.
may_not_haul = { $hauler } darf { $run } nicht bespannen; zugelassen: { $allowed }.
no_light_way = keine der Entfernungen führt von { $origin } nach { $destination }.
light_move_too_long = { $km } km Leerfahrt von { $origin } nach { $destination }; erlaubt sind { $limit }.
line_between = die Strecke zwischen { $origin } und { $destination }
line_barred = von { $origin } nach { $destination } darf { $type } nicht leer über { $line } fahren.
is_a_detour = Das ist ein Umweg: { $cause }
line_never_open = { $line } ist nie lange genug offen für die Leerfahrt von { $origin } nach { $destination }.
line_closed = { $line } ist gesperrt; das kostet die Leerfahrt von { $origin } nach { $destination } { $minutes } Minuten, und die Lok verpasst { $run }.
wrong_formation = { $run } fährt mit { $has }; das ist keine seiner Zugbildungen: { $allowed }.
formation_short = { $run } hat nur { $has }; es fehlt noch { $needed }.
may_not_couple = Die Loks von { $run } müssten in { $station } gekuppelt werden, wo das nicht erlaubt ist.
may_not_split = Die Loks von { $run } müssten in { $station } getrennt werden, wo das nicht erlaubt ist.
no_time_to_couple = von { $before } bis { $after } bleiben { $minutes } Minuten übrig; Kuppeln oder Trennen in { $station } braucht { $needed }.
dead_without_train = die Lok wird an Position { $position } geschleppt, wo kein Zug steht.
no_dead_place = { $run } hat keinen Platz für eine geschleppte Lok.
duty_without_trains = nur der erste Umlauf einer benannten Lok darf ohne Züge sein.
names_no_locomotive = er nennt keine Lok.
not_in_fleet = { $locomotive } gehört nicht zum Bestand.
other_depot_or_type = { $locomotive } gehört zum Depot { $depot } und zur Baureihe { $type }.
busy_too_long = { $locomotive } ist bis { $busy } belegt und muss bis { $due } frei sein.
stands_elsewhere = er beginnt in { $workshop }, aber { $locomotive } steht in { $station }.
not_free_in_time = { $run } braucht { $locomotive } ab { $needed }, sie ist aber erst ab { $free } frei.
follows_open_end = { $locomotive } fährt davor den Umlauf { $earlier }, der ein offenes Ende hat.
follows_too_soon = { $locomotive } fährt davor den Umlauf { $earlier } und wird { $minutes } Minuten zu spät frei.
follows_elsewhere = { $locomotive } fährt davor den Umlauf { $earlier } und steht danach in { $place }.
its_depot = ihrem Depot
locomotive_is_busy = Die Lok ist dann mit { $run } unterwegs.
not_covered = { $run } ist in keinem Umlauf; Bedarf: { $needed }.
wrongly_covered = { $run } wird { $times }-mal bespannt; Bedarf: { $needed }.
too_many_dead = { $n } Loks werden in { $run } geschleppt; Platz ist für { $limit }.
dead_in_short_train = die Lok wird in { $run } geschleppt, dem Loks fehlen.
locked_duty_missing = Der gesperrte Umlauf von { $depot } mit { $runs } fehlt oder wurde geändert.
fixed_connection_missing = { $after } muss in einem Umlauf direkt auf { $before } folgen.
forbidden_connection_made = { $after } darf nicht direkt auf { $before } folgen.
type_fleet_exceeded = { $depot } braucht { $n } { $unit } der Baureihe { $type } und hat { $held }.
fleet_exceeded = { $depot } braucht { $n } { $unit } und darf { $limit } einsetzen.
out_of_balance = { $depot } hat { $share } % der eingesetzten { $of ->
    [duties] Umläufe
    [locomotives] Loks
   *[other] { $of }
  } und { $held } % des Bestands; erlaubt ist ein Unterschied von { $limit } %.
stop_without_purpose = der Halt in { $station } hat keinen Zweck: Es gibt weder Versorgungen noch Grenzen der Abstellung.
stop_outside_duty = der Halt in { $station } liegt vor Position { $position }, die Heimfahrt ist aber { $home }.
stop_shares_position = der Halt in { $station } teilt Position { $position } mit einem anderen.
service_not_there = der Halt in { $station } nennt { $service }, was es dort nicht gibt.
service_not_needed = der Halt in { $station } nennt { $service }, was { $type } nicht braucht.
service_repeated = der Halt in { $station } nennt { $service } mehrfach.
inspection_overdue = { $km } km zwischen Inspektionen; erlaubt sind { $limit }.
duty_too_long = er dauert { $hours } Stunden; erlaubt sind { $limit }.
at_duty_end = an seinem Ende
on_arriving = bei der Ankunft in { $station }
service_overdue = { $when } sind für { $service } { $used } { $unit } verbraucht; erlaubt sind { $limit }.
stabling_full = { $station } hat um { $time } Platz für { $limit }, dort stehen aber { $n }: { $n ->
    [one] Umlauf
   *[other] Umläufe
  } { $duties }.
yard_full = Die Abstellanlage in { $station } hat um { $time } Platz für { $limit }, dort stehen aber { $n }.
yard_too_short = Die Abstellanlage in { $station } hat die Länge { $limit }; was um { $time } dort steht, braucht { $length }.
no_such_exam = es gibt keine Frist { $exam }.
exam_at_open_end = er hat ein offenes Ende und kann daher nicht mit der Frist { $exam } enden.
exam_needs_names = er hat die Frist { $exam }, aber Fristen werden nur für einzeln benannte Loks geplant.
exam_not_needed = { $type } braucht die Frist { $exam } nicht.
exam_not_there = die Frist { $exam } gibt es nur in { $workshops }.
exam_overdue = an seinem Ende hat { $locomotive } für die Frist { $exam } { $used } { $unit } verbraucht; erlaubt sind { $limit }.
exam_over_capacity = mit seiner Frist { $exam } laufen um { $time } in { $place } { $n } zugleich; möglich sind { $limit }.
starts_at_no_workshop = er nennt nicht, in welcher Werkstatt er beginnt; { $allowed }.
ends_at_no_workshop = er nennt nicht, in welcher Werkstatt er endet; { $allowed }.
starts_at_foreign_workshop = er beginnt in { $workshop }; { $allowed }.
ends_at_foreign_workshop = er endet in { $workshop }; { $allowed }.
depot_uses = { $depot } nutzt { $workshops }
depot_uses_own_station = { $depot } hat keine Werkstatt außer dem eigenen Bahnhof
open_end_not_allowed = er hat ein offenes Ende, aber rules.open_end ist nicht gesetzt.
open_end_without_train = er hat ein offenes Ende, aber keinen Zug, mit dem er endet.
open_end_with_stop = er hat ein offenes Ende, aber auch einen Halt nach dem letzten Zug.
open_end_too_far = er hat ein offenes Ende, aber von { $station } aus reichen Kilometer und Stunden zu keiner Werkstatt.
where_it_ends = der Ort, an dem er endet,
no_such_slot = { $place } hat kein Zeitfenster { $slot }.
fits_no_slot = er erreicht { $workshop } um { $time }, und die Inspektion passt danach in kein Zeitfenster.
misses_slot = er erreicht { $workshop } um { $time }, und die Inspektion passt danach in keine Wiederholung des Zeitfensters { $slot }.
slot_full = Das Zeitfenster { $slot } von { $workshop }, ab { $time }, fasst { $limit } und hat { $n }: Umläufe { $duties }.
circulation_broken = Von den Umläufen der Baureihe { $type } aus { $depot } beginnen { $starts } in { $workshop } und { $ends } enden dort; damit sich der Plan wiederholt, müssen es gleich viele sein.

## Why a run is uncovered

partly_covered = Die Fahrt hat { $has } ihrer { $units } Loks.
left_uncovered_as_given = Er ist im übergebenen Umlaufplan ungedeckt, und keine Suche hat einen Platz für ihn gefunden.
with_locked_set_aside = Das gilt ohne die gesperrten Umläufe und alles, was sie belegen.
no_duty_reaches = Kein zulässiger Umlauf erreicht { $run } in { $station }.
no_duty_returns = Kein zulässiger Umlauf bringt die Lok von { $run } aus { $station } zurück.
no_duty_does_both = Kein zulässiger Umlauf erreicht { $run } und bringt die Lok auch zurück.
without_a_rule = Ohne die Regel { JOIN($rules, " oder ") } gäbe es einen.
depots_too_far = Die Depots sind für eine Leerfahrt zu weit entfernt.
no_way_to_depot = Keine der Entfernungen führt für eine Leerfahrt zu einem Depot.
without_two_rules = Ohne die beiden Regeln { $first } und { $second } gäbe es einen.
many_rules_in_the_way = Mehr als zwei Regeln stehen im Weg.
would_unbalance = Ein Umlauf für { $run } aus { JOIN($depots, " oder ") } brächte die Depots aus dem Gleichgewicht.
fleet_used_up = Für { $run } gibt es einen zulässigen Umlauf, aber der Bestand in { JOIN($depots, " und ") } ist erschöpft.
type_not_held = Kein Depot hat { JOIN($types, " oder ") }, was { $run } braucht.
no_locomotive_held = Kein Depot hat eine Lok, die { $run } bespannen könnte.
run_beyond_inspection = { $run } fährt { $km } km, und alle { $limit } km ist eine Inspektion fällig.
none_available = Die Verfügbarkeit lässt keine Lok aus { JOIN($depots, " oder ") } heraus.
competes_with_another = Kein Umlaufplan bespannt mehr Fahrten: { $run } könnte höchstens eine andere verdrängen.
no_place_found = Für { $run } wurde kein Platz gefunden. Es kann einen geben.
shortfall = { $n } weitere { $n ->
    [one] Lok würde
   *[other] Loks würden
  } { $runs } bespannen: { $places }.
more_at_depot = { $n } { $type } in { $depot }
more_runs = { $n } weitere der Fahrten
every_run = jede Fahrt

## Proofs

of_types = { $locomotives } der Baureihe { JOIN($types, " oder ") }
proof_by_moment = Um { $time } braucht man { $needed }, um { $trains } zu kuppeln und zu befördern.
proof_by_trains = Für { $trains } braucht man { $needed }, da sich keine zwei eine teilen können: Nach keinem von ihnen ist ein anderer rechtzeitig zu erreichen, weder leer noch mit weiteren Zügen.
proof_by_km = Die Züge fahren { NUMBER($km) } km, ein Umlauf höchstens { NUMBER($limit) }; das erfordert { $duties }.
the_runs_covered = dieselben Fahrten wie dieser
the_timetable = den Fahrplan
proved_fewest = Jeder Umlaufplan, der { $runs } bespannt, braucht also mindestens { NUMBER($n) } { $unit }.
proved_by_search = Dass { NUMBER($n) } { $unit } nötig sind, beweist nur die Schranke der Suche, die sich nicht von Hand prüfen lässt.
partly_proved = Dieser Umlaufplan hat { NUMBER($n) } { $unit }. Mehr ist nicht bewiesen, weniger sind also vielleicht möglich.
partly_proved_by_search = Dieser Umlaufplan hat { NUMBER($n) } { $unit }. Bewiesen ist nur das und die Schranke der Suche von { NUMBER($bound) }, weniger sind also vielleicht möglich.
no_assignment = Eine vollständige Suche fand keine Belegung, die jede Bedingung erfüllt.
constraint_cannot_hold = { $constraint } ist mit den Wertebereichen und den übrigen Bedingungen nicht erfüllbar.
no_value_left = { $constraint } lässt mit den Wertebereichen und den übrigen Bedingungen keinen Wert für { $variable } übrig.

## Orders to a locomotive whose work has changed

then_as_planned = Danach weiter wie geplant.
otherwise_as_planned = Sonst weiter wie geplant.
work_changed = Lok { $locomotive }.
order_cancelled = Fällt aus: { $train }.
order_drop_many = Die { $n } geplanten Züge von { $first }, bis { $last }, nicht fahren.
order_drop = Nicht fahren: { JOIN($trains, "; ") }.
orders = { JOIN($orders, "; dann ") }
orders_instead = { JOIN($orders, "; dann ") }, anstelle von { $other }
order_first = Zuerst { $work }.
order_then = Dann { $work }.
order_after = Nach { $train }: { $work }.
order_follow = Dem alten Plan von { $other } für { $n } weitere Züge folgen, bis { $train }.
order_haul = { $train }, von { $origin } nach { $destination } fahren
order_ride_dead = geschleppt in { $train }, von { $origin } nach { $destination }
order_run_light = leer von { $origin } nach { $destination } fahren, Abfahrt { $time }
order_service = in { $station } für { JOIN($services, " und ") } halten bis { $time }
order_stop = in { $station } halten bis { $time }
order_inspection = zur Inspektion in { $station }, { $time }
order_exam = zur Frist { $exam } in { $station }, { $time }
order_stay = In { $station } bleiben.
order_stay_after = Nach { $train }: in { $station } bleiben.
train_named = Zug { $train }
train_at = Zug { $train }, { $time }
day_at = Tag { $day } um { $time }
date_at = { $weekday ->
    [mon] Montag
    [tue] Dienstag
    [wed] Mittwoch
    [thu] Donnerstag
    [fri] Freitag
    [sat] Samstag
   *[other] Sonntag
  }, { $day }., um { $time }

## Daily running

plan_needs_dates = Ein Plan braucht Daten, und diese Zeiten haben keine.
plan_needs_roster_job = Ist ein Constraint-Problem und hat keinen Umlaufplan.
not_with_job = Darf nicht zusammen mit job angegeben werden.
or_a_job = Oder geben Sie job an.
proposal_starts_from_plan = Ein Vorschlag geht vom Umlaufplan des Plans aus.
proposal_outdated = Der Vorschlag gilt für Version { $made_for }, der Plan steht bei Version { $latest }. Fordern Sie einen neuen an.
proposal_for_other_plan = Der Vorschlag gilt für einen anderen Plan.
no_proposal = Diese Version hat keinen Vorschlag. Fordern Sie einen an oder geben Sie einen Umlaufplan an.
no_such_plan = Diesen Plan gibt es nicht.
unknown_plan = Unbekannter Plan { $name }.
plan_name_shared = Mehrere Pläne haben diesen Namen. Geben Sie eine ID an: { $ids }.
no_such_version = Der Plan hat die Versionen 1 bis { $latest }.
needs_if_match = Nennen Sie die Version, die Sie gesehen haben, etwa If-Match: "{ $version }".
plan_has_changed = Jemand anderes hat den Plan seit dieser Version geändert. Nichts wurde ausgeführt: Sehen Sie ihn sich erneut an.
too_many_plans = Ein Schlüssel darf { NUMBER($limit) } Pläne haben. Löschen Sie zuerst einen.
history_full = Der Verlauf eines Plans darf { NUMBER($mib) } MiB belegen. Exportieren Sie diesen und beginnen Sie mit seinem Problem und Umlaufplan einen neuen.
plan_too_large = Eine Version eines Plans darf { $mib } MiB JSON enthalten.
later_format = Dieser Plan wurde von einer neueren Ausgabe von locoroster geschrieben.
not_an_export = Ist kein exportierter Plan.
export_damaged = Der Export ist beschädigt oder unvollständig. Nichts wurde importiert.
import_needs_key = Ein Export aus mehreren Teilen braucht bei jedem denselben Schlüssel.
import_out_of_order = Dieser Import ist bis Version { $arrived } gekommen. Senden Sie den folgenden Teil.
time_goes_back = Die Zeit läuft nicht zurück: { $to } liegt vor jetzt, { $now }.
run_missed = { $run } sollte um { $time } abfahren, ohne Lok.
more_runs_missed = { NUMBER($n) } weitere Fahrten hatten keine Lok.
later_days_run = { $train } ist nicht unterwegs und fährt heute nicht mehr ab; daher gilt dies für { $run }.
name_the_date = { $train } ist kürzlich nicht abgefahren. Geben Sie für einen späteren Tag den ganzen Namen an, etwa { $run }.
rest_of_train = { $run } steht in { $station } und soll um { $time } weiterfahren, wenn eine andere Lok dort sein könnte.
rest_out_of_reach = { $run } steht in { $station }, das keine andere Lok regelgerecht erreicht. Er soll um { $time } weiterfahren.
not_a_listed_distance = Zwischen { $origin } und { $destination } ist keine Entfernung aufgeführt. Sperren Sie jeden Abschnitt der Strecke einzeln.
service_assumed_fresh = { $locomotive } ist im Einsatz und hat keinen Stand für { $service }; angenommen wird: eben erst erfolgt.
new_runs_uncovered = Der Umlaufplan des Fahrplans gibt diesen neuen Fahrten keine Lok: { $runs }.
beyond_calendar = Der Kalender des Fahrplans reicht von { $first } bis { $last }. An anderen Tagen werden seine Züge wiederholt.
calendar_not_kept = Der Kalender der anderen Tage war nicht lesbar; ein Plan würde daher diese Züge wiederholen: { $cause }
trains_matched = Dieselben Züge wurden gefunden: { NUMBER($id) } nach ID, { NUMBER($number) } nach Nummer und Datum, { NUMBER($times) } nach Bahnhöfen und Zeiten. { NUMBER($gone) } nicht.
timetable_needs_dates = Muss sich wiederholen oder Daten haben, und das Problem muss Daten haben.
taken_to_arrive = { $locomotive } fährt { $run } und erreicht, so die Annahme, { $station }. Falls nicht, geben Sie den Bahnhof an, an dem sie ausgefallen ist.
closure_needs_dates = Ein Zeitfenster oder eine Strecke lässt sich nur sperren, wenn die Zeiten Daten haben.
no_train_left = Um { $time } ist kein Zug mehr übrig.
far_from_trains = Liegt mehr als { $limit } Tage von den Zügen entfernt.
needs_timetable = Braucht den Fahrplan, zu dem er gehört.
stood_too_long = { $locomotive } steht in { $station } über die Zeit hinaus, zu der sie zur Inspektion müsste. Ihr bleiben nur die Stunden für den Weg dorthin.
clocks_start_at_0 = Über die Fristen von { $locomotives } ist nichts bekannt; ihre Zähler beginnen daher bei 0. Geben Sie die wirklichen Stände in locomotives[].exams an.
exam_under_way = { $locomotive } ist in der Frist { $exam }, bis sie frei ist. Ein neuer Plan rechnet das nicht auf die Kapazität an, warnt aber, wenn er den Platz belegt.
slot_part_used = Das Zeitfenster { $slot } von { $workshop } ist zum Teil belegt, was nur eine Aufgabe mit Daten festhalten kann.
too_many_dated_slots = Auf Daten gelegt, übersteigen die Zeitfenster die Grenze von { NUMBER($limit) }.
too_many_days = So viele Tage ergeben { NUMBER($n) } Fahrten; die Grenze ist { NUMBER($limit) }.
fixed_connection_let_go = Der feste Übergang von { $before } auf { $after } ist nicht zu halten und wird aufgehoben.
arrived_even_so = { $run } ist trotzdem schon angekommen; das ändert nichts.
only_hauler = Nur { $locomotive } darf { $runs } bespannen.
in_fleet_already = { $name } gehört schon zum Bestand.
in_timetable_already = { $name } steht schon im Fahrplan.
before_now = Liegt vor der jetzigen Zeit, { $time }.
must_be_after = Muss nach { $time } liegen.
always_open = { $workshop } hat keine Zeitfenster und ist immer offen.
no_slot_then = { $workshop } hat in dieser Zeit kein solches Zeitfenster.
too_many_dated_runs = Auf Daten gelegt, übersteigen die Umläufe die Grenze von { NUMBER($limit) } Fahrten.
cannot_be_numbered = Braucht { NUMBER($n) } Loks; nummerieren lassen sich 1 bis { NUMBER($limit) }.
give_clock_time = Die Zeiten der Züge haben kein Datum; geben Sie HH:MM an.
give_dated_time = Die Zeiten der Züge haben ein Datum; geben Sie JJJJ-MM-TTTHH:MM an.
layout_needs_date = Ein sich wiederholender Plan wird auf Daten gelegt; geben Sie JJJJ-MM-TTTHH:MM an.

## Moves and changes by hand

locked_with_others = Die gesperrten Umläufe sind ohne andere des Plans nicht fahrbar; daher bleiben auch diese stehen: { $n }.
no_duty_there = Der Umlaufplan hat nur so viele Umläufe: { $n }. Positionen zählen ab 0.
before_run = vor { $run }
on_the_way_home = auf dem Heimweg
remedy_stop = Halt für { $services } in { $station } { $when }
remedy_stand = In { $station } abstellen { $when }
remedy_no_stop = Den Halt in { $station } { $when } weglassen
remedy_inspection = Inspektion in { $place } { $when }
remedy_exam = Frist { $exam } in { $place } { $when }
remedy_end = Mit einer Inspektion in { $place } enden
remedy_slot = In { $place } enden, im Zeitfenster { $slot }
too_large_to_edit = Ist zu groß zum Bearbeiten von Hand: Loks mal Fahrten übersteigen { NUMBER($limit) }.
duty_required = Erforderlich, da { $run } keine Lok fehlt.
run_not_in_duty = Der Umlauf an Position { $position } hat dort nicht { $run }.
too_many_cases = Ergibt mehr als { $limit } Fälle.
not_a_change = Schreiben Sie eine Änderung als PFAD=WERT, PFAD+=ZAHL oder PFAD-=ZAHL.
nothing_to_change = Es gibt kein { $name } zu ändern.
has_no_field = { $value } hat kein Feld { $name }.
no_entry_with_id = Kein Eintrag hat die ID { $name }.
not_a_number = { $value } ist keine Zahl.
cannot_be_shifted = { $value } lässt sich so nicht verschieben; geben Sie die neue Zeit mit = an.
compare_needs_roster = compare braucht eine Umlaufaufgabe.

## Faults of a field

must_be_like = Muss wie { $example } geschrieben sein, nicht { $value }.
unknown_field = Unbekanntes Feld.
required = Erforderlich, fehlt aber.
null = Darf nicht null sein; lassen Sie es stattdessen weg.
an_object = ein Objekt
a_list = eine Liste
a_huge_number = eine so große Zahl
did_you_mean = Meinten Sie { $name }?
must_be_object = Muss ein Objekt sein.
too_many_fields = Hat { NUMBER($n) } Felder; bekannt sind { $known }.
wrong_length = Muss { $fewest } bis { $most } Zeichen haben.
must_be_text = Muss Text in Anführungszeichen sein, nicht { $value }.
half_a_character = Enthält ein halbes Unicode-Zeichen.
must_be_one_of = Muss eines von { $choices } sein, nicht { $value }.
must_be_number = Muss eine Zahl sein, nicht { $value }.
must_be_finite = Muss eine endliche Zahl sein, nicht { $value }.
negative = Darf nicht negativ sein und ist { $value }.
too_small = Muss mindestens { NUMBER($limit) } sein, nicht { $value }.
not_above = Muss größer als { NUMBER($limit) } sein, nicht { $value }.
too_large = Darf höchstens { NUMBER($limit) } sein, nicht { $value }.
must_be_whole = Muss eine ganze Zahl sein, nicht { $value }.
must_be_switch = Muss true oder false sein, nicht { $value }.
must_be_list = Muss eine Liste sein, nicht { $value }.
may_not_be_empty = Darf nicht leer sein.
too_few_items = Muss { $n } Einträge haben.
too_many_items = Hat { NUMBER($n) } Einträge; die Grenze ist { NUMBER($limit) }.
not_an_object = Muss ein Objekt sein, nicht { $value }.
too_many_entries = Hat { NUMBER($n) } Einträge; die Grenze ist { NUMBER($limit) }.
must_be_plain_json = Muss einfaches JSON sein, mit endlichen Zahlen und ganzen Zeichen.
too_much_json = Hat { NUMBER($n) } Bytes JSON; die Grenze ist { NUMBER($limit) }.
nested_too_deep = Ist mehr als { $limit } Ebenen tief verschachtelt.
not_a_field_of_event = Kein Feld von { $event }; dazu gehören { $fields }.
unknown_depot = Unbekanntes Depot { $name }.
unknown_exam = Unbekannte Frist { $name }.
unknown_locomotive = Unbekannte Lok { $name }.
unknown_run = Unbekannte Fahrt { $name }.
unknown_service = Unbekannte Versorgung { $name }.
unknown_slot = Unbekanntes Zeitfenster { $name }.
unknown_station = Unbekannter Bahnhof { $name }.
unknown_train = Unbekannter Zug { $name }.
unknown_workshop = Unbekannte Werkstatt { $name }.
invalid_json_at = Kein gültiges JSON in Zeile { $line }, Spalte { $column }: { $cause }.
not_unicode_at = Kein UTF-8- oder UTF-16-Text, bei Byte { $byte }.
nested_too_deeply = Zu tief verschachtelt.
invalid_json = Kein gültiges JSON: { $cause }.
field_twice = ein Objekt hat das Feld { $name } zweimal

## Faults of times

minutes_past_59 = { $value } ist keine Uhrzeit: Minuten und Sekunden gehen bis 59.
not_a_date_and_time = { $value } ist kein Datum mit Uhrzeit: { $cause }.
year_out_of_range = { $value } liegt nicht in den Jahren 1800 bis 9000.
not_a_time = { $value } ist keine Uhrzeit. Schreiben Sie HH:MM oder HH:MM:SS.
the_time = { $time }
offset_needs_zone = hat einen Abstand zu UTC, wofür die Aufgabe eine timezone braucht.
skipped_by_clocks = gibt es in { $zone } nicht: Die Uhren werden darüber hinweg vorgestellt.
repeated_by_clocks = kommt in { $zone } zweimal vor, da die Uhren zurückgestellt werden. Ergänzen Sie { $first } für das erste Mal oder { $second } für das zweite.
not_a_zone = { $name } ist keine IANA-Zeitzone.
write_a_zone = Schreiben Sie etwa Europe/Berlin.
not_a_time_of_day = Muss eine Tageszeit von 00:00 bis 24:00 sein, nicht { $value }.
dates_on_all_or_none = Entweder hat jede Zeit ein Datum oder keine.
far_from_first_train = Liegt mehr als { $limit } Tage vom ersten aufgeführten Zug entfernt.
not_after_departure = Muss nach der Abfahrt liegen, { $time }.
slot_dates_on_both = Entweder haben beide Zeiten eines Zeitfensters ein Datum oder keine.
not_after_opening = Muss nach dem Beginn des Zeitfensters liegen, { $time }.
date_needs_once = Eine Zeit darf nur dann ein Datum haben, wenn der Horizont "once" ist.
needs_date = Die Zeiten der Züge haben ein Datum, also braucht auch diese eines.
may_have_no_date = Die Zeiten der Züge haben kein Datum, also darf auch diese keines haben.
days_need_weekly = Tage gelten nur, wenn der Horizont "weekly" ist.
listed_twice = Nennt { $name } zweimal.

## Faults of a problem or a request

fixed_and_forbidden = { $pair } ist hier festgelegt und in { $path } verboten.
has_no_units = { $name } hat 0 Einheiten, wird also von keiner Lok bespannt.
cannot_be_fixed = { $pair } lässt sich nicht festlegen: { $cause } ({ $rule })
no_common_type = keine Baureihe darf beide bespannen.
no_common_locomotive = keine Lok darf beide bespannen.
none_to_hand_on = { $pair } widerspricht { $other } in { $path }: { $run } hat keine weitere Lok abzugeben.
none_to_take_over = { $pair } widerspricht { $other } in { $path }: { $run } hat keine weitere Lok zu übernehmen.
fixed_loop = { $pair } schließt einen Kreis fester Übergänge, den kein Umlauf verlassen könnte.
pair = { $before } auf { $after }
duplicate_id = Doppelte ID { $name }: { $path } hat sie auch.
distance_differs = { $path } gibt für { $origin } nach { $destination } andere Werte an.
replaced_by_field = Darf nicht zusammen mit { $field } angegeben werden, das an seine Stelle tritt.
unknown_type = Unbekannte Baureihe { $name }.
formation_too_large = Hat { $n } Loks; erlaubt sind { $limit }.
need_not_met = Braucht { $n } { $need }; der längste erlaubte Zug bietet { $most }, also { $short } zu wenig.
need_not_given = Braucht { $n } { $need }, was keine Baureihe bietet.
needs_not_met_together = Kein erlaubter Zug deckt den ganzen Bedarf zugleich. Am nächsten kommt { $formation } mit { $has } von { $n } { $need }.
no_type_fits = Keine Baureihe der Aufgabe gehört zu den types des Zuges und bleibt innerhalb von max_length.
too_many_formations = Seine Baureihen ergeben mehr als { NUMBER($limit) } Züge mit bis zu { $units } Einheiten. Geben Sie weniger types, ein kleineres max_units oder max_length oder seine formations an.
too_many_formations_tried = Für ihre Zugbildungen wären mehr als { NUMBER($limit) } zu prüfen. Runden Sie den Bedarf, damit mehr Züge denselben haben, oder erlauben Sie weniger Baureihen oder Einheiten.
too_many_closures = Haben zusammen { NUMBER($n) } Sperrungen; erlaubt sind { NUMBER($limit) }.
reserved_service_id = { $name } ist das, was einen Umlauf beendet; geben Sie der Versorgung eine andere ID.
needs_every_km = Braucht every_km: die Reichweite, die sie zurückgibt.
exam_includes_itself = { $exam } würde sich selbst einschließen. Nennen Sie nur kleinere Fristen.
yard_without_limit = Braucht count, length oder beides.
named_need_once = Loks lassen sich nur benennen, wenn der Horizont "once" ist.
needs_once = Gilt nur, wenn der Horizont "once" ist.
too_many_runs = Ergeben { NUMBER($n) } Fahrten, jede Einheit gezählt; die Grenze ist { NUMBER($limit) }.
too_many_end_stations = Beginnen oder enden an { NUMBER($n) } Bahnhöfen; die Grenze ist { NUMBER($limit) }.
too_many_types = Haben { NUMBER($n) } Baureihen; die Grenze ist { $limit }.
too_many_slots = Haben insgesamt { NUMBER($n) } Zeitfenster; die Grenze ist { NUMBER($limit) }.
body_for_problem = Geben Sie die Aufgabe selbst an, nicht den Auftrag, der sie enthält.
bare_problem = Erforderlich. Der Inhalt ist eine bloße Aufgabe: Senden Sie {"{"}"problem": ...{"}"}.
must_be_csp = Muss bei einer Aufgabe aus Variablen und Bedingungen "csp" sein.
rosters_only = Gilt nur für Umlaufpläne.
too_large_for_variables = Darf bei so vielen Variablen höchstens { NUMBER($limit) } sein.
above_population = Darf nicht größer sein als die Population, { $population }.
has_own_crossover = Gilt für penalty und repair; { $algorithm } hat ein eigenes.
needs_start_from = Braucht start_from: den Umlaufplan, dem es nahe bleiben soll.
cannot_honour = { $algorithm } kann { $feature } nicht einhalten; nehmen Sie memetic.
units_of_0 = Züge mit 0 Einheiten
objective_cost = das Ziel Kosten
too_many_steps = Die Suche der Leerfahrten braucht mehr als { NUMBER($limit) } Schritte entlang von Ketten aus Entfernungen. Führen Sie die langen Fahrten als eigene Entfernungen auf.
islands_need_service = Inseln brauchen den Dienst; dies war eine einzelne Suche.
has_no_legs = Nur das Ergebnis eines Umlaufplans oder eine Prüfung hat Abschnitte.

## Faults of a constraint problem

empty_range = Ist leer: min, { NUMBER($min) }, liegt über max, { NUMBER($max) }.
range_too_wide = min und max liegen { NUMBER($n) } auseinander; die Grenze ist { NUMBER($limit) }.
not_a_domain = Muss eine Liste ganzer Zahlen oder ein Objekt mit min und max sein, nicht { $value }.
must_be_function = Muss eine Python-Funktion sein: Nur die Bibliothek nimmt Prädikate an.
choice_missing = Muss eines von { $choices } sein, fehlt aber.
too_many_numbers = Damit hat die Aufgabe { NUMBER($n) } aufgeführte Werte, Terme und Tabellenzellen; die Grenze ist { NUMBER($limit) }.
too_many_task_pairs = Damit hat die Aufgabe { NUMBER($n) } Paare von Vorgängen, die sich nicht überlappen dürfen; die Grenze ist { NUMBER($limit) }.
duplicate_variable = Eine andere Variable heißt schon { $name }.
no_such_variable = Es gibt keine Variable { $name }.
variable_twice = { $name } steht zweimal in dieser Bedingung.
sum_overflows = Die Summe könnte überlaufen: Ihre Terme erreichen zusammen { NUMBER($reach) }, die Grenze ist { NUMBER($limit) }. Nehmen Sie kleinere Koeffizienten oder Wertebereiche.
allowed_or_forbidden = Eine Tabelle muss entweder erlaubte oder verbotene Zeilen haben, nicht beides.
wrong_arity = Muss für jede Variable eine Zahl haben: { $needed }, nicht { $n }.

## Doubts about a problem

such_in_all = Insgesamt gibt es { NUMBER($n) } solche Fälle. { JOIN($others, "; ") }{ $more ->
    [0] {""}
   *[other] ; ..
  }.
identical_trains = { $first }. Jede Kopie braucht eine eigene Lok. Löschen Sie die Kopien oder importieren Sie mit --drop-copies.
similar_stations = { $first }. Ist es derselbe Bahnhof, schreiben Sie ihn gleich.
one_way_stations = { $first }. Loks müssen das durch Leerfahrten ausgleichen. Prüfen Sie, ob ein Zug fehlt.
swapped_times = { $first }. Prüfen Sie, ob Abfahrt und Ankunft vertauscht sind.
implausible_speeds = { $first }. Prüfen Sie Zeiten und Kilometer.
unheld_types = { $first }.
idle_limits = { $first }.
idle_limit = Zug { $train } hat keine needs; diese Grenze bewirkt nichts
idle_depots = { $first }.
own_distances = { $first }.
identical_train = Zug { $train } gleicht Zug { $other } ({ $path })
unusually_long = Zug { $train } braucht { $hours } Stunden, vergleichbare Züge { $usual }
implausible_speed = Zug { $train } fährt { $km } km in { $minutes } Minuten, mit unplausiblen { $speed } km/h
unheld_type = Der Bestand keines Depots nennt die Baureihe { $type }
idle_depot = Kein Zug und keine Entfernung berührt { $station }, daher ist das Depot { $depot } nicht nutzbar
own_distance = Innerhalb eines Bahnhofs ist eine Leerfahrt 0; diese Entfernung wird nicht verwendet
similar_station = Bahnhof { $station } gleicht fast { $other } ({ $path })
trains_only_reach = In { $station } kommen Züge nur an
trains_only_leave = In { $station } fahren Züge nur ab
no_workshop_left = Keinem Depot bleibt eine Werkstatt.
workshop_out_of_reach = Nichts kann { $workshop } erreichen: { $cause }.
slot_too_short = Das Zeitfenster { $slot } von { $workshop } dauert { $minutes } Minuten, die Inspektion aber { $needed }; es ist daher nicht nutzbar.
workshop_unused = Kein Depot nennt { $workshop } unter seinen Werkstätten. Tragen Sie sie in depots[].workshops ein, sonst wird dort nichts inspiziert.
service_out_of_reach = Nichts kann { $service } in { $station } erreichen: { $cause }.
service_never_due = { $service } hat weder every_km noch every_hours und wird daher nie fällig.
train_outlasts_service = Zug { $train } { $cause }; { $types } kann ihn daher nicht bespannen.
beyond_range = fährt { $km } km, und die Reichweite von { $service } ist { $limit }
beyond_interval = braucht { $hours } Stunden, und { $service } ist alle { $limit } fällig
until_before_free = Liegt vor der Zeit, ab der { $locomotive } frei ist; sie ist daher nicht einsetzbar.
past_limit = { $locomotive } hat die Grenze von { $limit } { $unit } überschritten und ist daher nicht einsetzbar.
no_prices = Das Ziel sind die Kosten, aber kein Preis ist angegeben; jeder Umlaufplan kostet daher 0.
more_like_it = Nicht aufgeführt: { NUMBER($n) } weitere dieser Art.
service_outlasts_duty = { $service } wird nach Stunden nie fällig: Jeder Umlauf beginnt damit frisch und dauert höchstens { $hours }. Für einen Zähler, der den Umlauf überdauert, gibt es exams.
service_outruns_duty = { $service } wird nach km nie fällig: Jeder Umlauf beginnt damit frisch und kann höchstens { $km } km fahren. Für einen Zähler, der den Umlauf überdauert, gibt es exams.
service_like_exam = Jeder Umlauf beginnt mit frischem { $service }; ein so langes Intervall wird daher kaum erreicht. Für einen Zähler, der den Umlauf überdauert, gibt es exams.
inspection_is_quicker = Eine Inspektion erledigt { $service } in { $minutes } Minuten, ein Halt dafür dauert bis zu { $needed }. Ein Plan kann stattdessen Inspektionen nutzen; geben Sie ihnen diese Zeit in rules.inspection.minutes.
charged_without_charger = Jede Inspektion füllt { $service } auf, auch in { $stations }, wo es das nicht gibt. Nennen Sie diese unter stations, oder wählen Sie andere in depots[].workshops.
exam_only_averaged = { $exam } wird nicht eingeplant und begrenzt nichts, da keine Loks benannt sind. Ergebnisse nennen den Mittelwert in exam_reserve. Zum Einplanen geben Sie locomotives an.
exam_is_quicker = { $exam } ersetzt die Inspektion, ist aber kürzer als deren { $needed } Minuten; ein Plan kann sie daher nur der Zeit wegen wählen. Geben Sie die Dauer beider zusammen an.
exam_always_included = { $greater } schließt { $exam } ein und ist mindestens so oft fällig; { $exam } wird daher nie gebraucht. Prüfen Sie, bei welcher includes steht.
exam_out_of_reach = Loks aus { $depot } können { $exam } nirgends erhalten und bleiben stehen, wenn sie fällig wird. Vergleichen Sie workshops und capacity mit depots[].workshops.
clock_not_given = Für { $locomotive } fehlt der Stand der Frist { $exam }; sie gilt daher als gerade erledigt.
exam_comes_first = Bei { $locomotive } ist { $exam } überfällig; vorher kann sie nichts bespannen.
clock_not_needed = { $type } steht nicht unter types von { $what }; dieser Stand begrenzt daher nichts.
slots_bypassed = Die Zeitfenster von { $workshop } begrenzen nichts: { $other } liegt am selben Bahnhof und ist immer offen. Geben Sie auch ihr slots.
nothing_counted_at_night = Begrenzt nichts: Kein Bahnhof hat stabling oder yard.
stabling_at_workshop = In { $station } enden Umläufe, und stabling zählt nicht, was dort inspiziert wird oder wartet. Um alle zu begrenzen, die dort stehen, gibt es yard.
stabling_above_yard = Kann nicht greifen: yard.count in { $station } zählt dieselben Loks und mehr und erlaubt nur { $limit }.
length_not_given = Eine Längengrenze zählt { $types } nicht mit: Geben Sie jeweils types[].length an.
yard_overfull_at_start = Werden sie nicht rechtzeitig bewegt, überfüllen { $n } benannte Loks um { $time } die Abstellanlage in { $station }. Kein Plan ist zulässig, bevor genug davon fort sind; prüfen Sie locomotives[].station.
overnight_wait_undone = Kann nicht greifen: rules.max_wait_minutes gilt auch über Nacht und erlaubt nur { $minutes }.
wait_below_turnaround = Erlaubt keinen Übergang: Die Wartezeit schließt die Wendezeit ein, und turnaround_minutes ist vor jedem Zug länger.
replaced_everywhere = Wird nie verwendet: { $field } ersetzt es überall.
price_never_paid = Fällt ohne { $field } nie an.
buffer_not_priced = Bewirkt beim Ziel cost nichts ohne costs.tight_minute.
passed_over_with_names = Wird übergangen: locomotives ist der ganze Bestand, und gezählt werden die eingesetzten. Um eine zurückzuhalten, lassen Sie sie weg oder geben Sie ihr until.
haulers_of_other_types = Keine davon gehört zu den types von { $train }; nichts kann ihn daher bespannen.
balance_of_one_depot = Kann bei nur einem Depot nicht greifen. Um einen Teil des Bestands zurückzuhalten, gibt es depots[].availability.
availability_leaves_none = Dieser Anteil von fleet wird auf 0 abgerundet; { $depot } kann daher nichts stellen.
train_of_no_use = { $train } braucht keine Lok und hat keine dead_places; er spielt daher keine Rolle.
turnaround_at_arrival = Wird nie verwendet: Die Wendezeit gilt dort, wo der nächste Zug abfährt, und in { $station } fährt keiner ab.
only_with_needs = Bewirkt ohne trains[].needs nichts: units und formations gelten wie angegeben.
nothing_to_couple = Kann nicht greifen: Kein Zug hat durch units, formations oder needs mehr als eine Lok, und eine Schleppfahrt ist kein Kuppeln.
open_by_the_reverse = Hält { $types } nicht fern: Die Entfernung von { $origin } nach { $destination } steht ihnen offen und gilt in beiden Richtungen. Geben Sie ihr dieselben types.
closed_outside_plan = Eine Sperrung hier liegt mehr als einen Tag außerhalb des Plans. Prüfen Sie ihre Daten.
earlier_row_wins = Wird nie verwendet: { $path } passt überall, wo dies passt, und geht vor. Setzen Sie die spezielleren Zeilen von turnarounds nach vorn.
no_train_has_line = Kein Zug hat eine Linie, daher liegt kein Übergang auf derselben. Geben Sie trains[].line an.
exam_due_soon = Die Frist { $exam } wird bis eine Woche nach Ende des Plans fällig für { $locomotives }.
due_on = { $locomotive } ({ $day })
day_numbered = Tag { $day }
exam_beside_earlier = Umlauf { $duty } beginnt um { $time } in { $place } die Frist { $exam }. Mit { $locomotives }, noch von vor dem Plan darin, übersteigt das die Kapazität.
not_joined_to_trains = keine Entfernungen verbinden { $station } mit einem Bahnhof, an dem ein Zug beginnt oder endet
too_far_from_trains = { $station } liegt { $km } km von jedem Zug entfernt, zu weit für max_light_km

## Importing: assumptions

assumption = Annahme: { $what }
assumed_turnaround = die Wendezeit vor einem Zug beträgt { $minutes } Minuten, da keine angegeben war. Tragen Sie die wirkliche in den Regeln ein.
assumed_operators_turns = Wo die Umläufe des Betreibers schneller wenden, gilt ihre knappste Wende, in Minuten: { $stations }. Er wendet vielleicht nicht jeden Zug so schnell; eine Ersparnis, die solche Wenden braucht, ist daher nicht belegt.
assumed_no_duty_limit = ein Umlauf darf beliebig lang sein, da { $hours } Stunden für Zug { $train } zu wenig sind. Tragen Sie die wirkliche Grenze in den Regeln ein.
assumed_workshops = jede Werkstatt inspiziert für jedes Depot, da kein Depot eigene nennt.
assumed_depot = das Depot { $depot } liegt in { $station }, da kein Depot dieses Namens angegeben war. Tragen Sie die wirklichen in den Regeln ein.
assumed_distances = eine Leerfahrt ist so lang wie der kürzeste Zuglauf zwischen ihren Enden.
assumed_depots = { $count } ({ $depots }), da keines angegeben war, mit mehr Loks, als der Fahrplan braucht. Tragen Sie die wirklichen in den Regeln ein.
assumed_speed = die Züge fahren { $speed } km/h, wo die Dateien keine Längen haben; die Kilometer für { $trains } und für Leerfahrten sind daher geschätzt. Ergänzen Sie eine Entfernungstabelle: von, nach, km.

## Importing: putting the files together

needs_depot_column = Die Loks brauchen eine Spalte für ihr Depot, da es mehrere gibt.
only_fleets = Ohne eine Zeit, ab der sie frei sind, nur als Bestand gezählt: { $locomotives }.
same_in_places = Dasselbe an insgesamt { NUMBER($n) } Stellen: { $places }{ $more ->
    [0] {""}
   *[other] , ..
  }.
same_in_more_places = Dasselbe an mindestens { NUMBER($n) } Stellen: { $places }{ $more ->
    [0] {""}
   *[other] , ..
  }.
stopped_after = Nach { NUMBER($n) } Fehlern abgebrochen.
station_alias = Bahnhof { $alias } wurde als { $station } gelesen, dessen zweiter Code er ist.
types_not_used = Nicht als Baureihen verwendet, da kein Bestand { $types } hat.
taken_as_types = Als die Baureihen gelesen, die den jeweiligen Zug bespannen dürfen: { $types }. Sind es Zuggattungen, lassen Sie die Spalte mit der Option columns aus: --column '{ $heading }='.
no_km = Für { $trains } fehlen die Kilometer. Ergänzen Sie eine Entfernungstabelle: von, nach, km.
station_without_distance = Keine Entfernung berührt den Bahnhof { $name }.
km_by_distances = Für { $trains } sind die Kilometer der kürzeste Weg nach den Entfernungen.
calls_passed_by = Züge halten in { $stations }, was keine Entfernung berührt; die Kilometer lassen diese Halte aus.
km_by_straight_lines = Für { $trains } sind die Kilometer Luftlinien zwischen den Bahnhöfen und daher zu niedrig. Ergänzen Sie eine Entfernungstabelle: von, nach, km.
no_way_by_distances = Die Entfernungen enthalten keinen Weg von { $origin } nach { $destination }.
copies_left_out = { $trains } als Kopien ausgelassen: { $names }.
second_roster = Ist ein zweiter Umlaufplan neben { $other }. Geben Sie nur einen an.
no_timetable_in_files = Keine der Dateien enthält einen Fahrplan.
no_roster_in_file = Enthält keinen Umlaufplan: eine Tabelle mit den Spalten Umlauf, Depot, Baureihe und Zug.
timetable_as_rules = Ist ein Fahrplan. Geben Sie ihn bei den Dateien an, nicht als Regeln.
no_such_heading = Keine Tabelle hat die Überschrift { $heading }.
choice_needs_dates = Tage lassen sich nur aus GTFS, NeTEx, CIF oder einer Zugtabelle mit Daten wählen. Lassen Sie dies weg.
choice_needs_routes = Nur GTFS, NeTEx und CIF haben Linien und Linienarten zur Auswahl, eine Tabelle nur ihre Linien. Lassen Sie dies weg.
no_trains_in_files = Keine der Dateien enthält Züge: Nummer, von, nach, Abfahrt, Ankunft und km.
no_distances = Es wurden keine angegeben, daher kann keine Lok leer fahren.
differs_from_earlier_file = Ihr Wert für { $field } weicht von dem einer früheren Datei ab.
depots_replaced = Ihre Depots ersetzen die gelesenen. Ausgelassen: { $names }.
problem_lacks_depot = Die Aufgabe hat kein Depot { $name }.
problem_lacks_type = Die Aufgabe hat keine Baureihe { $name }.
problem_lacks_run = Die Aufgabe hat keine Fahrt { $name }.
read_as = { $given } als { $name }
names_read_as = Gelesen: { $names }.
ambiguous_station = { $name } kann jeder von { $stations } sein. Geben Sie die ID an.
ambiguous_station_code = { $name } kann jeder von { $stations } sein. Geben Sie den Code an.
different_stations = Als verschiedene Bahnhöfe gelesen, da ihre Codes abweichen: { $stations }.

## Importing: options

not_a_date = { $value } ist kein Datum. Schreiben Sie JJJJ-MM-TT.
these_are_fields = Es gibt: { $fields }.
not_a_field = { $name } ist kein Feld.
write_columns = Schreiben Sie ÜBERSCHRIFT=FELD oder ein JSON-Objekt aus Überschriften und Feldern.
columns_not_json = Ist kein JSON. { $advice }
no_heading_given = { $value } hat keine Überschrift vor einem =. { $advice }
not_an_encoding = { $name } ist keine Kodierung. Versuchen Sie utf-8, big5, gbk oder windows-1252.
not_a_file_encoding = { $name } ist keine Kodierung für Dateien.
until_needs_date = Braucht ein Anfangsdatum und keine Woche.
until_out_of_range = Muss zwischen dem Datum und { $limit } Tagen danach liegen.

## Importing: files, archives and encodings

name_the_encoding = Speichern Sie sie als UTF-8 oder nennen Sie ihre Kodierung mit der Option encoding (--encoding).
stray_byte = Hat, anders als der Rest, ein Byte, das nicht UTF-8 ist. { $advice }
ambiguous_encoding = Ist nicht Unicode und kann { JOIN($readings, " oder ") } sein. { $advice }
read_in_encoding = Als { $encoding } gelesen, wie in { $sample }. Ist das verstümmelt, nutzen Sie die Option encoding.
encoding_unknown = Ist nicht Unicode, und die Codepage lässt sich am Text nicht erkennen. { $advice }
suggests_cp1250 = Ist nicht Unicode, und { $sample } deutet auf cp1250, nicht cp1252. { $advice }
not_text = Hat Steuerzeichen und ist daher kein Text. Auch ist es weder ein Zip noch eine xlsx-Arbeitsmappe.
not_in_encoding = Ist kein { $encoding }-Text. { $advice }
not_all_in_encoding = Ist nicht durchgehend { $encoding }-Text. { $advice }
second_timetable = Ist ein zweiter Fahrplan neben { $other }. Geben Sie nur einen an.
files_too_large = Die Dateien ergeben entpackt zusammen mehr als { NUMBER($limit) } Bytes.
strays_not_read = Nicht gelesen, da sie keine bekannte Tabelle und keine Regeln enthalten: { $names }.
old_excel = Ist eine alte Excel-Datei oder eine mit Passwort. Speichern Sie sie als einfache xlsx- oder CSV-Datei.
empty = Ist leer.
too_many_values = Hat mehr als die erlaubten { NUMBER($limit) } Werte.
not_a_problem = Ist weder eine Aufgabe noch ein Teil davon.
too_many_files = Es sind mehr als die erlaubten { $limit } Dateien.
open_document = Ist eine OpenDocument-Datei. Speichern Sie sie als xlsx oder CSV.
inner_feed_not_read = Nicht gelesen: Es gilt der Feed im umgebenden Ordner.
zip_without_timetable = Ist ein Zip ohne Fahrplan.
not_read = Nicht gelesen: { $names }.
cif_stations_only = Hat nur die Bahnhöfe eines CIF-Fahrplans. Geben Sie die MCA-Datei dazu.
unpacks_too_large = Ergibt entpackt mehr als die erlaubten { NUMBER($limit) } Bytes.
too_many_bytes = Hat { NUMBER($n) } Bytes; die Grenze ist { NUMBER($limit) }.
too_many_members = Enthält mehr als die erlaubten { NUMBER($limit) } Dateien.
has_password = Ist durch ein Passwort geschützt. Speichern Sie sie ohne.
not_deflated = Ist nicht mit Deflate gepackt. Packen Sie sie erneut mit den Standardeinstellungen.
unpacks_to = Ergibt entpackt { NUMBER($n) } Bytes; die Grenze ist { NUMBER($limit) }.
cannot_be_read = kann nicht gelesen werden: { $cause }
damaged_archive = Ist beschädigt und lässt sich nicht entpacken: { $cause }.
malformed_xml = Ist kein wohlgeformtes XML: { $cause }.
declared_encoding_unknown = Nennt die unbekannte Kodierung { $encoding }. Speichern Sie sie als UTF-8.
record_too_long = Hat einen Datensatz mit mehr als den erlaubten { NUMBER($limit) } Zeichen.
xml_too_deep = Ist tiefer verschachtelt als die erlaubten { $limit } Ebenen.
has_doctype = Hat einen DOCTYPE, der Entitäten definieren kann und nicht gelesen wird. Löschen Sie ihn.

## Importing: formats that are not read

other_format = Ist { $format }; das wird nicht gelesen.
export_timetable = Exportieren Sie den Fahrplan als GTFS, NeTEx oder Tabelle.
save_as_table = Speichern Sie sie als xlsx oder CSV.
repack = Entpacken Sie sie oder packen Sie sie als Zip.
save_its_tables = Die Tabellen darin müssen als xlsx oder CSV gespeichert werden.
give_cif_files = Geben Sie stattdessen die CIF-Dateien an.
give_its_json = Geben Sie stattdessen das JSON an.
give_its_cif = Geben Sie stattdessen das CIF an.
give_static_feed = Geben Sie stattdessen den statischen GTFS-Feed an.
format_pdf = ein PDF-Dokument
format_7z = ein 7-Zip-Archiv
format_rar = ein RAR-Archiv
format_tar = ein tar-Archiv
format_bzip2 = mit bzip2 gepackt
format_zstandard = mit Zstandard gepackt
format_parquet = eine Parquet-Datei
format_sqlite = eine SQLite-Datenbank
format_access = eine Access-Datenbank
format_railml = railML
format_transxchange = TransXChange
format_siri = eine SIRI-Echtzeitmeldung
format_darwin = ein Darwin-Fahrplan
format_czptt = eine CZPTT-Trassenmeldung
format_taf_tap = eine TAF/TAP-TSI-Meldung
format_taiwan_xml = der Fahrplan der Taiwan Railway als XML
format_excel_xml = eine XML-Arbeitsmappe von Excel 2003
format_html = eine Webseite
format_osm = eine OpenStreetMap-Datei
format_kml = eine KML-Karte
format_xml = XML mit dem Wurzelelement { $root }
format_edifact = EDIFACT, etwa SKDUPD
format_vdv = VDV 452
format_atco = ATCO-CIF, für Busse
format_hafas = das HAFAS-Rohdatenformat (HRDF)
format_iff = IFF, das niederländische Fahrplanformat
format_oudia = ein OuDia-Bildfahrplan
format_network_rail_json = der Fahrplan von Network Rail als JSON
format_gtfs_realtime = GTFS Realtime

## Importing: a feed's days and routes

no_train_times = Hat für keinen Zug der gewählten Tage Zeiten.
given_one_minute = Mit einer Minute angesetzt, da sie keine Zeit brauchen: { $names }.
left_out_without_stops = { $journeys } ohne Halte ausgelassen: { $names }.
left_out_without_times = { $journeys } ohne Zeiten an zwei Halten ausgelassen: { $names }.
left_out_undated = { $journeys } ohne Kalender in den Dateien ausgelassen: { $names }.
left_out_cancelled = { $journeys } ausgelassen, als ausgefallen oder ersetzt markiert: { $names }.
left_out_dead_run = { $journeys } ohne Fahrgäste (DeadRun) ausgelassen, da Leerfahrten neu geplant werden: { $names }.
left_out_by_frequency = { $journeys } im Takt (TemplateServiceJourney) ohne festen Abstand oder ohne erste und letzte Abfahrt ausgelassen: { $names }.
left_out_inactive = { $journeys } ausgelassen, selbst oder im Frame als inaktiv markiert: { $names }.
left_out_superseded = { $journeys } an Tagen ausgelassen, an denen eine spätere Version gilt und nicht verkehrt: { $names }.
left_out_as_required = { $journeys } ausgelassen, die nur bei Bedarf verkehren (Q): { $names }.
left_out_alternative = { $journeys } auf Alternativtrassen (Y) eines übernommenen Zuges ausgelassen: { $names }.
left_out_light_engine = { $journeys } als Lokleerfahrt ausgelassen, da Leerfahrten neu geplant werden: { $names }.
portions_between = { $first } und { $second } zwischen { $origin } und { $destination }
run_as_one = Züge, die offenbar vereinigt oder geteilt werden und ein Stück als ein Zug fahren ({ $pairs }): { $names }. Jeder behält durchgehend seine Lok, was für Triebzüge stimmt. Zieht eine Lok beide, lassen Sie einen am Treffpunkt enden oder beginnen.
vehicles_guessed = Mit diesen Zügen kommen mehrere Fahrzeuge an und mehrere Züge fahren weiter; welches wohin geht, steht nicht in den Dateien. Sie werden der Reihe nach zugeordnet: { $names }.
blocks_at_once = Zugleich unterwegs sind höchstens { NUMBER($n) }, also setzt er mindestens so viele Fahrzeuge ein.
blocks_do_not_tell = Umläufe nennen weder Betriebswerke, Baureihen und Fristen noch, was ein Fahrzeug danach tut. Was eine Prüfung dafür zählt, stammt von uns und nicht vom Betreiber; es zu vermeiden ist keine Ersparnis.
blocks_cover_part = Sie lassen Fahrten aus, daher sind ihre Summen nicht mit denen eines vollständigen Plans vergleichbar.
blocks_of_one_train = Umläufe aus nur einer Fahrt ({ $blocks }) sagen nicht, was ein Fahrzeug danach fährt. Sie sind kein Plan zum Vergleichen und werden ausgelassen.
blocks_too_tight = Regeln und Entfernungen erlauben { NUMBER($n) } der Übergänge des Betreibers nicht: { $pairs }. Eine Prüfung wertet sie als unzulässig oder zählt das Warten auf die nächste Wiederholung und überschätzt so seinen Bedarf.
no_trip_on_any_day = Keine Fahrt der gewählten Linien verkehrt an irgendeinem Tag.
span_day = Tag
span_week = Woche
span_period = Zeitraum
no_trip_then = Keine Fahrt verkehrt in der gewählten Spanne ({ $span }). Der Feed reicht von { $first } bis { $last }; versuchen Sie { $busiest }.
too_many_runs_then = Die gewählte Spanne ({ $span }) hat { NUMBER($n) } Fahrten; die Grenze ist { NUMBER($limit) }. Wählen Sie Linien.
busiest_day = Keines war angegeben, daher gilt der verkehrsreichste Tag des Feeds: { $date }, mit { $runs }.
busiest_week = Keines war angegeben, daher gilt die verkehrsreichste Woche des Feeds: ab { $date }, mit { $runs }.
days_differ = Die Tage unterscheiden sich: Der { $date } wird geplant, als käme er täglich, hat aber { $trains }, die an den meisten Tagen fehlen ({ $names }). Mit --week wird jeder Tag so geplant, wie er ist.
feed_has = Er hat { $names }.
not_in_feed = Der Feed hat kein { $name }.
types_by_route = Jeder Zug braucht die Baureihe seiner Linienart: { $modes }. Linienarten lassen sich auswählen.
names_no_zone = Nennt keine Zeitzone.
clocks_never_change = Sofern die Regeln keine timezone angeben, werden die Uhren nie umgestellt.

## Importing: CIF

too_many_long_lines = Hat mehr als die erlaubten { NUMBER($limit) } Zeilen zu { NUMBER($length) } Zeichen.
update_without_extract = Ist eine Aktualisierung, und der Gesamtauszug dazu fehlt: Die meisten Züge fehlen.
update_missing = Eine Aktualisierung fehlt: Diese folgt auf die Datei { $follows }, die letzte davor ist aber { $other }. Züge können fehlen oder veraltet sein.
overtaken_by_extract = Nicht angewendet: Sie ist älter als der Gesamtauszug { $other }, der ihre Änderungen schon enthält.
types_by_power = Jeder Zug braucht seine Traktionsart, damit Diesel, Elektro und Triebzüge getrennt bleiben: { $types }. Benennen Sie Ihre Bestände so.
not_on_bank_holidays = Die Dateien nennen die Bankfeiertage nicht. Entfernen Sie an einem solchen die Züge, die dann nicht verkehren ({ $trains }): { $names }.
traction_changes = Lok oder Traktionsart wechseln unterwegs ({ $trains }); geplant wird durchgehend mit einer: { $names }.
too_many_of_one_kind = Hat mehr als die erlaubten { NUMBER($limit) } Datensätze einer Art.
cif_cut_short = Ist abgeschnitten: Sie endet nicht mit einem ZZ-Satz.
not_a_schedule_kind = Zeichen 80 muss C, N, O oder P sein, nicht { $value }.
not_seven_days = { $value } sind nicht sieben Tage mit je 0 oder 1.
not_a_cif_date = { $value } ist kein Datum, JJMMTT.
not_a_cif_time = { $value } ist keine Uhrzeit, HHMM.
too_many_stops = Hat mehr als die erlaubten { NUMBER($limit) } zu verwendenden Halte.
schedule_without_origin = Der Zuglauf hat keinen Anfang, einen LO-Satz.
schedule_without_end = Der Zuglauf hat kein Ende, einen LT-Satz.
both = { $first } und { $second }
trains_join_or_divide = Züge, die vereinigt, geteilt oder durchgebunden sein können ({ $pairs }), ohne dass die Dateien den Weg der Loks nennen, werden einzeln geplant: { $names }.

## Importing: GTFS

no_calendar_file = Hat weder calendar.txt noch calendar_dates.txt; ein GTFS-Feed braucht eine davon.
not_0_or_1 = Muss 0 oder 1 sein, nicht { $value }.
in_earlier_row = Eine frühere Zeile hat { $name } auch.
not_1_or_2 = Muss 1 oder 2 sein, nicht { $value }.
contradicts_earlier_row = Eine frühere Zeile sagt über { $name } am { $date } das Gegenteil.
two_feeds = Enthält zwei GTFS-Feeds, in { $first } und { $second }. Geben Sie nur einen an.
file_twice = Enthält { $file } zweimal. Geben Sie nur einen Feed an.
open_quote = { $cause }. Ist ein Anführungszeichen offen geblieben?
feed_lacks_file = Hat kein { $file }, das ein GTFS-Feed braucht.
lacks_columns = Hat keine Spalte { $columns }.
wrong_cell_count = Hat { $n } Zellen; die Kopfzeile hat { $width }.
row_of_unknown = { $name } ist unbekannt. Diese Zeile und alle gleichartigen werden nicht verwendet.
too_many_feed_rows = Hat mehr als die erlaubten { NUMBER($limit) } zu verwendenden Zeilen.
line_too_long = Hat eine Zeile mit mehr als { NUMBER($limit) } Zeichen.
too_many_lines = Hat mehr als die erlaubten { NUMBER($limit) } Zeilen.
not_a_gtfs_time = { $value } ist keine Uhrzeit, HH:MM:SS.
not_a_gtfs_date = { $value } ist kein Datum, JJJJMMTT.
not_a_count = { $value } ist keine ganze Zahl ab 0.
no_coordinates = Hat keine Koordinaten, daher lassen sich keine Kilometer ermitteln.
km_by_coordinates = Für { $trips } deckt keine Entfernung und kein Linienverlauf jeden Halt ab. Dort sind die Kilometer Luftlinien zwischen den Koordinaten der Halte und daher zu niedrig.
unit_by_coordinates = Als { $unit } gelesen, die Einheit, die zu den Koordinaten der Halte passt.
fits_no_unit = Nicht verwendet: Es passt weder in Metern, Kilometern, Meilen noch Fuß zu den Koordinaten der Halte.
wild_shape_points = Nicht verwendet, da weit abseits ihres Linienverlaufs: { $points }, in Zeile { $rows }. Berichtigen oder löschen Sie sie.
trips_joined = Fahrten, die ein Fahrzeug nacheinander leistet, sind verbunden und ergeben { $trains }: { $names }.
too_many_links = Hat mehr als die erlaubten { NUMBER($limit) } zu verwendenden Verknüpfungen.
links_unfit = Verknüpfungen nicht übernommen, da sich ihre Fahrten überlappen oder in der Linienart unterscheiden: Zeile { $rows }.
link_needs_trips = Eine Verknüpfung braucht from_trip_id und to_trip_id.
not_0_to_5 = Muss 0 bis 5 sein, nicht { $value }.
rostered_apart = Dort verknüpfte Fahrten werden getrennt geplant.
parents_missing = Als Bahnhöfe gelesen, da ihre übergeordneten fehlen: { $names }.
not_in_stops = stops.txt hat kein { $name }.
on_demand_left_out = { $trips } auf Abruf ausgelassen, mit Zonen oder Zeitfenstern statt Zeiten: { $names }.
short_trips_left_out = { NUMBER($n) } der Fahrten ausgelassen, da sie weniger als zwei Halte haben: { $names }.
same_as_in_row = Ist dasselbe wie in Zeile { $row }.
end_stop_needs_time = Ist leer, aber der erste und der letzte Halt dieser trip_id brauchen eine Zeit.
not_on_earth = { $latitude }, { $longitude } ist kein Ort auf der Erde.
no_trip_times = Hat für keine Fahrt der gewählten Tage Zeiten.
arrives_next_day = Ankunft am nächsten Tag angenommen, da sie vor ihrem Beginn enden: { $names }.
operator_blocks = Der Betreiber hat { $blocks }, mit { NUMBER($covered) } der { NUMBER($runs) } Fahrten.
tightest_turn = Seine knappste Wende dauert { $minutes } Minuten.
empty_or_repeated = { $name } ist leer oder steht in einer früheren Zeile.
not_in_routes = routes.txt hat kein { $name }.
service_without_calendar = Ausgelassen, da kein Kalender ihre service_id hat: { $names }.
bad_frequency = Braucht einen Takt über 0 und ein Ende nach dem Beginn.

## Importing: NeTEx and Taiwan Railway's data

not_a_weekday = DaysOfWeek { $value } ist kein Wochentag.
not_day_bits = ValidDayBits { $value } enthält mehr als 0 und 1.
too_many_records = Die Dateien haben mehr als die erlaubten { NUMBER($limit) } zu verwendenden Datensätze.
in_element = { $element }:
not_coordinates = Seine posList ist keine Liste von Koordinaten.
no_service_journey = Ist NeTEx ohne ServiceJourney. Geben Sie die Dateien der Linien dazu.
no_journey_dated = Hat für keine seiner Fahrten einen Kalender. Geben Sie die Datei mit den gemeinsamen Daten dazu.
element_not_read = { $element } wird nicht verstanden und kann Tage oder Zeiten betreffen ({ $journeys }): { $names }. Gelesen wird, als stünde es nicht da.
holidays_not_dated = Die Tage hängen von Feiertagen ab (HolidayTypes), deren Daten die Dateien nicht nennen ({ $journeys }): { $names }. Jeder Tag gilt als gewöhnlicher.
calendar_lacks = In den Dateien fehlt { $ids }, daher fehlen Verkehrstage ({ $journeys }): { $names }. Geben Sie die Datei mit den gemeinsamen Daten mit an.
times_converted = Zeiten mit Abstand zu UTC sind in die Zeitzone der Lieferung umgerechnet ({ $journeys }): { $names }.
field_not_a_duration = { $field } { $value } ist keine Dauer wie PT1H30M.
starts_day_before = Beginnt in der Zeitzone der Lieferung am Vortag, was nicht gelesen wird. Datieren Sie die Fahrt nach ihrem Beginn.
times_do_not_fit = Ihre Zeiten passen nicht zu den Punkten des Fahrwegs { $pattern }.
no_such_pattern = Die Dateien haben keinen Fahrweg { $pattern }.
distance_at_odds = Für { $links } widerspricht Distance der Geometrie ({ NUMBER($stated) } km gegen { NUMBER($drawn) }). Die Kilometer folgen der Geometrie.
wild_link_points = Punkte weit abseits ihrer Linie werden nicht verwendet, in Abschnitt { $links }.
field_not_a_date = { $field } { $value } ist kein Datum, JJJJ-MM-TT.
field_not_a_number = { $field } { $value } ist keine Zahl.
field_not_a_time = { $field } { $value } ist keine Uhrzeit, HH:MM:SS.
offset_too_large = { $field } beträgt mehr als 30 Tage.
must_be_trains = Muss eine Liste von Zügen sein.
car_class_not_used = CarClass wird nicht verwendet: Jede Lok darf jeden Zug bespannen, sofern die Regeln ihm keine Baureihen geben.
needs_two_time_infos = Zug { $train } braucht mindestens zwei Halte in TimeInfos.
order_not_whole = Order muss eine ganze Zahl sein, nicht { $value }.
field_missing = { $field } fehlt.

## Importing: tables and their headers

no_known_header = Hat keine bekannte Kopfzeile. Züge brauchen id, from, to, departure, arrival und km; Entfernungen from, to und km oder eine Matrix; Depots depot, station, type und count; ein Umlaufplan duty, depot, type und train.
no_header_in_sheet = Nicht gelesen: Es hat keine bekannte Kopfzeile.
rosters_differ = Ergibt einen anderen Umlaufplan als { $other }. Löschen Sie eines der Blätter.
edited_sheet_read = Der Umlaufplan wird aus diesem Blatt gelesen, das bearbeitet wurde.
columns = { $opening } eine Tabelle für { $kind } ohne Spalte für { JOIN($missing, " oder ") }. Gefunden: { $found }. Unbekannt: { $unknown }. Geben Sie mit der Option columns an, was eine Spalte enthält: --column 'ÜBERSCHRIFT={ $example }'.
looks_like_header = Der Kopfzeile nach ist es
may_be_table = Hat keine bekannte Kopfzeile. Vielleicht ist es
read_as_other_table = Wurde als Tabelle für { $kind } gelesen, aber keine Datei enthält Züge. Vielleicht ist es
table_of_trains = Züge
table_of_stops = Halte
table_of_distances = Entfernungen
table_of_roster = einen Umlaufplan
table_of_depots = Depots
table_of_workshops = Werkstätten
table_of_services = Versorgungen
table_of_exams = Fristen
table_of_locomotives = Loks
table_of_stations = Bahnhöfe
table_of_types = Baureihen
table_of_turnarounds = Wendezeiten
table_of_substitutions = Ersatzbaureihen
too_many_cells_or_rows = Hat mehr als die erlaubten { NUMBER($cells) } Zellen oder { NUMBER($rows) } Zeilen.
too_many_cells = Hat mehr als die erlaubten { NUMBER($limit) } Zellen.
not_a_table = Ist keine Tabelle: { $cause }. Ist ein Anführungszeichen offen geblieben?
damaged_workbook = Ist beschädigt oder keine xlsx-Arbeitsmappe: { $cause }
hidden_sheet = Nicht gelesen: Es ist ausgeblendet.
length_unit_unknown = Die Einheit { $unit } ist unbekannt. Schreiben Sie km, m oder miles.
rows_passed_over = Als Titel, Anmerkungen oder Summen übergangen: Zeile { $rows }.
columns_say_the_same = Die Spalten { $columns } sagen dasselbe. Behalten Sie eine.
similar_names = { $name } gleicht fast { $other }. Ist dasselbe gemeint, schreiben Sie es gleich.
too_many_rows = Hat { NUMBER($n) } Zeilen; die Grenze ist { NUMBER($limit) }.
header_without_rows = Unter der Kopfzeile stehen keine Zeilen.
columns_not_used = Nicht verwendet: Spalte { $columns }.
row_too_wide = Hat { $n } Zellen, die Kopfzeile aber { $width }. Setzen Sie einen Wert mit { $delimiter } in Anführungszeichen oder benennen Sie die Spalte.

## Importing: a table's cells

year_too_short = { $value } hat kein vierstelliges Jahr. Schreiben Sie JJJJ-MM-TT.
ambiguous_date = In { $value } kann der Tag oder der Monat zuerst stehen. Schreiben Sie JJJJ-MM-TT.
impossible_date = { $value } ist kein Datum: { $cause }.
hours_past_12 = { $value } ist keine Uhrzeit: Mit AM oder PM gehen die Stunden bis 12.
ambiguous_time = { $value } kann Stunden, Stunden und Minuten oder den Teil eines Tages meinen. Schreiben Sie HH:MM.
not_a_clock_time = { $value } ist keine Uhrzeit. Schreiben Sie HH:MM.
ambiguous_number = { $value } kann Nachkommastellen oder Tausender meinen. Schreiben Sie { $decimal }0 oder { $whole }.
not_days = { $value } ist keine Liste von Tagen. Schreiben Sie Mo, Mi oder Mo-Fr.
ambiguous_days = { $value } kann je nach Sprache { JOIN($readings, " oder ") } sein. Schreiben Sie die Tage auf Englisch.
formula_without_value = Die Formel { $formula } wurde ohne Wert gespeichert. Öffnen Sie die Mappe in einer Tabellenkalkulation und speichern Sie sie erneut.
formula_failed = Die Formel ergab den Fehler { $value }.
minutes_as_fractions = Als Bruchteile eines Tages gelesen, wie Tabellenkalkulationen Zeiten speichern. In Minuten: { $values }.
minutes_below_one = Als weniger als eine Minute gelesen: { $values }. Hat eine Tabellenkalkulation aus einer Zeit den Bruchteil eines Tages gemacht, schreiben Sie Minuten oder 6:00.
not_names = { $value } ist keine Liste von Namen mit Kommas dazwischen.
not_a_stop = { $value } ist kein Halt. Schreiben Sie 2: Hafen (Tanken) oder Heimfahrt: Hafen.
not_a_train_column = { $value } ist nicht die Nummer einer der { $n } Zugspalten des Umlaufs.
bad_backslash = { $value } ist kein Name: Schreiben Sie einen Rückstrich in Anführungszeichen doppelt.

## Importing: trains, stops, distances, depots and duties in tables

needs_two_stops = Zug { $train } braucht zwei Halte, mit einer Zeit an jedem Ende.
time_slips = Eine Zeit liegt knapp vor der darüber und wird nicht verwendet: { $names }.
read_upwards = Gegen die Reihenfolge der Bahnhöfe gelesen, da ihre Zeiten entlang dieser fallen: { $names }.
zero_is_no_stop = 00:00 wird als „kein Halt“ gelesen.
zero_may_be_midnight = Bei { $names } kann es Mitternacht sein. Schreiben Sie dann 24:00.
named_by_timing = Ein Zug, der sich von Tag zu Tag unterscheidet, erhält für jede weitere Form einen Namen: { $names }.
trains_unnumbered = Die Züge haben keine Nummern und werden nach Bahnhöfen und Abfahrt benannt.
substitutes_unknown = Kein Zug und kein Bestand hat { $types }.
times_without_train = Ist leer, daher haben die Zeiten darunter keinen Zug.
in_train = Zug { $train }:
columns_as_types = Als Baureihen mit ihrem Bestand gelesen: Spalte { $columns }.
depot_differs = Weicht vom Wert { $field } dieses Depots in { $place } ab.
type_twice = Dieses Depot nennt { $name } zweimal.
too_many_distances = Hat mehr als die erlaubten { NUMBER($limit) } Entfernungen.
matrix_in_other_unit = Spricht von { $unit }, aber eine Matrix wird als km gelesen. Rechnen Sie sie um.
distance_to_itself = { $name } zu sich selbst muss 0 oder leer sein. Ist die Zeile verrutscht?
same_stations_differ = Weicht von { $place } ab, bei denselben Bahnhöfen.
figure_without_station = { $value } hat keinen Bahnhof am Kopf seiner Zeile oder Spalte.
zero_one_way = Ist 0, aber die Gegenrichtung hat { $km } km. Lassen Sie es leer.
train_without_duty = Ist leer, daher hat der Zug keinen Umlauf.
duty_differs = Umlauf { $duty } hat in einer früheren Zeile { $what } { $value }.
duty_lacks = Ist leer, daher fehlt dem Umlauf { $duty } der Wert { $field }.
stop_needs_station = Ein Halt braucht seinen Bahnhof unter „Halt in“.
workshop_differs = Weicht vom Bahnhof dieser Werkstatt in { $place } ab.
service_differs = Weicht vom Wert { $field } dieser Versorgung in { $place } ab.
same_as_earlier_column = Eine frühere Spalte sagt dasselbe.
clock_runs_backwards = Liegt nach der Zeit oder dem Kilometerstand der Lok. Geben Sie die letzte erledigte an, nicht die nächste.
date_needs_dated_from = Ein Datum ist nur verwendbar, wenn auch die Lok ab einem Datum frei ist.
stop_without_train = Ist leer, daher hat der Halt keinen Zug.
stop_number_twice = Zug { $train } hat diese Haltnummer auch in { $place }.
km_rise_and_fall = Die Kilometer von Zug { $train } steigen und fallen.
km_from_stop_before = Als Kilometer ab dem vorigen Halt gelesen, da sie entlang eines Zuges nicht steigen.
runs_on_no_day = Verkehrt an keinem Wochentag. Markieren Sie einen oder löschen Sie die Zeile.
all_on_day_one = Jeder Zug fährt an Tag 1 ab, gelesen als Montag. Verkehren sie täglich, schreiben Sie täglich, und +1 für die Ankunft.
dates_mean_once = Die Zeiten haben Daten, daher ist der Horizont "once": Nichts wiederholt sich.
not_a_mark = { $value } ist weder Ja noch Nein. Schreiben Sie 1 oder 0.
not_amounts = { $value } ist nicht lesbar. Schreiben Sie jeden Namen mit seiner Menge, etwa first: 47; second: 340.
not_closures = { $value } ist nicht lesbar. Schreiben Sie, wann die Strecke gesperrt ist, etwa 01:00-04:30; Sat 22:00-05:00.
days_not_read = Scheint Wochentage zu enthalten, aber jeder Zug gilt als täglich. Falls ja, geben Sie es mit der Option columns an: --column '{ $heading }=days'.
arrives_before_leaving = Mit { $value } käme der Zug vor seiner Abfahrt an.
ambiguous_day_number = { $value } kann ab 0 oder ab 1 zählen. Schreiben Sie +1 für den nächsten Tag.
arrival_needs_departure_day = Ein Wochentag der Ankunft braucht einen Abfahrtstag. Oder schreiben Sie +1 für den nächsten Tag.
ambiguous_arrival_day = { $value } sagt nicht, wie viele Tage später es ist. Schreiben Sie +1, +2, ...
total_differs = Die Summe lautet { NUMBER($stated) } km, die Züge ergeben aber { NUMBER($km) } km.

## Writing files

only_rosters_drawn = Nur ein Umlaufplan lässt sich als Grafik zeichnen.
too_large_to_draw = Eine Grafik fasst höchstens { NUMBER($limit) } Loktage.
blocks_need_feed = Blöcke werden in den GTFS-Feed geschrieben, aus dem die Züge stammen, und es gibt keinen.
blocks_need_one_day = Eine Fahrt hat für alle ihre Tage eine block_id, daher brauchen Blöcke einen Tag, keine Woche.
blocks_need_one_unit = Eine Fahrt hat eine block_id, daher können Blöcke keine Züge mit mehreren Einheiten enthalten.
expands_too_far = Ergibt mehr als die erlaubten { NUMBER($limit) } Zeilen.
too_many_columns = Ein Umlauf hat mehr Züge, als ein Blatt Spalten hat; nehmen Sie csv.
wrong_suffix = kann nicht geschrieben werden: Die Endung muss { $suffixes } oder { $last } sein
roster_without_timetable = Enthält einen Umlaufplan, aber keinen Fahrplan.
empty_folder = kann nicht gelesen werden: Der Ordner enthält keine Dateien
cannot_be_written = kann nicht geschrieben werden: { $cause }

## The command

given_twice = kann nicht geschrieben werden: Sie ist auch für einen anderen Zweck angegeben
too_many_words = Hat zu viele Wörter für { $event }. Setzen Sie einen Namen mit Leerzeichen in Anführungszeichen.
is_a_folder = Es ist ein Ordner
no_such_folder = Es gibt keinen Ordner { $folder }
permission_denied = keine Berechtigung
no_roster_or_blocks = Die Dateien enthalten keinen Umlaufplan und keine Umläufe mit mehr als einer Fahrt.
rosters_without_timetable = Sie enthalten einen Umlaufplan, aber keinen Fahrplan.
depot_needs_output = Braucht -o mit einer Datei, die auf .xlsx, .csv oder .svg endet.
output_is_input = kann nicht geschrieben werden: Sie ist eine der zu lesenden Dateien
output_needs_roster = kann nicht geschrieben werden: Nur ein Umlaufplan lässt sich als Grafik zeichnen
roster_not_used = Der Umlaufplan darunter wird nicht verwendet. Geben Sie ihn mit --start-from an.
tradeoff_needs_roster = tradeoff braucht eine Umlaufaufgabe.
must_be_svg = kann nicht geschrieben werden: Die Endung muss .svg sein

## The client

service_answered = { $url } antwortete { $answer }
needs_valid_key = { $url } braucht einen gültigen Schlüssel, hier oder in LOCOROSTER_API_KEY
not_header_text = muss druckbares ASCII sein, ohne Leerzeichen an den Enden
not_an_address = { $url } ist keine Adresse wie http://127.0.0.1:8000
not_json_value = { $value } lässt sich nicht senden: JSON kennt keinen solchen Wert.
not_a_proxy = muss wie http://HOST:PORT, https://HOST:PORT, socks5://HOST:PORT oder socks5h://HOST:PORT lauten
not_a_folder = { $path } ist kein Ordner
cannot_use = { $path } ist nicht verwendbar: { $cause }

## The API

too_many_requests = Höchstens { NUMBER($limit) } Anfragen je Minute werden angenommen.
send_a_key = Senden Sie einen gültigen Schlüssel als Authorization: Bearer KEY.
send_json = Senden Sie den Inhalt als JSON, mit Content-Type: application/json.
body_has_too_many_values = Der Inhalt darf höchstens { NUMBER($limit) } Werte haben.
body_too_deep = Zu tief verschachtelt: Die Grenze sind { $limit } Ebenen.
use_the_command = Nutzen Sie den Befehl `locoroster`, der keine solche Grenze hat, oder einen Auftrag, wenn Sie eine Suche brauchen.
reply_too_large = Die Antwort hätte mehr als { NUMBER($mib) } MiB, die Grenze für eine Anfrage dieser Größe. { $advice }
processor_seconds = { NUMBER($seconds) } s Rechenzeit
memory_mib = { NUMBER($mib) } MiB Speicher
being_replaced = Dieser Prozess der API wird gerade ersetzt.
too_much_work = Das braucht mehr Arbeit, als einer Anfrage dieser Größe zusteht: über { $spent }. { $advice }
busy = Der Dienst rechnet gerade für andere.
try_shortly = Versuchen Sie es gleich noch einmal.
caller_gone = Die Verbindung wurde geschlossen, bevor die Antwort fertig war.
host_not_allowed = Ohne Schlüssel muss dieser Hostname in LOCOROSTER_ALLOWED_HOSTS stehen.
other_site = Ohne Schlüssel darf eine Seite von anderswo hier nichts ändern.
unknown_parameter = Unbekannter Abfrageparameter, übergangen.
no_such_job = Diesen Auftrag gibt es nicht. Er wurde vielleicht gelöscht oder ist abgelaufen.
kind_differs = Muss "{ $kind }" sein, wie in dem Auftrag, auf dem dieser beruht.
the_earlier_job = Der Auftrag in based_on
not_a_problem_field = Kein Feld einer Aufgabe.
the_job = Der Auftrag
no_result = { $job } hat kein Ergebnis: Sein Status ist { $status }.
no_result_yet = { $job } hat noch kein Ergebnis: Sein Status ist { $status }.
too_many_faults = Die Anfrage hat mehr als { NUMBER($limit) } Fehler. Dies sind die ersten.
has_faults = Die Anfrage hat { $n } Fehler.
key_reused = Wurde schon mit einem anderen Inhalt verwendet.
queue_full = Die Warteschlange ist voll: { NUMBER($limit) } Aufträge dürfen warten. Versuchen Sie es später wieder.
store_full = Der Auftragsspeicher ist voll.
store_not_available = Der Auftragsspeicher ist nicht erreichbar.
body_too_large = Der Inhalt darf höchstens { NUMBER($limit) } Bytes haben.
no_roster_in_files = Keine der Dateien enthält einen Umlaufplan.
send_a_form = Senden Sie die Dateien als { $type }.
files_required = Erforderlich, fehlt aber. Senden Sie jede Datei als Teil mit einem Dateinamen.
no_such_schema = Dieses Schema gibt es nicht. Es gibt: { $names }.
needs_based_on = Braucht based_on: die ID des zu ändernden Auftrags.
problem_with_based_on = Darf nicht mit based_on kommen. Senden Sie die Abweichungen als changes.
body_broke_off = Der Inhalt brach ab.
body_stalled = Der Inhalt blieb { $seconds } s lang aus oder kam zu langsam.
body_malformed = Der Inhalt brach ab, oder seine Blöcke sind fehlerhaft.

## What costs money

priced_locomotive = Loks
priced_inspection = Inspektionen
priced_train_km = Zugkilometer
priced_light_km = Leerkilometer
priced_dead_km = Schleppkilometer
priced_light_move = Leerfahrten
priced_tight_minute = knappe Minuten
priced_irregular_connection = unregelmäßige Übergänge
priced_coupling = Kuppelvorgänge
priced_service = Versorgungen
priced_exam = Fristen

## Workbooks and CSV. Saved files are read back by these words: reword none, and give no two one translation.

sheet_summary = Übersicht
sheet_duties = Umläufe
sheet_legs = Abschnitte
sheet_rotations = Rotationen
sheet_depots = Depots
sheet_slots = Belegung der Zeitfenster
sheet_stabling = Belegung der Abstellung
sheet_named_locomotives = Lokeinsatz
sheet_exam_clocks = Fristenstand
sheet_exam_reserve = Fristenreserve
sheet_yards = Belegung der Abstellanlagen
sheet_charging = Laden
sheet_exam = Frist
sheet_exam_named = Frist { $exam }
sheet_km_left = Rest-km
sheet_hours_left = Reststunden
sheet_due = Fällig
sheet_due_by = Fällig nach
sheet_due_soon = Fällig binnen einer Woche
sheet_in_exams = Im Mittel in Fristen
sheet_length = Länge
sheet_length_limit = Länge der Anlage
sheet_charging_at_once = Höchstens zugleich am Laden
sheet_remarks = Hinweise
sheet_assignment = Belegung
sheet_value = Wert
sheet_variable = Variable
sheet_name = Name
sheet_horizon = Horizont
sheet_horizon_daily = täglich
sheet_horizon_weekly = wöchentlich
sheet_horizon_once = einmalig
sheet_objective = Ziel
sheet_objective_locomotives = wenigste Loks
sheet_objective_duties = wenigste Umläufe
sheet_objective_cost = geringste Kosten
sheet_locomotives = Loks
sheet_duty_count = Zahl der Umläufe
sheet_km = km
sheet_light_km = Leer-km
sheet_dead_km = Schlepp-km
sheet_complete = Vollständig
sheet_valid = Zulässig
sheet_satisfied = Erfüllt
sheet_optimal = Bewiesen optimal
sheet_tight_minutes = Knappe Minuten
sheet_irregular_connections = Unregelmäßige Übergänge
sheet_couplings = Kuppelvorgänge
sheet_shunting = Rangieren
sheet_couple = kuppeln vor
sheet_split = trennen nach
sheet_part = Zugteil
sheet_formation = Zugbildung
sheet_from_or_to = Woher oder wohin
sheet_off_train = von { $train }
sheet_on_to_train = weiter auf { $train }
sheet_duty_starts = beginnt den Umlauf
sheet_duty_ends = heim nach { $depot }
sheet_by_stop = { $way }, mit Halt in { $station }
sheet_closed_line = Streckensperrung
sheet_runs_later = Die Leerfahrt um { $time } wartet { $minutes } Minuten, weil { $line } gesperrt ist.
sheet_runs_earlier = Die Leerfahrt um { $time } fährt { $minutes } Minuten früher, bevor { $line } gesperrt wird.
sheet_fingerprint = Fingerabdruck
sheet_assumption = Annahme
sheet_bound_count = Bewiesene Untergrenze der Anzahl
sheet_bound_km = Bewiesene Untergrenze der Kilometer
sheet_bound_cost = Bewiesene Untergrenze der Kosten
sheet_bound_unassigned = Bewiesene Untergrenze der unbespannten Fahrten
sheet_bound_objective = Bewiesene Untergrenze des Zielwerts
sheet_yes = ja
sheet_no = nein
sheet_only_if_assumed = nur unter den Annahmen
sheet_more_needed = Zusätzlich nötige Loks
sheet_more_at_depot = Weitere { $type } in { $depot }
sheet_cost = Kosten
sheet_cost_of = Kosten für { $part }
sheet_cost_gap = Kosten über dem Minimum, höchstens
sheet_cost_gap_percent = Dasselbe in % der Kosten
sheet_duty = Umlauf
sheet_depot = Depot
sheet_type = Baureihe
sheet_hours = Stunden
sheet_locomotive = Lok
sheet_from_workshop = Von Werkstatt
sheet_to_workshop = Zur Werkstatt
sheet_open_end = (offenes Ende)
sheet_home = Heimfahrt
sheet_slot = Zeitfenster
sheet_stops = Halte
sheet_dead = Geschleppt
sheet_dead_mark = geschleppt
sheet_numbered_train = Zug { $n }
sheet_leg = Abschnitt
sheet_leg_train = Zugfahrt
sheet_leg_light = Leerfahrt
sheet_leg_inspection = Inspektion
sheet_leg_dead = geschleppt
sheet_leg_stop = Halt
sheet_leg_wait = Warten
sheet_train = Zug
sheet_from = Von
sheet_to = Nach
sheet_day = Tag
sheet_departure = Abfahrt
sheet_arrival = Ankunft
sheet_stop_at = Halt in
sheet_services = Versorgungen
sheet_rotation = Rotation
sheet_day_of_rotation = Tag der Rotation
sheet_trains = Züge
sheet_workshop = Werkstatt
sheet_opens = Öffnet
sheet_closes = Schließt
sheet_used = Belegt
sheet_used_locomotives = Eingesetzt (Loks)
sheet_used_duties = Eingesetzt (Umläufe)
sheet_limit = Grenze
sheet_station = Bahnhof
sheet_night = Nacht
sheet_fullest = vollste
sheet_found_at = Steht in
sheet_time = Uhrzeit
sheet_km_to_inspection = km bis zur Inspektion
sheet_share = Anteil
sheet_share_of_fleet = Anteil am Bestand
sheet_all = alle
sheet_remark = Hinweis
sheet_about = Betrifft
sheet_message = Meldung
sheet_uncovered = unbespannt
sheet_shortfall = Fehlbestand
sheet_violation = Verstoß
sheet_warning = Warnung
sheet_mon = Mo
sheet_tue = Di
sheet_wed = Mi
sheet_thu = Do
sheet_fri = Fr
sheet_sat = Sa
sheet_sun = So

## The chart

chart_roster = Umlaufplan
chart_locomotives = Loks: { $n }
chart_duties = Umläufe: { $n }
chart_light_km = { $n } km leer
chart_optimal = Bewiesen optimal
chart_optimal_if = Optimal nur unter den Annahmen
chart_assumptions = Angenommen, nicht angegeben: { $n }
chart_bound = Untergrenze: { $n }
chart_valid = Keine Regel ist verletzt
chart_violations = Verstöße: { $n }
chart_uncovered = Unbespannte Fahrten: { $n }
chart_more = und { $n } weitere
chart_depot = Depot { $n }
chart_limit = Grenze: { $n }
chart_rotation = Rotation { $n }
chart_day = Tag { $n }
chart_km_since = km seit
chart_last_inspection = Inspektion
chart_train = Zug
chart_light = Leerfahrt
chart_inspection = Inspektion
chart_wait = Warten
chart_overnight = Übernachtung
chart_duty_start = Umlaufbeginn
chart_changed = Geändert
chart_added = Neuer Übergang
chart_broken = Verstoß
chart_dead_km = { $n } km geschleppt
chart_cost = Kosten: { $n }
chart_km_to = km bis zur
chart_next_inspection = Inspektion
chart_now = Jetzt
chart_dead = Geschleppt
chart_coupled = Fährt gekuppelt
chart_couple = Wird gekuppelt
chart_split = Wird getrennt
chart_closed_line = Strecke gesperrt
chart_service = Versorgung
chart_standing = Abgestellt
chart_slot_wait = Vor Werkstatt
chart_unavailable = Nicht verfügbar
chart_slots = Zeitfenster: belegt / Grenze
chart_stabling = Abstellung in der vollsten Nacht: belegt / Grenze
chart_yards = Abstellanlagen in der vollsten Nacht: belegt / Grenze
chart_exam = Frist
chart_mon = Mo
chart_tue = Di
chart_wed = Mi
chart_thu = Do
chart_fri = Fr
chart_sat = Sa
chart_sun = So

## The page: the frame, faults and jobs

page-language = Sprache
page-loading = Wird geladen…
page-cancel = Abbrechen
page-remove = Entfernen
page-untitled = Ohne Titel
page-seconds = { $n } s
page-minutes = { $minutes } min
page-hours = { $hours } h { $minutes } min
page-more = und { $n } weitere
page-nav-new = Neuer Plan
page-nav-jobs = Aufträge
page-key-title = API-Schlüssel
page-key-help = Nur nötig, wenn dieser Dienst mit Schlüsseln eingerichtet wurde.
page-key-needed = Dieser Dienst braucht einen API-Schlüssel.
page-key-wrong = Der Dienst hat diesen Schlüssel nicht angenommen.
page-key-remember = Auf diesem Rechner merken
page-key-save = Speichern
page-error-unreachable = Der Dienst hat nicht geantwortet. Versuchen Sie es erneut.
page-error-gone = Diesen Auftrag gibt es nicht. Er wurde vielleicht gelöscht, ist abgelaufen oder gehört zu einem anderen Schlüssel.
page-error-unsaved = Der Browser hat keinen Platz für Ihre Arbeit oder darf sie nicht speichern. Beim Neuladen oder Verlassen geht sie verloren: Laden Sie sie vorher herunter.
page-path-locked = Gesperrt
page-faults-title = Zu behebende Fehler: { $n }
page-faults-where = Wo
page-faults-what = Was
page-faults-row = , Zeile { $n }
page-faults-column = , Spalte { $n }
page-faults-sheet = , Blatt { $n }
page-faults-line = , Zeile { $n }
page-warnings-title = Warnungen zur Eingabe: { $n }
page-path-name = Name
page-path-trains = Zug
page-path-depots = Depot
page-path-stations = Bahnhof
page-path-distances = Entfernung
page-path-workshops = Werkstatt
page-path-services = Versorgung
page-path-locomotives = Lok
page-path-connections = Übergang
page-path-fixed = festgelegt
page-path-forbidden = verboten
page-path-fleet = Bestand
page-path-availability = Verfügbarkeit
page-path-stabling = Abstellung
page-path-departure = Abfahrt
page-path-arrival = Ankunft
page-path-position = Nr. { $n }
page-path-events = Ereignis
page-path-types = Baureihe
page-path-slots = Zeitfenster
page-path-id = Name
page-path-inspection = Inspektion
page-path-turnaround_minutes = Wendezeit
page-path-inspection_km = Inspektions-km
page-path-costs = Preise
page-path-slots-from = Öffnet
page-path-slots-to = Schließt
page-path-locomotives-km = Km seit
page-path-locomotives-hours = Stunden seit
page-status-queued = Wartet
page-status-running = Läuft
page-status-succeeded = Fertig
page-status-failed = Fehlgeschlagen
page-status-cancelled = Angehalten
page-job-noResult = Dieser Auftrag endete, bevor er ein Ergebnis hatte.
page-job-notRoster = Dieser Auftrag ist ein Constraint-Problem, kein Umlaufplan. Sein Ergebnis steht im Download.
page-jobs-name = Name
page-jobs-status = Status
page-jobs-best = Loks oder Umläufe · km
page-jobs-created = Gesendet
page-jobs-delete = Löschen
page-jobs-confirm = „{ $name }“ und sein Ergebnis löschen?
page-jobs-more = Ältere Aufträge zeigen
page-jobs-none = Es gibt noch keine Aufträge.
page-jobs-notRoster = Constraint-Problem
page-download-title = Herunterladen
page-download-xlsx = Excel
page-download-csv = CSV
page-download-json = JSON
page-download-svg = Grafik
page-download-problem_json = Aufgabe

## The page: a new roster and its files

page-new-lead = Geben Sie einen Fahrplan und Ihre Regeln an. Gesucht wird ein zulässiger Umlaufplan mit möglichst wenigen Loks.
page-new-timetable = Fahrplan
page-new-drop = Dateien hier ablegen oder auswählen
page-new-dropHint = Züge, Entfernungen, Depots und Regeln als Excel, CSV oder JSON, oder GTFS, NeTEx oder CIF
page-new-example = Beispiel verwenden
page-new-exampleHint = 53 Züge der Westlinie der Taiwan Railway
page-new-read = Bereit zum Lösen. Züge: { $trains } · Depots: { $depots }
page-new-check = Umlaufplan in diesen Dateien prüfen
page-new-checkPublished = Veröffentlichten Umlaufplan prüfen
page-new-exampleConfirm = Ihre Dateien und Eingaben für das Beispiel entfernen?
page-new-fileGone = Der Browser hat { $name } nicht mehr. Legen Sie die Datei erneut ab.
page-columns-readAs = enthält { $kind }
page-columns-missing = geben Sie die Spalte an für: { $fields }
page-own-leftOut = Diese kennt der Fahrplan nicht; sie bleiben weg. Der Rest ist unten geprüft.
page-own-inDuty = Umlauf { $duty }
page-amounts-unnamed = Zu dieser Zahl fehlt der Name: { $what }.
page-amounts-twice = „{ $name }“ steht zweimal da. Geben Sie eine Zahl dafür an.
page-new-clear = Alle entfernen
page-new-noTimetable = Diese Dateien enthalten keine Züge. Ergänzen Sie den Fahrplan.
page-new-kept = Ihre Eingaben in den Formularen bleiben erhalten und gehen den Dateien vor.
page-new-useFiles = Werte der Dateien verwenden
page-feed-date = Datum (leer: der stärkste Tag)
page-feed-span = Planen
page-feed-day = diesen Tag
page-feed-week = eine Woche ab dann
page-feed-routes = Linien, mit Kommas
page-feed-allRoutes = alle
page-feed-reread = Neu einlesen
page-columns-title = Was die Spalten enthalten
page-columns-none = Nicht gelesen
page-column-train = Zug
page-column-serial = Laufende Nummer
page-column-from = Von
page-column-to = Nach
page-column-departure = Abfahrt
page-column-arrival = Ankunft
page-column-km = Km
page-column-minutes = Minuten
page-column-type = Baureihen
page-column-days = Wochentage
page-column-arrival_day = Ankunftstag
page-column-date = Datum
page-column-units = Benötigte Loks
page-column-station = Bahnhof
page-column-sequence = Reihenfolge der Halte
page-column-duty = Umlauf
page-column-dead_places = Plätze für kalte Loks
page-column-hauled_by = Nur diese Loks
page-column-name = Name
page-column-fleet = Bestand
page-column-availability = Verfügbarkeit
page-column-turnaround = Wendezeit
page-column-stabling = Abstellplätze
page-column-workshop = Werkstatt
page-column-slot = Zeitfenster
page-column-opens = Öffnet
page-column-closes = Schließt
page-column-capacity = Kapazität
page-column-service = Versorgung
page-column-every_km = Alle … km
page-column-every_hours = Alle … Stunden
page-column-km_per_minute = Km je Minute
page-column-cost = Preis
page-column-locomotive = Lok
page-column-free = Frei ab
page-column-until = Bis
page-column-km_since = Km seit der Inspektion
page-column-hours_since = Stunden seit der Inspektion
page-column-leg = Art des Abschnitts
page-column-depot = Depot
page-assumed-title = Angenommen, weil die Dateien es nicht sagen
page-assumed-accept = Das stimmt
page-own-title = Eigenen Umlaufplan prüfen
page-own-drop = Umlaufplan hier ablegen oder auswählen
page-own-hint = Excel, CSV oder JSON, aufgebaut wie die Downloads
page-own-none = Diese Datei enthält keinen Umlaufplan.
page-own-checked = Ihr Umlaufplan, geprüft

## The page: the forms

page-rules-title = Regeln
page-rules-none = keine Grenze
page-rules-objective = Möglichst wenig
page-rules-horizon = Der Fahrplan
page-rules-turnaround_minutes = Wendezeit vor einem Zug
page-rules-max_wait_minutes = Längste Wartezeit
page-rules-max_duty_hours = Längster Umlauf
page-rules-inspection-every_km = Inspektion alle
page-rules-inspection-minutes = Eine Inspektion dauert
page-rules-max_light_km = Längste Leerfahrt
page-rules-light_speed_kmh = Tempo der Leerfahrt
page-rules-overnight-depart_before = Nach einer Nacht Abfahrt vor
page-rules-overnight-max_wait_minutes = Längste Übernachtung
page-rules-balance_tolerance = Depots ausgeglichen bis auf
page-rules-stabling_time = Abstellung wird gezählt um
page-rules-buffer_minutes = Gewünschter Puffer je Übergang
page-rules-dead_places = Schleppplätze je Zug
page-rules-timezone = Zeitzone
page-rules-open_end = Ein letzter Umlauf darf fern vom Depot enden
page-objective-locomotives = Loks
page-objective-duties = Umläufe
page-objective-cost = Geld
page-horizon-daily = gilt täglich
page-horizon-weekly = gilt wöchentlich
page-horizon-once = gilt einmalig
page-unit-seconds = s
page-unit-minutes = min
page-unit-hours = h
page-unit-km = km
page-unit-speed = km/h
page-unit-clock = hh:mm
page-unit-percent = %
page-depots-title = Depots
page-depots-name = Depot
page-depots-station = Bahnhof
page-depots-fleet = Bestand
page-depots-type = Baureihe
page-depots-count = Loks im Bestand
page-depots-availability = Verfügbar, %
page-depots-add = Depot hinzufügen
page-depots-addType = Baureihe hinzufügen
page-depots-workshops = Werkstätten
page-depots-ownStation = der eigene Bahnhof
page-forms-workshops = Werkstätten und Zeitfenster
page-forms-workshopsHint = Nennen Sie die Werkstätten jedes Depots in der Tabelle der Depots. Eine Werkstatt ohne Zeitfenster ist immer offen.
page-forms-services = Tanken, Laden und andere Versorgung
page-forms-servicesHint = Kleinere Arbeiten innerhalb eines Umlaufs. Trennen Sie Bahnhöfe und Baureihen durch Kommas.
page-forms-stabling = Abstellung und Kuppeln an Bahnhöfen
page-forms-stablingHint = So viele dürfen höchstens über Nacht an einem Bahnhof stehen. „Platz für“ zählt nur Loks innerhalb eines Umlaufs; eine Anlage zählt auch die, die inspiziert werden oder warten.
page-forms-money = Preise, Puffer und Schleppfahrten
page-forms-moneyHint = Alles in einer Währung. Für den billigsten Umlaufplan wählen Sie Geld unter „Möglichst wenig“.
page-forms-locomotives = Benannte Loks
page-forms-locomotivesHint = Für einen Fahrplan, der einmalig gilt. Sie sind dann der ganze Bestand. Stattdessen lässt sich eine Tabelle davon mit dem Fahrplan ablegen.
page-station-unknown = Es gibt keinen Bahnhof „{ $name }“ oder mehr als einen. Wählen Sie aus der Liste.
page-workshop-name = Werkstatt
page-workshop-station = Bahnhof der Werkstatt
page-workshop-slots = Zeitfenster
page-workshop-add = Werkstatt hinzufügen
page-slot-name = Zeitfenster
page-slot-opens = Öffnet
page-slot-closes = Schließt
page-slot-capacity = Kapazität
page-slot-days = Wochentage
page-slot-everyDay = jeden Tag
page-slot-unknownDay = „{ $name }“ ist kein Wochentag. Trennen Sie durch Kommas: { $days }.
page-slot-add = Zeitfenster hinzufügen
page-service-name = Versorgung
page-service-stations = An Bahnhöfen
page-service-every_km = Alle, km
page-service-every_hours = Alle, Stunden
page-service-minutes = Dauert, min
page-service-km_per_minute = Km je Minute
page-service-types = Für Baureihen
page-service-cost = Preis
page-service-add = Versorgung hinzufügen
page-forms-exams = Fristen
page-forms-examsHint = Instandhaltung, deren Zähler den Umlauf überdauert. Für benannte Loks wird sie eingeplant; sonst nennt das Ergebnis die nötige Reserve.
page-exam-name = Frist
page-exam-minutes = Dauer, min
page-exam-every_km = Fällig nach, km
page-exam-every_hours = Fällig nach, Stunden
page-exam-types = Nötig für Baureihen
page-exam-workshops = In Werkstätten
page-exam-includes = Schließt ein
page-exam-capacity = Zugleich
page-exam-cost = Ihr Preis
page-exam-add = Frist hinzufügen
page-named-exams = Seit jeder Frist
page-yard-count = Anlage, Loks
page-yard-length = Anlage, Länge
page-stabling-station = Abstellung in
page-stabling-limit = Platz für
page-stabling-add = Bahnhof hinzufügen
page-named-id = Nummer
page-named-depot = Ihr Depot
page-named-type = Ihre Baureihe
page-named-station = Steht in
page-named-from = Frei ab
page-named-km = Km seit der Inspektion
page-named-hours = Stunden seither
page-named-until = Wieder frei bis
page-named-add = Lok hinzufügen
page-price-locomotive = Preis einer Lok
page-price-inspection = Preis einer Inspektion
page-price-train_km = Preis je Zugkilometer
page-price-light_km = Preis je Leerkilometer
page-price-dead_km = Preis je Schleppkilometer
page-price-light_move = Preis einer Leerfahrt
page-price-tight_minute = Preis einer knappen Minute
page-price-irregular_connection = Preis eines unregelmäßigen Übergangs
page-price-coupling = Preis eines Kuppelvorgangs
page-rules-max_units = Höchstzahl Einheiten je Zug
page-rules-max_length = Größte Zuglänge
page-rules-coupling_minutes = Kuppeln oder Trennen dauert
page-stabling-coupling = Kuppeln erlaubt
page-forms-types = Baureihen und Zugbildung
page-forms-typesHint = Was jede Baureihe zum Bedarf eines Zuges beiträgt, etwa Sitzplätze. Baureihen einer Familie können gekuppelt fahren. Der Bedarf kommt mit dem Fahrplan.
page-type-gives = Bietet
page-type-length = Länge
page-type-family = Familie
page-forms-turnarounds = Wendezeiten
page-forms-turnaroundsHint = Die erste passende Zeile gilt. Eine leere Zelle passt immer.
page-turnaround-minutes = Wendezeit, Min.
page-turnaround-station = Vor einem Zug ab
page-turnaround-type = Für Baureihe
page-turnaround-same_line = Gleiche Linie
page-turnaround-add = Wendezeit hinzufügen
page-path-turnarounds = Wendezeit
page-switch-yes = ja
page-switch-no = nein

## The page: solving

page-solve-limit = Höchstens suchen für
page-solve-start = Lösen
page-solve-again = Erneut lösen
page-solve-fewest = So wenig wie möglich ändern
page-solve-fewestHint = Behält Übergänge auch dort, wo andere Kilometer sparen würden
page-solve-keepEdits = Meine geänderten Umläufe behalten
page-solve-keepEditsHint = Sperrt die, die keine Regel verletzen. Sonst geht die Suche nur von ihnen aus und kann die Änderung zurücknehmen
page-solve-version = Als Fassung speichern
page-solve-versionHint = Macht aus diesem Umlaufplan unverändert einen Auftrag, mit einem Link für Kollegen. Er darf keine Regel verletzen, aber Fahrten ungedeckt lassen
page-stopped-rest_optimal = endete mit einem Beweis für die nicht gesperrten Umläufe
page-verdict-outdated = Geändert und noch nicht geprüft
page-verdict-outdatedHint = Die Zahlen sind von vor Ihrer letzten Änderung.
page-reason-given = So belassen
page-solve-name = Name des neuen Szenarios
page-again-title = Ändern und von diesem Umlaufplan aus erneut lösen
page-again-rules = Regeln und Depots
page-run-title = Wird gelöst
page-run-history = Die Suche
page-run-stop = Anhalten und den besten behalten
page-run-clock = { $seconds } s · Generation { $n }
page-run-queued = Wartet auf einen Rechenprozess…
page-run-noWorker = Kein Rechenprozess ist bereit. Der Auftrag bleibt erhalten und beginnt, sobald einer frei ist.
page-run-compiling = Der Löser wird vorbereitet. Das dauert ein bis zwei Minuten, nur beim ersten Mal.
page-run-first = Ein erster Umlaufplan wird erstellt…
page-run-searching = Ein besserer Umlaufplan wird gesucht…
page-run-stopping = Wird angehalten…
page-run-retrying = Der Dienst antwortet nicht. Neuer Versuch…
page-run-bound = Untergrenze: { $n }
page-stopped-optimal = mit einem Beweis beendet
page-stopped-time_limit = an der Zeitgrenze beendet
page-stopped-max_generations = mit der letzten Generation beendet
page-stopped-cancelled = auf Wunsch angehalten

## The page: a result

page-totals-locomotives = Loks
page-totals-duties = Umläufe
page-totals-km = Gesamt-km
page-totals-light = Leer-km
page-totals-uncovered = Unbespannte Fahrten
page-totals-dead = Schlepp-km
page-totals-cost = Kosten
page-totals-tight = Knappe Minuten
page-totals-irregular = Unregelmäßige Übergänge
page-totals-couplings = Kuppelvorgänge
page-verdict-locomotives = Loks
page-verdict-duties = Umläufe
page-verdict-optimal = Kein Umlaufplan hat weniger { $what } oder gleich viele und weniger Kilometer.
page-verdict-fewest = Wenigste { $what }, bewiesen
page-verdict-kmGap = Höchstens { $km } km ({ $percent } %) ließen sich noch sparen.
page-verdict-noKmBound = Ob weniger Kilometer genügen würden, ist nicht bekannt.
page-verdict-within = Höchstens { $n } über dem Bestmöglichen
page-verdict-bound = Jeder Umlaufplan braucht mindestens { $n } { $what }.
page-verdict-legal = Zulässig, nicht bewiesen optimal
page-verdict-noBound = Diese Suche hat keine Schranke zum Vergleich.
page-verdict-incomplete = Die gezeigten Umläufe sind zulässig. Die Gründe stehen unten.
page-verdict-valid = Jede Fahrt ist bespannt, innerhalb aller Grenzen.
page-verdict-invalid = Sie stehen unten und sind in der Grafik nummeriert.
page-verdict-proven = Bewiesen optimal
page-verdict-noViolation = Keine Regel ist verletzt
page-verdict-violations = Verstöße: { $n }
page-verdict-uncovered = Unbespannte Fahrten: { $n }
page-verdict-cheapest = Kein Umlaufplan kostet weniger.
page-verdict-costWithin = Höchstens { $percent } % über den geringsten Kosten
page-verdict-costBound = Kein Umlaufplan kann weniger als { $bound } kosten.
page-verdict-assumed = Beruht auf Annahmen
page-verdict-assumedIf = Wenn sie zutreffen: „{ $detail }“
page-use-title = Depots
page-use-hint = Loks im Umlauf oder in der Inspektion zu jedem Zeitpunkt.
page-use-locomotives = braucht { $count } von { $limit } Loks
page-use-duties = hat { $count } von { $limit } Umläufen
page-use-limit = Grenze: { $n }
page-use-slots = Belegung der Zeitfenster
page-use-stabling = Belegung der Abstellung
page-use-open = Offen
page-use-used = Belegt / Grenze
page-use-fullest = Vollste Nächte
page-use-full = voll
page-use-over = zu viele
page-clocks-title = Fristen am Ende des Plans
page-clocks-hint = Die nächsten zuerst. Ein Tag, den die km bestimmen, ist eine Schätzung nach den Tages-km der Baureihe in diesem Plan.
page-clocks-km = Rest-km
page-clocks-hours = Reststunden
page-clocks-due = Fällig
page-clocks-had = Erledigt in Umläufen
page-clocks-about = etwa { $day }
page-clocks-soon = { $day }, bald
page-clocks-kmSince = Km seit Frist { $exam }
page-clocks-hoursSince = Stunden seit Frist { $exam }
page-reserve-title = Fristenreserve
page-reserve-hint = Die Fristen sind in diesem Plan nicht enthalten. Bei seinen km binden sie im Mittel so viele weitere Loks.
page-reserve-needed = Der Plan braucht
page-reserve-out = In Fristen
page-yard-title = Belegung der Abstellanlagen
page-yard-hint = Anlagen, in denen nichts steht, fehlen hier.
page-yard-night = Vollste Nacht
page-yard-lengthUsed = Länge / Grenze
page-charging-title = Laden
page-charging-hint = Bei Halten und während Inspektionen. Keine Regel begrenzt das: Vergleichen Sie mit den vorhandenen Ladepunkten.
page-charging-most = Höchstens zugleich
page-charging-first = Zuerst um
page-leg-exam = Frist { $exam }
page-path-exams = Frist
page-path-yard = Abstellanlage
page-findings-violations = Verstöße
page-findings-rule = Regel
page-findings-value = Ist
page-findings-limit = Grenze
page-findings-reason = Grund
page-findings-why = Einzelheiten
page-findings-show = In der Grafik zeigen
page-findings-place = Einplanen
page-rule-coverage = Bespannung
page-rule-formation = Zugbildung
page-rule-coupling = Kuppeln
page-rule-type = Baureihe
page-rule-turnaround = Wendezeit
page-rule-light_distance = Leerfahrt
page-rule-wait = Wartezeit
page-rule-overnight = Übernachtung
page-rule-inspection_distance = Inspektions-km
page-rule-duty_length = Umlaufdauer
page-rule-fleet = Bestand
page-rule-balance = Depotausgleich
page-rule-connection = Übergang
page-rule-workshop = Werkstatt
page-rule-slot = Zeitfenster
page-rule-circulation = Kreislauf
page-rule-service = Versorgung
page-rule-stabling = Abstellung
page-rule-exam = Frist
page-rule-yard = Abstellanlage
page-rule-dead = Schleppfahrt
page-rule-locomotive = Lok
page-reason-no_type = Kein Depot hat ihre Baureihe
page-reason-inspection_distance = Länger als das Inspektionsintervall
page-reason-no_legal_duty = Kein zulässiger Umlauf enthält sie
page-reason-fleet = Der Bestand ist erschöpft
page-reason-balance = Brächte die Depots aus dem Gleichgewicht
page-reason-conflict = Konkurriert mit einer anderen Fahrt
page-reason-not_found = Kein Platz gefunden
page-reason-capacity = Ein Zeitfenster oder ein Bahnhof ist voll
page-changes-title = Änderungen gegenüber dem früheren Umlaufplan
page-changes-summary = Übergänge: { $kept } behalten, { $added } neu, { $removed } entfallen. Geänderte Umläufe: { $duties }.
page-changes-before = Vorher: Loks { $locomotives }, Umläufe { $duties }, km { $km }.
page-changes-none = Nichts hat sich geändert.
page-changes-added = Neu
page-changes-removed = Entfallen
page-cost-title = Kosten nach Teilen
page-cost-part = Für
page-cost-share = Anteil
page-cost-total = Insgesamt
page-cost-bound = Kein Umlaufplan mit ebenso vielen Fahrten kostet weniger als { $bound }; höchstens { $gap } ({ $percent } %) ließen sich also noch sparen.
page-cost-locomotive = Loks
page-cost-inspection = Inspektionen
page-cost-train_km = Zugkilometer
page-cost-light_km = Leerkilometer
page-cost-dead_km = Schleppkilometer
page-cost-light_move = Leerfahrten
page-cost-tight_minute = Knappe Minuten
page-cost-irregular_connection = Unregelmäßige Übergänge
page-cost-coupling = Kuppelvorgänge
page-cost-service = Versorgungen
page-cost-exam = Fristen
page-compare-title = Zwei Szenarien
page-compare-earlier = Mit dem früheren Umlaufplan vergleichen
page-compare-ticked = Die beiden markierten vergleichen
page-compare-tick = { $name } vergleichen
page-compare-tickTwo = Markieren Sie zuerst zwei Aufträge.
page-compare-totals = Summen und Geld
page-compare-rules = Unterschiede der Aufgaben
page-compare-same = Keine: Die Aufgaben sind gleich.
page-compare-what = Was
page-compare-verdict = Befund
page-compare-differing = Anders bespannte Züge, violett umrandet: { $n }

## The page: the chart and editing

page-chart-label = Umlaufgrafik. Die Pfeiltasten wählen einen Zug; M verschiebt ihn, S tauscht ab ihm, L sperrt seinen Umlauf, D bearbeitet diesen, F die Zugbildung.
page-chart-roster = Umlaufplan
page-find-label = Zug oder Bahnhof suchen
page-find-none = Kein solcher Zug
page-find-uncovered = { $train } ist unbespannt
page-zoom-in = Vergrößern
page-zoom-out = Verkleinern
page-zoom-fit = An die Breite anpassen
page-inspect-hintTouch = Tippen Sie auf einen Zug, um ihn einer anderen Lok zu geben oder seine Übergänge festzulegen, zu verbieten oder zu sperren.
page-inspect-hint = Wählen Sie einen Zug, um Übergänge festzulegen, zu verbieten oder zu sperren. Ziehen Sie ihn zu einer anderen Lok; mit Umschalt tauschen beide ab dort.
page-inspect-facts = { $km } km · { $locomotive }, Umlauf { $duty }, { $depot }, { $type } · { $since } km seit der Inspektion bei Ankunft
page-inspect-before = Übergang davor
page-inspect-after = Übergang danach
page-inspect-beforeDepot = Erster Zug aus dem Depot
page-inspect-afterDepot = Letzter Zug vor der Inspektion
page-inspect-other = Ein anderer Folgezug
page-inspect-fixed = Festlegen
page-inspect-forbidden = Verbieten
page-pins-none = Kein Übergang ist festgelegt oder verboten, kein Umlauf gesperrt. Wählen Sie dazu einen Zug in der Grafik.
page-pins-fixed = Festgelegt
page-pins-forbidden = Verboten
page-edit-title = Ändern
page-edit-move = Verschieben
page-edit-moveHint = Diesen Zug einer anderen Lok geben (M)
page-edit-swap = Tauschen
page-edit-swapHint = Die Leistungen zweier Loks ab diesem Bahnhof tauschen (S)
page-edit-lock = Umlauf sperren
page-edit-lockHint = Diesen Umlauf beim erneuten Lösen genau so lassen (L)
page-pins-locked = Gesperrt
page-edit-duty = Umlauf…
page-edit-dutyHint = Lok, Werkstätten, Zeitfenster, Frist, Halte, Inspektionen und Kaltfahrten (D)
page-edit-formation = Zugbildung…
page-edit-formationHint = Die Loks, die diesen Zug ziehen oder kalt mitfahren (F)
page-edit-remedies = Abhilfe für Umlauf { $duty }:
page-place-rideTitle = Eine Lok kalt in { $run } mitfahren lassen:
page-place-rideNot = Nichts hat sich geändert: { $locomotive } ist schon in diesem Zug.
page-place-further = In einem eigenen Umlauf
page-place-stopsLost = Nach dem Verschieben ist kein Platz mehr für einen Halt in: { $stations }.
page-duty-title = Umlauf { $duty }
page-duty-apply = Übernehmen
page-duty-from = Beginnt in
page-duty-whereItStands = wo sie steht
page-duty-to = Inspektion in
page-duty-openEnd = Endet, wo der letzte Zug endet
page-duty-exam = Frist
page-duty-noExam = nur eine Inspektion
page-duty-soonest = das früheste
page-duty-home = Heimweg
page-duty-inspection = Inspektion davor
page-duty-stop = Halt davor
page-duty-dead = Fährt kalt mit
page-duty-off = Herausnehmen
page-duty-add = Zug hinzufügen
page-duty-where = An der Stelle
page-duty-before = vor { $run }
page-duty-last = zuletzt
page-duty-addDead = Darin kalt mitfahren
page-duty-join = Keine Inspektion: direkt weiter mit Umlauf { $duty }
page-formation-title = Loks in { $run }
page-formation-needs = Er braucht { $needs }.
page-formation-role = In diesem Zug
page-formation-hauls = Zieht
page-formation-more = Eine weitere Lok, in der Grafik zu wählen
page-formation-noMore = Keine
page-lists-dutiesTitle = Umläufe
page-lists-dutiesHint = Drücken Sie die Nummer eines Umlaufs, um ihn zu bearbeiten.
page-edit-lockShown = Diese sperren
page-edit-unlockShown = Diese entsperren
page-edit-undo = Rückgängig
page-edit-redo = Wiederholen
page-edit-checking = Wird geprüft…
page-edit-unchecked = Die letzte Änderung ließ sich nicht prüfen; Grafik und Summen zeigen sie daher nicht.
page-edit-retry = Erneut prüfen
page-edit-original = Der Umlaufplan ist wie am Anfang.
page-edit-totals = Loks { $locomotives } · { $km } km
page-edit-unsolved = Sie sehen Ihre eigenen Änderungen, die nur dieser Browser hält. Speichern Sie sie als Fassung oder lösen Sie von ihnen aus erneut.
page-edit-whatIf = Sie haben Regeln, Übergänge oder Sperren geändert, die nur dieser Browser hält.
page-edit-discard = Meine Änderungen verwerfen
page-edit-discardConfirm = Alle Ihre Änderungen an diesem Umlaufplan und seinen Regeln verwerfen?
page-edit-file = bearbeitet
page-place-moveTitle = { $run } übergeben an
page-place-swapTitle = Die Leistungen ab { $run } in { $station } tauschen mit
page-place-moveNot = Nichts hat sich geändert: Das ist derselbe Umlauf auf { $locomotive }.
page-place-swapNot = Nichts hat sich geändert: { $locomotive } ist dann nicht in einem anderen Umlauf an diesem Bahnhof.
page-place-finding = Zulässige Plätze werden gesucht…
page-place-count = Zulässige Plätze: { $n }
page-place-none = Keiner ist zulässig. Trotzdem einen wählen…
page-place-hintTouch = Grüne Zeilen sind zulässig, gelb gestrichelte brauchen mehr Loks. Tippen Sie auf eine Zeile.
page-place-choice = Lok
page-place-drop = Dorthin setzen
page-place-legal = zulässig
page-place-costly = zulässig, aber Loks +{ $n }
page-place-saves = zulässig, und Loks −{ $n }
page-place-hint = Grüne Zeilen sind zulässig, gelb gestrichelte brauchen mehr Loks. Klicken Sie auf eine Zeile oder nutzen Sie ↑ ↓ und Eingabe. Esc bricht ab.

## The page: lists and printing

page-filter-depot = Depot zeigen
page-filter-depots = Alle Depots
page-filter-type = Baureihe zeigen
page-filter-types = Alle Baureihen
page-filter-day = Tag zeigen
page-filter-days = Alle Tage
page-lists-title = Listen
page-lists-none = Es gibt keine.
page-lists-tightTitle = Knappste Übergänge
page-lists-tightHint = Puffer ist, was Wendezeit, Leerfahrten, Versorgungen und eine etwaige Inspektion übrig lassen.
page-lists-nightsTitle = Wo die Loks übernachten
page-lists-nightsHint = Um { $time } an jedem Tag, auch die in ihren Depots.
page-lists-lightTitle = Leerfahrten
page-lists-lightHint = Die längsten zuerst.
page-lists-workTitle = Leistungen jeder Lok
page-lists-workHint = Eine nummerierte Lok wie R2-3 fährt als R2-4 weiter, die letzte einer Rotation als deren erste.
page-lists-spare = Reserve
page-lists-gap = Zwischen den Zügen
page-lists-connection = Übergang
page-lists-station = Bahnhof
page-lists-day = Tag
page-lists-departure = Abfahrt
page-lists-arrival = Ankunft
page-lists-locomotive = Lok
page-lists-locomotives = Loks
page-lists-count = Anzahl
page-lists-depot = Depot
page-lists-type = Baureihe
page-lists-duty = Umlauf
page-lists-leg = Zug oder Fahrt
page-lists-train = Zug
page-lists-trains = Züge
page-lists-from = Von
page-lists-to = Nach
page-lists-km = km
page-lists-underWay = Unterwegs
page-leg-light = Leerfahrt
page-leg-dead = Geschleppt in
page-leg-stop = Halt
page-leg-wait = Warten auf Zeitfenster
page-leg-inspection = Inspektion
page-print-title = Drucken
page-print-card = Oder die Karte einer Lok
page-print-noCard = Keine Karte
page-print-notes = Anmerkungen
page-print-paper = Papier
page-print-assumed = Beruht auf angenommenen Depots oder Regeln
page-print-figures = Loks: { $locomotives } · Umläufe: { $duties }
page-print-rotation = Rotation { $rotation } · { $type }
page-print-next = weiter als { $next }
page-print-kmSince = Rechts: km seit der letzten Inspektion um Mitternacht.
page-print-kmTo = An beiden Enden einer Zeile: km bis zur nächsten Inspektion.

## The page: questions and daily running

page-questions-title = Fragen
page-fewer-title = Warum nicht eine weniger?
page-binding-rest = Diese Züge erklären { $shown } der { $all } Loks. Der Rest ({ $n }) rührt von Regeln her, die die Liste außer Acht lässt, etwa den Grenzen für Kilometer und Wartezeiten.
page-binding-find = Die Regeln finden, die den Rest brauchen
page-binding-without = Weggelassene Regel
page-binding-name = Ohne { $rules }
page-binding-trying = Lösen ohne { $rules } …
page-binding-found = Jede Zeile spart für sich so viel. Ihr Link führt zu einem geprüften Umlaufplan, der das zeigt.
page-binding-none = Diese kurzen Suchen fanden keine Regel, deren Wegfall eine Lok spart. Es kann an der Lage der Depots oder an ihrem Bestand liegen.
page-binding-inspection = Inspektionen
page-binding-light = die Grenze für Leerfahrten
page-binding-waits = die Grenzen für Wartezeiten und Nächte
page-binding-length = die Höchstdauer eines Umlaufs
page-binding-balance = den Ausgleich der Depots
page-binding-slots = Zeitfenster der Werkstätten
page-binding-services = Versorgungen
page-binding-exams = Fristen
page-binding-room = die Grenzen der Abstellplätze
page-binding-types = die Baureihen der Züge
page-binding-pins = Festlegungen, Verbote und Sperren
page-lists-short = { $time } zu kurz
page-lists-byInspection = über eine Inspektion
page-fewer-minutes = Ein Zug darf sich verschieben um bis zu
page-fewer-find = Verschiebungen suchen, die eine Lok sparen
page-fewer-trying = { $train } wird geprüft ({ $n } von { $of })…
page-fewer-confirmed = Jede Zeile genügt für sich. Ihr Link führt zu einem geprüften Umlaufplan, der es zeigt.
page-fewer-none = Es wurde kein Zug gefunden, dessen Verschiebung um bis zu { $minutes } Minuten eine Lok spart.
page-fewer-retiming = Verschiebung
page-fewer-earlier = { $train } { $minutes } min früher
page-fewer-later = { $train } { $minutes } min später
page-delays-title = Wie breiten sich Verspätungen aus?
page-delays-share = Züge, die Zeit verlieren
page-delays-mean = Jeder im Mittel
page-delays-run = Zufällige Verspätungen erproben
page-delays-summary = Im Mittel je Periode, über { $trials } Versuche: Züge verlieren selbst { $own } min, und Loks übertragen { $passed } min auf { $late } Abfahrten.
page-delays-spare = Reserve, min
page-delays-passed = Übertragen, min
page-delays-often = Wie oft
page-day-every = Täglich
page-day-number = Tag { $n }
page-day-mon = Mo
page-day-tue = Di
page-day-wed = Mi
page-day-thu = Do
page-day-fri = Fr
page-day-sat = Sa
page-day-sun = So
page-day-title = Der Betriebstag
page-day-layOutHint = Legt diesen Umlaufplan als neuen Auftrag auf Daten, mit einer nummerierten Lok für jeden Plantag. Dort können Sie melden, was geschieht.
page-day-replanHint = Führt den Plan bis jetzt fort, nimmt das Geschehene auf und ändert so wenig wie möglich.
page-day-from = Ab
page-day-now = Jetzt ist es
page-day-days = Tage
page-day-moreDays = Auf so viele Tage ab jetzt verlängern
page-day-limit = Antwort binnen
page-day-layOut = Auf Daten legen
page-day-replan = Plan mit den wenigsten Änderungen holen
page-day-drop = Oder hier eine Tabelle der Loks ablegen, um von ihren Standorten aus neu zu planen
page-day-dropHint = Nummer, Baureihe, Depot, Bahnhof, frei ab, km seit der Inspektion
page-day-noLocomotives = Diese Dateien enthalten keine Loks mit einer Zeit, ab der sie frei sind.
page-event-what = Was ist geschehen?
page-event-add = Dieses Ereignis hinzufügen
page-event-failed = Eine Lok ist ausgefallen
page-event-out = Eine Lok fehlt bis zu einer Zeit
page-event-spare = Eine Reservelok kommt hinzu
page-event-late = Ein Zug ist verspätet
page-event-cancelled = Ein Zug fällt aus
page-event-added = Ein Zug kommt hinzu
page-event-slot_closed = Ein Zeitfenster ist geschlossen
page-event-works = Ein Werkstattaufenthalt ist gebucht
page-event-back = Eine Lok ist wieder da
page-event-position = Eine Lok steht anderswo oder hat andere Stände
page-event-worked = Andere Loks haben einen Zug gefahren
page-event-terminated = Ein Zug endete vorzeitig
page-event-line_closed = Eine Strecke ist gesperrt
page-event-field_locomotives = Loks
page-event-field_at = Geendet um
page-event-field_hours = Stunden
page-event-field_exams = Fristen
page-event-field_locomotive = Lok
page-event-field_train = Zug
page-event-field_workshop = Werkstatt
page-event-field_slot = Zeitfenster
page-event-field_depot = Depot
page-event-field_type = Baureihe
page-event-field_station = Im Bahnhof
page-event-field_start = Ab
page-event-field_until = Bis
page-event-field_inspected = Kommt inspiziert zurück
page-event-field_minutes = Minuten Verspätung
page-event-field_left = Er ist schon abgefahren
page-event-field_from = Von
page-event-field_to = Nach
page-event-field_departure = Abfahrt
page-event-field_arrival = Ankunft
page-event-field_km = km

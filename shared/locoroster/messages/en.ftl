### Everything that locoroster says, in Fluent: https://projectfluent.org/fluent/guide/
### Each file beside this one is a language, with the same sections and entries.
###
### Of Fluent, an entry may use:
###   { $name }                  a text, a number, another message, or a list with list_separator
###   { NUMBER($n) }             a number with its thousands marked
###   { JOIN($names, " or ") }   a list with another separator
###   { $n -> [1] … *[other] … } variants by exact value, or by a plural form such as [one]
###   {" "}                      a literal
### $lead and $then are taken: they hold the sentences before and after a message.
### Stored results hold codes and their values, so an entry may be reworded but keeps its code and blanks.

## The language itself

language_name = English
sentence_gap = {" "}
list_separator = ,{" "}
thousands_mark = ,
decimal_mark = .

## Parts of other messages

other = { $cause }
some = { $names }{ $more ->
    [0] {""}
   *[other] {" "}and { NUMBER($more) } more
  }
none = none
placed = { $path }: { $cause }
count_block = { NUMBER($n) } { $n ->
    [1] block
   *[other] blocks
  }
count_depot = { NUMBER($n) } { $n ->
    [1] depot
   *[other] depots
  }
count_duty = { NUMBER($n) } { $n ->
    [1] duty
   *[other] duties
  }
count_journey = { NUMBER($n) } { $n ->
    [1] journey
   *[other] journeys
  }
count_link = { NUMBER($n) } { $n ->
    [1] link
   *[other] links
  }
count_locomotive = { NUMBER($n) } { $n ->
    [1] locomotive
   *[other] locomotives
  }
count_pair = { NUMBER($n) } { $n ->
    [1] pair
   *[other] pairs
  }
count_point = { NUMBER($n) } { $n ->
    [1] point
   *[other] points
  }
count_run = { NUMBER($n) } { $n ->
    [1] run
   *[other] runs
  }
count_train = { NUMBER($n) } { $n ->
    [1] train
   *[other] trains
  }
count_trip = { NUMBER($n) } { $n ->
    [1] trip
   *[other] trips
  }
unit_duties = duties
unit_locomotives = locomotives
unit_km = km
unit_hours = hours
unit_metres = metres
unit_kilometres = kilometres
unit_miles = miles
unit_feet = feet
on_weekday = { $weekday } { $time }
on_day = day { $day } { $time }

## Rules, by their codes

rule_coverage = coverage
rule_formation = formation
rule_coupling = coupling
rule_type = type
rule_turnaround = turnaround
rule_light_distance = light_distance
rule_wait = wait
rule_overnight = overnight
rule_inspection_distance = inspection_distance
rule_duty_length = duty_length
rule_fleet = fleet
rule_balance = balance
rule_connection = connection
rule_workshop = workshop
rule_slot = slot
rule_circulation = circulation
rule_service = service
rule_stabling = stabling
rule_exam = exam
rule_yard = yard
rule_dead = dead
rule_locomotive = locomotive

## Violations. The page shows a $station, an $origin and a $destination by name.

in_duty = Duty { $duty }:
turnaround_too_short = { $minutes } minutes from { $before } to { $after }, which needs { $needed }.
leaves_late_after_night = after a night, { $run } leaves at { $time }; it must leave before { $limit }.
just_missed = { $before } to { $after } is { $minutes } min short of the { $needed } that it needs.
with_next_departure = With the departure after that, { $cause }
waits_too_long_overnight = overnight, { $wait }
waits_too_long = the locomotive waits { $minutes } minutes from { $before } to { $after }; the limit is { $limit }.
may_not_haul = { $hauler } may not haul { $run }, which takes { $allowed }.
no_light_way = no listed distances lead from { $origin } to { $destination }.
light_move_too_long = { $km } km light from { $origin } to { $destination }; the limit is { $limit }.
line_between = the line between { $origin } and { $destination }
line_barred = from { $origin } to { $destination }, { $type } may not run light over { $line }.
is_a_detour = It is a detour: { $cause }
line_never_open = { $line } is never open for long enough to run light from { $origin } to { $destination }.
line_closed = { $line } is closed, which costs the light move from { $origin } to { $destination } { $minutes } minutes, so the locomotive misses { $run }.
wrong_formation = { $run } is hauled by { $has }, which is none of its formations: { $allowed }.
formation_short = { $run } has only { $has }; { $needed } more would complete it.
may_not_couple = The locomotives of { $run } must be coupled at { $station }, where that is not allowed.
may_not_split = The locomotives of { $run } must be split at { $station }, where that is not allowed.
no_time_to_couple = { $minutes } minutes are spare from { $before } to { $after }; coupling or splitting at { $station } needs { $needed }.
dead_without_train = it rides dead at position { $position }, where it has no train.
no_dead_place = { $run } has no place for a locomotive riding dead.
duty_without_trains = only a named locomotive's first duty may have no trains.
names_no_locomotive = it names no locomotive.
not_in_fleet = { $locomotive } is not in the fleet.
other_depot_or_type = { $locomotive } is of depot { $depot } and type { $type }.
busy_too_long = { $locomotive } is busy until { $busy }, and must be free by { $due }.
stands_elsewhere = it starts at { $workshop }, but { $locomotive } stands at { $station }.
not_free_in_time = { $run } needs { $locomotive } from { $needed }, and it is not free until { $free }.
follows_open_end = { $locomotive } works duty { $earlier } before it, which has an open end.
follows_too_soon = { $locomotive } works duty { $earlier } before it, and is free { $minutes } minutes too late.
follows_elsewhere = { $locomotive } works duty { $earlier } before it, which leaves it at { $place }.
its_depot = its depot
locomotive_is_busy = The locomotive is with { $run } then.
not_covered = { $run } is in no duty; it needs { $needed }.
wrongly_covered = { $run } is hauled { $times } { $times ->
    [1] time
   *[other] times
  }; it needs { $needed }.
too_many_dead = { $n } locomotives ride dead in { $run }, which has places for { $limit }.
dead_in_short_train = it rides dead in { $run }, which is short of locomotives.
locked_duty_missing = The locked duty of { $depot } with { $runs } is missing, or has been changed.
fixed_connection_missing = { $after } must directly follow { $before } in a duty.
forbidden_connection_made = { $after } must not directly follow { $before }.
type_fleet_exceeded = { $depot } needs { $n } { $unit } of type { $type } and holds { $held }.
fleet_exceeded = { $depot } needs { $n } { $unit } and may use { $limit }.
out_of_balance = { $depot } has { $share }% of the { $of } in use and { $held }% of the fleet; they may differ by { $limit }%.
stop_without_purpose = the stop at { $station } has no purpose: the problem has no services, stabling or yards.
stop_outside_duty = the stop at { $station } is before position { $position }, and the way home is { $home }.
stop_shares_position = the stop at { $station } shares position { $position } with another.
service_not_there = the stop at { $station } lists { $service }, which cannot be had there.
service_not_needed = the stop at { $station } lists { $service }, which { $type } does not need.
service_repeated = the stop at { $station } lists { $service } more than once.
inspection_overdue = { $km } km between inspections; the limit is { $limit }.
duty_too_long = it lasts { $hours } hours; the limit is { $limit }.
at_duty_end = at its end
on_arriving = on arriving at { $station }
service_overdue = { $when }, { $used } { $unit } are used up for { $service }; the limit is { $limit }.
stabling_full = { $station } has room for { $limit } at { $time } and has { $n }, of { $n ->
    [1] duty
   *[other] duties
  } { $duties }.
yard_full = The yard at { $station } has room for { $limit } at { $time } and has { $n }.
yard_too_short = The yard at { $station } has a length of { $limit }, and what stands there at { $time } takes { $length }.
no_such_exam = there is no exam { $exam }.
exam_at_open_end = it has an open end, so it cannot have exam { $exam }.
exam_needs_names = it has exam { $exam }, but exams are placed only where the problem names its locomotives.
exam_not_needed = { $type } does not need exam { $exam }.
exam_not_there = exam { $exam } can be had only at { $workshops }.
exam_overdue = at its end, { $locomotive } has used up { $used } { $unit } of exam { $exam }; the limit is { $limit }.
exam_over_capacity = its exam { $exam } makes { $n } under way at { $place } at { $time }; the capacity is { $limit }.
starts_at_no_workshop = it does not say at which workshop it starts; { $allowed }.
ends_at_no_workshop = it does not say at which workshop it ends; { $allowed }.
starts_at_foreign_workshop = it starts at { $workshop }; { $allowed }.
ends_at_foreign_workshop = it ends at { $workshop }; { $allowed }.
depot_uses = { $depot } uses { $workshops }
depot_uses_own_station = { $depot } has no workshops but its own station
open_end_not_allowed = it has an open end, but rules.open_end is not set.
open_end_without_train = it has an open end, but no train to end with.
open_end_with_stop = it has an open end, but also a stop after its last train.
open_end_too_far = it has an open end, but from { $station } no workshop is within its km and hours.
where_it_ends = the place where it ends
no_such_slot = { $place } has no slot { $slot }.
fits_no_slot = it reaches { $workshop } at { $time }, and its inspection fits in no slot after that.
misses_slot = it reaches { $workshop } at { $time }, and its inspection fits in no repetition of slot { $slot } after that.
slot_full = Slot { $slot } of { $workshop }, from { $time }, takes { $limit } and has { $n }: duties { $duties }.
circulation_broken = Of the { $type } duties of { $depot }, { $starts } start at { $workshop } and { $ends } end there; for the roster to repeat they must be as many.

## Why a run is uncovered

partly_covered = It has { $has } of its { $units } locomotives.
left_uncovered_as_given = It is uncovered in the roster that was given, and no search has found a place for it.
with_locked_set_aside = That is with the locked duties, and all that they use, set aside.
partly_formed = It has { $has } of the locomotives of a formation.
no_formation_held = Each formation of { $run } needs a type that no depot holds.
lines_barred_to_types = The distances that join it to a depot are barred to { JOIN($types, " and ") }.
kept_out_by_exams = { $run } could be covered too if no exam fell due.
kept_out_by_yards = { $run } could be covered too if the yards had more room.
yards_not_cleared = More named locomotives stand in a yard than it holds, and no roster was found that moves them all away in time. Give the yard more room, or the search more time.
no_duty_reaches = No legal duty reaches { $run } at { $station }.
no_duty_returns = No legal duty brings the locomotive of { $run } home from { $station }.
no_duty_does_both = No legal duty both reaches { $run } and brings its locomotive home.
without_a_rule = There would be one without the { JOIN($rules, " or the ") } rule.
depots_too_far = Its depots are too far away for a light move.
no_way_to_depot = No listed distances join it to a depot, for a light move.
without_two_rules = There would be one without both the { $first } and the { $second } rule.
many_rules_in_the_way = More than two rules stand in the way.
would_unbalance = A duty for { $run } from { JOIN($depots, " or ") } would put the depots out of balance.
fleet_used_up = There is a legal duty for { $run }, but the fleet is used up at { JOIN($depots, " and ") }.
type_not_held = No depot holds { JOIN($types, " or ") }, which { $run } needs.
no_locomotive_held = No depot holds any locomotive, which { $run } needs.
run_beyond_inspection = { $run } runs { $km } km, and an inspection is due every { $limit } km.
none_available = Availability lets no locomotive out of { JOIN($depots, " or ") }.
competes_with_another = No roster covers more runs: { $run } could at best take the place of another.
no_place_found = No place for { $run } was found. There may be one.
shortfall = { $n } more { $n ->
    [1] locomotive
   *[other] locomotives
  } would cover { $runs }: { $places }.
more_at_depot = { $n } { $type } at { $depot }
more_runs = { $n } more of the runs
every_run = every run

## Proofs

of_types = { $locomotives } of type { JOIN($types, " or ") }
proof_by_moment = At { $time }, coupling and hauling { $trains } takes { $needed }.
proof_by_trains = { $trains } take { $needed }, since no two of them can share one: after any of them, no other can be reached in time, whether light or with further trains.
proof_by_km = The trains run { NUMBER($km) } km and a duty at most { NUMBER($limit) }, which takes { $duties }.
the_runs_covered = the runs that this one covers
the_timetable = the timetable
proved_fewest = So no roster covers { $runs } with fewer { $unit } than { NUMBER($n) }.
proved_by_search = That { NUMBER($n) } { $unit } are needed is proved only by the search's own bound, which cannot be checked by eye.
partly_proved = This roster has { NUMBER($n) } { $unit }. Only that much is proved, so fewer may be possible.
partly_proved_by_search = This roster has { NUMBER($n) } { $unit }. Only that much is proved, and the search's bound that { NUMBER($bound) } are needed, so fewer may be possible.
no_assignment = A complete search found no assignment that satisfies every constraint.
constraint_cannot_hold = { $constraint } cannot hold, given the domains and the other constraints.
no_value_left = { $constraint } leaves no value for { $variable }, given the domains and the other constraints.

## Orders to a locomotive whose work has changed

then_as_planned = Then go on as planned.
otherwise_as_planned = Otherwise go on as planned.
work_changed = Locomotive { $locomotive }.
order_cancelled = Cancelled: { $train }.
order_drop_many = Do not work the { $n } trains planned from { $first }, to { $last }.
order_drop = Do not work { JOIN($trains, ", or ") }.
orders = { JOIN($orders, "; then ") }
orders_instead = { JOIN($orders, "; then ") }, in place of { $other }
order_first = First { $work }.
order_then = Then { $work }.
order_after = After { $train }, { $work }.
order_follow = Follow the old plan of { $other } for { $n } more trains, as far as { $train }.
order_haul = work { $train }, from { $origin } to { $destination }
order_ride_dead = ride dead in { $train }, from { $origin } to { $destination }
order_run_light = run light from { $origin } to { $destination }, leaving { $time }
order_service = stop at { $station } for { JOIN($services, " and ") } until { $time }
order_stop = stop at { $station } until { $time }
order_inspection = have the inspection at { $station }, { $time }
order_exam = have exam { $exam } at { $station }, { $time }
order_stay = Stay at { $station }.
order_stay_after = After { $train }, stay at { $station }.
train_named = train { $train }
train_at = train { $train }, { $time }
day_at = day { $day } at { $time }
date_at = { $weekday ->
    [mon] Monday
    [tue] Tuesday
    [wed] Wednesday
    [thu] Thursday
    [fri] Friday
    [sat] Saturday
   *[other] Sunday
  } the { $day }{ $day ->
    [1] st
    [2] nd
    [3] rd
    [21] st
    [22] nd
    [23] rd
    [31] st
   *[other] th
  } at { $time }

## Daily running

plan_needs_dates = A plan needs dates, and these times have none.
plan_needs_roster_job = Is a constraint problem, which has no roster.
not_with_job = May not be given with job.
or_a_job = Or give job.
proposal_starts_from_plan = A proposal starts from the plan's own roster.
proposal_outdated = The proposal was made for version { $made_for }, and the plan is at version { $latest }. Ask for a new one.
proposal_for_other_plan = The proposal was made for another plan.
no_proposal = This version has no proposal. Ask for one, or give a roster.
no_such_plan = There is no such plan.
unknown_plan = Unknown plan { $name }.
plan_name_shared = Several plans have this name. Give one's id: { $ids }.
no_such_version = The plan has versions 1 to { $latest }.
needs_if_match = Say which version you have seen, as If-Match: "{ $version }".
plan_has_changed = Somebody else has changed the plan since that version. Nothing was done: look at it again.
too_many_plans = A key may have { NUMBER($limit) } plans. Delete one first.
history_full = A plan's history may take { NUMBER($mib) } MiB. Export this one, and start another from its problem and roster.
plan_too_large = One version of a plan may hold { $mib } MiB of JSON.
later_format = This plan was written by a later release of locoroster.
not_an_export = Is not an exported plan.
export_damaged = The export is damaged or cut short. Nothing was imported.
import_needs_key = An export of several parts needs the same key with each.
import_out_of_order = This import has come as far as version { $arrived }. Send the part that follows it.
time_goes_back = Time cannot go back: { $to } is before now, { $now }.
run_missed = { $run } was to leave at { $time }, with no locomotive on it.
more_runs_missed = { NUMBER($n) } more runs had no locomotive.
later_days_run = { $train } is not under way, nor still to leave today, so this is taken to mean { $run }.
name_the_date = No { $train } has lately left. For a later day's, give its whole name, like { $run }.
rest_of_train = { $run } stands at { $station }, and is to go on at { $time }, when another locomotive could be there.
rest_out_of_reach = { $run } stands at { $station }, which no other locomotive can reach within the rules. It is to go on at { $time }.
not_a_listed_distance = No distance is listed between { $origin } and { $destination }. Close each of the distances that the line is made of.
service_assumed_fresh = { $locomotive } is in mid-duty with no reading for { $service }, which is taken to be as good as new.
new_runs_uncovered = The timetable's roster gives no locomotive to these new runs: { $runs }.
beyond_calendar = The timetable's calendar is from { $first } to { $last }. On other dates its trains are taken to repeat.
calendar_not_kept = The calendar of other dates could not be read, so a plan would repeat these trains: { $cause }
trains_matched = The same trains were found: { NUMBER($id) } by id, { NUMBER($number) } by number and date, and { NUMBER($times) } by stations and times. { NUMBER($gone) } were not.
timetable_needs_dates = Must repeat or have dates, and the problem must have dates.
taken_to_arrive = { $locomotive } is on { $run }, and is taken to reach { $station }. If it cannot, say at which station it has failed.
closure_needs_dates = A slot or a line can be closed only where the times have dates.
no_train_left = No train is left at { $time }.
far_from_trains = Is more than { $limit } days from the trains.
needs_timetable = Needs the timetable that it is for.
stood_too_long = { $locomotive } has stood at { $station } past the time to go for inspection. It is left just the hours to get there.
clocks_start_at_0 = Nothing is known of the exams of { $locomotives }, so their clocks start at 0. Give the real ones in locomotives[].exams.
exam_under_way = { $locomotive } is in exam { $exam } until it is free. A new plan does not count that against the capacity, but warns if it takes the place.
slot_part_used = Slot { $slot } of { $workshop } is part used, which only a problem with dates can hold.
too_many_dated_slots = On dates, the slots pass the limit of { NUMBER($limit) }.
too_many_days = So many days make { NUMBER($n) } runs; the limit is { NUMBER($limit) }.
fixed_connection_let_go = The fixed connection from { $before } to { $after } cannot be made, and is let go.
arrived_even_so = { $run } has arrived by now even so, which changes nothing.
only_hauler = Only { $locomotive } may haul { $runs }.
in_fleet_already = { $name } is in the fleet already.
in_timetable_already = { $name } is in the timetable already.
before_now = Is before now, { $time }.
must_be_after = Must be after { $time }.
always_open = { $workshop } has no slots: it is always open.
no_slot_then = { $workshop } has no such slot in that time.
too_many_dated_runs = On dates, the duties pass the limit of { NUMBER($limit) } runs.
cannot_be_numbered = Needs { NUMBER($n) } locomotives, and 1 to { NUMBER($limit) } can be numbered.
give_clock_time = The trains' times have no dates, so give HH:MM.
give_dated_time = The trains' times have dates, so give YYYY-MM-DDTHH:MM.
layout_needs_date = A repeating roster is laid out on dates, so give YYYY-MM-DDTHH:MM.

## Moves and changes by hand

locked_with_others = The locked duties cannot be worked without others of the roster, so these are held too: { $n }.
no_duty_there = The roster has only so many duties: { $n }. Positions count from 0.
before_run = before { $run }
on_the_way_home = on the way home
remedy_stop = Stop for { $services } at { $station } { $when }
remedy_stand = Stand at { $station } { $when }
remedy_no_stop = Leave out the stop at { $station } { $when }
remedy_inspection = Inspect at { $place } { $when }
remedy_exam = Do exam { $exam } at { $place } { $when }
remedy_end = End with an inspection at { $place }
remedy_slot = End at { $place }, in slot { $slot }
too_large_to_edit = Is too large to edit by hand: its locomotives times its runs pass { NUMBER($limit) }.
duty_required = Required, since { $run } lacks no locomotive.
run_not_in_duty = The duty at position { $position } does not have { $run } there.
too_many_cases = Makes more than { $limit } cases.
not_a_change = Write a change as PATH=VALUE, PATH+=NUMBER or PATH-=NUMBER.
nothing_to_change = There is no { $name } to change.
has_no_field = { $value } has no field { $name }.
no_entry_with_id = No entry has the id { $name }.
not_a_number = { $value } is not a number.
cannot_be_shifted = { $value } cannot be shifted like this; give the new time with =.
compare_needs_roster = compare takes a roster problem.

## Faults of a field

must_be_like = Must be written like { $example }, not { $value }.
unknown_field = Unknown field.
required = Required, but missing.
null = May not be null; leave it out instead.
an_object = an object
a_list = a list
a_huge_number = a number this large
did_you_mean = Did you mean { $name }?
must_be_object = Must be an object.
too_many_fields = Has { NUMBER($n) } fields, where { $known } are known.
wrong_length = Must have { $fewest } to { $most } characters.
must_be_text = Must be text in quotes, not { $value }.
half_a_character = Holds half of a Unicode character.
must_be_one_of = Must be one of { $choices }; not { $value }.
must_be_number = Must be a number, not { $value }.
must_be_finite = Must be a finite number, not { $value }.
negative = May not be negative, and is { $value }.
too_small = Must be at least { NUMBER($limit) }, not { $value }.
not_above = Must be more than { NUMBER($limit) }, not { $value }.
too_large = Must be at most { NUMBER($limit) }, not { $value }.
must_be_whole = Must be a whole number, not { $value }.
must_be_switch = Must be true or false, not { $value }.
must_be_list = Must be a list, not { $value }.
may_not_be_empty = May not be empty.
too_few_items = Must have { $n } items.
too_many_items = Has { NUMBER($n) } items; the limit is { NUMBER($limit) }.
not_an_object = Must be an object, not { $value }.
too_many_entries = Has { NUMBER($n) } entries; the limit is { NUMBER($limit) }.
must_be_plain_json = Must be plain JSON, with finite numbers and whole characters.
too_much_json = Is { NUMBER($n) } bytes of JSON; the limit is { NUMBER($limit) }.
nested_too_deep = Is nested more than { $limit } deep.
not_a_field_of_event = Not a field of { $event }, which takes { $fields }.
unknown_depot = Unknown depot { $name }.
unknown_exam = Unknown exam { $name }.
unknown_locomotive = Unknown locomotive { $name }.
unknown_run = Unknown run { $name }.
unknown_service = Unknown service { $name }.
unknown_slot = Unknown slot { $name }.
unknown_station = Unknown station { $name }.
unknown_train = Unknown train { $name }.
unknown_workshop = Unknown workshop { $name }.
invalid_json_at = Not valid JSON at line { $line }, column { $column }: { $cause }.
not_unicode_at = Not UTF-8 or UTF-16 text, at byte { $byte }.
nested_too_deeply = Nested too deeply.
invalid_json = Not valid JSON: { $cause }.
field_twice = one object has the field { $name } twice

## Faults of times

minutes_past_59 = { $value } is not a time: minutes and seconds go up to 59.
not_a_date_and_time = { $value } is not a date and time: { $cause }.
year_out_of_range = { $value } is not in the years 1800 to 9000.
not_a_time = { $value } is not a time. Write HH:MM or HH:MM:SS.
the_time = { $time }
offset_needs_zone = has an offset from UTC, which needs the problem's timezone.
skipped_by_clocks = does not exist in { $zone }: the clocks go forward over it.
repeated_by_clocks = comes twice in { $zone }, as the clocks go back. Add { $first } for the first time, or { $second } for the second.
not_a_zone = { $name } is not an IANA time zone.
write_a_zone = Write one like Europe/Oslo.
not_a_time_of_day = Must be a time of day, 00:00 to 24:00, not { $value }.
dates_on_all_or_none = Either every time has a date or none has.
far_from_first_train = Is more than { $limit } days from the first train listed.
not_after_departure = Must be after the departure, { $time }.
slot_dates_on_both = Either both of a slot's times have a date or neither has.
not_after_opening = Must be after the slot opens, { $time }.
date_needs_once = A time may have a date only when the horizon is "once".
needs_date = The trains' times have dates, so this needs one.
may_have_no_date = The trains' times have no dates, so this may not.
days_need_weekly = Days apply only when the horizon is "weekly".
listed_twice = Lists { $name } twice.

## Faults of a problem or a request

fixed_and_forbidden = { $pair } is fixed here and forbidden at { $path }.
has_no_units = { $name } has 0 units, so no locomotive hauls it.
cannot_be_fixed = { $pair } cannot be fixed: { $cause } ({ $rule })
no_common_type = no type may haul both.
no_common_locomotive = no locomotive may haul both.
none_to_hand_on = { $pair } contradicts { $other } at { $path }: { $run } has no further locomotive to hand on.
none_to_take_over = { $pair } contradicts { $other } at { $path }: { $run } has no further locomotive to take over.
fixed_loop = { $pair } closes a loop of fixed connections that no duty could leave.
pair = { $before } to { $after }
duplicate_id = Duplicate id { $name }: { $path } has it too.
distance_differs = { $path } gives { $origin } to { $destination } other values.
replaced_by_field = May not be given together with { $field }, which takes its place.
unknown_type = Unknown type { $name }.
formation_too_large = Has { $n } locomotives; the limit is { $limit }.
need_not_met = Needs { $n } { $need }; the longest train allowed gives { $most }, which is { $short } short.
need_not_given = Needs { $n } { $need }, which no type gives.
needs_not_met_together = No train allowed meets all its needs at once. The closest, { $formation }, gives { $has } of the { $n } { $need }.
no_type_fits = No type of the problem is among the train's types and within its max_length.
too_many_formations = Its types make more than { NUMBER($limit) } trains of up to { $units } units. Give it fewer types, a lower max_units or max_length, or list its formations.
too_many_formations_tried = Listing their formations means trying more than { NUMBER($limit) }. Round the needs, so that more trains share them, or allow fewer types or units.
too_many_closures = Have { NUMBER($n) } closures in all; the limit is { NUMBER($limit) }.
reserved_service_id = { $name } is what ends a duty; give the service another id.
needs_every_km = Needs every_km: the range that it gives back.
exam_includes_itself = { $exam } would include itself. List only lesser exams.
yard_without_limit = Needs count, length or both.
named_need_once = Locomotives can be named only when the horizon is "once".
needs_once = Applies only when the horizon is "once".
too_many_runs = Make { NUMBER($n) } runs, each unit counted; the limit is { NUMBER($limit) }.
too_many_end_stations = Start or end at { NUMBER($n) } stations; the limit is { NUMBER($limit) }.
too_many_types = Hold { NUMBER($n) } types; the limit is { $limit }.
too_many_slots = Have { NUMBER($n) } slots in all; the limit is { NUMBER($limit) }.
body_for_problem = Give the problem itself, not a job's body that holds it.
bare_problem = Required. The body is a bare problem: send {"{"}"problem": ...{"}"}.
must_be_csp = Must be "csp" for a problem of variables and constraints.
rosters_only = Applies to rosters only.
too_large_for_variables = May be at most { NUMBER($limit) } with this many variables.
above_population = May not be more than the population, { $population }.
has_own_crossover = Applies to penalty and repair; { $algorithm } has its own.
needs_start_from = Needs start_from: the roster to stay close to.
cannot_honour = { $algorithm } cannot honour { $feature }; use memetic.
units_of_0 = units of 0
objective_cost = the objective cost
too_many_steps = Finding the light moves takes more than { NUMBER($limit) } steps along chains of distances. List the long moves as distances of their own.
islands_need_service = Islands need the service; this was one search.
has_no_legs = Only a roster's result, or a check, has legs.

## Faults of a constraint problem

empty_range = Is empty: min, { NUMBER($min) }, is above max, { NUMBER($max) }.
range_too_wide = Has min and max { NUMBER($n) } apart; the limit is { NUMBER($limit) }.
not_a_domain = Must be a list of integers, or an object with min and max; not { $value }.
must_be_function = Must be a Python function: only the library takes predicates.
choice_missing = Must be one of { $choices }; it is missing.
too_many_numbers = With this the problem has { NUMBER($n) } listed values, terms and table cells; the limit is { NUMBER($limit) }.
too_many_task_pairs = With this the problem has { NUMBER($n) } pairs of tasks that may not overlap; the limit is { NUMBER($limit) }.
duplicate_variable = Another variable is already called { $name }.
no_such_variable = There is no variable { $name }.
variable_twice = { $name } is in this constraint twice.
sum_overflows = The sum could overflow: its terms reach { NUMBER($reach) } together, and the limit is { NUMBER($limit) }. Use smaller coefficients or domains.
allowed_or_forbidden = A table must have either allowed or forbidden rows, and not both.
wrong_arity = Must have one number for each variable: { $needed }, not { $n }.

## Doubts about a problem

such_in_all = There are { NUMBER($n) } such in all. { JOIN($others, "; ") }{ $more ->
    [0] {""}
   *[other] ; ..
  }.
identical_trains = { $first }. Each copy takes a locomotive of its own. Delete the copies, or import with --drop-copies.
similar_stations = { $first }. If they are one station, spell them alike.
one_way_stations = { $first }. Locomotives must run light to make up for it. Check for a missing train.
swapped_times = { $first }. Check whether departure and arrival are swapped.
implausible_speeds = { $first }. Check its times and km.
unheld_types = { $first }.
idle_limits = { $first }.
idle_limit = Train { $train } has no needs, so this limit does nothing
idle_depots = { $first }.
own_distances = { $first }.
identical_train = Train { $train } is identical to train { $other } ({ $path })
unusually_long = Train { $train } takes { $hours } hours, where the like of it takes { $usual }
implausible_speed = Train { $train } runs { $km } km in { $minutes } minutes, an implausible speed of { $speed } km/h
unheld_type = No depot's fleet names type { $type }
idle_depot = No train or distance touches { $station }, so depot { $depot } cannot be used
own_distance = Within a station a light move is 0; this distance is not used
similar_station = Station { $station } is nearly { $other } ({ $path })
trains_only_reach = Trains only reach { $station }
trains_only_leave = Trains only leave { $station }
no_workshop_left = No depot is left with a workshop.
workshop_out_of_reach = Nothing can reach { $workshop }: { $cause }.
slot_too_short = Slot { $slot } of { $workshop } lasts { $minutes } minutes, shorter than the inspection's { $needed }, so it cannot be used.
workshop_unused = No depot lists { $workshop } among its workshops. Add it to depots[].workshops, or nothing is inspected there.
service_out_of_reach = Nothing can reach { $service } at { $station }: { $cause }.
service_never_due = { $service } has neither every_km nor every_hours, so it is never due.
train_outlasts_service = Train { $train } { $cause }, so { $types } cannot haul it.
beyond_range = runs { $km } km, and the range of { $service } is { $limit }
beyond_interval = takes { $hours } hours, and { $service } is due every { $limit }
until_before_free = Is before { $locomotive } is free, so it cannot be used.
past_limit = { $locomotive } is past the limit of { $limit } { $unit }, so it cannot be used.
no_prices = The objective is cost, but no price is given, so every roster costs 0.
more_like_it = Left untold: { NUMBER($n) } more of this kind.
service_outlasts_duty = { $service } is never due by its hours: every duty starts with it fresh, and lasts at most { $hours }. For a clock that outlives a duty, use exams.
service_outruns_duty = { $service } is never due by its km: every duty starts with it fresh, and can run at most { $km } km. For a clock that outlives a duty, use exams.
service_like_exam = Every duty starts with { $service } fresh, so an interval this long is hardly ever reached. For a clock that outlives a duty, use exams.
inspection_is_quicker = An inspection makes { $service } fresh in { $minutes } minutes, where a stop for it takes up to { $needed }. A roster may use inspections in its place; give them that time in rules.inspection.minutes.
charged_without_charger = Every inspection refills { $service }, also at { $stations }, where it cannot be had. List those in its stations, or choose others in depots[].workshops.
exam_only_averaged = { $exam } is not placed and limits nothing, since the problem names no locomotives. Results give its average in exam_reserve. To plan it, give locomotives.
exam_is_quicker = { $exam } takes the place of the inspection, but is shorter than its { $needed } minutes, so a roster may have it just to save time. Give the time of both together.
exam_always_included = { $greater } includes { $exam } and is due at least as often, so { $exam } is never needed. Check which of them has includes.
exam_out_of_reach = Locomotives of { $depot } cannot have { $exam } anywhere, so they stop when it falls due. Check its workshops and capacity against depots[].workshops.
clock_not_given = { $locomotive } has no clock for { $exam }, so it counts as having just had it.
exam_comes_first = { $locomotive } is overdue for { $exam }, so it can haul nothing until it has had it.
clock_not_needed = { $type } is not among the types of { $what }, so this reading limits nothing.
slots_bypassed = The slots of { $workshop } limit nothing: { $other } is at the same station and always open. Give it slots too.
nothing_counted_at_night = Limits nothing: no station has stabling or a yard.
stabling_at_workshop = Duties end at { $station }, and stabling does not count those that are inspected or idle there. To limit all that stand there, use yard.
stabling_above_yard = Cannot bind: yard.count at { $station } counts the same locomotives and more, and allows only { $limit }.
length_not_given = A limit of length does not count { $types }: give each its types[].length.
yard_overfull_at_start = Unless they are moved in time, { $n } named locomotives overfill the yard at { $station } at { $time }. No roster is legal until enough of them have left; check locomotives[].station.
overnight_wait_undone = Cannot bind: rules.max_wait_minutes holds overnight too, and allows only { $minutes }.
wait_below_turnaround = Allows no connection: a wait includes the turnaround, and turnaround_minutes is longer before every train.
replaced_everywhere = Is never used: { $field } replaces it everywhere.
price_never_paid = Is never paid without { $field }.
buffer_not_priced = Steers nothing under the objective cost without costs.tight_minute.
passed_over_with_names = Is passed over: locomotives is the whole fleet, and the count is those used. To hold one back, leave it out or give it until.
haulers_of_other_types = None of these is of the types of { $train }, so nothing can haul it.
balance_of_one_depot = Cannot bind with one depot. To hold part of its fleet back, use depots[].availability.
availability_leaves_none = That share of its fleet is rounded down to 0, so { $depot } can send nothing out.
train_of_no_use = { $train } needs no locomotive and has no dead_places, so it plays no part.
turnaround_at_arrival = Is never used: a turnaround is taken where the next train leaves, and none leaves { $station }.
only_with_needs = Does nothing without trains[].needs: units and formations are taken as they are given.
nothing_to_couple = Cannot bind: no train's units, formations or needs give it more than one locomotive, and riding dead is no coupling.
open_by_the_reverse = Does not keep { $types } off: the distance from { $origin } to { $destination } is open to them, and serves both ways. Give it the same types.
closed_outside_plan = A closure here is more than a day outside the plan. Check its dates.
earlier_row_wins = Is never used: { $path } fits wherever this does, and comes first. Put the more particular rows of turnarounds first.
no_train_has_line = No train has a line, so no connection is on the same one. Give trains[].line.
exam_due_soon = Exam { $exam } is due by a week after the plan's end for { $locomotives }.
due_on = { $locomotive } ({ $day })
day_numbered = day { $day }
exam_beside_earlier = Duty { $duty } begins exam { $exam } at { $place } at { $time }. That is over the capacity with { $locomotives }, still in it from before the plan.
not_joined_to_trains = no distances join { $station } to a station where a train starts or ends
too_far_from_trains = { $station } is { $km } km from any train, too far for max_light_km

## Importing: assumptions

assumption = Assumption: { $what }
assumed_turnaround = the turnaround before a train is { $minutes } minutes, as none was given. Set the real one in the rules.
assumed_operators_turns = Where the operator's own blocks turn faster, the turnaround is their tightest, in minutes: { $stations }. It may not turn every train so fast, so a saving that needs these turns is not shown to be real.
assumed_no_duty_limit = a duty may be of any length, as { $hours } hours are too few for train { $train }. Set the real limit in the rules.
assumed_workshops = every workshop inspects for every depot, as no depot names its own.
assumed_depot = depot { $depot } is at { $station }, as no depot of that name was given. Set the real ones in the rules.
assumed_distances = a light move is as long as the shortest train between its ends.
assumed_depots = { $count } ({ $depots }), as none was given, with more locomotives than the timetable needs. Set the real ones in the rules.
assumed_speed = trains run at { $speed } km/h where the files have no lengths, so the km of { $trains } and of light moves are guesses. Add a table of distances: from, to, km.

## Importing: putting the files together

needs_depot_column = The locomotives need a column for their depot, as there are several.
only_fleets = With no time from which they are free, { $locomotives } only make up fleets.
same_in_places = The same in { NUMBER($n) } places in all: { $places }{ $more ->
    [0] {""}
   *[other] , ..
  }.
same_in_more_places = The same in at least { NUMBER($n) } places in all: { $places }{ $more ->
    [0] {""}
   *[other] , ..
  }.
stopped_after = Stopped after { NUMBER($n) } faults.
station_alias = Read station { $alias } as { $station }, for which it is a second code.
types_not_used = Not used for locomotive types, as no fleet has { $types }.
taken_as_types = Taken as the locomotive types that may haul each train: { $types }. If they are kinds of train, leave it unread with the columns option: --column '{ $heading }='.
no_km = There are no km for { $trains }. Add a table of distances: from, to, km.
station_without_distance = No distance touches station { $name }.
km_by_distances = The km of { $trains } are the shortest way by the distances.
calls_passed_by = Trains call at { $stations }, which no distance touches; km pass them by.
km_by_straight_lines = For { $trains }, the km are straight lines between stations, and so too low. Add a table of distances: from, to, km.
no_way_by_distances = The distances have no way from { $origin } to { $destination }.
copies_left_out = Left out { $trains } as copies: { $names }.
second_roster = Is a second roster, beside { $other }. Give one.
no_timetable_in_files = None of the files holds a timetable.
no_roster_in_file = Holds no roster: a table with the columns Duty, Depot, Type and Train.
timetable_as_rules = Is a timetable. Give it among the files, and not as rules.
no_such_heading = No table has the heading { $heading }.
choice_needs_dates = Days can be chosen only from GTFS, NeTEx, CIF or a table of trains with dates. Leave this out.
choice_needs_routes = Only GTFS, NeTEx and CIF have routes and their types to choose, and a table its lines. Leave this out.
no_trains_in_files = None of the files holds trains: id, from, to, departure, arrival and km.
no_distances = None were given, so no locomotive can run light.
differs_from_earlier_file = Its { $field } differs from that of an earlier file.
depots_replaced = Its depots take the place of those read. Left out: { $names }.
problem_lacks_depot = The problem has no depot { $name }.
problem_lacks_type = The problem has no type { $name }.
problem_lacks_run = The problem has no run { $name }.
read_as = { $given } as { $name }
names_read_as = Read { $names }.
ambiguous_station = { $name } may be any of { $stations }. Give its id.
ambiguous_station_code = { $name } may be any of { $stations }. Give its code.
different_stations = Taken as different stations, since their codes differ: { $stations }.

## Importing: options

not_a_date = { $value } is not a date. Write YYYY-MM-DD.
these_are_fields = These are: { $fields }.
not_a_field = { $name } is not a field.
write_columns = Write HEADING=FIELD, or a JSON object of headings and fields.
columns_not_json = Is not JSON. { $advice }
no_heading_given = { $value } has no heading before an =. { $advice }
not_an_encoding = { $name } is not an encoding. Try utf-8, big5, gbk or windows-1252.
not_a_file_encoding = { $name } is not an encoding of files.
until_needs_date = Needs a date to start from, and no week.
until_out_of_range = Must be from the date to { $limit } days after it.

## Importing: files, archives and encodings

name_the_encoding = Save it as UTF-8, or name its encoding with the encoding option (--encoding).
stray_byte = Has a byte that is not UTF-8, unlike the rest. { $advice }
ambiguous_encoding = Is not Unicode, and may be { JOIN($readings, " or ") }. { $advice }
read_in_encoding = Read as { $encoding }, as in { $sample }. If that is garbled, use the encoding option.
encoding_unknown = Is not Unicode, and its code page cannot be told from its text. { $advice }
suggests_cp1250 = Is not Unicode, and { $sample } suggests cp1250, not cp1252. { $advice }
not_text = Has control characters, so it is not text. Nor is it a zip or an xlsx workbook.
not_in_encoding = Is not { $encoding } text. { $advice }
not_all_in_encoding = Is not { $encoding } text throughout. { $advice }
second_timetable = Is a second timetable, beside { $other }. Give one.
files_too_large = The files unpack to more than { NUMBER($limit) } bytes in all.
strays_not_read = Not read, as they hold no table or rules that are known: { $names }.
old_excel = Is an old Excel file, or one with a password. Save it as a plain xlsx or CSV.
empty = Is empty.
too_many_values = Has more than the limit of { NUMBER($limit) } values.
not_a_problem = Is not a problem or a part of one.
too_many_files = There are more than the limit of { $limit } files.
open_document = Is an OpenDocument file. Save it as xlsx or CSV.
inner_feed_not_read = Not read: the feed in the folder around it is.
zip_without_timetable = Is a zip with no timetable in it.
not_read = Not read: { $names }.
cif_stations_only = Has only the stations of a CIF timetable. Give its MCA file with it.
unpacks_too_large = Unpacks to more than the limit of { NUMBER($limit) } bytes.
too_many_bytes = Has { NUMBER($n) } bytes; the limit is { NUMBER($limit) }.
too_many_members = Holds more than the limit of { NUMBER($limit) } files.
has_password = Is protected by a password. Save it without one.
not_deflated = Is not packed with deflate. Zip it again with the default settings.
unpacks_to = Unpacks to { NUMBER($n) } bytes; the limit is { NUMBER($limit) }.
cannot_be_read = cannot be read: { $cause }
damaged_archive = Is damaged and cannot be unpacked: { $cause }.
malformed_xml = Is not well-formed XML: { $cause }.
declared_encoding_unknown = Declares the encoding { $encoding }, which is not known. Save it as UTF-8.
record_too_long = Has a record of more than the limit of { NUMBER($limit) } characters.
xml_too_deep = Is nested more than the limit of { $limit } levels deep.
has_doctype = Has a DOCTYPE, which may define entities and is not read. Delete it.

## Importing: formats that are not read

other_format = Is { $format }, which is not read.
export_timetable = Export the timetable as GTFS, NeTEx or a table.
save_as_table = Save it as xlsx or CSV.
repack = Unpack it, or pack it as a zip.
save_its_tables = Its tables must be saved as xlsx or CSV.
give_cif_files = Give the CIF files instead.
give_its_json = Give its JSON instead.
give_its_cif = Give its CIF instead.
give_static_feed = Give the static GTFS feed instead.
format_pdf = a PDF document
format_7z = a 7-Zip archive
format_rar = a RAR archive
format_tar = a tar archive
format_bzip2 = packed with bzip2
format_zstandard = packed with Zstandard
format_parquet = a Parquet file
format_sqlite = an SQLite database
format_access = an Access database
format_railml = railML
format_transxchange = TransXChange
format_siri = SIRI real-time data
format_darwin = a Darwin timetable
format_czptt = a CZPTT path message
format_taf_tap = a TAF/TAP TSI message
format_taiwan_xml = Taiwan Railway's timetable as XML
format_excel_xml = an Excel 2003 XML workbook
format_html = a web page
format_osm = OpenStreetMap data
format_kml = a KML map
format_xml = XML with the root element { $root }
format_edifact = EDIFACT, such as SKDUPD
format_vdv = VDV 452
format_atco = ATCO-CIF, for buses
format_hafas = HAFAS raw data (HRDF)
format_iff = IFF, the Dutch timetable format
format_oudia = an OuDia diagram
format_network_rail_json = Network Rail's schedule as JSON
format_gtfs_realtime = GTFS Realtime

## Importing: a feed's days and routes

no_train_times = Has no times for any train of the days chosen.
given_one_minute = Given one minute, as they take no time: { $names }.
left_out_without_stops = Left out { $journeys } with no stops: { $names }.
left_out_without_times = Left out { $journeys } with no times at two stops: { $names }.
left_out_undated = Left out { $journeys } that no calendar in the files dates: { $names }.
left_out_cancelled = Left out { $journeys } marked cancelled or replaced: { $names }.
left_out_dead_run = Left out { $journeys } without passengers (DeadRun), since light moves are planned anew: { $names }.
left_out_by_frequency = Left out { $journeys } by frequency (TemplateServiceJourney) with no fixed headway, or no first and last departure: { $names }.
left_out_inactive = Left out { $journeys } marked inactive, or in a frame that is: { $names }.
left_out_superseded = Left out { $journeys } on days when a later version is valid and does not run: { $names }.
left_out_as_required = Left out { $journeys } marked to run only as required (Q): { $names }.
left_out_alternative = Left out { $journeys } on an alternative path (Y), used as required, of a train that is kept: { $names }.
left_out_light_engine = Left out { $journeys } of a light engine, since light moves are planned anew: { $names }.
portions_between = { $first } and { $second } between { $origin } and { $destination }
run_as_one = { $pairs } of trains seem to join or divide, running as one train for a part of the way: { $names }. Each keeps its own locomotive throughout, which is right for multiple units. If one locomotive hauls both, end or start one of them where they meet.
vehicles_guessed = Several vehicles arrive with these trains and several trains go on, and the files do not say which goes where. They are paired in turn: { $names }.
blocks_at_once = The most under way at once is { NUMBER($n) }, so it uses at least so many vehicles.
blocks_do_not_tell = Blocks do not tell depots, types, inspections or what a vehicle does next. What a check counts for those is ours, not the operator's, and removing it is no saving.
blocks_cover_part = They leave runs out, so their totals cannot be compared with a whole roster's.
blocks_of_one_train = Each of { $blocks } is a single trip, which does not say what a vehicle works next. They are no roster to compare with, and are left out.
blocks_too_tight = The rules and distances do not allow { NUMBER($n) } of the operator's connections: { $pairs }. A check finds them illegal or counts a wait for the next repetition, so it overstates what the operator needs.
no_trip_on_any_day = No trip of the routes chosen runs on any day.
span_day = day
span_week = week
span_period = period
no_trip_then = No trip runs that { $span }. The feed covers { $first } to { $last }; try { $busiest }.
too_many_runs_then = That { $span } has { NUMBER($n) } runs; the limit is { NUMBER($limit) }. Choose routes.
busiest_day = None was given, so this is the feed's busiest day: { $date }, with { $runs }.
busiest_week = None was given, so this is the feed's busiest week: from { $date }, with { $runs }.
days_differ = The days differ: { $date } is rostered as if it came every day, but has { $trains } that most days lack ({ $names }). Use --week to roster each day as it is.
feed_has = It has { $names }.
not_in_feed = The feed has no { $name }.
types_by_route = Each train needs the type of its route: { $modes }. Route types can be chosen.
names_no_zone = Names no time zone.
clocks_never_change = Unless the rules give a timezone, the clocks never change.

## Importing: CIF

too_many_long_lines = Has more than the limit of { NUMBER($limit) } lines of { NUMBER($length) } characters.
update_without_extract = Is an update, and the full extract that it changes was not given: most trains are missing.
update_missing = An update is missing: this one follows file { $follows }, and the last before it is { $other }. Trains may be missing or out of date.
overtaken_by_extract = Not applied: it is older than the full extract { $other }, which has its changes already.
types_by_power = Each train needs its power type, so that diesels, electrics and multiple units are kept apart: { $types }. Name your fleets so.
not_on_bank_holidays = The files do not date bank holidays, so on one, take out the { $trains } marked not to run then: { $names }.
traction_changes = The locomotive or the power type changes on the way in { $trains }, each rostered with one throughout: { $names }.
too_many_of_one_kind = Has more than the limit of { NUMBER($limit) } records of one kind.
cif_cut_short = Is cut short: it does not end with a ZZ record.
not_a_schedule_kind = Character 80 must be C, N, O or P, not { $value }.
not_seven_days = { $value } is not seven days, each 0 or 1.
not_a_cif_date = { $value } is not a date, YYMMDD.
not_a_cif_time = { $value } is not a time, HHMM.
too_many_stops = Has more than the limit of { NUMBER($limit) } stops to use.
schedule_without_origin = The schedule has no origin, an LO record.
schedule_without_end = The schedule has no end, an LT record.
both = { $first } and { $second }
trains_join_or_divide = { $pairs } of trains may join, divide or run through, but the files do not say where the locomotives go. Each is rostered by itself: { $names }.

## Importing: GTFS

no_calendar_file = Has neither calendar.txt nor calendar_dates.txt; a GTFS feed needs one.
not_0_or_1 = Must be 0 or 1, not { $value }.
in_earlier_row = An earlier row has { $name } too.
not_1_or_2 = Must be 1 or 2, not { $value }.
contradicts_earlier_row = An earlier row says the opposite of { $name } on { $date }.
two_feeds = Holds two GTFS feeds, in { $first } and { $second }. Give one.
file_twice = Holds { $file } twice. Give one feed.
open_quote = { $cause }. Is a quote left open?
feed_lacks_file = Has no { $file }, which a GTFS feed needs.
lacks_columns = Has no column { $columns }.
wrong_cell_count = Has { $n } cells; the header has { $width }.
row_of_unknown = { $name } is unknown. This row, and any others like it, are not used.
too_many_feed_rows = Has more than the limit of { NUMBER($limit) } rows to use.
line_too_long = Has a line of more than { NUMBER($limit) } characters.
too_many_lines = Has more than the limit of { NUMBER($limit) } lines.
not_a_gtfs_time = { $value } is not a time, HH:MM:SS.
not_a_gtfs_date = { $value } is not a date, YYYYMMDD.
not_a_count = { $value } is not a whole number from 0 up.
no_coordinates = Has no coordinates, so no km can be found.
km_by_coordinates = For { $trips }, no distance or shape covers every stop. There the km are straight lines between the stops' coordinates, and so too low.
unit_by_coordinates = Read as { $unit }, the unit that fits the stops' coordinates.
fits_no_unit = Not used: it fits the stops' coordinates in none of metres, km, miles or feet.
wild_shape_points = Not used, as far off the rest of their shape: { $points }, in row { $rows }. Mend or delete them.
trips_joined = Trips that one vehicle works in turn are joined into { $trains }: { $names }.
too_many_links = Has more than the limit of { NUMBER($limit) } links to use.
links_unfit = Links not kept, as their trips overlap or differ in their route's type: row { $rows }.
link_needs_trips = A link needs from_trip_id and to_trip_id.
not_0_to_5 = Must be 0 to 5, not { $value }.
rostered_apart = Trips that are linked there are rostered apart.
parents_missing = Taken as stations, as their parents are missing: { $names }.
not_in_stops = stops.txt has no { $name }.
on_demand_left_out = Left out { $trips } on demand, with zones or windows for times: { $names }.
short_trips_left_out = Left out { NUMBER($n) } of the trips, which have fewer than two stops: { $names }.
same_as_in_row = Is the same as in row { $row }.
end_stop_needs_time = Is empty, but of the rows with this trip_id, the first and last stop need a time.
not_on_earth = { $latitude }, { $longitude } is no place on Earth.
no_trip_times = Has no times for any trip of the days chosen.
arrives_next_day = Taken to arrive the next day, as they end before they start: { $names }.
operator_blocks = The operator has { $blocks }, with { NUMBER($covered) } of the { NUMBER($runs) } runs.
tightest_turn = Its tightest turn is { $minutes } minutes.
empty_or_repeated = { $name } is empty or in an earlier row.
not_in_routes = routes.txt has no { $name }.
service_without_calendar = Left out, as no calendar has their service_id: { $names }.
bad_frequency = Needs a headway above 0 and an end after its start.

## Importing: NeTEx and Taiwan Railway's data

not_a_weekday = DaysOfWeek { $value } is not a day of the week.
not_day_bits = ValidDayBits { $value } has more than 0 and 1.
too_many_records = The files have more than the limit of { NUMBER($limit) } records to use.
in_element = { $element }:
not_coordinates = Its posList is not a list of coordinates.
no_service_journey = Is NeTEx with no ServiceJourney. Give the files of the lines with it.
no_journey_dated = Has no calendar for any of its journeys. Give the file of shared data with it.
element_not_read = { $element } is not understood, and may bear on the days or times of { $journeys }: { $names }. They are read as if it were not there.
holidays_not_dated = The days of { $journeys } depend on holidays (HolidayTypes) that the files do not date: { $names }. Every day is taken for an ordinary one.
calendar_lacks = The files lack { $ids }, so days are missing from { $journeys }: { $names }. Give the file of shared data with them.
times_converted = Times with an offset from UTC are converted to the delivery's time zone, in { $journeys }: { $names }.
field_not_a_duration = { $field } { $value } is not a duration, like PT1H30M.
starts_day_before = In the delivery's time zone it starts on the day before its own, which is not read. Date it from its start.
times_do_not_fit = Its passing times do not fit the points of pattern { $pattern }.
no_such_pattern = The files have no journey pattern { $pattern }.
distance_at_odds = The Distance of { $links } is at odds with their geometry ({ NUMBER($stated) } km against { NUMBER($drawn) }). The km follow the geometry.
wild_link_points = Points far off the rest of their line are not used, in link { $links }.
field_not_a_date = { $field } { $value } is not a date, YYYY-MM-DD.
field_not_a_number = { $field } { $value } is not a number.
field_not_a_time = { $field } { $value } is not a time, HH:MM:SS.
offset_too_large = { $field } is more than 30 days.
must_be_trains = Must be a list of trains.
car_class_not_used = CarClass is not used: any locomotive may haul any train, unless the rules give it types.
needs_two_time_infos = Train { $train } needs at least two stops in TimeInfos.
order_not_whole = Order must be a whole number, not { $value }.
field_missing = { $field } is missing.

## Importing: tables and their headers

no_known_header = Has no header that is known. Trains need id, from, to, departure, arrival and km; distances from, to and km, or a matrix; depots depot, station, type and count; a roster duty, depot, type and train.
no_header_in_sheet = Not read: it has no header that is known.
rosters_differ = Gives another roster than { $other }. Delete one of the sheets.
edited_sheet_read = The roster is read from this sheet, the one that was edited.
columns = { $opening } a table of { $kind } with no column for { JOIN($missing, " or ") }. Found: { $found }. Not known: { $unknown }. Say what a column holds with the columns option: --column 'HEADING={ $example }'.
looks_like_header = Looks like the header of
may_be_table = Has no header that is known. It may be
read_as_other_table = Was read as { $kind }, but no file holds trains. It may be
table_of_trains = trains
table_of_stops = stops
table_of_distances = distances
table_of_roster = roster
table_of_depots = depots
table_of_workshops = workshops
table_of_services = services
table_of_exams = exams
table_of_locomotives = locomotives
table_of_stations = stations
table_of_types = types
table_of_turnarounds = turnarounds
table_of_substitutions = substitutions
too_many_cells_or_rows = Has more than the limit of { NUMBER($cells) } cells or { NUMBER($rows) } rows.
too_many_cells = Has more than the limit of { NUMBER($limit) } cells.
not_a_table = Is not a table: { $cause }. Is a quote left open?
damaged_workbook = Is damaged, or not an xlsx workbook: { $cause }
hidden_sheet = Not read: it is hidden.
length_unit_unknown = The unit { $unit } is not known. Write km, m or miles.
rows_passed_over = Passed over as titles, notes or totals: row { $rows }.
columns_say_the_same = Columns { $columns } say the same. Keep one.
similar_names = { $name } is nearly { $other }. If they are one, spell them alike.
too_many_rows = Has { NUMBER($n) } rows; the limit is { NUMBER($limit) }.
header_without_rows = The header has no rows under it.
columns_not_used = Not used: column { $columns }.
row_too_wide = Has { $n } cells, but the header has { $width }. Put quotes around a value with { $delimiter } in it, or name the column.

## Importing: a table's cells

year_too_short = { $value } has no year of four digits. Write YYYY-MM-DD.
ambiguous_date = { $value } may have the day or the month first. Write YYYY-MM-DD.
impossible_date = { $value } is not a date: { $cause }.
hours_past_12 = { $value } is not a time: with AM or PM, hours go up to 12.
ambiguous_time = { $value } may be hours, hours and minutes, or part of a day. Write HH:MM.
not_a_clock_time = { $value } is not a time. Write HH:MM.
ambiguous_number = { $value } may be a decimal or thousands. Write { $decimal }0 or { $whole }.
not_days = { $value } is not a list of days. Write mon, wed or mon-fri.
ambiguous_days = { $value } may be { JOIN($readings, " or ") }, by its language. Write the days in English.
formula_without_value = The formula { $formula } was saved with no value. Open the workbook in a spreadsheet program and save it again.
formula_failed = Its formula gave the error { $value }.
minutes_as_fractions = Read as fractions of a day, which is how a spreadsheet holds a time. In minutes: { $values }.
minutes_below_one = Read as less than a minute: { $values }. If a spreadsheet made a fraction of a day of a time, write it as minutes or as 6:00.
not_names = { $value } is not a list of names with commas between them.
not_a_stop = { $value } is not a stop. Write 2: Port (fuel), or home: Port.
not_a_train_column = { $value } is not the number of one of the duty's { $n } Train columns.
bad_backslash = { $value } is not a name: within quotes, write a backslash twice.

## Importing: trains, stops, distances, depots and duties in tables

needs_two_stops = Train { $train } needs two stops, with a time at each end.
time_slips = A time is a little before the one above it, and is not used: { $names }.
read_upwards = Read against the order of the stations, as their times fall along it: { $names }.
zero_is_no_stop = 00:00 is read as no stop.
zero_may_be_midnight = It may be midnight for { $names }. If so, write 24:00.
named_by_timing = A train that differs from day to day gets a name for each further form: { $names }.
trains_unnumbered = Its trains have no numbers, and are named by their stations and departure.
substitutes_unknown = No train or fleet has { $types }.
times_without_train = Is empty, so the times below it have no train.
in_train = Train { $train }:
columns_as_types = Taken as locomotive types, with the number held: column { $columns }.
depot_differs = Differs from this depot's { $field } in { $place }.
type_twice = This depot lists { $name } twice.
too_many_distances = Has more than the limit of { NUMBER($limit) } distances.
matrix_in_other_unit = Speaks of { $unit }, but a matrix is read as km. Convert it.
distance_to_itself = { $name } to itself must be 0 or empty. Has the row shifted?
same_stations_differ = Differs from { $place }, for the same stations.
figure_without_station = { $value } has no station at the head of its row or column.
zero_one_way = Is 0, but the other direction is { $km } km. Leave it empty.
train_without_duty = Is empty, so the train has no duty.
duty_differs = Duty { $duty } has { $what } { $value } in an earlier row.
duty_lacks = Is empty, so duty { $duty } has no { $field }.
stop_needs_station = A stop needs its station in Stop at.
workshop_differs = Differs from this workshop's station in { $place }.
service_differs = Differs from this service's { $field } in { $place }.
same_as_earlier_column = An earlier column says the same.
clock_runs_backwards = Is later than the locomotive's own time or km. Give the last one that was had, not the next.
date_needs_dated_from = A date can be used only if the locomotive is free from a date too.
stop_without_train = Is empty, so the stop has no train.
stop_number_twice = Train { $train } has this stop number in { $place } too.
km_rise_and_fall = The km of train { $train } both rise and fall.
km_from_stop_before = Read as the km from the stop before, since they do not rise along a train.
runs_on_no_day = Runs on no day of the week. Mark one, or delete the row.
all_on_day_one = Every train leaves on day 1, read as Monday. If they run daily, write daily, and +1 to arrive.
dates_mean_once = Its times have dates, so the horizon is "once": nothing repeats.
not_a_mark = { $value } is neither yes nor no. Write 1 or 0.
not_amounts = Cannot read { $value }. Write each name with its amount, like first: 47; second: 340.
not_closures = Cannot read { $value }. Write when the line is closed, like 01:00-04:30; Sat 22:00-05:00.
days_not_read = Seems to hold days of the week, but every train is taken as daily. If it does, say so with the columns option: --column '{ $heading }=days'.
arrives_before_leaving = On { $value }, the train would arrive before it leaves.
ambiguous_day_number = { $value } may count from 0 or from 1. Write +1 for the next day.
arrival_needs_departure_day = A weekday of arrival needs a day of departure. Or write +1 for the next day.
ambiguous_arrival_day = { $value } does not tell how many days later it is. Write +1, +2, ...
total_differs = The total is { NUMBER($stated) } km, but the trains add up to { NUMBER($km) } km.

## Writing files

only_rosters_drawn = Only a roster can be drawn as a chart.
too_large_to_draw = A chart holds at most { NUMBER($limit) } locomotive-days.
blocks_need_feed = Blocks are written into the GTFS feed that the trains came from, and there is none.
blocks_need_one_day = A trip has one block_id for all its days, so blocks need one day, not a week.
blocks_need_one_unit = A trip has one block_id, so blocks cannot hold trains with several units.
expands_too_far = Expands to more than the limit of { NUMBER($limit) } rows.
too_many_columns = A duty has more trains than a sheet has columns; use csv.
wrong_suffix = cannot be written: end it in { $suffixes } or { $last }
roster_without_timetable = Holds a roster, but no timetable.
empty_folder = cannot be read: the folder has no files
cannot_be_written = cannot be written: { $cause }

## The command

given_twice = cannot be written: it is also given for another purpose
too_many_words = Has too many words for { $event }. Put a name with spaces in quotes.
is_a_folder = it is a folder
no_such_folder = there is no folder { $folder }
permission_denied = permission denied
no_roster_or_blocks = The files hold no roster, and no blocks with more than a single trip.
rosters_without_timetable = They hold a roster, but no timetable.
depot_needs_output = Needs -o with a file that ends in .xlsx, .csv or .svg.
output_is_input = cannot be written: it is one of the files to read
output_needs_roster = cannot be written: only a roster can be drawn as a chart
roster_not_used = The roster among them is not used. Give it with --start-from.
tradeoff_needs_roster = tradeoff takes a roster problem.
must_be_svg = cannot be written: end it in .svg

## The client

service_answered = { $url } answered { $answer }
needs_valid_key = { $url } needs a valid key, here or in LOCOROSTER_API_KEY
not_header_text = must be printable ASCII with no space at either end
not_an_address = { $url } is not an address like http://127.0.0.1:8000
not_json_value = { $value } cannot be sent: JSON has no such value.
not_a_proxy = must be like http://HOST:PORT, https://HOST:PORT, socks5://HOST:PORT or socks5h://HOST:PORT
not_a_folder = { $path } is not a folder
cannot_use = cannot use { $path }: { $cause }

## The API

too_many_requests = At most { NUMBER($limit) } requests a minute are taken.
send_a_key = Send a valid key as Authorization: Bearer KEY.
send_json = Send the body as JSON, with Content-Type: application/json.
body_has_too_many_values = The body may have at most { NUMBER($limit) } values.
body_too_deep = Nested too deeply: the limit is { $limit } levels.
use_the_command = Use the `locoroster` command, which has no such limit, or a job where a search is what you need.
reply_too_large = The reply would hold more than { NUMBER($mib) } MiB, which is the limit for a request of this size. { $advice }
processor_seconds = { NUMBER($seconds) } s of a processor
memory_mib = { NUMBER($mib) } MiB of memory
being_replaced = This process of the API is being replaced.
too_much_work = This takes more work than a request of its size may: over { $spent }. { $advice }
busy = The service is busy computing for others.
try_shortly = Try again shortly.
caller_gone = The connection was closed before the answer was ready.
host_not_allowed = With no keys set, this host name must be listed in LOCOROSTER_ALLOWED_HOSTS.
other_site = With no keys set, a page from another site may not change anything here.
unknown_parameter = Unknown query parameter, passed over.
no_such_job = There is no such job. It may have been deleted, or have expired.
kind_differs = Must be "{ $kind }", as in the job that this one is based on.
the_earlier_job = The job in based_on
not_a_problem_field = Not a field of a problem.
the_job = The job
no_result = { $job } has no result: its status is { $status }.
no_result_yet = { $job } has no result yet: its status is { $status }.
too_many_faults = The request has more than { NUMBER($limit) } faults. These are the first.
has_faults = The request has { $n } { $n ->
    [1] fault
   *[other] faults
  }.
key_reused = Was used before, with another body.
queue_full = The queue is full: { NUMBER($limit) } jobs may wait. Try again later.
store_full = The job store is full.
store_not_available = The job store is not available.
body_too_large = The body may have at most { NUMBER($limit) } bytes.
no_roster_in_files = None of the files holds a roster.
send_a_form = Send the files as { $type }.
files_required = Required, but missing. Send each file as a part with a file name.
no_such_schema = There is no such schema. There are: { $names }.
needs_based_on = Needs based_on: the id of the job to change.
problem_with_based_on = May not come with based_on. Send what differs as changes.
body_broke_off = The body broke off.
body_stalled = The body stopped arriving, or came too slowly, for { $seconds } s.
body_malformed = The body broke off, or its chunks are malformed.

## What costs money

priced_locomotive = locomotives
priced_inspection = inspections
priced_train_km = km hauled
priced_light_km = km light
priced_dead_km = km dead
priced_light_move = light moves
priced_tight_minute = tight minutes
priced_irregular_connection = irregular connections
priced_coupling = couplings
priced_service = services
priced_exam = exams

## Workbooks and CSV. Saved files are read back by these words: reword none, and give no two one translation.

sheet_summary = Summary
sheet_duties = Duties
sheet_legs = Legs
sheet_rotations = Rotations
sheet_depots = Depots
sheet_slots = Slot use
sheet_stabling = Stabling use
sheet_named_locomotives = Locomotive use
sheet_exam_clocks = Exam clocks
sheet_exam_reserve = Exam reserve
sheet_yards = Yard use
sheet_charging = Charging
sheet_exam = Exam
sheet_exam_named = exam { $exam }
sheet_km_left = km left
sheet_hours_left = Hours left
sheet_due = Due
sheet_due_by = Due by
sheet_due_soon = Due within a week
sheet_in_exams = In exams, on average
sheet_length = Length
sheet_length_limit = Yard length
sheet_charging_at_once = Most charging at once
sheet_remarks = Remarks
sheet_assignment = Assignment
sheet_value = Value
sheet_variable = Variable
sheet_name = Name
sheet_horizon = Horizon
sheet_horizon_daily = daily
sheet_horizon_weekly = weekly
sheet_horizon_once = once
sheet_objective = Objective
sheet_objective_locomotives = locomotives
sheet_objective_duties = duties
sheet_objective_cost = cost
sheet_locomotives = Locomotives
sheet_duty_count = Duties
sheet_km = km
sheet_light_km = Light km
sheet_dead_km = Dead km
sheet_complete = Complete
sheet_valid = Valid
sheet_satisfied = Satisfied
sheet_optimal = Proved optimal
sheet_tight_minutes = Tight minutes
sheet_irregular_connections = Irregular connections
sheet_couplings = Couplings
sheet_shunting = Shunting
sheet_couple = couple before
sheet_split = split after
sheet_part = Part
sheet_formation = Formation
sheet_from_or_to = From or to
sheet_off_train = off { $train }
sheet_on_to_train = on to { $train }
sheet_duty_starts = starts its duty
sheet_duty_ends = home to { $depot }
sheet_by_stop = { $way }, by a stop at { $station }
sheet_closed_line = closed line
sheet_runs_later = The light move at { $time } waits { $minutes } minutes, because { $line } is closed.
sheet_runs_earlier = The light move at { $time } runs { $minutes } minutes early, before { $line } is closed.
sheet_fingerprint = Fingerprint
sheet_assumption = Assumption
sheet_bound_count = Proven lower limit on count
sheet_bound_km = Proven lower limit on km
sheet_bound_cost = Proven lower limit on cost
sheet_bound_unassigned = Proven lower limit on unassigned
sheet_bound_objective = Proven lower limit on objective
sheet_yes = yes
sheet_no = no
sheet_only_if_assumed = only under the assumptions
sheet_more_needed = More locomotives needed
sheet_more_at_depot = More { $type } at { $depot }
sheet_cost = Cost
sheet_cost_of = Cost of { $part }
sheet_cost_gap = Cost above the least possible, at most
sheet_cost_gap_percent = The same, in % of the cost
sheet_duty = Duty
sheet_depot = Depot
sheet_type = Type
sheet_hours = Hours
sheet_locomotive = Locomotive
sheet_from_workshop = From workshop
sheet_to_workshop = To workshop
sheet_open_end = (open end)
sheet_home = home
sheet_slot = Slot
sheet_stops = Stops
sheet_dead = Dead
sheet_dead_mark = dead
sheet_numbered_train = Train { $n }
sheet_leg = Leg
sheet_leg_train = train
sheet_leg_light = light
sheet_leg_inspection = inspection
sheet_leg_dead = dead
sheet_leg_stop = stop
sheet_leg_wait = wait
sheet_train = Train
sheet_from = From
sheet_to = To
sheet_day = Day
sheet_departure = Departure
sheet_arrival = Arrival
sheet_stop_at = Stop at
sheet_services = Services
sheet_rotation = Rotation
sheet_day_of_rotation = Day of rotation
sheet_trains = Trains
sheet_workshop = Workshop
sheet_opens = Opens
sheet_closes = Closes
sheet_used = Used
sheet_used_locomotives = Used (locomotives)
sheet_used_duties = Used (duties)
sheet_limit = Limit
sheet_station = Station
sheet_night = Night
sheet_fullest = fullest
sheet_found_at = Found at
sheet_time = Time
sheet_km_to_inspection = km to inspection
sheet_share = Share
sheet_share_of_fleet = Share of fleet
sheet_all = all
sheet_remark = Remark
sheet_about = About
sheet_message = Message
sheet_uncovered = uncovered
sheet_shortfall = shortfall
sheet_violation = violation
sheet_warning = warning
sheet_mon = mon
sheet_tue = tue
sheet_wed = wed
sheet_thu = thu
sheet_fri = fri
sheet_sat = sat
sheet_sun = sun

## The chart

chart_roster = Roster
chart_locomotives = Locomotives: { $n }
chart_duties = Duties: { $n }
chart_light_km = { $n } km light
chart_optimal = Proven best
chart_optimal_if = Best only under the assumptions
chart_assumptions = Assumed, not given: { $n }
chart_bound = Lower bound: { $n }
chart_valid = No rule is broken
chart_violations = Violations: { $n }
chart_uncovered = Runs left uncovered: { $n }
chart_more = and { $n } more
chart_depot = Depot { $n }
chart_limit = Limit: { $n }
chart_rotation = Rotation { $n }
chart_day = Day { $n }
chart_km_since = km since
chart_last_inspection = inspection
chart_train = Train
chart_light = Light move
chart_inspection = Inspection
chart_wait = Wait
chart_overnight = Overnight stop
chart_duty_start = Duty starts
chart_changed = Changed duty
chart_added = New connection
chart_broken = Violation
chart_dead_km = { $n } km dead
chart_cost = Cost: { $n }
chart_km_to = km to next
chart_next_inspection = inspection
chart_now = Now
chart_dead = Riding dead
chart_coupled = Runs coupled
chart_couple = Is coupled
chart_split = Is split
chart_closed_line = Line closed
chart_service = Service stop
chart_standing = Stabled
chart_slot_wait = Wait for slot
chart_unavailable = Not available
chart_slots = Slots: used / limit
chart_stabling = Stabling on the fullest night: used / limit
chart_yards = Yards on the fullest night: used / limit
chart_exam = Exam
chart_mon = Mon
chart_tue = Tue
chart_wed = Wed
chart_thu = Thu
chart_fri = Fri
chart_sat = Sat
chart_sun = Sun

## The page: the frame, faults and jobs

page-language = Language
page-loading = Loading…
page-cancel = Cancel
page-remove = Remove
page-untitled = Untitled
page-seconds = { $n } s
page-minutes = { $minutes } min
page-hours = { $hours } h { $minutes } min
page-more = and { $n } more
page-nav-new = New roster
page-nav-jobs = Jobs
page-key-title = API key
page-key-help = Needed only if this service was set up with keys.
page-key-needed = This service needs an API key.
page-key-wrong = The service did not accept this key.
page-key-remember = Remember it on this computer
page-key-save = Save
page-error-unreachable = The service did not answer. Try again.
page-error-gone = There is no such job. It may have been deleted, have expired, or belong to another key.
page-error-unsaved = The browser has no room for your work, or may not store it. It will be lost when you reload or leave: download it first.
page-path-locked = Locked
page-path-duties = Duty
page-faults-title = Faults to mend: { $n }
page-faults-lockedAdvice = The search may not change what is locked. Mend these faults or remove the lock. “Keep the duties that I changed” locks duties too.
page-faults-rosterAdvice = Your changes are kept. Mend these faults on the chart, or solve again and let the search mend them.
page-faults-roster = This roster
page-faults-where = Where
page-faults-what = What
page-faults-row = , row { $n }
page-faults-column = , column { $n }
page-faults-sheet = , sheet { $n }
page-faults-line = , line { $n }
page-warnings-title = Warnings about the input: { $n }
page-path-name = Name
page-path-trains = Train
page-path-depots = Depot
page-path-stations = Station
page-path-distances = Distance
page-path-workshops = Workshop
page-path-services = Service
page-path-locomotives = Locomotive
page-path-connections = Connection
page-path-fixed = fixed
page-path-forbidden = forbidden
page-path-fleet = fleet
page-path-availability = availability
page-path-stabling = stabling
page-path-departure = departure
page-path-arrival = arrival
page-path-position = no. { $n }
page-path-events = Event
page-path-types = Type
page-path-slots = Slot
page-path-id = name
page-path-inspection = inspection
page-path-turnaround_minutes = turnaround
page-path-inspection_km = inspection km
page-path-costs = prices
page-path-slots-from = Opens
page-path-slots-to = Closes
page-path-locomotives-km = Km since
page-path-locomotives-hours = Hours since
page-status-queued = Waiting
page-status-running = Running
page-status-succeeded = Finished
page-status-failed = Failed
page-status-cancelled = Stopped
page-job-noResult = This job ended before it had a result.
page-job-notRoster = This job is a constraint problem, not a roster. Its result is in the download.
page-jobs-name = Name
page-jobs-status = Status
page-jobs-best = Locomotives or duties · km
page-jobs-created = Sent
page-jobs-delete = Delete
page-jobs-confirm = Delete “{ $name }” and its result?
page-jobs-more = Show older jobs
page-jobs-none = There are no jobs yet.
page-jobs-notRoster = Constraint problem
page-download-title = Download
page-download-xlsx = Excel
page-download-csv = CSV
page-download-json = JSON
page-download-svg = Chart
page-download-problem_json = Problem

## The page: a new roster and its files

page-new-lead = Give it a timetable and your rules. It finds a legal roster with as few locomotives as it can.
page-new-afresh = Start afresh with { $name } alone
page-new-timetable = Timetable
page-new-drop = Drop files here, or choose them
page-new-dropHint = Trains, distances, depots and rules as Excel, CSV or JSON, or GTFS, NeTEx or CIF
page-new-example = Use the example
page-new-exampleHint = 53 trains of Taiwan Railway's western line
page-new-read = Ready to solve. Trains: { $trains } · Depots: { $depots }
page-new-check = Check the roster in these files
page-new-checkPublished = Check the published roster
page-new-exampleConfirm = Remove your files, and what you have typed, for the example?
page-new-fileGone = The browser no longer has { $name }. Drop it again.
page-columns-readAs = read as { $kind }
page-columns-missing = say which column is: { $fields }
page-own-leftOut = The timetable lacks these, so they are left out. The rest is checked below.
page-own-inDuty = Duty { $duty }
page-amounts-unnamed = This number needs its name: { $what }.
page-amounts-twice = “{ $name }” is there twice. Give it one number.
page-new-clear = Remove all
page-new-noTimetable = These files hold no trains. Add the timetable.
page-new-kept = What you had typed into the forms is kept, and overrides the files.
page-new-useFiles = Use the files' values
page-feed-date = Date (empty: the busiest)
page-feed-span = Roster
page-feed-day = that day
page-feed-week = a week from it
page-feed-routes = Routes, with commas
page-feed-allRoutes = all
page-feed-reread = Read again
page-columns-title = What the columns hold
page-columns-none = Not read
page-column-train = Train
page-column-serial = Serial number
page-column-from = From
page-column-to = To
page-column-departure = Departure
page-column-arrival = Arrival
page-column-km = Km
page-column-minutes = Minutes
page-column-type = Locomotive types
page-column-days = Weekdays
page-column-arrival_day = Day of arrival
page-column-date = Date
page-column-units = Locomotives needed
page-column-station = Station
page-column-sequence = Order of stops
page-column-duty = Duty
page-column-dead_places = Dead places
page-column-hauled_by = Only these locomotives
page-column-name = Name
page-column-fleet = Locomotives held
page-column-availability = Availability
page-column-turnaround = Turnaround
page-column-stabling = Stabling
page-column-workshop = Workshop
page-column-slot = Slot
page-column-opens = Opens
page-column-closes = Closes
page-column-capacity = Capacity
page-column-service = Service
page-column-every_km = Every, km
page-column-every_hours = Every, hours
page-column-km_per_minute = Km a minute
page-column-cost = Price
page-column-locomotive = Locomotive
page-column-free = Free from
page-column-until = Until
page-column-km_since = Km since inspection
page-column-hours_since = Hours since inspection
page-column-leg = Kind of leg
page-column-depot = Depot
page-assumed-title = Assumed, because the files do not say
page-assumed-accept = That is right
page-own-title = Check your own roster
page-own-drop = Drop a roster here, or choose it
page-own-hint = Excel, CSV or JSON, laid out like the downloads
page-own-none = There is no roster in this file.
page-own-checked = Your roster, checked

## The page: the forms

page-rules-title = Rules
page-rules-none = no limit
page-rules-objective = Use the least
page-rules-horizon = The timetable
page-rules-turnaround_minutes = Turnaround before a train
page-rules-max_wait_minutes = Longest wait
page-rules-max_duty_hours = Longest duty
page-rules-inspection-every_km = Inspection every
page-rules-inspection-minutes = An inspection takes
page-rules-max_light_km = Longest light move
page-rules-light_speed_kmh = Speed running light
page-rules-overnight-depart_before = After a night, leave before
page-rules-overnight-max_wait_minutes = Longest overnight stop
page-rules-balance_tolerance = Depots balanced within
page-rules-stabling_time = Stabling is counted at
page-rules-buffer_minutes = Buffer wanted in a connection
page-rules-dead_places = Dead places in a train
page-rules-timezone = Time zone
page-rules-open_end = A last duty may end away from the depot
page-objective-locomotives = locomotives
page-objective-duties = duties
page-objective-cost = money
page-horizon-daily = repeats daily
page-horizon-weekly = repeats weekly
page-horizon-once = runs once
page-unit-seconds = s
page-unit-minutes = min
page-unit-hours = h
page-unit-km = km
page-unit-speed = km/h
page-unit-clock = hh:mm
page-unit-percent = %
page-depots-title = Depots
page-depots-name = Depot
page-depots-station = Station
page-depots-fleet = Fleet
page-depots-type = Type
page-depots-count = Locomotives held
page-depots-availability = Available, %
page-depots-add = Add a depot
page-depots-addType = Add a type
page-depots-workshops = Workshops
page-depots-ownStation = its own station
page-forms-workshops = Workshops and slots
page-forms-workshopsHint = Name each depot's workshops in the table of depots. A workshop with no slots is always open.
page-forms-services = Fuel, charging and other services
page-forms-servicesHint = Lighter work within a duty. Put commas between stations, and between types.
page-forms-stabling = Stabling and coupling at stations
page-forms-stablingHint = The most that may stand at a station overnight. “Room for” counts only those within a duty; a yard also counts those that are inspected or idle.
page-forms-money = Prices, buffers and riding dead
page-forms-moneyHint = All in one currency. To search for the cheapest roster, choose money under “Use the least”.
page-forms-locomotives = Named locomotives
page-forms-locomotivesHint = For a timetable that runs once. They are then the whole fleet. A table of them can be dropped with the timetable instead.
page-station-unknown = There is no station “{ $name }”, or more than one. Choose from the list.
page-workshop-name = Workshop
page-workshop-station = Workshop's station
page-workshop-slots = Slots
page-workshop-add = Add a workshop
page-slot-name = Slot
page-slot-opens = Opens
page-slot-closes = Closes
page-slot-capacity = Capacity
page-slot-days = Weekdays
page-slot-everyDay = every day
page-slot-unknownDay = “{ $name }” is not a weekday. Put commas between any of: { $days }.
page-slot-add = Add a slot
page-service-name = Service
page-service-stations = At stations
page-service-every_km = Every, km
page-service-every_hours = Every, hours
page-service-minutes = Takes, min
page-service-km_per_minute = Km a minute
page-service-types = For types
page-service-cost = Price
page-service-add = Add a service
page-forms-exams = Exams
page-forms-examsHint = Maintenance whose clock outlives a duty. They are planned for named locomotives; otherwise the result gives the reserve that they need.
page-exam-name = Exam
page-exam-minutes = Lasts, min
page-exam-every_km = Due after, km
page-exam-every_hours = Due after, hours
page-exam-types = Needed by types
page-exam-workshops = At workshops
page-exam-includes = Includes
page-exam-capacity = At once
page-exam-cost = Its price
page-exam-add = Add an exam
page-named-exams = Since each exam
page-yard-count = Yard, locomotives
page-yard-length = Yard, length
page-stabling-station = Stabling at
page-stabling-limit = Room for
page-stabling-add = Add a station
page-named-id = Number
page-named-depot = Its depot
page-named-type = Its type
page-named-station = Stands at
page-named-from = Free from
page-named-km = Km since inspection
page-named-hours = Hours since
page-named-until = Free again by
page-named-add = Add a locomotive
page-price-locomotive = Price of a locomotive
page-price-inspection = Price of an inspection
page-price-train_km = Price of a km hauled
page-price-light_km = Price of a km light
page-price-dead_km = Price of a km dead
page-price-light_move = Price of a light move
page-price-tight_minute = Price of a tight minute
page-price-irregular_connection = Price of an irregular connection
page-price-coupling = Price of a coupling
page-rules-max_units = Most units in a train
page-rules-max_length = Longest train
page-rules-coupling_minutes = Coupling or splitting takes
page-stabling-coupling = Coupling allowed
page-forms-types = Types and formations
page-forms-typesHint = What each type gives toward a train's needs, such as seats. Types of one family can work coupled. The needs come with the timetable.
page-type-gives = Gives
page-type-length = Length
page-type-family = Family
page-forms-turnarounds = Turnarounds
page-forms-turnaroundsHint = The first row that fits wins. An empty cell fits anything.
page-turnaround-minutes = Turnaround, min
page-turnaround-station = Before a train from
page-turnaround-type = For type
page-turnaround-same_line = Same line
page-turnaround-add = Add a turnaround
page-path-turnarounds = Turnaround
page-switch-yes = yes
page-switch-no = no

## The page: solving

page-solve-limit = Search for at most
page-solve-start = Solve
page-solve-again = Solve again
page-solve-fewest = Change as little as possible
page-solve-fewestHint = Keeps connections even where others would save km
page-solve-keepEdits = Keep the duties that I changed
page-solve-keepEditsHint = Locks those that break no rule. Otherwise the search only starts from them, and may undo the change
page-solve-version = Save as a version
page-solve-versionHint = Makes a job of this roster just as it is, with a link for colleagues. It must break no rule, but may leave runs uncovered
page-stopped-rest_optimal = ended with a proof for the duties that are not locked
page-verdict-outdated = Changed, and not checked yet
page-verdict-outdatedHint = The figures are from before your last change.
page-reason-given = Left so
page-solve-name = Name of the new scenario
page-again-title = Change it and solve again from this roster
page-again-rules = Rules and depots
page-run-title = Solving
page-run-history = The search
page-run-stop = Stop and keep the best
page-run-clock = { $seconds } s · generation { $n }
page-run-queued = Waiting for a worker…
page-run-noWorker = No worker is ready. The job is kept, and starts as soon as one is.
page-run-compiling = Preparing the solver. This takes a minute or two, the first time only.
page-run-first = Building a first roster…
page-run-searching = Searching for a better roster…
page-run-stopping = Stopping…
page-run-retrying = The service is not answering. Trying again…
page-run-bound = Lower bound: { $n }
page-stopped-optimal = ended with a proof
page-stopped-time_limit = ended at the time limit
page-stopped-max_generations = ended at the last generation
page-stopped-cancelled = stopped by request

## The page: a result

page-totals-locomotives = Locomotives
page-totals-duties = Duties
page-totals-km = Total km
page-totals-light = Light km
page-totals-uncovered = Uncovered runs
page-totals-dead = Dead km
page-totals-cost = Cost
page-totals-tight = Tight minutes
page-totals-irregular = Irregular connections
page-totals-couplings = Couplings
page-verdict-locomotives = locomotives
page-verdict-duties = duties
page-verdict-optimal = No roster has fewer { $what }, or as many and fewer km.
page-verdict-fewest = Fewest { $what }, proven
page-verdict-kmGap = At most { $km } km ({ $percent }%) could still be saved.
page-verdict-noKmBound = It is not known whether fewer km would do.
page-verdict-within = At most { $n } above the best possible
page-verdict-bound = No roster can do with fewer than { $n } { $what }.
page-verdict-legal = Legal, not proven best
page-verdict-noBound = This search has no bound to compare it with.
page-verdict-incomplete = The duties shown are legal. The reasons are below.
page-verdict-valid = Every run is covered, within every limit.
page-verdict-invalid = They are listed below, and numbered on the chart.
page-verdict-proven = Proven best
page-verdict-noViolation = No rule is broken
page-verdict-violations = Violations: { $n }
page-verdict-uncovered = Runs left uncovered: { $n }
page-verdict-cheapest = No roster costs less.
page-verdict-costWithin = At most { $percent }% above the least cost
page-verdict-costBound = No roster can cost less than { $bound }.
page-verdict-assumed = Rests on assumptions
page-verdict-assumedIf = If they are true: “{ $detail }”
page-use-title = Depots
page-use-hint = Locomotives on duty or under inspection at each moment.
page-use-locomotives = needs { $count } of { $limit } locomotives
page-use-duties = has { $count } of { $limit } duties
page-use-limit = Limit: { $n }
page-use-slots = Use of slots
page-use-stabling = Use of stabling
page-use-open = Open
page-use-used = Used / limit
page-use-fullest = Fullest nights
page-use-full = full
page-use-over = too many
page-clocks-title = Exams at the plan's end
page-clocks-hint = The soonest first. A day that km decide is a forecast, at the km a day of the type in this plan.
page-clocks-km = Km left
page-clocks-hours = Hours left
page-clocks-due = Due
page-clocks-had = Had in duties
page-clocks-about = about { $day }
page-clocks-soon = { $day }, soon
page-clocks-kmSince = Km since exam { $exam }
page-clocks-hoursSince = Hours since exam { $exam }
page-reserve-title = Exam reserve
page-reserve-hint = Exams are not in this roster. They take so many more locomotives, on average, at its km.
page-reserve-needed = The roster needs
page-reserve-out = In exams
page-yard-title = Use of yards
page-yard-hint = Yards in which nothing stands are left out.
page-yard-night = Fullest night
page-yard-lengthUsed = Length / limit
page-charging-title = Charging
page-charging-hint = At stops and during inspections. No rule limits it: compare it with the chargers that there are.
page-charging-most = Most at once
page-charging-first = First at
page-leg-exam = Exam { $exam }
page-path-exams = Exam
page-path-yard = yard
page-findings-violations = Violations
page-findings-rule = Rule
page-findings-value = Is
page-findings-limit = Limit
page-findings-reason = Reason
page-findings-why = Detail
page-findings-show = Show on the chart
page-findings-place = Place
page-rule-coverage = Coverage
page-rule-formation = Formation
page-rule-coupling = Coupling
page-rule-type = Type
page-rule-turnaround = Turnaround
page-rule-light_distance = Light move
page-rule-wait = Wait
page-rule-overnight = Overnight stop
page-rule-inspection_distance = Inspection km
page-rule-duty_length = Duty length
page-rule-fleet = Fleet
page-rule-balance = Depot balance
page-rule-connection = Connection
page-rule-workshop = Workshop
page-rule-slot = Slot
page-rule-circulation = Circulation
page-rule-service = Service
page-rule-stabling = Stabling
page-rule-exam = Exam
page-rule-yard = Yard
page-rule-dead = Riding dead
page-rule-locomotive = Locomotive
page-reason-no_type = No depot holds its type
page-reason-inspection_distance = Longer than the inspection limit
page-reason-no_legal_duty = No legal duty holds it
page-reason-fleet = The fleet is used up
page-reason-balance = Would unbalance the depots
page-reason-conflict = Competes with another run
page-reason-not_found = No place was found
page-reason-capacity = A slot or a station is full
page-changes-title = Changes from the earlier roster
page-changes-summary = Connections: { $kept } kept, { $added } new, { $removed } gone. Duties changed: { $duties }.
page-changes-before = Before, it had: locomotives { $locomotives }, duties { $duties }, km { $km }.
page-changes-none = Nothing has changed.
page-changes-added = New
page-changes-removed = Gone
page-cost-title = Cost by part
page-cost-part = For
page-cost-share = Share
page-cost-total = In all
page-cost-bound = No roster that covers as many runs costs less than { $bound }, so at most { $gap } ({ $percent }%) could still be saved.
page-cost-locomotive = Locomotives
page-cost-inspection = Inspections
page-cost-train_km = Km hauled
page-cost-light_km = Km light
page-cost-dead_km = Km dead
page-cost-light_move = Light moves
page-cost-tight_minute = Tight minutes
page-cost-irregular_connection = Irregular connections
page-cost-coupling = Couplings
page-cost-service = Services
page-cost-exam = Exams
page-compare-title = Two scenarios
page-compare-earlier = Compare with the earlier roster
page-compare-ticked = Compare the two ticked
page-compare-tick = Compare { $name }
page-compare-tickTwo = Tick two jobs first.
page-compare-totals = Totals and money
page-compare-rules = What differs in the problems
page-compare-same = Nothing: the problems are the same.
page-compare-what = What
page-compare-verdict = Verdict
page-compare-differing = Trains worked differently, in purple with a halo: { $n }

## The page: the chart and editing

page-chart-label = Roster chart. The arrow keys pick a train; M moves it, S swaps from it, L locks its duty, D edits that, F its formation.
page-chart-roster = Roster
page-find-label = Find train or station
page-find-none = No such train
page-find-uncovered = { $train } is uncovered
page-zoom-in = Zoom in
page-zoom-out = Zoom out
page-zoom-fit = Fit the width
page-inspect-hintTouch = Tap a train to move it to another locomotive, or to fix, forbid or lock its connections.
page-inspect-hint = Pick a train to fix, forbid or lock its connections. Drag it to another locomotive; with Shift, to swap their work from there on.
page-inspect-facts = { $km } km · { $locomotive }, duty { $duty }, { $depot }, { $type } · { $since } km since inspection on arrival
page-inspect-before = Connection before
page-inspect-after = Connection after
page-inspect-beforeDepot = First train out of the depot
page-inspect-afterDepot = Last train before inspection
page-inspect-other = Another train to follow it
page-inspect-fixed = Fix
page-inspect-forbidden = Forbid
page-pins-none = No connection is fixed or forbidden, and no duty locked. Pick a train on the chart to do so.
page-pins-given = From the files:
page-pins-fixed = Fixed
page-pins-forbidden = Forbidden
page-edit-title = Change
page-edit-move = Move
page-edit-moveHint = Give this train to another locomotive (M)
page-edit-swap = Swap
page-edit-swapHint = Swap two locomotives' work from this station on (S)
page-edit-lock = Lock duty
page-edit-lockHint = Keep this duty just as it is when solving again (L)
page-pins-locked = Locked
page-edit-duty = Duty…
page-edit-dutyHint = Its locomotive, workshops, slot, exam, stops, inspections and dead rides (D)
page-edit-formation = Formation…
page-edit-formationHint = The locomotives that haul this train or ride in it (F)
page-edit-remedies = To mend duty { $duty }:
page-place-rideTitle = Let a locomotive ride dead in { $run }:
page-place-rideInstead = Let one ride dead instead
page-place-full = { $run } has as many hauling locomotives as it takes. Take one off under Formation… first.
page-place-rideNot = Nothing has changed: { $locomotive } is in that train already.
page-place-further = In a duty of its own
page-place-stopsLost = The move left no place for a stop at: { $stations }.
page-duty-title = Duty { $duty }
page-duty-apply = Apply
page-duty-from = Starts at
page-duty-whereItStands = where it stands
page-duty-to = Is inspected at
page-duty-openEnd = Ends where its last train does
page-duty-exam = Exam
page-duty-noExam = only an inspection
page-duty-soonest = the soonest
page-duty-home = Way home
page-duty-inspection = Inspection before
page-duty-stop = Stop before
page-duty-dead = Rides dead
page-duty-off = Taken off
page-duty-add = Add a train
page-duty-where = Its place
page-duty-before = before { $run }
page-duty-last = last
page-duty-addDead = Ride dead in it
page-duty-join = No inspection: go straight on with duty { $duty }
page-formation-title = Locomotives in { $run }
page-formation-needs = It needs { $needs }.
page-formation-role = In this train
page-formation-hauls = Hauls
page-formation-more = One more locomotive, to choose on the chart
page-formation-noMore = None
page-lists-dutiesTitle = Duties
page-lists-dutiesHint = Press a duty's number to edit it.
page-edit-lockShown = Lock these
page-edit-unlockShown = Unlock these
page-edit-undo = Undo
page-edit-redo = Redo
page-edit-checking = Checking…
page-edit-unchecked = The last change could not be checked, so the chart and the totals do not show it.
page-edit-retry = Check again
page-edit-original = The roster is as it was at first.
page-edit-totals = Locomotives { $locomotives } · { $km } km
page-edit-unsolved = You are looking at your own changes, which only this browser holds. Solve again from them, or save them as a version if they break no rule.
page-edit-whatIf = You have changed rules, connections or locks, which only this browser holds.
page-edit-discard = Discard my changes
page-edit-discardConfirm = Discard all your changes to this roster and its rules?
page-edit-file = edited
page-place-moveTitle = Give { $run } to
page-place-swapTitle = Swap the work from { $run } at { $station } on with
page-place-moveNot = Nothing has changed: that is the same duty on { $locomotive }.
page-place-swapNot = Nothing has changed: { $locomotive } is not at that station then, in another duty.
page-place-finding = Finding the legal places…
page-place-count = Legal places: { $n }
page-place-none = None is legal. Choose one all the same…
page-place-hintTouch = Green rows are legal, and dashed yellow ones take more locomotives. Tap a row.
page-place-choice = Locomotive
page-place-drop = Put it there
page-place-legal = legal
page-place-costly = legal, but locomotives +{ $n }
page-place-saves = legal, and locomotives −{ $n }
page-place-hint = Green rows are legal, and dashed yellow ones take more locomotives. Click a row, or use ↑ ↓ and Enter. Esc cancels.

## The page: lists and printing

page-filter-depot = Show depot
page-filter-depots = All depots
page-filter-type = Show type
page-filter-types = All types
page-filter-day = Show day
page-filter-days = All days
page-lists-title = Lists
page-lists-none = There are none.
page-lists-tightTitle = Tightest connections
page-lists-tightHint = Spare time is what the turnaround, light moves, services and any inspection leave.
page-lists-nightsTitle = Where locomotives spend the night
page-lists-nightsHint = At { $time } on each day, those at their depots too.
page-lists-lightTitle = Light moves
page-lists-lightHint = The longest first.
page-lists-workTitle = Each locomotive's work
page-lists-workHint = A numbered locomotive such as R2-3 goes on as R2-4, and the last of a rotation as its first.
page-lists-spare = Spare
page-lists-gap = Between trains
page-lists-connection = Connection
page-lists-station = Station
page-lists-day = Day
page-lists-departure = Departure
page-lists-arrival = Arrival
page-lists-locomotive = Locomotive
page-lists-locomotives = Locomotives
page-lists-count = Number
page-lists-depot = Depot
page-lists-type = Type
page-lists-duty = Duty
page-lists-leg = Train or move
page-lists-train = Train
page-lists-trains = Trains
page-lists-from = From
page-lists-to = To
page-lists-km = km
page-lists-underWay = Under way
page-leg-light = Light
page-leg-dead = Dead in
page-leg-stop = Stop
page-leg-wait = Wait for slot
page-leg-inspection = Inspection
page-print-title = Print
page-print-card = Or one locomotive's card
page-print-noCard = No card
page-print-notes = Notes
page-print-paper = Paper
page-print-assumed = Rests on assumed depots or rules
page-print-figures = Locomotives: { $locomotives } · Duties: { $duties }
page-print-rotation = Rotation { $rotation } · { $type }
page-print-next = goes on as { $next }
page-print-kmSince = On the right: km since the last inspection at midnight.
page-print-kmTo = At both ends of a row: km to the next inspection.

## The page: questions and daily running

page-questions-title = Questions
page-fewer-title = Why not one fewer?
page-binding-rest = These trains account for { $shown } of the { $all } locomotives. The rest ({ $n }) comes of rules that the list leaves out, such as the limits on km and waits.
page-binding-find = Find the rules that need the rest
page-binding-without = Rule left out
page-binding-name = Without { $rules }
page-binding-trying = Solving without { $rules }…
page-binding-found = Each line alone saves that much. Its link leads to a checked roster that shows it.
page-binding-none = These short searches found no rule whose lifting saves a locomotive. The cause may be where the depots are, or what they hold.
page-binding-inspection = inspections
page-binding-light = the limit on light moves
page-binding-waits = the limits on waits and nights
page-binding-length = the limit on a duty's hours
page-binding-balance = the balance of depots
page-binding-slots = workshops' slots
page-binding-services = services
page-binding-exams = exams
page-binding-room = the limits of stabling and yards
page-binding-types = the trains' types
page-binding-pins = fixed, forbidden and locked work
page-lists-short = { $time } short
page-lists-byInspection = by way of an inspection
page-fewer-minutes = A train may move by up to
page-fewer-find = Find retimings that save a locomotive
page-fewer-trying = Trying { $train } ({ $n } of { $of })…
page-fewer-confirmed = Each line alone is enough. Its link leads to a checked roster that shows it.
page-fewer-none = No train was found whose retiming by up to { $minutes } minutes saves a locomotive.
page-fewer-retiming = Retiming
page-fewer-earlier = { $train } { $minutes } min earlier
page-fewer-later = { $train } { $minutes } min later
page-delays-title = How do delays spread?
page-delays-share = Trains that lose time
page-delays-mean = Each, on average
page-delays-run = Try random delays
page-delays-summary = On average in a period, over { $trials } trials: trains lose { $own } min of their own, and locomotives pass on { $passed } min, to { $late } departures.
page-delays-spare = Spare, min
page-delays-passed = Passed on, min
page-delays-often = How often
page-day-every = Daily
page-day-number = Day { $n }
page-day-mon = Mon
page-day-tue = Tue
page-day-wed = Wed
page-day-thu = Thu
page-day-fri = Fri
page-day-sat = Sat
page-day-sun = Sun
page-day-title = Daily running
page-day-hint = A plan is this roster on dates, with a name for each locomotive. At its desk you say what happens, and get the repair that changes least.
page-day-putInForce = Put in force as a plan
page-nav-plans = Plans
page-desk-none = There are no plans yet. Open a roster, and put it in force under Daily running.
page-desk-gone = This plan has been deleted, or belongs to another key.
page-desk-confirmDelete = Delete the plan { $name } and its whole history?
page-desk-now = Plan's time
page-desk-until = Until
page-desk-version = Version
page-desk-valid = Valid
page-desk-broken = Breaks rules
page-desk-facts = At { $now } · version { $version } · until { $until }
page-desk-standing = How it stands
page-desk-meant = Taken to mean: { $runs }
page-desk-nothingBroken = Every train has its locomotives, and no rule is broken.
page-desk-ordersInForce = Orders now in force
page-desk-changedByOther = Version { $version } has come from { $by }. What you have typed or edited is kept: check that it still holds.
page-desk-somebody = another desk
page-desk-seen = Seen
page-desk-report = Tell the plan
page-desk-by = By
page-desk-note = Note
page-desk-send = Report
page-desk-tellOf = Tell of { $name }…
page-desk-propose = Get a proposal
page-desk-searching = Looking for the repair that changes least…
page-desk-proposal = Proposal, not yet in force
page-desk-noOrders = No locomotive's work changes.
page-desk-accept = Accept
page-desk-drop = Drop
page-desk-edited = Your edits are not in force yet.
page-desk-putInForce = Put in force
page-desk-fleet = Locomotives
page-desk-where = Where
page-desk-free = Free from
page-desk-clocks = Used up by then
page-desk-next = Next train
page-desk-outOfService = Out of service
page-desk-inspection = Inspection
page-desk-fresh = Inspected
page-desk-clock = { $name }: { $km } km, { $hours } h
page-desk-history = History
page-desk-made = Recorded
page-desk-created = Put in force
page-desk-advanced = Time has moved on
page-desk-newRoster = A new roster
page-desk-revised = A revised timetable from { $from }
page-desk-reverted = Back to version { $version }
page-desk-revert = Go back to version { $version }
page-desk-confirmRevert = Have version { $version } again, with its time, { $now }? The history keeps all that came after it.
page-desk-earlier = Earlier entries
page-desk-printHandover = Print the handover
page-desk-handover = Handover: { $name }
page-day-from = From
page-day-now = It is now
page-day-days = Days
page-day-drop = Or drop a table of locomotives here, to plan afresh from where they stand
page-day-dropHint = Number, type, depot, station, free from, km since inspection
page-day-noLocomotives = These files hold no locomotives with a time from which they are free.
page-event-what = What has happened?
page-event-add = Add this event
page-event-failed = A locomotive has failed
page-event-out = A locomotive is out until a time
page-event-spare = A spare locomotive joins
page-event-late = A train is late
page-event-cancelled = A train is cancelled
page-event-added = A train is added
page-event-slot_closed = A slot is closed
page-event-works = A visit to the works is booked
page-event-back = A locomotive is back
page-event-position = A locomotive is elsewhere, or has other readings
page-event-worked = Other locomotives took a train
page-event-terminated = A train ended short
page-event-line_closed = A line is closed
page-event-field_locomotives = Locomotives
page-event-field_at = Ended at
page-event-field_hours = Hours
page-event-field_exams = Exams
page-event-field_locomotive = Locomotive
page-event-field_train = Train
page-event-field_workshop = Workshop
page-event-field_slot = Slot
page-event-field_depot = Depot
page-event-field_type = Type
page-event-field_station = At station
page-event-field_start = From
page-event-field_until = Until
page-event-field_inspected = Comes back inspected
page-event-field_minutes = Minutes late
page-event-field_left = It has left already
page-event-field_from = From
page-event-field_to = To
page-event-field_departure = Departure
page-event-field_arrival = Arrival
page-event-field_km = km

### Traditional Chinese, model-translated. The head of en.ftl says what an entry may use.

## The language itself

language_name = 中文
sentence_gap = {""}
list_separator = 、
thousands_mark = ,
decimal_mark = .

## Parts of other messages

other = { $cause }
some = { $names }{ $more ->
    [0] {""}
   *[other] {" "}及另外 { NUMBER($more) } 項
  }
none = 無
placed = { $path }：{ $cause }
count_block = { NUMBER($n) } 個車輛班
count_depot = { NUMBER($n) } 個機務段
count_duty = { NUMBER($n) } 個運用
count_journey = { NUMBER($n) } 個班次
count_link = { NUMBER($n) } 個路段
count_locomotive = { NUMBER($n) } 輛機車
count_pair = { NUMBER($n) } 對
count_point = { NUMBER($n) } 個點
count_run = { NUMBER($n) } 個車次
count_train = { NUMBER($n) } 個車次
count_trip = { NUMBER($n) } 個班次
unit_duties = 個運用
unit_locomotives = 輛機車
unit_km = 公里
unit_hours = 小時
unit_metres = 公尺
unit_kilometres = 公里
unit_miles = 英里
unit_feet = 英尺
on_weekday = { $weekday ->
    [mon] 週一
    [tue] 週二
    [wed] 週三
    [thu] 週四
    [fri] 週五
    [sat] 週六
    [sun] 週日
   *[other] { $weekday }
  } { $time }
on_day = 第 { $day } 日 { $time }

## Rules, by their codes

rule_coverage = 車次涵蓋
rule_formation = 編組
rule_coupling = 聯掛摘解
rule_type = 車型
rule_turnaround = 整備時間
rule_light_distance = 迴送距離
rule_wait = 等待時間
rule_overnight = 過夜停留
rule_inspection_distance = 檢修里程
rule_duty_length = 運用時間
rule_fleet = 機車配置
rule_balance = 各段平衡
rule_connection = 指定接續
rule_workshop = 檢修場所
rule_slot = 檢修時段
rule_circulation = 機車循環
rule_service = 整備作業
rule_stabling = 停放容量
rule_exam = 定期檢修
rule_yard = 車場容量
rule_dead = 附掛迴送
rule_locomotive = 指定機車

## Violations. The page shows a $station, an $origin and a $destination by name.

in_duty = 運用 { $duty }：
turnaround_too_short = { $before } 接 { $after } 只有 { $minutes } 分鐘，需要 { $needed } 分鐘。
leaves_late_after_night = 過夜後 { $run } 於 { $time } 發車；須早於 { $limit }。
waits_too_long_overnight = 過夜時，{ $wait }
waits_too_long = 機車在 { $before } 與 { $after } 之間等待 { $minutes } 分鐘；上限為 { $limit } 分鐘。
may_not_haul = { $hauler } 不可牽引 { $run }，該車次限用 { $allowed }。
no_light_way = 里程表中沒有由 { $origin } 到 { $destination } 的路徑。
light_move_too_long = 由 { $origin } 單機迴送至 { $destination } 為 { $km } 公里；上限為 { $limit } 公里。
line_between = { $origin } 與 { $destination } 間的路線
line_barred = 由 { $origin } 至 { $destination }，{ $type } 不可單機行經 { $line }。
is_a_detour = 這是繞道：{ $cause }
line_never_open = { $line }的開放時間不足以由 { $origin } 單機迴送至 { $destination }。
line_closed = { $line }封鎖，使 { $origin } 至 { $destination } 的單機迴送多花 { $minutes } 分鐘，機車趕不上 { $run }。
wrong_formation = { $run } 由 { $has } 擔任，不是其可用編組：{ $allowed }。
formation_short = { $run } 只有 { $has }；再加 { $needed } 即可。
may_not_couple = { $run } 的機車須在 { $station } 聯掛，但該站不可聯掛。
may_not_split = { $run } 的機車須在 { $station } 摘解，但該站不可摘解。
no_time_to_couple = { $before } 接 { $after } 只餘 { $minutes } 分鐘；在 { $station } 聯掛或摘解需要 { $needed } 分鐘。
dead_without_train = 指定在位置 { $position } 附掛，但該位置沒有車次。
no_dead_place = { $run } 不可附掛機車。
duty_without_trains = 只有指定機車的第一個運用可以沒有車次。
names_no_locomotive = 未指定機車。
not_in_fleet = 機車清單中沒有 { $locomotive }。
other_depot_or_type = { $locomotive } 屬於 { $depot }，車型為 { $type }。
busy_too_long = { $locomotive } 要到 { $busy } 才空出，但必須在 { $due } 前空出。
stands_elsewhere = 由 { $workshop } 出發，但 { $locomotive } 停在 { $station }。
not_free_in_time = { $run } 自 { $needed } 起需要 { $locomotive }，但它要到 { $free } 才可使用。
follows_open_end = { $locomotive } 先擔任運用 { $earlier }，而該運用結束時不回段。
follows_too_soon = { $locomotive } 先擔任運用 { $earlier }，晚了 { $minutes } 分鐘才空出。
follows_elsewhere = { $locomotive } 先擔任運用 { $earlier }，結束時在 { $place }。
its_depot = 所屬機務段
locomotive_is_busy = 該機車當時正擔任 { $run }。
not_covered = { $run } 未排入任何運用；需要 { $needed }。
wrongly_covered = { $run } 被牽引 { $times } 次；需要 { $needed }。
too_many_dead = { $run } 附掛 { $n } 輛機車，最多只能附掛 { $limit } 輛。
dead_in_short_train = 附掛於 { $run }，但該車次的牽引機車不足。
fixed_connection_missing = { $after } 必須在同一運用中緊接 { $before }。
forbidden_connection_made = { $after } 不可緊接 { $before }。
type_fleet_exceeded = { $depot } 需要 { $n } { $unit }（{ $type }），但只配置 { $held } 輛。
fleet_exceeded = { $depot } 需要 { $n } { $unit }，上限為 { $limit }。
out_of_balance = { $depot } 占{ $of ->
    [duties] 全部運用
    [locomotives] 使用中機車
   *[other] { $of }
  }的 { $share }%，占配置機車的 { $held }%；兩者最多可差 { $limit }%。
stop_without_purpose = 在 { $station } 的停留沒有作用：問題中沒有整備項目、停放上限或車場容量。
stop_outside_duty = 在 { $station } 的停靠位於位置 { $position } 之前，但回段的位置是 { $home }。
stop_shares_position = 在 { $station } 的停靠與另一次停靠同在位置 { $position }。
service_not_there = 在 { $station } 的停靠列有 { $service }，但該站不提供。
service_not_needed = 在 { $station } 的停靠列有 { $service }，但 { $type } 不需要。
service_repeated = 在 { $station } 的停靠重複列出 { $service }。
inspection_overdue = 兩次檢修之間行駛 { $km } 公里；上限為 { $limit } 公里。
duty_too_long = 歷時 { $hours } 小時；上限為 { $limit } 小時。
at_duty_end = 結束時
on_arriving = 抵達 { $station } 時
service_overdue = { $when }，距上次 { $service } 已達 { $used } { $unit }；上限為 { $limit }。
stabling_full = { $station } 在 { $time } 可停放 { $limit } 輛，卻有 { $n } 輛：運用 { $duties }。
yard_full = { $station } 的車場在 { $time } 可停放 { $limit } 輛，卻有 { $n } 輛。
yard_too_short = { $station } 的車場長度為 { $limit }，但 { $time } 停放的車輛共長 { $length }。
no_such_exam = 沒有定期檢修 { $exam }。
exam_at_open_end = 結束時不回段，因此不能進行定期檢修 { $exam }。
exam_needs_names = 排了定期檢修 { $exam }，但只有列出個別機車時才能安排定期檢修。
exam_not_needed = { $type } 不需要定期檢修 { $exam }。
exam_not_there = 定期檢修 { $exam } 只能在 { $workshops } 進行。
exam_overdue = 結束時，{ $locomotive } 距上次定期檢修 { $exam } 已達 { $used } { $unit }；上限為 { $limit }。
exam_over_capacity = 加上這次定期檢修 { $exam }，{ $place } 在 { $time } 同時有 { $n } 輛檢修中；容量為 { $limit }。
starts_at_no_workshop = 未指定在哪個檢修場出發；{ $allowed }。
ends_at_no_workshop = 未指定在哪個檢修場結束；{ $allowed }。
starts_at_foreign_workshop = 由 { $workshop } 出發；{ $allowed }。
ends_at_foreign_workshop = 在 { $workshop } 結束；{ $allowed }。
depot_uses = { $depot } 使用的是 { $workshops }
depot_uses_own_station = { $depot } 只在本段所在車站檢修
open_end_not_allowed = 結束時不回段，但規則未允許不回段（rules.open_end）。
open_end_without_train = 結束時不回段，但沒有任何車次。
open_end_with_stop = 結束時不回段，但最後一個車次之後還有停靠。
open_end_too_far = 結束時不回段，但由 { $station } 出發，在剩餘的里程與時數內到不了任何檢修場。
where_it_ends = 結束的地點
no_such_slot = { $place } 沒有檢修時段 { $slot }。
fits_no_slot = 於 { $time } 抵達 { $workshop }，之後沒有任何時段能完成檢修。
misses_slot = 於 { $time } 抵達 { $workshop }，之後的 { $slot } 時段都無法完成檢修。
slot_full = { $workshop } 自 { $time } 起的 { $slot } 時段可容納 { $limit } 輛，卻排了 { $n } 輛：運用 { $duties }。
circulation_broken = { $depot } 的 { $type } 運用中，{ $starts } 個由 { $workshop } 出發，{ $ends } 個在該處結束；兩者須相等，運用表才能循環。

## Why a run is uncovered

partly_covered = 所需 { $units } 輛機車中已有 { $has } 輛。
no_duty_reaches = 沒有合乎規則的運用能到 { $station } 接上 { $run }。
no_duty_returns = 沒有合乎規則的運用能讓 { $run } 的機車由 { $station } 回段。
no_duty_does_both = 沒有合乎規則的運用既能接上 { $run }，又能讓機車回段。
without_a_rule = 若不受{ JOIN($rules, "或") }規則限制，就排得進去。
depots_too_far = 機務段太遠，無法單機迴送。
no_way_to_depot = 里程表中沒有通往機務段的迴送路徑。
without_two_rules = 若同時不受{ $first }與{ $second }規則限制，就排得進去。
many_rules_in_the_way = 有三條以上的規則造成阻礙。
would_unbalance = 由 { JOIN($depots, " 或 ") } 擔任 { $run }，會使各段失去平衡。
fleet_used_up = { $run } 有合乎規則的運用可排，但 { $depots } 的機車已用完。
type_not_held = 沒有機務段配置 { $run } 所需的 { JOIN($types, " 或 ") }。
no_locomotive_held = 沒有機務段配置任何機車，無法牽引 { $run }。
run_beyond_inspection = { $run } 行駛 { $km } 公里，但每 { $limit } 公里就須檢修。
none_available = 依可用率，{ JOIN($depots, " 或 ") } 沒有機車可以出段。
competes_with_another = 沒有運用表能排入更多車次：{ $run } 最多只能取代另一個車次。
no_place_found = 未找到可排入 { $run } 的位置。這不表示一定排不進去。
shortfall = 再增加 { $n } 輛機車即可排入{ $runs }：{ $places }。
more_at_depot = { $depot } 的 { $type } { $n } 輛
more_runs = 另外 { $n } 個車次
every_run = 所有車次

## Proofs

of_types = { $locomotives }（{ JOIN($types, " 或 ") }）
proof_by_moment = 在 { $time }，整備與牽引 { $trains }共需 { $needed }。
proof_by_trains = 這 { $trains }需要 { $needed }，因為任兩個都無法共用機車：擔任其中一個之後，不論單機迴送或接其他車次，都來不及接上另一個。
proof_by_km = 車次共行駛 { NUMBER($km) } 公里，每個運用最多 { NUMBER($limit) } 公里，因此需要 { $duties }。
the_runs_covered = 同樣這些車次
the_timetable = 整份時刻表
proved_fewest = 所以要排入{ $runs }，不可能少於 { NUMBER($n) } { $unit }。
proved_by_search = 需要 { NUMBER($n) } { $unit }這一點，只能由搜尋的下界證明，無法以人工核對。
partly_proved = 這份運用表用了 { NUMBER($n) } { $unit }。能證明的僅止於此，因此仍可能更少。
partly_proved_by_search = 這份運用表用了 { NUMBER($n) } { $unit }。能證明的僅止於此，加上搜尋的下界 { NUMBER($bound) }，因此仍可能更少。
no_assignment = 完整搜尋後，沒有任何指派能滿足所有限制。
constraint_cannot_hold = 在這些值域與其他限制下，{ $constraint } 無法成立。
no_value_left = 在這些值域與其他限制下，{ $constraint } 使 { $variable } 沒有可用的值。

## Orders to a locomotive whose work has changed

then_as_planned = 之後照原計畫。
otherwise_as_planned = 其餘照原計畫。
work_changed = 機車 { $locomotive }。
order_cancelled = { $train }停駛。
order_drop_many = 原訂自 { $first }起，至 { $last }止，共 { $n } 個車次不再擔任。
order_drop = 不再擔任 { JOIN($trains, "及 ") }。
orders = { JOIN($orders, "；接著") }
orders_instead = { JOIN($orders, "；接著") }，代替 { $other }
order_first = 首先{ $work }。
order_then = 接著{ $work }。
order_after = { $train }之後，{ $work }。
order_follow = 再依 { $other } 的原計畫擔任 { $n } 個車次，直到 { $train }。
order_haul = 擔任 { $train }，由 { $origin } 至 { $destination }
order_ride_dead = 附掛於 { $train }，由 { $origin } 至 { $destination }
order_run_light = 於 { $time } 由 { $origin } 單機迴送至 { $destination }
order_service = 在 { $station } 進行 { $services }，至 { $time }
order_stop = 在 { $station } 停留至 { $time }
order_inspection = 於 { $time } 在 { $station } 檢修
order_stay = 留在 { $station }。
order_stay_after = { $train }之後，留在 { $station }。
train_named = { $train } 次
train_at = { $time } 的 { $train } 次
day_at = 第 { $day } 日 { $time }
date_at = { $day } 日（{ $weekday ->
    [mon] 週一
    [tue] 週二
    [wed] 週三
    [thu] 週四
    [fri] 週五
    [sat] 週六
   *[other] 週日
  }）{ $time }

## Daily running

no_train_left = { $time } 之後已沒有車次。
far_from_trains = 與車次相隔超過 { $limit } 天。
needs_timetable = 須同時提供它所屬的時刻表。
stood_too_long = { $locomotive } 停在 { $station }，已過了該去檢修的時間。只保留前往檢修所需的時數。
slot_part_used = { $workshop } 的 { $slot } 時段已部分使用，只有帶日期的題目才能記錄。
too_many_dated_slots = 排到實際日期後，檢修時段超過上限 { NUMBER($limit) }。
too_many_days = 這些天數共有 { NUMBER($n) } 個車次；上限為 { NUMBER($limit) }。
timetable_must_repeat = 必須是每日或每週重複，且題目須帶有日期。
fixed_connection_let_go = 固定的接續 { $before } → { $after } 已無法接上，予以解除。
taken_to_arrive = { $locomotive } 正擔任 { $run }，視為仍會抵達 { $station }。若無法抵達，請為剩餘的路段加開車次。
train_missed = { $run } 此時應已由 { $locomotive } 牽引出發，但該機車不在現場。請一併回報該車次誤點或停駛，或將現在時間設在它出發之前。
arrived_even_so = 即使如此，{ $run } 此時也已到達，因此沒有影響。
only_hauler = { $runs } 只能由 { $locomotive } 牽引。
in_fleet_already = 機車清單中已有 { $name }。
in_timetable_already = 時刻表中已有 { $name }。
before_now = 早於現在時間 { $time }。
must_be_after = 必須晚於 { $time }。
closure_needs_dates = 時刻帶有日期時，才能關閉檢修時段。
always_open = { $workshop } 沒有檢修時段，全天開放。
no_slot_then = { $workshop } 在這段時間內沒有這個時段。
too_many_dated_runs = 排到實際日期後，運用的車次超過上限 { NUMBER($limit) }。
cannot_be_numbered = 需要 { NUMBER($n) } 輛機車，但只能為 1 至 { NUMBER($limit) } 輛編號。
give_clock_time = 車次的時刻沒有日期，請寫成 HH:MM。
give_dated_time = 車次的時刻帶有日期，請寫成 YYYY-MM-DDTHH:MM。
layout_needs_date = 重複的運用表須排到實際日期，請寫成 YYYY-MM-DDTHH:MM。

## Moves and changes by hand

too_large_to_edit = 規模太大，無法手動調整：機車數乘以車次數超過 { NUMBER($limit) }。
duty_required = 必填，因為 { $run } 並不缺機車。
run_not_in_duty = 位置 { $position } 的運用在該處沒有 { $run }。
too_many_cases = 產生的情境超過 { $limit } 個。
not_a_change = 請將變更寫成 PATH=VALUE、PATH+=NUMBER 或 PATH-=NUMBER。
nothing_to_change = 沒有可變更的 { $name }。
has_no_field = { $value } 沒有欄位 { $name }。
no_entry_with_id = 沒有名稱為 { $name } 的項目。
not_a_number = { $value } 不是數字。
cannot_be_shifted = { $value } 無法這樣平移；請用 = 指定新的時刻。
compare_needs_roster = compare 只接受運用表題目。

## Faults of a field

unknown_field = 不明的欄位。
required = 必填，但未提供。
null = 不可為 null；請直接省略。
an_object = 物件
a_list = 清單
a_huge_number = 這麼大的數字
did_you_mean = 是否為 { $name }？
must_be_object = 必須是物件。
too_many_fields = 有 { NUMBER($n) } 個欄位，但已知的只有 { $known } 個。
wrong_length = 長度須為 { $fewest } 至 { $most } 個字元。
must_be_text = 必須是加上引號的文字，而非 { $value }。
half_a_character = 含有不完整的 Unicode 字元。
must_be_one_of = 必須是 { $choices } 之一，而非 { $value }。
must_be_number = 必須是數字，而非 { $value }。
must_be_finite = 必須是有限的數字，而非 { $value }。
negative = 不可為負數，但填的是 { $value }。
too_small = 至少須為 { NUMBER($limit) }，而非 { $value }。
not_above = 必須大於 { NUMBER($limit) }，而非 { $value }。
too_large = 最多為 { NUMBER($limit) }，而非 { $value }。
must_be_whole = 必須是整數，而非 { $value }。
must_be_switch = 必須是 true 或 false，而非 { $value }。
must_be_list = 必須是清單，而非 { $value }。
may_not_be_empty = 不可空白。
too_few_items = 必須有 { $n } 個項目。
too_many_items = 有 { NUMBER($n) } 個項目；上限為 { NUMBER($limit) }。
not_an_object = 必須是物件，而非 { $value }。
too_many_entries = 有 { NUMBER($n) } 筆；上限為 { NUMBER($limit) }。
must_be_plain_json = 必須是一般的 JSON，數字須為有限值，字元須完整。
too_much_json = JSON 有 { NUMBER($n) } 位元組；上限為 { NUMBER($limit) }。
nested_too_deep = 巢狀超過 { $limit } 層。
not_a_field_of_event = 不是 { $event } 的欄位；可用的有 { $fields }。
unknown_depot = 沒有機務段 { $name }。
unknown_exam = 沒有定期檢修 { $name }。
unknown_locomotive = 沒有機車 { $name }。
unknown_run = 沒有車次 { $name }。
unknown_service = 沒有整備項目 { $name }。
unknown_slot = 沒有檢修時段 { $name }。
unknown_station = 沒有車站 { $name }。
unknown_train = 沒有車次 { $name }。
unknown_workshop = 沒有檢修場 { $name }。
invalid_json_at = 第 { $line } 行第 { $column } 字不是有效的 JSON：{ $cause }。
not_unicode_at = 第 { $byte } 個位元組起不是 UTF-8 或 UTF-16 文字。
nested_too_deeply = 巢狀太深。
invalid_json = 不是有效的 JSON：{ $cause }。
field_twice = 同一個物件有兩個 { $name } 欄位

## Faults of times

minutes_past_59 = { $value } 不是時刻：分與秒最大為 59。
not_a_date_and_time = { $value } 不是日期與時刻：{ $cause }。
year_out_of_range = { $value } 不在 1800 至 9000 年之間。
not_a_time = { $value } 不是時刻。請寫成 HH:MM 或 HH:MM:SS。
the_time = { $time }{" "}
offset_needs_zone = 帶有 UTC 時差，因此題目須指定 timezone。
skipped_by_clocks = 在 { $zone } 並不存在：時鐘在此時撥快。
repeated_by_clocks = 在 { $zone } 因時鐘撥回而出現兩次。第一次請加上 { $first }，第二次請加上 { $second }。
not_a_zone = { $name } 不是 IANA 時區。
write_a_zone = 請寫成如 Asia/Taipei。
not_a_time_of_day = 必須是 00:00 至 24:00 的時刻，而非 { $value }。
dates_on_all_or_none = 所有時刻須都帶日期，或都不帶日期。
far_from_first_train = 與第一個車次相隔超過 { $limit } 天。
not_after_departure = 必須晚於出發時刻 { $time }。
slot_dates_on_both = 時段的開始與結束須都帶日期，或都不帶日期。
not_after_opening = 必須晚於時段的開始 { $time }。
date_needs_once = 只有不重複的時刻表，時刻才能帶有日期。
needs_date = 車次的時刻帶有日期，這裡也須有日期。
may_have_no_date = 車次的時刻沒有日期，這裡也不可有日期。
days_need_weekly = 只有每週重複的時刻表才能指定星期。
listed_twice = 重複列出 { $name }。

## Faults of a problem or a request

fixed_and_forbidden = { $pair } 在此固定，卻在 { $path } 被禁止。
has_no_units = { $name } 所需機車數為 0，沒有機車牽引它。
cannot_be_fixed = 無法固定 { $pair }：{ $cause }（{ $rule }）
no_common_type = 沒有車型能同時牽引這兩個車次。
no_common_locomotive = 沒有機車能同時牽引這兩個車次。
none_to_hand_on = { $pair } 與 { $other }（{ $path }）衝突：{ $run } 沒有其他機車可以交出。
none_to_take_over = { $pair } 與 { $other }（{ $path }）衝突：{ $run } 不需要再接收機車。
fixed_loop = { $pair } 使固定的接續形成迴圈，運用將無法結束。
pair = { $before } 接 { $after }
duplicate_id = 名稱 { $name } 重複：{ $path } 已使用。
distance_differs = { $path } 對 { $origin } 至 { $destination } 給了不同的值。
replaced_by_field = 不可與 { $field } 並用，後者已取代此欄位。
unknown_type = 沒有車型 { $name }。
formation_too_large = 共 { $n } 輛機車；上限為 { $limit }。
need_not_met = 需要 { $n } { $need }；允許的最長編組只有 { $most }，尚缺 { $short }。
need_not_given = 需要 { $n } { $need }，但沒有任何車型提供。
needs_not_met_together = 沒有任何允許的編組能同時滿足全部需求。最接近的是 { $formation }，提供 { $has } { $need }，需要 { $n }。
no_type_fits = 沒有任何車型既在該車次的 types 之中，又不超過 max_length。
too_many_formations = 其車型可組成超過 { NUMBER($limit) } 種 { $units } 輛以內的編組。請減少 types、調低 max_units 或 max_length，或直接列出 formations。
too_many_formations_tried = 列出編組須嘗試超過 { NUMBER($limit) } 種。請將需求取整，使更多車次相同，或減少車型或輛數。
too_many_closures = 共有 { NUMBER($n) } 個封鎖時段；上限為 { NUMBER($limit) }。
reserved_service_id = { $name } 是運用結束時的檢修；請為整備項目另取名稱。
needs_every_km = 須同時填入間隔公里，即補滿後的續航里程。
exam_includes_itself = { $exam } 會包含它自己。請只列出較低級的檢修。
yard_without_limit = 須填入輛數（count）、長度（length）或兩者。
named_need_once = 只有不重複的時刻表才能指定機車。
needs_once = 只適用於不重複的時刻表。
too_many_runs = 依所需機車數計共有 { NUMBER($n) } 個車次；上限為 { NUMBER($limit) }。
too_many_end_stations = 起迄站共有 { NUMBER($n) } 個；上限為 { NUMBER($limit) }。
too_many_types = 共有 { NUMBER($n) } 種車型；上限為 { $limit }。
too_many_slots = 共有 { NUMBER($n) } 個檢修時段；上限為 { NUMBER($limit) }。
body_for_problem = 請提供題目本身，而非包含題目的工作內容。
bare_problem = 必填。內容只有題目本身：請傳送 {"{"}"problem": ...{"}"}。
must_be_csp = 由變數與限制構成的題目必須是 "csp"。
rosters_only = 只適用於運用表。
too_large_for_variables = 變數這麼多時，最多為 { NUMBER($limit) }。
above_population = 不可大於族群大小 { $population }。
has_own_crossover = 只適用於 penalty 與 repair；{ $algorithm } 有自己的交配方式。
needs_start_from = 須同時提供 start_from，即要盡量維持的運用表。
cannot_honour = { $algorithm } 無法處理 { $feature }；請改用 memetic。
units_of_0 = 所需機車數為 0 的車次
objective_cost = 成本目標
too_many_steps = 沿著里程表尋找迴送路徑超過 { NUMBER($limit) } 步。請將長距離的迴送單獨列為一筆里程。
islands_need_service = 島嶼模式需要服務；這次只執行了一次搜尋。
has_no_legs = 只有運用表的結果或檢查才有行程明細。

## Faults of a constraint problem

empty_range = 是空的：min（{ NUMBER($min) }）大於 max（{ NUMBER($max) }）。
range_too_wide = min 與 max 相差 { NUMBER($n) }；上限為 { NUMBER($limit) }。
not_a_domain = 必須是整數清單，或含 min 與 max 的物件，而非 { $value }。
must_be_function = 必須是 Python 函式：只有程式庫接受 predicate。
choice_missing = 必須是 { $choices } 之一，但未提供。
too_many_numbers = 加上這一項，題目列出的值、項與表格儲存格共 { NUMBER($n) } 個；上限為 { NUMBER($limit) }。
too_many_task_pairs = 加上這一項，題目中不可重疊的工作共 { NUMBER($n) } 對；上限為 { NUMBER($limit) }。
duplicate_variable = 已有另一個變數名為 { $name }。
no_such_variable = 沒有變數 { $name }。
variable_twice = { $name } 在這個限制中出現兩次。
sum_overflows = 總和可能溢位：各項合計可達 { NUMBER($reach) }，上限為 { NUMBER($limit) }。請使用較小的係數或值域。
allowed_or_forbidden = 表格須有 allowed 或 forbidden 其中之一，不可兩者都有。
wrong_arity = 每個變數須有一個數字：應為 { $needed } 個，而非 { $n } 個。

## Doubts about a problem

such_in_all = 這類情形共 { NUMBER($n) } 處：{ JOIN($others, "；") }{ $more ->
    [0] {""}
   *[other] ……
  }。
identical_trains = { $first }。每筆重複的車次都會多占一輛機車。請刪除重複的車次，或在匯入時加上 --drop-copies。
similar_stations = { $first }。若是同一站，請統一寫法。
one_way_stations = { $first }。機車必須以單機迴送來補足。請檢查是否漏了車次。
swapped_times = { $first }。請檢查出發與到達時刻是否對調了。
implausible_speeds = { $first }。請檢查時刻與里程。
unheld_types = { $first }。
idle_depots = { $first }。
own_distances = { $first }。
identical_train = 車次 { $train } 與車次 { $other }（{ $path }）完全相同
unusually_long = 車次 { $train } 需時 { $hours } 小時，但同類車次只需 { $usual } 小時
implausible_speed = 車次 { $train } 以 { $minutes } 分鐘行駛 { $km } 公里，時速 { $speed } 公里並不合理
unheld_type = 沒有機務段配置車型 { $type }
idle_depot = 沒有任何車次或里程經過 { $station }，因此無法使用機務段 { $depot }
own_distance = 站內的迴送距離為 0；這筆里程不會用到
similar_station = 車站 { $station } 與 { $other }（{ $path }）幾乎同名
trains_only_reach = { $station } 只有到達的車次
trains_only_leave = { $station } 只有出發的車次
no_workshop_left = 所有機務段都沒有可用的檢修場。
workshop_out_of_reach = 沒有機車到得了 { $workshop }：{ $cause }。
slot_too_short = { $workshop } 的 { $slot } 時段只有 { $minutes } 分鐘，短於檢修所需的 { $needed } 分鐘，因此無法使用。
workshop_unused = 沒有機務段使用檢修場 { $workshop }。
service_out_of_reach = 沒有機車到得了 { $station } 的 { $service }：{ $cause }。
service_never_due = { $service } 沒有設定 every_km 或 every_hours，因此永遠不會到期。
train_outlasts_service = 車次 { $train } { $cause }，因此 { $types } 無法牽引。
beyond_range = 行駛 { $km } 公里，但 { $service } 的續航只有 { $limit } 公里
beyond_interval = 需時 { $hours } 小時，但每 { $limit } 小時就須 { $service }
until_before_free = 早於 { $locomotive } 可使用的時間，因此無法使用該機車。
past_limit = { $locomotive } 已超過 { $limit } { $unit }的上限，因此無法使用。
no_prices = 目標是成本，但沒有設定任何單價，所以每份運用表的成本都是 0。
not_joined_to_trains = 里程表中，{ $station } 與任何車次的起迄站都不相通
too_far_from_trains = { $station } 距最近的車次 { $km } 公里，超過單機迴送距離上限

## Importing: assumptions

assumption = 假設：{ $what }
assumed_turnaround = 未提供整備時間，暫定 { $minutes } 分鐘。請在規則中填入實際的值。
assumed_operators_turns = 在營運者現有運用折返較快的車站，整備時間採其最短者（分鐘）：{ $stations }。
assumed_no_duty_limit = 運用時間不設上限，因為 { $hours } 小時不足以擔任車次 { $train }。請在規則中填入實際的上限。
assumed_workshops = 沒有機務段指定檢修場，因此各檢修場都可供所有機務段使用。
assumed_depot = 未提供機務段 { $depot }，暫設於 { $station }。請在規則中填入實際的機務段。
assumed_distances = 單機迴送的距離，以兩站之間最短的車次里程計。
assumed_depots = 未提供機務段，暫設 { $count }（{ $depots }），並配置多於所需的機車。請在規則中填入實際的機務段。
assumed_speed = 檔案沒有里程之處以時速 { $speed } 公里推算，因此 { $trains }與單機迴送的里程都是估計值。請加入里程表：起站、迄站、里程。

## Importing: putting the files together

needs_depot_column = 機務段不只一個，因此機車清單需要「機務段」欄。
only_fleets = 未提供可使用的時間，因此這 { $locomotives }只計入配置輛數。
same_in_places = 相同情形共 { NUMBER($n) } 處：{ $places }{ $more ->
    [0] {""}
   *[other] ……
  }。
same_in_more_places = 相同情形至少有 { NUMBER($n) } 處：{ $places }{ $more ->
    [0] {""}
   *[other] ……
  }。
stopped_after = 發現 { NUMBER($n) } 處錯誤後停止。
station_alias = 車站 { $alias } 是 { $station } 的另一個代碼，視為同一站。
types_not_used = 未當作車型使用，因為沒有機務段配置 { $types }。
taken_as_types = 視為可牽引各車次的車型：{ $types }。若這是車種，請以欄位對應略過此欄：--column '{ $heading }='。
no_km = 有 { $trains }沒有里程。請加入里程表：起站、迄站、里程。
station_without_distance = 里程表中沒有車站 { $name }。
km_by_distances = { $trains }的里程取自里程表中的最短路徑。
calls_passed_by = 車次停靠的 { $stations } 不在里程表中，計算里程時略過。
km_by_straight_lines = 有 { $trains }的里程以車站間的直線計算，因此偏低。請加入里程表：起站、迄站、里程。
no_way_by_distances = 里程表中沒有由 { $origin } 到 { $destination } 的路徑。
copies_left_out = 略去重複的 { $trains }：{ $names }。
second_roster = 這是 { $other } 之外的第二份運用表。請只提供一份。
no_timetable_in_files = 這些檔案都沒有時刻表。
no_roster_in_file = 沒有運用表：須是含運用、機務段、車型與車次各欄的表格。
timetable_as_rules = 這是時刻表。請放在檔案中，而非當作規則。
no_such_heading = 沒有任何表格有 { $heading } 這個標題。
choice_needs_feed = 未使用：只有 GTFS、NeTEx 與 CIF 可選擇日期與路線。
no_trains_in_files = 這些檔案都沒有車次：車次、起站、迄站、出發、到達與里程。
no_distances = 未提供里程表，因此機車無法單機迴送。
differs_from_earlier_file = 其 { $field } 與先前的檔案不同。
depots_replaced = 以此檔的機務段取代先前讀入的。略去：{ $names }。
problem_lacks_depot = 題目中沒有機務段 { $name }。
problem_lacks_type = 題目中沒有車型 { $name }。
problem_lacks_run = 題目中沒有車次 { $name }。
read_as = { $given } 視為 { $name }
names_read_as = 將 { $names }。
ambiguous_station = { $name } 可能是 { $stations } 中的任何一個。請提供其代號。
ambiguous_station_code = { $name } 可能是 { $stations } 中的任何一個。請提供其代碼。
different_stations = 因代碼不同，視為不同的車站：{ $stations }。

## Importing: options

not_a_date = { $value } 不是日期。請寫成 YYYY-MM-DD。
these_are_fields = 可用的有：{ $fields }。
not_a_field = { $name } 不是欄位。
write_columns = 請寫成 HEADING=FIELD，或標題對應欄位的 JSON 物件。
columns_not_json = 不是 JSON。{ $advice }
no_heading_given = { $value } 的 = 之前沒有標題。{ $advice }
not_an_encoding = { $name } 不是編碼。請試試 utf-8、big5、gbk 或 windows-1252。
not_a_file_encoding = { $name } 不是檔案的編碼。
until_needs_date = 須有起始日期，且不可同時指定一週。
until_out_of_range = 必須在起始日期至其後 { $limit } 天之間。

## Importing: files, archives and encodings

name_the_encoding = 請存成 UTF-8，或以編碼選項（--encoding）指定其編碼。
stray_byte = 有一個位元組不是 UTF-8，與其餘部分不同。{ $advice }
ambiguous_encoding = 不是 Unicode，可能是 { JOIN($readings, " 或 ") }。{ $advice }
read_in_encoding = 以 { $encoding } 編碼讀取，例如 { $sample }。若是亂碼，請指定編碼。
encoding_unknown = 不是 Unicode，也無法由內容判斷編碼。{ $advice }
suggests_cp1250 = 不是 Unicode，且 { $sample } 看來是 cp1250 而非 cp1252。{ $advice }
not_text = 含有控制字元，因此不是文字，也不是 zip 或 xlsx 活頁簿。
not_in_encoding = 不是 { $encoding } 文字。{ $advice }
not_all_in_encoding = 並非全部是 { $encoding } 文字。{ $advice }
second_timetable = 這是 { $other } 之外的第二份時刻表。請只提供一份。
files_too_large = 檔案解壓縮後合計超過 { NUMBER($limit) } 位元組。
strays_not_read = 沒有可辨識的表格或規則，因此未讀取：{ $names }。
old_excel = 這是舊版或有密碼的 Excel 檔。請另存為一般的 xlsx 或 CSV。
empty = 是空白的。
too_many_values = 超過 { NUMBER($limit) } 個值的上限。
not_a_problem = 不是題目，也不是題目的一部分。
too_many_files = 檔案數超過 { $limit } 個的上限。
open_document = 這是 OpenDocument 檔。請另存為 xlsx 或 CSV。
inner_feed_not_read = 未讀取：改讀其所在資料夾中的資料。
zip_without_timetable = 這個 zip 檔裡沒有時刻表。
not_read = 未讀取：{ $names }。
cif_stations_only = 只有 CIF 時刻表的車站。請連同 MCA 檔一起提供。
unpacks_too_large = 解壓縮後超過 { NUMBER($limit) } 位元組的上限。
too_many_bytes = 有 { NUMBER($n) } 位元組；上限為 { NUMBER($limit) }。
too_many_members = 內含的檔案超過 { NUMBER($limit) } 個的上限。
has_password = 有密碼保護。請另存為沒有密碼的檔案。
not_deflated = 不是以 deflate 壓縮。請用預設設定重新壓縮。
unpacks_to = 解壓縮後有 { NUMBER($n) } 位元組；上限為 { NUMBER($limit) }。
cannot_be_read = 無法讀取：{ $cause }
damaged_archive = 檔案已損毀，無法解壓縮：{ $cause }。
malformed_xml = 不是格式正確的 XML：{ $cause }。
declared_encoding_unknown = 宣告了無法辨識的編碼 { $encoding }。請存成 UTF-8。
record_too_long = 有一筆記錄超過 { NUMBER($limit) } 個字元的上限。
xml_too_deep = 巢狀超過 { $limit } 層的上限。
has_doctype = 含有可定義實體的 DOCTYPE，不予讀取。請將其刪除。

## Importing: formats that are not read

other_format = 無法讀取這種格式：{ $format }。
export_timetable = 請將時刻表匯出為 GTFS、NeTEx 或表格。
save_as_table = 請另存為 xlsx 或 CSV。
repack = 請解壓縮，或改壓縮成 zip。
save_its_tables = 其中的表格須另存為 xlsx 或 CSV。
give_cif_files = 請改提供 CIF 檔。
give_its_json = 請改提供其 JSON。
give_its_cif = 請改提供其 CIF。
give_static_feed = 請改提供靜態 GTFS 資料。
format_pdf = PDF 文件
format_7z = 7-Zip 壓縮檔
format_rar = RAR 壓縮檔
format_tar = tar 封存檔
format_bzip2 = bzip2 壓縮檔
format_zstandard = Zstandard 壓縮檔
format_parquet = Parquet 檔
format_sqlite = SQLite 資料庫
format_access = Access 資料庫
format_railml = railML
format_transxchange = TransXChange
format_siri = SIRI 即時資料
format_darwin = Darwin 時刻表
format_czptt = CZPTT 路徑訊息
format_taf_tap = TAF/TAP TSI 訊息
format_taiwan_xml = XML 格式的台鐵時刻表
format_excel_xml = Excel 2003 XML 活頁簿
format_html = 網頁
format_osm = OpenStreetMap 資料
format_kml = KML 地圖
format_xml = 根元素為 { $root } 的 XML
format_edifact = EDIFACT（如 SKDUPD）
format_vdv = VDV 452
format_atco = 公車用的 ATCO-CIF
format_hafas = HAFAS 原始資料（HRDF）
format_iff = 荷蘭的時刻表格式 IFF
format_oudia = OuDia 運行圖
format_network_rail_json = JSON 格式的 Network Rail 時刻表
format_gtfs_realtime = GTFS Realtime

## Importing: a feed's days and routes

no_train_times = 所選日期的車次都沒有時刻。
given_one_minute = 行駛時間為 0，改以一分鐘計：{ $names }。
left_out_without_stops = 略去沒有停靠站的 { $journeys }：{ $names }。
left_out_without_times = 略去不足兩站有時刻的 { $journeys }：{ $names }。
left_out_undated = 略去檔案中沒有行駛日曆的 { $journeys }：{ $names }。
left_out_cancelled = 略去標示為停駛或被取代的 { $journeys }：{ $names }。
left_out_dead_run = 迴送會重新規劃，因此略去不載客（DeadRun）的 { $journeys }：{ $names }。
left_out_by_frequency = 略去沒有固定班距或首末班時刻的班距制班次（TemplateServiceJourney）{ $journeys }：{ $names }。
left_out_inactive = 略去本身或所屬框架標為停用的 { $journeys }：{ $names }。
left_out_superseded = 在較新版本有效且不行駛的日期，略去 { $journeys }：{ $names }。
left_out_as_required = 略去僅在需要時行駛（Q）的 { $journeys }：{ $names }。
left_out_alternative = 略去屬於已保留車次之替代路徑（Y）的 { $journeys }：{ $names }。
left_out_light_engine = 單機迴送會重新規劃，因此略去 { $journeys }：{ $names }。
portions_between = { $first } 與 { $second }（{ $origin } 至 { $destination }）
run_as_one = 有 { $pairs }車次似乎併結或分割，部分路段合為一列行駛：{ $names }。各車次全程保有自己的機車，這適用於動力分散式列車。若由一輛機車牽引兩者，請讓其中一個在會合處終止或起始。
vehicles_guessed = 這些車次有多組車輛到達並接續多個車次，但檔案未說明何者接何者，因此依序配對：{ $names }。
blocks_at_once = 同時運行的最多有 { NUMBER($n) } 個，因此至少使用這麼多車輛。
blocks_do_not_tell = 這些運用未說明機務段、車型、檢修及車輛之後的去向。檢查時為此計入的部分來自我們而非營運者，去除它並不算節省。
blocks_cover_part = 它們未涵蓋所有車次，因此總數不能與完整的運用表比較。
blocks_of_one_train = 有 { $blocks }各只含一個班次，無法得知車輛接著行駛什麼。它們不是可供比較的運用表，因此略去。
blocks_too_tight = 依規則與里程，營運者有 { NUMBER($n) } 個接續無法成立：{ $pairs }。檢查時會判為違規或計為等到下一輪，因而高估營運者所需。
no_trip_on_any_day = 所選路線的班次在任何一天都不行駛。
span_day = 一日
span_week = 一週
span_period = 期間
no_trip_then = 該{ $span }沒有任何班次。資料涵蓋 { $first } 至 { $last }；請試試 { $busiest }。
too_many_runs_then = 該{ $span }有 { NUMBER($n) } 個車次；上限為 { NUMBER($limit) }。請選擇路線。
busiest_day = 未指定日期，因此採用班次最多的一日：{ $date }，共 { $runs }。
busiest_week = 未指定日期，因此採用班次最多的一週：自 { $date } 起，共 { $runs }。
days_differ = 每天的車次不同：{ $date } 被當成每日重複，但其中 { $trains }多數日子並不行駛（{ $names }）。請改排一週（--week），以反映每天的實際車次。
feed_has = 其中有 { $names }。
not_in_feed = 資料中沒有 { $name }。
types_by_route = 各車次須使用其路線的車型：{ $modes }。可以選擇路線類型。
names_no_zone = 未指定時區。
clocks_never_change = 除非規則指定時區，否則視為沒有日光節約時間。

## Importing: CIF

too_many_long_lines = 超過 { NUMBER($limit) } 行、每行 { NUMBER($length) } 個字元的上限。
update_without_extract = 這是更新檔，但未提供它所更新的完整檔：大多數車次都缺漏。
update_missing = 缺少更新檔：此檔接續 { $follows }，但它之前的最後一個檔案是 { $other }。車次可能缺漏或過時。
overtaken_by_extract = 未套用：它比完整檔 { $other } 舊，其變更已包含在內。
types_by_power = 各車次須使用其動力型式，以區分柴油、電力與動力分散式列車：{ $types }。請以此命名配屬車型。
not_on_bank_holidays = 檔案未載明銀行假日的日期。若逢假日，請移除標為當日停駛的 { $trains }：{ $names }。
traction_changes = 有 { $trains }在途中更換機車或動力型式，但全程以同一輛排班：{ $names }。
too_many_of_one_kind = 同一種記錄超過 { NUMBER($limit) } 筆的上限。
cif_cut_short = 檔案不完整：結尾沒有 ZZ 記錄。
not_a_schedule_kind = 第 80 個字元必須是 C、N、O 或 P，而非 { $value }。
not_seven_days = { $value } 不是七個各為 0 或 1 的日別。
not_a_cif_date = { $value } 不是日期（YYMMDD）。
not_a_cif_time = { $value } 不是時刻（HHMM）。
too_many_stops = 要使用的停靠超過 { NUMBER($limit) } 筆的上限。
schedule_without_origin = 這筆班表沒有起站（LO 記錄）。
schedule_without_end = 這筆班表沒有迄站（LT 記錄）。
both = { $first } 與 { $second }
trains_join_or_divide = 有 { $pairs }車次可能併結、分割或直通，但檔案未說明機車去向，因此分別排班：{ $names }。

## Importing: GTFS

no_calendar_file = 沒有 calendar.txt，也沒有 calendar_dates.txt；GTFS 資料須有其中之一。
not_0_or_1 = 必須是 0 或 1，而非 { $value }。
in_earlier_row = 前面的列已有 { $name }。
not_1_or_2 = 必須是 1 或 2，而非 { $value }。
contradicts_earlier_row = 前面的列對 { $name } 在 { $date } 的設定與此相反。
two_feeds = 含有兩份 GTFS 資料，位於 { $first } 與 { $second }。請只提供一份。
file_twice = 含有兩個 { $file }。請只提供一份資料。
open_quote = { $cause }。是否有引號未關閉？
feed_lacks_file = 缺少 GTFS 資料所需的 { $file }。
lacks_columns = 缺少 { $columns } 欄。
wrong_cell_count = 有 { $n } 個儲存格；標題列有 { $width } 個。
row_of_unknown = 無法辨識 { $name }。這一列及其他類似的列都不使用。
too_many_feed_rows = 要使用的列超過 { NUMBER($limit) } 列的上限。
line_too_long = 有一行超過 { NUMBER($limit) } 個字元。
too_many_lines = 超過 { NUMBER($limit) } 行的上限。
not_a_gtfs_time = { $value } 不是時刻（HH:MM:SS）。
not_a_gtfs_date = { $value } 不是日期（YYYYMMDD）。
not_a_count = { $value } 不是 0 以上的整數。
no_coordinates = 沒有座標，因此無法求得里程。
km_by_coordinates = 有 { $trips }沒有涵蓋所有停靠站的里程或線形。這些里程以停靠站座標間的直線計算，因此偏低。
unit_by_coordinates = 依停靠站座標判斷，單位視為{ $unit }。
fits_no_unit = 未使用：不論以公尺、公里、英里或英尺計，都與停靠站座標不符。
wild_shape_points = 第 { $rows } 列的 { $points }遠離線形的其餘部分，因此未使用。請修正或刪除。
trips_joined = 由同一車輛接續行駛的班次已合併為 { $trains }：{ $names }。
too_many_links = 要使用的銜接超過 { NUMBER($limit) } 筆的上限。
links_unfit = 班次時間重疊或路線類型不同，因此未保留銜接：第 { $rows } 列。
link_needs_trips = 銜接須有 from_trip_id 與 to_trip_id。
not_0_to_5 = 必須是 0 至 5，而非 { $value }。
rostered_apart = 在該處銜接的班次將分開排班。
parents_missing = 找不到所屬車站，因此各自視為車站：{ $names }。
not_in_stops = stops.txt 中沒有 { $name }。
on_demand_left_out = 略去以區域或時段代替時刻的預約班次 { $trips }：{ $names }。
short_trips_left_out = 略去停靠站少於兩個的 { NUMBER($n) } 個班次：{ $names }。
same_as_in_row = 與第 { $row } 列相同。
end_stop_needs_time = 是空白的，但同一 trip_id 的第一站與最後一站必須有時刻。
not_on_earth = { $latitude }, { $longitude } 不是地球上的位置。
no_trip_times = 所選日期的班次都沒有時刻。
arrives_next_day = 到達時刻早於出發時刻，視為隔日到達：{ $names }。
operator_blocks = 營運者現有 { $blocks }，涵蓋 { NUMBER($runs) } 個車次中的 { NUMBER($covered) } 個。
tightest_turn = 其中最緊的折返為 { $minutes } 分鐘。
empty_or_repeated = { $name } 是空白的，或已出現在前面的列。
not_in_routes = routes.txt 中沒有 { $name }。
service_without_calendar = 其 service_id 不在任何日曆中，因此略去：{ $names }。
bad_frequency = 班距須大於 0，且結束須晚於開始。

## Importing: NeTEx and Taiwan Railway's data

not_a_weekday = DaysOfWeek { $value } 不是星期。
not_day_bits = ValidDayBits { $value } 含有 0 與 1 以外的字元。
too_many_records = 檔案中要使用的記錄超過 { NUMBER($limit) } 筆的上限。
in_element = { $element }：
not_coordinates = 其 posList 不是座標清單。
no_service_journey = 這份 NeTEx 沒有 ServiceJourney。請連同各路線的檔案一起提供。
no_journey_dated = 所有班次都沒有日曆。請連同共用資料檔一起提供。
element_not_read = 無法解讀 { $element }，它可能影響 { $journeys }的日期或時刻：{ $names }。讀取時視同沒有此元素。
holidays_not_dated = 有 { $journeys }的行駛日取決於假日（HolidayTypes），但檔案未載明其日期：{ $names }。每一天都視為平常日。
calendar_lacks = 檔案中沒有 { $ids }，因此 { $journeys }缺少行駛日：{ $names }。請一併提供共用資料檔。
times_converted = 已將 { $journeys }帶有 UTC 時差的時刻換算為資料的時區：{ $names }。
field_not_a_duration = { $field } { $value } 不是時間長度（如 PT1H30M）。
starts_day_before = 依資料的時區，它在所屬日期的前一天出發，無法讀取。請以出發日標示日期。
times_do_not_fit = 其通過時刻與停靠模式 { $pattern } 的各點不符。
no_such_pattern = 檔案中沒有停靠模式 { $pattern }。
distance_at_odds = 有 { $links }的 Distance 與其線形不符（{ NUMBER($stated) } 公里對 { NUMBER($drawn) } 公里）。里程以線形為準。
wild_link_points = 路段 { $links } 中遠離線形的點未予使用。
field_not_a_date = { $field } { $value } 不是日期（YYYY-MM-DD）。
field_not_a_number = { $field } { $value } 不是數字。
field_not_a_time = { $field } { $value } 不是時刻（HH:MM:SS）。
offset_too_large = { $field } 超過 30 天。
must_be_trains = 必須是車次的清單。
car_class_not_used = 未使用 CarClass：除非規則指定車型，任何機車都可牽引任何車次。
needs_two_time_infos = 車次 { $train } 的 TimeInfos 至少須有兩站。
order_not_whole = Order 必須是整數，而非 { $value }。
field_missing = 缺少 { $field }。

## Importing: tables and their headers

no_known_header = 沒有可辨識的標題列。車次表須有車次、起站、迄站、出發、到達與里程；里程表須有起站、迄站與里程，或是矩陣；機務段表須有機務段、車站、車型與輛數；運用表須有運用、機務段、車型與車次。
no_header_in_sheet = 未讀取：沒有可辨識的標題列。
rosters_differ = 與 { $other } 的運用表不同。請刪除其中一張工作表。
edited_sheet_read = 運用表取自這張經過修改的工作表。
columns = { $opening }{ $kind }，但缺少 { JOIN($missing, " 或 ") } 欄。已辨識：{ $found }。無法辨識：{ $unknown }。請以欄位對應說明各欄的內容：--column 'HEADING={ $example }'。
looks_like_header = 看起來是
may_be_table = 沒有可辨識的標題列。可能是
read_as_other_table = 已當作{ $kind }讀取，但沒有任何檔案含有車次。可能是
table_of_trains = 車次表
table_of_stops = 停靠站表
table_of_distances = 里程表
table_of_roster = 運用表
table_of_depots = 機務段表
table_of_workshops = 檢修場表
table_of_services = 整備項目表
table_of_locomotives = 機車清單
table_of_stations = 車站表
too_many_cells_or_rows = 超過 { NUMBER($cells) } 個儲存格或 { NUMBER($rows) } 列的上限。
too_many_cells = 超過 { NUMBER($limit) } 個儲存格的上限。
not_a_table = 不是表格：{ $cause }。是否有引號未關閉？
damaged_workbook = 檔案已損毀，或不是 xlsx 活頁簿：{ $cause }
hidden_sheet = 未讀取：這是隱藏的工作表。
length_unit_unknown = 無法辨識單位 { $unit }。請寫 km、m 或 miles。
rows_passed_over = 視為標題、備註或合計而略過：第 { $rows } 列。
columns_say_the_same = { $columns } 兩欄的意義相同。請只保留一欄。
similar_names = { $name } 與 { $other } 幾乎相同。若是同一個，請統一寫法。
too_many_rows = 有 { NUMBER($n) } 列；上限為 { NUMBER($limit) }。
header_without_rows = 標題列之下沒有任何資料。
columns_not_used = 未使用的欄：{ $columns }。
row_too_wide = 有 { $n } 個儲存格，但標題列只有 { $width } 個。含有 { $delimiter } 的值請加上引號，或為該欄加上標題。

## Importing: a table's cells

year_too_short = { $value } 沒有四位數的年份。請寫成 YYYY-MM-DD。
ambiguous_date = 無法判斷 { $value } 是日在前還是月在前。請寫成 YYYY-MM-DD。
impossible_date = { $value } 不是日期：{ $cause }。
hours_past_12 = { $value } 不是時刻：標示上午或下午時，小時最大為 12。
ambiguous_time = { $value } 可能是小時、時與分，或一天的比例。請寫成 HH:MM。
not_a_clock_time = { $value } 不是時刻。請寫成 HH:MM。
ambiguous_number = 無法判斷 { $value } 是小數還是千分位。請寫成 { $decimal }0 或 { $whole }。
not_days = { $value } 不是星期的清單。請寫成 mon, wed 或 mon-fri。
not_names = { $value } 不是以逗號分隔的名稱清單。
not_a_stop = { $value } 不是停靠。請寫成 2: Port (fuel) 或 回段: Port。
not_a_train_column = { $value } 不是這個運用 { $n } 個車次欄之一的編號。
bad_backslash = { $value } 不是名稱：引號內的反斜線須寫兩次。

## Importing: trains, stops, distances, depots and duties in tables

needs_two_stops = 車次 { $train } 須有兩站，且起迄站都有時刻。
time_slips = 有時刻略早於上一站，因此未使用：{ $names }。
read_upwards = 時刻由上而下遞減，因此由下往上讀取：{ $names }。
times_without_train = 是空白的，因此下方的時刻沒有所屬車次。
in_train = 車次 { $train }：
columns_as_types = 視為車型及其配置輛數的欄：{ $columns }。
depot_differs = 與 { $place } 中這個機務段的 { $field } 不同。
type_twice = 這個機務段重複列出 { $name }。
too_many_distances = 超過 { NUMBER($limit) } 筆里程的上限。
matrix_in_other_unit = 提到 { $unit }，但矩陣一律以公里讀取。請先換算。
distance_to_itself = { $name } 到自身必須是 0 或空白。這一列是否錯位了？
same_stations_differ = 與 { $place } 的車站相同，數值卻不同。
figure_without_station = { $value } 所在的列或欄沒有車站名稱。
zero_one_way = 是 0，但反方向為 { $km } 公里。請留白。
train_without_duty = 是空白的，因此這個車次沒有所屬運用。
duty_differs = 運用 { $duty } 在前面的列中，{ $what } 是 { $value }。
duty_lacks = 是空白的，因此運用 { $duty } 沒有 { $field }。
stop_needs_station = 停靠須在「停靠站」欄填入車站。
workshop_differs = 與 { $place } 中這個檢修場的車站不同。
service_differs = 與 { $place } 中這個整備項目的 { $field } 不同。
same_as_earlier_column = 前面已有意義相同的欄。
stop_without_train = 是空白的，因此這個停靠站沒有所屬車次。
stop_number_twice = 車次 { $train } 在 { $place } 也有這個站序。
km_rise_and_fall = 車次 { $train } 的里程有增有減。
km_from_stop_before = 里程並未沿途遞增，因此視為與前一站的距離。
runs_on_no_day = 一週中沒有任何一天行駛。請標示一天，或刪除這一列。
all_on_day_one = 所有車次都在第 1 日出發，視為週一。若是每日行駛，請寫 daily，隔日到達寫 +1。
dates_mean_once = 時刻帶有日期，因此時刻表視為不重複。
not_a_mark = 無法由 { $value } 判斷是否行駛。請寫 1 或 0。
days_not_read = 看起來是星期，但所有車次都被當成每日行駛。若確實是星期，請以欄位對應說明：--column '{ $heading }=days'。
arrives_before_leaving = 若在 { $value } 到達，車次會在出發前抵達。
ambiguous_day_number = { $value } 可能從 0 或從 1 起算。隔日請寫 +1。
arrival_needs_departure_day = 以星期表示到達日時，須有出發日。或者隔日請寫 +1。
ambiguous_arrival_day = 無法由 { $value } 判斷是幾天之後。請寫 +1、+2……
total_differs = 表上的合計為 { NUMBER($stated) } 公里，但各車次加總為 { NUMBER($km) } 公里。

## Writing files

only_rosters_drawn = 只有運用表能繪成運用圖。
too_large_to_draw = 運用圖最多只能容納 { NUMBER($limit) } 個機車日。
blocks_need_feed = 車輛班須寫入車次來源的 GTFS 資料，但沒有這樣的資料。
blocks_need_one_day = 一個班次在所有日子只有一個 block_id，因此車輛班只能排一日，不能排一週。
blocks_need_one_unit = 一個班次只有一個 block_id，因此車輛班不能包含需要多輛機車的車次。
expands_too_far = 展開後超過 { NUMBER($limit) } 列的上限。
too_many_columns = 有運用的車次數超過工作表的欄數；請改用 csv。
wrong_suffix = 無法寫入：副檔名須是 { $suffixes } 或 { $last }
roster_without_timetable = 含有運用表，但沒有時刻表。
empty_folder = 無法讀取：資料夾裡沒有檔案
cannot_be_written = 無法寫入：{ $cause }

## The command

given_twice = 無法寫入：這個檔案已另有用途
too_many_words = { $event } 的參數太多。含空格的名稱請加上引號。
is_a_folder = 這是資料夾
no_such_folder = 沒有資料夾 { $folder }
permission_denied = 沒有權限
no_roster_or_blocks = 檔案中沒有運用表，也沒有包含多個班次的運用。
rosters_without_timetable = 這些檔案含有運用表，但沒有時刻表。
depot_needs_output = 須以 -o 指定副檔名為 .xlsx、.csv 或 .svg 的檔案。
output_is_input = 無法寫入：這是要讀取的檔案之一
output_needs_roster = 無法寫入：只有運用表能繪成運用圖
roster_not_used = 其中的運用表未使用。請以 --start-from 提供。
tradeoff_needs_roster = tradeoff 只接受運用表題目。
must_be_svg = 無法寫入：副檔名須是 .svg

## The client

service_answered = { $url } 回覆 { $answer }
needs_valid_key = { $url } 需要有效的金鑰，請在此或 LOCOROSTER_API_KEY 提供
not_header_text = 必須是可列印的 ASCII，且前後沒有空格
not_an_address = { $url } 不是 http://127.0.0.1:8000 這樣的位址
not_json_value = 無法傳送 { $value }：JSON 沒有這種值。
not_a_proxy = 格式須如 http://HOST:PORT、https://HOST:PORT、socks5://HOST:PORT 或 socks5h://HOST:PORT
not_a_folder = { $path } 不是資料夾
cannot_use = 無法使用 { $path }：{ $cause }

## The API

too_many_requests = 每分鐘最多接受 { NUMBER($limit) } 個請求。
send_a_key = 請以 Authorization: Bearer KEY 傳送有效的金鑰。
send_json = 請以 JSON 傳送內容，並設定 Content-Type: application/json。
body_has_too_many_values = 內容最多只能有 { NUMBER($limit) } 個值。
body_too_deep = 巢狀太深：上限為 { $limit } 層。
use_the_command = 請改用沒有此限制的 `locoroster` 指令；若需要的是搜尋，請改送工作。
reply_too_large = 回覆將超過 { NUMBER($mib) } MiB，這是此大小請求的上限。{ $advice }
processor_seconds = { NUMBER($seconds) } 秒的處理器時間
memory_mib = { NUMBER($mib) } MiB 的記憶體
being_replaced = API 的這個程序正在更換。
too_much_work = 所需運算超過此大小請求的額度：多於 { $spent }。{ $advice }
busy = 服務正忙於處理其他請求。
try_shortly = 請稍後再試。
caller_gone = 連線在回覆完成前已關閉。
host_not_allowed = 未設定金鑰時，這個主機名稱必須列在 LOCOROSTER_ALLOWED_HOSTS 中。
other_site = 未設定金鑰時，其他網站的網頁不可在此做任何變更。
unknown_parameter = 不明的查詢參數，已略過。
no_such_job = 找不到這項工作。它可能已刪除或已過期。
kind_differs = 必須是 "{ $kind }"，與所依據的工作相同。
the_earlier_job = based_on 所指的工作
not_a_problem_field = 不是題目的欄位。
the_job = 這項工作
no_result = { $job }沒有結果：其狀態為 { $status }。
no_result_yet = { $job }還沒有結果：其狀態為 { $status }。
too_many_faults = 請求中的錯誤超過 { NUMBER($limit) } 處。以下是最前面的部分。
has_faults = 請求中有 { $n } 處錯誤。
key_reused = 先前已用於不同的內容。
queue_full = 佇列已滿：最多可有 { NUMBER($limit) } 項工作等候。請稍後再試。
store_full = 工作儲存區已滿。
store_not_available = 工作儲存區目前無法使用。
body_too_large = 內容最多只能有 { NUMBER($limit) } 位元組。
no_roster_in_files = 這些檔案都沒有運用表。
send_a_form = 請以 { $type } 傳送檔案。
files_required = 必填，但未提供。請將每個檔案作為附檔名的一個部分傳送。
no_such_schema = 沒有這個 schema。現有：{ $names }。
needs_based_on = 須同時提供 based_on，即要變更的工作代號。
problem_with_based_on = 不可與 based_on 同時提供。請將差異放在 changes。
body_broke_off = 內容傳送中斷。
body_stalled = 內容停止傳送或傳送過慢，已達 { $seconds } 秒。
body_malformed = 內容傳送中斷，或其區塊格式有誤。

## What costs money

priced_locomotive = 機車
priced_inspection = 檢修
priced_train_km = 牽引里程
priced_light_km = 迴送里程數
priced_dead_km = 附掛里程數
priced_light_move = 迴送次數
priced_tight_minute = 緩衝不足
priced_irregular_connection = 不規則接續
priced_coupling = 聯掛摘解
priced_service = 整備作業
priced_exam = 定期檢修

## Workbooks and CSV. Saved files are read back by these words: reword none, and give no two one translation.

sheet_summary = 摘要
sheet_duties = 運用表
sheet_legs = 行程明細
sheet_rotations = 交路表
sheet_depots = 機務段使用
sheet_slots = 檢修時段使用
sheet_stabling = 停放使用
sheet_named_locomotives = 機車使用
sheet_remarks = 備註
sheet_assignment = 變數指派
sheet_value = 數值
sheet_variable = 變數
sheet_name = 名稱
sheet_horizon = 時刻表週期
sheet_horizon_daily = 每日重複
sheet_horizon_weekly = 每週重複
sheet_horizon_once = 不重複
sheet_objective = 目標
sheet_objective_locomotives = 機車
sheet_objective_duties = 運用數最少
sheet_objective_cost = 成本
sheet_locomotives = 機車數
sheet_duty_count = 運用數
sheet_km = 里程
sheet_light_km = 迴送里程
sheet_dead_km = 附掛里程
sheet_complete = 全部排入
sheet_valid = 合乎規則
sheet_satisfied = 滿足所有限制
sheet_optimal = 已證明最佳
sheet_tight_minutes = 緩衝不足分鐘數
sheet_irregular_connections = 不規則接續數
sheet_fingerprint = 識別碼
sheet_assumption = 假設
sheet_bound_count = 已證明的下界：數量
sheet_bound_km = 已證明的下界：里程
sheet_bound_cost = 已證明的下界：成本
sheet_bound_unassigned = 已證明的下界：未排入的車次
sheet_bound_objective = 已證明的下界：目標值
sheet_yes = 是
sheet_no = 否
sheet_only_if_assumed = 僅在假設成立時
sheet_more_needed = 尚需機車數
sheet_more_at_depot = { $depot } 尚需的 { $type }
sheet_cost = 總成本
sheet_cost_of = 成本：{ $part }
sheet_cost_gap = 成本最多高出最低可能值
sheet_cost_gap_percent = 同上，占成本的百分比
sheet_duty = 運用
sheet_depot = 機務段
sheet_type = 車型
sheet_hours = 時數
sheet_locomotive = 機車編號
sheet_from_workshop = 出發檢修場
sheet_to_workshop = 結束檢修場
sheet_open_end = (不回段)
sheet_home = 回段
sheet_slot = 檢修時段
sheet_stops = 中途停靠
sheet_dead = 附掛
sheet_dead_mark = 附掛
sheet_numbered_train = 車次 { $n }
sheet_leg = 項目
sheet_leg_train = 牽引
sheet_leg_light = 單機迴送
sheet_leg_inspection = 檢修
sheet_leg_dead = 附掛迴送
sheet_leg_stop = 停靠
sheet_leg_wait = 等候時段
sheet_train = 車次
sheet_from = 起站
sheet_to = 迄站
sheet_day = 日別
sheet_departure = 出發
sheet_arrival = 到達
sheet_stop_at = 停靠站
sheet_services = 整備項目
sheet_rotation = 交路
sheet_day_of_rotation = 交路日序
sheet_trains = 擔任車次
sheet_workshop = 檢修場
sheet_opens = 開始
sheet_closes = 結束
sheet_used = 使用
sheet_used_locomotives = 使用（機車）
sheet_used_duties = 使用（運用）
sheet_limit = 上限
sheet_station = 車站
sheet_night = 夜間
sheet_fullest = 最多的一夜
sheet_found_at = 所在車站
sheet_time = 時刻
sheet_km_to_inspection = 距下次檢修里程
sheet_share = 分擔比例
sheet_share_of_fleet = 配置比例
sheet_all = 全部
sheet_remark = 類別
sheet_about = 對象
sheet_message = 說明
sheet_uncovered = 未排入
sheet_shortfall = 機車不足
sheet_violation = 違規
sheet_warning = 警告
sheet_mon = 週一
sheet_tue = 週二
sheet_wed = 週三
sheet_thu = 週四
sheet_fri = 週五
sheet_sat = 週六
sheet_sun = 週日

## The chart

chart_roster = 機車運用圖
chart_locomotives = 機車 { $n } 輛
chart_duties = 運用 { $n } 個
chart_light_km = 迴送 { $n } km
chart_optimal = 已證明為最佳解
chart_optimal_if = 僅在假設成立時為最佳解
chart_assumptions = 以下 { $n } 項是假設，並非實際資料
chart_bound = 下界 { $n }
chart_valid = 未違反任何規則
chart_violations = 違規 { $n } 項
chart_uncovered = { $n } 個車次未排入
chart_more = 另有 { $n } 項
chart_depot = 機務段：{ $n }
chart_limit = 上限 { $n }
chart_rotation = 交路 { $n }
chart_day = 第 { $n } 日
chart_km_since = 檢修後
chart_last_inspection = 累計公里
chart_train = 車次
chart_light = 單機迴送
chart_inspection = 檢修
chart_wait = 等待
chart_overnight = 過夜停留
chart_duty_start = 運用開始
chart_changed = 有變動的運用
chart_added = 新的接續
chart_broken = 違規
chart_dead_km = 附掛迴送 { $n } km
chart_cost = 成本 { $n }
chart_km_to = 距下次
chart_next_inspection = 檢修公里
chart_now = 現在
chart_dead = 附掛迴送
chart_service = 整備作業
chart_standing = 移地停放
chart_slot_wait = 等候檢修時段
chart_unavailable = 無法使用
chart_slots = 檢修時段：使用／上限
chart_stabling = 停放最多的一夜：使用／上限
chart_mon = 週一
chart_tue = 週二
chart_wed = 週三
chart_thu = 週四
chart_fri = 週五
chart_sat = 週六
chart_sun = 週日

## The page: the frame, faults and jobs

page-language = 語言
page-loading = 載入中…
page-cancel = 取消
page-remove = 移除
page-untitled = 未命名
page-seconds = { $n } 秒
page-minutes = { $minutes } 分
page-hours = { $hours } 小時 { $minutes } 分
page-more = 另有 { $n } 項
page-nav-new = 新增運用表
page-nav-jobs = 工作列表
page-key-title = API 金鑰
page-key-help = 只有在本服務設定了金鑰時才需要。
page-key-needed = 本服務需要 API 金鑰。
page-key-wrong = 本服務不接受這個金鑰。
page-key-remember = 在這台電腦上記住金鑰
page-key-save = 儲存
page-error-unreachable = 服務沒有回應，或檔案在選取後已被修改。請再試一次。
page-error-gone = 找不到這項工作。它可能已刪除、已過期，或屬於另一個金鑰。
page-faults-title = 有 { $n } 處錯誤需要修正
page-faults-where = 位置
page-faults-what = 說明
page-faults-row = ，第 { $n } 列
page-faults-column = ，{ $n } 欄
page-faults-sheet = ，工作表 { $n }
page-faults-line = ，第 { $n } 行
page-warnings-title = 輸入資料有 { $n } 項警告
page-path-name = 名稱
page-path-trains = 車次
page-path-depots = 機務段
page-path-stations = 車站
page-path-distances = 里程
page-path-workshops = 檢修場
page-path-services = 整備項目
page-path-locomotives = 機車
page-path-connections = 接續
page-path-fixed = 固定
page-path-forbidden = 禁止
page-path-fleet = 配置
page-path-availability = 可用率
page-path-stabling = 停放上限
page-path-departure = 出發
page-path-arrival = 到達
page-path-position = 第 { $n } 筆
page-path-events = 狀況
page-path-types = 車型
page-path-slots = 時段
page-path-id = 名稱
page-path-inspection = 檢修
page-path-turnaround_minutes = 整備時間
page-path-inspection_km = 檢修里程
page-path-costs = 單價
page-path-slots-from = 開始
page-path-slots-to = 結束
page-path-locomotives-km = 已行駛公里
page-path-locomotives-hours = 已使用小時
page-status-queued = 排隊中
page-status-running = 執行中
page-status-succeeded = 已完成
page-status-failed = 失敗
page-status-cancelled = 已停止
page-job-noResult = 這項工作在得到結果之前就結束了。
page-job-notRoster = 這項工作是一般限制滿足問題，不是運用表。請下載結果。
page-jobs-name = 名稱
page-jobs-status = 狀態
page-jobs-best = 機車或運用數 · 里程
page-jobs-created = 送出時間
page-jobs-delete = 刪除
page-jobs-confirm = 要刪除「{ $name }」及其結果嗎？
page-jobs-more = 顯示更早的工作
page-jobs-none = 還沒有任何工作。
page-jobs-notRoster = 限制滿足問題
page-download-title = 下載
page-download-xlsx = Excel
page-download-csv = CSV
page-download-json = JSON
page-download-svg = 運用圖
page-download-problem_json = 題目

## The page: a new roster and its files

page-new-lead = 提供時刻表與運用規則，即可排出合乎規則、機車數盡量少的運用表。
page-new-timetable = 時刻表
page-new-drop = 將檔案拖曳到這裡，或按此選取
page-new-dropHint = 車次、里程、機務段與規則（Excel、CSV、JSON），或 GTFS、NeTEx、CIF 資料
page-new-example = 使用範例
page-new-exampleHint = 台鐵西部幹線 53 個車次
page-new-read = 可以求解了：{ $trains } 個車次、{ $depots } 個機務段
page-new-check = 檢查檔案中的運用表
page-new-checkPublished = 檢查報告發表的運用表
page-new-clear = 全部移除
page-new-noTimetable = 這些檔案裡沒有車次。請加入時刻表。
page-new-kept = 您先前在表單中輸入的內容已保留，並優先於檔案。
page-new-useFiles = 改用檔案中的值
page-feed-date = 日期（留空：班次最多者）
page-feed-span = 排班範圍
page-feed-day = 當日
page-feed-week = 自該日起一週
page-feed-routes = 路線（以逗號分隔）
page-feed-allRoutes = 全部
page-feed-reread = 重新讀取
page-columns-title = { $file } 的各欄是什麼？
page-columns-choose = 請選擇…
page-columns-none = 無
page-column-train = 車次
page-column-serial = 序號
page-column-from = 起站
page-column-to = 迄站
page-column-departure = 出發時刻
page-column-arrival = 到達時刻
page-column-km = 里程
page-column-minutes = 分鐘
page-column-type = 車型
page-column-days = 行駛日
page-column-arrival_day = 到達日
page-column-date = 日期
page-column-units = 所需機車數
page-column-station = 車站
page-column-sequence = 站序
page-column-duty = 運用
page-column-depot = 機務段
page-assumed-title = 檔案中沒有以下資料，目前採用假設值
page-assumed-accept = 此假設正確
page-assumed-file = 含假設
page-own-title = 檢查自己的運用表
page-own-drop = 將運用表拖曳到這裡，或按此選取
page-own-hint = Excel、CSV 或 JSON，格式與下載的檔案相同
page-own-none = 這個檔案裡沒有運用表。
page-own-checked = 運用表檢查結果

## The page: the forms

page-rules-title = 運用規則
page-rules-none = 不限
page-rules-objective = 最少化目標
page-rules-horizon = 時刻表週期
page-rules-turnaround_minutes = 發車前整備時間
page-rules-max_wait_minutes = 最長等待時間
page-rules-max_duty_hours = 最長運用時間
page-rules-inspection-every_km = 檢修里程上限
page-rules-inspection-minutes = 檢修所需時間
page-rules-max_light_km = 單機迴送距離上限
page-rules-light_speed_kmh = 單機迴送速度
page-rules-overnight-depart_before = 過夜後須早於此時發車
page-rules-overnight-max_wait_minutes = 最長過夜停留時間
page-rules-balance_tolerance = 各段分擔比例容許差
page-rules-stabling_time = 停放計數時刻
page-rules-buffer_minutes = 接續所需緩衝時間
page-rules-dead_places = 每車次可附掛輛數
page-rules-timezone = 時區
page-rules-open_end = 最後一個運用可以不回段
page-objective-locomotives = 機車數
page-objective-duties = 運用數
page-objective-cost = 成本
page-horizon-daily = 每日重複
page-horizon-weekly = 每週重複
page-horizon-once = 不重複
page-unit-seconds = 秒
page-unit-minutes = 分
page-unit-hours = 小時
page-unit-km = 公里
page-unit-speed = km/h
page-unit-clock = 時:分
page-unit-percent = %
page-depots-title = 機務段
page-depots-name = 機務段
page-depots-station = 所在車站
page-depots-fleet = 配置機車
page-depots-type = 車型
page-depots-count = 配置輛數
page-depots-availability = 可用率（%）
page-depots-add = 新增機務段
page-depots-addType = 新增車型
page-depots-workshops = 檢修場
page-depots-ownStation = 本段所在車站
page-forms-workshops = 檢修場與時段
page-forms-workshopsHint = 請在機務段表中填入各段使用的檢修場。沒有時段的檢修場全天開放。
page-forms-services = 加油、充電及其他整備項目
page-forms-servicesHint = 運用途中的簡易作業。多個車站或車型請以逗號分隔。
page-forms-stabling = 停放容量
page-forms-stablingHint = 運用途中，各站夜間最多可停放的機車數。
page-forms-money = 單價、緩衝與附掛
page-forms-moneyHint = 請使用同一種貨幣。若要找成本最低的運用表，請將「最少化目標」設為成本。
page-forms-locomotives = 指定機車
page-forms-locomotivesHint = 適用於不重複的時刻表，此時這些就是全部的機車。也可以將機車清單與時刻表一起匯入。
page-station-unknown = 找不到車站「{ $name }」，或有多個同名車站。請從清單選擇。
page-workshop-name = 檢修場
page-workshop-station = 檢修場所在車站
page-workshop-slots = 時段
page-workshop-add = 新增檢修場
page-slot-name = 時段
page-slot-opens = 開始
page-slot-closes = 結束
page-slot-capacity = 容量
page-slot-days = 星期
page-slot-everyDay = 每日
page-slot-unknownDay = 「{ $name }」不是星期。請以逗號分隔：{ $days }。
page-slot-add = 新增時段
page-service-name = 整備項目
page-service-stations = 提供的車站
page-service-every_km = 間隔公里
page-service-every_hours = 間隔小時
page-service-minutes = 所需分鐘
page-service-km_per_minute = 每分鐘補充公里
page-service-types = 適用車型
page-service-cost = 單價
page-service-add = 新增整備項目
page-stabling-station = 停放車站
page-stabling-limit = 可停放輛數
page-stabling-add = 新增車站
page-named-id = 車號
page-named-depot = 所屬機務段
page-named-type = 所屬車型
page-named-station = 所在車站
page-named-from = 可使用時間
page-named-km = 檢修後公里
page-named-hours = 檢修後小時
page-named-until = 須空出時間
page-named-add = 新增機車
page-price-locomotive = 每輛機車
page-price-inspection = 每次檢修
page-price-train_km = 每公里牽引
page-price-light_km = 每公里迴送
page-price-dead_km = 每公里附掛
page-price-light_move = 每次迴送
page-price-tight_minute = 每分鐘緩衝不足
page-price-irregular_connection = 每個不規則接續

## The page: solving

page-solve-limit = 搜尋時間上限
page-solve-start = 開始求解
page-solve-again = 重新求解
page-solve-fewest = 盡量少更動
page-solve-fewestHint = 即使改接可以節省里程，仍優先保留原有接續
page-solve-name = 新方案的名稱
page-again-title = 調整後，由這份運用表重新求解
page-again-rules = 運用規則與機務段
page-again-check = 僅依這些規則檢查
page-run-title = 求解中
page-run-history = 搜尋過程
page-run-stop = 停止並保留最佳解
page-run-clock = { $seconds } 秒 · 第 { $n } 代
page-run-queued = 排隊等候中…
page-run-noWorker = 目前沒有可用的運算程序。工作已保留，一有程序就會開始。
page-run-compiling = 正在準備求解程式。只有第一次需要，約一兩分鐘。
page-run-first = 正在排出第一份運用表…
page-run-searching = 正在搜尋更好的運用表…
page-run-stopping = 正在停止…
page-run-retrying = 服務沒有回應，正在重試…
page-run-bound = 下界 { $n }
page-stopped-optimal = 已證明最佳而結束
page-stopped-time_limit = 達到時間上限
page-stopped-max_generations = 達到世代上限
page-stopped-cancelled = 已手動停止

## The page: a result

page-totals-locomotives = 機車數
page-totals-duties = 運用數
page-totals-km = 總里程（公里）
page-totals-light = 迴送里程（公里）
page-totals-uncovered = 未排入的車次
page-totals-dead = 附掛里程（公里）
page-totals-cost = 成本
page-totals-tight = 緩衝不足分鐘數
page-totals-irregular = 不規則接續數
page-verdict-locomotives = 機車
page-verdict-duties = 運用
page-verdict-optimal = { $what }數不可能更少；{ $what }數相同時，里程也不可能更短。
page-verdict-fewest = 已證明{ $what }數最少
page-verdict-kmGap = 里程最多還能再省 { $km } 公里（{ $percent }%）。
page-verdict-noKmBound = 尚不確定里程能否更短。
page-verdict-within = 與最佳解最多相差 { $n }
page-verdict-bound = { $what }數不可能少於 { $n }。
page-verdict-legal = 合乎規則，但未證明最佳
page-verdict-noBound = 這次搜尋沒有可供比較的下界。
page-verdict-incomplete = 已排出的運用都合乎規則。未排入的原因如下。
page-verdict-valid = 所有車次都已排入，且未超出任何限制。
page-verdict-invalid = 詳列於下方，並在圖上以編號標示。
page-verdict-proven = 已證明為最佳解
page-verdict-noViolation = 未違反任何規則
page-verdict-violations = 違規 { $n } 項
page-verdict-uncovered = { $n } 個車次未排入
page-verdict-cheapest = 成本不可能更低。
page-verdict-costWithin = 最多比最低成本高 { $percent }%
page-verdict-costBound = 成本不可能低於 { $bound }。
page-verdict-assumed = 結果建立在假設之上
page-verdict-assumedIf = 僅在假設成立時：{ $detail }
page-use-title = 各機務段使用情形
page-use-hint = 各時刻正在運用或檢修中的機車數。
page-use-locomotives = 需要 { $count } 輛，上限 { $limit } 輛
page-use-duties = 有 { $count } 個運用，上限 { $limit } 個
page-use-limit = 上限 { $n }
page-use-slots = 檢修時段使用情形
page-use-stabling = 各站停放情形
page-use-open = 開放時間
page-use-used = 使用／上限
page-use-fullest = 最多的夜晚
page-use-full = 已滿
page-use-over = 超出
page-findings-violations = 違規項目
page-findings-rule = 規則
page-findings-value = 實際
page-findings-limit = 限制
page-findings-reason = 原因
page-findings-why = 詳細說明
page-findings-show = 在圖上顯示
page-findings-place = 排入
page-rule-coverage = 車次涵蓋
page-rule-formation = 編組
page-rule-coupling = 聯掛摘解
page-rule-type = 車型
page-rule-turnaround = 整備時間
page-rule-light_distance = 迴送距離
page-rule-wait = 等待時間
page-rule-overnight = 過夜停留
page-rule-inspection_distance = 檢修里程
page-rule-duty_length = 運用時間
page-rule-fleet = 機車配置
page-rule-balance = 各段平衡
page-rule-connection = 指定接續
page-rule-workshop = 檢修場所
page-rule-slot = 檢修時段
page-rule-circulation = 機車循環
page-rule-service = 整備作業
page-rule-stabling = 停放容量
page-rule-exam = 定期檢修
page-rule-yard = 車場容量
page-rule-dead = 附掛迴送
page-rule-locomotive = 指定機車
page-reason-no_type = 沒有機務段配置所需車型
page-reason-inspection_distance = 超過檢修里程上限
page-reason-no_legal_duty = 沒有合乎規則的運用可排入
page-reason-fleet = 機車已用完
page-reason-balance = 會使各段失去平衡
page-reason-conflict = 與其他車次衝突
page-reason-not_found = 未找到可排入的位置
page-reason-capacity = 檢修時段或停放空間已滿
page-changes-title = 與原運用表的差異
page-changes-summary = 保留 { $kept } 個接續、新增 { $added } 個、取消 { $removed } 個；共 { $duties } 個運用有變動。
page-changes-before = 原為 { $locomotives } 輛機車、{ $duties } 個運用、{ $km } 公里。
page-changes-none = 沒有任何變動。
page-changes-added = 新增
page-changes-removed = 取消
page-cost-title = 成本明細
page-cost-part = 項目
page-cost-share = 比例
page-cost-total = 合計
page-cost-bound = 排入同樣多車次的運用表，成本不可能低於 { $bound }，因此最多還能再省 { $gap }（{ $percent }%）。
page-cost-locomotive = 機車
page-cost-inspection = 檢修
page-cost-train_km = 牽引里程
page-cost-light_km = 迴送里程
page-cost-dead_km = 附掛里程
page-cost-light_move = 迴送次數
page-cost-tight_minute = 緩衝不足
page-cost-irregular_connection = 不規則接續
page-cost-coupling = 聯掛摘解
page-cost-service = 整備作業
page-cost-exam = 定期檢修
page-compare-title = 方案比較
page-compare-earlier = 與原方案比較
page-compare-ticked = 比較勾選的兩個方案
page-compare-tick = 比較 { $name }
page-compare-tickTwo = 請先勾選兩項工作。
page-compare-totals = 合計與成本
page-compare-rules = 題目的差異
page-compare-same = 沒有差異：兩個題目相同。
page-compare-what = 項目
page-compare-verdict = 結論
page-compare-differing = 擔任方式不同的車次（紫色加外框）：{ $n }

## The page: the chart and editing

page-chart-label = 機車運用圖。方向鍵選取車次；M 移動，S 交換，L 鎖定運用。
page-chart-roster = 機車運用圖
page-find-label = 搜尋車次或車站
page-find-none = 沒有這個車次
page-find-uncovered = { $train } 未排入
page-zoom-in = 放大
page-zoom-out = 縮小
page-zoom-fit = 符合寬度
page-inspect-hintTouch = 點選車次即可改由其他機車擔任，或固定、禁止、鎖定接續。
page-inspect-hint = 點選車次即可固定、禁止或鎖定接續。拖曳可改由其他機車擔任；按住 Shift 拖曳，則交換兩車此後的任務。
page-inspect-facts = { $km } 公里 · { $locomotive }，運用 { $duty }（{ $depot }，{ $type }）· 到達時距上次檢修 { $since } 公里
page-inspect-before = 前一接續
page-inspect-after = 後一接續
page-inspect-beforeDepot = 出段後的第一個車次
page-inspect-afterDepot = 入段檢修前的最後一個車次
page-inspect-other = 改接其他車次
page-inspect-fixed = 固定
page-inspect-forbidden = 禁止
page-pins-none = 尚未固定或禁止任何接續。請在圖上點選車次來設定。
page-pins-fixed = 固定
page-pins-forbidden = 禁止
page-edit-title = 調整
page-edit-move = 移動
page-edit-moveHint = 改由其他機車擔任此車次（M）
page-edit-swap = 交換
page-edit-swapHint = 交換兩輛機車自此站起的任務（S）
page-edit-lock = 鎖定運用
page-edit-lockHint = 重新求解時，保留此運用的所有接續（L）
page-edit-lockShown = 全部鎖定
page-edit-unlockShown = 全部解鎖
page-edit-undo = 復原
page-edit-redo = 重做
page-edit-checking = 檢查中…
page-edit-unchecked = 無法檢查最後一項調整，因此運用圖與合計尚未反映。
page-edit-retry = 重新檢查
page-edit-original = 運用表已回到最初的狀態。
page-edit-totals = 機車 { $locomotives } 輛 · { $km } 公里
page-edit-unsolved = 目前顯示的是您的調整，只保存在這個分頁。請下載，或重新求解成為新方案。
page-edit-whatIf = 您已修改規則或接續。下方仍是修改前的數字。
page-edit-discard = 捨棄我的調整
page-edit-discardConfirm = 要捨棄對這份運用表及其規則的所有調整嗎？
page-edit-file = 已調整
page-place-moveTitle = { $run } 改由
page-place-swapTitle = 自 { $station } 的 { $run } 起，交換對象
page-place-moveNot = 沒有變動：{ $locomotive } 當時擔任的是同一個運用。
page-place-swapNot = 沒有變動：{ $locomotive } 當時不在該站，或屬於同一個運用。
page-place-finding = 正在尋找合乎規則的位置…
page-place-count = 合乎規則的位置：{ $n }
page-place-none = 沒有合乎規則的位置，仍可自行選擇…
page-place-hintTouch = 綠色的列合乎規則，黃色虛線的列會多用機車。請點選一列。
page-place-choice = 機車
page-place-drop = 放到這裡
page-place-legal = 合乎規則
page-place-costly = 合乎規則，但多用 { $n } 輛機車
page-place-saves = 合乎規則，且少用 { $n } 輛機車
page-place-hint = 綠色的列合乎規則，黃色虛線的列會多用機車。請點選一列，或用 ↑ ↓ 與 Enter；Esc 取消。

## The page: lists and printing

page-filter-depot = 篩選機務段
page-filter-depots = 所有機務段
page-filter-type = 篩選車型
page-filter-types = 所有車型
page-filter-day = 篩選日別
page-filter-days = 所有日別
page-lists-title = 清單
page-lists-none = 沒有任何項目。
page-lists-tightTitle = 最緊的接續
page-lists-tightHint = 餘裕是扣除整備、迴送與整備作業之後剩下的時間。
page-lists-nightsTitle = 機車過夜地點
page-lists-nightsHint = 各日 { $time } 的位置，含在段內的機車。
page-lists-lightTitle = 單機迴送
page-lists-lightHint = 依距離由長到短排列。
page-lists-workTitle = 各機車的任務
page-lists-workHint = 編號機車依序輪替：R2-3 之後接 R2-4，交路的最後一號之後回到第一號。
page-lists-spare = 餘裕
page-lists-gap = 間隔
page-lists-connection = 接續
page-lists-station = 車站
page-lists-day = 日別
page-lists-departure = 出發
page-lists-arrival = 到達
page-lists-locomotive = 機車
page-lists-locomotives = 機車
page-lists-count = 輛數
page-lists-depot = 機務段
page-lists-type = 車型
page-lists-duty = 運用
page-lists-leg = 車次或項目
page-lists-train = 車次
page-lists-trains = 車次
page-lists-from = 起站
page-lists-to = 迄站
page-lists-km = 公里
page-lists-underWay = 行駛中
page-leg-light = 單機迴送
page-leg-dead = 附掛
page-leg-stop = 停靠
page-leg-wait = 等候檢修時段
page-leg-inspection = 檢修
page-print-title = 列印
page-print-card = 或單一機車的行程卡
page-print-noCard = 不印行程卡
page-print-notes = 附註
page-print-paper = 紙張
page-print-assumed = 含假設的機務段或規則
page-print-figures = 機車 { $locomotives } 輛 · 運用 { $duties } 個
page-print-rotation = 交路 { $rotation } · { $type }
page-print-next = 之後接 { $next }
page-print-kmSince = 右側數字：午夜時檢修後累計的公里數。
page-print-kmTo = 各列兩端的數字：距下次檢修的公里數。

## The page: questions and daily running

page-questions-title = 進一步分析
page-fewer-title = 為什麼不能再少一輛？
page-fewer-minutes = 每個車次最多可調整
page-fewer-find = 尋找可省下機車的時刻調整
page-fewer-trying = 正在驗證 { $train }（{ $n }／{ $of }）…
page-fewer-confirmed = 任何一列單獨實施即可。點選連結可看到通過檢查的運用表。
page-fewer-none = 沒有找到調整 { $minutes } 分鐘以內就能省下機車的車次。
page-fewer-retiming = 時刻調整
page-fewer-earlier = { $train } 提早 { $minutes } 分
page-fewer-later = { $train } 延後 { $minutes } 分
page-delays-title = 誤點會如何擴散？
page-delays-share = 誤點車次比例
page-delays-mean = 平均誤點
page-delays-run = 模擬隨機誤點
page-delays-summary = 模擬 { $trials } 次，平均每個週期：車次本身誤點 { $own } 分鐘；經由機車傳遞 { $passed } 分鐘，影響 { $late } 班出發。
page-delays-spare = 餘裕（分）
page-delays-passed = 傳遞（分）
page-delays-often = 發生機率
page-day-every = 每日
page-day-number = 第 { $n } 日
page-day-mon = 週一
page-day-tue = 週二
page-day-wed = 週三
page-day-thu = 週四
page-day-fri = 週五
page-day-sat = 週六
page-day-sun = 週日
page-day-title = 當日調度
page-day-layOutHint = 將這份運用表排到實際日期，並為每輛機車編號，成為一項新工作。之後即可在那裡回報狀況。
page-day-replanHint = 將計畫推進到現在，納入發生的狀況，並盡量少更動。
page-day-from = 起始時間
page-day-now = 現在時間
page-day-days = 天數
page-day-moreDays = 延長為自今日起的天數
page-day-limit = 回覆時間上限
page-day-layOut = 排到實際日期
page-day-replan = 取得更動最少的計畫
page-day-drop = 或將機車清單拖曳到這裡，依目前位置重新排定
page-day-dropHint = 車號、車型、機務段、車站、可用時間、檢修後里程
page-day-noLocomotives = 這些檔案裡沒有附可用時間的機車。
page-event-what = 發生了什麼？
page-event-add = 新增這項狀況
page-event-failed = 機車故障
page-event-out = 機車暫時無法使用
page-event-spare = 加入備用機車
page-event-late = 車次誤點
page-event-cancelled = 車次停駛
page-event-added = 加開車次
page-event-slot_closed = 檢修時段關閉
page-event-works = 預定進廠
page-event-field_locomotive = 機車
page-event-field_train = 車次
page-event-field_workshop = 檢修場
page-event-field_slot = 時段
page-event-field_depot = 機務段
page-event-field_type = 車型
page-event-field_station = 所在車站
page-event-field_start = 開始
page-event-field_until = 結束
page-event-field_inspected = 回來時已檢修
page-event-field_minutes = 誤點分鐘
page-event-field_left = 已經出發
page-event-field_from = 起站
page-event-field_to = 迄站
page-event-field_departure = 出發
page-event-field_arrival = 到達
page-event-field_km = 公里

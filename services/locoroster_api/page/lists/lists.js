// The lists that a planner reads a roster by. Each is worked out only while it is open.

import { button, card, fill, h, longTable } from "../dom.js";
import { clock, DAY, duration, number, seconds, stationName } from "../format.js";
import { t } from "../i18n.js";
import { calendarDay, dayName, daysOf, locomotiveAt, workOf } from "../work.js";
import { connectionsByInspection, connectionsIn } from "./connections.js";
import { legClock, legKind } from "./legs.js";

const LISTS = {
  tight: [["spare", "gap", "connection", "station", "day", "arrival", "locomotive", "depot"], tightest],
  nights: [["day", "station", "count", "locomotives"], nights],
  light: [["km", "from", "to", "day", "departure", "arrival", "locomotive", "depot"], lightMoves],
  work: [["locomotive", "depot", "type", "day", "trains", "km"], locomotiveDays],
  duties: [["duty", "depot", "type", "locomotive", "trains", "km"], duties],
};

/** `actions` has `showRun` and `editDuty`. */
export function lists(bench, filters, actions) {
  const list = ([name, [headings, rows]]) => {
    const body = h("div", {});
    const draw = () => {
      if (!root.open) return;
      const problem = bench.problemInView;
      const found = rows({ roster: bench.roster, problem, filters, ...actions });
      const told = headings.map((key) => t(`lists.${key}`));
      const hint = t(`lists.${name}Hint`, { time: clock(nightTime(problem)) });
      fill(
        body,
        h("p", { class: "hint" }, hint),
        found.length ? longTable(told, found, (row) => row()) : t("lists.none"),
      );
    };
    const root = h(
      "details",
      { class: name, ontoggle: draw },
      h("summary", {}, t(`lists.${name}Title`)),
      body,
    );
    bench.addEventListener("roster", draw);
    filters.addEventListener("change", draw);
    return root;
  };
  return card(
    t("lists.title"),
    h("div", { class: "actions" }, filters.controls()),
    Object.entries(LISTS).map(list),
  );
}

function entriesOf(roster, filters) {
  return workOf(roster).flatMap(({ entries }) =>
    entries.filter(({ duty, day }) => filters.passes(duty, day)),
  );
}

function tightest({ roster, problem, filters, showRun }) {
  const byLeg = new Map(entriesOf(roster, filters).map((entry) => [entry.leg, entry]));
  return [
    ...roster.duties.flatMap((duty) => connectionsIn(duty, problem)),
    ...connectionsByInspection(roster),
  ]
    .flatMap((each) => (byLeg.has(each.before) ? { ...byLeg.get(each.before), ...each } : []))
    .sort((a, b) => a.spare - b.spare)
    .map(({ leg, after, gap, spare, isInspected, day, end, locomotive, duty }) => () => [
      h(
        "strong",
        { class: spare < 0 && "broken" },
        spare < 0 ? t("lists.short", { time: duration(-spare) }) : duration(spare),
      ),
      gap < 0 ? "" : duration(gap),
      [
        button(`${leg.train} → ${after.train}`, () => showRun(leg.train), { class: "chip" }),
        isInspected && ` ${t("lists.byInspection")}`,
      ],
      [...new Set([leg.to, after.from])].map((id) => stationName(roster, id)).join(" → "),
      ...[dayName(roster, day), clock(end), locomotive, duty.depot],
    ]);
}

function nightTime(problem) {
  return seconds(problem.rules.stabling_time ?? "03:00") % DAY;
}

function nights({ roster, problem, filters }) {
  const named = new Map((roster.named_locomotives ?? []).map((each) => [each.id, each]));
  const dates = daysOf(roster);
  const span = Array.from({ length: dates.at(-1) - dates[0] + 1 }, (_, at) => dates[0] + at + 1);
  const stands = workOf(roster).flatMap(({ rotation, entries }) => {
    named.delete(rotation.locomotive);
    const days = rotation.cycle_days ? [...Array(rotation.cycle_days).keys()] : span;
    return days
      .filter((day) => entries.length && filters.passes(rotation, day))
      .map((day) => ({
        day: calendarDay(roster, day),
        station: whereAt(entries, day * DAY + nightTime(problem), rotation.cycle_days * DAY),
        locomotive: rotation.locomotive ?? locomotiveAt(roster, rotation.id, day),
      }));
  });
  for (const spare of named.values()) {
    const days = span.filter((day) => filters.passes(spare, day));
    stands.push(...days.map((day) => ({ day, station: spare.station, locomotive: spare.id })));
  }
  return [...Map.groupBy(stands, ({ day, station }) => JSON.stringify([day, station])).values()]
    .sort((a, b) => a[0].day - b[0].day || b.length - a.length)
    .map((group) => () => [
      dayName(roster, group[0].day),
      h(
        "strong",
        {},
        group[0].station === null ? t("lists.underWay") : stationName(roster, group[0].station),
      ),
      group.length,
      group.map(({ locomotive }) => locomotive).join(", "),
    ]);
}

/** Null while it is under way. Before a rotation's first leg, it is where the last one has left it. */
function whereAt(entries, time, cycle) {
  const begun = entries.findLast(({ start }) => start <= time);
  if (!begun && !cycle) return entries[0].leg.from;
  const { leg, end } = begun ?? entries.at(-1);
  const isMoving = ["train", "dead", "light"].includes(leg.kind) && end > (begun ? time : time + cycle);
  return isMoving ? null : leg.to;
}

function lightMoves({ roster, filters }) {
  return entriesOf(roster, filters)
    .filter(({ leg }) => leg.kind === "light")
    .sort((a, b) => b.leg.km - a.leg.km)
    .map(({ leg, day, start, end, locomotive, duty }) => () => [
      h("strong", {}, number(leg.km, 1)),
      ...[leg.from, leg.to].map((id) => stationName(roster, id)),
      ...[dayName(roster, day), legClock(leg, start), legClock(leg, end), locomotive, duty.depot],
    ]);
}

function duties({ roster, filters, editDuty }) {
  return roster.duties
    .filter((duty) => filters.passes(duty))
    .map((duty) => () => [
      button(duty.id, () => editDuty(duty), {
        "class": "chip",
        "aria-label": t("duty.title", { duty: duty.id }),
      }),
      ...[duty.depot, duty.type, duty.locomotive, duty.trains.join(", "), number(duty.km, 1)],
    ]);
}

function locomotiveDays({ roster, filters }) {
  const days = Map.groupBy(entriesOf(roster, filters), ({ locomotive, day }) => `${day} ${locomotive}`);
  return [...days.values()].map((entries) => () => {
    const { locomotive, duty, day } = entries[0];
    const legs = entries.map(({ leg }) => leg);
    const told = ({ kind, train, exam }) =>
      kind === "train" ? train : `(${[legKind({ kind, exam }), train].join(" ").trim()})`;
    return [
      h("strong", {}, locomotive),
      ...[duty.depot, duty.type, dayName(roster, day)],
      legs
        .filter(({ kind, train }) => train || kind === "inspection")
        .map(told)
        .join(", "),
      number(
        legs.reduce((sum, { kind, km }) => sum + (kind === "dead" ? 0 : km), 0),
        1,
      ),
    ];
  });
}

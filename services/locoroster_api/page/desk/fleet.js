// Each locomotive's place and clocks.

import { button, table } from "../dom.js";
import { number, stationName } from "../format.js";
import { t } from "../i18n.js";
import { askAbout } from "./picking.js";
import { timeOf } from "./standing.js";

/** With `pick`, each locomotive and train is a button that tells of it. */
export function fleetTable({ problem, roster }, pick) {
  const named = new Map(roster.named_locomotives.map((each) => [each.id, each]));
  const working = roster.duties.filter(({ trains }) => trains.length).toReversed();
  const next = new Map(working.map(({ locomotive, trains }) => [locomotive, trains[0]]));
  const subject = (kind, name) =>
    name && (pick ? button(name, () => askAbout(kind, name, pick), { class: "quiet" }) : name);
  const row = (each) => {
    const { under_way: ride, from_seconds: free, until_seconds: until } = named.get(each.id);
    const station = stationName(roster, each.station);
    return [
      subject("locomotive", each.id),
      `${each.depot} · ${each.type}`,
      ride ? [subject("train", ride.train), ` → ${station}`] : station,
      until !== null && until <= free ? t("desk.outOfService") : timeOf(each.from),
      clocksOf(each),
      subject("train", next.get(each.id)),
    ];
  };
  const headings = [
    "event.field_locomotive",
    "event.field_depot",
    "desk.where",
    "desk.free",
    "desk.clocks",
    "desk.next",
  ];
  return table(
    headings.map((key) => t(key)),
    problem.locomotives.map(row),
  );
}

function clocksOf({ km = {}, hours = {}, exams = {} }) {
  const told = (name, distance = 0, time = 0) =>
    t("desk.clock", { name, km: number(distance), hours: number(time, 1) });
  const own = Object.keys({ ...km, ...hours }).map((name) =>
    told(name === "inspection" ? t("desk.inspection") : name, km[name], hours[name]),
  );
  const ofExams = Object.entries(exams).map(([name, clock]) => told(name, clock.km, clock.hours));
  return [...(own.length ? own : [t("desk.fresh")]), ...ofExams].join("; ");
}

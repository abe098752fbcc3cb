// Who changed the plan, when and why, newest first, with the way back.

import { button, card, fill, h, keepingFocus, table } from "../dom.js";
import { moment } from "../format.js";
import { t } from "../i18n.js";
import { attempt } from "../parts/faults.js";
import { ordersList, sentences, timeOf } from "./standing.js";

const KINDS = {
  created: "desk.created",
  events: "desk.advanced",
  roster: "desk.newRoster",
  timetable: "desk.revised",
  revert: "desk.reverted",
};

export function historyCard(followed, change) {
  const [list, outlet] = [h("div", { class: "view history" }), h("div", {})];
  const goBack = ({ version, now }) => {
    const revert = () =>
      confirm(t("desk.confirmRevert", { version, now: timeOf(now) })) && change("revert", { version });
    return (
      version < followed.plan.version &&
      button(t("desk.revert", { version }), attempt(outlet, revert), { class: "quiet" })
    );
  };
  const earlier = attempt(outlet, () => followed.loadEarlier().then(draw));
  const draw = () => {
    const { entries } = followed;
    const more = entries[0].version > 1 && h("div", {}, button(t("desk.earlier"), earlier));
    keepingFocus(list, () => fill(list, historyTable(entries, goBack), more));
  };
  followed.addEventListener("version", draw);
  draw();
  return card(t("desk.history"), outlet, list);
}

export function historyTable(entries, action) {
  const headings = [
    t("desk.version"),
    t("desk.now"),
    t("desk.made"),
    t("desk.by"),
    t("desk.note"),
    t("faults.what"),
  ];
  const row = (entry) => [
    entry.version,
    timeOf(entry.now),
    moment(entry.at),
    entry.by,
    entry.note,
    whatOf(entry),
    ...(action ? [action(entry)] : []),
  ];
  return table(action ? [...headings, ""] : headings, entries.toReversed().map(row));
}

function whatOf({ kind, events = [], orders = [], warnings, reverted_to: version, from = "" }) {
  return [
    !events.length && t(KINDS[kind], { version, from: timeOf(from) }),
    sentences(events, eventText),
    orders.length > 0 && ordersList(orders),
    sentences(warnings),
  ];
}

function eventText({ event, ...fields }) {
  const told = ([name, value]) => {
    const label = t(`event.field_${name}`);
    return value === true ? label : `${label} ${typeof value === "object" ? JSON.stringify(value) : value}`;
  };
  const given = Object.entries(fields).filter(([, value]) => value !== false);
  return `${t(`event.${event}`)}: ${given.map(told).join(", ")}`;
}

// What a roster leaves of each exam, each yard's fullest night, and the most that charge at once.

import { card, h, longTable } from "../dom.js";
import { clock, number, seconds, stationName } from "../format.js";
import { t } from "../i18n.js";
import { dayName } from "../work.js";
import { gauge } from "./resource-use.js";

export function fleetUse(roster) {
  const dayOf = (entry) => entry && dayName(roster, entry.day - 1);
  const left = (amount) => amount !== null && h("span", { class: amount < 0 && "broken" }, number(amount));
  const due = ({ due: when, due_soon: soon }) => {
    const day = when && (when.by === "km" ? t("clocks.about", { day: dayOf(when) }) : dayOf(when));
    return soon ? h("strong", {}, t("clocks.soon", { day })) : day;
  };
  const soonestFirst = (a, b) => (a.due?.day ?? Number.MAX_VALUE) - (b.due?.day ?? Number.MAX_VALUE);
  return [
    listed(t("clocks.title"), t("clocks.hint"), roster.exam_clocks?.toSorted(soonestFirst), [
      [t("lists.locomotive"), (each) => each.locomotive],
      [t("exam.name"), (each) => each.exam],
      [t("clocks.km"), (each) => left(each.km_left)],
      [t("clocks.hours"), (each) => left(each.hours_left)],
      [t("clocks.due"), due],
      [t("clocks.had"), (each) => each.duties.join(", ")],
    ]),
    listed(t("reserve.title"), t("reserve.hint"), roster.exam_reserve, [
      [t("lists.type"), (each) => each.type],
      [t("reserve.needed"), (each) => number(each.locomotives)],
      [t("reserve.out"), (each) => number(each.reserve, 2)],
    ]),
    listed(
      t("yard.title"),
      t("yard.hint"),
      roster.yards?.filter(({ night }) => night),
      [
        [t("lists.station"), (use) => stationName(roster, use.station)],
        [t("yard.night"), (use) => dayOf(use.night)],
        [t("use.used"), (use) => gauge(use)],
        [
          t("yard.lengthUsed"),
          (use) => use.length_limit !== null && gauge({ count: use.length, limit: use.length_limit }),
        ],
        [
          t(roster.named_locomotives ? "lists.locomotives" : "totals.duties"),
          (use) => (use.locomotives ?? use.duties).join(", "),
        ],
      ],
    ),
    listed(t("charging.title"), t("charging.hint"), roster.charging, [
      [t("lists.station"), (each) => stationName(roster, each.station)],
      [t("service.name"), (each) => each.service],
      [t("charging.most"), (each) => number(each.count)],
      [t("charging.first"), (each) => `${dayOf(each)} ${clock(seconds(each.time))}`],
    ]),
  ];
}

/** Each of `columns` is a heading, and a function from an entry to its cell. */
function listed(title, hint, entries, columns) {
  if (!entries?.length) return null;
  const headings = columns.map(([heading]) => heading);
  const row = (entry) => columns.map(([, cell]) => cell(entry));
  return card(title, h("p", { class: "hint" }, hint), longTable(headings, entries, row));
}

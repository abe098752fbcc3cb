// The use of each slot, and of each station's stabling, against its limit.

import { card, h, longTable } from "../dom.js";
import { clock, seconds, stationName } from "../format.js";
import { t } from "../i18n.js";
import { dayName } from "../work.js";

export function resourceUse(roster) {
  const slot = (use) => [
    use.workshop,
    use.slot,
    `${dayName(roster, use.day - 1)} ${clock(seconds(use.from))}–${clock(seconds(use.to))}`,
    gauge(use),
    use.duties.join(", "),
  ];
  const station = (use) => {
    const fullest = use.nights.filter(({ count }) => count === use.count);
    const days = fullest.map(({ day }) => dayName(roster, day - 1)).join(", ");
    return [stationName(roster, use.station), gauge(use), days, fullest[0]?.duties.join(", ")];
  };
  const list = (title, keys, uses, row) =>
    uses &&
    card(
      t(title),
      longTable(
        keys.map((key) => t(key)),
        uses,
        row,
      ),
    );
  return [
    list(
      "use.slots",
      ["workshop.name", "slot.name", "use.open", "use.used", "totals.duties"],
      roster.slots,
      slot,
    ),
    list(
      "use.stabling",
      ["lists.station", "use.used", "use.fullest", "totals.duties"],
      roster.stabling,
      station,
    ),
  ];
}

export function gauge({ count, limit }) {
  const note = limit !== null && count >= limit && count > 0 && t(count > limit ? "use.over" : "use.full");
  return h(
    "span",
    { class: count > (limit ?? count) && "broken" },
    `${count} / ${limit ?? "∞"}`,
    note && ` · ${note}`,
  );
}

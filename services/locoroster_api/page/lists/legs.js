// A leg as a row of a table.

import { clock, number, stationName } from "../format.js";
import { t } from "../i18n.js";
import { dayName } from "../work.js";

export function legHeadings() {
  return ["day", "duty", "leg", "from", "departure", "to", "arrival", "km"].map((key) => t(`lists.${key}`));
}

export function legRow(roster, { leg, duty, day, start, end }) {
  const what = [leg.kind !== "train" && legKind(leg), trainNumber(leg), leg.services?.join(" + ")];
  return [
    dayName(roster, day),
    duty.id,
    what.filter(Boolean).join(" "),
    stationName(roster, leg.from),
    legClock(leg, start),
    stationName(roster, leg.to),
    legClock(leg, end),
    leg.km ? number(leg.km, 1) : "",
  ];
}

export function legKind({ kind, exam }) {
  return exam ? t("leg.exam", { exam }) : t(`leg.${kind}`);
}

/** A train's seconds are the timetable's. Any other leg's only come of a speed, and nobody works to them. */
export function legClock({ train }, time) {
  return clock(train ? time : time - (time % 60));
}

/** The day has a column of its own. */
function trainNumber({ train, weekday, date }) {
  const day = `@${weekday ?? date}`;
  return train?.endsWith(day) ? train.slice(0, -day.length) : train;
}

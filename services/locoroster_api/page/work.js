// Who does what when: a roster's legs by numbered locomotive. Times are on the clocks, and days count from 0.

import { DAY, seconds, WEEKDAYS } from "./format.js";
import { t } from "./i18n.js";

const known = new WeakMap();

/** As the chart labels its rows: `R2-3` begins with the third day, or week, of rotation R2. */
export function locomotiveAt(roster, rotation, day) {
  return `${rotation}-${{ daily: day, weekly: Math.floor(day / 7), once: 0 }[roster.horizon] + 1}`;
}

/**
 * Each rotation with its `entries` in order of time: {leg, duty, start, end, day, locomotive}. Its `turns` are
 * {duty, shift}, with the seconds that put the duty on its day of the rotation.
 */
export function workOf(roster) {
  if (!known.has(roster)) known.set(roster, layOut(roster));
  return known.get(roster);
}

/** Days that the timetable does not tell apart are one. */
export function calendarDay(roster, day) {
  return { daily: 0, weekly: day % 7, once: day }[roster.horizon];
}

export function dayName(roster, day) {
  if (roster.horizon === "daily") return t("day.every");
  if (roster.horizon === "weekly") return t(`day.${WEEKDAYS[day % 7]}`);
  const dated = roster.duties.find(({ legs }) => legs.length)?.legs[0] ?? roster.named_locomotives?.[0];
  if (!dated?.date) return t("day.number", { n: day + 1 });
  return new Date(Date.parse(dated.date) + (day + 1 - dated.day) * DAY * 1000).toISOString().slice(0, 10);
}

export function daysOf(roster) {
  if (roster.horizon !== "once") return roster.horizon === "weekly" ? [...WEEKDAYS.keys()] : [];
  const days = workOf(roster).flatMap(({ entries }) => entries.map(({ day }) => day));
  return [...new Set(days)].sort((a, b) => a - b);
}

function layOut(roster) {
  // A planner's own roster may give several duties one id.
  const waiting = Map.groupBy(roster.duties, ({ depot, type, id }) => JSON.stringify([depot, type, id]));
  return roster.rotations.map((rotation) => {
    const cycle = (rotation.cycle_days ?? 0) * DAY;
    const turns = rotation.duties.map((id, index) => {
      const duty = waiting.get(JSON.stringify([rotation.depot, rotation.type, id])).shift();
      const days = cycle ? rotation.start_days[index] - 1 - Math.floor(duty.start_seconds / DAY) : 0;
      return { duty, shift: days * DAY };
    });
    const entries = turns.flatMap(({ duty, shift }) => {
      return duty.legs.map((leg) => {
        const time = (leg.day - 1) * DAY + shift + seconds(leg.departure);
        const start = cycle ? time % cycle : time;
        const day = Math.floor(start / DAY);
        const end = start + seconds(leg.arrival) - seconds(leg.departure);
        return {
          leg,
          duty,
          start,
          end,
          day,
          locomotive: rotation.locomotive ?? locomotiveAt(roster, rotation.id, day),
        };
      });
    });
    return { rotation, turns, entries: entries.sort((a, b) => a.start - b.start) };
  });
}

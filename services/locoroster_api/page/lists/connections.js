// The time that each connection has to spare, within a duty and from one duty to the next.

import { pairsOf } from "../documents.js";
import { DAY } from "../format.js";
import { workOf } from "../work.js";

const PERIODS = { daily: DAY, weekly: 7 * DAY };
// As the checker has it.
const JUST_MISSED_SECONDS = 3600;

/** Each is {before, after, gap, spare}: two legs, and seconds. A `spare` below 0 is what it is short. */
export function connectionsIn({ legs }, problem) {
  const turnaroundAt = (station) =>
    problem.stations?.find(({ id }) => id === station)?.turnaround_minutes ??
    problem.rules.turnaround_minutes;
  // A stop lasts for the whole stay, but needs only its services' minutes.
  const needs = ({ kind, services, start_seconds: start, end_seconds: end }) =>
    kind === "stop"
      ? services.reduce(
          (sum, name) => sum + 60 * (problem.services?.find(({ id }) => id === name)?.minutes ?? 0),
          0,
        )
      : end - start;
  const period = PERIODS[problem.horizon ?? "daily"];
  return pairsOf([...legs.keys()].filter((at) => legs[at].train)).map(([from, to]) => {
    const [before, after] = [legs[from], legs[to]];
    const gap = after.start_seconds - before.end_seconds;
    const spare =
      "spare_minutes" in after
        ? Math.round(60 * after.spare_minutes)
        : legs
            .slice(from + 1, to)
            .reduce((left, leg) => left - needs(leg), gap - 60 * turnaroundAt(after.from));
    // A train that is just missed is taken a period later.
    const shift = period - spare <= JUST_MISSED_SECONDS ? period : 0;
    return { before, after, gap: gap - shift, spare: spare - shift };
  });
}

/** The same from each duty's last train, by way of its inspection, to the first of its locomotive's next. */
export function connectionsByInspection(roster) {
  return workOf(roster).flatMap(({ rotation, turns }) => {
    const [first, cycle] = [turns[0], rotation.cycle_days * DAY];
    const again = cycle ? [{ ...first, shift: first.shift + cycle }] : [];
    return pairsOf([...turns, ...again]).flatMap(([earlier, later]) => {
      const before = earlier.duty.legs.findLast(({ train }) => train);
      const after = later.duty.legs.find(({ train }) => train);
      if (!before || !after) return [];
      const shift = later.shift - earlier.shift;
      const spare = shift + later.duty.start_seconds - earlier.duty.free_seconds;
      return {
        before,
        after,
        gap: shift + after.start_seconds - before.end_seconds,
        spare,
        isInspected: true,
      };
    });
  });
}

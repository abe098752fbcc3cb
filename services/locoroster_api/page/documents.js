// Small questions about problems and rosters.

import { WEEKDAYS } from "./format.js";
import { fieldsOf } from "./forms/schema.js";

/** The duties as a check or a search takes them, without what follows from them. */
export function leastOf(roster) {
  const names = fieldsOf("Duty").map(({ name }) => name);
  return { duties: roster.duties.map((duty) => only(duty, names)) };
}

export function only(document, keys) {
  return Object.fromEntries(keys.filter((key) => key in document).map((key) => [key, document[key]]));
}

/** The same text for the same content, in whatever order its fields stand. */
export function canonical(value) {
  const sorted = (_, part) =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  return JSON.stringify(value ?? null, sorted);
}

export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function pairsOf(trains) {
  return trains.slice(1).map((train, index) => [trains[index], train]);
}

// Each edit is compared with the same original.
const knownWorkings = new WeakMap();

function workings(roster) {
  const of = ({ depot, type, locomotive, trains, dead, stops }) => {
    const who = JSON.stringify([depot, type, locomotive]);
    return trains.map((run, at) => {
      const stop = stops?.find(({ before }) => before === at);
      const how = [
        trains[at - 1],
        run,
        trains[at + 1],
        Boolean(dead?.includes(at)),
        stop?.at,
        stop?.services,
      ];
      return [run, who + JSON.stringify(how)];
    });
  };
  if (!knownWorkings.has(roster)) knownWorkings.set(roster, roster.duties.flatMap(of));
  return knownWorkings.get(roster);
}

/** The runs that are worked otherwise than in the other roster: by whom, how, or beside which runs and stop. */
export function differingRuns(roster, other) {
  const surplus = new Map();
  const count = (listed, step) => {
    for (const [, key] of listed) surplus.set(key, (surplus.get(key) ?? 0) + step);
    return listed;
  };
  const all = [...count(workings(roster), 1), ...count(workings(other), -1)];
  return new Set(all.flatMap(([run, key]) => (surplus.get(key) ? run : [])));
}

export function runNames({ horizon, trains }) {
  if (horizon !== "weekly") return trains.map(({ id }) => id);
  return trains.flatMap(({ id, days = WEEKDAYS }) => days.map((day) => `${id}@${day}`));
}

export function trainOf({ horizon, trains }, run) {
  const id = horizon === "weekly" ? run.slice(0, run.lastIndexOf("@")) : run;
  return trains.find((train) => train.id === id);
}

/** Every station, also where the problem has no list of them. */
export function stationsOf({ stations = [], trains = [], distances = [], depots = [], workshops = [] }) {
  const found = new Map(stations.map((station) => [station.id, station]));
  const ends = [...trains, ...distances].flatMap(({ from, to }) => [from, to]);
  for (const id of [...ends, ...[...depots, ...workshops].map(({ station }) => station)]) {
    if (id && !found.has(id)) found.set(id, { id });
  }
  return [...found.values()];
}

// Small questions about problems and rosters.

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

/** The runs that come after or before another run than in the other roster, or have another named locomotive. */
export function differingRuns(roster, other) {
  const neighbours = ({ duties }) =>
    duties.flatMap(({ trains, locomotive }) =>
      trains.map((run, at) => [run, JSON.stringify([trains[at - 1], run, trains[at + 1], locomotive])]),
    );
  const others = new Set(neighbours(other).map(([, key]) => key));
  return new Set(neighbours(roster).flatMap(([run, key]) => (others.has(key) ? [] : [run])));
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

// What the planner has typed into the forms, carried over to a problem that is read again.

import { canonical, isObject, only, stationsOf } from "../documents.js";
import { fieldsOf } from "./schema.js";

// These come from files, from the chart or from daily running. A station's settings have a form, but not the list of stations.
const NOT_IN_FORMS = [
  "$schema",
  "trains",
  "distances",
  "stations",
  "connections",
  "locked",
  "assumptions",
  "calendar",
  "so_far",
];
const NAMING = ["id", "name"];

const namesOf = (fields) => fields.map(({ name }) => name);

export function formFields() {
  return fieldsOf("Problem").filter(({ name }) => !NOT_IN_FORMS.includes(name));
}

export function stationFields() {
  return fieldsOf("Station").filter(({ name }) => !NAMING.includes(name));
}

/** A copy of all that the forms can change. */
export function formValues(problem) {
  return structuredClone({ ...only(problem, namesOf(formFields())), stations: stationSettings(problem) });
}

export function setFormValues(problem, { stations = [], ...values }) {
  for (const { name } of formFields()) delete problem[name];
  Object.assign(problem, structuredClone(only(values, namesOf(formFields()))));
  if (canonical(stations) !== canonical(stationSettings(problem))) setStationSettings(problem, stations);
}

/** `fresh`, but for what differs between `read` and `typed`. A list counts as one value. */
export function withTyped(fresh, read, typed) {
  if (canonical(read) === canonical(typed)) return fresh;
  if (!isObject(typed ?? read)) return typed;
  const keys = new Set([fresh, read, typed].flatMap((part) => Object.keys(part ?? {})));
  const entries = [...keys]
    .map((key) => [key, withTyped(fresh?.[key], read?.[key], typed?.[key])])
    .filter(([, value]) => value !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

export function stationSettings({ stations = [] }) {
  const names = namesOf(stationFields());
  return stations
    .filter((station) => names.some((name) => station[name] != null))
    .map((station) => only(station, ["id", ...names]));
}

/** A problem that lists any station must list them all. */
export function setStationSettings(problem, settings) {
  const given = new Map(settings.map((each) => [each.id, each]));
  problem.stations = stationsOf(problem).map((station) => ({
    ...only(station, NAMING),
    ...given.get(station.id),
  }));
}

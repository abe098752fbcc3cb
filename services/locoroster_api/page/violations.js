// A violation as a planner reads it: the checker gives stations by id, and the chart by name.

import { stationName } from "./format.js";
import { message } from "./i18n.js";

// By the name of the value, since an id such as 1150 may be a train's too.
const STATIONS = ["station", "origin", "destination"];

export function violationText(roster, violation) {
  const text = JSON.stringify(violation.params ?? null);
  const params = JSON.parse(text, (name, id) => (STATIONS.includes(name) ? stationName(roster, id) : id));
  return JSON.stringify(params) === text ? message(violation) : message({ ...violation, params }, true);
}

// Accounts for the locomotives that the trains alone do not show to be needed, by solving without each rule.

import * as api from "../api.js";
import { leastOf } from "../documents.js";
import { button, fill, h, table } from "../dom.js";
import { t } from "../i18n.js";
import { attempt } from "../parts/faults.js";
import { submitJob } from "../parts/solve-form.js";

export const SECONDS_EACH = 5;

const withoutRules =
  (...names) =>
  (problem) => {
    const isSet = (name) =>
      problem.rules[name] != null || (name === "max_duty_hours" && !(name in problem.rules));
    const lifted = Object.fromEntries(names.filter(isSet).map((name) => [name, null]));
    return { ...problem, rules: { ...problem.rules, ...lifted } };
  };
const withoutFields =
  (list, ...names) =>
  (problem) => {
    const bare = (entry) => Object.fromEntries(Object.entries(entry).filter(([key]) => !names.includes(key)));
    return list ? { ...problem, [list]: problem[list]?.map(bare) } : bare(problem);
  };
// Each gives the problem without one kind of limit.
const LIFTS = {
  inspection: (problem) => withoutFields("types", "inspection_km")(withoutRules("inspection")(problem)),
  light: withoutRules("max_light_km"),
  waits: withoutRules("max_wait_minutes", "overnight"),
  length: withoutRules("max_duty_hours"),
  balance: withoutRules("balance_tolerance"),
  slots: withoutFields("workshops", "slots"),
  services: withoutFields("services", "every_km", "every_hours"),
  exams: withoutFields("exams", "every_km", "every_hours"),
  room: withoutFields("stations", "stabling", "yard"),
  types: withoutFields("trains", "types"),
  pins: withoutFields(null, "connections", "locked"),
};

export function hauled({ duties }) {
  return duties.reduce((sum, { trains, dead = [] }) => sum + trains.length - dead.length, 0);
}

/** `from` is {problem, roster, assumptions, job}. It goes on only while `isWanted`. */
export function bindingRules(proof, from, isWanted) {
  const { problem, roster } = from;
  const n = roster.locomotives - proof.count;
  if (n <= 0 || !proof.groups.length) return null;
  const [answer, outlet] = [h("div", { class: "view binding" }), h("div", {})];
  const find = async () => {
    const lifts = Object.keys(LIFTS).filter(
      (key) => JSON.stringify(LIFTS[key](problem)) !== JSON.stringify(problem),
    );
    const found = [];
    const show = (note) =>
      fill(
        answer,
        found.length > 0 && table([t("binding.without"), t("totals.locomotives")], found),
        h("p", { role: "status" }, note),
      );
    const tryWithout = async (keys) => {
      if (!isWanted()) return;
      const rules = keys.map((key) => t(`binding.${key}`));
      show(t("binding.trying", { rules }));
      const lifted = keys.reduce((left, key) => LIFTS[key](left), problem);
      found.push(...(await rowIfFewer(lifted, t("binding.name", { rules }), from)));
    };
    for (const key of lifts) await tryWithout([key]);
    if (!found.length && lifts.length > 1) await tryWithout(lifts);
    show(t(found.length ? "binding.found" : "binding.none"));
  };
  return [
    h("p", {}, t("binding.rest", { shown: proof.count, all: roster.locomotives, n })),
    h("div", {}, button(t("binding.find"), attempt(outlet, find))),
    answer,
    outlet,
  ];
}

/** A list of one, if a job finds a roster with fewer locomotives. That job is kept. */
async function rowIfFewer(problem, name, { roster, assumptions, job }) {
  const options = { start_from: leastOf(roster), time_limit_seconds: SECONDS_EACH };
  const request = {
    problem: { ...problem, objective: "locomotives" },
    options,
    name,
    assumptions,
    earlier: job?.id,
  };
  // A locked duty may name the slot that is lifted.
  const trial = await submitJob(request).catch((error) =>
    error.status === 422 ? null : Promise.reject(error),
  );
  if (!trial) return [];
  const { id } = await api.ended(trial.id);
  const result = await api.result(id);
  if (result.locomotives < roster.locomotives && hauled(result) >= hauled(roster))
    return [[h("a", { href: `#/jobs/${id}` }, name), result.locomotives]];
  await api.remove(id);
  return [];
}

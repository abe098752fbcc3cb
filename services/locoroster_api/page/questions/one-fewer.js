// "Why not one fewer?": the proof, and the trains whose retiming would save a locomotive.

import * as api from "../api.js";
import { leastOf, only } from "../documents.js";
import { button, fill, folded, h, longTable, table } from "../dom.js";
import { clock, number, seconds, stationName } from "../format.js";
import { field, numberInput } from "../forms/fields.js";
import { fieldOf } from "../forms/schema.js";
import { message, t } from "../i18n.js";
import { attempt } from "../parts/faults.js";
import { submitJob } from "../parts/solve-form.js";
import { dayName } from "../work.js";
import { bindingRules, hauled, SECONDS_EACH } from "./binding-rules.js";

const MOST_RETIMINGS = 5;

export function oneFewerPanel(bench, job, showRun, signal) {
  const [proof, retimings, outlet] = [0, 1, 2].map(() => h("div", { class: "view" }));
  const [asked, oninput] = bench.record.form("retiming", { minutes: 15 });
  const inView = () => ({
    problem: bench.problemInView,
    roster: bench.roster,
    assumptions: bench.assumptions,
    job,
  });
  const explain = (more) => {
    const { roster, problemInView: problem } = bench;
    const known = only(roster, ["bound", "objective", "locomotives", "duty_count"]);
    // The search's bound holds for any roster of the same problem that covers every run.
    const bound = roster.valid && !bench.changedFields.length ? bench.original.roster.bound : undefined;
    return api.explain({ problem, roster: { bound, ...leastOf(roster), ...known }, ...more });
  };
  const prove = attempt(outlet, async () => {
    const from = inView();
    fill(retimings);
    fill(proof, h("p", { class: "hint" }, t("loading")));
    const answer = await explain().finally(() => fill(proof));
    const isWanted = () => !signal.aborted && bench.roster === from.roster;
    fill(
      proof,
      proofParts(answer.fleet_proof, from.roster, showRun),
      bindingRules(answer.fleet_proof, from, isWanted),
    );
  });
  const retime = async () => {
    const from = inView();
    const { suggestions } = await explain({ retime_minutes: asked.minutes });
    const found = [];
    const show = (note) =>
      fill(retimings, found.length > 0 && retimingTable(found), h("p", { role: "status" }, note));
    for (const [at, suggestion] of suggestions.entries()) {
      if (found.length === MOST_RETIMINGS || signal.aborted || bench.roster !== from.roster) break;
      show(t("fewer.trying", { train: retimingName(suggestion), n: at + 1, of: suggestions.length }));
      found.push(...(await confirmed(suggestion, from)));
    }
    if (bench.roster === from.roster) show(t(found.length ? "fewer.confirmed" : "fewer.none", asked));
  };
  const { maximum } = fieldOf("ExplanationRequest", "retime_minutes");
  const minutes = numberInput(asked, ["minutes"], { required: true, min: 1, max: maximum, step: 1 });
  const form = h(
    "form",
    { class: "actions feed", onsubmit: attempt(outlet, retime), oninput },
    field(t("fewer.minutes"), minutes, t("unit.minutes")),
    h("button", {}, t("fewer.find")),
  );
  const panel = folded(t("fewer.title"), () => [proof, form, retimings, outlet]);
  panel.addEventListener("toggle", () => panel.open && !proof.firstChild && prove());
  bench.addEventListener("roster", () => (panel.open ? prove() : fill(proof)));
  return panel;
}

function proofParts(proof, roster, showRun) {
  const headings = ["train", "day", "from", "departure", "to", "arrival", "locomotives"].map((key) =>
    t(`lists.${key}`),
  );
  const row = (each) => [
    button(each.train, () => showRun(each.train), { class: "chip" }),
    roster.horizon === "daily" ? t("day.number", { n: each.day }) : dayName(roster, each.day - 1),
    ...[stationName(roster, each.from), clock(seconds(each.departure))],
    ...[stationName(roster, each.to), clock(seconds(each.arrival)), each.units],
  ];
  const group = ({ types, trains }) => [
    proof.groups.length > 1 && h("h3", {}, types.join(", ")),
    longTable(headings, trains, row),
  ];
  return [h("p", { class: "proof" }, message(proof)), proof.groups.map(group)];
}

/** A list of one, if a job finds a roster with fewer locomotives that needs the retiming. That job is kept. */
async function confirmed(suggestion, { problem, roster, assumptions, job }) {
  const times = new Map(suggestion.trains.map((each) => [each.id, only(each, ["departure", "arrival"])]));
  const trains = problem.trains.map((each) => ({ ...each, ...times.get(each.id) }));
  const request = {
    problem: { ...problem, trains, objective: "locomotives" },
    options: { start_from: leastOf(roster), time_limit_seconds: SECONDS_EACH },
    name: retimingName(suggestion),
    assumptions,
    earlier: job?.id,
  };
  // Moving a train may make a fixed connection or a locked duty impossible.
  const isPinned = ({ faults }) =>
    faults?.length && faults.every(({ path }) => /^(connections|locked)/.test(path));
  const trial = await submitJob(request).catch((error) => (isPinned(error) ? null : Promise.reject(error)));
  if (!trial) return [];
  const { id } = await api.ended(trial.id);
  const result = await api.result(id);
  const asTimed = await api.check(problem, leastOf(result));
  const isLegalAnyway = asTimed.violations.every(({ rule }) => rule === "coverage");
  const saves = result.locomotives < roster.locomotives && hauled(result) >= hauled(roster);
  if (saves && !(isLegalAnyway && asTimed.locomotives <= result.locomotives))
    return [{ ...suggestion, id, result }];
  await api.remove(id);
  return [];
}

function retimingName({ trains }) {
  const told = ({ id, minutes }) =>
    t(minutes < 0 ? "fewer.earlier" : "fewer.later", { train: id, minutes: Math.abs(minutes) });
  return trains.map(told).join(" + ");
}

function retimingTable(found) {
  const row = ({ trains, id, result }) => [
    h("a", { href: `#/jobs/${id}` }, retimingName({ trains })),
    trains.map(({ departure }) => departure.replace("T", " ")).join(", "),
    result.locomotives,
    number(result.km, 1),
  ];
  return table(
    [t("fewer.retiming"), t("lists.departure"), t("totals.locomotives"), t("totals.km")],
    found.map(row),
  );
}

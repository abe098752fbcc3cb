// From a roster to daily running: put it in force as a plan, or plan afresh from where the locomotives stand.

import * as api from "../api.js";
import { assumptionsOf, carriedTo, isAssumption } from "../assumptions.js";
import { folded, h } from "../dom.js";
import { field, numberInput, textInput } from "../forms/fields.js";
import { fieldOf } from "../forms/schema.js";
import { t } from "../i18n.js";
import { dropZone } from "../parts/drop-zone.js";
import { attempt, lastingOutlet } from "../parts/faults.js";
import { submitJob } from "../parts/solve-form.js";

// In a job's metadata: the warnings of reading its locomotives.
export const NOTES_KEY = "locoroster.notes";
const MOST_NOTES = 20;
const REPLAN_SECONDS = 10;

export function dayPanel(bench, job) {
  const { problem } = bench;
  const isRepeating = problem.horizon !== "once";
  const isDated = isRepeating || problem.trains[0].departure.includes("T");
  const stored = `plan.${bench.id}`;
  const name = (job?.name || problem.name || t("untitled")).slice(0, 200);
  // Swedish dates are ISO's, and this one is local.
  const from = isRepeating ? `${new Date().toLocaleDateString("sv")}T00:00` : undefined;
  const [asked, oninput] = bench.record.form(stored, { name, from });
  const outlet = lastingOutlet("day");

  const putInForce = async () => {
    const { id } = await api.createPlan({
      ...asked,
      problem: { ...problem, locked: undefined },
      roster: { duties: bench.duties },
    });
    bench.record.set(stored, null);
    location.hash = `#/plans/${id}`;
  };
  const loadLocomotives = async (files) => {
    const afresh = { locomotives: undefined, locked: undefined, so_far: undefined };
    const read = await api.importFiles([
      api.jsonFile("current problem.json", { ...problem, ...afresh }),
      ...files,
    ]);
    if (!read.problem.locomotives) throw new api.ApiError(422, t("day.noLocomotives"));
    const { id } = await submitJob({
      problem: read.problem,
      assumptions: [...carriedTo(bench.assumptions, read.problem), ...assumptionsOf(read)],
      options: { time_limit_seconds: REPLAN_SECONDS },
      metadata: { [NOTES_KEY]: read.warnings.filter((each) => !isAssumption(each)).slice(0, MOST_NOTES) },
      earlier: job?.id,
    });
    location.hash = `#/jobs/${id}`;
  };

  const content = () => {
    const { minimum: min, maximum: max, blank } = fieldOf("AdvanceRequest", "days");
    const form = h(
      "form",
      { class: "solve", onsubmit: attempt(outlet, putInForce), oninput },
      h("p", { class: "hint" }, t("day.hint")),
      h(
        "div",
        { class: "actions" },
        field(t("jobs.name"), textInput(asked, ["name"], { required: true, maxlength: 200 })),
        field(t("day.from"), textInput(asked, ["from"], { required: isRepeating, type: "datetime-local" })),
        isRepeating &&
          field(t("day.days"), numberInput(asked, ["days"], { min, max, step: 1, placeholder: blank })),
      ),
      h("div", {}, h("button", { class: "primary" }, t("day.putInForce"))),
    );
    const locomotives = dropZone(t("day.drop"), t("day.dropHint"), attempt(outlet, loadLocomotives));
    return [isDated && form, outlet, !isRepeating && locomotives];
  };
  const panel = folded(t("day.title"), content);
  return Object.assign(panel, { open: Boolean(problem.locomotives || bench.record.get(stored)) });
}

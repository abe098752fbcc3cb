// The day's work: carry the roster forward to now, say what has happened, and get the plan that changes least.

import * as api from "../api.js";
import { assumptionsOf, carriedTo, isAssumption } from "../assumptions.js";
import { folded, h } from "../dom.js";
import { field, numberInput, textInput } from "../forms/fields.js";
import { fieldOf } from "../forms/schema.js";
import { t } from "../i18n.js";
import { dropZone } from "../parts/drop-zone.js";
import { attempt, lastingOutlet } from "../parts/faults.js";
import { submitJob } from "../parts/solve-form.js";
import { eventsForm } from "./events-form.js";

// In a job's metadata: the job whose repeating timetable the plan came from, the time that it was
// made for, and the dispatcher's warnings.
const TIMETABLE_KEY = "locoroster.timetable";
const NOW_KEY = "locoroster.now";
export const NOTES_KEY = "locoroster.notes";
const MOST_NOTES = 20;

export function dayPanel(bench, job) {
  const { problem } = bench;
  const isRepeating = problem.horizon !== "once";
  const isDated = isRepeating || problem.trains[0].departure.includes("T");
  const timetableJob = isRepeating ? job?.id : job?.metadata?.[TIMETABLE_KEY];
  const stored = `day.${bench.id}`;
  const now = (!isRepeating && job?.metadata?.[NOW_KEY]) || firstMoment(problem);
  const [asked, oninput] = bench.record.form(stored, { to: now, events: [], seconds: 10 });
  const outlet = lastingOutlet("day");

  const send = async (request, warnings) => {
    const notes = warnings.filter((each) => !isAssumption(each)).slice(0, MOST_NOTES);
    const metadata = { [TIMETABLE_KEY]: timetableJob, [NOTES_KEY]: notes, ...request.metadata };
    const options = { ...request.options, time_limit_seconds: asked.seconds };
    const { id } = await submitJob({ ...request, options, metadata, earlier: job?.id });
    bench.record.set(stored, null);
    location.hash = `#/jobs/${id}`;
  };
  const replan = async () => {
    const { to, days, events } = asked;
    const timetable = !isRepeating && days ? await api.problemOf(timetableJob) : undefined;
    const left = await api.advance({
      problem,
      roster: { duties: bench.duties },
      to,
      days,
      events,
      timetable,
    });
    const request = {
      problem: left.problem,
      options: { start_from: left.start_from, fewest_changes: true },
      name: `${problem.name || t("untitled")} · ${to.replace("T", " ")}`.slice(-200),
      assumptions: carriedTo(bench.assumptions, left.problem),
      metadata: { [NOW_KEY]: to },
    };
    await send(request, left.warnings ?? []);
  };
  const loadLocomotives = async (files) => {
    const own = api.jsonFile("current problem.json", {
      ...problem,
      locomotives: undefined,
      locked: undefined,
    });
    const read = await api.importFiles([own, ...files]);
    if (!read.problem.locomotives) throw new api.ApiError(422, t("day.noLocomotives"));
    const assumptions = [...carriedTo(bench.assumptions, read.problem), ...assumptionsOf(read)];
    await send({ problem: read.problem, assumptions }, read.warnings);
  };

  const content = () => {
    const time = { required: true, type: isDated ? "datetime-local" : "text" };
    const { minimum: min, maximum: max, blank } = fieldOf("AdvanceRequest", "days");
    const days = numberInput(asked, ["days"], { min, max, step: 1, placeholder: isRepeating && blank });
    const limit = numberInput(asked, ["seconds"], { required: true, min: 1 });
    const form = h(
      "form",
      { class: "solve", onsubmit: attempt(outlet, replan), oninput },
      h("p", { class: "hint" }, t(isRepeating ? "day.layOutHint" : "day.replanHint")),
      h(
        "div",
        { class: "actions" },
        field(t(isRepeating ? "day.from" : "day.now"), textInput(asked, ["to"], time)),
        (isRepeating || timetableJob) && field(t(isRepeating ? "day.days" : "day.moreDays"), days),
        field(t("day.limit"), limit, t("unit.seconds")),
      ),
      !isRepeating && eventsForm(problem, asked.events, time),
      h("div", {}, h("button", { class: "primary" }, t(isRepeating ? "day.layOut" : "day.replan"))),
    );
    const locomotives = dropZone(t("day.drop"), t("day.dropHint"), attempt(outlet, loadLocomotives));
    return [form, outlet, !isRepeating && locomotives];
  };
  const panel = folded(t("day.title"), content);
  return Object.assign(panel, { open: Boolean(problem.locomotives || bench.record.get(stored)) });
}

function firstMoment({ horizon, locomotives, trains }) {
  // Swedish dates are ISO's, and this one is local.
  if (horizon !== "once") return `${new Date().toLocaleDateString("sv")}T00:00`;
  const times = locomotives?.map(({ from }) => from) ?? trains.map(({ departure }) => departure);
  return times.toSorted()[0].slice(0, "YYYY-MM-DDTHH:MM".length);
}

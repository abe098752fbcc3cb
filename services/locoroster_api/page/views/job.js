// One job: its progress while it runs, and then its result.

import * as api from "../api.js";
import { assumptionsOfJob, withoutAssumptions } from "../assumptions.js";
import { card, fill, h, heading } from "../dom.js";
import { Edits } from "../editing/edits.js";
import { number } from "../format.js";
import { rulesForm } from "../forms/rules-form.js";
import { t } from "../i18n.js";
import { downloads } from "../parts/downloads.js";
import { watch } from "../parts/progress.js";
import { searchPlots } from "../parts/search-plots.js";
import { EARLIER_KEY, solveForm } from "../parts/solve-form.js";
import { workbench } from "../parts/workbench.js";
import { statusOf } from "./jobs.js";

export async function jobView(root, signal, id) {
  let job = await api.job(id);
  const problem = await api.problemOf(id);
  const title = job.name || t("untitled");
  const body = h("div", { class: "view" });
  signal.throwIfAborted();
  fill(root, heading(title), body);
  if (!job.finished_at) job = await watch(body, signal, job, problem.objective ?? "locomotives");
  fill(body, h("p", { class: "hint", role: "status" }, t("loading")));

  const outcome =
    !job.progress?.best && job.status !== "succeeded" ? noResult : job.kind === "roster" ? roster : other;
  const shown = await outcome(job, problem, signal);
  signal.throwIfAborted();
  const failure = job.error && h("div", { class: "notice bad", role: "alert" }, job.error.message);
  fill(root, heading(title, statusOf(job), comparison(job), shown.downloads), failure, shown.parts);
}

function comparison(job) {
  const earlier = job.based_on ?? job.metadata?.[EARLIER_KEY];
  const isOffered = /^\w+$/.test(earlier ?? "") && job.kind === "roster" && job.progress?.best;
  return isOffered && h("a", { href: `#/compare/${earlier}/${job.id}` }, t("compare.earlier"));
}

function problemOf(job, problem) {
  return { problem: withoutAssumptions(problem), assumptions: assumptionsOfJob(job, problem) };
}

async function roster(job, problem, signal) {
  const { id } = job;
  const result = await api.result(id);
  const shown = await workbench({
    id,
    title: job.name || "",
    original: { ...problemOf(job, problem), roster: result },
    file: (format, depot, confirmed) => api.resultFile(id, format, depot, confirmed),
    job,
    signal,
  });
  const { history, seconds, generations, stopped } = result.search;
  const facts = [
    t("run.clock", { seconds: number(seconds, 1), n: number(generations) }),
    stopped && t(`stopped.${stopped}`),
  ];
  const search = card(
    t("run.history"),
    h("p", { class: "hint" }, facts.filter(Boolean).join(" · ")),
    searchPlots(history, result.bound, seconds, result.objective),
  );
  return { ...shown, parts: [shown.parts, stopped !== "given" && search] };
}

function other({ id, name }) {
  const outlet = h("div", {});
  return {
    downloads: downloads(() => name || "result", { json: () => api.resultFile(id, "json") }, outlet),
    parts: [outlet, h("div", { class: "notice" }, t("job.notRoster"))],
  };
}

function noResult(job, problem) {
  const form = () => {
    const edits = new Edits(job.id, problemOf(job, problem));
    const next = () => ({ problem: edits.problem, assumptions: edits.assumptions });
    return solveForm({ job: next, onChange: () => edits.keep() }, rulesForm(edits.problem));
  };
  const again = job.kind === "roster" && card(t("rules.title"), form());
  return { parts: [h("div", { class: "notice" }, t("job.noResult")), again] };
}

// A roster, whether found or checked, with the means to change it.

import * as api from "../api.js";
import { isAssumption, warningsOfJob } from "../assumptions.js";
import { Chart } from "../chart/chart.js";
import { printButton } from "../chart/print.js";
import { readChart } from "../chart/source.js";
import { button, card, fill, folded, h } from "../dom.js";
import { Bench, forgetEdits, rulesOf } from "../editing/bench.js";
import { editor } from "../editing/editor.js";
import { pinList } from "../editing/pins.js";
import { rulesForm } from "../forms/rules-form.js";
import { t } from "../i18n.js";
import { Filters } from "../lists/filters.js";
import { lists } from "../lists/lists.js";
import { dayPanel, NOTES_KEY } from "../questions/day.js";
import { delaysPanel } from "../questions/delays.js";
import { oneFewerPanel } from "../questions/one-fewer.js";
import { forThisTab } from "../storage.js";
import { assumedBox } from "./assumed.js";
import { depotUse } from "./depot-use.js";
import { downloads } from "./downloads.js";
import { errorBox, warningBox } from "./faults.js";
import { findings } from "./findings.js";
import { fleetUse } from "./fleet-use.js";
import { costCard } from "./money.js";
import { ownRoster } from "./own-roster.js";
import { resourceUse } from "./resource-use.js";
import { solveForm } from "./solve-form.js";
import { totals } from "./totals.js";

const FORMATS = ["xlsx", "csv", "json", "svg"];

/**
 * `id` tells this roster from others, and `original` is its {problem, roster, assumptions}. `file` gives it in a
 * format, perhaps for one depot. `job` is its job, if it has one.
 */
export async function workbench({ id, title, original, file, job, signal }) {
  const bench = new Bench(id, original);
  const filters = new Filters(original.roster);
  const outlet = h("div", {});
  // A roster too large to draw still has its figures and its files.
  const source = await file("svg").then(readChart, (error) => outlet.append(errorBox(error)));
  signal.throwIfAborted();
  const assumed = () => (bench.checked ? bench.assumptions : original.assumptions);
  const { card: chartCard, actions = null } = source
    ? charted({ bench, source, filters, signal }, title, assumed)
    : {};

  const following = (draw) => {
    const root = h("div", { class: "view" }, draw());
    bench.addEventListener("roster", () => fill(root, draw()));
    return root;
  };
  const summary = () => [
    assumedBox(assumed()),
    totals(bench.roster, assumed().length > 0),
    findings(bench.roster, actions, forThisTab.get(`before.${id}`)),
  ];
  const showRun = (run) => actions?.showRun(run);
  const day = h("section", { class: "card day" }, dayPanel(bench, job));
  const parts = [
    outlet,
    warningBox(warningsOfJob(job, NOTES_KEY), true),
    h("div", { class: "view summary" }, unsolvedNotice(bench), following(summary)),
    chartCard,
    original.problem.locomotives && day,
    card(t("again.title"), againForm(bench, job)),
    card(t("questions.title"), oneFewerPanel(bench, job, showRun, signal), delaysPanel(bench, showRun)),
    lists(bench, filters, showRun),
    !original.problem.locomotives && day,
    following(() => [
      costCard(bench.roster),
      resourceUse(bench.roster),
      fleetUse(bench.roster),
      depotUse(bench.roster),
    ]),
    warningBox(
      original.roster.warnings.filter((each) => !isAssumption(each)),
      false,
    ),
    card(
      t("own.title"),
      ownRoster(bench.problem, () => bench.assumptions),
    ),
  ];
  if (bench.hasOwnDuties) bench.check();
  return { downloads: files({ bench, filters, title, file, assumed }, outlet), parts };
}

function charted(parts, title, assumed) {
  const { bench, source, filters, signal } = parts;
  const chart = new Chart(bench.roster, source, rulesOf(bench.original.problem));
  filters.addEventListener("change", () => chart.filter(filters));
  chart.addEventListener("hidden", () => filters.set({ depot: undefined }));
  const print = printButton(chart, filters, () => ({ title, assumptions: assumed() }), signal);
  const { card: chartCard, placing } = editor({ ...parts, chart }, print);
  const place = (run) => {
    chartCard.scrollIntoView({ block: "nearest" });
    chart.viewport.focus({ preventScroll: true });
    placing.start("move", run);
  };
  const actions = {
    showRun: (run) => chart.showRun(run),
    showViolation: (n) => chart.showViolation(n),
    place,
  };
  return { card: chartCard, actions };
}

/** They are of the roster in view, and a table or a chart is of the depot that is chosen. */
function files({ bench, filters, title, file, assumed }, outlet) {
  const content = (format) => () => {
    const { depot } = filters;
    if (!bench.checked) return file(format, depot);
    return api.exportFile(
      { ...bench.checked, assumptions: assumed() },
      format,
      depot === undefined ? [] : [depot],
    );
  };
  const problem = () => api.jsonFile("problem.json", bench.problemInView);
  const name = (suffix) => {
    const depot = !suffix.endsWith("json") && filters.depot;
    // A problem has no place to say so itself.
    const caution = suffix === "problem.json" && assumed().length > 0 && t("assumed.file");
    return [title, depot, bench.checked && t("edit.file"), caution].filter(Boolean).join(" ");
  };
  const offered = {
    ...Object.fromEntries(FORMATS.map((each) => [each, content(each)])),
    "problem.json": problem,
  };
  return downloads(name, offered, outlet);
}

/** Says that what is in view is no longer just the job's. */
function unsolvedNotice(bench) {
  const root = h("div", {});
  const discard = () => {
    if (!confirm(t("edit.discardConfirm"))) return;
    forgetEdits(bench.id);
    dispatchEvent(new Event("redraw"));
  };
  const draw = () => {
    const key = bench.hasOwnDuties ? "edit.unsolved" : bench.changedFields.length > 0 && "edit.whatIf";
    return fill(
      root,
      key && h("div", { class: "notice actions unsolved" }, t(key), button(t("edit.discard"), discard)),
    );
  };
  bench.addEventListener("edit", draw);
  return draw();
}

function againForm(bench, job) {
  const assumptions = h("div", {});
  const accept = ({ message }) => {
    bench.accepted.push(message);
    bench.keep();
  };
  const showAssumptions = () => fill(assumptions, assumedBox(bench.assumptions, accept));
  const rules = folded(t("again.rules"), () => [showAssumptions(), rulesForm(bench.problem)]);
  bench.addEventListener("edit", () => rules.open && showAssumptions());
  const check = button(t("again.check"), () => form.reportValidity() && bench.apply());
  const next = () => ({
    problem: bench.problem,
    options: { start_from: { duties: bench.duties } },
    assumptions: bench.assumptions,
    earlier: job?.id,
    from: bench.roster,
  });
  // The changes now belong to the new job, and this one is as it was solved.
  const onSent = () => forgetEdits(bench.id);
  const settings = { job: next, isAgain: true, onChange: () => bench.keep(), onSent, beside: check };
  const form = solveForm(settings, pinList(bench.pins), rules);
  return form;
}

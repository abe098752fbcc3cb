// A roster, whether found or checked, with the means to change it.

import * as api from "../api.js";
import { isAssumption, stillOpen, warningsOfJob } from "../assumptions.js";
import { Chart } from "../chart/chart.js";
import { printButton } from "../chart/print.js";
import { readChart } from "../chart/source.js";
import { button, card, fill, h } from "../dom.js";
import { Bench, rulesOf } from "../editing/bench.js";
import { editDuty } from "../editing/duty-form.js";
import { editor } from "../editing/editor.js";
import { t } from "../i18n.js";
import { Filters } from "../lists/filters.js";
import { lists } from "../lists/lists.js";
import { dayPanel, NOTES_KEY } from "../questions/day.js";
import { delaysPanel } from "../questions/delays.js";
import { oneFewerPanel } from "../questions/one-fewer.js";
import { againForm } from "./again-form.js";
import { assumedBox } from "./assumed.js";
import { depotUse } from "./depot-use.js";
import { downloads, problemFile } from "./downloads.js";
import { errorBox, warningBox } from "./faults.js";
import { findings } from "./findings.js";
import { fleetUse } from "./fleet-use.js";
import { costCard } from "./money.js";
import { ownRoster } from "./own-roster.js";
import { resourceUse } from "./resource-use.js";
import { totals } from "./totals.js";

const FORMATS = ["xlsx", "csv", "json", "svg"];

/**
 * `id` tells this roster from others, and `original` is its {problem, roster, assumptions}. `file` gives it in a
 * format, perhaps for one depot, without the assumptions at some positions. `job` is its job, if it has one.
 */
export async function workbench({ id, title, original, file, job, signal }) {
  const bench = new Bench(id, original);
  const filters = new Filters(original.roster);
  const outlet = h("div", {});
  // A roster too large to draw still has its figures and its files.
  const source = await file("svg", undefined, bench.confirmed).then(readChart, (error) =>
    outlet.append(errorBox(error)),
  );
  signal.throwIfAborted();
  // Until a change is checked, the figures rest on what it has replaced.
  const assumed = () => stillOpen(original.assumptions, bench.accepted, bench.problemInView);
  const { card: chartCard, actions = null } = source
    ? charted({ bench, source, filters, signal }, title, assumed)
    : {};

  const following = (draw, ...events) => {
    const root = h("div", { class: "view" }, draw());
    for (const name of ["roster", ...events]) bench.addEventListener(name, () => fill(root, draw()));
    return root;
  };
  const verdict = () => {
    const open = assumed();
    return [
      assumedBox(open, (each) => bench.accept(each)),
      totals(bench.roster, open.length > 0, bench.isOutdated),
    ];
  };
  const summary = [
    following(verdict, "edit"),
    following(() => findings(bench.roster, actions, bench.record.get(`before.${id}`))),
  ];
  const showRun = (run) => actions?.showRun(run);
  const day = h("section", { class: "card day" }, dayPanel(bench, job));
  const parts = [
    outlet,
    warningBox(warningsOfJob(job, NOTES_KEY), true),
    h("div", { class: "view summary" }, unsolvedNotice(bench), summary),
    chartCard,
    original.problem.locomotives && day,
    card(t("again.title"), againForm(bench, job)),
    card(t("questions.title"), oneFewerPanel(bench, job, showRun, signal), delaysPanel(bench, showRun)),
    lists(bench, filters, { showRun, editDuty: (duty) => editDuty(bench, duty) }),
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
  bench.checkIfOutdated();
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
  const content = (format) => async () => {
    const { depot } = filters;
    await bench.checkIfOutdated();
    if (!bench.checked) return file(format, depot, bench.confirmed);
    return api.exportFile(
      { ...bench.checked, assumptions: assumed() },
      format,
      depot === undefined ? [] : [depot],
    );
  };
  const problem = () => problemFile(bench.problem, bench.assumptions);
  const name = (suffix) => {
    const depot = !suffix.endsWith("json") && filters.depot;
    return [title, depot, bench.checked && t("edit.file")].filter(Boolean).join(" ");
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
    bench.forget();
    dispatchEvent(new Event("redraw"));
  };
  const draw = () => {
    const key = bench.ownDuties ? "edit.unsolved" : bench.changedFields.length > 0 && "edit.whatIf";
    return fill(
      root,
      key && h("div", { class: "notice actions unsolved" }, t(key), button(t("edit.discard"), discard)),
    );
  };
  bench.addEventListener("edit", draw);
  return draw();
}

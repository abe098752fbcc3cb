// The chart with all that edits it, kept in step with the bench.

import * as api from "../api.js";
import { inspector } from "../chart/inspector.js";
import { markPins } from "../chart/pin-marks.js";
import { readChart } from "../chart/source.js";
import { toolbar } from "../chart/toolbar.js";
import { differingRuns } from "../documents.js";
import { button, fill, h } from "../dom.js";
import { number } from "../format.js";
import { t } from "../i18n.js";
import { errorBox } from "../parts/faults.js";
import { violationText } from "../violations.js";
import { rulesOf } from "./bench.js";
import { commandsOf } from "./commands.js";
import { editDuty } from "./duty-form.js";
import { attachGestures } from "./gestures.js";
import { Placing } from "./placing.js";
import { remedyPanel } from "./remedies.js";

/** `source` is the original's drawing. `tools` go in the toolbar. Gives the card, and the means to place a run. */
export function editor({ chart, bench, source, filters, signal }, ...tools) {
  const status = h("p", { class: "said", role: "status" });
  const outlet = h("div", {});
  const placing = new Placing(chart, bench, (words) => fill(status, words));
  const [commands, remedies] = [commandsOf(chart, bench, placing), remedyPanel(chart, bench)];
  markPins(chart, bench);
  attachGestures({ chart, bench, placing, commands }, signal);
  chart.addEventListener("duty", ({ detail }) => editDuty(bench, detail));

  const fail = (error) => {
    const retry = button(t("edit.retry"), () => bench.check());
    fill(status, t("edit.unchecked"));
    fill(outlet, errorBox(error, retry));
  };
  const said = () => bench.checked && verdictOf(bench.roster, bench.original.roster);
  const redraw = async () => {
    const { roster, checked } = bench;
    fill(status, bench.isOutdated ? t("verdict.outdated") : (said() ?? t("edit.original")));
    const drawing = (depots) => api.exportFile(checked, "svg", depots).then(readChart);
    if (!(await chart.update(roster, checked ? drawing : () => source, rulesOf(bench.problemInView)))) return;
    chart.markRuns("differs", differingRuns(roster, bench.original.roster));
    chart.viewport.setAttribute("aria-busy", bench.isChecking);
    remedies.offer();
  };
  if (!bench.isOutdated) remedies.offer();
  bench.addEventListener(
    "edit",
    () => bench.isChecking || fill(status, bench.isOutdated ? t("verdict.outdated") : said()),
  );
  bench.addEventListener("checking", () => {
    fill(outlet);
    fill(status, t("edit.checking"));
    chart.viewport.setAttribute("aria-busy", true);
  });
  bench.addEventListener("roster", () => redraw().catch(fail));
  bench.addEventListener("failure", ({ detail }) => fail(detail));

  const card = h(
    "section",
    { class: "card chart" },
    toolbar(chart, filters.controls(), lockButton(bench, filters), historyButtons(bench), tools),
    chart.legend,
    chart.viewport,
    h(
      "div",
      { class: "below" },
      placing.panel,
      inspector(chart, bench, commands),
      status,
      placing.note,
      remedies.root,
      outlet,
    ),
  );
  return { card, placing };
}

/** Locks the duties that the filters of depot and type let through. */
function lockButton(bench, filters) {
  const duties = () => bench.duties.filter((duty) => filters.passes(duty));
  const lock = button("", () => bench.locks.toggle(duties(), bench.duties));
  const show = () => {
    lock.hidden = filters.depot === undefined && filters.type === undefined;
    return fill(
      lock,
      !lock.hidden &&
        t(bench.locks.areLocked(duties(), bench.duties) ? "edit.unlockShown" : "edit.lockShown"),
    );
  };
  filters.addEventListener("change", show);
  bench.addEventListener("edit", show);
  return show();
}

function historyButtons(bench) {
  const steps = ["undo", "redo"];
  const buttons = steps.map((step) => button(t(`edit.${step}`), () => bench.travel(step)));
  // Not `disabled`, which would throw the keyboard's focus away at the last step.
  const show = () => {
    for (const [at, step] of steps.entries()) buttons[at].setAttribute("aria-disabled", !bench.can(step));
  };
  bench.addEventListener("edit", show);
  show();
  return h("div", { class: "zoom" }, buttons);
}

function verdictOf(check, original) {
  const told = (key, digits) => {
    const change = check[key] - original[key];
    const shown = number(Math.abs(change), digits);
    return (
      number(check[key], digits) + (shown === number(0, digits) ? "" : ` (${change > 0 ? "+" : "−"}${shown})`)
    );
  };
  const { valid, violations } = check;
  const first = violations.find(({ rule }) => rule !== "coverage") ?? violations[0];
  return [
    h(
      "strong",
      { class: valid ? "fine" : "broken" },
      valid ? t("verdict.noViolation") : t("verdict.violations", { n: violations.length }),
    ),
    ` · ${t("edit.totals", { locomotives: told("locomotives", 0), km: told("km", 1) })}`,
    "cost" in check && "cost" in original && ` · ${t("totals.cost")} ${told("cost", 0)}`,
    first && ` · ${violationText(check, first)}`,
  ];
}

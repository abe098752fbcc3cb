// A trial with random delays: how many minutes pass from train to train through the locomotives.

import * as api from "../api.js";
import { leastOf } from "../documents.js";
import { button, fill, folded, h, longTable } from "../dom.js";
import { number } from "../format.js";
import { fieldOf } from "../forms/schema.js";
import { labelledInput } from "../forms/schema-inputs.js";
import { t } from "../i18n.js";
import { attempt } from "../parts/faults.js";

export function delaysPanel(bench, showRun) {
  const setting = (name, key) => ({ ...fieldOf("DelayTrialRequest", name), label: t(key), required: true });
  const settings = [setting("share", "delays.share"), setting("mean_minutes", "delays.mean")];
  const usual = Object.fromEntries(settings.map((each) => [each.name, each.default]));
  const [asked, oninput] = bench.record.form("delays", usual);
  const [answer, outlet] = [h("div", { class: "view delays" }), h("div", {})];
  const row = (each) => [
    button(`${each.before} → ${each.after}`, () => showRun(each.before), { class: "chip" }),
    number(each.spare_minutes),
    number(each.passed_minutes, 1),
    `${number(100 * each.share)}%`,
  ];
  const run = async () => {
    const trial = await api.delayTrial({
      problem: bench.problemInView,
      roster: leastOf(bench.roster),
      ...asked,
    });
    const [own, passed, late] = [trial.own_minutes, trial.passed_minutes, trial.late_departures].map((n) =>
      number(n, 1),
    );
    const headings = ["lists.connection", "delays.spare", "delays.passed", "delays.often"].map((key) =>
      t(key),
    );
    fill(
      answer,
      h("p", { role: "status" }, t("delays.summary", { own, passed, late, trials: trial.trials })),
      trial.connections.length > 0 && longTable(headings, trial.connections, row),
    );
  };
  bench.addEventListener("roster", () => fill(answer));
  const form = h(
    "form",
    { class: "actions feed", onsubmit: attempt(outlet, run), oninput },
    settings.map((each) => labelledInput(asked, each)),
    h("button", {}, t("delays.run")),
  );
  return folded(t("delays.title"), () => [form, outlet, answer]);
}

// Asks for a repair, reads out its orders, and accepts or drops it.

import * as api from "../api.js";
import { button, fill, h } from "../dom.js";
import { t } from "../i18n.js";
import { attempt, errorBox } from "../parts/faults.js";
import { ordersList, sentences } from "./standing.js";

export function proposalPanel(followed, change, signal) {
  const [body, outlet] = [h("div", { class: "view proposal", "aria-live": "polite" }), h("div", {})];
  const ask = attempt(outlet, async () => {
    await api.propose(followed.id, followed.plan.version).finally(() => followed.refresh());
  });
  const drop = (job) =>
    button(
      t("desk.drop"),
      attempt(outlet, () => api.remove(job).finally(() => followed.refresh())),
    );
  const shown = (job, { changes, unassigned }) => {
    const accept = attempt(outlet, () => change("roster", { job }));
    return [
      h("h3", {}, t("desk.proposal")),
      changes.locomotives.length ? ordersList(changes.locomotives) : h("p", {}, t("desk.noOrders")),
      unassigned.length > 0 &&
        h(
          "div",
          { class: "notice bad" },
          t("verdict.uncovered", { n: unassigned.length }),
          sentences(unassigned),
        ),
      h("div", { class: "actions" }, button(t("desk.accept"), accept, { class: "primary" }), drop(job)),
    ];
  };
  const draw = async () => {
    const { proposal: job, valid } = followed.plan;
    if (!job) return fill(body, h("div", {}, button(t("desk.propose"), ask, { class: !valid && "primary" })));
    fill(
      body,
      h("div", { class: "actions" }, h("span", { class: "spinner" }), t("desk.searching"), drop(job)),
    );
    const outcome = await api
      .ended(job)
      .then(() => api.result(job))
      .then(
        (result) => shown(job, result),
        (error) => errorBox(error, drop(job)),
      );
    if (!signal.aborted && followed.plan.proposal === job) fill(body, outcome);
  };
  for (const name of ["version", "proposal"]) followed.addEventListener(name, draw);
  draw();
  return [body, outlet];
}

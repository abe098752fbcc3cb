// What one shift leaves for the next, on paper. The browser's own Print gives it too.

import { button, h } from "../dom.js";
import { t } from "../i18n.js";
import { fleetTable } from "./fleet.js";
import { historyTable } from "./history.js";
import { breakages, standingOf, timeOf } from "./standing.js";

export function handoverButton(followed, signal) {
  const clear = () => document.querySelector(".printout")?.remove();
  const setUp = () => {
    clear();
    document.body.prepend(handover(followed));
  };
  addEventListener("beforeprint", setUp, { signal });
  addEventListener("afterprint", clear, { signal });
  signal.addEventListener("abort", clear);
  return button(t("desk.printHandover"), () => print());
}

function handover(followed) {
  const { plan, roster, entries } = followed;
  const facts = t("desk.facts", { now: timeOf(plan.now), version: plan.version, until: timeOf(plan.until) });
  // Read as UTC, so that the browser's zone has no part in it.
  const instant = (time) => Date.parse(`${time.slice(0, "YYYY-MM-DDTHH:MM".length)}Z`);
  const lastDay = entries.filter(({ now }) => instant(now) >= instant(plan.now) - 86400 * 1000);
  return h(
    "div",
    { class: "printout a4 handover" },
    h(
      "div",
      { class: "title" },
      h("strong", {}, t("desk.handover", { name: plan.name })),
      facts,
      standingOf(plan),
    ),
    breakages(roster),
    h("h2", {}, t("desk.history")),
    historyTable(lastDay),
    h("h2", {}, t("desk.fleet")),
    fleetTable(followed),
  );
}

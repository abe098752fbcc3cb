// The list of plans, newest first.

import * as api from "../api.js";
import { button, fill, h, heading, keepingFocus, table } from "../dom.js";
import { t } from "../i18n.js";
import { attempt } from "../parts/faults.js";
import { standingOf, timeOf } from "./standing.js";

export async function plansView(root) {
  const [list, outlet] = [h("section", { class: "card jobs" }), h("div", {})];
  fill(root, heading(t("nav.plans")), outlet, list);
  let { plans, next } = await api.plans();

  const more = attempt(outlet, async () => {
    const page = await api.plans(next);
    [plans, next] = [plans.concat(page.plans), page.next];
    draw();
  });
  const remove = ({ id, name }) =>
    attempt(outlet, async () => {
      if (!confirm(t("desk.confirmDelete", { name }))) return;
      await api.removePlan(id);
      plans = plans.filter((each) => each.id !== id);
      draw();
    });
  const row = (plan) => [
    h("a", { href: `#/plans/${plan.id}` }, plan.name),
    standingOf(plan),
    timeOf(plan.now),
    timeOf(plan.until),
    plan.version,
    button(t("jobs.delete"), remove(plan), { class: "quiet" }),
  ];
  const draw = () => {
    const headings = [
      t("jobs.name"),
      t("jobs.status"),
      t("desk.now"),
      t("desk.until"),
      t("desk.version"),
      "",
    ];
    const rows = plans.length ? table(headings, plans.map(row)) : t("desk.none");
    keepingFocus(list, () => fill(list, rows, next && button(t("jobs.more"), more)));
  };
  draw();
}

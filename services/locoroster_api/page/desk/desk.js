// The dispatcher's desk: one plan at now, and all that is done to it.

import { button, card, fill, h, heading, keepingFocus } from "../dom.js";
import { t } from "../i18n.js";
import { errorBox } from "../parts/faults.js";
import { currentRecord } from "../record.js";
import { fleetTable } from "./fleet.js";
import { FollowedPlan } from "./followed-plan.js";
import { handoverButton } from "./handover.js";
import { historyCard } from "./history.js";
import { planChart } from "./plan-chart.js";
import { proposalPanel } from "./proposal.js";
import { reportForm } from "./report-form.js";
import { breakages, ordersList, sentences, standingOf, timeOf } from "./standing.js";

export async function deskView(root, signal, id) {
  const followed = new FollowedPlan(id);
  await followed.refresh();
  signal.throwIfAborted();
  const record = currentRecord();
  const report = reportForm(followed, record);
  /** Who is at the desk, and why, go with every change. */
  const change = async (part, body) => {
    const answer = await followed.change(part, { ...report.signature(), ...body });
    report.clearNote();
    return answer;
  };
  const following = (draw) => {
    const part = h("div", { class: "view" }, draw());
    followed.addEventListener("version", () => keepingFocus(part, () => fill(part, draw())));
    return part;
  };
  const print = handoverButton(followed, signal);
  const trouble = h("div", {});
  followed.addEventListener("trouble", ({ detail }) => fill(trouble, detail && errorBox(detail)));

  fill(
    root,
    following(() => titleOf(followed.plan, print)),
    trouble,
    othersNotice(followed),
    card(
      t("desk.standing"),
      following(() => latest(followed)),
      proposalPanel(followed, change, signal),
    ),
    card(t("desk.report"), report.root),
    planChart({ followed, record, change, pick: report.pick, signal }),
    card(
      t("desk.fleet"),
      following(() => fleetTable(followed, report.pick)),
    ),
    historyCard(followed, change),
  );
  followed.follow(signal);
}

function titleOf(plan, print) {
  const facts = t("desk.facts", { now: timeOf(plan.now), version: plan.version, until: timeOf(plan.until) });
  return heading(plan.name, standingOf(plan), h("span", { class: "hint facts" }, facts), print);
}

/** What the last change has done, and what is now broken. */
function latest({ entries, roster }) {
  const { runs = [], warnings, orders = [] } = entries.at(-1);
  return [
    runs.length > 0 && h("p", {}, t("desk.meant", { runs })),
    warnings.length > 0 && h("div", { class: "notice doubt" }, sentences(warnings)),
    orders.length > 0 &&
      h("div", { class: "in-force" }, h("h3", {}, t("desk.ordersInForce")), ordersList(orders)),
    roster.valid
      ? h("p", {}, t("desk.nothingBroken"))
      : h("div", { class: "notice bad breakages", tabindex: 0 }, breakages(roster)),
  ];
}

function othersNotice(followed) {
  const root = h("div", { role: "status" });
  followed.addEventListener("version", () => {
    const { version, by } = followed.entries.at(-1);
    const text = t("desk.changedByOther", { version, by: by || t("desk.somebody") });
    const seen = button(t("desk.seen"), () => fill(root));
    fill(root, !followed.own.has(version) && h("div", { class: "notice doubt actions others" }, text, seen));
  });
  return root;
}

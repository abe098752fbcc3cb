// What needs the planner's eye: violations, uncovered runs and changes. Each leads to its place on the chart.

import { button, card, h, longTable } from "../dom.js";
import { duration, number } from "../format.js";
import { message, t, withOwnMarks } from "../i18n.js";
import { violationText } from "../violations.js";

const MOST_CHIPS = 1000;

/**
 * `actions` has `showRun`, `showViolation` and `place`, or is null without a chart. `before` is the totals of
 * the roster that the search began with, where they are known.
 */
export function findings(roster, actions, before) {
  return [
    roster.violations?.length > 0 && violations(roster, actions),
    roster.unassigned?.length > 0 && uncovered(roster, actions),
    roster.changes && changes(roster.changes, actions, before),
  ];
}

function placeButton(run, actions) {
  const label = { class: "quiet", "aria-label": `${t("findings.place")}: ${run}` };
  return actions && button(t("findings.place"), () => actions.place(run), label);
}

function violations(roster, actions) {
  const row = ({ rule, value, limit, runs, ...cause }, index) => [
    actions && rule !== "coverage"
      ? button(index + 1, () => actions.showViolation(index + 1), {
          class: "badge",
          title: t("findings.show"),
        })
      : index + 1,
    t(`rule.${rule}`),
    ...(rule === "connection"
      ? ["", t(`pins.${limit}`)]
      : [value, limit].map((each) => shown(each, rule, cause))),
    [violationText(roster, cause), rule === "coverage" && value < limit && placeButton(runs[0], actions)],
  ];
  const headings = ["#", ...["rule", "value", "limit", "why"].map((key) => t(`findings.${key}`))];
  return card(t("findings.violations"), longTable(headings, roster.violations, row));
}

/** The wait that comes of a connection just missed is not what the planner has to mend. */
function shown(figure, rule, { code, params }) {
  if (code === "just_missed") return "";
  if (typeof figure !== "number") return figure;
  if (rule === "duty_length" || params?.unit?.code === "unit_hours") return duration(3600 * figure);
  return rule === "balance" ? `${number(100 * figure, 1)}%` : withOwnMarks(String(figure));
}

function uncovered({ unassigned, shortfall }, actions) {
  const row = ({ train, reason, ...cause }) => [
    h("strong", {}, train),
    t(`reason.${reason}`),
    [message(cause), placeButton(train, actions)],
  ];
  return card(
    t("totals.uncovered"),
    shortfall && h("p", { class: "notice shortfall" }, message(shortfall)),
    longTable([t("lists.train"), t("findings.reason"), t("findings.why")], unassigned, row),
  );
}

function changes({ kept, added, removed, changed_duties: duties, locomotives }, actions, before) {
  const chip = (kind) => (pair) =>
    button(pair.join(" → "), () => actions?.showRun(pair[0]), { class: `chip ${kind}` });
  const line = (kind, pairs) =>
    pairs.length > 0 &&
    h(
      "div",
      { class: "chips" },
      h("span", {}, t(`changes.${kind}`)),
      pairs.slice(0, MOST_CHIPS).map(chip(kind)),
    );
  const counts = { kept, added: added.length, removed: removed.length, duties: duties.length };
  const same = !added.length && !removed.length && !duties.length;
  return card(
    t("changes.title"),
    h("p", {}, same ? t("changes.none") : t("changes.summary", counts)),
    before && !same && h("p", {}, t("changes.before", { ...before, km: number(before.km, 1) })),
    locomotives?.length > 0
      ? h(
          "ul",
          { class: "orders" },
          locomotives.map((each) => h("li", {}, message(each))),
        )
      : [line("added", added), line("removed", removed)],
  );
}

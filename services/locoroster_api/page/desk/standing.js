// How a plan stands, in a few words and in full.

import { h } from "../dom.js";
import { message, t } from "../i18n.js";
import { violationText } from "../violations.js";

const MOST_LISTED = 50;

/** A plan's times are the railway's own, whatever the browser's zone. */
export const timeOf = (written) => written.replace("T", " ");

export function standingOf({ valid, uncovered }) {
  const trouble = uncovered.length ? t("verdict.uncovered", { n: uncovered.length }) : t("desk.broken");
  return h("span", { class: `status ${valid ? "succeeded" : "failed"}` }, valid ? t("desk.valid") : trouble);
}

export function sentences(entries, text = message) {
  const rest = entries.length - MOST_LISTED;
  return [
    entries.length > 0 &&
      h(
        "ul",
        {},
        entries.slice(0, MOST_LISTED).map((each) => h("li", {}, text(each))),
      ),
    rest > 0 && h("p", { class: "hint" }, t("more", { n: rest })),
  ];
}

export function breakages(roster) {
  return sentences(roster.violations, (each) => violationText(roster, each));
}

/** Every one, since each must reach its driver. */
export function ordersList(orders) {
  return h(
    "ul",
    { class: "orders" },
    orders.map((each) => h("li", {}, message(each))),
  );
}

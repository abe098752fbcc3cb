// A roster's totals, and what is known of how good it is.

import { h } from "../dom.js";
import { money, number } from "../format.js";
import { t } from "../i18n.js";
import { costGap } from "./money.js";

/** The roster `isOutdated` once a change has been made that it does not show. */
export function totals(roster, isAssumed, isOutdated) {
  const figure = (key, value) =>
    h("div", { class: `figure ${key}` }, h("dt", {}, t(`totals.${key}`)), h("dd", {}, value));
  const [mood, title, detail] = isOutdated
    ? ["open", t("verdict.outdated"), t("verdict.outdatedHint")]
    : verdictOf(roster, isAssumed);
  return h(
    "dl",
    { class: "totals" },
    figure("locomotives", number(roster.locomotives)),
    figure("duties", number(roster.duty_count)),
    figure("km", number(roster.km, 1)),
    figure("light", number(roster.light_km, 1)),
    roster.dead_km > 0 && figure("dead", number(roster.dead_km, 1)),
    roster.couplings > 0 && figure("couplings", number(roster.couplings)),
    "cost" in roster && figure("cost", money(roster.cost)),
    h("div", { class: `verdict ${mood}` }, h("dt", {}, title), h("dd", {}, detail)),
  );
}

/** Its mood, title and detail. */
export function verdictOf(roster, isAssumed) {
  const verdict = "valid" in roster ? verdictOfCheck(roster) : verdictOfResult(roster);
  return isAssumed && verdict[0] !== "bad"
    ? ["doubt", t("verdict.assumed"), t("verdict.assumedIf", { detail: verdict[2] })]
    : verdict;
}

function verdictOfCheck({ valid, violations }) {
  if (valid) return ["good", t("verdict.noViolation"), t("verdict.valid")];
  return ["bad", t("verdict.violations", { n: violations.length }), t("verdict.invalid")];
}

function verdictOfResult(result) {
  const { bound, km, objective, unassigned } = result;
  if (unassigned.length)
    return ["bad", t("verdict.uncovered", { n: unassigned.length }), t("verdict.incomplete")];
  const unproven = ["open", t("verdict.legal"), t("verdict.noBound")];
  if (objective === "cost") {
    const gap = costGap(result);
    if (result.optimal) return ["good", t("verdict.proven"), t("verdict.cheapest")];
    return gap ? ["open", t("verdict.costWithin", gap), t("verdict.costBound", gap)] : unproven;
  }
  const counted = result.named_locomotives ? "locomotives" : objective;
  const what = t(`verdict.${counted}`);
  const count = counted === "duties" ? result.duty_count : result.locomotives;
  if (result.optimal) return ["good", t("verdict.proven"), t("verdict.optimal", { what })];
  if (bound?.count == null) return unproven;
  if (count > bound.count) {
    return [
      "open",
      t("verdict.within", { n: count - bound.count }),
      t("verdict.bound", { n: bound.count, what }),
    ];
  }
  if (!bound.km) return ["good", t("verdict.fewest", { what }), t("verdict.noKmBound")];
  // Rounded up: it is a promise.
  const [gap, percent] = [Math.ceil(km - bound.km), Math.ceil((10000 * (km - bound.km)) / km) / 100];
  return ["good", t("verdict.fewest", { what }), t("verdict.kmGap", { km: number(gap), percent })];
}

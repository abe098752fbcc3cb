// Two scenarios side by side: totals, money, the rules that differ, and the charts.

import * as api from "../api.js";
import { assumptionsOfJob, withoutAssumptions } from "../assumptions.js";
import { Chart } from "../chart/chart.js";
import { readChart } from "../chart/source.js";
import { zoomButtons } from "../chart/toolbar.js";
import { canonical, differingRuns, isObject } from "../documents.js";
import { card, fill, h, heading, longTable, table } from "../dom.js";
import { Edits } from "../editing/edits.js";
import { money, number } from "../format.js";
import { t } from "../i18n.js";
import { assumedBox } from "../parts/assumed.js";
import { errorBox } from "../parts/faults.js";
import { verdictOf } from "../parts/totals.js";
import { pathName } from "../paths.js";

const LONGEST_VALUE = 120;

export async function compareView(root, signal, ...ids) {
  fill(root, h("p", { class: "hint", role: "status" }, t("loading")));
  const sides = await Promise.all(ids.map(scenario));
  signal.throwIfAborted();
  const names = sides.map(({ job }, at) => `${"AB"[at]}: ${job.name || t("untitled")}`);
  const rules = [...differences(sides[0].problem, sides[1].problem, [])];
  const assumptions = new Map(
    sides.flatMap(({ assumptions }) => assumptions.map((each) => [each.message, each])),
  );
  fill(
    root,
    heading(t("compare.title")),
    assumedBox([...assumptions.values()]),
    card(
      t("compare.totals"),
      h("div", { class: "numbers" }, table([t("compare.what"), ...names, "B − A"], figures(sides))),
    ),
    card(
      t("compare.rules"),
      rules.length
        ? h("div", { class: "differences" }, longTable([t("compare.what"), "A", "B"], rules, ruleRow))
        : t("compare.same"),
    ),
    h("div", { class: "sides" }, charts(sides, names)),
  );
}

async function scenario(id) {
  const drawing = api.resultFile(id, "svg").then(readChart).catch(errorBox);
  const [job, problem, result] = await Promise.all([api.job(id), api.problemOf(id), api.result(id)]);
  const given = assumptionsOfJob(job, problem);
  const { confirmed } = new Edits(id, { problem, assumptions: given });
  const assumptions = given.filter((_, at) => !confirmed.includes(at));
  return { job, problem: withoutAssumptions(problem), result, source: await drawing, assumptions };
}

function figures(sides) {
  const row = (label, figureOf, show, isAlways) => {
    const [a, b] = sides.map(({ result }) => figureOf(result));
    if (!a && !b && !isAlways) return null;
    const change = a == null || b == null ? null : show(Math.abs(b - a));
    const signed = change && /[1-9]/.test(change) ? `${b > a ? "+" : "−"}${change}` : "";
    return [label, ...[a, b].map((value) => (value == null ? "–" : show(value))), h("strong", {}, signed)];
  };
  const km = (value) => number(value, 1);
  const parts = new Set(sides.flatMap(({ result }) => Object.keys(result.cost_parts ?? {})));
  return [
    row(t("totals.uncovered"), (each) => each.unassigned.length, number),
    row(t("totals.locomotives"), (each) => each.locomotives, number, true),
    row(t("totals.duties"), (each) => each.duty_count, number, true),
    row(t("totals.km"), (each) => each.km, km, true),
    row(t("totals.light"), (each) => each.light_km, km, true),
    row(t("totals.dead"), (each) => each.dead_km, km),
    row(t("totals.tight"), (each) => each.tight_minutes, number),
    row(t("totals.couplings"), (each) => each.couplings, number),
    row(t("totals.irregular"), (each) => each.irregular_connections, number),
    row(h("strong", {}, t("totals.cost")), (each) => each.cost, money),
    ...[...parts].map((key) => row(`· ${t(`cost.${key}`)}`, (each) => each.cost_parts?.[key], money)),
    [
      t("compare.verdict"),
      ...sides.map(({ result, assumptions }) => verdictOf(result, assumptions.length > 0)[1]),
      "",
    ],
  ].filter(Boolean);
}

/** Each is the path, and both values. The entries of a list are known by their ids, or else by themselves. */
function* differences(a, b, path) {
  if (canonical(a) === canonical(b)) return;
  const isBoth = (test) => [a, b].every((part) => test(part) || part == null);
  if (
    isBoth(isObject) ||
    (isBoth(Array.isArray) && [a, b].flat().every((each) => typeof each !== "string"))
  ) {
    const keyed = (part) =>
      Array.isArray(part)
        ? part.map((each) => [each.trains?.join(" → ") ?? each.id ?? nameOf(each), each])
        : Object.entries(part ?? {});
    const [left, right] = [a, b].map((part) => new Map(keyed(part)));
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      const values = [left.get(key), right.get(key)];
      const isEntry = isBoth(Array.isArray) && values.includes(undefined);
      if (isEntry) yield [[...path, key], ...values.map((value) => value && "✓")];
      else yield* differences(...values, [...path, key]);
    }
  } else yield [path, a, b];
}

function nameOf(entry) {
  return (Array.isArray(entry) ? entry : entry.to ? [entry.from, entry.to] : [Object.values(entry)]).join(
    " → ",
  );
}

function ruleRow([path, ...values]) {
  const shown = (value) => (value == null ? "–" : String(value).slice(0, LONGEST_VALUE));
  return [pathName(path), ...values.map(shown)];
}

function charts(sides, names) {
  const drawn = [];
  return sides.map(({ job, result, source }, at) => {
    const title = h("h2", {}, h("a", { href: `#/jobs/${job.id}` }, names[at]));
    if (!(source instanceof SVGElement)) return h("section", { class: "card" }, title, source);
    const chart = new Chart(result, source);
    const runs = differingRuns(result, sides[1 - at].result);
    chart.markRuns("differs", runs);
    chart.viewport.setAttribute("aria-label", `${names[at]}. ${t("chart.label")}`);
    drawn.push(chart);
    // A train picked on one side is shown on the other.
    chart.addEventListener("pick", () => {
      const [run, other] = [chart.picked?.leg.train, drawn.find((each) => each !== chart)];
      if (run && other?.picked?.leg.train !== run) other?.showRun(run);
    });
    // Both show the same hours. Only the one in use leads, or a shorter one would hold it back.
    chart.viewport.addEventListener("scroll", ({ target }) => {
      const inUse = document.querySelector(".viewport:hover") ?? document.activeElement;
      if (target === inUse)
        for (const { viewport } of drawn) if (viewport !== target) viewport.scrollLeft = target.scrollLeft;
    });
    const count = h("span", { class: "hint" }, t("compare.differing", { n: runs.size }));
    return h(
      "section",
      { class: "card chart" },
      h("div", { class: "toolbar" }, title, count, zoomButtons(drawn)),
      chart.legend,
      chart.viewport,
    );
  });
}

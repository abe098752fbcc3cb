// The plan's chart. Edits by hand are checked as any are, and come into force only when they are sent.

import * as api from "../api.js";
import { Chart } from "../chart/chart.js";
import { readChart } from "../chart/source.js";
import { canonical, leastOf } from "../documents.js";
import { button, fill, h } from "../dom.js";
import { Bench, rulesOf } from "../editing/bench.js";
import { withoutTrains } from "../editing/duties.js";
import { editor } from "../editing/editor.js";
import { t } from "../i18n.js";
import { Filters } from "../lists/filters.js";
import { downloads } from "../parts/downloads.js";
import { attempt, errorBox } from "../parts/faults.js";
import { askAbout } from "./picking.js";

const FORMATS = ["xlsx", "csv", "json", "svg"];

export function planChart({ followed, record, change, pick, signal }) {
  const [root, outlet] = [h("div", { class: "view" }), h("div", {})];
  // The duties of each locomotive whose work was edited. They are laid over each new version.
  const stored = `desk.${followed.id}.edits`;
  let [shown, bench, sent] = [new AbortController(), null, null];
  signal.addEventListener("abort", () => shown.abort());

  const forget = () => {
    record.set(stored, null);
    bench?.forget();
  };
  const send = attempt(outlet, async () => {
    sent = followed.plan.version + 1;
    await change("roster", { roster: { duties: bench.duties } }).finally(() => {
      sent = null;
    });
  });
  const discard = () => {
    forget();
    draw();
  };
  const editsNotice = (own) => {
    const notice = h("div", {});
    const buttons = [
      button(t("desk.putInForce"), send, { class: "primary" }),
      button(t("edit.discard"), discard),
    ];
    const show = () => {
      const edited = editedWork(own.duties, leastOf(own.original.roster).duties);
      record.set(stored, edited);
      return fill(
        notice,
        edited.length > 0 && h("div", { class: "notice actions" }, t("desk.edited"), buttons),
      );
    };
    own.addEventListener("edit", show);
    return show();
  };

  const draw = async () => {
    shown.abort();
    shown = new AbortController();
    const own = shown.signal;
    const { plan, problem, roster } = followed;
    if (plan.version === sent && followed.own.has(sent)) forget();
    const file = (format, depot) => api.planFile(plan.id, plan.version, format, depot);
    // Nothing is edited on a chart that is out of date.
    root.inert = true;
    const source = await file("svg").then(readChart, (error) => error);
    if (own.aborted) return;
    root.inert = false;
    if (source instanceof Error) return fill(root, errorBox(source));
    bench = new Bench(`plan.${plan.id}.${plan.version}`, { problem, roster, assumptions: [] });
    if (record.get(stored)?.length) bench.ownDuties ??= laidOver(bench.duties, record.get(stored), problem);
    const [chart, filters] = [new Chart(roster, source, rulesOf(problem)), new Filters(roster)];
    filters.addEventListener("change", () => chart.filter(filters));
    chart.addEventListener("hidden", () => filters.set({ depot: undefined }));
    const files = Object.fromEntries(FORMATS.map((format) => [format, () => file(format, filters.depot)]));
    const { card } = editor({ chart, bench, source, filters, signal: own });
    card.querySelector(".below").prepend(pickedButtons(chart, pick));
    fill(
      root,
      editsNotice(bench),
      card,
      downloads(() => `${plan.name} ${plan.version}`, files, outlet),
    );
    bench.checkIfOutdated();
  };
  followed.addEventListener("version", draw);
  draw();
  return [outlet, root];
}

function pickedButtons(chart, pick) {
  const root = h("div", { class: "actions picked-subjects" });
  const about = (subject, name) => button(t("desk.tellOf", { name }), () => askAbout(subject, name, pick));
  chart.addEventListener("pick", () => {
    const { leg, duty } = chart.picked ?? {};
    fill(root, leg && [about("train", leg.train), about("locomotive", duty.locomotive)]);
  });
  chart.viewport.addEventListener("click", ({ target }) => {
    const running = target.closest(".under-way");
    if (!running) return;
    chart.pick(null);
    const { locomotive } = running.closest(".row").dataset;
    fill(root, about("train", running.querySelector("title").textContent), about("locomotive", locomotive));
  });
  return root;
}

function editedWork(duties, inForce) {
  const [own, usual] = [duties, inForce].map((each) => Map.groupBy(each, ({ locomotive }) => locomotive));
  const work = (listed = []) => canonical(listed.map((duty) => ({ ...duty, id: undefined })));
  const names = [...new Set([...own.keys(), ...usual.keys()])];
  return names.flatMap((name) =>
    work(own.get(name)) === work(usual.get(name)) ? [] : [[name, own.get(name) ?? []]],
  );
}

/** Without the trains that have left since. */
function laidOver(duties, edited, { trains }) {
  const [left, names] = [new Set(trains.map(({ id }) => id)), new Set(edited.map(([name]) => name))];
  const stillToDo = (duty) => {
    const gone = duty.trains.flatMap((run, at) => (left.has(run) ? [] : at));
    return gone.length === duty.trains.length && gone.length
      ? []
      : gone.length
        ? withoutTrains(duty, gone)
        : duty;
  };
  // A locomotive's first duty starts where it stands.
  const own = edited.flatMap(([, listed]) =>
    listed.flatMap(stillToDo).map((duty, at) => (at ? duty : { ...duty, from: undefined })),
  );
  const all = [...duties.filter(({ locomotive }) => !names.has(locomotive)), ...own];
  return all.map((duty, at) => ({ ...duty, id: String(at + 1) }));
}

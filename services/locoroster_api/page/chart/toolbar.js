// Above the chart: find a train, filter, zoom.

import { button, fill, h } from "../dom.js";
import { plain, stationName } from "../format.js";
import { t } from "../i18n.js";

const ZOOM_STEP = 1.3;

export function toolbar(chart, ...tools) {
  return h(
    "div",
    { class: "toolbar" },
    h("h2", {}, t("chart.roster")),
    finder(chart),
    tools,
    zoomButtons([chart]),
  );
}

export function zoomButtons(charts) {
  const zoom = (label, key, factor) => {
    const onclick = () => {
      for (const chart of charts) chart.zoom(factor);
    };
    return button(label, onclick, { "aria-label": t(key), "title": t(key) });
  };
  return h(
    "div",
    { class: "zoom" },
    zoom("−", "zoom.out", 1 / ZOOM_STEP),
    zoom("↔", "zoom.fit"),
    zoom("+", "zoom.in", ZOOM_STEP),
  );
}

function finder(chart) {
  let [found, at] = [[], 0];
  const tally = h("output", { class: "hint" });
  const mark = (isFound) => {
    for (const bar of found.flatMap(({ bars }) => bars)) bar.classList.toggle("found", isFound);
  };
  const visit = (index) => {
    at = index % found.length;
    fill(tally, `${at + 1} / ${found.length}`);
    chart.show(found[at]);
  };
  const oninput = () => {
    const [wanted, { roster }] = [plain(input.value), chart];
    const uncovered = roster.unassigned?.find(({ train }) => isNamed(train, wanted));
    mark(false);
    found = wanted ? matches(chart.trains, roster, wanted, uncovered) : [];
    mark(true);
    if (found.length) visit(0);
    else fill(tally, wanted && (uncovered ? t("find.uncovered", uncovered) : t("find.none")));
  };
  const onkeydown = ({ key, isComposing }) =>
    key === "Enter" && !isComposing && found.length && visit(at + 1);
  const label = t("find.label");
  const input = h("input", {
    "type": "search",
    "placeholder": label,
    "aria-label": label,
    oninput,
    onkeydown,
  });
  chart.addEventListener("drawn", () => {
    mark(false);
    [found, input.value] = [[], ""];
    fill(tally);
  });
  return h("div", { class: "finder" }, input, tally);
}

/** The trains of that very number if there are any, and else all whose number or stations hold the text. */
function matches(trains, roster, wanted, isUncovered) {
  const exact = trains.filter(({ leg }) => isNamed(leg.train, wanted));
  if (exact.length || isUncovered) return exact;
  const names = (leg) => [leg.train, stationName(roster, leg.from), stationName(roster, leg.to)];
  const isAt = (leg) => [leg.from, leg.to].some((id) => plain(id) === wanted);
  return trains.filter(({ leg }) => isAt(leg) || names(leg).some((name) => plain(name).includes(wanted)));
}

function isNamed(run, wanted) {
  return plain(run) === wanted || plain(run).startsWith(`${wanted}@`);
}

// Faults and warnings, each with its place, and buttons that tell when their work fails.

import { ApiError } from "../api.js";
import { fill, h, longTable } from "../dom.js";
import { message, t } from "../i18n.js";
import { faultPathName } from "../paths.js";

// The last failure of each lasting outlet, by its name.
const failures = new Map();

// A refusal of the roster or of its locks names no field that the planner could go to, so it says what to do.
const ON_THE_CHART = new Map([
  ["options.start_from", { place: "faults.roster", advice: "faults.rosterAdvice" }],
  ["locked", { place: "path.locked", advice: "faults.lockedAdvice" }],
]);

export function errorBox(error, ...actions) {
  if (!(error instanceof ApiError)) console.error(error);
  const faults = error.faults ?? [];
  const title = faults.length ? t("faults.title", { n: faults.length }) : message(error);
  const details = faults.length > 0 && faultTable(faults);
  const advice = [...new Set(faults.map(({ path }) => ON_THE_CHART.get(path)))].map(
    (words) => words && h("p", {}, t(words.advice)),
  );
  return h("div", { class: "notice bad", role: "alert" }, h("strong", {}, title), details, advice, actions);
}

export function warningBox(warnings, open) {
  if (!warnings.length) return null;
  const summary = h("summary", {}, t("warnings.title", { n: warnings.length }));
  return h("details", { class: "notice doubt", open }, summary, faultTable(warnings));
}

/** For `attempt`. Its failure is shown again when the view is, as after a change of language. */
export function lastingOutlet(name) {
  return h("div", { "data-outlet": name }, failures.has(name) && errorBox(failures.get(name)));
}

export function forgetFaults() {
  failures.clear();
}

/** A handler that does one `work` at a time, and shows its failure in `outlet`. */
export function attempt(outlet, work) {
  let isBusy = false;
  return async (event) => {
    event?.preventDefault?.();
    if (isBusy) return;
    const source = event?.submitter ?? event?.currentTarget;
    isBusy = true;
    source?.setAttribute("aria-busy", "true");
    fill(outlet);
    failures.delete(outlet.dataset.outlet);
    try {
      await work(event);
    } catch (error) {
      failures.set(outlet.dataset.outlet, error);
      fill(outlet, errorBox(error)).scrollIntoView({ block: "nearest" });
    } finally {
      isBusy = false;
      source?.removeAttribute("aria-busy");
    }
  };
}

function faultTable(faults) {
  const row = (fault) => [placeOf(fault.path), message(fault)];
  return longTable([t("faults.where"), t("faults.what")], faults, row);
}

export function placeOf(path) {
  const name = ON_THE_CHART.has(path) ? t(ON_THE_CHART.get(path).place) : faultPathName(path);
  if (name) return h("span", { title: path }, name);
  return path.replace(/, (row|column|sheet|line) ([^,]+)/g, (_, part, n) => t(`faults.${part}`, { n }));
}

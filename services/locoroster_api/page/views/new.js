// From an empty page to a job: timetable, rules, solve.

import { isAssumption } from "../assumptions.js";
import { button, card, fill, h, heading } from "../dom.js";
import { Draft } from "../draft.js";
import { givenPinList } from "../editing/pins.js";
import { number } from "../format.js";
import { field, textInput } from "../forms/fields.js";
import { rulesForm } from "../forms/rules-form.js";
import { t } from "../i18n.js";
import { assumedBox } from "../parts/assumed.js";
import { downloads, problemFile } from "../parts/downloads.js";
import { warningBox } from "../parts/faults.js";
import { goToCheck, ownRoster } from "../parts/own-roster.js";
import { solveForm } from "../parts/solve-form.js";
import { timetableSource } from "../parts/timetable-source.js";

export function newView(root) {
  const [draft, rest] = [new Draft(), h("div", { class: "view" })];
  const show = (imported) => fill(rest, imported && draftParts(draft, imported, () => show(imported)));
  fill(
    root,
    heading(t("nav.new")),
    h("p", { class: "lead" }, t("new.lead")),
    card(t("new.timetable"), timetableSource(draft, show)),
    rest,
  );
}

function draftParts(draft, imported, redraw) {
  const { warnings, roster } = imported;
  const { problem, overridesFiles, assumptions, keepTyped } = draft.open(imported);
  const [assumed, outlet] = [h("div", {}), h("div", {})];
  const showAssumptions = () => fill(assumed, assumedBox(assumptions(), accept));
  const accept = ({ message }) => {
    draft.state.accepted.push(message);
    draft.keep();
    showAssumptions();
  };
  const onChange = () => {
    keepTyped();
    showAssumptions();
  };
  const useFiles = () => {
    delete draft.state.typed;
    draft.keep();
    redraw();
  };
  const name = field(t("jobs.name"), textInput(problem, ["name"], { class: "name" }));
  const size = t("new.read", { trains: number(problem.trains.length), depots: problem.depots.length });
  const check =
    roster &&
    button(t(draft.state.isExample ? "new.checkPublished" : "new.check"), () =>
      goToCheck({ problem, roster, assumptions: assumptions(), warnings }),
    );
  const file = { "problem.json": () => problemFile(problem, assumptions()) };
  const download = downloads(() => problem.name ?? "", file, outlet);
  const job = () => ({ problem, assumptions: assumptions() });
  return [
    h("div", { class: "notice good actions", role: "status" }, h("strong", {}, size), check, download),
    outlet,
    overridesFiles &&
      h("div", { class: "notice actions" }, t("new.kept"), button(t("new.useFiles"), useFiles)),
    showAssumptions(),
    warningBox(
      warnings.filter((each) => !isAssumption(each)),
      true,
    ),
    card(t("rules.title"), solveForm({ job, onChange }, name, givenPinList(problem), rulesForm(problem))),
    card(t("own.title"), ownRoster(problem, assumptions)),
  ];
}

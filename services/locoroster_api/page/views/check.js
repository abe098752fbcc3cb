// The planner's own roster, held to the rules.

import * as api from "../api.js";
import { attachment } from "../attachments.js";
import { fill, h, heading, longTable } from "../dom.js";
import { withoutTrains } from "../editing/duties.js";
import { message, t } from "../i18n.js";
import { placeOf } from "../parts/faults.js";
import { workbench } from "../parts/workbench.js";
import { currentRecord } from "../record.js";

const UNKNOWN_NAME = /^roster\.duties\[(\d+)\]\.(?:depot|trains\[(\d+)\])$/;

export async function checkView(root, signal, id) {
  const given = currentRecord().get(`check.${id}`) && (await attachment(id));
  if (!given) return location.replace("#/");
  const { problem, warnings, assumptions } = given;
  fill(root, h("p", { class: "hint", role: "status" }, t("loading")));
  const { check, roster, leftOut } = await checkOfKnown(problem, given.roster, warnings);
  const title = problem.name || t("untitled");
  const { downloads, parts } = await workbench({
    id,
    title,
    // Those of reading the files include the problem's own.
    original: { problem, assumptions, roster: warnings.length ? { ...check, warnings } : check },
    file: (format, depot, confirmed) => {
      const open = assumptions.filter((_, at) => !confirmed.includes(at));
      return api.exportFile({ problem, roster, assumptions: open }, format, depot ? [depot] : []);
    },
    signal,
  });
  const notice =
    leftOut.length > 0 &&
    h(
      "div",
      { class: "notice bad", role: "alert" },
      h("strong", {}, t("own.leftOut")),
      longTable([t("faults.where"), t("faults.what")], leftOut, (row) => row),
    );
  fill(root, heading(title, h("span", { class: "status" }, t("own.checked")), downloads), notice, parts);
}

/** A train that the problem lacks is left out, as is a duty of a depot that it lacks, and the rest is checked. */
async function checkOfKnown(problem, roster, warnings, leftOut = []) {
  try {
    return { check: await api.check(problem, roster), roster, leftOut };
  } catch (error) {
    const unknown = (error.faults ?? []).flatMap((fault) => {
      const [, duty, train] = (/^unknown_/.test(fault.code) && UNKNOWN_NAME.exec(fault.path)) || [];
      return duty ? { fault, duty: Number(duty), train: train && Number(train) } : [];
    });
    if (!unknown.length) throw error;
    const row = ({ fault, duty, train }) => {
      const inFile = warnings.find(
        ({ code, params }) => /^problem_lacks_/.test(code) && params.name === fault.params.name,
      );
      const inRoster = t("own.inDuty", { duty: String(roster.duties[duty].id ?? duty + 1) });
      const position = train !== undefined && t("path.position", { n: train + 1 });
      const place = inFile ? placeOf(inFile.path) : [inRoster, position].filter(Boolean).join(" · ");
      return [place, message(fault)];
    };
    const duties = roster.duties.flatMap((duty, at) => {
      const gone = unknown.filter((each) => each.duty === at).map(({ train }) => train);
      const numbered = { ...duty, id: duty.id ?? String(at + 1) };
      return gone.includes(undefined) ? [] : gone.length ? withoutTrains(numbered, gone) : numbered;
    });
    return checkOfKnown(problem, { duties }, warnings, [...leftOut, ...unknown.map(row)]);
  }
}

// Takes the planner's own roster, to be checked against a problem.

import * as api from "../api.js";
import { attach } from "../attachments.js";
import { t } from "../i18n.js";
import { currentRecord } from "../record.js";
import { dropZone } from "./drop-zone.js";
import { attempt, lastingOutlet } from "./faults.js";

/** `checked` is {problem, roster, assumptions, warnings}. Each has its own address, and so its own edits. */
export async function goToCheck(checked) {
  const record = currentRecord();
  const id = await attach(structuredClone(checked));
  record.set(`check.${id}`, id);
  location.hash = `#/check/${id}`;
}

/** `assumptions` gives those of the problem as it then stands. */
export function ownRoster(problem, assumptions) {
  const outlet = lastingOutlet("own roster");
  const check = async (files) => {
    const { roster, warnings } = await api.importFiles([
      api.jsonFile("current problem.json", problem),
      ...files,
    ]);
    if (!roster) throw new api.ApiError(422, t("own.none"));
    await goToCheck({ problem, roster, assumptions: assumptions(), warnings });
  };
  return [dropZone(t("own.drop"), t("own.hint"), attempt(outlet, check)), outlet];
}

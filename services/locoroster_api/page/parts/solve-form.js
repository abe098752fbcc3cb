// Sends a problem to be solved, and goes to its job.

import * as api from "../api.js";
import { ASSUMPTIONS_KEY } from "../assumptions.js";
import { h } from "../dom.js";
import { fieldOf } from "../forms/schema.js";
import { labelledInput } from "../forms/schema-inputs.js";
import { t } from "../i18n.js";
import { currentRecord } from "../record.js";
import { attempt, lastingOutlet } from "./faults.js";

export const EARLIER_KEY = "locoroster.earlier";
const MOST_METADATA_BYTES = 16 * 1024;

function searchSettings() {
  return currentRecord().form("settings", { time_limit_seconds: 60 });
}

/** Where room is short, warnings go without their values, and so stay in English. */
function fitted(metadata) {
  if (new Blob([JSON.stringify(metadata)]).size <= MOST_METADATA_BYTES) return metadata;
  return JSON.parse(JSON.stringify(metadata, (key, value) => (key === "params" ? undefined : value)));
}

/** `earlier` is the id of the job that it follows, and `from` the checked roster that it starts from. */
export async function submitJob({ problem, options, name, assumptions, earlier, from, metadata: own }) {
  const metadata = {
    ...own,
    ...(assumptions.length > 0 && { [ASSUMPTIONS_KEY]: assumptions }),
    ...(earlier && { [EARLIER_KEY]: earlier }),
  };
  const job = await api.submit({
    problem,
    options: { ...searchSettings()[0], ...options },
    name,
    metadata: fitted(metadata),
  });
  if (from) {
    currentRecord().set(`before.${job.id}`, {
      locomotives: from.locomotives,
      duties: from.duty_count,
      km: from.km,
    });
  }
  return job;
}

/**
 * `job` gives what `submitJob` takes. It and `onSent` are given the `value` of the button that was pressed.
 * `content` goes above the buttons, `beside` before the first and `after` after it.
 */
export function solveForm({ job, onChange, onSent, label = t("solve.start"), beside, after }, ...content) {
  const [settings, keepSettings] = searchSettings();
  const outlet = lastingOutlet("solve");
  const solve = async ({ submitter }) => {
    const { id } = await submitJob(job(submitter?.value));
    onSent?.(submitter?.value);
    location.hash = `#/jobs/${id}`;
  };
  const limit = { ...fieldOf("Options", "time_limit_seconds"), label: t("solve.limit"), required: true };
  const form = h(
    "form",
    { id: "solve", class: "solve", onsubmit: attempt(outlet, solve) },
    h("div", { class: "view", oninput: onChange }, content),
    h(
      "div",
      { class: "actions", oninput: keepSettings },
      labelledInput(settings, limit, null, { min: 1 }),
      beside,
      h("button", { class: "primary" }, label),
      after,
    ),
    outlet,
  );
  // The browser can point at a bad entry only if it is in sight.
  const unfold = (element) => {
    const fold = element.parentNode.closest("details");
    if (fold) unfold(Object.assign(fold, { open: true }));
  };
  form.addEventListener("invalid", ({ target }) => unfold(target), true);
  return form;
}

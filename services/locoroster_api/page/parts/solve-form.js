// Sends a problem to be solved, and goes to its job.

import * as api from "../api.js";
import { ASSUMPTIONS_KEY } from "../assumptions.js";
import { h } from "../dom.js";
import { field, textInput } from "../forms/fields.js";
import { fieldOf } from "../forms/schema.js";
import { labelledInput } from "../forms/schema-inputs.js";
import { t } from "../i18n.js";
import { forThisTab } from "../storage.js";
import { attempt, lastingOutlet } from "./faults.js";

export const EARLIER_KEY = "locoroster.earlier";
const MOST_METADATA_BYTES = 16 * 1024;

export function searchSettings() {
  return forThisTab.get("settings") ?? { time_limit_seconds: 60 };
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
    options: { ...searchSettings(), ...options },
    name,
    metadata: fitted(metadata),
  });
  if (from) {
    forThisTab.set(`before.${job.id}`, {
      locomotives: from.locomotives,
      duties: from.duty_count,
      km: from.km,
    });
  }
  return job;
}

/**
 * `job` gives what `submitJob` takes. With `isAgain`, that has a roster to start from, and the job can be named.
 * `content` goes above the button, and `beside` next to it.
 */
export function solveForm({ job, isAgain, onChange, onSent, beside }, ...content) {
  const [settings, scenario] = [searchSettings(), {}];
  const fewest = isAgain && h("input", { type: "checkbox" });
  const outlet = lastingOutlet("solve");
  const solve = async () => {
    forThisTab.set("settings", settings);
    const asked = job();
    const options = isAgain ? { ...asked.options, fewest_changes: fewest.checked } : {};
    const { id } = await submitJob({ ...asked, ...scenario, options });
    onSent?.();
    location.hash = `#/jobs/${id}`;
  };
  const limit = { ...fieldOf("Options", "time_limit_seconds"), label: t("solve.limit"), required: true };
  const form = h(
    "form",
    { id: "solve", class: "solve", onsubmit: attempt(outlet, solve), oninput: onChange },
    content,
    h(
      "div",
      { class: "actions" },
      isAgain && field(t("solve.name"), textInput(scenario, ["name"], { class: "wide", maxlength: 200 })),
      labelledInput(settings, limit, null, { min: 1 }),
      isAgain && h("label", { class: "check", title: t("solve.fewestHint") }, fewest, t("solve.fewest")),
      h("button", { class: "primary" }, t(isAgain ? "solve.again" : "solve.start")),
      beside,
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

// Buttons that save files. A plain link could not carry the API key.

import { jsonFile } from "../api.js";
import { withAssumptions } from "../assumptions.js";
import { button, h } from "../dom.js";
import { t } from "../i18n.js";
import { attempt } from "./faults.js";

const KEPT_MS = 60000;

export function problemFile(problem, assumptions) {
  return jsonFile("problem.json", withAssumptions(problem, assumptions));
}

/** `files` maps the end of each file's name to a function that gives its content, and `name` gives the rest. */
export function downloads(name, files, outlet) {
  const stem = (suffix) =>
    name(suffix)
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 60)
      .replace(/^-|-$/g, "") || "roster";
  const offer = ([suffix, content]) => {
    const save = async () => {
      const href = URL.createObjectURL(await content());
      h("a", { href, download: `${stem(suffix)}.${suffix}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
    };
    return button(t(`download.${suffix.replace(".", "_")}`), attempt(outlet, save));
  };
  const label = t("download.title");
  return h(
    "div",
    { "class": "downloads", "role": "group", "aria-label": label },
    h("span", { class: "hint" }, label),
    Object.entries(files).map(offer),
  );
}

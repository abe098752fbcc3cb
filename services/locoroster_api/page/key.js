// The API key, and the dialog that asks for it.

import { dialogForm, h } from "./dom.js";
import { t } from "./i18n.js";
import { forThisBrowser, forThisTab } from "./storage.js";

let asking = null;

export function apiKey() {
  return forThisTab.get("key") ?? forThisBrowser.get("key") ?? "";
}

/**
 * Resolves to whether a key was saved. Requests that are refused together share one dialog.
 * The window is sent `key`.
 */
export function askForKey(refused = false) {
  asking ??= ask(refused).finally(() => {
    asking = null;
  });
  return asking;
}

async function ask(refused) {
  // A header can hold nothing else.
  const input = h("input", {
    type: "password",
    autocomplete: "off",
    pattern: "[ -~]*",
    "aria-label": t("key.title"),
  });
  input.value = apiKey();
  const remember = h("input", { type: "checkbox", checked: Boolean(forThisBrowser.get("key")) });
  const why = refused ? (apiKey() ? "key.wrong" : "key.needed") : "key.help";
  const isSaved = await dialogForm(t("key.title"), t("key.save"), [
    input,
    h("p", { class: "hint" }, t(why)),
    h("label", { class: "check" }, remember, t("key.remember")),
  ]);
  if (isSaved) {
    forThisTab.set("key", input.value.trim());
    forThisBrowser.set("key", remember.checked ? input.value.trim() : null);
    dispatchEvent(new CustomEvent("key", { detail: { refused } }));
  }
  return isSaved;
}

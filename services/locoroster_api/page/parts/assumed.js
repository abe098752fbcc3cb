// Keeps in view what was assumed, since a roster of an invented railway proves nothing of the real one.

import { button, h } from "../dom.js";
import { hasWords, message, t } from "../i18n.js";

/** With `accept`, each can be declared right. */
export function assumedBox(assumptions, accept) {
  if (!assumptions.length) return null;
  const item = (assumption) =>
    h(
      "li",
      {},
      h("strong", {}, subjectOf(assumption.path)),
      " · ",
      message(assumption),
      accept && button(t("assumed.accept"), () => accept(assumption), { class: "quiet" }),
    );
  return h(
    "div",
    { class: "notice doubt assumed" },
    h("strong", {}, t("assumed.title")),
    h("ul", {}, assumptions.map(item)),
  );
}

function subjectOf(path) {
  const key = [path, `path.${path}`].find(hasWords);
  return key ? t(key) : path;
}

// Shows the view that the address names.

import * as api from "./api.js";
import { deskView } from "./desk/desk.js";
import { plansView } from "./desk/list.js";
import { h } from "./dom.js";
import { loadSchemas } from "./forms/schema.js";
import { language, languages, setLanguage, t } from "./i18n.js";
import { askForKey } from "./key.js";
import { errorBox, forgetFaults } from "./parts/faults.js";
import { currentRecord, tidyRecords } from "./record.js";
import { checkView } from "./views/check.js";
import { compareView } from "./views/compare.js";
import { jobView } from "./views/job.js";
import { jobsView } from "./views/jobs.js";
import { newView } from "./views/new.js";

const ROUTES = [
  [/^#\/jobs\/(\w+)$/, jobView],
  [/^#\/jobs$/, jobsView],
  [/^#\/plans\/(\w+)$/, deskView],
  [/^#\/plans$/, plansView],
  [/^#\/compare\/(\w+)\/(\w+)$/, compareView],
  [/^#\/check\/(\w+)$/, checkView],
  [/^/, newView],
];

let leaving = new AbortController();
let record = currentRecord();
let keyTried = null;

function drawHeader(view) {
  const link = (href, key, own) => h("a", { href, "aria-current": own === view && "page" }, t(key));
  const switchLanguage = async ({ target }) => {
    try {
      await setLanguage(target.value);
      show();
    } catch {
      // The service did not answer, so the language stays.
      drawHeader(view);
    }
    document.getElementById("language").focus();
  };
  const option = ([lang, name]) => h("option", { value: lang, lang, selected: lang === language() }, name);
  document
    .querySelector("header")
    .replaceChildren(
      h("a", { class: "brand", href: "#/" }, h("img", { src: "page/icon.svg", alt: "" }), "locoroster"),
      h(
        "nav",
        {},
        link("#/", "nav.new", newView),
        link("#/jobs", "nav.jobs", jobsView),
        link("#/plans", "nav.plans", plansView),
      ),
      h(
        "div",
        { class: "tools" },
        h("button", { onclick: () => askForKey() }, t("key.title")),
        h(
          "select",
          { id: "language", "aria-label": t("language"), onchange: switchLanguage },
          Object.entries(languages()).map(option),
        ),
      ),
    );
}

async function show() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const [pattern, view] = ROUTES.find(([each]) => each.test(location.hash));
  document.documentElement.lang = language();
  drawHeader(view);
  // A view that has been left may still be waiting for a reply: its root is by then off the page.
  const root = h("div", { class: "view" });
  document.querySelector("main").replaceChildren(root);
  try {
    // Before any work is done, so that it goes into the record of the key that will be used.
    keyTried ??= api.tryKey();
    await Promise.all([loadSchemas(), keyTried]);
    signal.throwIfAborted();
    await view(root, signal, ...pattern.exec(location.hash).slice(1));
  } catch (error) {
    if (!signal.aborted) root.replaceChildren(errorBox(error));
  }
}

addEventListener("redraw", show);
addEventListener("key", ({ detail }) => {
  const earlier = record;
  record = currentRecord();
  if (record === earlier) return;
  if (detail.refused) record.inherit(earlier);
  forgetFaults();
  show();
});
addEventListener(
  "unsaved",
  () =>
    document.querySelector("main").before(h("p", { class: "notice bad", role: "alert" }, t("error.unsaved"))),
  { once: true },
);
addEventListener("hashchange", () => {
  forgetFaults();
  show();
  scrollTo(0, 0);
  document.querySelector("main").focus({ preventScroll: true });
});
// A file that misses its target must not take the planner off the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
show().then(tidyRecords);

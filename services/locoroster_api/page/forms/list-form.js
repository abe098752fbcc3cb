// A list of a document as a table of inputs, changed in place.

import { button, fill, h, table } from "../dom.js";
import { t } from "../i18n.js";
import { read, write } from "./fields.js";

/**
 * Each of `columns` is a heading, and a function from an entry to its input. `add` is the button's words.
 * An empty list is taken out of `holder`, unless it is `required`.
 */
export function listForm(holder, path, { columns, add, blank, required }) {
  const root = h("div", { class: `list-form ${path.at(-1)}` });
  const entries = () => read(holder, path) ?? [];
  const change = (changed, toFocus) => {
    write(holder, path, changed.length || required ? changed : undefined);
    draw();
    root.dispatchEvent(new Event("input", { bubbles: true }));
    root.querySelector(toFocus).focus();
  };
  // Each entry keeps its inputs, and with them whatever has been typed that is not yet sound.
  const rows = new WeakMap();
  const row = (entry) => rows.get(entry) ?? rows.set(entry, inputsOf(entry)).get(entry);
  const inputsOf = (entry) => {
    const others = () => entries().filter((other) => other !== entry);
    const remove = button(t("remove"), () => change(others(), ":scope > button"), { class: "quiet" });
    return [...columns.map(([, input]) => input(entry)), remove];
  };
  const draw = () => {
    const headings = [...columns.map(([heading]) => heading), ""];
    const more = () =>
      change([...entries(), blank()], ":scope > .table > table > tbody > tr:last-child input");
    return fill(root, entries().length > 0 && table(headings, entries().map(row)), button(add, more));
  };
  return draw();
}

// Amounts by name, such as a fleet by type, changed in place.

import { button, h } from "../dom.js";
import { numberInput, read, textInput, write } from "./fields.js";

/** `range` is the attributes of an amount's input. A field with an `initial` value stays when it is emptied. */
export function amountsInput(target, { path, label, help, words, initial }, range) {
  const { name: nameLabel = label, amount: amountLabel = label, add: addLabel = `+ ${label}` } = words ?? {};
  const entries = Object.entries(read(target, path) ?? {}).map(([name, amount]) => ({ name, amount }));
  const pair = (entry) =>
    h(
      "span",
      { class: "entry" },
      textInput(entry, ["name"], { "aria-label": nameLabel, "placeholder": words?.name }),
      "×",
      numberInput(entry, ["amount"], { ...range, "aria-label": amountLabel, "placeholder": 0 }),
    );
  const add = () => {
    entries.push({});
    more.before(pair(entries.at(-1)));
    more.previousSibling.firstChild.focus();
  };
  const oninput = () => {
    const named = entries.filter(({ name }) => name).map(({ name, amount }) => [name, amount ?? 0]);
    write(target, path, named.length || initial ? Object.fromEntries(named) : undefined);
  };
  if (!entries.length) entries.push({});
  const more = button("+", add, { "class": "quiet", "title": addLabel, "aria-label": addLabel });
  return h("div", { class: "fleet", title: help, oninput }, entries.map(pair), more);
}

// Amounts by name, such as a fleet by type, changed in place.

import { button, fill, h } from "../dom.js";
import { t } from "../i18n.js";
import { numberInput, read, textInput, write } from "./fields.js";

/** `range` is the attributes of an amount's input. A field with an `initial` value stays when it is emptied. */
export function amountsInput(target, { path, label, help, words, initial }, range) {
  const { name: nameLabel = label, amount: amountLabel = label, add: addLabel = `+ ${label}` } = words ?? {};
  const entries = Object.entries(read(target, path) ?? {}).map(([name, amount]) => ({ name, amount }));
  const nameInputs = new Map();
  const fault = h("span", { class: "broken", role: "status" });
  const pair = (entry) => {
    nameInputs.set(
      entry,
      textInput(entry, ["name"], { "aria-label": nameLabel, "placeholder": words?.name }),
    );
    const amount = numberInput(entry, ["amount"], { ...range, "aria-label": amountLabel, "placeholder": 0 });
    return h("span", { class: "entry" }, nameInputs.get(entry), "×", amount);
  };
  const add = () => {
    entries.push({});
    more.before(pair(entries.at(-1)));
    more.previousSibling.firstChild.focus();
  };
  /** An amount with no name is kept, under the empty one, but holds the form back as a second of one name does. */
  const judged = () => {
    const amounts = new Map();
    const causes = entries.map((entry) => {
      const { name = "", amount } = entry;
      const isGiven = name || amount !== undefined;
      const cause = !name
        ? t("amounts.unnamed", { what: nameLabel })
        : amounts.has(name) && t("amounts.twice", { name });
      if (isGiven && !amounts.has(name)) amounts.set(name, amount ?? 0);
      nameInputs.get(entry).setCustomValidity((isGiven && cause) || "");
      return isGiven && cause;
    });
    fill(fault, causes.find(Boolean) || null);
    return amounts;
  };
  const oninput = () => {
    const amounts = judged();
    write(target, path, amounts.size || initial ? Object.fromEntries(amounts) : undefined);
  };
  if (!entries.length) entries.push({});
  const more = button("+", add, { "class": "quiet", "title": addLabel, "aria-label": addLabel });
  const root = h("div", { class: "fleet", title: help, oninput }, entries.map(pair), more, fault);
  judged();
  return root;
}

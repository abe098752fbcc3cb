// Each table's first rows, with what each column is taken for. The planner may say otherwise at any time.

import { fill, h, keepingFocus, table } from "../dom.js";
import { columnKey } from "../draft.js";
import { wordsOr } from "../forms/schema.js";
import { language, t } from "../i18n.js";

/** `reread` is called after each change. `show` takes the tables as they are then read. */
export function columnForms(draft, reread) {
  const body = h("div", { class: "view" });
  const root = h("details", { class: "columns", hidden: true }, h("summary", {}, t("columns.title")), body);
  const onChosen = (chosen, column, name) => {
    const { columns } = draft.state;
    for (const [at, heading] of chosen.headings.entries()) {
      // Only a duty's trains may fill several columns.
      const isReplaced = name && chosen.fields[at] === name && chosen.kind !== "roster";
      if (isReplaced && heading) columns[columnKey(chosen, heading)] = "";
    }
    columns[columnKey(chosen, chosen.headings[column])] = name;
    chosen.fields[column] = name;
    draft.keep();
    reread();
  };
  const show = (tables) => {
    root.hidden = !tables.length;
    keepingFocus(body, () =>
      fill(
        body,
        tables.map((each) => preview(each, onChosen)),
      ),
    );
  };
  return { root, show, unfold: () => Object.assign(root, { open: true }) };
}

function preview(found, onChosen) {
  const { name, kind, headings, fields, choices, missing, rows } = found;
  const labelOf = (each) => wordsOr(`column.${each}`, each.replaceAll("_", " "));
  const sorted = choices.toSorted((a, b) => labelOf(a).localeCompare(labelOf(b), language()));
  const choice = (heading, column) =>
    h(
      "select",
      {
        "aria-label": `${name}: ${heading}`,
        disabled: !heading,
        onchange: ({ target }) => onChosen(found, column, target.value),
      },
      h("option", { value: "" }, t("columns.none")),
      sorted.map((each) => h("option", { value: each, selected: each === fields[column] }, labelOf(each))),
    );
  const verdict = kind
    ? h("span", { class: "hint" }, t("columns.readAs", { kind: { code: `table_of_${kind}`, params: {} } }))
    : h("span", { class: "broken" }, t("columns.missing", { fields: missing.map(labelOf) }));
  return [h("h3", {}, name, " · ", verdict), table(headings, [headings.map(choice), ...rows])];
}

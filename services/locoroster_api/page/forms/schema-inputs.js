// The input that suits a field of a schema, with its limits, its default and its help.

import { h } from "../dom.js";
import { WEEKDAYS } from "../format.js";
import { t } from "../i18n.js";
import { amountsInput } from "./amounts-input.js";
import {
  checkInput,
  choiceInput,
  eitherInput,
  field,
  jsonInput,
  namesInput,
  numberInput,
  read,
  textInput,
  weekdaysInput,
} from "./fields.js";
import { listForm } from "./list-form.js";
import { fieldsOf, flattened, wordsOf, wordsOr } from "./schema.js";

const UNITS_SHOWN_AS = { share: "percent" };

const isNumber = (shape) => ["number", "integer"].includes(shape?.type);

/** The input with its label and its unit. `stations` is needed only where the field names any. */
export function labelledInput(target, described, stations, attributes) {
  const { label, type, nullable } = described;
  const input = inputFor(target, described, stations, {
    ...(nullable && isOpen(target, described) && { placeholder: t("rules.none") }),
    ...attributes,
  });
  if (type === "boolean") return h("label", { class: "check" }, input, label);
  // A label may hold only one input.
  if (input.matches("div")) return h("fieldset", { class: "several" }, h("legend", {}, label), input);
  const unit = described["x-unit"];
  return field(label, input, unit && wordsOr(`unit.${UNITS_SHOWN_AS[unit] ?? unit}`));
}

/** A table of a list's entries. `columns` is their fields, where those are not simply the schema's. */
export function entriesForm(holder, list, stations, columns = flattened(fieldsOf(list.items.schema))) {
  const column = (described) => [
    described.label,
    (entry) =>
      inputFor(entry, described, stations, {
        "aria-label": described.label,
        ...(isNumber(described) && described.nullable && isOpen(entry, described) && { placeholder: "∞" }),
      }),
  ];
  const add = wordsOr(`${wordsOf(list.items.schema)}add`, `+ ${list.label}`);
  const blank = () =>
    Object.fromEntries(columns.flatMap(({ name, initial }) => (initial ? [[name, { ...initial }]] : [])));
  return listForm(holder, list.path, { columns: columns.map(column), add, blank, required: list.required });
}

function inputFor(target, described, stations, attributes) {
  const { path, type, items, required, help, blank, pattern } = described;
  const all = { required, title: help, placeholder: blank, ...attributes };
  if (described.input) return described.input(target);
  if (items?.schema) return entriesForm(target, described, stations);
  if (described["x-stations"]) return stations[items ? "listInput" : "input"](target, path, all);
  if (described.enum) return choiceInput(target, path, choicesOf(described), all);
  if (type === "boolean" && described.nullable) return eitherInput(target, path, all);
  if (type === "boolean") return checkInput(target, path, described.default, { ...all, required: false });
  if (isNumber(described)) return numberInput(target, path, { ...all, ...rangeOf(described, all) });
  if (type === "string") return textInput(target, path, { pattern, ...all });
  if (String(items?.enum) === String(WEEKDAYS)) return weekdaysInput(target, path, all);
  if (items?.type === "string") return namesInput(target, path, all);
  if (isNumber(described.additionalProperties))
    return amountsInput(target, described, rangeOf(described.additionalProperties, {}));
  return jsonInput(target, path, all);
}

/** Whether an empty input means no limit. Null, unlike nothing, lifts a default. */
function isOpen(target, described) {
  const isLimit = isNumber(described) || described["x-unit"] === "clock";
  return isLimit && (described.blank === undefined || read(target, described.path) === null);
}

function rangeOf({ type, minimum, maximum, "x-unit": unit }, { placeholder, min = minimum }) {
  if (unit !== "share") return { min, max: maximum, step: type === "integer" ? 1 : "any" };
  const shown = typeof placeholder === "number" ? 100 * placeholder : placeholder;
  return { percent: true, min: 100 * min, max: 100 * maximum, placeholder: shown };
}

/** The default comes first, or else an empty choice. */
function choicesOf({ name, enum: values, default: usual }) {
  const choices = [usual ?? "", ...values.filter((value) => value !== null)];
  return new Map(choices.map((value) => [value, wordsOr(`${name}.${value}`, value)]));
}

// The documents' fields, from the service's OpenAPI document, with the page's words for them.

import * as api from "../api.js";
import { hasWords, t } from "../i18n.js";

// How the keys of a schema's labels begin, where that is not its name in lower case and a dot.
const LABELS = {
  Problem: "rules.",
  Inspection: "rules.inspection.",
  Overnight: "rules.overnight.",
  Costs: "price.",
  TypeCosts: "price.",
  Depot: "depots.",
  Station: "stabling.",
  Locomotive: "named.",
  Event: "event.field_",
};
// Labels that go by another name than their field.
const OTHER_NAMES = {
  "id": "name",
  "Slot.from": "opens",
  "Slot.to": "closes",
  "Station.id": "station",
  "Station.stabling": "limit",
};
// What an empty input means, where that is not a value.
const BLANKS = { "days": "slot.everyDay", "types": "filter.types", "Depot.workshops": "depots.ownStation" };

let schemas;

export async function loadSchemas() {
  schemas ??= (await api.openApi()).components.schemas;
}

/**
 * Each field is its JSON Schema, with `name`, `path`, `required`, `nullable`, `label`, `help` and `blank`.
 * Its `type` is the one other than null. An object's `schema` is the name of its own.
 */
export function fieldsOf(schema) {
  return Object.keys(schemas[schema].properties).map((name) => fieldOf(schema, name));
}

export function fieldOf(schema, name) {
  const { properties, required = [] } = schemas[schema];
  const shape = shapeOf(properties[name]);
  const entryIn = (table) => table[`${schema}.${name}`] ?? table[name];
  const own = wordsOf(schema) + name;
  const key = [own, wordsOf(schema) + entryIn(OTHER_NAMES)].find(hasWords);
  const borrowed = wordsOr(`path.${name}`, wordsOr(`column.${name}`, name.replaceAll("_", " ")));
  return {
    ...shape,
    name,
    path: [name],
    required: required.includes(name),
    label: key ? t(key) : borrowed[0].toUpperCase() + borrowed.slice(1),
    help: wordsOr(`${own}Hint`, shape.description?.replaceAll("`", "")),
    blank: entryIn(BLANKS) ? t(entryIn(BLANKS)) : (shape.default ?? shape["x-placeholder"]),
  };
}

/** The fields, with each object replaced by the fields within it. */
export function flattened(fields) {
  const within = (outer) =>
    flattened(fieldsOf(outer.schema)).map((inner) => ({
      ...inner,
      path: [...outer.path, ...inner.path],
      required: outer.required && inner.required,
    }));
  return fields.flatMap((each) => (each.schema ? within(each) : each));
}

export function wordsOf(schema) {
  return LABELS[schema] ?? `${schema.toLowerCase()}.`;
}

export function wordsOr(key, otherwise) {
  return hasWords(key) ? t(key) : otherwise;
}

function shapeOf({ anyOf, allOf, $ref, ...own }) {
  const parts = anyOf ?? allOf ?? [];
  const types = [own, ...parts].flatMap(({ type }) => type ?? []);
  return {
    ...own,
    type: types.find((type) => type !== "null"),
    nullable: types.includes("null"),
    schema: ($ref ?? parts[0]?.$ref)?.split("/").at(-1),
    items: own.items && shapeOf(own.items),
  };
}

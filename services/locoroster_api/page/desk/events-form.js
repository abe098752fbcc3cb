// What has happened, as a list of events that is changed in place.

import { button, fill, h } from "../dom.js";
import { choiceInput, field } from "../forms/fields.js";
import { fieldOf } from "../forms/schema.js";
import { labelledInput } from "../forms/schema-inputs.js";
import { Stations } from "../forms/station-input.js";
import { t } from "../i18n.js";

const SUGGESTED = { locomotive: "locomotives", train: "trains", depot: "depots", workshop: "workshops" };

/** `time` is the attributes of an input for a time. The names that are suggested follow the plan. */
export function eventsForm(followed, events, time) {
  const stations = new Stations(followed.problem);
  const fieldsByKind = fieldOf("Event", "event")["x-fields"];
  const list = h("div", { class: "view events" });
  const changed = () => {
    draw();
    list.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const input = (event, name, required) => {
    const described = { ...fieldOf("Event", name), required };
    const suggested = name in SUGGESTED && { autocomplete: "off", list: `event-${name}` };
    const attributes = described["x-unit"] === "time" ? { ...time, required } : suggested;
    return labelledInput(event, { ...described, "x-unit": undefined }, stations, attributes);
  };
  const row = (event, at) => {
    const [needed, optional] = fieldsByKind[event.event];
    const remove = () => {
      events.splice(at, 1);
      changed();
      kinds.focus();
    };
    return h(
      "fieldset",
      { class: "actions" },
      h("legend", {}, t(`event.${event.event}`)),
      [...needed, ...optional].map((name) => input(event, name, needed.includes(name))),
      button(t("remove"), remove, { class: "quiet" }),
    );
  };
  const draw = () => fill(list, events.map(row));
  const next = { event: "failed" };
  const kinds = choiceInput(
    next,
    ["event"],
    new Map(Object.keys(fieldsByKind).map((kind) => [kind, t(`event.${kind}`)])),
  );
  const add = () => {
    events.push({ ...next });
    changed();
    list.lastChild.querySelector("input").focus();
  };
  const suggested = h("div", { hidden: true });
  const suggestions = ([name, key]) =>
    h(
      "datalist",
      { id: `event-${name}` },
      [...(key === "trains" ? departed() : []), ...(followed.problem[key] ?? [])].map(({ id }) =>
        h("option", { value: id }),
      ),
    );
  const departed = () => followed.problem.so_far.departed?.map(({ train }) => train) ?? [];
  let shown = null;
  const suggest = () => {
    if (shown !== followed.problem) fill(suggested, Object.entries(SUGGESTED).map(suggestions));
    shown = followed.problem;
  };
  list.addEventListener("focusin", suggest);
  return [
    draw(),
    h("div", { class: "actions feed" }, field(t("event.what"), kinds), button(t("event.add"), add)),
    stations.datalist,
    suggested,
  ];
}

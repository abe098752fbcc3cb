// What time it is, what has happened, and who says so. No new version of the plan touches what is typed here.

import { fill, h } from "../dom.js";
import { field, textInput } from "../forms/fields.js";
import { t } from "../i18n.js";
import { attempt, lastingOutlet } from "../parts/faults.js";
import { eventsForm } from "./events-form.js";

const TIME = { required: true, type: "datetime-local" };

export function reportForm(followed, record) {
  const [asked, keep] = record.form(`desk.${followed.id}`, { events: [] });
  const outlet = lastingOutlet("report");
  const [events, note] = [h("div", { class: "view" }), textInput(asked, ["note"], { maxlength: 2000 })];
  const to = textInput(asked, ["to"], TIME);
  const drawEvents = () => fill(events, eventsForm(followed, asked.events, TIME));
  // An input for a time has no room for an offset, which the plan's own now has when the clocks go back.
  const showNow = () => {
    if (!asked.to) to.value = followed.plan.now.slice(0, "YYYY-MM-DDTHH:MM".length);
  };
  const signature = () => ({ by: asked.by, note: asked.note });
  const clearNote = () => {
    [asked.note, note.value] = [undefined, ""];
    keep();
  };
  const send = async () => {
    await followed.change("events", {
      to: asked.to ?? followed.plan.now,
      events: asked.events,
      ...signature(),
    });
    Object.assign(asked, { to: undefined, events: [] });
    clearNote();
    showNow();
    drawEvents();
  };
  /** Adds an event about a train or a locomotive that was picked elsewhere. */
  const pick = (event) => {
    asked.events.push(event);
    keep();
    const inputs = [...drawEvents().querySelectorAll("fieldset:last-of-type input")];
    (inputs.find(({ value, type }) => !value || type === "checkbox") ?? inputs[0]).focus();
  };
  followed.addEventListener("version", showNow);
  showNow();
  const form = h(
    "form",
    { class: "solve", onsubmit: attempt(outlet, send), oninput: keep },
    h(
      "div",
      { class: "actions" },
      field(t("day.now"), to),
      field(t("desk.by"), textInput(asked, ["by"], { maxlength: 200 })),
      field(t("desk.note"), note),
    ),
    drawEvents(),
    h("div", {}, h("button", { class: "primary" }, t("desk.send"))),
  );
  return { root: h("div", { class: "view day" }, form, outlet), pick, signature, clearNote };
}

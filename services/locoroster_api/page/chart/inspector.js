// Below the chart: the train that is picked, its connections to fix or forbid, and the ways to move it.

import { button, fill, h, isTouch, keepingFocus } from "../dom.js";
import { KINDS } from "../editing/pins.js";
import { clock, duration, number, seconds, stationName } from "../format.js";
import { t } from "../i18n.js";
import { connectionsIn } from "../lists/connections.js";

/** `commands` is what can be done with a picked train. */
export function inspector(chart, bench, commands) {
  const { pins } = bench;
  const root = h("div", { class: "inspector" });
  const summary = h("div", { "aria-live": "polite" });
  const controls = h("div", { class: "connections" });
  // At hand as soon as there is something to solve for.
  const again = h("button", { class: "primary", form: "solve", hidden: true }, t("solve.again"));
  let successor;
  const showPins = () => {
    for (const each of controls.querySelectorAll("[aria-pressed]")) {
      each.setAttribute("aria-pressed", each.isPressed());
    }
  };
  const draw = (isAgain) => {
    const { picked: train, roster } = chart;
    fill(
      summary,
      train
        ? describe(train, roster)
        : h("p", { class: "hint" }, t(isTouch() ? "inspect.hintTouch" : "inspect.hint")),
    );
    // It may be half filled in.
    if (!isAgain) successor = train && otherSuccessor(train, chart, roster, pins);
    keepingFocus(controls, () =>
      fill(controls, train && [...connections(train, bench), successor, edits(train, commands), again]),
    );
    showPins();
  };
  chart.addEventListener("pick", ({ detail: { isAgain } }) => {
    draw(isAgain);
    // Not under a pointer that is dragging, nor away from a form that is being typed into.
    if (!isAgain && !chart.viewport.matches(".dragging"))
      root.parentNode.scrollIntoView({ block: "nearest" });
  });
  bench.addEventListener("pinned", showPins);
  bench.addEventListener("edit", () => {
    again.hidden = false;
  });
  draw();
  return fill(root, summary, controls);
}

function describe({ duty, index, leg, row }, roster) {
  // A named locomotive's first duty goes on from what it has run already.
  const isFirst = roster.duties.find(({ locomotive }) => locomotive === duty.locomotive)?.id === duty.id;
  const named = roster.named_locomotives?.find(({ id }) => isFirst && id === duty.locomotive);
  const used = named?.km_since_inspection ?? 0;
  const since = duty.legs
    .slice(0, index + 1)
    .reduce((sum, { kind, km }) => sum + (kind === "dead" ? 0 : km), used);
  const facts = {
    km: number(leg.km, 1),
    locomotive: row.locomotive,
    duty: duty.id,
    depot: duty.depot,
    type: duty.type,
    since: number(since, 1),
  };
  return h(
    "p",
    {},
    h("strong", { class: "number" }, leg.train),
    h("strong", {}, route(leg, roster)),
    h("span", { class: "hint" }, t("inspect.facts", facts)),
  );
}

function route(leg, roster) {
  const [from, to] = [leg.from, leg.to].map((id) => stationName(roster, id));
  return `${from} ${clock(seconds(leg.departure))} → ${to} ${clock(seconds(leg.arrival))}`;
}

function connections({ duty, leg }, { pins, problemInView }) {
  const all = connectionsIn(duty, problemInView);
  const side = (key, { before, after, gap, spare } = {}) => {
    const label = h("span", { class: "hint" }, t(`inspect.${key}`));
    if (!before) return h("div", {}, label, h("p", {}, t(`inspect.${key}Depot`)));
    const pair = [before.train, after.train];
    const toggle = (kind) => {
      const onclick = () => pins.set([pair], pins.kindOf(pair) === kind ? null : kind);
      return Object.assign(
        button(t(`inspect.${kind}`), onclick, { "value": kind, "aria-pressed": "false" }),
        { isPressed: () => pins.kindOf(pair) === kind },
      );
    };
    const short = spare < 0 && h("strong", { class: "broken" }, t("lists.short", { time: duration(-spare) }));
    label.append(" · ", short || duration(gap));
    const name = pair.join(" → ");
    return h(
      "div",
      { "role": "group", "aria-label": name },
      label,
      h("p", {}, h("strong", {}, name), KINDS.map(toggle)),
    );
  };
  return [
    side(
      "before",
      all.find(({ after }) => after === leg),
    ),
    side(
      "after",
      all.find(({ before }) => before === leg),
    ),
  ];
}

function edits(train, commands) {
  const control = ({ name, key, run, isOn }) => {
    const attributes = { "aria-keyshortcuts": key.toUpperCase(), "title": t(`edit.${name}Hint`) };
    const made = button(t(`edit.${name}`), () => run(train), {
      ...attributes,
      "aria-pressed": isOn && "false",
    });
    return Object.assign(made, { isPressed: () => isOn(train) });
  };
  return h("div", {}, h("span", { class: "hint" }, t("edit.title")), h("p", {}, commands.map(control)));
}

function otherSuccessor({ leg }, chart, roster, pins) {
  const isNear = (days) => days === 0 || days === 1;
  const others = chart.trains.map((train) => train.leg).filter(({ train }) => train !== leg.train);
  const known = new Set([...others, ...(roster.unassigned ?? [])].map(({ train }) => train));
  const nearby = others
    .filter(({ from }) => from === leg.to)
    .filter(
      ({ weekday, day }) =>
        roster.horizon === "daily" || isNear(weekday ? (day - leg.day + 700) % 7 : day - leg.day),
    )
    .sort((a, b) => seconds(a.departure) - seconds(b.departure));
  const oninput = () => input.setCustomValidity(known.has(input.value.trim()) ? "" : t("find.none"));
  const input = h("input", {
    id: "successor",
    list: "successors",
    required: true,
    autocomplete: "off",
    oninput,
  });
  const onsubmit = (event) => {
    event.preventDefault();
    pins.set([[leg.train, input.value.trim()]], "fixed");
    input.value = "";
  };
  return h(
    "form",
    { onsubmit },
    h("label", { class: "hint", for: "successor" }, t("inspect.other")),
    h("p", {}, input, h("button", {}, t("inspect.fixed"))),
    h(
      "datalist",
      { id: "successors" },
      nearby.map((other) => h("option", { value: other.train }, route(other, roster))),
    ),
  );
}

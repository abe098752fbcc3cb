// The connections of a problem that are fixed or forbidden.

import { button, fill, h } from "../dom.js";
import { t } from "../i18n.js";
import { Locks } from "./locks.js";

export const KINDS = ["fixed", "forbidden"];
const MOST_LISTED = 200;

const keyOf = (pair) => JSON.stringify(pair);

/** Changes the problem in place, each time within a call of `changing`. */
export class Pins {
  constructor(problem, changing) {
    Object.assign(this, { problem, changing });
  }

  of(kind) {
    return this.problem.connections?.[kind] ?? [];
  }

  kindOf(pair) {
    return KINDS.find((kind) => this.of(kind).some(([a, b]) => a === pair[0] && b === pair[1]));
  }

  /** With no kind, the connections are free again. */
  set(pairs, kind) {
    const given = new Map(pairs.map((pair) => [keyOf(pair), pair]));
    const listed = (each) => [
      ...this.of(each).filter((pair) => !given.has(keyOf(pair))),
      ...(each === kind ? given.values() : []),
    ];
    const [fixed, forbidden] = KINDS.map(listed);
    this.changing(() => {
      if (fixed.length || forbidden.length) this.problem.connections = { fixed, forbidden };
      else delete this.problem.connections;
    });
  }
}

/** The bench's pins and locks, each with a button that takes it back. */
export function pinList(bench) {
  const root = h("div", { class: "chips pins", tabindex: -1 });
  const cross = (label, release) => {
    const onclick = () => {
      release();
      root.focus();
    };
    return button("×", onclick, { "aria-label": `${t("remove")}: ${label}` });
  };
  const draw = () => fill(root, chipsOf(bench, cross) ?? h("span", { class: "hint" }, t("pins.none")));
  bench.addEventListener("pinned", draw);
  return draw();
}

/** Those that came in the files, if any. They can be taken back once there is a roster. */
export function givenPinList(problem) {
  const chips = chipsOf({ pins: new Pins(problem), locks: new Locks(problem) });
  return chips && h("div", { class: "chips pins" }, h("span", { class: "hint" }, t("pins.given")), chips);
}

function chipsOf({ pins, locks }, cross) {
  const all = [
    ...KINDS.toReversed().flatMap((kind) =>
      pins.of(kind).map((pair) => [kind, pair, () => pins.set([pair])]),
    ),
    ...locks.duties.map((duty) => ["locked", shortened(duty), () => locks.release(duty)]),
  ];
  if (!all.length) return null;
  const chip = ([kind, runs, release]) => {
    const label = `${t(`pins.${kind}`)} ${runs.join(" → ")}`;
    return h("span", { class: `chip ${kind}` }, label, cross?.(label, release));
  };
  const rest = all.length - MOST_LISTED;
  return [
    all.slice(0, MOST_LISTED).map(chip),
    rest > 0 && h("span", { class: "hint" }, t("more", { n: rest })),
  ];
}

function shortened({ trains, locomotive }) {
  return trains.length > 4 ? [trains[0], "…", trains.at(-1)] : trains.length ? trains : [locomotive];
}

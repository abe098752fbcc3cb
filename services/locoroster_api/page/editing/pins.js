// The connections of a problem that are fixed or forbidden.

import { button, fill, h } from "../dom.js";
import { t } from "../i18n.js";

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
  const { pins, locks } = bench;
  const root = h("div", { class: "chips pins", tabindex: -1 });
  const chip = ([kind, runs, release]) => {
    const label = `${t(`pins.${kind}`)} ${runs.join(" → ")}`;
    const onclick = () => {
      release();
      root.focus();
    };
    const cross = button("×", onclick, { "aria-label": `${t("remove")}: ${label}` });
    return h("span", { class: `chip ${kind}` }, label, cross);
  };
  const draw = () => {
    const all = [
      ...KINDS.toReversed().flatMap((kind) =>
        pins.of(kind).map((pair) => [kind, pair, () => pins.set([pair])]),
      ),
      ...locks.duties.map((duty) => ["locked", shortened(duty), () => locks.release(duty)]),
    ];
    const rest = all.length - MOST_LISTED;
    const note = all.length ? rest > 0 && t("more", { n: rest }) : t("pins.none");
    return fill(root, all.slice(0, MOST_LISTED).map(chip), note && h("span", { class: "hint" }, note));
  };
  bench.addEventListener("pinned", draw);
  return draw();
}

function shortened({ trains, locomotive }) {
  return trains.length > 4 ? [trains[0], "…", trains.at(-1)] : trains.length ? trains : [locomotive];
}

// Marks fixed connections and the trains of locked duties with a padlock, and forbidden connections with a cross.

import { svg } from "../dom.js";
import { KINDS } from "../editing/pins.js";
import { middle } from "./keyboard.js";

const PADLOCK = "M-3-.5h6v4h-6zM-1.8-.5v-2a1.8 1.8 0 0 1 3.6 0v2";
const SIGNS = { fixed: PADLOCK, locked: PADLOCK, forbidden: "M-3-3l6 6m0-6l-6 6" };

export function markPins(chart, bench) {
  const { pins, locks } = bench;
  let marks = [];
  const draw = () => {
    for (const mark of marks) mark.remove();
    const kinds = new Map(KINDS.flatMap((kind) => pins.of(kind).map((pair) => [JSON.stringify(pair), kind])));
    // A depot that was not drawn again has its duties from an earlier check.
    const locked = locks.among([...new Set(chart.trains.map(({ duty }) => duty))]);
    const marksOf = ({ duty, index, leg, links, bars }) => {
      const next = duty.legs.find((other, at) => at > index && other.train);
      const kind = kinds.get(JSON.stringify([leg.train, next?.train]));
      return [
        ...(kind ? links.map((link) => markOn(link, kind)) : []),
        ...(locked.has(duty) ? bars.map((bar) => markOn(bar, "locked")) : []),
      ];
    };
    marks = kinds.size || locked.size ? chart.trains.flatMap(marksOf) : [];
  };
  bench.addEventListener("pinned", draw);
  chart.addEventListener("drawn", draw);
  draw();
}

function markOn(shape, kind) {
  const size = kind === "locked" ? " translate(0 13) scale(0.8)" : "";
  const attributes = { class: `pin ${kind}`, transform: `translate(${middle(shape)} 0)${size}` };
  // Last in its row, so that no bar hides it.
  return shape.parentNode.appendChild(
    svg("g", attributes, svg("circle", { r: 8 }), svg("path", { d: SIGNS[kind] })),
  );
}

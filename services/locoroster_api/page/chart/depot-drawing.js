// One depot's part of the chart, with its rows and trains.

import { h, svg } from "../dom.js";
import { locomotiveAt } from "../work.js";
import { copyOf, labelOf, OVERHANG, ROW, topOf } from "./source.js";

export class DepotDrawing {
  /** Each is {element, top, day, locomotive, type}. */
  rows = [];
  /** Each is {duty, nth, index, leg, row, bars, links}: a train of the depot's nth duty, and its next connection. */
  trains = [];
  #duties;

  constructor(roster, group, axis) {
    this.name = roster.depots[group.dataset.depot].id;
    this.height = Number(group.dataset.height);
    this.group = copyOf(group);
    this.#duties = roster.duties;
    this.#index(roster);
    const labels = this.#labels(axis);
    const drawing = svg("svg", { viewBox: `0 0 ${axis.width} ${this.height}`, ...axis.look }, this.group);
    this.box = h("div", {}, drawing, labels);
    // With its size known, the browser need not lay it out until it comes into view.
    this.box.style.aspectRatio = `${axis.width} / ${this.height}`;
  }

  dutyOf(shape) {
    return this.#duties[Number.parseInt(shape.dataset.leg, 10)];
  }

  rowAt(clientY) {
    const { top, height } = this.box.getBoundingClientRect();
    const y = ((clientY - top) * this.height) / height;
    return this.rows.find((row) => row.top <= y && y < row.top + ROW);
  }

  /** A copy of the rows' labels and of the headings, which stays in view when the hours scroll sideways. */
  #labels({ left, width, look }) {
    const room = left - OVERHANG;
    const paper = this.rows.map(({ top }) => `M0 ${top + 0.5}h${room}v${ROW - 1}H0z`).join("");
    const headings = [...this.group.querySelectorAll(":scope > :is(.banner, .rotation) > text")].map((text) =>
      svg("g", { transform: text.parentNode.getAttribute("transform") }, text.cloneNode(true)),
    );
    const labels = svg(
      "svg",
      { class: "labels", viewBox: `0 0 ${room} ${this.height}`, ...look },
      svg("path", { d: paper, fill: "#fff" }),
      this.rows.map(({ element, top }) => labelOf(element, top)),
      headings,
    );
    labels.style.width = `${(100 * room) / width}%`;
    return labels;
  }

  #index(roster) {
    const own = roster.duties.filter(({ depot }) => depot === this.name);
    const nthOf = new Map(own.map((duty, nth) => [duty, nth]));
    const [rotationTypes, namedTypes] = [roster.rotations, roster.named_locomotives ?? []].map(
      (list) => new Map(list.map(({ id, type }) => [id, type])),
    );
    const byLeg = new Map();
    for (const element of this.group.querySelectorAll(":scope > .row")) {
      const { rotation, locomotive: name } = element.dataset;
      const day = name === undefined ? Number(element.dataset.day) : null;
      const locomotive = name ?? locomotiveAt(roster, rotation, day);
      const type = rotationTypes.get(rotation) ?? namedTypes.get(name);
      const row = { element, top: topOf(element), day, rotation, locomotive, type, depot: this };
      this.rows.push(row);
      for (const shape of element.querySelectorAll(".train, .connection")) {
        const key = shape.dataset.leg;
        if (!byLeg.has(key)) {
          const [position, index] = key.split(".").map(Number);
          const duty = roster.duties[position];
          byLeg.set(key, {
            duty,
            nth: nthOf.get(duty),
            index,
            leg: duty.legs[index],
            row,
            bars: [],
            links: [],
          });
        }
        const train = byLeg.get(key);
        train[shape.matches(".train") ? "bars" : "links"].push(shape);
        // The row in which it leaves: what comes round from the night before is drawn from the left edge.
        if (shape.matches(".train") && leftOf(shape) >= leftOf(train.bars[0])) train.row = row;
        shape.train = train;
      }
    }
    this.trains = [...byLeg.values()];
  }
}

function leftOf(bar) {
  return Number(bar.querySelector("rect").getAttribute("x"));
}

/** Changes whenever the depot's drawing would. */
export function signatureOf(roster, depot) {
  const duties = roster.duties.filter((duty) => duty.depot === depot.id);
  const ids = new Set(duties.map(({ id }) => id));
  const isOwn = (each) => each.depot === depot.id || ids.has(each.duty) || each.value === "missing";
  return JSON.stringify([
    [depot.locomotives, depot.limit],
    duties.map((duty) => ({ ...duty, legs: undefined })),
    roster.rotations.filter((each) => each.depot === depot.id).map((each) => ({ ...each, days: undefined })),
    (roster.violations ?? []).flatMap((each, number) => (isOwn(each) ? [number, each.message] : [])),
    roster.changes?.changed_duties.filter((id) => ids.has(id)) ?? [],
  ]);
}

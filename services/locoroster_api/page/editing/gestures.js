// Editing on the chart by pointer and by keyboard.

import { h } from "../dom.js";

// A pointer that has moved less is still clicking.
const SLACK_PIXELS = 6;
const EDGE_PIXELS = 36;

export function attachGestures({ chart, bench, placing, commands }, signal) {
  const { viewport } = chart;
  // While a train is in hand these come before the chart's own, which pick.
  const first = { capture: true };
  viewport.addEventListener("pointerdown", (event) => drag(event, chart, placing));
  viewport.addEventListener(
    "click",
    (event) => {
      if (!placing.isActive) return;
      event.stopImmediatePropagation();
      const row = chart.rowAt(event);
      if (row) placing.drop(row.locomotive);
    },
    first,
  );
  viewport.addEventListener("keydown", (event) => onKey(event, chart, placing, commands), first);
  addEventListener("keydown", (event) => onHistoryKey(event, bench), { signal });
}

function onKey(event, chart, placing, commands) {
  const train = chart.picked;
  const inHand = {
    ArrowUp: () => placing.step(-1),
    ArrowDown: () => placing.step(1),
    Enter: () => placing.drop(),
    Escape: () => placing.cancel(),
  };
  const command = train && commands.find(({ key }) => key === event.key.toLowerCase());
  const action = placing.isActive ? inHand[event.key] : command && (() => command.run(train));
  if (placing.isActive) event.stopImmediatePropagation();
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

function onHistoryKey(event, bench) {
  const step = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
  // A text box has its own history, and a dialog is about the roster as it was when it opened.
  if (!step || !(event.ctrlKey || event.metaKey) || event.target.closest("input, textarea, dialog")) return;
  event.preventDefault();
  bench.travel(step);
}

/** A finger scrolls the chart instead, and moves a train with the inspector's buttons. */
function drag(down, chart, placing) {
  const train = down.target.closest(".train")?.train;
  if (!train || down.button || down.pointerType === "touch" || placing.isActive) return;
  const { viewport } = chart;
  const listening = new AbortController();
  const ghost = h("div", { class: "ghost" }, train.leg.train);
  let band = null;
  const end = () => {
    listening.abort();
    ghost.remove();
    band?.remove();
    viewport.classList.remove("dragging");
  };
  const onMove = (event) => {
    if (!ghost.isConnected) {
      if (Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < SLACK_PIXELS) return;
      viewport.classList.add("dragging");
      chart.pick(train);
      if (!placing.start(event.shiftKey ? "swap" : "move", train)) return end();
      document.body.append(ghost);
    }
    if (!placing.isActive) return end();
    ghost.style.translate = `${event.clientX}px ${event.clientY}px`;
    const { top, bottom } = viewport.getBoundingClientRect();
    const past =
      Math.max(event.clientY - bottom + EDGE_PIXELS, 0) + Math.min(event.clientY - top - EDGE_PIXELS, 0);
    viewport.scrollBy(0, past / 3);
    const row = chart.rowAt(event);
    band?.remove();
    band = row && chart.band(row, "place pointed");
  };
  const onUp = (event) => {
    const row = ghost.isConnected && placing.isActive && chart.rowAt(event);
    if (ghost.isConnected) swallowClick();
    end();
    if (row && row.locomotive !== train.row.locomotive) placing.drop(row.locomotive);
    else placing.cancel();
  };
  const options = { signal: listening.signal };
  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", onUp, options);
  addEventListener("pointercancel", () => onUp({}), options);
}

/** The browser ends a drag with a click, if the pointer is still within the chart. */
function swallowClick() {
  addEventListener("click", (event) => event.stopPropagation(), {
    capture: true,
    signal: AbortSignal.timeout(0),
  });
}

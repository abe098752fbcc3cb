// What can be done with a picked train, by a button or by a key.

import { positionsIn } from "./duties.js";
import { editDuty } from "./duty-form.js";
import { editFormation } from "./formation-form.js";

/** Each is {name, key, run}, with `isOn` where it is a switch. Both are given the train. */
export function commandsOf(chart, bench, placing) {
  const start = (kind) => (train) => {
    // The arrow keys and Enter then choose the place.
    if (placing.start(kind, train)) chart.viewport.focus({ preventScroll: true });
  };
  const own = ({ duty }) => positionsIn(bench.duties, [duty]).flatMap((at) => bench.duties[at] ?? []);
  return [
    { name: "move", key: "m", run: start("move") },
    { name: "swap", key: "s", run: start("swap") },
    {
      name: "lock",
      key: "l",
      run: (train) => bench.locks.toggle(own(train), bench.duties),
      isOn: (train) => bench.locks.duties.length > 0 && bench.locks.areLocked(own(train), bench.duties),
    },
    { name: "duty", key: "d", run: ({ duty }) => editDuty(bench, duty) },
    {
      name: "formation",
      key: "f",
      run: async ({ leg }) => {
        const kind = await editFormation(bench, leg.train);
        if (!kind) return;
        if (chart.roster === bench.roster) start(kind)(leg.train);
        else chart.addEventListener("drawn", () => start(kind)(leg.train), { once: true });
      },
    },
  ];
}

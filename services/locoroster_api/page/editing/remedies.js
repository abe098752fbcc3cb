// Offers the stop, inspection, slot or exam that would rid a duty of its violations.

import * as api from "../api.js";
import { leastOf } from "../documents.js";
import { button, fill, h } from "../dom.js";
import { t } from "../i18n.js";
import { errorBox } from "../parts/faults.js";
import { violationText } from "../violations.js";

const MOST_DUTIES = 3;
const PAUSE_MS = 200;
// No such change helps against these.
const BEYOND_HELP = ["coverage", "type", "formation", "connection", "dead", "turnaround"];

/** `offer` is for when the chart shows the bench's roster: the service may need a while. */
export function remedyPanel(chart, bench) {
  const root = h("div", { class: "remedies" });
  bench.addEventListener("checking", () => fill(root));
  const offer = async () => {
    const { roster, problemInView: problem } = bench;
    const faulty = new Set(
      roster.violations?.flatMap(({ rule, duty }) => (BEYOND_HELP.includes(rule) ? [] : duty)),
    );
    const isPicked = (at) => roster.duties[at].id === chart.picked?.duty.id;
    const duties = [...roster.duties.keys()]
      .filter((at) => faulty.has(roster.duties[at].id))
      .sort((a, b) => isPicked(b) - isPicked(a))
      .slice(0, MOST_DUTIES);
    if (!duties.length) return;
    const isCurrent = () => roster === bench.roster && !bench.isChecking;
    const choice = (remedy) => {
      const { legal, more_locomotives: n, fault, changes } = remedy;
      const note = legal ? n > 0 && t("place.costly", { n }) : `✕ ${violationText(roster, fault)}`;
      const take = () => {
        chart.viewport.focus({ preventScroll: true });
        bench.apply(changes);
      };
      return [button(violationText(roster, remedy), take), note && h("span", { class: "hint" }, note)];
    };
    const line = ([at, own]) =>
      h("p", { class: "actions" }, t("edit.remedies", { duty: roster.duties[at].id }), own.map(choice));
    // The chart is painted first, and nothing is asked for a change that is taken back at once.
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (!isCurrent()) return;
    const content = await api
      .remedies({ problem, roster: bench.checked?.roster ?? leastOf(roster), duties })
      .then((found) => [...Map.groupBy(found, ({ duty }) => duty)].map(line), errorBox);
    if (isCurrent()) fill(root, content);
  };
  return { root, offer };
}

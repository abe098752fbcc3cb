// What a named locomotive has used up of each of the problem's exams, changed in place.

import { fill, h } from "../dom.js";
import { t } from "../i18n.js";
import { numberInput } from "./fields.js";

/** The exams are typed in another fold, so the inputs follow them when told to by `redrawExamClocks`. */
export function examClocksInput(problem, locomotive) {
  const root = h("div", { class: "fleet exam-clocks" });
  const clock = (exam) => {
    const input = (unit, label) =>
      numberInput(locomotive, ["exams", exam, unit], {
        "aria-label": label,
        "title": label,
        "placeholder": t(`unit.${unit}`),
      });
    return h(
      "span",
      { class: "entry" },
      exam,
      input("km", t("clocks.kmSince", { exam })),
      input("hours", t("clocks.hoursSince", { exam })),
    );
  };
  let drawn;
  const draw = () => {
    // A clock of an exam that has gone stays in sight, so that it can be emptied.
    const ids = [...(problem.exams ?? []).map(({ id }) => id), ...Object.keys(locomotive.exams ?? {})];
    const exams = [...new Set(ids)].filter((id) => id && !(id in Object.prototype));
    if (JSON.stringify(exams) !== drawn) fill(root, exams.map(clock));
    drawn = JSON.stringify(exams);
  };
  root.addEventListener("exams-changed", draw);
  draw();
  return root;
}

export function redrawExamClocks(form) {
  for (const each of form.querySelectorAll(".exam-clocks")) each.dispatchEvent(new Event("exams-changed"));
}

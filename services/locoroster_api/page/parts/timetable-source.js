// Gets a problem from the planner's files, or from the example.

import { button, fill, h } from "../dom.js";
import { isFeed } from "../draft.js";
import { choiceInput, field, textInput } from "../forms/fields.js";
import { t } from "../i18n.js";
import { columnForms } from "./column-form.js";
import { dropZone } from "./drop-zone.js";
import { errorBox } from "./faults.js";

const TYPING_MS = 600;

/** `show` is given {problem, warnings, roster}, or null while there is none that fits the files and the choices. */
export function timetableSource(draft, show) {
  const [list, outlet] = [h("div", { class: "view" }), h("div", { class: "view" })];
  let [latest, timer] = [null, null];

  const outdate = () => {
    clearTimeout(timer);
    latest = Symbol();
    show(null);
    fill(outlet, h("p", { class: "hint", role: "status" }, t("loading")));
    return latest;
  };
  const fail = (error) =>
    fill(outlet, errorBox(error, error.mayPass && button(t("feed.reread"), read), afreshButton(error)));
  // The files of the last timetable are still here when the next is dropped.
  const afreshButton = ({ faults }) => {
    const clash = faults?.findLast(({ code }) => code === "differs_from_earlier_file");
    const file = clash && draft.state.files.find(({ name }) => name === clash.path);
    return (
      file &&
      button(
        t("new.afresh", { name: file.name }),
        withFiles(() => draft.keepOnly(file)),
      )
    );
  };
  const read = async () => {
    const own = outdate();
    // Whatever is wrong with the files, the import tells it.
    const tables = draft.tables().catch(() => []);
    tables.then((found) => own === latest && columns.show(found));
    try {
      const imported = draft.isEmpty ? null : await draft.read(tables);
      if (own !== latest) return;
      fill(outlet);
      show(imported);
    } catch (error) {
      if (own !== latest) return;
      fail(error);
      if (error.faults?.some(({ code }) => code === "columns")) columns.unfold();
    }
  };
  const withFiles =
    (change) =>
    async (...given) => {
      outdate();
      try {
        await change(...given);
        drawList();
        read();
      } catch (error) {
        fail(error);
      }
    };
  const columns = columnForms(draft, read);
  const onFeedChange = () => {
    draft.keep();
    outdate();
    timer = setTimeout(read, TYPING_MS);
  };
  const useExample = () => {
    if (!draft.state.files.length || confirm(t("new.exampleConfirm")))
      withFiles(() => draft.clear({ isExample: true }))();
  };

  const chip = (file) => {
    const drop = withFiles(() => draft.remove(file));
    return h(
      "span",
      { class: "chip" },
      file.name,
      button("×", drop, { "aria-label": `${t("remove")}: ${file.name}` }),
    );
  };
  const drawList = () => {
    const { files, feed } = draft.state;
    const clear = button(
      t("new.clear"),
      withFiles(() => draft.clear()),
      { class: "quiet" },
    );
    const chips = !draft.isEmpty && h("div", { class: "chips files" }, files.map(chip), clear);
    return fill(list, chips, files.some(isFeed) && feedFields(feed, onFeedChange));
  };

  const example = h(
    "div",
    { class: "example" },
    button(t("new.example"), useExample),
    h("span", { class: "hint" }, t("new.exampleHint")),
  );
  const add = withFiles((files) => draft.add(files));
  read();
  return [
    h("div", { class: "sources" }, dropZone(t("new.drop"), t("new.dropHint"), add), example),
    drawList(),
    columns.root,
    outlet,
  ];
}

function feedFields(feed, oninput) {
  return h(
    "div",
    { class: "actions feed", oninput },
    field(t("feed.date"), textInput(feed, ["date"], { type: "date" })),
    field(t("feed.span"), choiceInput(feed, ["week"], { false: t("feed.day"), true: t("feed.week") })),
    field(t("feed.routes"), textInput(feed, ["routes"], { placeholder: t("feed.allRoutes") })),
  );
}

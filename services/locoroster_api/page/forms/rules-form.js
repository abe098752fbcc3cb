// All of a problem but its timetable, changed in place. The fields are the schema's; only their places are here.

import { folded, h } from "../dom.js";
import { t } from "../i18n.js";
import { examClocksInput, redrawExamClocks } from "./exam-clocks-input.js";
import { fieldOf, fieldsOf, flattened, wordsOr } from "./schema.js";
import { entriesForm, labelledInput } from "./schema-inputs.js";
import { Stations } from "./station-input.js";
import { formFields, setStationSettings, stationFields, stationSettings } from "./typed.js";

// The fold that a field is in, by the start of its path. Any other list has a fold of its own, and any other
// field is in plain sight.
const FOLDS = {
  "rules.stabling_time": "stabling",
  "costs": "money",
  "rules.buffer_minutes": "money",
  "rules.dead_places": "money",
  "rules.max_units": "types",
  "rules.max_length": "types",
  "rules.coupling_minutes": "types",
  "timezone": "locomotives",
  "rules.open_end": "locomotives",
};

/** Every change is followed by an `input` event. */
export function rulesForm(problem) {
  const stations = new Stations(problem);
  const all = flattened(formFields()).filter(({ name, path }) => path.length > 1 || name !== "name");
  const places = Map.groupBy(all, placeOf);
  const content = (place) => {
    const { lists = [], singles = [] } = Object.groupBy(places.get(place), (each) =>
      isList(each) ? "lists" : "singles",
    );
    const inputs = singles.map((each) => labelledInput(problem, each, stations));
    return [
      inputs.length > 0 && h("div", { class: "fields" }, inputs),
      lists.map((list) => {
        const form = entriesForm(problem, list, stations, columnsOf(list, problem));
        if (list.name === "exams") form.addEventListener("input", () => redrawExamClocks(document));
        return form;
      }),
      place === "stabling" && stationsForm(problem, stations),
    ];
  };
  const counts = {
    money: Object.keys(problem.costs ?? {}).length,
    stabling: stationSettings(problem).length,
  };
  const fold = (place) => {
    const [first] = places.get(place);
    const count = counts[place] ?? problem[place]?.length;
    return folded(wordsOr(`forms.${place}`, first.label) + (count ? ` (${count})` : ""), () => [
      h("p", { class: "hint" }, wordsOr(`forms.${place}Hint`, first.help)),
      content(place),
    ]);
  };
  const folds = [...new Set(["workshops", "services", "exams", "stabling", "money", ...places.keys()])];
  return [
    content(""),
    h("h3", {}, t("depots.title")),
    content("depots"),
    folds.filter((place) => !["", "depots"].includes(place)).map(fold),
    stations.datalist,
  ];
}

function isList({ items }) {
  return Boolean(items?.schema);
}

function placeOf(described) {
  const { path, name } = described;
  return FOLDS[path.join(".")] ?? FOLDS[path[0]] ?? (isList(described) ? name : "");
}

function columnsOf({ items: { schema } }, problem) {
  const adapted = (column) => {
    const place = `${schema}.${column.name}`;
    if (place === "Depot.fleet") {
      const words = { name: t("depots.type"), amount: t("depots.count"), add: t("depots.addType") };
      return { ...column, words, initial: {} };
    }
    // Of a locomotive's readings, the form takes those since its inspection.
    if (["Locomotive.km", "Locomotive.hours"].includes(place))
      return { ...column, ...column.additionalProperties, path: [column.name, "inspection"] };
    if (place === "Locomotive.exams") return { ...column, input: (each) => examClocksInput(problem, each) };
    // What a type leaves empty is as in the problem's rules and prices.
    if (schema === "Type") return { ...column, blank: column.default ?? "" };
    return column;
  };
  return flattened(fieldsOf(schema)).map(adapted);
}

/** Lists only the stations that have settings, of what may be thousands. */
function stationsForm(problem, stations) {
  const holder = { stations: stationSettings(problem) };
  const station = { ...fieldOf("Station", "id"), "x-stations": true };
  const list = fieldOf("Problem", "stations");
  const form = entriesForm(holder, list, stations, [station, ...flattened(stationFields())]);
  form.addEventListener("input", () => setStationSettings(problem, holder.stations ?? []));
  return form;
}

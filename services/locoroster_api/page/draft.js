// A timetable that is not solved yet: its files, how they are to be read, and what has been typed over them.

import * as api from "./api.js";
import { assumptionsOf, stillOpen, withoutAssumptions } from "./assumptions.js";
import { attach, attachment, release } from "./attachments.js";
import { canonical } from "./documents.js";
import { formValues, setFormValues, withTyped } from "./forms/typed.js";
import { t } from "./i18n.js";
import { currentRecord } from "./record.js";

// A larger archive is a feed, and is not sent a second time to look for tables in it.
const LARGEST_ARCHIVE_OF_TABLES = 2 ** 21;

const blank = () => ({ files: [], feed: {}, columns: {}, accepted: [] });

export function isFeed({ name }) {
  return /(\.zip|\.xml|\.cif|\.gz|^stop_times\.txt)$/i.test(name);
}

/** A heading of one table, as an import's `columns` names it. */
export function columnKey(table, heading) {
  return `${table.name}: ${heading}`;
}

export class Draft {
  #record = currentRecord();
  /**
   * `files` are {name, id}. `feed` and `columns` are options of the import, and `reading` its last outcome.
   * `typed` is what the forms hold, beside what the files then gave. Inputs change all this in place.
   */
  state = this.#record.get("draft") ?? blank();

  get isEmpty() {
    return !this.state.files.length && !this.state.isExample;
  }

  keep() {
    this.#record.set("draft", this.state);
  }

  /** A mended file takes the place of the one of its name. */
  async add(files) {
    // A copy, since the browser cannot read a chosen file again once it has been saved anew.
    const stored = async (file) => {
      return { name: file.name, id: await attach(new File([await file.arrayBuffer()], file.name)) };
    };
    const added = await Promise.all(files.map(stored));
    if (this.state.isExample) this.clear();
    for (const file of added) {
      const at = this.state.files.findIndex(({ name }) => name === file.name);
      release(this.state.files[at]?.id);
      this.state.files[at < 0 ? this.state.files.length : at] = file;
    }
    this.keep();
  }

  remove(file) {
    release(file.id);
    this.state.files = this.state.files.filter((other) => other !== file);
    this.keep();
  }

  /** Starts afresh from one of the files, without what was typed over the others. */
  keepOnly(file) {
    this.state.files = this.state.files.filter((other) => other !== file);
    this.clear();
    this.state.files = [file];
    this.keep();
  }

  clear({ isExample } = {}) {
    for (const { id } of this.state.files) release(id);
    this.state = { ...blank(), isExample };
    this.keep();
  }

  /** Each table's headings and first rows, and what they are taken for. */
  async tables() {
    const mayHoldTables = (file) =>
      !/\.json$/i.test(file.name) && (!isFeed(file) || file.size < LARGEST_ARCHIVE_OF_TABLES);
    const files = (await this.#files()).filter(mayHoldTables);
    return files.length ? api.tables(files, { columns: JSON.stringify(this.state.columns) }) : [];
  }

  /** What the files hold: {problem, warnings, roster}. `tables` is a promise of the above. */
  async read(tables) {
    const { state } = this;
    const feed = state.files.some(isFeed) ? { ...state.feed } : {};
    const source = canonical([state.files, feed, state.columns, state.isExample]);
    const known = state.reading?.source === source && (await attachment(state.reading.id));
    if (known) return known;
    const imported = state.isExample ? await api.example() : await this.#import(feed, tables);
    release(state.reading?.id);
    state.reading = { source, id: await attach(imported) };
    this.keep();
    return imported;
  }

  /** The problem for the forms to change in place, with what was typed. */
  open(imported) {
    const { state } = this;
    const problem = withoutAssumptions(structuredClone(imported.problem));
    const [read, assumed] = [formValues(problem), assumptionsOf(imported)];
    const values = state.typed ? withTyped(read, state.typed.read, state.typed.values) : read;
    setFormValues(problem, values);
    return {
      problem,
      overridesFiles: canonical(values) !== canonical(read),
      assumptions: () => stillOpen(assumed, state.accepted, problem),
      keepTyped: () => {
        state.typed = { read, values: formValues(problem) };
        this.keep();
      },
    };
  }

  async #import(feed, tables) {
    // What was said of a column is kept for when its file comes back, but an import would refuse it meanwhile.
    const said = Object.entries(this.state.columns);
    const present = said.length ? await tables : [];
    const keys = new Set(present.flatMap((table) => table.headings.map((each) => columnKey(table, each))));
    const columns = JSON.stringify(Object.fromEntries(said.filter(([key]) => keys.has(key))));
    const imported = await api.importFiles(await this.#files(), { ...feed, columns });
    if (!imported.problem?.trains) throw new api.ApiError(422, t("new.noTimetable"));
    return imported;
  }

  #files() {
    const stored = async ({ name, id }) => {
      const file = await attachment(id);
      if (!file) throw new api.ApiError(422, t("new.fileGone", { name }));
      return file;
    };
    return Promise.all(this.state.files.map(stored));
  }
}

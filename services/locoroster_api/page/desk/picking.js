// Asks what has happened to a train or a locomotive that was picked.

import { dialogForm } from "../dom.js";
import { choiceInput, field } from "../forms/fields.js";
import { t } from "../i18n.js";

const KINDS = {
  train: ["late", "cancelled", "terminated", "worked"],
  locomotive: ["failed", "out", "back", "position", "works"],
};

/** `subject` is "train" or "locomotive". `pick` gets the event, with its other fields still to be filled. */
export async function askAbout(subject, name, pick) {
  const event = { event: KINDS[subject][0], [subject]: name };
  const kinds = new Map(KINDS[subject].map((kind) => [kind, t(`event.${kind}`)]));
  if (await dialogForm(name, t("event.add"), field(t("event.what"), choiceInput(event, ["event"], kinds))))
    pick(event);
}

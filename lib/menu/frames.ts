import type { CallbackRunner } from "./callback-runner";
import { Edit, Question } from "./dialogs";
import type { Entry } from "./items/kind";
import { needsTallRows } from "./text-metrics";
import type { Place } from "./place";
import type { Frame, Row } from "./view";

/** Works out what a menu shows, from its place and from the sketch's functions. */
export class Frames {
  readonly #callbacks: CallbackRunner;
  readonly #rows: { usual: number; tall?: number };
  /** A list keeps its tall rows once it has needed them, so that they do not change under the user's eyes. */
  readonly #tall = new WeakMap<readonly Entry[], boolean>();

  /** `rows` is how many the glass has in each size. A character display has no tall ones. */
  constructor(callbacks: CallbackRunner, rows: { usual: number; tall?: number }) {
    this.#callbacks = callbacks;
    this.#rows = rows;
  }

  of(place: Place, dialog?: Edit | Question): Pick<Frame, "content" | "tall"> {
    const { all } = place.list;
    if (!this.#tall.has(all)) this.#tall.set(all, this.#anyTall(all.flatMap(fixedTexts)));
    let tall = this.#tall.get(all) === true;
    if (dialog instanceof Question)
      return { content: { question: dialog.text, yes: dialog.yes }, tall: this.#anyTall([dialog.text]) };

    const { list } = place;
    const scroll = () => place.scroll((tall && this.#rows.tall) || this.#rows.usual);
    const rows = new Map(scroll().map((entry) => [entry, this.#rowOf(entry, dialog)]));
    tall ||= this.#anyTall([...rows.values()].flatMap(({ value }) => value));
    this.#tall.set(all, tall);
    const shown = scroll().map((entry) => rows.get(entry) ?? this.#rowOf(entry, dialog));
    const chosen = place.chosen && list.index - list.top;
    return { content: { rows: shown, chosen, top: list.top, length: list.entries.length }, tall };
  }

  #rowOf(entry: Entry, edit?: Edit): Row {
    const { label, isHeading } = entry;
    return { label, isHeading, value: edit?.entry === entry ? edit.pieces : this.#callbacks.textOf(entry) };
  }

  #anyTall(texts: readonly string[]): boolean {
    return this.#rows.tall !== undefined && texts.some(needsTallRows);
  }
}

function fixedTexts({ label, unit = "", words = [], item }: Entry): string[] {
  return [label, unit, ...(item.format ? [] : words.map(String))];
}

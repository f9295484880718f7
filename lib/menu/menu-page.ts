import type { DisplayState } from "../displays/state";
import type { Picture } from "../surface/pictures/picture";
import type { CallbackRunner } from "./callback-runner";
import { type Edit, Question } from "./dialogs";
import type { Entry } from "./items/kind";
import type { Behaviour } from "./options";
import type { Navigator } from "./navigator";
import { needsTallRows } from "./text-metrics";
import { type Frame, type Row, View } from "./view";

/** With fewer rows, a title would leave too little of the list. */
const ROWS_FOR_TITLE = 4;

/** The page on which a menu draws, over the display's own picture and the sketch's pages. */
export class MenuPage {
  readonly #state: DisplayState;
  readonly #behaviour: Behaviour;
  readonly #callbacks: CallbackRunner;
  readonly #picture: Picture;
  readonly #view: View;
  /** A list keeps its tall rows once it has needed them, so that they do not change under the user's eyes. */
  readonly #tall = new WeakMap<readonly Entry[], boolean>();
  #last: Frame | undefined;
  /** Only the board's answer tells whether it has WinstarFirmata. */
  readonly #onSetUp = () => this.#last && this.#picture.isShown && this.show(this.#last);

  constructor(state: DisplayState, behaviour: Behaviour, callbacks: CallbackRunner) {
    this.#state = state;
    this.#behaviour = behaviour;
    this.#callbacks = callbacks;
    this.#picture = state.stack.create("menu");
    this.#view = new View(this.#picture.grid, behaviour.face);
    state.device.scheduler?.onSetUp.add(this.#onSetUp);
  }

  /** Works out what to show, which calls the sketch's functions. */
  frameOf(navigator: Navigator, dialog?: Edit | Question): Pick<Frame, "content" | "tall"> {
    if (dialog instanceof Question)
      return { content: { question: dialog.text, yes: dialog.yes }, tall: this.#anyTall([dialog.text]) };
    const { list } = navigator;
    const name = this.#behaviour.title ? (navigator.parent?.label ?? "Menu") : "";
    let tall = this.#tall.get(list.all) ?? this.#anyTall(list.all.flatMap(fixedTexts));
    const hasTitle = (isTall: boolean) => name !== "" && this.#view.metrics(isTall).rows >= ROWS_FOR_TITLE;
    // Tall rows may leave no room for the title that needs them.
    const titleIsTall = this.#anyTall([name]);
    tall ||= titleIsTall && hasTitle(true);
    const isTitled = () => hasTitle(tall) && (tall || !titleIsTall);
    const scroll = () => navigator.scroll(this.#view.metrics(tall).rows - Number(isTitled()));
    const rows = new Map(scroll().map((entry) => [entry, this.#rowOf(entry, dialog)]));
    tall ||= this.#anyTall([...rows.values()].flatMap(({ value }) => value));
    this.#tall.set(list.all, tall);
    const shown = scroll().map((entry) => rows.get(entry) ?? this.#rowOf(entry, dialog));
    const chosen = navigator.chosen && list.index - list.top;
    const title = isTitled() ? name : undefined;
    return { content: { title, rows: shown, chosen, top: list.top, length: list.entries.length }, tall };
  }

  show(frame: Omit<Frame, "inverts">): void {
    this.#last = { ...frame, inverts: this.#inverts() };
    this.#view.draw(this.#last);
    if (!this.#picture.isShown) this.#picture.show();
    this.#picture.changed();
  }

  hide(): void {
    this.#picture.hide();
  }

  /** What shows, stays. With `leavesRows` it becomes the display's own picture, which the sketch can draw over. */
  close(leavesRows: boolean): void {
    const { stack, device } = this.#state;
    const { own } = stack;
    device.scheduler?.onSetUp.delete(this.#onSetUp);
    if (!leavesRows) return;
    if (this.#last && this.#picture.isShown) {
      own.clear();
      new View(own.grid, this.#behaviour.face).draw(this.#last);
    }
    this.#picture.close();
  }

  #rowOf(entry: Entry, edit?: Edit): Row {
    const { label, isHeading } = entry;
    return { label, isHeading, value: edit?.entry === entry ? edit.pieces : this.#callbacks.textOf(entry) };
  }

  #anyTall(texts: readonly string[]): boolean {
    return (
      this.#picture.grid.dots !== undefined && texts.some((text) => needsTallRows(text, this.#behaviour.face))
    );
  }

  /** A step inverts two whole rows, which only WinstarFirmata sends quickly. */
  #inverts(): boolean {
    const { highlight } = this.#behaviour;
    return highlight ? highlight === "invert" : this.#state.device.hardware.bus.found === true;
  }
}

function fixedTexts({ label, unit = "", words = [], item }: Entry): string[] {
  return [label, unit, ...(item.format ? [] : words.map(String))];
}

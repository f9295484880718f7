import { checkValue, type Entry, isSetting, type MenuValue } from "./items";

/** An open list, with its chosen item and the one in the top row. */
export interface Page {
  entries: readonly Entry[];
  index: number;
  top: number;
}

/** Where the user is in a menu. */
export class Place {
  /** What the chosen item's value would become, while it is being edited. */
  draft: MenuValue | undefined;
  readonly #rows: number;
  /** From the outermost list to the one that shows. */
  #pages: Page[];

  constructor(entries: readonly Entry[], rows: number) {
    this.#rows = rows;
    this.#pages = [{ entries, index: 0, top: 0 }];
  }

  get root(): readonly Entry[] {
    return this.#pages[0].entries;
  }

  get page(): Page {
    return this.#pages[this.#pages.length - 1];
  }

  /** Nothing in an empty list. */
  get chosen(): Entry | undefined {
    return this.page.entries.at(this.page.index);
  }

  move(by: 1 | -1, wraps: boolean): void {
    const { index, entries } = this.page;
    this.#choose(wraps ? (index + by + entries.length) % (entries.length || 1) : index + by);
  }

  enter(entries: readonly Entry[]): void {
    this.#pages.push({ entries, index: 0, top: 0 });
  }

  /** Whether there was a list to go back to. */
  leave(): boolean {
    return this.#pages.length > 1 && this.#pages.pop() !== undefined;
  }

  restart(entries = this.root): void {
    this.draft = undefined;
    this.#pages = [{ entries, index: 0, top: 0 }];
  }

  /** Finds the same place among other items. If the chosen one has gone, what took its place is chosen. */
  replace(entries: readonly Entry[]): void {
    const [pages, draft] = [this.#pages, this.draft];
    this.restart(entries);
    for (const old of pages) {
      const found = indexAmong(this.page.entries, old);
      const index = found < 0 ? old.index : found;
      this.page.top = index - (old.index - old.top);
      this.#choose(index);
      const { chosen } = this;
      if (found < 0 || !chosen) return;
      if (old === pages.at(-1)) this.draft = accepts(chosen, draft) ? draft : undefined;
      else if (chosen.kind === "list") this.enter(chosen.entries);
      else return;
    }
  }

  /** Scrolls no further than it must to show the item. */
  #choose(index: number): void {
    const { page } = this;
    const within = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
    page.index = within(index, 0, page.entries.length - 1);
    const top = within(page.top, page.index - this.#rows + 1, page.index);
    page.top = within(top, 0, page.entries.length - this.#rows);
  }
}

/** Where a page's chosen item is in another list: the same object, or else the nearest with its label. */
function indexAmong(entries: readonly Entry[], { entries: before, index }: Page): number {
  const chosen = before.at(index);
  const nearestFirst = [...entries.keys()].sort((a, b) => Math.abs(a - index) - Math.abs(b - index));
  const byKey = (key: "item" | "label") => nearestFirst.find((at) => entries[at][key] === chosen?.[key]);
  return byKey("item") ?? byKey("label") ?? -1;
}

function accepts(entry: Entry, draft: MenuValue | undefined): boolean {
  try {
    return isSetting(entry) && checkValue(entry, draft) === draft;
  } catch {
    return false;
  }
}

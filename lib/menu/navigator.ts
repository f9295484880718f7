import { standsFor } from "./labels";
import { type Entry, wrapIndex } from "./items/kind";

/** An open list, with its chosen item and the one in the top row. */
export interface OpenList {
  readonly all: readonly Entry[];
  /** Those that are visible. `index` and `top` count these. */
  readonly entries: readonly Entry[];
  index: number;
  top: number;
}

/** Where the user is in a menu. */
export class Navigator {
  /** The outermost list. After it has been replaced, `review()` finds the same place in the new one. */
  root: readonly Entry[];
  readonly #isVisible: (entry: Entry) => boolean;
  /** From the outermost list to the one that shows. */
  #lists: OpenList[] = [];
  #rows = 1;

  constructor(root: readonly Entry[], isVisible: (entry: Entry) => boolean) {
    this.root = root;
    this.#isVisible = isVisible;
    this.restart();
  }

  get list(): OpenList {
    return this.#lists[this.#lists.length - 1];
  }

  /** The item that opened the list, unless that is the outermost. */
  get parent(): Entry | undefined {
    const outer = this.#lists.at(-2);
    return outer && chosenIn(outer);
  }

  /** Nothing in a list that is empty, or has only headings. */
  get chosen(): Entry | undefined {
    return chosenIn(this.list);
  }

  move(by: 1 | -1, wraps: boolean): void {
    const { list } = this;
    const { entries } = list;
    // With nothing to choose, the keys scroll.
    const scrolls = !this.chosen;
    const count = scrolls ? Math.max(1, entries.length - this.#rows + 1) : entries.length;
    for (let at = list.index; wraps || (at + by >= 0 && at + by < count);) {
      at = wrapIndex(at, by, count);
      if (scrolls || !entries[at].isHeading) return void (list.index = at);
    }
  }

  enter(all: readonly Entry[]): void {
    this.#lists.push(this.#open(all));
  }

  /** Whether there was a list to go back to. */
  leave(): boolean {
    return this.#lists.length > 1 && this.#lists.pop() !== undefined;
  }

  restart(): void {
    this.#lists = [this.#open(this.root)];
  }

  /** Opens the lists that lead to an entry, and chooses it. Changes nothing if it is not visible. */
  goTo(target: Entry): boolean {
    const lists: OpenList[] = [];
    for (let entry: Entry | undefined = target; entry; entry = entry.parent) {
      const list = this.#open(entry.parent?.entries ?? this.root);
      const index = list.entries.indexOf(entry);
      if (index < 0) return false;
      choose(list, index);
      lists.unshift(list);
    }
    this.#lists = lists;
    return true;
  }

  /** Follows items that have come or gone. Tells whether the chosen one is still there; if not, the next is chosen. */
  review(): boolean {
    const lists: OpenList[] = [];
    let all: readonly Entry[] | undefined = this.root;
    let found = false;
    for (const old of this.#lists) {
      found = false;
      if (!all) break;
      const list = this.#open(all);
      const at = indexAmong(list, old);
      choose(list, at < 0 ? indexOfGap(list, old) : at);
      // The chosen item keeps its row, unless that would hide a row that has just appeared at the top.
      list.top = all === old.all && old.top === 0 ? 0 : list.index - (old.index - old.top);
      lists.push(list);
      found = at >= 0;
      all = found ? list.entries[at].entries : undefined;
    }
    this.#lists = lists;
    return found;
  }

  /** Scrolls no further than it must to show the chosen item and its headings. Gives the entries that show. */
  scroll(rows: number): readonly Entry[] {
    const { list } = this;
    const { entries, index } = list;
    this.#rows = rows;
    let top = index;
    if (this.chosen) {
      const first = entries.findLastIndex((entry, at) => at < index && !entry.isHeading) + 1;
      const isLast = entries.findLastIndex(({ isHeading }) => !isHeading) === index;
      top = within(Math.min(first, isLast ? entries.length : list.top), index - rows + 1, index);
    }
    list.top = within(top, 0, entries.length - rows);
    return entries.slice(list.top, list.top + rows);
  }

  #open(all: readonly Entry[]): OpenList {
    const list = { all, entries: all.filter(this.#isVisible), index: 0, top: 0 };
    choose(list, 0);
    return list;
  }
}

function within(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

function chosenIn({ entries, index }: OpenList): Entry | undefined {
  const entry = entries.at(index);
  return entry?.isHeading ? undefined : entry;
}

/** In place of a heading it takes the next item, or else the last. */
function choose(list: OpenList, wanted: number): void {
  const { entries } = list;
  const index = within(wanted, 0, entries.length - 1);
  const next = entries.findIndex((entry, at) => at >= index && !entry.isHeading);
  const found = next < 0 ? entries.findLastIndex(({ isHeading }) => !isHeading) : next;
  list.index = found < 0 ? index : found;
}

/** Where the chosen item of an old list is: the same object, or among new items the nearest that stands for it. */
function indexAmong({ all, entries }: OpenList, old: OpenList): number {
  const chosen = chosenIn(old);
  if (!chosen) return -1;
  if (all === old.all) return entries.indexOf(chosen);
  const distance = (at: number) => Math.abs(at - old.index);
  const nearest = (fits: (entry: Entry) => boolean) =>
    entries.reduce(
      (best, entry, at) =>
        !entry.isHeading && fits(entry) && (best < 0 || distance(at) < distance(best)) ? at : best,
      -1,
    );
  const same = nearest(({ item }) => item === chosen.item);
  return same < 0 ? nearest((entry) => standsFor(entry, chosen)) : same;
}

/** Where the chosen item of an old list would be, if it had not gone. */
function indexOfGap({ all, entries }: OpenList, old: OpenList): number {
  const chosen = chosenIn(old);
  if (!chosen || all !== old.all) return old.index;
  const earlier = new Set(all.slice(0, all.indexOf(chosen)));
  return entries.filter((entry) => earlier.has(entry)).length;
}

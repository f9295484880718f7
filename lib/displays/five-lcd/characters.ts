import { type Cell, tokens } from "../../surface/text/cells";
import { type CharShape, rowOf } from "../../surface/text/shape";
import { TEXT_LIMIT } from "../../surface/text/graphemes";
import type { Icons } from "../../surface/text/icons";
import type { Geometry } from "../../driver/char/geometry";
import type { CharState } from "../char/state";
import { RawPort } from "../char/raw";

/** A run of characters that cannot be ROM codes, with the letter before it if it begins with an accent. */
const BEYOND_LATIN_1 = /((?:[ -\xff](?=\p{M}))?[\u{100}-\u{10ffff}]+)/u;

/** Pictures as `five.LCD` keeps them: each name takes the next slot from 7 down, and the ninth takes 7 again. */
export class FiveLcdCharacters {
  readonly codes = new Map<string, number>();
  readonly #icons: Icons;
  readonly #raw: RawPort;
  readonly #geometry: Geometry;
  #nextSlot = 7;

  constructor(state: CharState) {
    this.#icons = state.stack.own.grid.icons;
    this.#raw = new RawPort(state, state.stack.own);
    this.#geometry = state.wanted.geometry;
  }

  create(name: string | number, shape: CharShape): number {
    const code = typeof name === "number" ? name & 7 : this.#nextSlot;
    const geometry = this.#geometry;
    this.#raw.define(geometry.codeOfSlot(geometry.slotOf(code) ?? 0), normalised(shape));
    if (typeof name !== "number") this.#nextSlot = (code + 7) % 8;
    this.codes.set(String(name), code);
    this.#icons.alias(String(name), code);
    return code;
  }

  /** The name that had the slot is forgotten, so that `useChar` loads it anew. */
  use(name: string | number): void {
    if (this.codes.has(String(name))) return;
    const icons = this.#icons;
    const code = this.create(name, icons.pictureOf(name));
    // Of two names for one slot, five.LCD forgets a number first, since an object lists its numbers first.
    const holders = Object.entries(Object.fromEntries(this.codes));
    const [evicted] = holders.find(([other, its]) => its === code && other !== String(name)) ?? [];
    if (evicted === undefined) return;
    this.codes.delete(evicted);
    icons.forget(evicted);
  }

  /** A code for each character up to U+00FF and for each declared `:name:`, and a cell for any other. */
  *read(value: unknown, readNames: boolean): Generator<number | Cell> {
    const given = String(value).slice(0, TEXT_LIMIT);
    const text = readNames
      ? given.replace(/:(\w+):/g, (all, name: string) => this.#charOf(name) ?? all)
      : given;
    for (const [i, run] of text.split(BEYOND_LATIN_1).entries()) {
      if (i % 2 === 0) for (const char of run) yield char.charCodeAt(0);
      else for (const token of tokens(run)) if (typeof token === "object") yield token;
    }
  }

  #charOf(name: string): string | undefined {
    const code = this.codes.get(name);
    if (code === undefined) this.#icons.missed(name);
    return code === undefined ? undefined : String.fromCharCode(code);
  }
}

/** `five.LCD` takes the five low bits of the first eight rows, however many there are. */
function normalised(shape: CharShape): CharShape {
  if (typeof shape !== "object" || shape === null || /[#.]/.test(String(shape[0]))) return shape;
  return Array.from({ length: 8 }, (_, y) => rowOf(shape[y]) ?? Number(shape[y]) & 0x1f);
}

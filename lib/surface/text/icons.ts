import { nearest, quote } from "../../checks";
import type { Cell, IconSource } from "./cells";
import type { Dots } from "./dots";
import { type CharShape, parseShape } from "./shape";
import { ROBOT_ICONS } from "./robot-icons";

/** Where the codes of named pictures go on, once Johnny-Five's 7 down to 0 are taken. */
const PRIVATE_USE = 0xe000;

/** The pictures that a sketch has declared, by name and by the code that `createChar` returned. */
export class Icons implements IconSource {
  /** Told of a library icon that is printed before it is declared. */
  onUndeclared: ((name: string) => void) | undefined;
  readonly #entries = new Map<string, { cell: Cell; code: number }>();
  readonly #byCode = new Map<number, Cell>();
  readonly #theirs: Readonly<Record<string, Dots>>;
  readonly #height: number;

  /** `theirs` is Johnny-Five's icons, to which a sketch may add at any time. */
  constructor(theirs: Readonly<Record<string, Dots>>, height: number) {
    this.#theirs = theirs;
    this.#height = height;
  }

  get codes(): Record<string, number> {
    return Object.fromEntries([...this.#entries].map(([name, { code }]) => [name, code]));
  }

  /** The sketch's own pictures, and then the library's. */
  get pictures(): Map<string, Dots> {
    const own = [...this.#entries].flatMap(([name, { cell }]) =>
      cell.dots ? [[name, cell.dots] as const] : [],
    );
    return new Map([...own, ...Object.entries(this.#library), ...own]);
  }

  named(name: string): Cell | undefined {
    const cell = this.#entries.get(name.normalize())?.cell;
    if (!cell) this.missed(name);
    return cell;
  }

  /** A text has `:name:` in it, and that is not declared. The library's numbers are left out, for 12:10:45. */
  missed(name: string): void {
    if (Object.hasOwn(this.#library, name) && !/^\d/.test(name)) this.onUndeclared?.(name);
  }

  numbered(code: number): Cell | undefined {
    return this.#byCode.get(code);
  }

  /** Declares one of the library's pictures, unless the sketch has its own of that name. */
  use(name: string | number): void {
    if (!this.#entries.has(String(name).normalize())) this.define(String(name), this.pictureOf(name));
  }

  /** One of the library's pictures. */
  pictureOf(name: string | number): Dots {
    const key = String(name);
    if (Object.hasOwn(this.#library, key)) return this.#library[key];
    const guess = nearest(key, [...Object.keys(this.#library), ...this.#entries.keys()]);
    throw new RangeError(
      `There is no icon ${quote(name)}. Did you mean ${quote(guess)}? To draw your own, use createChar().`,
    );
  }

  /** Declares or redraws a named picture, and returns its code. */
  define(name: string, shape: CharShape): number {
    if (typeof name !== "string" || !/^[\p{L}\p{N}_-]+$/u.test(name.normalize())) {
      throw new TypeError(
        `A character's name is made of letters, digits, "_" and "-", unlike ${quote(name)}.`,
      );
    }
    const dots = parseShape(name, shape, this.#height);
    const key = name.normalize();
    const entry = this.#entries.get(key) ?? { cell: { text: `:${key}:` }, code: this.#freeCode() };
    entry.cell.dots = dots;
    this.#entries.set(key, entry);
    if (!this.#byCode.has(entry.code)) this.#byCode.set(entry.code, entry.cell);
    return entry.code;
  }

  /** Makes a slot's number, and `:number:`, stand for a cell. */
  defineNumber(code: number, cell: Cell): void {
    this.#entries.set(String(code), { cell, code });
    this.#byCode.set(code, cell);
  }

  /** Makes `:name:` stand for whatever a slot holds. */
  alias(name: string, code: number): void {
    this.#entries.set(name, { cell: { text: `:${name}:`, code }, code });
  }

  forget(name: string): void {
    this.#entries.delete(name);
  }

  get #library(): Record<string, Dots> {
    return { ...ROBOT_ICONS, ...this.#theirs };
  }

  #freeCode(): number {
    return (
      [7, 6, 5, 4, 3, 2, 1, 0].find((code) => !this.#byCode.has(code)) ?? PRIVATE_USE + this.#entries.size
    );
  }
}

import { basename } from "node:path";
import { atExit, atSignal } from "../../board/at-exit";
import { quotePath } from "../../checks";
import type { Entry } from "../items/kind";
import { DiskFile, faultOf } from "./disk";
import { type Contents, CorruptFile, noContents, parse, stringify } from "./format";
import { rekey, type Unclear } from "./rekey";

/** A change is written this soon, but never within the longer time of the last write. In milliseconds. */
const SOON_MS = 500;
const REST_MS = 5000;

const AFRESH = "The menu starts with the sketch's values.";

/** Two menus that name one file share it, so that their writes keep their order. */
const files = new Map<string, SettingsFile>();

/** The values in one file. Its changes are written seldom and in the background, into whatever the file has by then. */
export class SettingsFile {
  readonly path: string;
  readonly #warn: (message: string) => void;
  readonly #leaveExit = atExit(() => this.flush());
  readonly #disk: DiskFile;
  /** What the file had at the start, with this sketch's changes. */
  readonly #known: Contents = noContents();
  /** Those that are not surely on the disk. `undefined` deletes a key. */
  readonly #changes = new Map<string, unknown>();
  /** Counts all changes, those of the layout too, and how many of them are on the disk. */
  readonly #revision = { known: 0, written: 0 };
  /** Until a value is set, a failed write has lost nothing. */
  #wasSet = false;
  #leaveSignals: (() => void) | undefined;
  #users = 0;
  /** Where the user has been told that a corrupt file will go. */
  #promisedPath: string | undefined;
  #writing = false;
  #overtaken = false;
  #warned = false;
  #writtenAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  /** Each call needs its `close()`. */
  static open(path: string, warn: (message: string) => void): SettingsFile {
    const file = files.get(path) ?? new SettingsFile(path, warn);
    files.set(path, file);
    file.#users++;
    return file;
  }

  private constructor(path: string, warn: (message: string) => void) {
    this.path = path;
    this.#warn = warn;
    // After atExit, since its library puts back the process.reallyExit that it finds as it loads.
    this.#disk = new DiskFile(path);
    try {
      this.#known = this.#read((fault) => {
        this.#promisedPath = this.#disk.sparePath();
        const name = quotePath(basename(this.#promisedPath));
        this.#unreadable(fault, `${AFRESH} Before it saves again, it will rename the file to ${name}.`);
      });
    } catch (error) {
      this.#warned = true;
      this.#unreadable(
        error,
        `${AFRESH} It leaves the file as it is, and so saves nothing. Give save another name, or move the file away.`,
      );
    }
  }

  get values(): ReadonlyMap<string, unknown> {
    return this.#known.values;
  }

  /** Also a value that it knows already is written, since someone may have edited the file. */
  set(key: string, value: unknown): void {
    this.#wasSet = true;
    this.#known.values.set(key, value);
    this.#known.unplaced.delete(key);
    this.#changed([key]);
  }

  /** Notes the menu's layout, and moves the values whose keys have changed with it. */
  follow(root: readonly Entry[]): Unclear[] {
    const { changed, unclear } = rekey(this.#known, root);
    if (this.values.size + changed.length > 0) this.#changed(changed);
    return unclear;
  }

  /** Writes now what is not on the disk yet, and waits for it. */
  flush(): void {
    if (this.#isSaved) return;
    this.#overtaken = this.#writing;
    try {
      const text = this.#beginWrite();
      if (text !== undefined) this.#disk.writeNow(text);
      if (!this.#overtaken) {
        this.#changes.clear();
        this.#revision.written = this.#revision.known;
      }
    } catch (error) {
      this.#failed(error);
    }
    this.#stopListening();
  }

  close(): void {
    this.#users--;
    this.flush();
    this.#leaveIfUnused();
  }

  get #isSaved(): boolean {
    return this.#revision.written === this.#revision.known;
  }

  #changed(keys: readonly string[]): void {
    for (const key of keys) this.#changes.set(key, this.values.get(key));
    this.#revision.known++;
    if (this.#wasSet) this.#leaveSignals ??= atSignal(() => this.flush());
    this.#schedule();
  }

  #schedule(): void {
    if (this.#isSaved || this.#timer || this.#writing) return;
    const delay = Math.max(SOON_MS, this.#writtenAt + REST_MS - performance.now());
    this.#timer = setTimeout(() => void this.#save(), delay).unref();
  }

  async #save(): Promise<void> {
    const [sent, revision] = [[...this.#changes], this.#revision.known];
    this.#writing = true;
    let saved = false;
    try {
      const text = this.#beginWrite();
      if (text !== undefined) await this.#disk.write(text);
      saved = true;
    } catch (error) {
      this.#failed(error);
    }
    this.#writing = false;
    // This older text may have landed on top of what flush() wrote.
    if (this.#overtaken) this.flush();
    else if (saved) {
      for (const [key, value] of sent) if (this.#changes.get(key) === value) this.#changes.delete(key);
      this.#revision.written = revision;
      if (this.#isSaved) this.#stopListening();
      this.#schedule();
    }
    this.#leaveIfUnused();
  }

  /** Another sketch or a person may have written the file since it was read, so it is read again. Gives no text if it has all. */
  #beginWrite(): string | undefined {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const contents = this.#read((fault) => {
      const path = this.#disk.setAside();
      if (path !== this.#promisedPath)
        this.#unreadable(fault, `The menu has renamed the file to ${quotePath(basename(path))}.`);
    });
    const known = this.#known;
    const values = new Map([...contents.values, ...this.#changes]);
    for (const [key, value] of this.#changes) if (value === undefined) values.delete(key);
    const unplaced = [...contents.unplaced].filter(
      (key) => known.unplaced.has(key) || !known.values.has(key),
    );
    const text = stringify({ ...contents, values, layout: known.layout, unplaced: new Set(unplaced) });
    if (contents !== known && text === stringify(contents)) return undefined;
    this.#writtenAt = performance.now();
    return text;
  }

  /** What is known stands in for a file that is missing or corrupt. Any other that cannot be read throws. */
  #read(onCorrupt: (fault: CorruptFile) => void): Contents {
    const bytes = this.#disk.read();
    try {
      if (bytes) return parse(bytes);
    } catch (error) {
      if (!(error instanceof CorruptFile)) throw error;
      onCorrupt(error);
    }
    return this.#known;
  }

  #unreadable(error: unknown, fate: string): void {
    this.#warn(`The settings in ${quotePath(this.path)} cannot be read, because ${faultOf(error)}. ${fate}`);
  }

  /** The next change tries again, and so does the exit. */
  #failed(error: unknown): void {
    if (this.#warned || !this.#wasSet) return;
    this.#warned = true;
    this.#warn(
      `The settings cannot be saved in ${quotePath(this.path)}, because ${faultOf(error)}. The menu goes on, but ` +
        "will forget them when the sketch ends.",
    );
  }

  #stopListening(): void {
    this.#leaveSignals?.();
    this.#leaveSignals = undefined;
  }

  #leaveIfUnused(): void {
    if (this.#users > 0 || this.#writing) return;
    files.delete(this.path);
    this.#leaveExit();
  }
}

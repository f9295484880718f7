import { createHash } from "node:crypto";
import { basename, join, resolve } from "node:path";
import { atExit, atSignal } from "../../board/at-exit";
import { quotePath } from "../../checks";
import { DiskFile, faultOf } from "./disk";
import { type Contents, parse, CorruptFile, stringify } from "./format";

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
  readonly #known: Contents = { values: new Map() };
  /** Those that are not surely on the disk. */
  readonly #changes = new Map<string, unknown>();
  #leaveSignals: (() => void) | undefined;
  #users = 0;
  /** Where the user has been told that a spoilt file will go. */
  #promisedPath: string | undefined;
  #writing = false;
  #overtaken = false;
  #warned = false;
  #writtenAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  /** Each call needs its `close()`. */
  static open(given: string, warn: (message: string) => void): SettingsFile {
    const path = placeOf(resolve(given));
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

  set(key: string, value: unknown): void {
    if (this.values.get(key) === value) return;
    this.#known.values.set(key, value);
    this.#changes.set(key, value);
    this.#leaveSignals ??= atSignal(() => this.flush());
    this.#schedule();
  }

  /** Writes now what is not on the disk yet, and waits for it. */
  flush(): void {
    if (this.#changes.size === 0) return;
    this.#overtaken = this.#writing;
    try {
      this.#disk.writeNow(this.#beginWrite());
      if (!this.#overtaken) this.#changes.clear();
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

  #schedule(): void {
    if (this.#changes.size === 0 || this.#timer || this.#writing) return;
    const delay = Math.max(SOON_MS, this.#writtenAt + REST_MS - performance.now());
    this.#timer = setTimeout(() => void this.#save(), delay).unref();
  }

  async #save(): Promise<void> {
    const sent = [...this.#changes];
    this.#writing = true;
    let saved = false;
    try {
      await this.#disk.write(this.#beginWrite());
      saved = true;
    } catch (error) {
      this.#failed(error);
    }
    this.#writing = false;
    // This older text may have landed on top of what flush() wrote.
    if (this.#overtaken) this.flush();
    else if (saved) {
      for (const [key, value] of sent) if (this.#changes.get(key) === value) this.#changes.delete(key);
      if (this.#changes.size === 0) this.#stopListening();
      this.#schedule();
    }
    this.#leaveIfUnused();
  }

  /** Another sketch or a person may have written the file since it was read, so it is read again. */
  #beginWrite(): string {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#writtenAt = performance.now();
    const contents = this.#read((fault) => {
      const path = this.#disk.setAside();
      if (path !== this.#promisedPath)
        this.#unreadable(fault, `The menu has renamed the file to ${quotePath(basename(path))}.`);
    });
    return stringify({ ...contents, values: new Map([...contents.values, ...this.#changes]) });
  }

  /** What is known stands in for a file that is missing or spoilt. Any other that cannot be read throws. */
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
    if (this.#warned) return;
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

/** `runSketch` gives each run a folder of its own, in place of the real file. */
function placeOf(path: string): string {
  const folder = process.env.WINSTAR_SETTINGS_FOLDER;
  if (!folder) return path;
  return join(folder, `${createHash("sha256").update(path).digest("hex").slice(0, 8)}-${basename(path)}`);
}

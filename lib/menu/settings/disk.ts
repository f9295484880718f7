import {
  lstatSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { messageOf } from "../../checks";

type Write<Result> = (
  path: string,
  text: undefined,
  options: { tmpfileCreated: (temporary: string) => Result },
) => Result;

const MOST_MEGABYTES = 4;

const FAULTS: Record<string, string | undefined> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EACCES: "the sketch has no permission",
  EPERM: "the sketch has no permission",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ELOOP: "it is a link that leads back to itself",
};

/** The bytes of one small file, which is only ever replaced whole. Each method may throw. */
export class DiskFile {
  readonly #path: string;
  /**
   * The library takes a short write for a whole one, as on a disk that fills up. So Node fills its temporary file. Its
   * version 6 is the last for Node 20.
   */
  readonly #replace = require("write-file-atomic") as Write<Promise<void>> & { sync: Write<void> };

  constructor(path: string) {
    this.#path = path;
  }

  /** Gives nothing if there is no file. */
  read(): Buffer | undefined {
    const stats = statSync(this.#path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? "a folder" : "not a plain file"}`);
    checkSize(stats.size);
    return readFileSync(this.#path);
  }

  write(text: string): Promise<void> {
    return this.#replace(this.#placeFor(text), undefined, { tmpfileCreated: (it) => writeFile(it, text) });
  }

  writeNow(text: string): void {
    this.#replace.sync(this.#placeFor(text), undefined, { tmpfileCreated: (it) => writeFileSync(it, text) });
  }

  /** Where `setAside()` would put the file. Nothing is there yet. */
  sparePath(): string {
    const first = `${targetOf(this.#path)}.spoilt`;
    let path = first;
    for (let count = 2; lstatSync(path, { throwIfNoEntry: false }); count++) path = `${first}-${count}`;
    return path;
  }

  /** Gives the file's new path. */
  setAside(): string {
    const path = this.sparePath();
    renameSync(this.#placeFor(""), path);
    return path;
  }

  /** A rename would replace even a file that is read-only, or a link. */
  #placeFor(text: string): string {
    checkSize(Buffer.byteLength(text));
    const stats = statSync(this.#path, { throwIfNoEntry: false });
    if (stats && (stats.mode & 0o222) === 0) throw new Error("it is read-only");
    return targetOf(this.#path);
  }
}

/** What went wrong with a file, in words that follow "because". */
export function faultOf(error: unknown): string {
  return FAULTS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** Where a link leads, also if nothing is there yet. `statSync` has refused a ring of links before this. */
function targetOf(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function checkSize(bytes: number): void {
  if (bytes > MOST_MEGABYTES * 2 ** 20)
    throw new Error(`it is larger than ${MOST_MEGABYTES} MB, which is the limit`);
}

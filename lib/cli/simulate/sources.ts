import { readFileSync, unwatchFile, watchFile } from "node:fs";
import { createRequire } from "node:module";

const POLL_MS = 200;
const RELATIVE_IMPORT = /\b(?:require|from|import)\s*\(?\s*["'](\.\.?\/[^"']+)["']/g;

/**
 * Calls back when the sketch, or a file of its own that it loads, is saved. Returns what stops it.
 * Polling holds where notifications do not: an editor that saves by renaming, and a folder on a school's network.
 */
export function watchSources(sketch: string, onSave: () => void): () => void {
  const files = [...sourcesOf(sketch, new Set())];
  for (const file of files) watchFile(file, { interval: POLL_MS }, onSave);
  return () => files.forEach((file) => unwatchFile(file, onSave));
}

/** Reads them instead of running them, so that a sketch with an error in it is watched whole too. */
function sourcesOf(file: string, found: Set<string>): Set<string> {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, name] of (attempt(() => readFileSync(file, "utf8")) ?? "").matchAll(RELATIVE_IMPORT)) {
    const path = attempt(() => createRequire(file).resolve(name));
    if (path) sourcesOf(path, found);
  }
  return found;
}

/** A file that is missing is for the sketch to report. */
function attempt(work: () => string): string | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

import { statSync } from "node:fs";
import Module from "node:module";
import { resolve } from "node:path";
import { useFive } from "../../board/five";
import { escaped, quote } from "../../checks";
import type { SimulatorSession } from "../session";
import { addNames } from "../session-repl";
import { addHints } from "./hints";
import { runMain } from "./loader";
import { admitNodePixel, type PatchableFive, virtualise } from "./virtual-five";

/** The full path of a sketch that exists and can load Johnny-Five. */
export function findSketch(sketch: string): string {
  const path = [sketch, `${sketch}.js`, `${sketch}.ts`]
    .map((name) => resolve(name))
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  if (!path) throw new Error(`There is no sketch at ${escaped(JSON.stringify(resolve(sketch)))}.`);
  try {
    Module.createRequire(path).resolve("johnny-five");
  } catch {
    throw new Error(
      `Johnny-Five is not installed for ${quote(path)}. In its folder, run: npm install johnny-five`,
    );
  }
  return path;
}

/** Runs the sketch as the main module, with each board that it makes a virtual one in the session. */
export function startSketch(
  { path, args, watched = false }: { path: string; args: string[]; watched?: boolean },
  session: SimulatorSession,
): Promise<void> {
  const five = Module.createRequire(path)("johnny-five") as PatchableFive;
  virtualise(five, session);
  useFive(five);
  admitNodePixel(path);
  addHints(session, five.Animation);
  addNames(session, five);
  process.argv = [process.argv[0], path, ...args];
  return runMain(path, watched);
}

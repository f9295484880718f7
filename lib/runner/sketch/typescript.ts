/** Node 20 cannot run TypeScript, so Sucrase takes the types out of each file as it is loaded. It checks none. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";

export function isTypeScript(path: string): boolean {
  return /\.[cm]?ts$/.test(path);
}

/** Whether a TypeScript file is an ES module, by the rules that Node has for JavaScript. */
export function isEsModule(path: string): boolean {
  if (!path.endsWith(".ts")) return path.endsWith(".mts");
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest))
      return (JSON.parse(readFileSync(manifest, "utf8")) as { type?: string }).type === "module";
    if (folder === dirname(folder)) return false;
  }
}

/** The TypeScript files that an import can mean, since it names a compiled file or leaves the ending out. */
export function sourcesFor(name: string): string[] {
  return /\.[cm]?js$/.test(name) ? [name.replace(/js$/, "ts")] : [`${name}.ts`, `${name}/index.ts`];
}

export function asEsModule(path: string): string {
  const { code, map } = stripped(path, []);
  return code + map;
}

/** The sketch itself may use `await` outside any function, as the manual's do. */
export function asCommonJs(path: string, isSketch: boolean): string {
  const { code, map } = stripped(path, ["imports"]);
  // On the first line, so that no line moves.
  const awaiting = `(async () => {${code}\n})();`;
  return (isSketch && !compiles(code) && compiles(awaiting) ? awaiting : code) + map;
}

function compiles(code: string): boolean {
  try {
    return Boolean(compileFunction(code));
  } catch {
    return false;
  }
}

/** With the map, Node quotes the line of an error as it was written. */
function stripped(path: string, more: "imports"[]): { code: string; map: string } {
  const { transform } = require("sucrase") as typeof import("sucrase");
  const source = readFileSync(path, "utf8")
    .replace(/^\uFEFF/, "")
    .replace(/^#!/, "//");
  try {
    const { code, sourceMap } = transform(source, {
      transforms: ["typescript", ...more],
      disableESTransforms: true,
      injectCreateRequireForImportRequire: more.length === 0,
      filePath: path,
      sourceMapOptions: { compiledFilename: path },
    });
    const json = JSON.stringify({ ...sourceMap, sources: [pathToFileURL(path).href] });
    const map = `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}`;
    return { code, map };
  } catch (error) {
    throw syntaxErrorAt(path, source, error as Error);
  }
}

/** It quotes the line, as Node does for JavaScript. */
function syntaxErrorAt(
  path: string,
  source: string,
  error: Error & { loc?: { line: number; column: number } },
): Error {
  if (!error.loc) return error;
  const made = new SyntaxError(
    error.message.replace(`Error transforming ${path}: `, "").replace(/ \(\d+:\d+\)$/, ""),
  );
  const { line, column } = error.loc;
  const excerpt = `${path}:${line}\n${source.split(/\r?\n/)[line - 1]}\n${"^".padStart(column)}`;
  made.stack = `${excerpt}\n\nSyntaxError: ${made.message}\n    at ${path}:${line}:${column}`;
  return made;
}

/** Teaches Node's two loaders TypeScript, and to tell `--watch` which files a sketch asks for. */
import { existsSync, readFileSync } from "node:fs";
import Module from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { reportFile, reportMissing } from "../supervisor/sources";
import { asCommonJs, isEsModule, isTypeScript, sourcesFor } from "./typescript";

/** Node 20 has no other way into `require()`. Its own TypeScript runners use this one. */
interface CommonJs {
  _extensions: Record<
    string,
    (module: { id: string; _compile(code: string, path: string): void }, path: string) => void
  >;
  _resolveFilename: (name: string, parent?: { filename?: string | null }, ...rest: unknown[]) => string;
}

const LINKED = "winstar-linked";

/** Runs a file as the main module. Resolves once time may go by for it, which is when no other thread loads it. */
export async function runMain(path: string, watched: boolean): Promise<void> {
  const needsImport = isTypeScript(path) && isEsModule(path);
  hookRequire(watched);
  if (isTypeScript(path)) process.setSourceMapsEnabled(true);
  // Node has had these hooks since 20.6.
  if (needsImport || (watched && "register" in Module))
    Module.register(pathToFileURL(join(__dirname, "import-hooks.js")), { data: { watched } });
  // Outside any promise, so that an error in the sketch is reported as Node reports it.
  if (!needsImport) return void setImmediate(() => Module.runMain());

  // No import runs until all are loaded, so the first one can tell when that is.
  const moduleOf = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
  const imports = [moduleOf(`process.emit("${LINKED}")`), pathToFileURL(path).href];
  await new Promise<void>((linked) => {
    process.once(LINKED, linked);
    void import(moduleOf(imports.map((url) => `import ${JSON.stringify(url)};`).join(""))).finally(linked);
  });
}

function hookRequire(watched: boolean): void {
  const loader = Module as unknown as CommonJs;
  for (const ending of [".ts", ".cts"])
    loader._extensions[ending] ??= (module, path) => {
      // A runner that the sketch has set up itself, such as ts-node, wants the file as it was written.
      const isTaken = Object.hasOwn(module, "_compile");
      module._compile(isTaken ? readFileSync(path, "utf8") : asCommonJs(path, module.id === "."), path);
    };

  const find = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (name, parent, ...rest) => {
    const isPath = name.startsWith(".") || isAbsolute(name);
    const asked = isPath ? resolve(dirname(parent?.filename ?? ""), name) : undefined;
    try {
      const path = find(name, parent, ...rest);
      if (watched && isAbsolute(path)) reportFile(path);
      return path;
    } catch (error) {
      if (asked === undefined) throw error;
      if (watched) reportMissing(asked);
      const source = sourcesFor(asked).find(existsSync);
      if (source === undefined) throw error;
      return find(source, parent, ...rest);
    }
  };
}

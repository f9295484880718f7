/** What `loader.ts` does for `require()`, for `import`. Node runs these hooks in a thread of their own. */
import { existsSync } from "node:fs";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { reportFile, reportMissing } from "../supervisor/sources";
import { asEsModule, isTypeScript, sourcesFor } from "./typescript";

let watched = false;

export const initialize: InitializeHook<{ watched: boolean }> = (data) => void (watched = data.watched);

export const resolve: ResolveHook = async (name, context, next) => {
  try {
    const found = await next(name, context);
    if (watched && found.url.startsWith("file:")) reportFile(fileURLToPath(found.url));
    return found;
  } catch (error) {
    if (!/^(\.|\/|file:)/.test(name)) throw error;
    const asked = fileURLToPath(new URL(name, context.parentURL));
    if (watched) reportMissing(asked);
    const source = sourcesFor(asked).find(existsSync);
    if (source === undefined) throw error;
    return next(pathToFileURL(source).href, context);
  }
};

export const load: LoadHook = (url, context, next) => {
  const path = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!isTypeScript(path)) return next(url, context);
  if (path.endsWith(".cts")) return { format: "commonjs", shortCircuit: true };
  return { format: "module", source: asEsModule(path), shortCircuit: true };
};

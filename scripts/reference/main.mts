/**
 * Writes the API reference and the topics of `help()`. With --check, it writes nothing, and fails if either is out of
 * date. It always fails if something public has no doc comment.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { markdownOf } from "./markdown.mjs";
import { declarationsIn, readApi, unexplained } from "./read.mjs";
import { topicsOf } from "./topics.mjs";

const all = declarationsIn(await readApi());
for (const name of unexplained(all)) {
  console.error(`${name} needs a doc comment that says what it means.`);
  process.exitCode = 1;
}

const files = {
  "docs/reference/api.md": markdownOf(all),
  "lib/displays/help/topics.json": JSON.stringify(topicsOf(all), undefined, 2),
};

for (const [filepath, raw] of Object.entries(files)) {
  const text = await format(raw, { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes("--check")) writeFileSync(filepath, text);
  else if (!existsSync(filepath) || readFileSync(filepath, "utf8") !== text) {
    console.error(`${filepath} does not match the doc comments. Run npm run reference.`);
    process.exitCode = 1;
  }
}

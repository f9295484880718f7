/** What the compiler cannot do to dist/. It runs after every build. */
const { appendFileSync, chmodSync, readFileSync } = require("node:fs");
const { buildSync } = require("esbuild");

chmodSync("dist/cli/main.js", 0o755);

// A CommonJS module that is itself a function carries names and types only in a namespace, and a namespace has no
// `export *`. So its list is copied from api.ts.
const lists = readFileSync("dist/api.d.ts", "utf8").matchAll(/^export (?:type )?\{(.*)\}/gm);
const names = [...lists].flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g)).join(", ");
appendFileSync(
  "dist/index.d.ts",
  `import { ${names} } from "./api";\ndeclare namespace winstar {\n    export { ${names} };\n}\n`,
);

// The page carries only the elements of Wokwi's that it uses, so that users install none.
buildSync({ entryPoints: ["web/page.ts", "web/page.css"], outdir: "dist/web", bundle: true, minify: true });

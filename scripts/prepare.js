// Builds on install and on pack. npm also runs this for the first `npx winstar-lcd` in a clone, where a second build
// would be a long silence, and a Ctrl-C in it leaves npx broken for that folder.
const { execSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { bin } = require("../package.json");

const builtForNpx = process.env.npm_command === "exec" && existsSync(bin["winstar-lcd"]);
if (!builtForNpx) execSync("npm run build", { stdio: "inherit" });

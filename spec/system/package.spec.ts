import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { emptyFolder, run } from "./processes";

const BODY = `
  const board = await connect({ simulate: true, debug: false });
  const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
  await lcd.print("Привет").flush();
  console.log(simulationOf(board).moduleOf(lcd).lines()[0].trim());`;

const IMPORTS = `import { CharLCD, connect } from "johnny-five-winstar";
  import { simulationOf } from "johnny-five-winstar/simulator";`;

const TYPED = `${IMPORTS}
  import five from "johnny-five";
  import winstar, { type CharLCDOptions, type Plot, GraphicLCD160x32, loadImage } from "johnny-five-winstar";
  const options: CharLCDOptions = { controller: "PCF8574", rom: "CT" };
  export async function unused(graphic: GraphicLCD160x32): Promise<Plot> {
    const lcd: CharLCD = new (winstar(five).CharLCD)(options).cursor(0, 0).bar(0, 0, 4, 1).on();
    // @ts-expect-error A misspelt option.
    new CharLCD({ backligth: 6 });
    // @ts-expect-error Only the graphic module draws.
    lcd.drawPixel(0, 0);
    simulationOf(graphic.board).moduleOf(graphic).breakChip(0);
    return graphic.drawImage(0, 0, await loadImage("logo.png"), { dither: true }).createPlot(0, 0, 9, 9);
  }
  void (async () => { ${BODY} })();`;

const SKETCHES = {
  "common.cjs": `const { CharLCD, connect } = require("johnny-five-winstar")(require("johnny-five"));
    const { simulationOf } = require("johnny-five-winstar/simulator");
    (async () => { ${BODY} })();`,
  "module.mjs": IMPORTS + BODY,
  "typed.cts": TYPED,
  "typed.mts": TYPED,
};

const npm = (cwd, ...args) =>
  execFileSync("npm", args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

function tarball() {
  const folder = emptyFolder();
  const [{ filename, files }] = JSON.parse(
    npm(".", "pack", "--ignore-scripts", "--json", "--pack-destination", folder),
  );
  return { path: join(folder, filename), files: files.map(({ path }) => path) };
}

/** A repository of the working tree as it is, committed or not. */
function gitUrl() {
  const folder = emptyFolder();
  const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8" });
  const files = git(".", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  git(folder, "init", "--quiet");
  git(folder, "add", ".");
  git(
    folder,
    "-c",
    "user.name=spec",
    "-c",
    "user.email=spec@example.invalid",
    "commit",
    "--quiet",
    "--message",
    "Copy",
  );
  return `git+${pathToFileURL(folder)}`;
}

test("publint finds nothing", async () => {
  expect(await run("npx", ["publint", "--strict"])).toMatchObject({ code: 0 });
});

test("the tarball holds only what users need", () => {
  const needed =
    /^(dist\/.*\.(m?js(\.map)?|d\.m?ts)|dist\/web\/page.css|dist\/.*\/topics.json|dist\/cli\/flash\/images\/(\w+\.hex|LICENSE.txt)|web\/(index.html|LICENSES.txt)|(docs|examples)\/.*|firmware\/WinstarFirmata\/\w+\.(ino|h)|licenses\/[\w-]+\.txt|README.md|CHANGELOG.md|LICENSE|package.json)$/;
  expect(tarball().files.filter((path) => !needed.test(path))).toEqual([]);
});

test("the first npx in a built clone does not build again", async () => {
  const cwd = emptyFolder();
  // With no source here, a build would fail.
  for (const name of ["package.json", "scripts/prepare.js", "dist"])
    cpSync(name, join(cwd, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  const env = { ...process.env, npm_config_cache: emptyFolder() };
  expect(await run("npx", ["--offline", "winstar-lcd", "wiring", "WH2004A"], { cwd, env })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("220 Ω"),
  });
});

test.each([
  ["its tarball, with install scripts off", () => [tarball().path, "--ignore-scripts"]],
  ["a git URL", () => [gitUrl()]],
])(
  "installed from %s, it runs the demo and sketches in CommonJS, ESM and strict TypeScript",
  async (_, source) => {
    const cwd = emptyFolder();
    writeFileSync(join(cwd, "package.json"), "{}");
    npm(cwd, "install", "--no-audit", "--no-fund", "--prefer-offline", "johnny-five", ...source());
    expect(await run("npx", ["--no", "winstar-lcd", "demo", "WH1602"], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("Hello"),
    });

    expect(await run("npx", ["--no", "winstar-lcd", "firmware", "."], { cwd })).toMatchObject({ code: 0 });
    expect(readdirSync(join(cwd, "WinstarFirmata"))).toEqual(readdirSync("firmware/WinstarFirmata"));

    for (const [name, code] of Object.entries(SKETCHES)) writeFileSync(join(cwd, name), code);
    const strict = [
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "--types",
      "node",
      "typed.cts",
      "typed.mts",
    ];
    expect(
      await run(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...strict], { cwd }),
    ).toMatchObject({ code: 0, stdout: "" });
    for (const name of ["common.cjs", "module.mjs", "typed.cjs", "typed.mjs"]) {
      expect(await run(process.execPath, [name], { cwd })).toEqual({
        code: 0,
        stdout: "Привет\n",
        stderr: "",
      });
    }
  },
  600_000,
);

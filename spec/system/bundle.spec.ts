import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { bdf, character, declaring, DEJAVU, png } from "../support/files";
import { emptyFolder, run, sketchFile } from "./processes";

const START = `const { connect, GraphicLCD160x32, loadFont, loadImage } = require("johnny-five-winstar");
  connect({ simulate: true, repl: false, debug: false }).then(async () => {
    const lcd = new GraphicLCD160x32(${JSON.stringify({ pins: RECOMMENDED_PINS.graphic })});`;

test.each([false, true])("a bundle, minified: %s, has the fonts and loads large files", async (minify) => {
  const cwd = emptyFolder();
  const kanji = Array.from({ length: 400 }, (_, i) => character(0x3441 + i, "F0"));
  writeFileSync(join(cwd, "font.bdf"), bdf(kanji, declaring("JISX0208.1983-0")));
  writeFileSync(join(cwd, "photo.png"), png(Array(200).fill("#.".repeat(100)).join(" ")));
  const sketch = sketchFile(`${START}
    const row = (y) => Array.from({ length: 6 }, (_, x) => (lcd.getPixel(x, y) ? "#" : ".")).join("");
    lcd.drawImage(0, 1, await loadImage("photo.png")).drawText(0, 0, "漢", { font: await loadFont("font.bdf") });
    await lcd.flush();
    console.log(row(0), row(1), lcd.measureText("한", { font: "cjk" }).width);
    console.log(lcd.measureText("سلام", { font: await loadFont(${JSON.stringify(DEJAVU)}) }).height);
    process.exit();
  });`);
  const outfile = join(cwd, "robot.js");
  buildSync({ entryPoints: [sketch], bundle: true, platform: "node", minify, outfile, logLevel: "error" });
  expect(await run(process.execPath, [outfile], { cwd })).toEqual({
    code: 0,
    stdout: "####.. #.#.#. 16\n19\n",
    stderr: "",
  });
});

test("a font, or a file's reader, is loaded only when it is first used", async () => {
  const sketch = sketchFile(`${START}
    const loaded = () => Object.keys(require.cache).flatMap((path) => /(fonts.data.\\w+|files.read)\\.js/.exec(path)?.[1] ?? []);
    console.log(loaded(lcd.print("Grüße").drawText(0, 8, "Привет")), loaded(lcd.drawText(0, 0, "21°C", { font: "huge" })));
    process.exit();
  });`);
  expect((await run(process.execPath, [sketch])).stdout).toBe("[] [ 'fonts/data/huge' ]\n");
});

test("the fonts and their licences add at most 1.5 MB to the tarball", () => {
  const files = ["dist/surface/fonts/data", "licenses"].flatMap((folder) =>
    readdirSync(folder).map((name) => readFileSync(join(folder, name))),
  );
  expect(gzipSync(Buffer.concat(files)).length).toBeLessThan(1_500_000);
});

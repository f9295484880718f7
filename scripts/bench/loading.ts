/** How long a large file holds the event loop, each time in a fresh process under plain `node`. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PNG } from "pngjs";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { holds, table } from "./report";

const PROCESSES = 5;
const LIMIT_MS = 30;

/** Kanji of 16x16, as in the largest fonts that people have. */
function font(): Buffer {
  const characters = Array.from({ length: 20_000 }, (_, i) => {
    const rows = Array.from({ length: 16 }, (_, y) => (0x8000 | (i * (y + 3))).toString(16).slice(-4));
    const head = `STARTCHAR c${i}\nENCODING ${0x4e00 + i}\nSWIDTH 1000 0\nDWIDTH 16 0\nBBX 16 16 0 -2`;
    return `${head}\nBITMAP\n${rows.join("\n")}\nENDCHAR\n`;
  });
  return Buffer.from(`STARTFONT 2.1\nCHARSET_REGISTRY "ISO10646"\n${characters.join("")}ENDFONT\n`);
}

/** A gradient with grain, so that the file is as large as a photo's. */
function photo(): Buffer {
  const image = new PNG({ width: 4000, height: 3000 });
  for (let at = 0, seed = 1; at < image.data.length; at++) {
    seed = Math.imul(seed, 1664525) + 1013904223;
    image.data[at] = at % 4 === 3 ? 255 : (at % 16_000) / 70 + (seed >>> 28);
  }
  return PNG.sync.write(image, { colorType: 2, filterType: 1 });
}

/** The longest gap between the ticks of a 1 ms timer, and the time until the work is done. */
function timed(work: string, path = ""): [gap: number, total: number] {
  const script = `const { connect, GraphicLCD160x32, loadFont, loadImage } = require("./dist");
    connect({ simulate: true, repl: false, debug: false }).then(async () => {
      const lcd = new GraphicLCD160x32(${JSON.stringify({ pins: RECOMMENDED_PINS.graphic })});
      await lcd.flush();
      const [path, start] = [${JSON.stringify(path)}, performance.now()];
      let [last, gap] = [start, 0];
      const tick = () => ([last, gap] = [performance.now(), Math.max(gap, performance.now() - last)]);
      setInterval(tick, 1);
      ${work};
      tick();
      process.stdout.write(JSON.stringify([gap, last - start]), () => process.exit());
    });`;
  return JSON.parse(execFileSync(process.execPath, ["-e", script]).toString()) as [number, number];
}

function row(name: string, work: string, path?: string): string[] {
  const runs = Array.from({ length: PROCESSES }, () => timed(work, path));
  const [gaps, totals] = [0, 1].map((i) => runs.map((run) => run[i]).sort((a, b) => a - b));
  const middle = PROCESSES >> 1;
  holds(name, gaps[middle] <= LIMIT_MS);
  return [name, ...[gaps[middle], gaps[PROCESSES - 1], totals[middle]].map((ms) => `${ms.toFixed(0)} ms`)];
}

export function onLoading(): void {
  const folder = mkdtempSync(join(tmpdir(), "winstar-"));
  try {
    const [bdf, png] = [join(folder, "font.bdf"), join(folder, "photo.png")];
    writeFileSync(bdf, font());
    writeFileSync(png, photo());
    const size = (path: string) => `${(statSync(path).size / 1e6).toFixed(1)} MB`;
    table(
      ["load and draw", "longest stall, median", "longest stall, worst", "until drawn"],
      [
        row(`a BDF font of ${size(bdf)}`, 'lcd.drawText(0, 0, "你好", { font: await loadFont(path) })', bdf),
        row(
          `a 12-megapixel PNG of ${size(png)}`,
          "lcd.drawImage(0, 0, await loadImage(path), { fit: true })",
          png,
        ),
        row(
          "DejaVu Sans, a TrueType font",
          'lcd.drawText(0, 0, "21.5", { font: await loadFont(path, { size: 32 }) })',
          require.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
        ),
        row("the built-in cjk, on first use", 'lcd.drawText(0, 0, "你好，机器人", { font: "cjk" })'),
      ],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The manual's pictures of the 160x32: its examples as they run on the real firmware, its fonts and the icons. */
import { LCD } from "johnny-five";
import { Bitmap } from "../lib/surface/shapes/bitmap";
import { Paragraph, type TextOptions } from "../lib/surface/text/typeset";
import { toPng } from "../lib/simulator/modules/png";
import { CELL_HEIGHT } from "../lib/surface/text/dots";
import { Icons } from "../lib/surface/text/icons";
import { sleep, VirtualClock } from "./rig/clock";
import { runExample } from "./rig/example";
import { realFirmware } from "./rig/real-firmware";

/** The volts on A2 and A3 as time goes by, and how many seconds to let it run. */
const SCENES: Record<string, { example: string; seconds: number; volts: (second: number) => number[] }> = {
  weather: {
    example: "weather",
    seconds: 29,
    volts: (second) => [2.2 + second / 300 + 0.16 * Math.sin(second / 3.1) + 0.04 * Math.sin(second), 2.5],
  },
  "robot-face": { example: "robot-face", seconds: 3, volts: () => [4.2, 3] },
  dial: { example: "dial", seconds: 3, volts: (second) => [second < 1 ? 4.3 : 3.4, 0] },
};

const SAMPLES: [text: string, options: TextOptions][] = [
  ["21.5°C Grüße Привет Γειά ← ↑ → ↓ 0123456789", { font: "small" }],
  ["21.5°C Grüße Привет Γειά Tiếng Việt ロボット", {}],
  ["21.5°C Grüße Привет Γειά Tiếng Việt", { bold: true }],
  ["21.5°C Grüße Привет Γειά Tiếng Việt", { font: "medium" }],
  ["21.5°C Grüße Привет Tiếng Việt", { font: "medium", bold: true }],
  ["21°C 你好 溫度 こんにちは 안녕하세요", { font: "cjk" }],
  ["21.5°C Grüße Привет Việt :wifi:", { font: "large" }],
  ["21.5°C Grüße Việt", { font: "huge" }],
  ["21.5°C Привет :battery3:", { font: "huge", bold: true }],
];

const MARGIN = 4;
const PAPER = { paper: [250, 250, 250], ink: [0, 0, 0] } as const;

function allIcons(): Icons {
  const icons = new Icons(
    (LCD as unknown as { Characters: { DEFAULT: never } }).Characters.DEFAULT,
    CELL_HEIGHT,
  );
  for (const name of icons.pictures.keys()) icons.use(name);
  return icons;
}

function sheet(
  width: number,
  height: number,
  scale: number,
  texts: [number, number, string, TextOptions][],
): Buffer {
  const [dots, icons] = [new Bitmap(width + 2 * MARGIN, height + 2 * MARGIN), allIcons()];
  for (const [x, y, text, options] of texts)
    dots.draw(new Paragraph(text, options, icons).at([MARGIN + x, MARGIN + y]));
  return toPng({ dots, cell: { width: dots.width, height: dots.height }, colours: PAPER }, scale);
}

function fonts(): Buffer {
  let bottom = 0;
  const texts = SAMPLES.flatMap(([text, options]): Parameters<typeof sheet>[3] => {
    const { height } = new Paragraph(text, options, allIcons()).size;
    const top = (bottom += height + 3) - height - 3;
    const label = `${typeof options.font === "string" ? options.font : "default"}${options.bold ? ", bold" : ""}`;
    return [
      [0, top + Math.floor((height - 7) / 2), label, {}],
      [84, top, text, options],
    ];
  });
  return sheet(376, bottom - 3, 2, texts);
}

function icons(): Buffer {
  const [cols, width, height] = [6, 98, 34];
  const names = [...allIcons().pictures.keys()];
  const inOrder = [...names.filter((name) => !/^\d/.test(name)), ...names.filter((name) => /^\d/.test(name))];
  const texts = inOrder.flatMap((name, i): Parameters<typeof sheet>[3] => {
    const [x, y] = [((i % cols) + 0.5) * width, Math.floor(i / cols) * height];
    return [
      [x, y, `:${name}:`, { align: "center", scale: 2 }],
      [x, y + 18, name, { align: "center" }],
    ];
  });
  return sheet(cols * width, Math.ceil(names.length / cols) * height - 8, 2, texts);
}

async function scene({ example, seconds, volts }: (typeof SCENES)[string]): Promise<Buffer> {
  const clock = new VirtualClock();
  try {
    const rig = await realFirmware(clock);
    for (let tenth = 0; tenth < seconds * 10; tenth++) {
      volts(tenth / 10).forEach((level, i) => rig.setVolts(2 + i, level));
      if (tenth === 0) await runExample(`examples/${example}.js`, rig);
      await sleep(100);
    }
    return rig.breadboard.modules[0].toPNG(4);
  } finally {
    clock.stop();
  }
}

export async function graphicPictures(save: (name: string, png: Buffer) => void): Promise<void> {
  save("fonts", fonts());
  save("icons", icons());
  for (const [name, each] of Object.entries(SCENES)) save(name, await scene(each));
}

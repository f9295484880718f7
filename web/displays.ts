import type { ModuleState } from "../lib/runner/state";
import { find, fromTemplate, make, write } from "./dom";

/** In dots: the bezel, and the bare glass inside it. */
const FRAME = 2;
const BORDER = FRAME + 3;

/** The HD44780's cursor changes every 410 ms. */
const BLINK_MS = 410;

/** How long the picture takes to follow a turn of the contrast. */
const FADE_MS = 800;

const section = find("#displays");
const painted = new WeakMap<Element, string>();
let shown: ModuleState[] = [];
let blinkOn = true;

export function showDisplays(modules: ModuleState[]): void {
  shown = modules;
  // Tabs that were left open must not slow the one in front. A tab that comes back catches up at the next blink.
  if (document.hidden) return;
  section.style.setProperty("--modules", String(modules.length || 1));
  while (section.children.length > modules.length) section.lastElementChild?.remove();
  while (section.children.length < modules.length) section.append(fromTemplate("display"));
  modules.forEach((module, i) => {
    const figure = section.children[i];
    // A part that moves must not make every dot be painted again.
    const picture = JSON.stringify([module, module.blink && blinkOn]);
    if (painted.get(figure) === picture) return;
    painted.set(figure, picture);
    const canvas = find<HTMLCanvasElement>("canvas", figure);
    const light = module.backlight > 0 ? `${Math.ceil(module.backlight * 100)}%` : "off";
    const isTurned = (canvas.dataset.contrast ?? module.contrast) !== module.contrast;
    const before = isTurned ? copyOf(canvas) : undefined;
    canvas.dataset.contrast = module.contrast;
    paint(canvas, module);
    if (before) fade(canvas, before, () => painted.get(figure) === picture);
    find(".save", figure).onclick = () =>
      make("a", { href: canvas.toDataURL(), download: `${module.name}.png` }).click();
    canvas.ariaLabel =
      module.text?.join("\n") ?? `A picture of ${module.rows[0].length} by ${module.rows.length} dots`;
    find<HTMLElement>(".guessed", figure).hidden = !module.guessed;
    write(
      find("figcaption", figure),
      module.caption ?? `${module.name}, ${module.oled ? "OLED" : `backlight ${light}`}`,
    );
  });
}

function paint(canvas: HTMLCanvasElement, { rows, cell, blink, paper, ink }: ModuleState): void {
  // A dot's worth of bare glass lies between cells.
  const place = (dot: number, size: number) => BORDER + dot + Math.floor(dot / size);
  const width = place(rows[0].length - 1, cell.width) + 1 + BORDER;
  const height = place(rows.length - 1, cell.height) + 1 + BORDER;
  const scale = Math.ceil(2000 / Math.max(width, height));
  [canvas.width, canvas.height] = [width * scale, height * scale];
  canvas.closest("figure")?.style.setProperty("--shape", String(width / height));
  const context = canvas.getContext("2d");
  if (!context) return;
  const fill = (colour: string, ...box: [x: number, y: number, across: number, down: number]) => {
    context.fillStyle = colour;
    context.fillRect(...(box.map((dots) => Math.round(dots * scale)) as typeof box));
  };
  fill("#18191c", 0, 0, width, height);
  fill(`rgb(${paper.join()})`, FRAME, FRAME, width - 2 * FRAME, height - 2 * FRAME);

  // On a small picture, the gaps between dots would make a whole line look broken.
  const size = canvas.clientWidth * devicePixelRatio < 4 * width ? 1 : 0.88;
  const blinks = (x: number, y: number) =>
    blinkOn &&
    blink &&
    x >= blink.x &&
    x < blink.x + blink.width &&
    y >= blink.y &&
    y < blink.y + blink.height;
  rows.forEach((row, y) =>
    [...row].forEach((dot, x) => {
      const colour = `rgba(${ink.join()}, ${dot === "#" || blinks(x, y) ? 1 : 0.07})`;
      fill(colour, place(x, cell.width), place(y, cell.height), size, size);
    }),
  );
}

function copyOf(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const copy = make("canvas", { width: canvas.width, height: canvas.height });
  copy.getContext("2d")?.drawImage(canvas, 0, 0);
  return copy;
}

/** Lets the picture from `before` give way slowly, unless a newer one comes meanwhile. */
function fade(canvas: HTMLCanvasElement, before: HTMLCanvasElement, isCurrent: () => boolean): void {
  const [after, context, start] = [copyOf(canvas), canvas.getContext("2d"), performance.now()];
  const step = () => {
    if (!context || !isCurrent()) return;
    const left = Math.max(0, 1 - (performance.now() - start) / FADE_MS);
    context.globalAlpha = 1;
    context.drawImage(after, 0, 0);
    context.globalAlpha = left;
    context.drawImage(before, 0, 0);
    if (left > 0) setTimeout(step, FADE_MS / 16);
  };
  step();
}

setInterval(() => {
  blinkOn = !blinkOn;
  showDisplays(shown);
}, BLINK_MS);

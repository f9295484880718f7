import { makeDisplay, setupFor, sourceOf } from "../../lib/cli/display-flags";
import { svgOf } from "../../lib/cli/wiring/handout";
import { planFor } from "../../lib/cli/wiring/plan";
import { boardWith } from "../support/bench";
import { circuitOf } from "./circuit";

async function planOf(module, flags = {}) {
  const setup = setupFor(module, flags);
  const { board, simulation } = await boardWith();
  return planFor(simulation.moduleOf(makeDisplay(board, setup)).config, sourceOf(setup));
}

const wordsOf = (svg) =>
  [...svg.matchAll(/>([^<]*)<\/text>/g)]
    .map(([, words]) => words.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)))
    .join(" ");

const WIRINGS = [
  ["WH1602", {}],
  ["WH1602A-YYH-JT#", { backlight: "6" }],
  ["WH1602B-YYH-JTV", {}],
  ["WH2004A", { bits: "8", rw: "2", backlight: "3" }],
  ["WH1602", { pins: "A5,A0,5,4,3,2" }],
  ["WG16032A-TFH-V#A", { backlight: "6" }],
  ["WG16032A", { layout: "80+80", pins: "{ a0: 2, cs1: 3, cs2: 4, en: 5, data: [6,7,8,9,10,11,12,13] }" }],
  ["WG12864A", { backlight: "6" }],
  ["WG12864B", { rw: "5" }],
  ["ST7920", {}],
  ["ST7920", { pins: "8,9,4,5,6,7" }],
  ["WG16032D3", { bits: "8" }],
  ["WG14432D", {}],
  ["WEG010032A", {}],
  ["SH1106", {}],
  ["WH4004A", {}],
  ["WH4004A", { bits: "8", backlight: "3,4,5" }],
  ["WEH001602A", {}],
  ["WH2004A-CFH-JT#", {}],
  ["WH2004A-CFH-JT#", { backlight: "3,5,6" }],
  ["WH2004A-CFH-JT#", { backlight: "3" }],
  ["WH1602B3", { address: "0x3d" }],
  ["WH1602", { controller: "PCF8574" }],
  ["WH1602", { controller: "JHD1313M1" }],
];

test.each(WIRINGS)("the wires drawn for %s %j end where its table says", async (module, flags) => {
  const plan = await planOf(module, flags);
  const circuit = circuitOf(svgOf(plan));
  const rows = plan.connections.filter(({ number }) => plan.form === "header" || number === undefined);
  const drawn = rows.map(({ number, signal }) => [signal, circuit.endOf(number ?? signal)]);
  const listed = rows.map(({ signal, to, through, base, pin }) => {
    const end = base
      ? `a transistor to GND, its base through ${base} to pin ${pin}`
      : to.replace(/^a 555.*/, "nothing");
    return [signal, through ? `${through} to ${end}` : end];
  });
  expect(drawn).toEqual(listed);
});

test.each([...WIRINGS, ["WH1602", { shield: true }], ["WH1602", { controller: "MCP23017" }]])(
  "the handout for %s %j has every caution and note",
  async (module, flags) => {
    const plan = await planOf(module, flags);
    const words = wordsOf(svgOf(plan));
    for (const paragraph of [plan.warning ?? plan.title, ...plan.notes.flat()])
      expect(words).toContain(paragraph);
  },
);

test("words that look like markup stay words", async () => {
  const plan = await planOf("WH1602");
  const words = '</text><script>alert("&")</script>';
  const svg = svgOf({
    ...plan,
    title: words,
    warning: words,
    notes: [[words, words]],
    source: [`${words}\0`],
  });
  expect(svg).not.toMatch(/<script|\0/);
  expect(wordsOf(svg).split(words)).toHaveLength(7);
});

import five from "johnny-five";
import { makeDisplay, setupFor, sourceOf } from "../../lib/cli/display-flags";
import { svgOf } from "../../lib/cli/wiring/handout";
import { planFor } from "../../lib/cli/wiring/plan";
import { bench, boardWith, sleep } from "../support/bench";

const SHIELD = [8, 9, 4, 5, 6, 7];

async function planOf(module, flags = {}) {
  const setup = setupFor(module, flags);
  const { board, breadboard } = await boardWith();
  makeDisplay(board, setup);
  const plan = planFor(breadboard.modules[0].config, sourceOf(setup));
  const wire = (signal) => plan.connections.find((connection) => connection.signal === signal);
  return { ...plan, wire, text: plan.notes.flat().join(" ") };
}

describe("the backlight's resistor", () => {
  test.each([
    ["WH1602A-YYH-JT#", "6.8 Ω"],
    ["WH1602A-YYH-CT", "6.8 Ω"],
    ["WH1602B-YYH-ESK", "8.2 Ω"],
    ["WH1604A-TMI-CT", "33 Ω"],
  ])("of a %s is its own", async (module, ohms) => {
    const { wire, warning } = await planOf(module);
    expect([wire("A").through, warning]).toEqual([`${ohms}, 0.25 W`, undefined]);
  });

  test.each([
    "WH1602",
    "WH1602A",
    "WH1602-YYH-JT",
    "WH1602A-TMI-JT",
    "WH1602A-YYH-JTK",
    "WH1602B-YYH",
    "WH2004",
    "WH4004A",
    "WG16032A",
  ])("of a %s is cautious, with the way to a brighter light", async (module) => {
    const { wire, text, source } = await planOf(module);
    expect([wire("A").through, text]).toEqual([
      "220 Ω, 0.25 W",
      expect.stringContaining("To get it brighter"),
    ]);
    expect(source).toContain(`  module: "${module}",`);
  });

  test("is cautious where the wiring says that the number is another module's", async () => {
    const { wire, warning } = await planOf("WH1602A-YYH-JT", { controller: "RW1063" });
    expect([wire("A").through, warning]).toEqual(["220 Ω, 0.25 W", expect.stringContaining("check VDD")]);
  });

  test.each(["WH2004A-CFH-JT#", "WH2004A-YYH-CT"])(
    "of a %s on three pins is a cautious one for each colour",
    async (module) => {
      const { wire } = await planOf(module, { backlight: "3,5,6" });
      expect(["RED", "GREEN", "BLUE"].map(wire)).toMatchObject(
        [3, 5, 6].map((pin, i) => ({ number: 16 + i, pin, through: "220 Ω, 0.25 W" })),
      );
    },
  );

  test("is promised for a whole number only where there is a datasheet", async () => {
    expect((await planOf("WH1602")).text).toContain("The whole number");
    expect((await planOf("WH4004A")).text).not.toContain("The whole number");
  });

  test("is not left to a backpack", async () => {
    expect((await planOf("WH1602", { controller: "PCF8574" })).text).toMatch(
      /220 Ω, 0.25 W in place of its jumper/,
    );
    expect((await planOf("WH1602B-TMI-JTV", { controller: "PCF8574" })).text).toMatch(/take its jumper off/);
  });

  test.each(["WH1602B-TMI-JTV", "WH0802A-NGG-CT", "WH1602A-BYH-JT"])(
    "is none on a %s, whose pin 15 gets no power",
    async (module) => {
      expect((await planOf(module)).wire("A")).toMatchObject({ number: 15, kind: "open" });
    },
  );
});

test.each([
  ["WH1602", {}],
  ["WH1602D-YYH-JT", {}],
  ["WH1602L-YGB-ST", { controller: "PCF8574" }],
  ["WH1602A-YYH-JTV", {}],
  ["WH2004A-CFH-JT", {}],
  ["WH4004A", {}],
  ["WEH001602A", {}],
  ["WH1602B3", {}],
  ["WG16032A-TFH-V", { layout: "80+80" }],
])("the header of a %s %j carries a warning, also on the handout", async (module, flags) => {
  const plan = await planOf(module, flags);
  expect(plan.warning).toMatch(/Before power goes on, check VDD, VSS and pin 15 against the print/);
  expect(
    svgOf(plan)
      .replace(/\s*<[^>]*>\s*/g, " ")
      .replace(/ +/g, " "),
  ).toContain("check VDD, VSS and pin 15");
});

test.each([
  ["WH4004A", {}, { E1: 9, "R/W": 10, RS: 11, VO: 12, VSS: 13, VDD: 14, E2: 15, A: 17, K: 18 }],
  ["WH1602B3", {}, { SA0: 7, SA1: 8, CSB: 12, SDA: 13, SCL: 14 }],
])("a %s has its own header", async (module, flags, numbers) => {
  const { wire } = await planOf(module, flags);
  expect(Object.keys(numbers).map((signal) => wire(signal).number)).toEqual(Object.values(numbers));
});

test("an RW1063's address pins give its address, and an OLED gets no potentiometer", async () => {
  const { wire } = await planOf("WH1602B3", { address: "0x3E" });
  expect([wire("SA0").to, wire("SA1").to]).toEqual(["GND", "5 V"]);
  const { connections } = await planOf("WEH001602A");
  expect([2, 14, 15].map((i) => connections[i].kind)).toEqual(["open", "open", "open"]);
});

test.each(["WG16032B", "WG16032D-TFH-V", "WG16032F", "WG16032E-YYH-VZ"])(
  "a %s is refused by the command and by the constructor",
  async (module) => {
    expect(() => setupFor(module, {})).toThrow(/another module than the WG16032A/);
    await expect(bench(module)).rejects.toThrow(/another module than the WG16032A/);
  },
);

describe("a keypad shield", () => {
  test.each([{ shield: true }, { pins: SHIELD.join() }, { pins: SHIELD.join(), backlight: "10" }])(
    "given as %j gets no wire and no transistor",
    async (flags) => {
      const { connections, text } = await planOf("WH1602", flags);
      expect([connections, text]).toEqual([[], expect.stringMatching(/needs no wiring.*its own transistor/)]);
      expect(text).not.toMatch(/BC337|Ω/);
    },
  );

  test("is told the real cause of what it cannot do", async () => {
    const [lit, bare] = [
      await bench(undefined, { pins: SHIELD, backlight: 10 }),
      await bench(undefined, { pins: SHIELD }),
    ];
    lit.lcd.backlight(100);
    bare.lcd.noBacklight();
    new five.Led({ board: bare.board, pin: 9 });
    await sleep(10);
    expect(lit.warnings).toEqual([expect.stringMatching(/damages some keypad shields\.$/)]);
    expect(bare.warnings).toEqual([
      expect.stringMatching(/add backlight: 10/),
      expect.stringMatching(/shield's pins are fixed/),
    ]);
    expect((await lit.lcd.selfTest()).problems).toEqual([
      expect.stringMatching(/keypad shield grounds its R\/W/),
    ]);
  });
});

test("a ROM with no table gives ASCII and glyph slots, and says so unless rom is given", async () => {
  const { lcd, glass, warnings } = await bench("WH1602L-YGB-ST");
  await lcd.print("Az09 \\~ä°█").flush();
  expect(glass).toShow(["Az09 \\~ä°█"]);
  expect([...glass.controller.ddram.subarray(5, 10)].every((code) => code < 8)).toBe(true);
  expect(warnings).toEqual([expect.stringMatching(/no table for the ROM ST.*ASCII/)]);
  expect((await bench("WH1602L-YGB-ST", { rom: "ASCII" })).warnings).toEqual([]);
});

test.each([
  ["PCF8574", 27, "0x27"],
  ["MJKDZ", 20, "0x20"],
  ["MCP23008", 21, "0x21"],
  ["PCF8574A", "3F", "0x3F"],
  ["RW1063", "0x3c", "0x3C"],
])("a %s at %j is asked whether it is at %s", async (controller, address, meant) => {
  await expect(bench("WH1602", { controller, address })).rejects.toThrow(`Did you mean ${meant}?`);
});

test("--address 27 is caught too, and 39 is 0x27", async () => {
  await expect(planOf("WH1602", { address: "27" })).rejects.toThrow("Did you mean 0x27?");
  expect((await planOf("WH1602", { address: "39" })).source).toContain("  address: 0x27,");
});

describe("a look-alike's printed name", () => {
  test.each([
    ["1602A", 16, 2],
    ["2004A", 20, 4],
    ["1602", 16, 2],
    ["lcd-1604", 16, 4],
    ["QAPASS 1602A V2.0", 16, 2],
    ["2004A-V1.2", 20, 4],
    ["JHD162A", 16, 2],
    ["0802B", 8, 2],
  ])("%s is a %ix%i, with the cautious resistor and a warning of its header", async (module, cols, rows) => {
    const { wire, warning, title } = await planOf(module);
    expect([title.includes(`(${cols}x${rows})`), wire("A").through]).toEqual([true, "220 Ω, 0.25 W"]);
    expect(warning).toMatch(/usual order.*only 3.3 V/);
  });

  test.each(["A00", "A02", "CT"])("gives the right text on a module whose ROM is %s", async (rom) => {
    const { lcd, glass, warnings } = await bench("2004A", {}, { actual: { rom } });
    await lcd.printLine(3, "21°C, 5 µA, grün").flush();
    expect(glass).toShow(["", "", "", "21°C, 5 µA, grün"]);
    expect(warnings).toEqual([]);
  });

  test.each(["1602A", "WH1602"])("%s has a wiring with another ROM too", async (module) => {
    expect((await planOf(module, { rom: "A02" })).wire("A").through).toBe("220 Ω, 0.25 W");
  });
});

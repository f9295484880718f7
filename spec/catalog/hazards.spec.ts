import { makeDisplay, setupFor, sourceOf } from "../../lib/cli/display-flags";
import { svgOf } from "../../lib/cli/wiring/handout";
import { planFor } from "../../lib/cli/wiring/plan";
import { parseModule } from "../../lib/displays/modules";
import { circuitOf } from "../cli/circuit";
import { bench, boardWith, FOUR_BIT, sleep } from "../support/bench";

async function planOf(module, flags = {}) {
  const setup = setupFor(module, flags);
  const { board, breadboard, warnings } = await boardWith();
  makeDisplay(board, setup);
  await sleep(1);
  const plan = planFor(breadboard.modules[0].config, sourceOf(setup));
  const circuit = circuitOf(svgOf(plan));
  const listed = (...numbers) => numbers.map((number) => plan.connections[number - 1].to);
  const drawn = (...pins) => pins.map(circuit.endOf);
  return { ...plan, listed, drawn, warnings, text: plan.notes.flat().join(" ") };
}

describe("power on other pins", () => {
  test.each(["WEH001602D", "WEH001602DLPP5N00000", "eh001602d", "WEH1602DGPP5N"])(
    "a %s gets 5 V on pin 1 in the table and the picture, and the constructor says the same",
    async (module) => {
      const { listed, drawn, warning, warnings } = await planOf(module);
      expect([listed(1, 2), drawn(1, 2)]).toEqual(Array(2).fill(["5 V", "GND"]));
      expect(warnings).toEqual([expect.stringMatching(/VDD on pin 1 and VSS on pin 2.*one owner/)]);
      expect(warning).toContain(warnings[0]);
    },
  );

  test("the self-test names the same pins", async () => {
    const { lcd, glass } = await bench("WEH001602D", { pins: { ...FOUR_BIT, rw: 2 } });
    glass.stick("E", 0);
    expect((await lcd.selfTest()).problems.join()).toContain("VSS (header pin 2), VDD (header pin 1)");
  });

  test.each(["WH1602D", "WH1602D-TMI-CT#", "WH1602D1-YYH-JT", "WH1602DA-YYH-JT"])(
    "a %s, which no source settles, gets power on neither pin",
    async (module) => {
      const { connections, drawn, warning, warnings } = await planOf(module);
      expect([connections[0].signal, connections[1].signal, ...drawn(1, 2)]).toEqual([
        "?",
        "?",
        "nothing",
        "nothing",
      ]);
      expect(warnings).toEqual([expect.stringMatching(/may have VDD on pin 1/)]);
      expect(warning).toContain(warnings[0]);
    },
  );
});

describe("an OLED's supply", () => {
  test.each([
    "WEH001602ALPP3N00000",
    "WEH001602A-LPP-3N",
    "EH002004AWPP3N00100",
    "WEH001602DLPP3N",
    "WEH001602ALPP7N",
    "WEH001602A-3N",
    "WEH1602A 3V",
  ])("no wire of a %s ends at the Uno's 5 V or at one of its pins", async (module) => {
    const { connections, drawn, warning, warnings } = await planOf(module);
    const ends = new Set(drawn(...connections.map(({ number }) => number)));
    expect(ends).toEqual(new Set(["GND", "nothing"]));
    const to = (name) => connections.find(({ signal }) => signal === name).to;
    expect([to("VDD"), to("RS")]).toEqual(["a supply of 3.3 V", "pin 7, by a level shifter"]);
    expect(warnings.at(-1)).toMatch(/3 V part.*never 5 V/);
    expect(warning).toContain(warnings.at(-1));
  });

  test("is 5 V where the number says so, and is asked for where it is cut short", async () => {
    const [whole, short] = [await planOf("WEH001602ALPP5N00100"), await planOf("WEH001602A")];
    expect([whole.listed(2), whole.warnings, short.warnings]).toEqual([["5 V"], [], []]);
    expect(whole.warning).not.toMatch(/3 V|not known here/);
    expect(short.warning).toMatch(/One with 3N is a 3 V part/);
  });
});

describe.each([
  ["WH1602B1", {}, /WH1602B1 is an SPI module.*WH1602B2 and WH1602B3/],
  ["WH2004G1", {}, /WH2004G1 is an SPI module.*WH2004G and WH2004G2/],
  ["wh2004g1-tfh-jt#", {}, /SPI module/],
  ["WEH000802AWPP5N00200", {}, /8080 module/],
  ["EH001602ALPP5N00301", {}, /SPI module/],
])("a %s", (module, options, reason) => {
  test("is refused by the command, and warned of by a sketch, which still runs", async () => {
    expect(() => setupFor(module, options)).toThrow(reason);
    const { lcd, glass, warnings } = await bench(module, options);
    await lcd.print("Hi").flush();
    expect(glass).toShow(["Hi"]);
    expect(warnings).toContainEqual(expect.stringMatching(reason));
  });
});

test.each([
  ["WH1602A-YYH-JTP", '"P" of WH1602A-YYH-JTP'],
  ["WH1602A-YYH-JT#010", '"#010" of WH1602A-YYH-JT#010'],
  ["WH2004A1-YYH-CT", '"1" of WH2004A1'],
  ["WH2002G1-YYH-CT", "The WH2004G1 is an SPI module, so this one may be too"],
  ["WG16032A-TFH-VZ#", '"Z" of WG16032A-TFH-VZ'],
  ["WG16032A-TFH-V#030", '"#030" of WG16032A-TFH-V#030'],
  ["WG12864B-TML-T#N", '"T#N" of WG12864B-TML-T#N'],
  ["WH2002AR-YYH-CT", '"R" of WH2002AR'],
  ["WEH001602ALPP5T00000", '"T" of'],
  ["WEH001602ALPP5N00Z01", '"00Z01" of'],
  ["WEH001602AQPP5N00000", '"QPP" of'],
])("the piece of %s that is not understood is named, and settles no resistor", async (module, piece) => {
  const { warning, connections } = await planOf(module);
  expect(warning).toContain(piece);
  expect(
    connections.flatMap(({ through }) => through ?? []).filter((ohms) => !ohms.startsWith("220")),
  ).toEqual([]);
});

test.each(["WH1602A-YYH-JT#", "WH1602A-YYH-JT#000", "WH1602B-YYH-ESK", "WG16032A-TFH-V#A"])(
  "a %s leaves no doubt",
  async (module) => {
    expect((await planOf(module)).warning).toBeUndefined();
  },
);

test.each(["WH1602A-YYH-V", "WH1602A-YYH-VT", "WH1602A-YYH-JTV", "WH4004A-YYH-JTV", "WO1602G-TFH-ATV"])(
  "the V of a %s is told of, and keeps 5 V from pin 15",
  async (module) => {
    const { warning, connections } = await planOf(module);
    expect(warning).toMatch(/negative voltage.*supply of 3 V/);
    expect(connections[14]?.to).not.toBe("5 V");
  },
);

test.each([
  ["EH002004A", "WEH002004A"],
  ["eh 001602 alpp5n00000", "WEH001602ALPP5N00000"],
  ["EG010016A", "WEG010016A"],
  ["H2004A-YYH-CT#", "WH2004A-YYH-CT"],
  ["O1602G-TFH-AT#", "WO1602G-TFH-AT"],
])("%s has lost its W, and is the %s", (typed, name) => expect(parseModule(typed).typed).toBe(name));

test.each([
  ["H1602", /not a part number/],
  ["G12864B", /not a part number/],
  ["WEO001602A", /not a part number/],
  ["WO1602", /WO1602G and WO1602I are known/],
  ["WO2002A-TFH-AT", /module as "WH2002" and the controller as "ST7032"/],
])("%s could be anything, and is refused", (typed, reason) =>
  expect(() => parseModule(typed)).toThrow(reason),
);

describe("the wiring of an ST7032", () => {
  test("a WO1602G with a contrast for 5 V has no booster, and is told of the 3 V kind", async () => {
    const { listed, drawn, text } = await planOf("WO1602G-TFH-AT#", { contrast: "100" });
    const ends = ["5 V", "nothing", "nothing", "5 V", "GND", "pin A4", "pin A5", "5 V"];
    expect([listed(1, 2, 3, 4, 5, 6, 7, 8), drawn(1, 2, 3, 4, 5, 6, 7, 8)]).toEqual([ends, ends]);
    expect(text).toMatch(
      /can destroy the 3 V kind.*no potentiometer.*Wire A to 5 V through 220 Ω.*0x3E, as the Grove/,
    );
  });

  test.each([
    ["WO1602I", {}],
    ["WO1602G", { contrast: "180" }],
  ])("a %s %j is on 3.3 V, with the booster's two capacitors", async (module, flags) => {
    const { drawn } = await planOf(module, flags);
    expect(drawn(1, 2, 4, 5, 8)).toEqual([
      "a capacitor to header pin 4",
      "a capacitor to header pin 3",
      "3.3 V",
      "GND",
      "3.3 V",
    ]);
  });

  test.each([
    ["ST7032", {}],
    ["WH0802", { controller: "ST7032" }],
  ])("another make, given as %s %j, gets 3.3 V and no pin numbers", async (module, flags) => {
    const { connections, drawn, warning } = await planOf(module, flags);
    expect(connections.filter(({ number }) => number)).toEqual([]);
    expect(drawn("VDD", "VSS", "SDA", "SCL")).toEqual(["3.3 V", "GND", "pin A4", "pin A5"]);
    expect(warning).toMatch(/only names/);
  });
});

test.each([
  ["WEH001602D", "PCF8574", /its power the wrong way round/],
  ["WEH001602ALPP3N00000", "MCP23008", /would give 5 V to/],
  ["WH1602B3", "PCF8574", /an I2C module, with no parallel bus/],
  ["WO1602G", "RW1063", /an I2C module, with the ST7032/],
])(
  "a %s with a %s is refused by the command, and warned of by a sketch",
  async (module, controller, reason) => {
    expect(() => setupFor(module, { controller })).toThrow(reason);
    expect((await bench(module, { controller })).warnings).toContainEqual(expect.stringMatching(reason));
  },
);

describe("R/W on an analog pin, which floats after a reset", () => {
  test.each([
    ["WH1602", { rw: "A0" }, /analog pin A0.*Use pin 2,/],
    ["WH1602", { rw: "19", backlight: "2" }, /analog pin A5.*Use pin 3,/],
    ["WG12864A", { rw: "A2" }, /Use pin 5,/],
    ["WG16032A", { rw: "A2", backlight: "6" }, /change places with a data wire/],
  ])("is refused for a %s with %j, and no pin is touched", async (module, flags, advice) => {
    const { board, breadboard } = await boardWith();
    expect(() => makeDisplay(board, setupFor(module, flags))).toThrow(advice);
    expect([breadboard.modules, board.io.pins.filter(({ mode }) => mode !== undefined)]).toEqual([[], []]);
  });
});

import { PNG } from "pngjs";
import { parseModule } from "../../lib/displays/modules";
import { bench } from "../support/bench";

test.each([
  ["WH2004A-YYH-CT#", "WH2004A-YYH-CT"],
  ["wh2004a yyh ct", "WH2004A-YYH-CT"],
  [" WH 2004 A – YYH — СТ# ", "WH2004A-YYH-CT"],
  ["WH2004", "WH2004A-YYH-CT"],
  ["wh1602", "WH1602A-YYH-JT"],
  ["WH1602B", "WH1602B-YYH-ESK"],
  ["WH1602B-TMI-ET#010", "WH1602B-TMI-ET"],
  ["WH1604A-T", "WH1604A-TMI-CT"],
  ["WH0802A-NGG-CT", "WH0802A-NGG-CT"],
  ["WG16032A-TFH-V#A", "WG16032A-TFH-V"],
  ["wg16032", "WG16032A-TFH-V"],
  ["WG16032-TFH-V", "WG16032A-TFH-V"],
  ["WH2004A-CFH-JT#", "WH2004A-CFH-JT"],
  ["WH2004G-TFH-JW#", "WH2004G-TFH-JW"],
  ["WH1602L-YGB-ST", "WH1602L-YGB-ST"],
  ["WH1602B3-SLL-JWV#", "WH1602B3-SLL-JWV"],
  ["WH1602A-CT", "WH1602A-YYH-CT"],
  ["WH1602-CT", "WH1602A-YYH-CT"],
  ["WH1602-YYB-CT", "WH1602A-YYB-CT"],
  ["WH1602B-YG", "WH1602B-YGH-ESK"],
  ["weh 1602 a", "WEH001602A"],
  ["WEH002004ALPP5N00000", "WEH002004ALPP5N00000"],
])("%j is the %s", (typed, name) => expect(parseModule(typed).name).toBe(name));

test("every finish that the datasheets can spell is taken, with any ROM", () => {
  const finishes = [..."NBDWFYTAROGP"].flatMap((light) =>
    [..."BNGYMFT"].flatMap((glass) => [..."ABCDEFGHIJKL"].map((polariser) => light + glass + polariser)),
  );
  const numbers = finishes.flatMap((finish) =>
    ["WH1602A-*-JT", "WH2004G-*-JW", "WH1602B2-*-ESK", "WH4004A-*-CTV", "WG16032A-*-V"].map((form) =>
      form.replace("*", finish),
    ),
  );
  expect(numbers.filter((number) => parseModule(`${number}#`).name !== number)).toEqual([]);
});

test.each(["", "WH", "WH1234A", "WH1602A-YYH-XX", "WEH004004A", "1603A", "AQM1602", 1602])(
  "%j is quoted back with the accepted form",
  (typed) => {
    expect(() => parseModule(typed)).toThrow(`${JSON.stringify(typed)} is not a part number`);
    expect(() => parseModule(typed)).toThrow(/The form is WH, a size/);
  },
);

test.each(["WEG10016A", "WEA12864D", "WG1603", "EG10016A"])("%s is a mistyped graphic number", (typed) => {
  expect(() => parseModule(typed)).toThrow(`"${typed}" is not written as a graphic module's number`);
});

test("the backlight and glass letters paint the simulator", async () => {
  const paperOf = async (module, lit = true) => {
    const { lcd, glass } = await bench(module, { backlight: 6 });
    await lcd.backlight(lit).flush();
    const { data, width } = PNG.sync.read(glass.toPNG(1));
    const [red, green, blue] = data.subarray((3 * width + 3) * 4);
    return { red, green, blue };
  };
  const [yellowGreen, unlit, blue] = [
    await paperOf("WH2004A-YYH"),
    await paperOf("WH2004A-YYH", false),
    await paperOf("WH1604A-TMI"),
  ];
  expect(yellowGreen.green).toBeGreaterThan(yellowGreen.blue + 100);
  expect(unlit.green).toBeLessThan(yellowGreen.green - 50);
  expect(blue.blue).toBeGreaterThan(blue.green + 100);
});

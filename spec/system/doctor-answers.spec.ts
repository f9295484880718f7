import "../support/setup";
import { faultsFor } from "../../lib/cli/doctor/hidden-fault";
import { examined } from "../cli/examined";

/** What a mend must say for its reader to find the fault. */
function mendFor(fault) {
  const [name, value] = fault.split("=");
  if (name.startsWith("DB") || value.startsWith("DB")) return /^(?!.*dead).*(data wires|in order)/;
  const patterns = {
    contrast: /^It was the contrast/,
    swap: /CS1 .*CS2 /,
    RES: /pin RES/,
    chip: /a chip may be dead/,
    RS: /\b(RS|D\/I) \(/,
    controller: new RegExp(`(an|controller:) "?${value}`),
  };
  return (
    patterns[name] ??
    new RegExp(/^[A-Z]/.test(name) ? `\\b${name} \\(` : `${name}: "?${value.replace("+", "\\+")}`)
  );
}

test.each([
  ["WH1602", {}],
  ["WH2004", { bits: "8" }],
  ["WEH001602A", {}],
  ["WH1602B3", {}],
  ["WG16032A", {}],
  ["WG12864A", {}],
  ["WG16032D3", {}],
  ["WEG010032A", {}],
  ["SSD1306", {}],
  ["SSD1306", { height: "32" }],
])("on a %s %j, every truthful answer leads to every fault", async (named, given) => {
  const flags = { ...given, firmware: "winstar" };
  const faults = faultsFor((await examined(named, flags, [])).config).flat();
  const wrong = [];
  for (const { fault } of faults) {
    // Each run follows one path through the answers, and notes the others that branch off it.
    for (const paths = [[]]; paths.length > 0;) {
      const [path, given] = [paths.pop(), []];
      const pick = (answers) => {
        if (given.length >= path.length) paths.push(...answers.slice(1).map((answer) => [...given, answer]));
        given.push(path[given.length] ?? answers[0]);
        return given.at(-1);
      };
      const { mend = "All is well", cable } = await examined(named, flags, [fault], pick);
      cable.close();
      if (!mendFor(fault).test(mend)) wrong.push([fault, given.join(), mend]);
    }
  }
  expect([faults.length > 1, wrong]).toEqual([true, []]);
});

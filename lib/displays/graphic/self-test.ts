import type { Diagnosis } from "../diagnosis";
import type { PlacedChip } from "../../catalog/chip-layouts";
import type { Program } from "../../bus/bus";
import type { Chipset } from "../../driver/graphic/chipset";

/** Every data line both ways, each line on its own, and a byte that tells the chips apart. */
function patternFor(chipNumber: number): number[] {
  return [0x55, 0xaa, 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x70 + chipNumber];
}

interface Answers {
  chip: PlacedChip;
  data: number[];
  /** Read when every bit of it should be low. */
  status: number[];
}

/** Scribbles on memory and modes, and names what is wrong with the answers. */
export function* findProblems(diagnosis: Diagnosis, chipset: Chipset): Program<string[]> {
  const { chips, setup } = chipset;
  const { reading } = chipset.description;
  if (!reading) return [diagnosis.unreadable("write-only")];
  const width = setup.fourLines ? 4 : 8;
  const low = diagnosis.stuckLow((yield chipset.read(chips[0], "status", 0))[0], width);
  if (low.length > 0) return low;

  for (const [number, chip] of chips.entries()) {
    yield* chipset.tell(chip, reading.scratch(setup));
    // If it cannot be given an address, what it gives for a status comes from anywhere, and must not look steady.
    for (let i = 0; i < reading.ring; i++) yield chipset.data(chip, i % 2 ? 0xaa : 0x55);
    yield* chipset.tell(chip, reading.scratch(setup));
    for (const byte of patternFor(number)) yield chipset.data(chip, byte);
  }
  const answers: Answers[] = [];
  for (const chip of chips) {
    const data = yield* chipset.readFrom(chip, reading.scratch(setup), patternFor(0).length);
    yield* chipset.tell(chip, reading.quiet(setup));
    answers.push({ chip, data, status: yield chipset.read(chip, "status", 3) });
  }
  // All chips are now in one state, so a status that varies is really data.
  const statuses = answers.flatMap(({ status }) => status).filter((byte) => byte !== 0xff);
  if (new Set(statuses).size > 1) return [diagnosis.stuck(dataOrInstruction(chipset), "high")];
  const high = diagnosis.stuckHigh(
    answers.flatMap(({ data, status }) => [...data, ...status]),
    width,
  );
  if (high.length > 0) return high;
  return [...new Set(answers.flatMap((each) => problemOf(diagnosis, chipset, each) ?? []))];
}

const dataOrInstruction = ({ description }: Chipset) => description.facts.dataOrInstruction ?? "RS";

function problemOf(
  diagnosis: Diagnosis,
  chipset: Chipset,
  { chip, data, status }: Answers,
): string | undefined {
  const { chips, description, setup } = chipset;
  const layouts = description.facts.layouts ? ", or try the other layout option" : "";
  const advice = `Check ${diagnosis.names(["CS1", "CS2"])}${layouts}.`;
  const boxOf = ({ x, y, width, height }: PlacedChip) =>
    height < setup.module.height ? `y ${y} to ${y + height - 1}` : `x ${x} to ${x + width - 1}`;
  if ([...data, ...status].every((byte) => byte === 0xff))
    return `The chip for ${boxOf(chip)} does not respond. ${advice}`;
  if (status[0] & (description.reading?.status?.resetting ?? 0)) return diagnosis.stuck("RST", "low");
  if (new Set(data).size === 1 && (data[0] & 0x9f) === 0)
    return diagnosis.stuck(dataOrInstruction(chipset), "low");
  const writer = chips.find((_, number) => patternFor(number).join() === data.join());
  if (!writer || status[0] !== 0) return diagnosis.garbled();
  if (writer === chip) return undefined;
  return `The chips for ${boxOf(chip)} and ${boxOf(writer)} answer as one. ${advice}`;
}

import type { EventEmitter } from "node:events";
import { DISPLAY_MOUNTED } from "../../board/mount";
import type { Assembly } from "../../modules/assembly";
import { simulationOf } from "../../simulator";
import { type Bench, closeBench, openBoard } from "../bench";
import { type DisplayFlags, makeDisplay, recipeFor } from "../display-flags";
import { Examination } from "./examination";
import { Interview, say } from "./interview";
import { rehearsalOf } from "./rehearsal";
import { Stage } from "../views/stage";
import { serve, type WebFlags } from "../views/web-view";

interface DoctorFlags extends DisplayFlags, WebFlags {
  port?: string;
  simulate?: boolean;
  fault?: string;
}

interface Firmware {
  name: string;
  version: { major: number; minor: number };
}

/** Resolves with 0 if all is well, and 1 if there is something to mend. */
export async function doctor(module: string, flags: DoctorFlags): Promise<number> {
  const recipe = recipeFor(module, flags);
  const rehearsal = rehearsalOf(flags.fault);
  // Without a layout of its own, the virtual module would change when the other layout is tried.
  const actual = {
    layout: flags.layout === "80+80" ? ("80+80" as const) : ("61+80+19" as const),
    ...rehearsal.actual,
  };
  const stage = new Stage();
  await serve(stage, flags);
  const board = await openBoard(stage, {
    port: flags.port,
    simulate: flags.simulate && { actual },
    sigint: false,
  });
  say(`Port: ${board.port}`);
  say(describeFirmware((board.io as { firmware: Firmware }).firmware));

  let assembly!: Assembly;
  (board as unknown as EventEmitter).once(
    DISPLAY_MOUNTED,
    (_: object, mounted: Assembly) => (assembly = mounted),
  );
  const lcd = makeDisplay(board, recipe);
  const bench: Bench = { board, lcd, glass: flags.simulate ? simulationOf(board).moduleOf(lcd) : undefined };
  if (bench.glass) rehearsal.upset?.(bench.glass);

  const readable = assembly.wires["R/W"] !== undefined || assembly.backpack !== undefined;
  const { problems } = readable ? await lcd.selfTest() : { problems: [] };
  const verdict = problems.length > 0 ? "failed" : "passed";
  say(
    `Self-test: ${readable ? verdict : "skipped. For one, wire R/W to a free pin and add --rw with that pin"}.`,
  );
  console.log();

  const interview = new Interview();
  const mend = problems.join(" ") || (await new Examination(bench, recipe, assembly, interview).run());
  interview.close();
  say(mend ? `The fix: ${mend}` : "All is well: there is nothing to fix.");
  await closeBench(bench);
  return mend ? 1 : 0;
}

function describeFirmware({ name, version: { major, minor } }: Firmware): string {
  const firmware = `Firmware: ${name.replace(/[^ -~]/g, "")} ${major}.${minor}`;
  if (/StandardFirmata/i.test(name) && major * 100 + minor >= 204) return `${firmware}, which is right.`;
  return `${firmware}, which may work. If what follows fails, upload StandardFirmata 2.4 or later from the Arduino IDE.`;
}

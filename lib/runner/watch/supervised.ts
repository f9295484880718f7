/** The process in which `simulate --watch` runs a sketch, from one save to the next. */
import { messageOf } from "../../checks";
import { backendOf } from "../page-backend";
import { perform, type Run } from "../sketch/perform";
import { leave } from "../sketch/sketch";
import { SimulatorSession } from "../session";
import type { Input, State } from "../state";
import { BEAT_MS } from "../stuck";
import { FRAME_MS } from "../web-view";

export type Order = { input: Input; tab?: number } | { letGo: number } | { leave: true };

/** `refusal` answers each input in turn, with `null` if it was taken. `leaving` is for Ctrl-C or Ctrl-D. */
export type News = { state: State } | { refusal: string | null } | { leaving: true } | { alive: true };

/** An empty bench is not told of any sooner, so that the live page does not jump at every save. */
const SETTING_UP_MS = 1000;

const run = JSON.parse(process.argv[2]) as Run;
const session = new SimulatorSession(run);
const backend = backendOf(session);
const tell = (news: News) => process.connected && process.send?.(news, undefined, undefined, () => undefined);
let [told, boards, leaving, emptyFrames] = ["", 0, false, 0];

function obey(order: Order): void {
  if ("leave" in order) return void (leaving || leave(session));
  if ("letGo" in order) return backend.letGo(order.letGo);
  try {
    void backend.take(order.input, order.tab);
    tell({ refusal: null });
  } catch (error) {
    tell({ refusal: messageOf(error) });
  }
}

function tellState(): void {
  for (; boards < session.boards.length; boards++)
    session.boards[boards].on("exit", () => tell({ leaving: (leaving = true) }));
  const state = backend.state();
  const isBare = told === "" && state.modules.length + state.parts.length === 0;
  if (isBare && ++emptyFrames * FRAME_MS < SETTING_UP_MS) return;
  if (told !== (told = JSON.stringify(state))) tell({ state });
}

setInterval(tellState, FRAME_MS);
setInterval(() => tell({ alive: true }), BEAT_MS);
process.on("message", obey).on("disconnect", () => process.exit());
perform({ ...run, watched: true }, session);
tell({ alive: true });

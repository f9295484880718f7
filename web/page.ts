import { BOARD_ACTIONS, type State } from "../lib/runner/state";
import { showDisplays } from "./displays";
import { showDoctor } from "./doctor";
import { find, write, writeLines } from "./dom";
import { showParts } from "./parts";
import { listen, send } from "./socket";

type Status = [mood: "running" | "waiting" | "starting" | "finished" | "faulty" | "stopped", words: string];

let last: State = { modules: [], parts: [], faults: [], warnings: [] };

function statusOf({ modules, faults, pluggedIn, sketch, doctor }: State): Status {
  if (doctor) return ["waiting", "The doctor is at work."];
  if (sketch?.error !== undefined)
    return ["stopped", sketch.watched ? "Waiting for the sketch to be saved." : "The sketch has stopped."];
  if (sketch?.finished)
    return ["finished", `The sketch has finished.${sketch.watched ? " Save it to start it again." : ""}`];
  if (sketch?.stuck) return ["stopped", "The sketch is not answering. Is it stuck in a loop?"];
  if (sketch?.starting) return ["starting", "Starting…"];
  if (pluggedIn === false) return ["waiting", "The board is unplugged."];
  if (faults.length > 0) return ["faulty", "A rule of the hardware was broken."];
  if (modules.length === 0) return ["waiting", "The sketch has made no display."];
  return ["running", "No timing faults."];
}

function counted({ length }: string[], noun: string): string[] {
  return length === 0 ? [] : [`${length} ${noun}${length > 1 ? "s" : ""}`];
}

function show(state: State, [mood, words] = statusOf(state)): void {
  const { modules, parts, faults, warnings, pluggedIn, sketch, doctor } = (last = state);
  document.body.className = mood;
  document.body.classList.toggle("unwatched", !sketch?.watched);
  write(find("#status"), words);
  showDisplays(modules);
  showParts(parts);
  showDoctor(doctor);
  writeLines(find("#faults"), "li", faults);
  writeLines(find("#warnings"), "li", warnings);
  write(find("#count"), [counted(faults, "fault"), counted(warnings, "warning")].flat().join(", "));
  write(find("#sketch"), sketch?.name ?? "");
  write(find("#error pre"), sketch?.error ?? "");
  find("#error").hidden = sketch?.error === undefined;
  find("#stuck").hidden = !sketch?.stuck;
  find("#empty").hidden = doctor !== undefined || mood !== "waiting" || modules.length > 0;
  // The other commands end when their board goes.
  find("#board").hidden = pluggedIn === undefined || sketch === undefined;
  for (const action of BOARD_ACTIONS)
    find<HTMLButtonElement>(`#${action}`).disabled = pluggedIn === (action === "plugIn");
}

/** The last picture stays, and so do the sketch's error and the doctor's fix. Nothing else is true any more. */
function showEnd(): void {
  const doctor = last.doctor && { ...last.doctor, doing: undefined, question: undefined };
  const sketch = last.sketch && { ...last.sketch, watched: false, stuck: false };
  show(
    { modules: last.modules, parts: [], faults: [], warnings: [], sketch, doctor },
    doctor?.fix
      ? ["waiting", "The doctor has finished."]
      : ["stopped", "The simulator has stopped. This page goes on when it is started again."],
  );
}

find("#stuck button").onclick = () => send({ end: true });
for (const board of BOARD_ACTIONS) find(`#${board}`).onclick = () => send({ board });
listen(show, showEnd);

import type { State } from "../lib/runner/state";
import { showDisplays } from "./displays";
import { showDoctor } from "./doctor";
import { find, write, writeLines } from "./dom";
import { showParts } from "./parts";
import { listen, send } from "./socket";

type Status = [mood: "running" | "waiting" | "starting" | "faulty" | "stopped", words: string];

let last: State = { modules: [], parts: [], faults: [], warnings: [] };

function statusOf({ modules, faults, sketch, doctor }: State): Status {
  if (doctor) return ["waiting", "The doctor is at work."];
  if (sketch?.error !== undefined) return ["stopped", "Waiting for the sketch to be saved."];
  if (sketch?.stuck) return ["stopped", "The sketch is not answering. Is it stuck in a loop?"];
  if (sketch?.starting) return ["starting", "Starting…"];
  if (faults.length > 0) return ["faulty", "Faults:"];
  if (modules.length === 0) return ["waiting", "The sketch has made no display."];
  return ["running", "No timing faults."];
}

function show(state: State, [mood, words] = statusOf(state)): void {
  const { modules, parts, faults, warnings, sketch, doctor } = (last = state);
  document.body.className = mood;
  write(find("#status"), words);
  showDisplays(modules);
  showParts(parts);
  showDoctor(doctor);
  writeLines(find("#faults"), "li", faults);
  writeLines(find("#warnings"), "li", warnings);
  write(find("#sketch"), sketch?.name ?? "");
  write(find("#error pre"), sketch?.error ?? "");
  find("#error").hidden = sketch?.error === undefined;
  find("#stuck").hidden = !sketch?.stuck;
  find("#empty").hidden = doctor !== undefined || mood !== "waiting";
}

/** The last picture stays, and so does the doctor's fix. Nothing else is true any more. */
function showEnd(): void {
  const doctor = last.doctor && { ...last.doctor, doing: undefined, question: undefined };
  show(
    { modules: last.modules, parts: [], faults: [], warnings: [], doctor },
    doctor?.fix
      ? ["waiting", "The doctor has finished."]
      : ["stopped", "The simulator has stopped. This page goes on when it is started again."],
  );
}

find("#stuck button").onclick = () => send({ end: true });
listen(show, showEnd);

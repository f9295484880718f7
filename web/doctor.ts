import { type DoctorState, DOUBLE_PRESS_MS } from "../lib/runner/state";
import { find, make, write, writeLines } from "./dom";
import { send } from "./socket";

const choices = find("#choices");
let asked: DoctorState["question"];
let resting = false;

export function showDoctor(doctor: DoctorState | undefined): void {
  find("#doctor").hidden = doctor === undefined;
  const { notes = [], doing = "", question, fix = "", reveal = [] } = doctor ?? {};
  writeLines(find("#notes"), "p", notes);
  write(find("#doing"), doing);
  write(find("#fix"), fix);
  writeLines(find("#reveal"), "p", reveal);
  write(find("#question"), question?.text ?? "");
  if (JSON.stringify(question) === JSON.stringify(asked)) return;
  asked = question;
  choices.replaceChildren(
    ...(question?.choices ?? []).map(({ key, text }) =>
      make(
        "button",
        { disabled: resting, onclick: () => answer(key) },
        make("b", { textContent: key }),
        new Text(text && ` ${text}`),
      ),
    ),
  );
}

/** The second of two quick presses or clicks would answer the next question, so no choice can be made for a moment. */
function answer(key: string): void {
  if (!asked || resting) return;
  send({ question: asked.id, answer: key });
  rest(true);
  setTimeout(() => rest(false), DOUBLE_PRESS_MS);
}

function rest(on: boolean): void {
  resting = on;
  for (const button of choices.querySelectorAll("button")) button.disabled = on;
}

addEventListener("keydown", ({ key, repeat, ctrlKey, metaKey, altKey }) => {
  const keys = asked?.choices.map((choice) => choice.key) ?? [];
  // Among more than nine choices, one digit may be the start of two.
  const isWhole = keys.includes(key) && !(keys.includes("10") && /\d/.test(key));
  if (isWhole && !(repeat || ctrlKey || metaKey || altKey)) answer(key);
});

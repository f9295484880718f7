import type { DoctorState } from "../lib/runner/state";
import { find, make, write, writeLines } from "./dom";
import { send } from "./socket";

const choices = find("#choices");
let asked: DoctorState["question"];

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
    ...(question?.choices ?? []).map(({ number, text }) =>
      make(
        "button",
        // The second half of a double click would answer the next question.
        { onclick: ({ detail }) => detail < 2 && answer(number) },
        make("b", { textContent: String(number) }),
        new Text(text && ` ${text}`),
      ),
    ),
  );
}

function answer(number: number): void {
  if (asked) send({ question: asked.id, answer: number });
}

// Among more than nine choices, one digit may be the start of two.
addEventListener("keydown", ({ key, repeat, ctrlKey, metaKey, altKey }) => {
  const isDigit = /^\d$/.test(key) && !(repeat || ctrlKey || metaKey || altKey);
  if (isDigit && asked?.choices.every(({ number }) => number < 10)) answer(Number(key));
});

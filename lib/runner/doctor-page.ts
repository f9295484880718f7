import type { Choice, DoctorState, Input, ModuleState, PageBackend, State } from "./state";

/** The doctor's side of the live page: what it has said and asked, beside the glass. */
export class DoctorPage implements PageBackend {
  readonly #backend: PageBackend;
  readonly #rightPicture: ModuleState | undefined;
  #doctor: DoctorState = { notes: [] };
  #comparing = false;
  #asked = 0;
  #answer: ((key: string) => void) | undefined;

  constructor(backend: PageBackend, rightPicture?: ModuleState) {
    this.#rightPicture = rightPicture && { ...rightPicture, guessed: false, caption: "The right picture" };
    this.#backend = backend;
  }

  /** The simulator's faults and warnings would name what the class is to find. */
  state(): State {
    const state = this.#backend.state();
    const modules =
      this.#comparing && this.#rightPicture ? [...state.modules, this.#rightPicture] : state.modules;
    return { ...state, modules, faults: [], warnings: [], doctor: this.#doctor };
  }

  take(input: Input, tab?: number): void {
    if (!("question" in input)) return this.#backend.take(input, tab);
    // Of two people who answer at once, the second must not answer the next question.
    const { question } = this.#doctor;
    if (input.question !== question?.id) throw new RangeError("That question is not being asked.");
    if (!question.choices.some(({ key }) => key === input.answer))
      throw new RangeError("That is not one of the choices.");
    this.#answer?.(input.answer);
    this.withdraw();
  }

  letGo(tab: number): void {
    this.#backend.letGo(tab);
  }

  show(changes: Partial<DoctorState>): void {
    this.#doctor = { ...this.#doctor, ...changes };
  }

  /** Whether the right picture stands beside the glass. */
  compare(comparing: boolean): void {
    this.#comparing = comparing;
  }

  /** It stays until the next question has been answered. */
  note(paragraph: string): void {
    this.show({ notes: [...this.#doctor.notes, paragraph] });
  }

  /** Resolves with the key of the choice that is made on the page. */
  ask(text: string, choices: Choice[]): Promise<string> {
    this.show({ question: { id: ++this.#asked, text, choices } });
    return new Promise((resolve) => (this.#answer = resolve));
  }

  withdraw(): void {
    this.show({ notes: [], question: undefined });
  }
}

import { compileFunction } from "node:vm";
import { avrInstruction, type CPU } from "avr8js";

type Operation = (cpu: CPU, opcode: number) => void;

/** What a `CPU` keeps to itself. */
interface Events {
  nextClockEvent: { cycles: number } | null;
}

/** Longer than a turn of Firmata's idle loop, in cycles. */
const LOOK_AHEAD = 1000;

/**
 * avr8js tries a hundred opcodes in turn for every instruction. Each of its branches is made a function here, so
 * that a word of flash is decoded only once.
 */
const decode = (() => {
  const branches = avrInstruction.toString().matchAll(/^ {4}(?:else )?if \(([^{]*)\) \{$([^]*?)^ {4}\}$/gm);
  const rows = [...branches].map(([, test, body]) => `[(opcode) => ${test}, (cpu, opcode) => {${body}}]`);
  const twoWords = "(opcode & 0xfc0f) === 0x9000 || (opcode & 0xfe0c) === 0x940c";
  const code = `const isTwoWordInstruction = (opcode) => ${twoWords}; return [${rows.join()}];`;
  const table = (compileFunction(code) as () => [(opcode: number) => boolean, Operation][])();
  const known: Operation[] = [];
  return (opcode: number) => (known[opcode] ??= table.find(([test]) => test(opcode))?.[1] ?? (() => {}));
})();

/** Runs an avr8js CPU as `avrInstruction` and `tick` would, cycle for cycle, only sooner. */
export class Core {
  readonly #cpu: CPU;
  readonly #operations: Operation[];
  readonly #memory: Int32Array;
  readonly #before: Int32Array;
  /** Where an idle loop was last found, with its length while `#before` holds the memory that it had. */
  #idle: { pc: number; turn?: number } = { pc: 0 };
  /** A peripheral has been used, whose state memory does not show. */
  #touched = false;

  /** The CPU must have all its peripherals by now. */
  constructor(cpu: CPU) {
    this.#cpu = cpu;
    this.#operations = Array.from(cpu.progMem, decode);
    this.#memory = new Int32Array(cpu.data.buffer);
    this.#before = this.#memory.slice();
    for (const hooks of [cpu.readHooks, cpu.writeHooks] as ((...args: number[]) => unknown)[][]) {
      hooks.forEach((hook, address) => {
        hooks[address] = (...args) => ((this.#touched = true), hook(...args));
      });
    }
  }

  /** Decodes some words of flash again, after a bootloader has written them. */
  reload(from: number, count: number): void {
    for (let word = from; word < from + count; word++)
      this.#operations[word] = decode(this.#cpu.progMem[word]);
  }

  /** A loop that comes round with all memory as it was will do so until the next event, so those turns are skipped. */
  runUntil(end: number): void {
    const cpu = this.#cpu;
    do {
      const event = Math.min(end, (cpu as unknown as Events).nextClockEvent?.cycles ?? end);
      const turn = this.#idleTurn(event);
      if (!turn) continue;
      cpu.cycles += (Math.ceil((event - cpu.cycles) / turn) - 1) * turn;
      this.#run(event, -1);
    } while (cpu.cycles < end);
  }

  /** Lets 60 cycles pass for each instruction, which only a firmware that waits for the time does not notice. */
  hurryUntil(end: number): void {
    do {
      this.#cpu.cycles += 60;
      this.#run(0, -1);
    } while (this.#cpu.cycles < end);
  }

  /** Runs on a little, short of an event. If that shows an idle loop, returns the cycles of one turn. */
  #idleTurn(event: number): number | undefined {
    const cpu = this.#cpu;
    const lookAhead = () => Math.min(event, cpu.cycles + LOOK_AHEAD);
    this.#touched = false;
    // Most often it is the last loop again.
    this.#run(lookAhead(), this.#idle.pc);
    if (cpu.cycles >= event || this.#touched) return undefined;
    const { pc, cycles } = cpu;
    if (pc === this.#idle.pc && this.#idle.turn && this.#unchanged()) return this.#idle.turn;

    this.#before.set(this.#memory);
    this.#idle.turn = undefined;
    for (const until = lookAhead(); ;) {
      this.#run(until, pc);
      if (cpu.cycles >= until || this.#touched) return undefined;
      if (this.#unchanged()) return (this.#idle = { pc, turn: cpu.cycles - cycles }).turn;
    }
  }

  /** Runs until a cycle, or until it is back at `mark`; one instruction at least. */
  #run(until: number, mark: number): void {
    const [cpu, operations] = [this.#cpu, this.#operations];
    const { progMem } = cpu;
    do {
      operations[cpu.pc](cpu, progMem[cpu.pc]);
      cpu.pc = (cpu.pc + 1) & (operations.length - 1);
      cpu.cycles++;
      cpu.tick();
    } while (cpu.cycles < until && cpu.pc !== mark);
  }

  #unchanged(): boolean {
    const [memory, before] = [this.#memory, this.#before];
    for (let i = 0; i < memory.length; i++) if (memory[i] !== before[i]) return false;
    return true;
  }
}

import * as avr from "avr8js";
import { flashOf } from "../../scripts/rig/atmega";
import { binaryOf } from "../../scripts/rig/binaries";
import { Core } from "../../scripts/rig/core";
import { addTimer } from "../../scripts/rig/timers";

/** Boots the firmware, sends it messages, and notes the cycle of each byte and port write that comes of them. */
function trace(runnerFor) {
  const cpu = new avr.CPU(flashOf(binaryOf("2.4")), 2048);
  const events = [];
  const usart = new avr.AVRUSART(cpu, avr.usart0Config, 16e6);
  usart.onByteTransmit = (byte) => events.push([cpu.cycles, "sent", byte]);
  new avr.AVRIOPort(cpu, avr.portBConfig).addListener((levels) => events.push([cpu.cycles, "port", levels]));
  new avr.AVRADC(cpu, avr.adcConfig);
  addTimer(cpu, avr.timer0Config);
  const core = new Core(cpu);
  while (events.at(-1)?.[1] !== "sent") core.hurryUntil(cpu.cycles + 1000);
  core.runUntil(cpu.cycles + 1e6);
  events.length = 0;
  const runUntil = runnerFor(cpu, core);
  for (const byte of [0xf9, 0x91, 0x15, 0, 0xc0, 1, 0xf0, 0x6d, 9, 0xf7, 0x91, 0x2a, 0]) {
    usart.writeByte(byte, true);
    for (let slice = 0; slice < 30; slice++) runUntil(cpu.cycles + 1601);
  }
  return { events, cycles: cpu.cycles, memory: [...cpu.data] };
}

test("the quick emulator agrees with avr8js's own loop, cycle for cycle", () => {
  const plain = trace((cpu) => (end) => {
    while (cpu.cycles < end) {
      avr.avrInstruction(cpu);
      cpu.tick();
    }
  });
  expect(plain.events.length).toBeGreaterThan(10);
  expect(trace((_, core) => (end) => core.runUntil(end))).toEqual(plain);
});

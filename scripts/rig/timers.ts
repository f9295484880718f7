import { AVRTimer, type AVRTimerConfig, type CPU } from "avr8js";

/** What an `AVRTimer` keeps to itself. */
interface Counter {
  count: (reschedule?: boolean) => void;
  divider: number;
  tcnt: number;
  countingUp: boolean;
  WGM: number;
  ocrA: number;
}

/** The waveform modes that the Servo library sets, and the two of Arduino's core, which count to 255. */
const [NORMAL, PHASE_CORRECT, FAST_PWM] = [0, 1, 3];

/**
 * Adds a timer that sleeps from one end of its count to the other, or to a servo's next edge.
 * avr8js catches up when the count is read. A PWM pin's edges come late, so its duty is read from the registers.
 */
export function addTimer(cpu: CPU, config: AVRTimerConfig): void {
  const timer = new AVRTimer(cpu, config) as unknown as Counter;
  const ticksLeft = () => {
    if (timer.WGM === NORMAL && cpu.data[config.TIMSK] === config.OCIEA)
      return Math.max(1, (timer.tcnt < timer.ocrA ? timer.ocrA : 2 ** config.bits) - timer.tcnt);
    if (cpu.data[config.TIMSK] & ~config.TOIE) return 1;
    if (timer.WGM === PHASE_CORRECT) return (timer.countingUp ? 255 - timer.tcnt : timer.tcnt) || 1;
    return timer.WGM === FAST_PWM && config.bits === 8 ? 256 - timer.tcnt : 1;
  };
  const add = cpu.addClockEvent.bind(cpu);
  cpu.addClockEvent = (callback, cycles) =>
    add(
      callback,
      callback === timer.count && cycles > 0 ? cycles + (ticksLeft() - 1) * timer.divider : cycles,
    );

  for (const register of [config.TCCRA, config.TCCRB, config.TCNT, config.TIMSK, config.OCRA]) {
    const write = cpu.writeHooks[register];
    cpu.writeHooks[register] = (...args) => {
      if (timer.divider) timer.count(false);
      cpu.updateClockEvent(timer.count, 0);
      return write(...args);
    };
  }
}

export { simulationOf } from "./simulation";
export type { Simulation, SimulationOptions } from "./simulation";
export type { Fault } from "./faults";
export type { VirtualModule } from "./module";
export type { VirtualCharModule, VirtualCursor } from "./char-module";
export type { VirtualGraphicModule } from "./graphic-module";

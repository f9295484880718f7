const shared = {
  testEnvironment: "node",
  transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] },
  // A global is slow to reach from Jest's sandbox, and the simulator's loops use these.
  sandboxInjectedGlobals: ["Math", "Infinity", "Number", "Array", "Object", "Boolean"],
};

const onVirtualTime = { ...shared, setupFilesAfterEnv: ["<rootDir>/spec/support/setup.ts"] };

/**
 * What `firmware: true` stands for in turn, each with its colour in the report and its specs. "model" is the
 * simulator's WinstarFirmata. npm test has run spec/firmware on 2.4, and spec/winstar on the model.
 */
const FIRMWARES = {
  2.4: ["blue", "system/firmware"],
  "2.5.8": ["green", "system/firmware", "firmware"],
  winstar: ["magenta", "system/firmware", "firmware", "winstar", "system/winstar"],
  model: ["cyan", "system/firmware", "firmware"],
  "node-pixel": ["yellow", "system/node-pixel"],
};

/** These are on virtual time, so they can share the machine. Those of "system" are on real time, and run one by one. */
const onEachFirmware = Object.entries(FIRMWARES)
  .filter(([name]) => name === (process.env.FIRMWARE ?? name))
  .map(([name, [color, ...folders]]) => ({
    ...onVirtualTime,
    displayName: { name: "firmware", color },
    roots: folders.map((folder) => `<rootDir>/spec/${folder}`),
    globals: { FIRMWARE: name },
  }));

module.exports = {
  // Specs run on virtual time; this only allows for emulating an AVR on a slow machine.
  testTimeout: 180_000,
  maxWorkers: "100%",
  projects: [
    {
      ...onVirtualTime,
      displayName: "specs",
      roots: ["<rootDir>/spec"],
      testPathIgnorePatterns: ["/spec/system/"],
    },
    {
      ...shared,
      displayName: "system",
      roots: ["<rootDir>/spec/system"],
      testPathIgnorePatterns: ["/spec/system/firmware/", "/spec/system/winstar/", "/spec/system/node-pixel/"],
    },
    ...onEachFirmware,
  ],
};

const shared = {
  testEnvironment: "node",
  transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] },
  // A global is slow to reach from Jest's sandbox, and the simulator's loops use these.
  sandboxInjectedGlobals: ["Math", "Infinity", "Number"],
};

const onVirtualTime = { ...shared, setupFilesAfterEnv: ["<rootDir>/spec/support/setup.ts"] };

/** What `firmware: true` stands for in turn, each with its colour in the report. "model" is the simulator's WinstarFirmata. */
const FIRMWARES = { 2.4: "blue", "2.5.8": "green", winstar: "magenta", model: "cyan" };

const onEachFirmware = Object.entries(FIRMWARES)
  .filter(([name]) => name === (process.env.FIRMWARE ?? name))
  .map(([name, color]) => ({
    ...onVirtualTime,
    displayName: { name: "system", color },
    // npm test has run spec/firmware on 2.4.
    roots: ["<rootDir>/spec/system/firmware", ...(name === "2.4" ? [] : ["<rootDir>/spec/firmware"])],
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
      testPathIgnorePatterns: ["/spec/system/firmware/"],
    },
    ...onEachFirmware,
  ],
};

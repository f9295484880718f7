const shared = {
  testEnvironment: "node",
  transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] },
  // A global is slow to reach from Jest's sandbox, and the simulator's loops use these.
  sandboxInjectedGlobals: ["Math", "Infinity", "Number"],
};

const onVirtualTime = { ...shared, setupFilesAfterEnv: ["<rootDir>/spec/support/setup.ts"] };

/** Runs the specs of some folders with `firmware: true` standing for a firmware. */
const systemOn = (FIRMWARE, color, folders = ["firmware", "system/firmware"]) => ({
  ...onVirtualTime,
  displayName: { name: "system", color },
  roots: folders.map((folder) => `<rootDir>/spec/${folder}`),
  globals: { FIRMWARE },
});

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
    systemOn("2.4", "blue", ["system/firmware"]),
    systemOn("2.5.8", "green"),
  ],
};

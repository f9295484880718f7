const shared = {
  testEnvironment: "node",
  transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] },
};

module.exports = {
  // Specs run on virtual time; this only allows for emulating an AVR on a slow machine.
  testTimeout: 180_000,
  maxWorkers: "100%",
  projects: [
    {
      ...shared,
      displayName: "specs",
      roots: ["<rootDir>/spec"],
      testPathIgnorePatterns: ["/spec/system/"],
      setupFilesAfterEnv: ["<rootDir>/spec/support/setup.ts"],
    },
    { ...shared, displayName: "system", roots: ["<rootDir>/spec/system"] },
  ],
};

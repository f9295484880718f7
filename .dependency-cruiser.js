/** The folders of lib/, from the top down. Each may import those below it. */
const ORDER =
  "cli testing runner simulator menu displays driver controllers surface board bus link catalog".split(" ");

/** What a folder may not import, though it lies below. */
const APART = {
  // Nothing of the drivers, so that a wrong constant cannot agree with itself.
  simulator: ["menu", "displays", "driver", "controllers", "bus", "link"],
  menu: ["driver", "controllers", "bus", "link"],
  // It knows no hardware.
  surface: ["board", "bus", "link"],
};

const directions = ORDER.slice(1).map((folder) => {
  const above = ORDER.slice(0, ORDER.indexOf(folder));
  const entryPoints = above.includes("runner") ? ["api", "index", "connect"] : [];
  return {
    name: `${folder}-imports-down`,
    from: { path: `^lib/${folder}/` },
    to: { path: `^lib/(${[...above, ...(APART[folder] ?? []), ...entryPoints].join("|")})[/.]` },
  };
});

module.exports = {
  forbidden: [
    ...directions,
    { name: "no-circle", from: {}, to: { circular: true } },
    { name: "live-page-imports-runner-only", from: { path: "^web/" }, to: { path: "^lib/(?!runner/)" } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  // Imports of types count too.
  options: { tsPreCompilationDeps: true, includeOnly: "^(lib|web)/" },
};

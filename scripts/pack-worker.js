// A step of the build. A bundler cannot follow a worker's path, so its whole program becomes one string.
const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const { deflateSync } = require("node:zlib");
const { buildSync } = require("esbuild");
const { imports } = require("../package.json");

const { outputFiles, metafile } = buildSync({
  entryPoints: ["dist/surface/files/decode-worker.js"],
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  metafile: true,
  write: false,
});

const folders = Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/[^/]+/.exec(path) ?? []);
const notices = [...new Set(folders)].map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : `Licence: ${license}\n`}`;
});

// Deflated, since the sketch's thread would take longer than a motor can wait to read a megabyte of escapes.
const packed = deflateSync(outputFiles[0].contents, { level: 9 }).toString("base64");
const source = `require('node:zlib').inflateSync(Buffer.from('${packed}', 'base64')).toString()`;
const program = `require('node:vm').compileFunction(${source}, ['require'])(require)`;

writeFileSync(
  imports["#decode-worker"],
  `/*! This holds copies of these packages.\n\n${notices.join("\n").replaceAll("*/", "* /")}*/\n` +
    `module.exports = ${JSON.stringify(program)};\n`,
);

// Nor can a bundler follow the path of HarfBuzz's WebAssembly, so that becomes a string too.
const harfBuzz = readFileSync(require.resolve("harfbuzzjs/dist/harfbuzz.wasm"));
writeFileSync(
  imports["#harfbuzz"],
  `/*! This is a copy of harfbuzzjs's build of HarfBuzz.\n\n${readFileSync("licenses/harfbuzz.txt", "utf8")}*/\n` +
    `module.exports = "${harfBuzz.toString("base64")}";\n`,
);

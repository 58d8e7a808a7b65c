// Runs a WASI program: `node wasi.mjs PROGRAM.wasm ARGUMENT..`. It may read the project's folder, the
// current one, and those among its arguments.
import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { WASI } from "node:wasi";

// Some versions of node crash on a function with 12,000 locals. No function may come near that.
const MOST_LOCALS = 6000;

// The greatest number of locals that a function of the module declares.
function mostLocals(bytes) {
  const [HEADER, CODE_SECTION] = [8, 10];
  let at = HEADER;
  const integer = () => {
    for (let value = 0, scale = 1; ; scale *= 128) {
      value += (bytes[at] & 127) * scale;
      if (bytes[at++] < 128) return value;
    }
  };
  while (bytes[at++] !== CODE_SECTION) {
    const length = integer();
    at += length;
  }
  integer();
  let most = 0;
  for (let functions = integer(); functions > 0; functions--) {
    const end = integer() + at;
    let locals = 0;
    for (let groups = integer(); groups > 0; groups--, at++) locals += integer();
    [most, at] = [Math.max(most, locals), end];
  }
  return most;
}

const args = process.argv.slice(2);
const bytes = readFileSync(args[0]);
if (mostLocals(bytes) > MOST_LOCALS) {
  console.error(`${args[0]} has a function with ${mostLocals(bytes)} locals`);
  process.exit(1);
}
const project = dirname(dirname(fileURLToPath(import.meta.url)));
const folders = [project, ".", ...args].filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
const preopens = Object.fromEntries(folders.map((path) => [path, path]));
const wasi = new WASI({ version: "preview1", args, env: process.env, preopens, returnOnExit: true });
process.exitCode = wasi.start(new WebAssembly.Instance(new WebAssembly.Module(bytes), wasi.getImportObject()));

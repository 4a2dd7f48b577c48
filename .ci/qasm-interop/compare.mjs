// Usage: node compare.mjs PACKAGE_FOLDER EXPORTS_FOLDER
// Samples each NAME.qasm in qsharp-lang, and holds the counts against the probabilities in NAME.json.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const shots = 500;

// The reader takes no seed. By Chernoff's bound, a right count passes this with a chance below 2 exp(-20).
const mostSurprise = 20;

const [packageFolder, exportsFolder] = process.argv.slice(2);
const qsharp = await import(pathToFileURL(join(packageFolder, "dist/node.js")));
await qsharp.loadWasmModule(new Uint8Array(readFileSync(join(packageFolder, "lib/web/qsc_wasm_bg.wasm"))).buffer);
const compiler = await qsharp.getCompiler();

// "([One, Zero], [Zero], 3)" lists registers and bits from the first, and a key from the last. Variables are in no key.
function keyOf(result) {
  const registers = result.match(/\[[^\]]*\]/g).map((register) => register.match(/One|Zero/g).map((bit) => (bit === "One" ? 1 : 0)));
  return registers.map((bits) => bits.reverse().join("")).reverse().join(" ");
}

async function sample(text) {
  const events = new qsharp.QscEventTarget(true);
  await compiler.run({ sources: [["export.qasm", text]], languageFeatures: [], projectType: "openqasm" }, "", shots, events);
  const counts = new Map();
  for (const { success, result } of events.getResults()) {
    if (!success) throw new Error(JSON.stringify(result));
    counts.set(keyOf(result), (counts.get(keyOf(result)) ?? 0) + 1);
  }
  if (events.resultCount() !== shots) throw new Error(`The reader gave ${events.resultCount()} of ${shots} shots.`);
  return counts;
}

function surprise(count, probability) {
  const term = (seen, expected) => (seen === 0 ? 0 : seen * Math.log(seen / (shots * Math.max(expected, 0))));
  return term(count, probability) + term(shots - count, 1 - probability);
}

function mismatches(counts, probabilities) {
  return [...new Set([...counts.keys(), ...Object.keys(probabilities)])]
    .map((key) => ({ key, count: counts.get(key) ?? 0, probability: probabilities[key] ?? 0 }))
    .filter(({ count, probability }) => !(surprise(count, probability) <= mostSurprise))
    .map(({ key, count, probability }) => `'${key}' came ${count} times, not about ${Math.round(probability * shots)}`);
}

async function check(name, alter = (text) => text) {
  const read = (extension) => readFileSync(join(exportsFolder, name + extension), "utf8");
  return mismatches(await sample(alter(read(".qasm"))), JSON.parse(read(".json")));
}

function report(name, faults) {
  console.log(faults.length === 0 ? `ok    ${name}` : `FAIL  ${name}: ${faults.join("; ")}`);
  if (faults.length > 0) process.exitCode = 1;
}

for (const name of readdirSync(exportsFolder).filter((file) => file.endsWith(".qasm")).map((file) => file.slice(0, -".qasm".length))) {
  report(name, await check(name).catch((error) => [`the reader refused it: ${error.message} ${JSON.stringify(error.diagnostics ?? "")}`]));
}

// The comparison must notice a lost correction, and a phase that is wrong only under a control.
const sabotage = {
  teleportation: (text) => text.replace(/^\s*z .*$/m, ""),
  "gate-13": (text) => text.replaceAll("crz(", "cp("),
  "until-success": (text) => text.replace("while (", "if ("),
  "narrow-integers": (text) => text.replaceAll(" & 7", ""),
  "gate-12": (text) => text.replace("inv @ cry(", "cry(-"),
};
for (const [name, alter] of Object.entries(sabotage)) {
  report(`${name}, damaged on purpose, is caught`, (await check(name, alter)).length > 0 ? [] : ["it passed"]);
}

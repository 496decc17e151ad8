// Times acorn and oxc-parser, and prints the nanoseconds of each try as JSON.
//
// usage: node javascript.mjs NODE_MODULES INPUT
import { readFileSync } from "node:fs";

const [modules, input] = process.argv.slice(2);
const acorn = await import(`${modules}/acorn/dist/acorn.mjs`);
const oxc = await import(`${modules}/oxc-parser/src-js/index.js`);
const { parseRawSync } = await import(`${modules}/oxc-parser/src-js/bindings.js`);
const { prepareRaw, returnBufferToCache } = await import(`${modules}/oxc-parser/src-js/raw-transfer/common.js`);

function acornAccepts(text, sourceType) {
  try {
    return Boolean(acorn.parse(text, { ecmaVersion: 2022, allowHashBang: true, sourceType }));
  } catch {
    return false;
  }
}

// Of the processor, as for the other contestants.
function nanoseconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return 1000 * (user + system);
}

const files = [];
for (let rest = readFileSync(input); rest.length > 0; ) {
  const start = rest.indexOf("\n") + 1;
  const end = start + Number(rest.toString("utf8", 0, start));
  const text = rest.toString("utf8", start, end);
  files.push({ text, sourceType: acornAccepts(text, "script") ? "script" : "module" });
  rest = rest.subarray(end);
}

const peers = {
  acorn: {
    accepts: acornAccepts,
    time: (text, sourceType) => nanoseconds(() => acornAccepts(text, sourceType)),
  },
  oxc: {
    accepts: (text, sourceType) => oxc.parseSync("input.js", text, { sourceType }).errors.length === 0,
    // Only the native call: its public function would also copy the text in, and make objects of the tree.
    time(text, sourceType) {
      const { buffer, sourceStartPos, sourceByteLen } = prepareRaw(text);
      const taken = nanoseconds(() => parseRawSync("input.js", buffer.buffer, sourceStartPos, sourceByteLen, { sourceType }));
      returnBufferToCache(buffer);
      return taken;
    },
  },
};

const tries = {};
for (const [name, peer] of Object.entries(peers)) {
  files.forEach(({ text, sourceType }, number) => {
    if (!peer.accepts(text, sourceType)) throw new Error(`${name} rejects the valid file ${number}`);
    if (number < 20 && peer.accepts(`${text}\n]`, sourceType)) throw new Error(`${name} accepts damaged input`);
  });
  tries[name] = Array.from({ length: 5 }, () => files.reduce((sum, file) => sum + peer.time(file.text, file.sourceType), 0));
}
console.log(JSON.stringify(tries));

// Prints the digest of each run in the WebAssembly module whose path is the argument.

import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
for (let index = 0; index < instance.exports.run_count(); index++) {
  console.log(`run ${index}: ${instance.exports.run(index)}`);
}

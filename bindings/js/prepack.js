// npm would pack without the module and say nothing, and it packs no file from above this folder.

import { copyFileSync, existsSync } from "node:fs";

if (!existsSync("levelbreeder.wasm")) {
  console.error("levelbreeder.wasm is missing; make it with ./build-wasm levelbreeder.wasm");
  process.exit(1);
}
copyFileSync("../../LICENSE", "LICENSE");

// Builds the game into site/, which any web server can serve.

import { readFileSync } from "node:fs";
import { dungeonDatabase } from "./database.js";

export default () => {
  const { LEVELBREEDER_DATABASE: database, LEVELBREEDER_WASM: wasm } = process.env;
  const files = {
    "generators.json": database ? readFileSync(database) : dungeonDatabase(),
    ...(wasm && { "smaller.wasm": readFileSync(wasm) }),
  };
  const addFiles = {
    name: "add-files",
    generateBundle(_, bundle) {
      // The package's own module is always bundled, but is never fetched if there is another.
      for (const name of Object.keys(bundle)) {
        if (wasm && name.endsWith(".wasm")) Reflect.deleteProperty(bundle, name);
      }
      for (const [fileName, source] of Object.entries(files)) {
        this.emitFile({ type: "asset", fileName, source });
      }
    },
  };
  return {
    base: "./",
    appType: "mpa",
    define: { SMALLER_WASM: JSON.stringify(wasm ? "smaller.wasm" : null) },
    plugins: [addFiles],
    worker: { format: "es" },
    build: { outDir: "site" },
  };
};

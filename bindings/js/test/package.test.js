// The tarball, as someone who installs it meets it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Database } from "levelbreeder";
import { inPackage, inProject, starterBytes, temporaryFolder } from "./support.js";

const folder = temporaryFolder();
const run = (program, words, cwd = folder) =>
  execFileSync(program, words, { cwd, encoding: "utf8" });
const write = (name, text) => writeFileSync(join(folder, name), text);
const example = (page) => readFileSync(page, "utf8").match(/```js\n([^]*?)```/)[1];
const platformer = await Database.starters("platformer");

const [packed] = JSON.parse(
  run("npm", ["pack", "--silent", "--json", "--pack-destination", folder], inPackage("")),
);
write("package.json", "{}");
run("npm", ["install", "--offline", "--no-audit", "--no-fund", `./${packed.filename}`]);

test("it holds the module, the README and the licence, and needs nothing else", () => {
  const files = packed.files.map((it) => it.path).filter((path) => !path.startsWith("dist/"));
  assert.deepEqual(files.sort(), ["LICENSE", "README.md", "levelbreeder.wasm", "package.json"]);
  assert.deepEqual(
    readdirSync(join(folder, "node_modules")).filter((it) => it[0] !== "."),
    ["levelbreeder"],
  );
  const version = readFileSync(inProject("bindings/Cargo.toml"), "utf8").match(
    /^version = "(.*)"/m,
  )[1];
  assert.equal(packed.filename, `levelbreeder-${version}.tgz`);
});

test("the manual's example runs", () => {
  write("generators.json", starterBytes("platformer"));
  write("example.mjs", example(inProject("docs/javascript.md")));
  const printed = run(process.execPath, ["example.mjs"]);
  const level = platformer.generators[0].level(7, { maxDifficulty: 0.5 });
  assert.ok(printed.startsWith(`${level.plan.join("\n")}\n`));
  assert.match(printed, /^goal: .+ at \d+, \d+$/m);
  for (const { path, bytes } of level.export("tmx")) {
    assert.ok(readFileSync(join(folder, path)).equals(bytes), path);
  }
});

test("the README's example runs", () => {
  write("readme.mjs", example(inPackage("README.md")));
  assert.equal(run(process.execPath, ["readme.mjs"]), `${platformer.level(7).plan.join("\n")}\n`);
});

test("its types compile, and catch a mistake", () => {
  write(
    "typed.mts",
    `import { Database, type Generator, type Level, LevelbreederError } from "levelbreeder";
     const generator: Generator = (await Database.starters("cave")).generators[0];
     const level: Level = generator.level(7n, { size: [40, 24] });
     const bytes: Uint8Array = level.export("png")[0].bytes;
     const again = (error: unknown) => error instanceof LevelbreederError && error.kind === "unproved";
     // @ts-expect-error
     generator.level("7");`,
  );
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  run(process.execPath, [inPackage("node_modules/typescript/bin/tsc"), ...flags, "typed.mts"]);
});

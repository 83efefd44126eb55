import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DUNGEON, inPackage, temporaryFolder } from "./support.js";

test("describe prints each seed, and then the last of all", () => {
  const path = join(temporaryFolder(), "dungeon.json");
  writeFileSync(path, DUNGEON);
  const text = execFileSync(inPackage("describe"), [path, "2"], { encoding: "utf8" });
  assert.deepEqual(text.match(/^level \S+ \d+ \d+/gm), [
    "level own-dungeon 0 0",
    "level own-dungeon 1 1",
    "level own-dungeon 15 18446744073709551615",
  ]);
  for (const line of ["legend # 4a4763 wall", "object start 37 5 hero", "metric doors 40400000"]) {
    assert.ok(text.includes(`\n${line}\n`), line);
  }
  assert.match(text, /\ndifficulty [0-9a-f]{8}\n([LRUD]\n)+\{\n/);
});

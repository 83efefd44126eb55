import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Database } from "levelbreeder";
import { DUNGEON, failure, LEAN as wasm, NEEDS_LEAN, starterBytes } from "./support.js";

test("the lean module gives the same dungeons as the full one", NEEDS_LEAN, async () => {
  const [full, lean] = [
    await Database.fromBytes(DUNGEON),
    await Database.fromBytes(DUNGEON, { wasm }),
  ];
  for (const seed of [...Array(96).keys(), 2n ** 64n - 1n]) {
    assert.deepEqual(lean.level(seed), full.level(seed));
  }
  assert.deepEqual(lean.level(0).export("json"), full.level(0).export("json"));
});

test("the lean module names the feature behind what it refuses", NEEDS_LEAN, async () => {
  for (const game of ["platformer", "hotline", "wolf3d", "islands", "labyrinth"]) {
    const opening = Database.fromBytes(starterBytes(game), { wasm });
    await assert.rejects(opening, failure("invalid", new RegExp(`\`only-${game}\``)));
  }
  await assert.rejects(Database.starters("dungeon", { wasm }), failure("invalid", /`no-starters`/));
  const level = (await Database.fromBytes(DUNGEON, { wasm })).level(0);
  for (const format of ["png", "tmx", "tmj", "ldtk"]) {
    assert.throws(() => level.export(format), failure("invalid", /`no-art`/));
  }
});

test("the lean module is at most 1,000,000 bytes gzipped", NEEDS_LEAN, () => {
  const { length } = gzipSync(readFileSync(wasm));
  assert.ok(length <= 1_000_000, `${length} bytes`);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { Database } from "levelbreeder";
import { DUNGEON, failure } from "./support.js";

const dungeon = await Database.fromBytes(DUNGEON);
const expected = dungeon.level(0).json;

test("a bad seed is refused", () => {
  for (const maker of [dungeon, dungeon.generators[0]]) {
    for (const seed of [
      -1,
      -1n,
      1.5,
      NaN,
      Infinity,
      2 ** 64,
      2n ** 64n,
      "7",
      null,
      undefined,
      {},
    ]) {
      assert.throws(() => maker.level(seed), failure("invalid", /^a seed must be a whole number/));
    }
    assert.throws(() => maker.level(2 ** 53), failure("invalid", /bigint.*9007199254740992/));
  }
});

test("a bad size is refused", () => {
  const sizes = [[], [0, 0], [40, -1], [40.5, 24], [NaN, 24], [2 ** 32 + 40, 24], [9, 9, 1, 1]];
  for (const size of [...sizes, ["40", "24"], new Array(2), "40x24", 40, null]) {
    assert.throws(() => dungeon.level(0, { size }), failure("invalid", /^a size must be a list/));
  }
  assert.throws(() => dungeon.level(0, { size: [4000, 24] }), failure("invalid", /width.*256/));
  assert.throws(() => dungeon.level(0, { size: [40] }), failure("invalid", /width and height/));
});

test("a bad cap or option is refused", async () => {
  for (const maxDifficulty of [-0.1, 1 + 1e-9, NaN, "0.5", null]) {
    assert.throws(() => dungeon.level(0, { maxDifficulty }), failure("invalid", /from 0 to 1/));
  }
  assert.throws(
    () => dungeon.level(0, { max_difficulty: 1 }),
    failure("invalid", /max_difficulty/),
  );
  assert.throws(() => dungeon.level(0, [40, 24]), failure("invalid", /must be an object/));
  await assert.rejects(
    Database.starters("dungeon", "a.wasm"),
    failure("invalid", /must be an object/),
  );
});

test("a bad format is refused", () => {
  const level = dungeon.level(0);
  assert.throws(() => level.export("gif"), failure("invalid", /gif.*tmx/));
  for (const format of ["json\0x", undefined]) {
    assert.throws(() => level.export(format), failure("invalid", /must be a name/));
  }
});

test("a bad database is refused", async () => {
  const later = Buffer.from(JSON.stringify({ ...JSON.parse(DUNGEON), version: 99 }));
  const refused = (bytes, message) =>
    assert.rejects(Database.fromBytes(bytes), failure("invalid", message));
  await refused(new Uint8Array(), /empty/);
  await refused(DUNGEON.subarray(0, 500), /cut short/);
  await refused(later, /99/);
  await refused(DUNGEON.toString(), /Uint8Array/);
  await assert.rejects(Database.starters("pinball"), failure("invalid", /pinball/));
});

test("a refusal leaves the database as it was", () => {
  assert.throws(() => dungeon.level(0, { size: [1, 1] }), { name: "LevelbreederError" });
  assert.equal(dungeon.level(0).json, expected);
});

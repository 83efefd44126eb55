// These tests reach under the package, to the module that it starts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Database } from "levelbreeder";
import { DUNGEON, failure } from "./support.js";

/** A database, and its module's exports, which a test may replace. */
async function opened() {
  const { instantiate } = WebAssembly;
  let c;
  WebAssembly.instantiate = async (module) => ({
    exports: (c = { ...(await instantiate(module)).exports }),
  });
  try {
    return { database: await Database.fromBytes(DUNGEON), c };
  } finally {
    WebAssembly.instantiate = instantiate;
  }
}

test("thousands of levels, exports and failures leave memory as it was", async () => {
  const { database, c } = await opened();
  const work = (count) => {
    for (let turn = 0; turn < count; turn++) {
      const level = database.level(turn % 48, { size: [30, 20] });
      if (turn % 4 > 0) continue;
      level.export("json");
      assert.throws(() => level.export("gif".repeat(1000)));
      assert.throws(() => database.level(turn, { size: [1, 1] }));
    }
    return c.memory.buffer.byteLength;
  };
  const warm = work(200);
  assert.equal(work(2000), warm);
});

test("a database that is dropped is freed, and its levels' data lives on", async () => {
  setFlagsFromString("--expose-gc");
  const [memory, cells] = await opened().then(({ database, c }) => [
    new WeakRef(c.memory),
    database.level(0).cells,
  ]);
  await setImmediate();
  runInNewContext("gc")();
  assert.equal(memory.deref(), undefined);
  assert.equal(cells.length, 40 * 24);
});

test("memory may grow during any call", async () => {
  const { database, c } = await opened();
  const expected = database.level(0);
  const files = expected.export("tmj");
  for (const [name, call] of Object.entries(c).filter(([name]) => name.startsWith("lb_"))) {
    c[name] = (...given) => (c.memory.grow(1), call(...given));
  }
  assert.deepEqual(database.level(0), expected);
  assert.deepEqual(database.level(0).export("tmj"), files);
});

test("addresses above 2 GB work", async () => {
  const { database, c } = await opened();
  const expected = database.level(0);
  // Pages that are never touched cost nothing.
  for (const length of [2 ** 30, 2 ** 30]) assert.notEqual(c.lb_buffer_new(length), 0);
  while (c.lb_buffer_new(4) > 0);
  assert.deepEqual(database.level(0), expected);
  assert.equal(Buffer.from(database.level(0).export("json")[0].bytes).toString(), expected.json);
});

test("a panic is an internal error with its cause, and stops only that database", async () => {
  const { database, c } = await opened();
  const other = await Database.fromBytes(DUNGEON);
  const level = database.level(0);
  // No input is known to panic, so empty the list of names, and ask for one.
  c.lb_level_new_with = (pointer) => {
    const words = new Uint32Array(c.memory.buffer, pointer, 1024);
    const isLength = (at) => {
      const kept = words[at];
      words[at] = 0;
      if (c.lb_database_generator_count(pointer) === 0) return true;
      words[at] = kept;
      return false;
    };
    assert.ok([...words.keys()].some(isLength));
    return c.lb_database_generator_name(pointer, 0);
  };
  assert.throws(
    () => database.level(1),
    failure("internal", /^a bug in Levelbreeder: index out of bounds/),
  );

  for (const name of Object.keys(c)) c[name] = () => assert.fail("the module was used again");
  const stopped = failure("internal", /^open the database again.*index out of bounds/);
  assert.throws(() => database.level(1), stopped);
  assert.throws(() => level.export("json"), stopped);
  assert.equal(level.at(0, 0).name, "wall");
  assert.equal(other.level(0).json, level.json);
});

test("a trap with no panic is not blamed on an earlier error, and nothing is freed after it", async () => {
  const { database, c } = await opened();
  assert.throws(() => database.level(0, { size: [1, 1] }));
  const { lb_level_to_json } = c;
  let freed = false;
  c.lb_level_to_json = () => lb_level_to_json(0xf0000000);
  c.lb_level_free = () => (freed = true);
  assert.throws(
    () => database.level(0),
    failure("internal", /^a bug in Levelbreeder: memory access/),
  );
  assert.equal(freed, false);
});

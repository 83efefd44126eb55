import assert from "node:assert/strict";
import { test } from "node:test";
import * as levelbreeder from "levelbreeder";
import { DUNGEON, failure, starterBytes } from "./support.js";

const { Database } = levelbreeder;
const dungeon = await Database.fromBytes(DUNGEON);
const platformer = await Database.starters("platformer");

test("the package exports only what it promises", () => {
  assert.deepEqual(Object.keys(levelbreeder), ["Database", "LevelbreederError"]);
});

test("a seed gives the level that the command line writes", () => {
  const level = dungeon.level(0);
  assert.equal(dungeon.game, "own-dungeon");
  assert.equal(dungeon.generators[0].name, "Grim Halls");
  assert.equal(JSON.parse(level.json).plan_checksum, "067c8bb86522d618");
  assert.equal(level.plan[5], "######.~~~~~,,,##$,,,,...###.........@.#");
  assert.deepEqual(level.at(37, 5), { symbol: "@", name: "hero", colour: "#e8483f" });
  assert.deepEqual(
    level.objects.filter((it) => it.kind !== "item"),
    [
      { kind: "start", name: "hero", column: 37, row: 5 },
      { kind: "goal", name: "stairs", column: 12, row: 11 },
    ],
  );
  assert.equal(level.metrics.doors, 3);
  assert.match(level.replay, /^D\nD\nD\nL\nL\n([LRUD]\n){174}$/);
});

for (const game of ["platformer", "hotline", "wolf3d", "islands", "labyrinth"]) {
  test(`the fields of a ${game} level agree with its json`, async () => {
    const database = await Database.fromBytes(starterBytes(game));
    const level = database.level(3);
    const json = JSON.parse(level.json);
    assert.equal(database.game, game);
    assert.equal(json.generator, database.generators[3].name);
    assert.deepEqual(level.plan, json.plan);
    assert.deepEqual([level.width, level.height], [[...json.plan[0]].length, json.plan.length]);
    assert.equal(level.cells.length, level.width * level.height);
    for (const [symbol, { name, colour }] of Object.entries(json.legend)) {
      assert.deepEqual(
        level.legend.find((it) => it.symbol === symbol),
        { symbol, name, colour },
      );
    }
    assert.deepEqual(Object.keys(level.metrics), Object.keys(json.metrics));
    for (const [name, value] of Object.entries(json.metrics)) {
      assert.ok(Math.abs(level.metrics[name] - value) < 1e-3, name);
    }
    assert.ok(level.difficulty >= 0 && level.difficulty <= 1);
    assert.equal((await Database.starters(game)).level(3).json, level.json);
  });
}

test("there is nothing outside the plan", () => {
  const level = dungeon.level(0);
  assert.equal(level.at(39, 23).name, "wall");
  for (const place of [
    [40, 0],
    [-1, 1],
    [0, 24],
    [0, -1],
    [0.5, 0],
    [0, 0.5],
    [NaN, 0],
  ]) {
    assert.equal(level.at(...place), undefined, String(place));
  }
});

test("big seeds are exact, and choose their generator exactly", () => {
  for (const seed of [2n ** 32n + 1n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n - 1n]) {
    const { json } = dungeon.level(seed);
    assert.match(json, new RegExp(`"seed": "?${seed}"?,`));
    assert.equal(json, dungeon.generators[Number(seed % 24n)].level(seed).json);
  }
  assert.equal(dungeon.level(2 ** 53 - 1).json, dungeon.level(2n ** 53n - 1n).json);
});

test("text that is not ASCII survives", async () => {
  const database = JSON.parse(DUNGEON);
  const definition = Object.values(database.attachments)[0]
    .replace('symbol = "*"', 'symbol = "💎"')
    .replace("coin =", '"pièce" =');
  // A genome names its definition by the FNV-1a hash of the text.
  const hash = [...Buffer.from(definition)]
    .reduce(
      (sum, byte) => BigInt.asUintN(64, (sum ^ BigInt(byte)) * 0x100000001b3n),
      0xcbf29ce484222325n,
    )
    .toString(16)
    .padStart(16, "0");
  database.attachments = { [`definition-${hash}`]: definition };
  for (const { genome } of database.generators) genome.definition = hash;
  database.generators[0].name = "Höhle 洞窟 🦇";

  const opened = await Database.fromBytes(Buffer.from(JSON.stringify(database)));
  const level = opened.level(0);
  assert.equal(opened.generators[0].name, "Höhle 洞窟 🦇");
  assert.equal(JSON.parse(level.json).generator, "Höhle 洞窟 🦇");
  assert.deepEqual(level.plan, JSON.parse(level.json).plan);
  const relic = level.objects.find((it) => it.name === "relic");
  assert.equal(level.at(relic.column, relic.row).symbol, "💎");
  assert.ok(level.objects.some((it) => it.name === "pièce"));
  await assert.rejects(Database.starters("洞窟"), failure("invalid", /洞窟/));
});

test("a size can have one, two or three sides", async () => {
  assert.equal(platformer.level(1, { size: [60] }).width, 60);
  const small = dungeon.generators[1].level(1, { size: [30, 20] });
  assert.deepEqual([small.width, small.height], [30, 20]);
  const maze = (await Database.starters("labyrinth")).level(1, { size: [6, 6, 2] });
  assert.equal(JSON.parse(maze.json).size, "6x6x2");
});

test("a cap passes over harder attempts", () => {
  const seeds = Array.from({ length: 6 }, (_, seed) => seed);
  assert.ok(seeds.some((seed) => platformer.level(seed).difficulty > 0.4));
  assert.ok(
    seeds.every((seed) => platformer.level(seed, { maxDifficulty: 0.4 }).difficulty <= 0.4),
  );
  assert.throws(() => dungeon.level(0, { maxDifficulty: 0 }), failure("unproved", /attempts/));
});

test("an export is of the same level, whatever has happened since", () => {
  const options = { size: [60, 16], maxDifficulty: 0.5 };
  const level = platformer.level(1, options);
  options.size[0] = 90;
  platformer.level(2);
  const [map, sheet] = level.export("tmx");
  assert.match(map.path, /\.tmx$/);
  assert.match(Buffer.from(map.bytes).toString(), /^<\?xml[^]*width="60"/);
  assert.ok(Buffer.from(map.bytes).includes(sheet.path));
  assert.equal(Buffer.from(sheet.bytes).toString("latin1", 0, 4), "\x89PNG");
  assert.equal(
    Buffer.from(sheet.bytes)
      .toString("latin1", sheet.bytes.length - 8)
      .slice(0, 4),
    "IEND",
  );
  assert.equal(Buffer.from(level.export("json")[0].bytes).toString(), level.json);
});

test("a level can be posted, without the module's memory", () => {
  const level = dungeon.level(0);
  assert.deepEqual(structuredClone(level), { ...level });
  assert.equal(level.cells.buffer.byteLength, 40 * 24);
});

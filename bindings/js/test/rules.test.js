// The game has its own copy of the rules, so it must agree with the computer player's.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Database } from "levelbreeder";
import { runnerImport } from "vite";
import { DUNGEON, inPackage } from "./support.js";

const { Play } = (await runnerImport(inPackage("game/rules.ts"))).module;
const { route } = (await runnerImport(inPackage("game/route.ts"))).module;
const dungeon = await Database.fromBytes(DUNGEON);

test("every replay wins at its last step", async () => {
  for (const database of [dungeon, await Database.starters("cave")]) {
    for (let seed = 0; seed < 120; seed++) {
      const level = database.level(seed);
      const play = new Play(level);
      const steps = level.replay.trimEnd().split("\n");
      for (const step of steps) play.step(step);
      assert.deepEqual(
        [play.outcome, play.steps],
        ["won", steps.length],
        `${database.game} ${seed}`,
      );
    }
  }
});

test("doors need their keys, and the stairs every relic", () => {
  const play = new Play(dungeon.level(0));
  const find = (name) => play.cells.findIndex((tile) => tile.name === name);
  const walkTo = (name) => route(play, find(name)).forEach((step) => play.step(step));
  assert.equal(route(play, find("silver_key")), undefined);
  walkTo("brass_key");
  assert.equal(route(play, find("stairs")), undefined);
  walkTo("silver_key");
  walkTo("stairs");
  assert.deepEqual([play.hero, play.outcome], [find("stairs"), "playing"]);
  assert.equal(route(play, find("water")), undefined);
});

test("a game with other rules is refused", async () => {
  for (const game of ["platformer", "climber", "quest", "depot"]) {
    const level = (await Database.starters(game)).level(0);
    assert.throws(() => new Play(level), /has other rules/);
  }
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { after, test } from "node:test";
import { Database } from "levelbreeder";
import { launch } from "./chromium.js";
import { serve } from "./server.js";
import { DUNGEON, inPackage, LEAN, NEEDS_LEAN, temporaryFolder } from "./support.js";

const KEYS = { L: "ArrowLeft", R: "ArrowRight", U: "ArrowUp", D: "ArrowDown" };

function built(wasm = "") {
  const site = temporaryFolder();
  const env = { ...process.env, LEVELBREEDER_WASM: wasm, LEVELBREEDER_DATABASE: "" };
  const words = ["build", inPackage("game"), "--outDir", site, "--emptyOutDir"];
  execFileSync(process.execPath, [inPackage("node_modules/vite/bin/vite.js"), ...words], { env });
  return site;
}

const dungeon = await Database.fromBytes(DUNGEON);
const site = built();
const browser = await launch();
after(() => browser.close());

/** Time passes only when the test says so, or a busy machine would turn a tap into a held key. */
async function visit(t, address, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 720 }, ...options });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.goto(address);
  return page;
}

const until = (page, state) => page.locator(`body[data-state=${state}]`).waitFor();
const message = (page) => page.textContent("#message");
const bag = (page, name) => page.textContent(`#bag [title="${name}"]`);

async function press(page, letters) {
  for (const letter of letters) await page.keyboard.press(KEYS[letter]);
}

/** Far quicker than `runFor`, which would draw every frame. */
async function letWalk(page, steps) {
  for (let step = 0; step < steps; step++) await page.clock.fastForward(200);
}

async function winInARow(t, folder, firstSeed, count) {
  const page = await visit(t, `${await serve(t, folder)}?seed=${firstSeed}`);
  for (let won = 0; won <= count; won++) {
    const seed = firstSeed + won;
    await until(page, "playing");
    assert.equal(await page.textContent("#depth"), `Depth ${won + 1}`);
    assert.equal(await page.textContent("#name"), dungeon.generators[seed % 24].name);
    assert.ok(page.url().endsWith(`?seed=${seed}`));
    if (won === count) break;
    const steps = dungeon.level(seed).replay.trimEnd().split("\n");
    await press(page, steps);
    assert.equal(await message(page), `Won in ${steps.length} steps.`);
    await page.clock.fastForward(1000);
  }
  assert.equal(page.workers().length, 1);
}

test("the replays' keys win three levels in a row", (t) => winInARow(t, site, 22, 3));

test("the game runs on the lean module alone", NEEDS_LEAN, async (t) => {
  const lean = built(LEAN);
  const modules = readdirSync(lean, { recursive: true }).filter((name) => name.endsWith(".wasm"));
  assert.deepEqual(modules, ["smaller.wasm"]);
  await winInARow(t, lean, 13, 2);
});

test("a held key runs up to the water, and a new press drowns the hero", async (t) => {
  assert.match(dungeon.level(55).plan.join("\n"), /@,{7}~/);
  const page = await visit(t, `${await serve(t, site)}?seed=55`);
  await until(page, "playing");
  await page.keyboard.down("KeyD");
  await letWalk(page, 10);
  await page.keyboard.up("KeyD");
  assert.match(await message(page), /^Find every relic/);
  await press(page, "R");
  assert.match(await message(page), /^Lost to the water/);
  await page.clock.fastForward(1000);
  await until(page, "playing");
  assert.equal(await page.textContent("#depth"), "Depth 1");
});

test("a tap walks to a place, and the picture shows it", async (t) => {
  const page = await visit(t, `${await serve(t, site)}?seed=0`, { hasTouch: true });
  await until(page, "playing");
  await page.clock.runFor(50);
  const { x, y, width, height } = await page.locator("#picture").boundingBox();
  const cell = Math.floor(Math.min(width / 40, height / 24));
  const middle = (column, row) => [
    width / 2 + (column - 19.5) * cell,
    height / 2 + (row - 11.5) * cell,
  ];
  const tap = ([across, down]) => page.touchscreen.tap(x + across, y + down);
  const pixel = (at) =>
    page.$eval("#picture", (it, at) => [...it.getContext("2d").getImageData(...at, 1, 1).data], at);

  await tap(middle(12, 11));
  assert.match(await message(page), /no safe way/);
  const [red, , blue] = await pixel(middle(22, 11));
  assert.ok(blue > 2 * red, "the lake is blue");
  await tap(middle(38, 14));
  await letWalk(page, 22);
  assert.equal(await bag(page, "brass key"), "1/1");
  await page.tap("#restart");
  assert.equal(await bag(page, "brass key"), "0/1");
});

test("Show me plays the replay", async (t) => {
  const page = await visit(t, `${await serve(t, site)}?seed=8`);
  await until(page, "playing");
  await page.click("#watch");
  await letWalk(page, 161);
  assert.equal(await message(page), "Won in 161 steps.");
});

test("the page says that it is loading, and why it failed", async (t) => {
  let answer;
  let body = new Promise((resolve) => (answer = resolve));
  const address = await serve(t, site, { "/generators.json": () => body });
  const page = await visit(t, address);
  const shows = async (cause) => {
    await until(page, "failed");
    assert.match(await page.innerText("#failure"), cause);
    assert.deepEqual(
      [await page.isVisible("#failure"), await page.isVisible("#loading")],
      [true, false],
    );
  };
  assert.ok(await page.isVisible("#loading"));
  answer(DUNGEON.subarray(0, 500));
  await shows(/cut short/);

  body = DUNGEON;
  for (const seed of ["abc", 2n ** 64n]) {
    await page.goto(`${address}?seed=${seed}`);
    await shows(/a seed must be a whole number/);
  }
  await page.goto(await serve(t, site, { "/generators.json": () => Promise.reject() }));
  await shows(/generators\.json.*404/);
});

test("with no bundler, Chromium gives the same level text as Node", async (t) => {
  const page = await visit(
    t,
    await serve(t, inPackage(""), { "/index.html": () => "<title>-</title>" }),
  );
  const texts = async (from) => {
    const { Database } = await import(from);
    const made = [];
    for (const game of ["dungeon", "platformer", "hotline", "wolf3d", "islands", "labyrinth"]) {
      const database = await Database.starters(game);
      for (const seed of [0, 1, 2n ** 64n - 1n]) {
        const { json, replay, difficulty } = database.level(seed);
        made.push(`${json}${replay}${difficulty}`);
      }
    }
    return made;
  };
  assert.deepEqual(await page.evaluate(texts, "/dist/index.js"), await texts("levelbreeder"));
});

import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Database } from "levelbreeder";
import { serve } from "./server.js";
import { DUNGEON, failure, inPackage, temporaryFolder } from "./support.js";

const WASM = inPackage("levelbreeder.wasm");
const open = (wasm) => Database.fromBytes(DUNGEON, { wasm });

test("a database is read from any kind of bytes, which are not kept", async () => {
  const padded = Uint8Array.from([1, 2, 3, ...DUNGEON, 4]);
  const opening = [padded.subarray(3, -1), padded.buffer.slice(3, -1)].map((it) =>
    Database.fromBytes(it),
  );
  padded.fill(0);
  for (const database of await Promise.all(opening)) assert.equal(database.generators.length, 24);
});

test("a module is taken as a path, a URL or bytes", async (t) => {
  const site = await serve(t, inPackage(""));
  const expected = (await open()).level(5).json;
  const bytes = readFileSync(WASM);
  const urls = [pathToFileURL(WASM), `${site}levelbreeder.wasm`];
  for (const wasm of [WASM, ...urls, bytes, new Uint8Array(bytes).buffer]) {
    assert.equal((await open(wasm)).level(5).json, expected);
  }
  await assert.rejects(open(`${site}none.wasm`), failure("io", /none\.wasm.*404/));
});

test("a module that could not be read is tried again", async () => {
  const path = join(temporaryFolder(), "läte #1.wasm");
  await assert.rejects(open(path), failure("io", /cannot read .*läte #1\.wasm/));
  copyFileSync(WASM, path);
  assert.equal((await open(path)).game, "own-dungeon");
});

test("something else is not taken for a module", async () => {
  await assert.rejects(open(Buffer.from("<!doctype html>")), failure("invalid", /as WebAssembly/));
  await assert.rejects(open(Buffer.from("\0asm\x01\0\0\0")), failure("invalid", /not a build of/));
  await assert.rejects(open(7), failure("invalid", /a URL, a path or bytes/));
});

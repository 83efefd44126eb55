// What several test files share.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { LevelbreederError } from "levelbreeder";
import { dungeonDatabase } from "../game/database.js";

export const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const inProject = (path) => inPackage(`../../${path}`);

export const DUNGEON = Buffer.from(dungeonDatabase());
export const starterBytes = (game) => readFileSync(inProject(`assets/${game}/starters.json`));

export const LEAN = process.env.LEVELBREEDER_LEAN_WASM;
export const NEEDS_LEAN = { skip: !LEAN && "LEVELBREEDER_LEAN_WASM is not set" };

/** For `assert.throws` and `assert.rejects`. */
export const failure = (kind, message) => (error) => {
  assert.ok(error instanceof LevelbreederError, error);
  assert.match(error.message, message);
  assert.equal(error.kind, kind);
  return true;
};

/** It is removed when the file's tests end. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "levelbreeder-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

function find() {
  const names = process.env.CHROMIUM ? [process.env.CHROMIUM] : ["chromium", "chromium-browser"];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((it) => join(folder, it)),
  );
  const found = [process.env.CHROMIUM ?? "", ...onPath].find((path) => existsSync(path));
  assert.ok(found, `${names[0]} was not found; put it on PATH, or set CHROMIUM to its path`);
  return found;
}

export function launch() {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];
  return chromium.launch({ executablePath: find(), args });
}

// The words and counters round the picture.

import type { Pen } from "./paint.js";
import type { Play, Tile } from "./rules.js";
import { icon } from "./sprites.js";
import type { Made } from "./worker.js";

const ICON = 56;

export const element = (id: string) => document.getElementById(id) as HTMLElement;

export const spoken = (name: string) => name.replaceAll("_", " ");

export function say(text: string): void {
  element("message").textContent = text;
}

/** The style sheet shows the curtain, or fades the picture, to suit. */
export function setState(state: "loading" | "failed" | Play["outcome"]): void {
  document.body.dataset.state = state;
}

export function showFailure(error: unknown): void {
  element("cause").textContent = error instanceof Error ? error.message : String(error);
  setState("failed");
}

export function showLevel(depth: number, { seed, level }: Made): void {
  const { generator } = JSON.parse(level.json) as { generator: string };
  element("depth").textContent = `Depth ${depth}`;
  element("name").textContent = generator;
  element("facts").textContent = `seed ${seed} · difficulty ${level.difficulty.toFixed(2)}`;
}

function counter(play: Play, tile: Tile): HTMLElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: ICON, height: ICON });
  const pen = canvas.getContext("2d") as Pen;
  pen.setTransform(ICON, 0, 0, ICON, ICON / 2, ICON / 2);
  icon(pen, play, tile);
  const [held, total] = [play.held(tile.name), play.total(tile.name)];
  const item = document.createElement("li");
  item.title = spoken(tile.name);
  item.classList.toggle("full", held === total);
  item.append(canvas, `${held}/${total}`);
  return item;
}

export function showBag(play: Play): void {
  const pickups = play.tiles.filter((tile) => tile.role === "pickup" && play.total(tile.name) > 0);
  element("bag").replaceChildren(...pickups.map((tile) => counter(play, tile)));
}

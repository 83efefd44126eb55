// Draws what moves or changes, each round the origin. `time` is in seconds.

import { box, chance, darker, glow, lighter, NIGHT, oval, type Pen, shape } from "./paint.js";
import type { Play, Tile } from "./rules.js";

function key(pen: Pen, colour: string): void {
  for (const [tint, drop] of [
    [darker(colour, 0.7), 0.06],
    [colour, 0],
  ] as const) {
    oval(pen, tint, -0.2, drop, 0.21);
    box(pen, tint, [-0.1, drop - 0.06, 0.52, 0.12], 0.04);
    box(pen, tint, [0.14, drop, 0.09, 0.2], 0.03);
    box(pen, tint, [0.3, drop, 0.1, 0.24], 0.03);
  }
  oval(pen, darker(colour, 0.7), -0.2, 0, 0.09);
}

function gem(pen: Pen, colour: string): void {
  shape(pen, darker(colour, 0.3), [-0.36, -0.1], [0.36, -0.1], [0, 0.38]);
  shape(pen, colour, [-0.14, -0.1], [0.14, -0.1], [0, 0.38]);
  shape(pen, lighter(colour, 0.2), [-0.36, -0.1], [-0.2, -0.33], [0.2, -0.33], [0.36, -0.1]);
  shape(pen, lighter(colour, 0.7), [-0.14, -0.1], [0, -0.33], [0.14, -0.1]);
}

function coin(pen: Pen, colour: string, time: number): void {
  const across = 0.1 + 0.11 * Math.abs(Math.cos(time * 2));
  oval(pen, darker(colour, 0.5), 0, 0.04, across + 0.02, 0.23);
  oval(pen, colour, 0, 0, across, 0.21);
  box(pen, darker(colour, 0.3), [-0.03, -0.11, 0.06, 0.22], 0.03);
}

/** The role of the tile that needs this pickup, if any does. */
export function opens(play: Play, pickup: Tile): string | undefined {
  return play.tiles.find((tile) => tile.needs.includes(pickup.name))?.role;
}

export function icon(pen: Pen, play: Play, tile: Tile, time = 0): void {
  const role = opens(play, tile);
  (role === "door" ? key : role === "goal" ? gem : coin)(pen, tile.colour, time);
}

export function pickup(pen: Pen, play: Play, tile: Tile, time: number): void {
  oval(pen, `${NIGHT}55`, 0, 0.34, 0.22, 0.08);
  if (opens(play, tile)) glow(pen, tile.colour, 1.7, 0.42 + 0.08 * Math.sin(time * 3));
  pen.translate(0, 0.05 * Math.sin(time * 3) - 0.06);
  icon(pen, play, tile, time);
}

export function door(pen: Pen, { colour }: Tile, isOpen: boolean): void {
  if (isOpen) {
    for (const x of [-0.5, 0.38]) box(pen, darker(colour, 0.2), [x, -0.5, 0.12, 1], 0.04);
    return;
  }
  box(pen, darker(colour, 0.6), [-0.5, -0.55, 1, 1.05], [0.35, 0.35, 0, 0]);
  box(pen, colour, [-0.41, -0.46, 0.82, 0.96], [0.3, 0.3, 0, 0]);
  for (const y of [-0.2, 0.27]) box(pen, darker(colour, 0.35), [-0.41, y, 0.82, 0.08]);
  oval(pen, NIGHT, 0, -0.01, 0.09);
  shape(pen, NIGHT, [0, -0.05], [0.08, 0.22], [-0.08, 0.22]);
}

export function stairs(pen: Pen, { colour }: Tile, isLocked: boolean, time: number): void {
  box(pen, darker(colour, 0.15), [-0.5, -0.5, 1, 1], 0.1);
  box(pen, NIGHT, [-0.42, -0.42, 0.84, 0.84], 0.05);
  for (let step = 0; step < 4; step++) {
    const half = 0.4 - step * 0.06;
    box(pen, darker(colour, 0.1 + step * 0.2), [-half, 0.24 - step * 0.2, 2 * half, 0.16]);
  }
  if (isLocked)
    for (const x of [-0.27, -0.04, 0.19]) box(pen, "#c9c6d8", [x, -0.44, 0.08, 0.88], 0.04);
  glow(pen, colour, isLocked ? 1.6 : 3, isLocked ? 0.25 : 0.55 + 0.15 * Math.sin(time * 4));
}

export function ripple(pen: Pen, { colour }: Tile, cell: number, time: number): void {
  const wave = Math.sin(time * 1.3 + chance(cell) * 7);
  pen.globalAlpha = 0.3 + 0.25 * wave;
  const [x, y] = [chance(cell, 1) * 0.3 - 0.33 + wave * 0.06, chance(cell, 2) * 0.45 - 0.15];
  box(pen, lighter(colour, 0.5), [x, y, 0.36, 0.06], 0.03);
}

export function torch(pen: Pen, time: number): void {
  const flicker = Math.sin(time * 9) * Math.sin(time * 5.3);
  glow(pen, "#ff9a3c", 3.2, 0.3 + 0.03 * flicker);
  box(pen, "#4a2c1a", [-0.05, 0.08, 0.1, 0.3], 0.03);
  oval(pen, "#ff8a2a", 0, -0.02, 0.13, 0.19 + 0.03 * flicker);
  oval(pen, "#ffe9a0", 0, 0.03, 0.07, 0.1);
}

/** `facing` is -1 for left and 1 for right. */
export function hero(pen: Pen, { colour }: Tile, facing: number, time: number): void {
  glow(pen, "#ffc27a", 5, 0.3);
  oval(pen, `${NIGHT}77`, 0, 0.4, 0.32, 0.1);
  pen.scale(facing * 1.1, 1.1);
  pen.translate(0, 0.02 * Math.sin(time * 5) - 0.04);
  shape(pen, darker(colour, 0.25), [-0.17, -0.1], [0.17, -0.1], [0.3, 0.38], [-0.34, 0.38]);
  shape(pen, colour, [-0.4, -0.46], [0, -0.44], [-0.2, -0.1]);
  oval(pen, colour, 0, -0.18, 0.28);
  oval(pen, "#ffe0bd", 0.06, -0.15, 0.18, 0.16);
  for (const x of [0.01, 0.14]) oval(pen, NIGHT, x, -0.16, 0.03, 0.05);
  box(pen, "#3a2a22", [0.24, 0.04, 0.2, 0.28], 0.05);
  box(pen, "#ffe9a0", [0.28, 0.1, 0.12, 0.16], 0.03);
}

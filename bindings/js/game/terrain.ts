// Paints what never moves: floors, water and walls.

import { box, chance, darker, lighter, mix, NIGHT, oval, type Pen, within } from "./paint.js";
import type { Play } from "./rules.js";

function flagstone(pen: Pen, colour: string, cell: number): void {
  box(pen, darker(colour, 0.5), [-0.5, -0.5, 1, 1]);
  const slab = (salt: number) => darker(colour, 0.3 + 0.09 * chance(cell, salt));
  if (chance(cell, 1) < 0.75) {
    box(pen, slab(0), [-0.47, -0.47, 0.94, 0.94], 0.09);
  } else {
    box(pen, slab(0), [-0.47, -0.47, 0.94, 0.44], 0.07);
    box(pen, slab(2), [-0.47, 0.03, 0.44, 0.44], 0.07);
    box(pen, slab(3), [0.03, 0.03, 0.44, 0.44], 0.07);
  }
}

function moss(pen: Pen, colour: string, cell: number): void {
  for (let tuft = 0; tuft < 9; tuft++) {
    const [x, y] = [chance(cell, tuft) * 0.74 - 0.37, chance(cell, tuft + 9) * 0.8 - 0.4];
    const size = 0.13 - tuft * 0.011;
    oval(pen, darker(mix(colour, "#5fae4a", 0.45), 0.42 - tuft * 0.04), x, y, size, size * 0.7);
  }
}

/** The rounding of a cell's four corners, clockwise from the top left, where its kind ends. */
function corners(isOther: (across: number, down: number) => boolean, radius: number): number[] {
  const corner = (x: number, y: number) => (isOther(x, 0) && isOther(0, y) ? radius : 0);
  return [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
}

function wall(
  pen: Pen,
  colour: string,
  cell: number,
  isOpen: (x: number, y: number) => boolean,
): void {
  const near = [-1, 0, 1].some((x) => [-1, 0, 1].some((y) => isOpen(x, y)));
  if (!near) {
    box(pen, NIGHT, [-0.5, -0.5, 1, 1]);
    if (chance(cell) < 0.3)
      box(pen, darker(colour, 0.86), [chance(cell, 1) / 2 - 0.4, -0.1, 0.36, 0.2], 0.06);
    return;
  }
  box(pen, darker(colour, 0.45), [-0.5, -0.5, 1, 1]);
  box(pen, darker(colour, 0.26 + 0.1 * chance(cell)), [-0.46, -0.46, 0.92, 0.92], 0.1);
  const rim = lighter(colour, 0.14);
  if (isOpen(0, -1)) box(pen, rim, [-0.5, -0.5, 1, 0.08]);
  if (isOpen(-1, 0)) box(pen, rim, [-0.5, -0.5, 0.08, 1]);
  if (isOpen(1, 0)) box(pen, rim, [0.42, -0.5, 0.08, 1]);
  if (!isOpen(0, 1)) return;
  box(pen, darker(colour, 0.55), [-0.5, -0.06, 1, 0.56]);
  box(pen, rim, [-0.5, -0.12, 1, 0.08]);
  const bricks = [
    [-0.48, 0, 0.46],
    [0.02, 0, 0.46],
    [-0.5, 0.25, 0.23],
    [-0.23, 0.25, 0.46],
    [0.27, 0.25, 0.23],
  ] as const;
  bricks.forEach(([x, y, width], brick) => {
    box(pen, lighter(colour, 0.1 * chance(cell, brick)), [x, y, width, 0.21], 0.03);
  });
}

/** `scale` is the whole number of pixels to a cell. */
export function paintTerrain(play: Play, scale: number): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [play.width * scale, play.height * scale];
  const pen = canvas.getContext("2d") as Pen;
  pen.scale(scale, scale);
  const floor = play.tiles.find((tile) => tile.role === "open");

  play.cells.forEach((tile, cell) => {
    const [column, row] = play.place(cell);
    const role = (x: number, y: number) => play.tile(play.cell(column + x, row + y)).role;
    within(pen, [column, row], () => {
      if (tile.role === "solid") {
        wall(pen, tile.colour, cell, (x, y) => role(x, y) !== "solid");
        return;
      }
      const isDecoration = tile.role === "open" && tile !== floor;
      flagstone(pen, isDecoration ? tile.colour : (floor?.colour ?? "#b9b09c"), cell);
      if (isDecoration) moss(pen, tile.colour, cell);
      if (tile.role === "deadly") {
        const isBank = (x: number, y: number) => !["deadly", "solid"].includes(role(x, y));
        const round = corners(isBank, 0.3);
        box(pen, darker(tile.colour, isBank(0, -1) ? 0.62 : 0.2), [-0.5, -0.5, 1, 1], round);
        if (isBank(0, -1)) box(pen, darker(tile.colour, 0.2), [-0.5, -0.3, 1, 0.8], round);
      }
      if (role(0, -1) === "solid") box(pen, `${NIGHT}55`, [-0.5, -0.5, 1, 0.2]);
      if (role(-1, 0) === "solid") box(pen, `${NIGHT}33`, [-0.5, -0.5, 0.13, 1]);
    });
  });
  return canvas;
}

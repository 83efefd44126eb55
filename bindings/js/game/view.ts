// Draws each frame, with a camera that follows the hero when the level does not fit.

import { chance, NIGHT, type Pen, within } from "./paint.js";
import type { Play } from "./rules.js";
import * as sprites from "./sprites.js";
import { paintTerrain } from "./terrain.js";

/** In CSS pixels. A smaller cell is hard to tap. */
const SMALLEST_CELL = 24;

const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class View {
  readonly #canvas: HTMLCanvasElement;
  #play: Play | undefined;
  #terrain: HTMLCanvasElement | undefined;
  /** Where the hero is drawn, which trails the true place. */
  #hero: [number, number] = [0, 0];
  #facing = 1;
  #heroSize = 1;
  #camera = { left: 0, top: 0, scale: 1 };
  #then = 0;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    const frame = (now: number) => {
      if (this.#play) this.#draw(this.#play, now);
      requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  }

  show(play: Play): void {
    this.#play = play;
    this.#terrain = undefined;
    this.#hero = play.place(play.hero);
    this.#heroSize = 1;
  }

  /** The column and row under the pointer. */
  placeOf({ offsetX, offsetY }: MouseEvent): [number, number] {
    const { left, top, scale } = this.#camera;
    const along = (offset: number, edge: number) =>
      Math.floor((offset * devicePixelRatio - edge) / scale);
    return [along(offsetX, left), along(offsetY, top)];
  }

  #follow(play: Play, now: number): void {
    const share = 1 - Math.exp((this.#then - now) / 45);
    const [[x, y], [column, row]] = [this.#hero, play.place(play.hero)];
    if (Math.abs(column - x) > 0.1) this.#facing = Math.sign(column - x);
    if (play.outcome !== "playing") this.#heroSize *= 1 - share / 5;
    this.#hero = [x + (column - x) * share, y + (row - y) * share];
    this.#then = now;
  }

  #aim(play: Play): void {
    const canvas = this.#canvas;
    const width = Math.round(canvas.clientWidth * devicePixelRatio);
    const height = Math.round(canvas.clientHeight * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const fitting = Math.min(width / play.width, height / play.height);
    const scale = Math.floor(Math.max(fitting, SMALLEST_CELL * devicePixelRatio));
    const edge = (room: number, cells: number, hero: number) => {
      const spare = room - cells * scale;
      const centred = room / 2 - (hero + 0.5) * scale;
      return Math.round(spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, centred)));
    };
    const [x, y] = this.#hero;
    if (scale !== this.#camera.scale) this.#terrain = undefined;
    this.#camera = { left: edge(width, play.width, x), top: edge(height, play.height, y), scale };
  }

  #draw(play: Play, now: number): void {
    this.#follow(play, now);
    this.#aim(play);
    const { left, top, scale } = this.#camera;
    const pen = this.#canvas.getContext("2d") as Pen;
    const time = calm.matches ? 0 : now / 1000;
    pen.resetTransform();
    pen.fillStyle = NIGHT;
    pen.fillRect(0, 0, this.#canvas.width, this.#canvas.height);
    pen.drawImage((this.#terrain ??= paintTerrain(play, scale)), left, top);
    pen.setTransform(scale, 0, 0, scale, left, top);

    play.cells.forEach((tile, cell) => {
      const isLit = tile.role === "solid" && cell % 3 === 0 && chance(cell, 5) < 0.3;
      if (tile.role === "open" || (tile.role === "solid" && !isLit)) return;
      within(pen, play.place(cell), () => {
        const visited = play.visited.has(cell);
        if (isLit && play.tile(play.beside(cell, "D")).role === "open")
          sprites.torch(pen, time + cell);
        if (tile.role === "deadly") sprites.ripple(pen, tile, cell, time);
        if (tile.role === "door") sprites.door(pen, tile, visited);
        if (tile.role === "goal") sprites.stairs(pen, tile, play.isLocked(tile), time);
        if (tile.role === "pickup" && !visited) sprites.pickup(pen, play, tile, time + cell);
      });
    });
    const start = play.tiles.find((tile) => tile.role === "start");
    within(pen, this.#hero, () => {
      pen.scale(this.#heroSize, this.#heroSize);
      if (start) sprites.hero(pen, start, this.#facing, time);
    });
  }
}

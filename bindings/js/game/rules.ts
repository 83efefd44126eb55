// The rules of a top-down game of your own with walls, hazards, pickups and doors.

import type { Made } from "./worker.js";

export interface Tile {
  name: string;
  colour: string;
  role: string;
  needs: string[];
}

/** The letters of a replay. */
export type Direction = "L" | "R" | "U" | "D";

interface JsonLevel {
  game: string;
  definition?: string;
  legend: Record<string, { role?: string; needs?: string | string[] } | undefined>;
}

const ROLES = ["open", "solid", "deadly", "pickup", "door", "start", "goal"];
const OUTSIDE: Tile = { name: "outside", colour: "#000000", role: "solid", needs: [] };

/** The legend with each tile's rules, which only the `json` export has. */
function tilesOf(level: Made["level"]): Tile[] {
  const json = JSON.parse(level.json) as JsonLevel;
  const tiles = level.legend.map(({ symbol, name, colour }) => {
    const { role = "", needs = [] } = json.legend[symbol] ?? {};
    return { name, colour, role, needs: [needs].flat() };
  });
  const hasMoreRules = Object.values(json.legend).some(
    (it) => it && ("spent" in it || "damage" in it),
  );
  const isTopDown = /^\s*movement\s*=\s*["']top[-_ ]?down/im.test(json.definition ?? "");
  if (!isTopDown || hasMoreRules || tiles.some((tile) => !ROLES.includes(tile.role))) {
    throw new Error(
      `this page plays games like the dungeon example, and ${json.game} has other rules`,
    );
  }
  return tiles;
}

/** One attempt at a level. A cell is its index, row by row. */
export class Play {
  readonly width: number;
  readonly height: number;
  readonly tiles: Tile[];
  readonly cells: Tile[];
  /** The pickups that were taken, and the doors that were opened. */
  readonly visited = new Set<number>();
  hero: number;
  steps = 0;
  outcome: "playing" | "won" | "lost" = "playing";

  constructor(level: Made["level"]) {
    this.width = level.width;
    this.height = level.height;
    this.tiles = tilesOf(level);
    this.cells = Array.from(level.cells, (cell) => this.tiles[cell] ?? OUTSIDE);
    this.hero = this.cells.findIndex((tile) => tile.role === "start");
  }

  tile(cell: number): Tile {
    return this.cells[cell] ?? OUTSIDE;
  }

  /** -1 outside the level. */
  cell(column: number, row: number): number {
    const inside = column >= 0 && column < this.width && row >= 0 && row < this.height;
    return inside ? row * this.width + column : -1;
  }

  place(cell: number): [column: number, row: number] {
    return [cell % this.width, Math.floor(cell / this.width)];
  }

  beside(cell: number, direction: Direction): number {
    const [column, row] = this.place(cell);
    const along = (less: Direction, more: Direction) =>
      +(direction === more) - +(direction === less);
    return this.cell(column + along("L", "R"), row + along("U", "D"));
  }

  held(name: string): number {
    return [...this.visited].filter((cell) => this.tile(cell).name === name).length;
  }

  total(name: string): number {
    return this.cells.filter((tile) => tile.name === name).length;
  }

  /** A door opens to any one of its pickups, and the goal only to every one of them. */
  isLocked({ role, needs }: Tile): boolean {
    if (role === "door") return !needs.some((name) => this.held(name) > 0);
    return role === "goal" && needs.some((name) => this.held(name) < this.total(name));
  }

  canEnter(cell: number): boolean {
    const tile = this.tile(cell);
    return tile.role !== "solid" && !(tile.role === "door" && this.isLocked(tile));
  }

  step(direction: Direction): void {
    const cell = this.beside(this.hero, direction);
    if (this.outcome !== "playing" || !this.canEnter(cell)) return;
    const tile = this.tile(cell);
    this.hero = cell;
    this.steps++;
    if (tile.role === "pickup" || tile.role === "door") this.visited.add(cell);
    if (tile.role === "deadly") this.outcome = "lost";
    if (tile.role === "goal" && !this.isLocked(tile)) this.outcome = "won";
  }
}

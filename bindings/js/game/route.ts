import type { Direction, Play } from "./rules.js";

/** The shortest safe walk from the hero to a cell, if there is one. */
export function route(play: Play, target: number): Direction[] | undefined {
  const walks = new Map<number, Direction[]>([[play.hero, []]]);
  // A map's loop also visits what is added on the way, so this is a breadth-first search.
  for (const [cell, walk] of walks) {
    if (cell === target) return walk;
    for (const direction of ["L", "R", "U", "D"] as const) {
      const next = play.beside(cell, direction);
      if (!walks.has(next) && play.canEnter(next) && play.tile(next).role !== "deadly") {
        walks.set(next, [...walk, direction]);
      }
    }
  }
  return undefined;
}

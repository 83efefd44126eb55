// What the game tells the player.

import { spoken } from "./panel.js";
import type { Play, Tile } from "./rules.js";

const listed = (names: string[], joint: string) => names.map(spoken).join(` ${joint} `);

export function quest(play: Play): string {
  const goal = play.tiles.find((tile) => tile.role === "goal");
  if (!goal) return "";
  const reach = `reach the ${spoken(goal.name)}.`;
  return play.isLocked(goal)
    ? `Find every ${listed(goal.needs, "and")}, then ${reach}`
    : `Now ${reach}`;
}

/** After the hero has entered this tile, or tried to. */
export function news(play: Play, tile: Tile, isNew: boolean): string | undefined {
  const name = spoken(tile.name);
  if (play.outcome === "won") return `Won in ${play.steps} steps.`;
  if (play.outcome === "lost") return `Lost to the ${name}. Back to the start.`;
  if (tile.role === "goal") return quest(play);
  if (play.isLocked(tile)) return `The ${name} needs the ${listed(tile.needs, "or")}.`;
  if (tile.role === "pickup" && isNew) return `You found a ${name}. ${quest(play)}`;
  return undefined;
}

// Leads the player from one level to the next.

import { element, say, setState, showBag, showFailure, showLevel } from "./panel.js";
import { route } from "./route.js";
import { type Direction, Play } from "./rules.js";
import { news, quest } from "./story.js";
import { Supply } from "./supply.js";
import { View } from "./view.js";
import { Walker } from "./walker.js";
import type { Made } from "./worker.js";

/** Milliseconds from the end of one attempt to the start of the next. */
const INTERLUDE = 900;

const canvas = element("picture") as HTMLCanvasElement;
const view = new View(canvas);
const walker = new Walker(step);
let supply: Supply | undefined;
let current: { made: Made; play: Play } | undefined;
let depth = 0;

function firstSeed(): bigint {
  const asked = new URLSearchParams(location.search).get("seed");
  if (asked === null) return BigInt(Math.floor(Math.random() * 1e6));
  if (!/^\d+$/.test(asked)) throw new Error(`a seed must be a whole number, not "${asked}"`);
  return BigInt(asked);
}

function begin(made: Made): void {
  const play = new Play(made.level);
  current = { made, play };
  walker.stop();
  view.show(play);
  showBag(play);
  say(quest(play));
  setState("playing");
}

async function descend(): Promise<void> {
  setState("loading");
  try {
    supply ??= new Supply(firstSeed());
    const made = await supply.next();
    begin(made);
    showLevel(++depth, made);
    history.replaceState(null, "", `?seed=${made.seed}`);
  } catch (error) {
    showFailure(error);
  }
}

function step(direction: Direction, running: boolean): void {
  if (current?.play.outcome !== "playing") return;
  const { play } = current;
  const tile = play.tile(play.beside(play.hero, direction));
  // Running stops at the brink. It takes a new press to fall in.
  if (running && tile.role === "deadly") return;
  const before = play.visited.size;
  play.step(direction);
  const isNew = play.visited.size > before;
  const told = news(play, tile, isNew);
  if (told) say(told);
  if (isNew) showBag(play);
  finishIfOver(current.made, play);
}

function finishIfOver(made: Made, play: Play): void {
  if (play.outcome === "playing") return;
  setState(play.outcome);
  setTimeout(() => {
    if (play.outcome === "won") void descend();
    else begin(made);
  }, INTERLUDE);
}

canvas.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || current?.play.outcome !== "playing") return;
  const walk = route(current.play, current.play.cell(...view.placeOf(event)));
  if (walk) walker.follow(walk);
  else say("There is no safe way there from here.");
});

element("restart").addEventListener("click", () => {
  if (current?.play.outcome === "playing") begin(current.made);
});

element("watch").addEventListener("click", () => {
  if (current?.play.outcome !== "playing") return;
  begin(current.made);
  walker.follow((current.made.level.replay.match(/[LRUD]/g) ?? []) as Direction[]);
  say("This is the replay that proves the level. Move to take over.");
});

void descend();

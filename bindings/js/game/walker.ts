// Turns keys and routes into steps.

import type { Direction } from "./rules.js";

const KEYS: Partial<Record<string, Direction>> = {
  ArrowLeft: "L",
  ArrowRight: "R",
  ArrowUp: "U",
  ArrowDown: "D",
  KeyA: "L",
  KeyD: "R",
  KeyW: "U",
  KeyS: "D",
};

/** In milliseconds. The first pause is longer, so that a tap is one step. */
const FIRST_PAUSE = 190;
const PAUSE = 95;

/** `running` is true for the later steps of a key that is held. */
type Step = (direction: Direction, running: boolean) => void;

export class Walker {
  readonly #step: Step;
  #held: Direction[] = [];
  #route: Direction[] = [];
  #timer: number | undefined;

  constructor(step: Step) {
    this.#step = step;
    addEventListener("keydown", (event) => {
      const direction = KEYS[event.code];
      if (!direction || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (event.repeat) return;
      this.#route = [];
      this.#held.push(direction);
      this.#wait(FIRST_PAUSE);
      step(direction, false);
    });
    addEventListener("keyup", (event) => {
      this.#held = this.#held.filter((direction) => direction !== KEYS[event.code]);
    });
    addEventListener("blur", () => (this.#held = []));
  }

  follow(route: Direction[]): void {
    this.#route = route;
    this.#held = [];
    this.#wait(0);
  }

  stop(): void {
    this.follow([]);
  }

  #wait(pause: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const held = this.#held.at(-1);
      const direction = held ?? this.#route.shift();
      if (!direction) return;
      this.#wait(PAUSE);
      this.#step(direction, held !== undefined);
    }, pause);
  }
}

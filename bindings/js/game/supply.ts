// The page's end of the worker. It keeps one level ahead of the player.

import type { Answer, Made, Order } from "./worker.js";

/** Set by vite.config.js. */
declare const SMALLER_WASM: string | null;

export class Supply {
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  #coming: Promise<Answer>;

  constructor(firstSeed: bigint) {
    this.#coming = this.#order(firstSeed);
  }

  async next(): Promise<Made> {
    const answer = await this.#coming;
    if ("error" in answer) throw new Error(answer.error);
    this.#coming = this.#order(BigInt.asUintN(64, answer.seed + 1n));
    return answer;
  }

  #order(seed: bigint): Promise<Answer> {
    const beside = (name: string) => new URL(name, location.href).href;
    const wasm = SMALLER_WASM === null ? undefined : beside(SMALLER_WASM);
    this.#worker.postMessage({ database: beside("generators.json"), wasm, seed } satisfies Order);
    return new Promise((resolve) => {
      this.#worker.onmessage = (event: MessageEvent<Answer>) => {
        resolve(event.data);
      };
      this.#worker.onerror = () => {
        resolve({ error: "the worker that makes levels could not be started" });
      };
    });
  }
}

// Makes levels, so that the page never misses a frame for one.

import { Database, type Level, LevelbreederError } from "levelbreeder";

export interface Order {
  /** Addresses, from the page, because a bundler may put this file anywhere. */
  database: string;
  wasm: string | undefined;
  seed: bigint;
}

/** A posted level keeps its fields and loses its methods. */
export interface Made {
  seed: bigint;
  level: Omit<Level, "at" | "export">;
}

export type Answer = Made | { error: string };

const MOST_SEEDS = 20;

let database: Database | undefined;

async function open(order: Order): Promise<Database> {
  const response = await fetch(order.database);
  if (!response.ok) {
    throw new Error(`cannot read ${order.database}: the server answered ${response.status}`);
  }
  return Database.fromBytes(await response.arrayBuffer(), { wasm: order.wasm });
}

async function make(order: Order): Promise<Made> {
  database ??= await open(order);
  for (let tried = 1, seed = order.seed; ; tried++, seed = BigInt.asUintN(64, seed + 1n)) {
    try {
      return { seed, level: database.level(seed) };
    } catch (error) {
      const unproved = error instanceof LevelbreederError && error.kind === "unproved";
      if (!unproved || tried === MOST_SEEDS) throw error;
    }
  }
}

addEventListener("message", (event: MessageEvent<Order>) => {
  void make(event.data)
    .catch((error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }))
    .then((answer: Answer) => {
      postMessage(answer);
    });
});

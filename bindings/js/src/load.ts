// Finds and compiles the WebAssembly module.

import { checkedBytes } from "./arguments.js";
import { LevelbreederError, messageOf } from "./error.js";

interface NodeProcess {
  getBuiltinModule?(name: "node:fs/promises"): {
    readFile(path: string | URL): Promise<Uint8Array<ArrayBuffer>>;
  };
}

const compiled = new Map<string, Promise<WebAssembly.Module>>();

async function read(address: string): Promise<BufferSource> {
  // Bundlers would try to follow an `import` of Node's module.
  const files = (globalThis as { process?: NodeProcess }).process?.getBuiltinModule?.(
    "node:fs/promises",
  );
  if (files && !/^(https?|data|blob):/i.test(address)) {
    return files.readFile(/^file:/i.test(address) ? new URL(address) : address);
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

async function compile(bytes: BufferSource, name: string): Promise<WebAssembly.Module> {
  const module = await WebAssembly.compile(bytes).catch((cause: unknown) => {
    const message = `${name} could not be compiled as WebAssembly: ${messageOf(cause)}`;
    throw new LevelbreederError("invalid", message, { cause });
  });
  if (!WebAssembly.Module.exports(module).some((it) => it.name === "lb_record_panics")) {
    throw new LevelbreederError("invalid", `${name} is not a build of Levelbreeder`);
  }
  return module;
}

async function compileFrom(address: string): Promise<WebAssembly.Module> {
  const bytes = await read(address).catch((cause: unknown) => {
    throw new LevelbreederError("io", `cannot read ${address}: ${messageOf(cause)}`, { cause });
  });
  return compile(bytes, address);
}

/** An address is read only once, unless that fails. */
export function load(
  // Bundlers look for exactly this form.
  source: unknown = new URL("../levelbreeder.wasm", import.meta.url),
): Promise<WebAssembly.Module> {
  if (typeof source !== "string" && !(source instanceof URL)) {
    return compile(checkedBytes(source, "wasm must be a URL, a path or bytes"), "the module");
  }
  const address = String(source);
  let module = compiled.get(address);
  if (!module) {
    module = compileFrom(address);
    compiled.set(address, module);
    module.catch(() => compiled.delete(address));
  }
  return module;
}

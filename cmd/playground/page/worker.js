// The worker gets the compiled engine, and then one request at a time. It ends each answer with {done: true}.
importScripts("wasm_exec.js");

let started;

async function start(module) {
  const go = new Go();
  go.run(await WebAssembly.instantiate(module, go.importObject));
  return go;
}

onmessage = async ({ data }) => {
  try {
    started ??= start(data.module);
    const go = await started;
    germAnswer(JSON.stringify(data.request), (text) => postMessage(JSON.parse(text)));
    postMessage(go.exited ? { crash: "it ran out of memory" } : { done: true });
  } catch (error) {
    postMessage({ crash: String(error) });
  }
};

// Vite's worker thread for one version of the config file. It answers undefined once the config has changed.
import "../cli/enable-code-cache.js";
import { parentPort, workerData } from "node:worker_threads";
import { watchConfigFile, type ConfigSource } from "../../config/watched-config.js";
import { Regenerator, type PluginTask } from "./regenerator.js";

const watched = await watchConfigFile(workerData as ConfigSource);
const regenerator = new Regenerator(watched);

let isFresh = true;
parentPort?.on("message", (task: PluginTask) => {
  parentPort?.postMessage(!isFresh && watched.isOutdated() ? undefined : regenerator.do(task));
  isFresh = false;
});

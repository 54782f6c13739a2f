// Vite's worker thread for one version of the config file. It answers undefined once the config has changed.
import "../cli/keep-code.js";
import { parentPort, workerData } from "node:worker_threads";
import { keepConfig, type ConfigPlace } from "../../config/kept-config.js";
import { Regenerator, type Task } from "./regenerator.js";

const kept = await keepConfig(workerData as ConfigPlace);
const regenerator = new Regenerator(kept);

let isFresh = true;
parentPort?.on("message", (task: Task) => {
  parentPort?.postMessage(!isFresh && kept.isOutdated() ? undefined : regenerator.do(task));
  isFresh = false;
});

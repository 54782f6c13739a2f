// `npm run bench` runs them all; `npm run bench -- builder` runs one, and `project:cold` a part of one.
import { machine } from "./support.js";

const BENCHMARKS = ["builder", "cloner", "convert", "equals", "eslint", "growth", "mapper", "project", "schema"];

const chosen = process.argv.slice(2);
console.log(machine());
for (const name of chosen.length > 0 ? chosen : BENCHMARKS) await import(`./${name.split(":")[0]}.js`);

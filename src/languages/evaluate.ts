import vm from "node:vm";
import { asJavaScript } from "./erase-types.js";

/** Returns a function that evaluates JavaScript expressions, with these TypeScript declarations in scope. */
export function evaluatorWith(declarations: string): (code: string) => unknown {
  const context = vm.createContext();
  vm.runInContext(asJavaScript(declarations), context);
  return (code): unknown => vm.runInContext(code, context);
}

import vm from "node:vm";
import { asJavaScript } from "./erase-types.js";

/** Gives a function that runs JavaScript expressions, with what this TypeScript declares in scope. */
export function evaluatorWith(declarations: string): (code: string) => unknown {
  const context = vm.createContext();
  vm.runInContext(asJavaScript(declarations), context);
  return (code): unknown => vm.runInContext(code, context);
}

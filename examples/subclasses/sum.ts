import { Expression } from "./expression.js";

export class Sum extends Expression {
  readonly precedence = 1;
  constructor(readonly terms: readonly Expression[]) {
    super();
  }
}

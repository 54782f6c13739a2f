export abstract class Expression {
  abstract readonly precedence: number;
}

export class Literal extends Expression {
  readonly precedence = 2;
  constructor(readonly value: number) {
    super();
  }
}

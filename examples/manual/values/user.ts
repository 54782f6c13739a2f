import * as geci from "../../geci-helpers.js";

/** @geci data only="getter" */
export class User {
  private readonly name: string;

  //<editor-fold id="data">
  constructor(name: string) {
    this.name = name;
  }

  getName(): string {
    return this.name;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof User) || other.constructor !== this.constructor) return false;
    return this.name === other.name;
  }

  hashCode(): number {
    return geci.mixText(17, this.name);
  }

  toString(): string {
    return `User(name=${this.name})`;
  }
  //</editor-fold>
}

import * as geci from "../../geci-helpers.js";

/** @geci accessor style="property" */
export class Report {
  /** @geci accessor nonNull */
  #title = "";
  /** @geci accessor lazy="new Date()" only="getter" */
  #opened?: Date;

  //<editor-fold id="accessor">
  get title(): string {
    return this.#title;
  }

  set title(value: string) {
    if (!geci.isSet(value)) {
      throw new TypeError("title must not be null or undefined");
    }
    this.#title = value;
  }

  get opened(): Date {
    this.#opened ??= new Date();
    return this.#opened;
  }
  //</editor-fold>
}

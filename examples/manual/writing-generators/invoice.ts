//<editor-fold id="row" for="Invoice">
export interface InvoiceRow {
  no: number;
  due_at: Date;
}
//</editor-fold>

/** @geci row */
export class Invoice {
  /** @geci row column="no" */
  #number = 1;
  dueAt = new Date();

  //<editor-fold id="row">
  toRow(): InvoiceRow {
    return { no: this.#number, due_at: this.dueAt };
  }
  //</editor-fold>
}

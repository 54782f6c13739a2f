/** @geci accessor only="getter" */
export class Account {
  /** @geci accessor getter="label" */
  private name = "";
  pin = 0; // @geci accessor skip

  //<editor-fold id="accessor">
  label(): string {
    return this.name;
  }
  //</editor-fold>
}

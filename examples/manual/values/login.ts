/** @geci toString */
export class Login {
  user = "ann";
  /** @geci toString mask */
  password = "";

  //<editor-fold id="toString">
  toString(): string {
    return `Login(user=${this.user}, password=***)`;
  }
  //</editor-fold>
}

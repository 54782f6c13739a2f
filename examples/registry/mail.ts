/** @geci handler topic="mail" */
export class Send {
  handle(text: string): string {
    return `mail: ${text}`;
  }

  //<editor-fold id="handler">
  static readonly topic: string = "mail";
  //</editor-fold>
}

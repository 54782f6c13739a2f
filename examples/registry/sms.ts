/** @geci handler topic="sms" */
export class Send {
  handle(text: string): string {
    return `sms: ${text}`;
  }

  //<editor-fold id="handler">
  static readonly topic: string = "sms";
  //</editor-fold>
}

export class Person {
  private name = "";

  //<editor-fold id="accessor">
  getName(): string {
    return this.name;
  }

  setName(value: string): void {
    this.name = value;
  }
  //</editor-fold>
}

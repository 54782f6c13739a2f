export class Person {
  private name = "";
  private active = true;

  //<editor-fold id="accessor">
  getName(): string {
    return this.name;
  }

  setName(value: string): void {
    this.name = value;
  }

  isActive(): boolean {
    return this.active;
  }

  setActive(value: boolean): void {
    this.active = value;
  }
  //</editor-fold>
}

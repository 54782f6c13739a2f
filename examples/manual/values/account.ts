import { hash } from "./hash.js";

/** @geci cloner */
export class Account {
  user: string;
  password: string;

  constructor(user: string, password: string) {
    this.user = user;
    this.password = hash(password);
  }

  //<editor-fold id="cloner">
  copy(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this);
  }

  withUser(value: string): this {
    const copy = this.copy();
    copy.user = value;
    return copy;
  }

  withPassword(value: string): this {
    return Account.changedAccount(this, { password: value }) as this;
  }

  private static changedAccount(source: Account, changes: { password?: string }): Account {
    const copy = source.copy();
    if (changes.password !== undefined) {
      const made = new Account(source.user, changes.password);
      copy.password = made.password;
    }
    return copy;
  }
  //</editor-fold>
}

export class Email {
  constructor(readonly value: string) {
    if (!value.includes("@")) throw new RangeError("An email address needs an @");
  }
}

export interface UserProps {
  email: Email;
  passwordHash: string;
  role: "admin" | "guest";
  createdAt: Date;
  address: { street: string; postalCode: string };
}

export class User {
  constructor(
    readonly id: string,
    private readonly props: UserProps,
  ) {}

  getProps(): UserProps {
    return this.props;
  }
}

export interface UserRow {
  id: string;
  email: string;
  password_hash: string;
  role: string;
  created_at: Date;
  address_street: string;
  zip: string;
}

export interface UserDto {
  id: string;
  email: string;
  createdAt: string;
}

export interface UserDto {
  id: number;
  displayName: string;
}

/** @geci mapper to="UserDto" from="UserDto" */
export class User {
  id = 0;
  /** @geci mapper as="displayName" */
  name = "";
  password = "";

  //<editor-fold id="mapper">
  toUserDto(): UserDto {
    return { id: this.id, displayName: this.name };
  }

  static fromUserDto(source: UserDto): User {
    const user = new User();
    user.id = source.id;
    user.name = source.displayName;
    return user;
  }
  //</editor-fold>
}

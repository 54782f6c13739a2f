import { Person } from "./person.js";

const ann = Person.builder().name("Ann").addTags("admin").build();
ann.toBuilder().name("Bea").build();

// @ts-expect-error The 'this' context of type 'PersonBuilder<"name">' is not assignable to ... 'PersonBuilder<never>'.
export const tooEarly = () => Person.builder().build();

import type { Signup } from "./signup.js";

//<editor-fold id="sample" for="Signup">
export function sampleSignup(overrides: Partial<Signup> = {}, n = 0): Signup {
  return {
    email: `user${String(n)}@example.com`,
    age: n + 18,
    newsletter: false,
    ...overrides,
  };
}
//</editor-fold>

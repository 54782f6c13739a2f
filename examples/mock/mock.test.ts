import { expect, test } from "vitest";
import { mockMailer, type Mailer } from "./mailer.js";

test("the mock is a Mailer, and its answers are typed", async () => {
  const mock = mockMailer();
  mock.send.mockResolvedValue(true);
  // @ts-expect-error: send gives a boolean
  mockMailer().send.mockResolvedValue("sent");
  const mailer: Mailer = mock;
  expect(await mailer.send("a@example.test", "Hello")).toBe(true);
  expect(mock.send).toHaveBeenCalledWith("a@example.test", "Hello");
});

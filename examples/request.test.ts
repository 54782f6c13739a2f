import { expect, test } from "vitest";
import { Http } from "./request.js";

const api = () => Http.to("https://example.test");

test("builds a GET and a POST", () => {
  expect(api().get("/users").query("page", 2).build()).toEqual({
    method: "GET",
    url: "https://example.test/users?page=2",
    headers: {},
  });
  expect(api().post("/users").json({ name: "Ann" }).build()).toMatchObject({ method: "POST", body: '{"name":"Ann"}' });
});

test("a GET has no body, and a POST must have one", () => {
  // @ts-expect-error Property 'json' does not exist on type 'Bodiless'.
  expect(() => api().get("/users").json({})).toThrow("only header(), query(), build()");
  // @ts-expect-error Property 'build' does not exist on type 'HttpAfterPost'.
  expect(() => api().post("/users").build()).toThrow("only header(), query(), json()");
});

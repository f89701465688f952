// No chat service was run. Bodies, signatures and answers are as their documentation has them.
import { createHmac } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { startReceiver } from "@/e2e/support/webhook";
import { postEvent } from "./post";

const NOW = 1_800_000_000_123;
const event = { id: "e1", type: "request.made", at: NOW, data: { role: "辽宁" }, text: "a&b <!channel> <at>辽宁" };

async function post(format, answer = {}, secret = "SECret", now = NOW) {
  const receiver = await startReceiver(answer);
  const failure = await postEvent({ url: receiver.url, secret, format }, event, now);
  return { failure, count: receiver.posts.length, ...receiver.posts[0] };
}

test("the standardwebhooks library verifies a standard post, and only with its secret", async () => {
  const [secret, other] = ["a", "b"].map((letter) => `whsec_${Buffer.from(letter.repeat(24)).toString("base64")}`);
  const { failure, body, headers } = await post("standard", { status: 204 }, secret, Date.now());
  expect(failure).toBeUndefined();
  expect(new Webhook(secret).verify(body, headers)).toEqual({
    type: "request.made",
    timestamp: "2027-01-15T08:00:00.123Z",
    data: { role: "辽宁" },
  });
  expect(() => new Webhook(other).verify(body, headers)).toThrow();
});

test("DingTalk is signed in the query, in milliseconds", async () => {
  const { failure, json, url } = await post("dingtalk", { body: { errcode: 0, errmsg: "ok" } });
  expect(failure).toBeUndefined();
  expect(json).toEqual({ msgtype: "text", text: { content: "a&b ‹!channel> ‹at>辽宁" } });
  expect(Object.fromEntries(url.searchParams)).toEqual({
    key: "hunter2",
    timestamp: "1800000000123",
    sign: createHmac("sha256", "SECret").update("1800000000123\nSECret").digest("base64"),
  });
});

test("Feishu is signed in the body, in seconds, with the text to sign as the key", async () => {
  const { failure, json } = await post("feishu", { body: { code: 0, msg: "success", data: {} } });
  expect(failure).toBeUndefined();
  expect(json).toEqual({
    timestamp: "1800000000",
    sign: createHmac("sha256", "1800000000\nSECret").digest("base64"),
    msg_type: "text",
    content: { text: "a&b ‹!channel> ‹at>辽宁" },
  });
});

test("Slack gets its three characters escaped", async () => {
  expect((await post("slack")).json.text).toBe("a&amp;b &lt;!channel&gt; &lt;at&gt;辽宁");
});

test.each([
  ["wecom", { body: { errcode: 0, errmsg: "ok" } }, undefined],
  ["wecom", { body: { errcode: 45009, errmsg: "api freq out of limit" } }, "errcode 45009: api freq out of limit"],
  ["wecom", { body: ["a portal's page"] }, "HTTP 200 without errcode"],
  ["dingtalk", { body: { errcode: 310000, errmsg: "sign not match" } }, "errcode 310000: sign not match"],
  ["feishu", { body: { code: 19021, msg: "sign match fail" } }, "code 19021: sign match fail"],
  ["slack", { status: 403 }, "HTTP 403"],
  ["standard", { status: 500 }, "HTTP 500"],
  ["standard", { status: 307, headers: { location: "/elsewhere" } }, "HTTP 307"],
])("%s answering %j is the problem %s, after one request", async (format, answer, problem) => {
  expect(await post(format, answer)).toMatchObject({ count: 1, failure: problem && { problem, isFinal: false } });
});

test("410 is final", async () => {
  expect((await post("standard", { status: 410 })).failure.isFinal).toBe(true);
});

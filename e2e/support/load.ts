import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";

const SCRIPT = `
local requests, sent = {}, 0
function init(args)
  for body in io.lines(args[1]) do requests[#requests + 1] = wrk.format("POST", nil, nil, body) end
end
function request()
  sent = sent + 1
  return requests[sent % #requests + 1]
end
function done(all)
  local e = all.errors
  print(string.format('{"answered":%d,"seconds":%f,"failed":%d}',
    all.requests, all.duration / 1e6, e.connect + e.read + e.write + e.status))
end`;

/** Has `wrk` post these bodies in turn over 16 connections, for so many seconds or until it is stopped. */
export function startLoad(url: string, token: string, bodies: object[], seconds: number) {
  const dir = mkdtempSync(path.join(tmpdir(), "grantree-load-"));
  writeFileSync(path.join(dir, "post.lua"), SCRIPT);
  writeFileSync(path.join(dir, "bodies"), bodies.map((body) => JSON.stringify(body)).join("\n"));
  const options = ["-t1", "-c16", `-d${seconds}s`, "--timeout=60s", "-s", "post.lua"];
  const headers = ["-H", `Authorization: Bearer ${token}`, "-H", "Content-Type: application/json"];
  const child = spawn("wrk", [...options, ...headers, url, "--", "bodies"], { cwd: dir });
  const done: Promise<{ answered: number; seconds: number; failed: number }> = Promise.all([
    text(child.stdout),
    once(child, "close"),
  ])
    .then(([output]) => JSON.parse(output.trim().split("\n").at(-1)))
    .finally(() => rmSync(dir, { recursive: true }));
  return { done, stop: () => (child.kill("SIGINT"), done) };
}

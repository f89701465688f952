import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** An HTTP server on loopback for one test. It keeps each post, and gives whatever `answer` holds. */
export async function startReceiver(answer: { status?: number; body?: object; headers?: Record<string, string> } = {}) {
  const receiver = { posts: [], answer, url: "" };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    receiver.posts.push({
      body,
      json: JSON.parse(body),
      headers: request.headers,
      url: new URL(request.url, receiver.url),
    });
    response.writeHead(receiver.answer.status ?? 200, receiver.answer.headers);
    response.end(JSON.stringify(receiver.answer.body));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  receiver.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook?key=hunter2`;
  return receiver;
}

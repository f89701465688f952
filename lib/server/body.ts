import type { IncomingMessage } from "node:http";

/** Whether a body is over a limit. One of unknown length is read until that is known, and put back if it is not. */
export function isOverLimit(request: IncomingMessage, limit: number): boolean | Promise<boolean> {
  if (request.headers["transfer-encoding"] === undefined) return Number(request.headers["content-length"]) > limit;
  const chunks: Buffer[] = [];
  let size = 0;
  return new Promise((resolve) => {
    request.on("readable", function take() {
      while (request.readableLength > 0) {
        const chunk = request.read() as Buffer;
        chunks.push(chunk);
        size += chunk.length;
      }
      if (size <= limit && !request.complete) return;
      request.off("readable", take);
      if (size <= limit) request.unshift(Buffer.concat(chunks));
      else request.resume();
      resolve(size > limit);
    });
  });
}

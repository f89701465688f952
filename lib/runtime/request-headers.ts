/** What the web server tells the pages and routes about a request. It overwrites any that a client sends. */
export const REQUEST_HEADERS = {
  id: "x-grantree-request",
  address: "x-grantree-address",
  origin: "x-grantree-origin",
  url: "x-grantree-url",
  nonce: "x-grantree-nonce",
} as const;

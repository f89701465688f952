/** Nothing from another host, no script without this request's nonce, and no framing. */
export function contentSecurityPolicy(nonce: string, dev: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${dev ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // Popovers and virtual rows are placed by style attributes, which cannot carry a nonce.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** A reply of the API is never a page, and may load nothing. */
export const POLICY_FOR_DATA = "default-src 'none'; frame-ancestors 'none'";

export function securityHeaders(policy: string, origin: string): Map<string, string> {
  const headers = new Map([
    ["content-security-policy", policy],
    ["x-frame-options", "DENY"],
    ["x-content-type-options", "nosniff"],
    ["referrer-policy", "same-origin"],
    ["cross-origin-resource-policy", "same-origin"],
  ]);
  if (origin.startsWith("https:")) headers.set("strict-transport-security", "max-age=31536000");
  return headers;
}

import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

const CLIENT = { client_id: "grantree", client_secret: "a secret: with+odd/characters" };

/**
 * `oidc-provider` on loopback, at which anyone is whoever they say. It is at `localhost`, another site than the
 * console's 127.0.0.1, so that cookies must survive a cross-site redirect. `tampering.idToken` edits its replies.
 */
export async function startProvider() {
  const { default: Provider } = await import("oidc-provider");
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://localhost:${server.address().port}`;
  const key = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" });
  const provider = new Provider(issuer, {
    // A native client may be sent back to any port of loopback, and the console's is not known yet.
    clients: [
      {
        ...CLIENT,
        application_type: "native",
        redirect_uris: ["http://127.0.0.1/sso/callback"],
        id_token_signed_response_alg: "ES256",
      },
    ],
    jwks: { keys: [key] },
    cookies: { keys: ["for tests"] },
    acrValues: ["gold"],
    claims: { openid: ["sub"], email: ["email"], profile: ["preferred_username"] },
    conformIdTokenClaims: false,
    features: { devInteractions: { enabled: false } },
    ttl: { Interaction: 600, Session: 3600, Grant: 3600, AccessToken: 600, IdToken: 600 },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: `${sub}@example.com`, preferred_username: sub }),
    }),
  });
  const tampering = { idToken: (token) => token };
  provider.use(async (context, next) => {
    await next();
    if (context.body?.id_token) context.body.id_token = tampering.idToken(context.body.id_token);
  });
  const answer = provider.callback();

  async function interact(request, response) {
    const { prompt, params, session } = await provider.interactionDetails(request, response);
    if (prompt.name === "login" && request.method === "GET") {
      response.setHeader("content-type", "text/html");
      return response.end(
        `<!doctype html><link rel="icon" href="data:,"><form method="post"><label>Who <input name="who"></label><button>Go on</button></form>`,
      );
    }
    const form = new URLSearchParams(await text(request));
    const accountId = form.get("who") ?? session.accountId;
    const grant = new provider.Grant({ accountId, clientId: params.client_id });
    grant.addOIDCScope(params.scope);
    const login = form.has("who") ? { login: { accountId, acr: form.get("acr") ?? undefined } } : {};
    await provider.interactionFinished(request, response, { ...login, consent: { grantId: await grant.save() } });
  }
  server.on("request", (request, response) =>
    (request.url.startsWith("/interaction/") ? interact : answer)(request, response),
  );

  return {
    tampering,
    settings: {
      GRANTREE_OIDC_ISSUER: issuer,
      GRANTREE_OIDC_CLIENT_ID: CLIENT.client_id,
      GRANTREE_OIDC_CLIENT_SECRET: CLIENT.client_secret,
    },
    /** Does what a browser would from the provider's address on, and returns the query with which it comes back. */
    async signInAt(url: string, form: { who: string; acr?: string }) {
      const cookies = new Map();
      let [at, body] = [url, undefined];
      while (at.startsWith(issuer)) {
        const cookie = [...cookies].map((pair) => pair.join("=")).join("; ");
        const response = await fetch(at, {
          method: body ? "POST" : "GET",
          body,
          headers: { cookie },
          redirect: "manual",
        });
        for (const each of response.headers.getSetCookie()) cookies.set(...each.split(";")[0].split("="));
        if (response.status >= 400) throw new Error(await response.text());
        body = response.ok ? new URLSearchParams(form) : undefined;
        at = new URL(response.headers.get("location") ?? at, at).href;
      }
      return new URL(at).search;
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

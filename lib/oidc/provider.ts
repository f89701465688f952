import { createHmac } from "node:crypto";
import * as client from "openid-client";

export interface ProviderSettings {
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret: string;
}

/** One visit to the provider. Its state, nonce and PKCE verifier all come from a secret that only one browser has. */
export interface Flow {
  readonly secret: string;
  readonly redirectUri: string;
}

/** Who the provider says that someone is. */
export interface Vouched {
  readonly issuer: string;
  readonly subject: string;
  readonly label: string;
  /** When they last gave it their credentials, if it says. */
  readonly provedAt: number | undefined;
  readonly acr: unknown;
}

const TIMEOUT_SECONDS = 10;

const derive = ({ secret }: Flow, use: string): string => createHmac("sha256", secret).update(use).digest("base64url");

/** By HTTP Basic, which the standard makes the default, unless the provider lists only other ways. */
function authenticating(secret: string): client.ClientAuth {
  return (server, ...request) => {
    const takesBasic = server.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
    (takesBasic ? client.ClientSecretBasic : client.ClientSecretPost)(secret)(server, ...request);
  };
}

/** An OpenID Connect provider. It is first contacted when someone signs in through it, so its being down stops no start. */
export class Provider {
  private discovered: Promise<client.Configuration> | undefined;

  constructor(private readonly settings: ProviderSettings) {}

  private configuration(): Promise<client.Configuration> {
    const { issuer, clientId, clientSecret } = this.settings;
    // Without the first, an ID token's signature goes unchecked. The settings allow plain HTTP on loopback only.
    const execute = [
      client.enableNonRepudiationChecks,
      ...(issuer.startsWith("http:") ? [client.allowInsecureRequests] : []),
    ];
    this.discovered ??= client
      .discovery(new URL(issuer), clientId, undefined, authenticating(clientSecret), {
        execute,
        timeout: TIMEOUT_SECONDS,
      })
      .catch((error: unknown) => {
        this.discovered = undefined;
        throw error;
      });
    return this.discovered;
  }

  /** Where to send the browser. With a `maxAgeSeconds` of 0 the provider asks for credentials, whoever is signed in there. */
  async urlFor(
    flow: Flow,
    { maxAgeSeconds, acr }: { maxAgeSeconds: number; acr: string | undefined },
  ): Promise<string> {
    return client.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: flow.redirectUri,
      scope: "openid profile email",
      state: derive(flow, "state"),
      nonce: derive(flow, "nonce"),
      code_challenge: await client.calculatePKCECodeChallenge(derive(flow, "verifier")),
      code_challenge_method: "S256",
      max_age: String(maxAgeSeconds),
      ...(maxAgeSeconds === 0 && { prompt: "login" }),
      ...(acr && { acr_values: acr }),
    }).href;
  }

  /** Trades the query with which the browser came back for a checked ID token. Throws if anything is amiss. */
  async vouchedBy(flow: Flow, query: string): Promise<Vouched> {
    const tokens = await client.authorizationCodeGrant(await this.configuration(), new URL(flow.redirectUri + query), {
      expectedState: derive(flow, "state"),
      expectedNonce: derive(flow, "nonce"),
      pkceCodeVerifier: derive(flow, "verifier"),
    });
    const claims = tokens.claims();
    if (!claims) throw new Error("The provider gave no ID token");
    const { iss, sub, auth_time, acr, email, preferred_username } = claims;
    const label = [email, preferred_username].find((name) => typeof name === "string") ?? sub;
    return {
      issuer: iss,
      subject: sub,
      label: label.slice(0, 200).replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, ""),
      provedAt: auth_time === undefined ? undefined : auth_time * 1000,
      acr,
    };
  }
}

import { Provider, type Flow, type Vouched } from "@/lib/oidc/provider";
import type { Runtime } from "@/lib/runtime/runtime";
import { newToken } from "@/lib/runtime/secrets";
import type { Settings } from "@/lib/runtime/settings";
import { PENDING_MS } from "../account/pending";
import { refuse } from "./reasons";

/** The browser goes to `url`, and keeps `secret` in a cookie until it is back. */
export interface Departure {
  readonly url: string;
  readonly secret: string;
}

const providers = new WeakMap<Settings, Provider>();

function providerOf(settings: Settings): Provider {
  const { GRANTREE_OIDC_ISSUER: issuer, GRANTREE_OIDC_CLIENT_ID: clientId } = settings;
  const clientSecret = settings.GRANTREE_OIDC_CLIENT_SECRET;
  if (!issuer || !clientId || !clientSecret) throw refuse("notSetUp");
  const provider = providers.get(settings) ?? new Provider({ issuer, clientId, clientSecret });
  providers.set(settings, provider);
  return provider;
}

const flowOf = (site: string, secret: string): Flow => ({ secret, redirectUri: `${site}/sso/callback` });

/** Only these fields are logged: the whole error may hold the provider's reply, and a token in it. */
function problemOf(thrown: unknown): object {
  const { message, code, error, cause } = thrown as Error & { code?: string; error?: string };
  return { message, code, error: error?.slice(0, 100), cause: cause instanceof Error ? cause.message : undefined };
}

/** Stores nothing, since any stranger can ask for it. With `fresh`, the provider must ask for credentials again. */
export async function depart({ settings, clock, log }: Runtime, site: string, fresh: boolean): Promise<Departure> {
  const [provider, secret] = [providerOf(settings), `${clock()}-${newToken()}`];
  const asked = { maxAgeSeconds: fresh ? 0 : settings.GRANTREE_SESSION_HOURS * 3600, acr: settings.GRANTREE_OIDC_ACR };
  try {
    return { url: await provider.urlFor(flowOf(site, secret), asked), secret };
  } catch (error) {
    log.warn({ problem: problemOf(error) }, "the provider of single sign-on does not answer");
    throw refuse("providerDown");
  }
}

/** The time in the secret cannot be changed: the state and the verifier would no longer fit. */
export async function arrive(runtime: Runtime, site: string, secret: string, query: string): Promise<Vouched> {
  const provider = providerOf(runtime.settings);
  if (!(runtime.clock() - parseInt(secret) < PENDING_MS)) throw refuse("lapsed");
  try {
    return await provider.vouchedBy(flowOf(site, secret), query);
  } catch (error) {
    runtime.log.warn({ problem: problemOf(error) }, "single sign-on failed");
    throw refuse("notVouched");
  }
}

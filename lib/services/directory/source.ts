import { defineRefusals } from "@/lib/core/model/refusal";
import type { Source } from "@/lib/ldap/directory";
import type { Settings } from "@/lib/runtime/settings";

export const refuse = defineRefusals("directory", { notSetUp: 409, overtaken: 409 });

/** The directory that the settings name, if they name one. */
export function sourceOf(settings: Settings): Source | undefined {
  const { GRANTREE_LDAP_URL: url, GRANTREE_LDAP_USER: user, GRANTREE_LDAP_PASSWORD: password } = settings;
  const { GRANTREE_LDAP_BASE: base, GRANTREE_LDAP_CA: ca } = settings;
  if (!url || !user || !password || !base) return undefined;
  return {
    ...{ url, user, password, base, ca },
    startTls: url.startsWith("ldap:") && (settings.GRANTREE_LDAP_STARTTLS ?? ca !== undefined),
    timeoutMs: settings.GRANTREE_LDAP_TIMEOUT_SECONDS * 1000,
    people: settings.GRANTREE_LDAP_PEOPLE_FILTER,
    groups: settings.GRANTREE_LDAP_GROUP_FILTER,
    attributes: settings.GRANTREE_LDAP_ATTRIBUTES,
  };
}

export function requireSource(settings: Settings): Source {
  const source = sourceOf(settings);
  if (!source) throw refuse("notSetUp");
  return source;
}

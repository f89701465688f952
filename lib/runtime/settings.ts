import { existsSync, readFileSync } from "node:fs";
import { isIP } from "node:net";
import path from "node:path";
import { parseEnv } from "node:util";
import { z } from "zod";
import { FIRST_ADMIN, hasLegalCharacters, hasLegalLength, WORD } from "@/lib/core/model/name";
import { valueIn, type Environment } from "./environment";
import { LOCALES } from "@/lib/i18n/locale";
import { attributesChosen, CHOICES, FIELDS, isFilter } from "@/lib/ldap/layout";
import { FORMAT_NAMES } from "@/lib/webhooks/formats";

const whole = (min: number, max: number, fallback: number) =>
  z
    .string()
    .regex(/^\d+$/)
    .transform(Number)
    .pipe(z.int().min(min).max(max))
    .default(fallback)
    .describe(`a whole number from ${min} to ${max}`);

const isNetwork = (text: string): boolean => {
  const [address = "", bits = "0", ...rest] = text.split("/");
  return (
    isIP(address) !== 0 && rest.length === 0 && /^\d+$/.test(bits) && Number(bits) <= (isIP(address) === 4 ? 32 : 128)
  );
};

const SERVER = String.raw`(?:[\w.-]+|\[[\da-fA-F:]+\])(?::\d{1,5})?`;

export const isLoopback = (host: string): boolean => /^(?:localhost|::1|\[::1\]|127(?:\.\d+){3})$/.test(host);

/** PEM itself, or the name of a file that holds it. */
const pem = (label: string) =>
  z
    .string()
    .transform((text) => (!text.includes("-----BEGIN") && existsSync(text) ? readFileSync(text, "utf8") : text))
    .refine((text) => text.includes(`${label}-----`))
    .optional()
    .describe(`a ${label.toLowerCase()} in PEM format, or a file that holds one`);

const ldapFilter = z.string().refine(isFilter).optional().describe("an LDAP filter, such as (objectClass=person)");

const SETTINGS = z.object({
  PORT: whole(0, 65_535, 3000),
  GRANTREE_HOST: z
    .string()
    .regex(/^[\w.:-]+$/)
    .default("127.0.0.1")
    .describe("a host name or an IP address"),
  GRANTREE_DATA_DIR: z
    .string()
    .default("data")
    .transform((dir) => path.resolve(dir))
    .describe("a folder"),
  DATABASE_URL: z
    .string()
    .trim()
    // Not every such URL is one to the URL standard: a socket's has a user and no host.
    .regex(/^postgres(?:ql)?:\/\//i)
    .optional()
    .describe("a postgresql:// URL"),
  GRANTREE_ROOT_PASSWORD: z
    .string()
    .refine((password) => hasLegalLength(password) && hasLegalCharacters(password))
    .default(FIRST_ADMIN.password)
    .describe(`${WORD.min} to ${WORD.max} characters from letters, digits and ${WORD.symbols}`),
  GRANTREE_GENERATION: z.enum(["1.3", "2.0.7"]).default("1.3").describe("1.3 or 2.0.7"),
  GRANTREE_PUBLIC_URL: z
    .url({ protocol: /^https?$/ })
    .refine((url) => URL.canParse(url) && new URL(url).pathname === "/")
    .transform((url) => new URL(url).origin)
    .optional()
    .describe("the address that browsers use, without a path, such as https://grantree.example.com"),
  GRANTREE_TRUSTED_PROXIES: z
    .string()
    .transform((list) => list.split(",").map((each) => each.trim()))
    .refine((list) => list.every(isNetwork))
    .default([])
    .describe("IP addresses or ranges such as 10.0.0.0/8, separated by commas"),
  // Longer than a balancer keeps an idle connection, or it may send a request on one as it closes.
  GRANTREE_KEEP_ALIVE_SECONDS: whole(1, 86_400, 620),
  GRANTREE_SESSION_IDLE_MINUTES: whole(5, 1440, 60),
  GRANTREE_SESSION_HOURS: whole(1, 24, 10),
  GRANTREE_PASSWORD_MIN_LENGTH: whole(WORD.min, WORD.max, WORD.min),
  GRANTREE_REFUSE_COMMON_PASSWORDS: z.stringbool().default(false).describe("true or false"),
  GRANTREE_REFUSED_WORDS: z
    .string()
    .transform((list) => list.split(",").map((word) => word.trim().toLowerCase()))
    .refine((list) => list.every((word) => word.length >= 3))
    .default([])
    .describe("words of three letters or more, separated by commas"),
  GRANTREE_SECOND_FACTOR: z
    .enum(["nobody", "admins", "everyone"])
    .default("nobody")
    .describe("nobody, admins or everyone"),
  GRANTREE_SECRET_KEY: z.string().min(16).optional().describe("at least 16 random characters"),
  GRANTREE_OIDC_ISSUER: z
    .url({ protocol: /^https?$/ })
    .refine((url) => URL.canParse(url) && (url.startsWith("https:") || isLoopback(new URL(url).hostname)))
    .optional()
    .describe("the provider's issuer, an https:// URL"),
  GRANTREE_OIDC_CLIENT_ID: z.string().optional().describe("the console's client id at GRANTREE_OIDC_ISSUER"),
  GRANTREE_OIDC_CLIENT_SECRET: z.string().optional().describe("the secret of GRANTREE_OIDC_CLIENT_ID"),
  GRANTREE_OIDC_TRUST_FACTOR: z.stringbool().default(false).describe("true or false"),
  GRANTREE_OIDC_ACR: z.string().regex(/^\S+$/).optional().describe("one acr value, without spaces"),
  GRANTREE_TLS_CERT: pem("CERTIFICATE"),
  GRANTREE_TLS_KEY: pem("PRIVATE KEY"),
  GRANTREE_METRICS_TOKEN: z.string().min(16).optional().describe("at least 16 characters"),
  GRANTREE_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"])
    .default("info")
    .describe("debug, info, warn, error or silent"),
  GRANTREE_SMTP_URL: z
    .url({ protocol: /^smtps?$/, hostname: /./ })
    .optional()
    .describe("smtp://[user:password@]host[:port], or smtps:// for TLS from the start"),
  GRANTREE_MAIL_FROM: z
    .string()
    .regex(/^(?:[^\s<>@]+@[^\s<>@]+|[^<>\p{Cc}]*<[^\s<>@]+@[^\s<>@]+>)$/u)
    .optional()
    .describe("the sender, such as grantree@example.com or Grantree <grantree@example.com>"),
  GRANTREE_WEBHOOK_URL: z
    .url({ protocol: /^https?$/ })
    .refine((url) => URL.canParse(url) && new URL(url).username + new URL(url).password === "")
    .optional()
    .describe("an http:// or https:// URL, with no user or password before the host"),
  GRANTREE_WEBHOOK_SECRET: z.string().optional().describe("for the standard format, whsec_ and then base64"),
  GRANTREE_WEBHOOK_FORMAT: z.enum(FORMAT_NAMES).default("standard").describe(FORMAT_NAMES.join(", ")),
  GRANTREE_LANGUAGE: z.enum(LOCALES).optional().describe(LOCALES.join(" or ")),
  GRANTREE_LDAP_URL: z
    .string()
    .regex(new RegExp(`^ldaps?://${SERVER}/?$`))
    .refine((url) => URL.canParse(url))
    .optional()
    .describe("ldap://host[:port], or ldaps:// for TLS from the start"),
  GRANTREE_LDAP_USER: z.string().optional().describe("the DN of the account that reads the directory"),
  GRANTREE_LDAP_PASSWORD: z.string().optional().describe("the password of GRANTREE_LDAP_USER"),
  GRANTREE_LDAP_BASE: z.string().includes("=").optional().describe("a DN, such as dc=example,dc=com"),
  GRANTREE_LDAP_CA: pem("CERTIFICATE"),
  GRANTREE_LDAP_STARTTLS: z.stringbool().optional().describe("true or false"),
  GRANTREE_LDAP_PEOPLE_FILTER: ldapFilter,
  GRANTREE_LDAP_GROUP_FILTER: ldapFilter,
  GRANTREE_LDAP_ATTRIBUTES: z
    .string()
    .regex(CHOICES)
    .transform(attributesChosen)
    .optional()
    .describe(`a list such as login=uid,department=ou, with any of ${FIELDS.join(", ")}`),
  GRANTREE_LDAP_SYNC_SECONDS: whole(1, 604_800, 900),
  GRANTREE_LDAP_TIMEOUT_SECONDS: whole(1, 600, 30),
  GRANTREE_IOTDB_URL: z
    .string()
    .regex(new RegExp(`^iotdbs?://${SERVER}(?:,${SERVER})*/?$`))
    .optional()
    .describe("iotdb://host:6667[,host:6667], or iotdbs:// for TLS"),
  GRANTREE_IOTDB_USER: z.string().optional().describe("the IoTDB account that the console connects with"),
  GRANTREE_IOTDB_PASSWORD: z.string().optional().describe("the password of GRANTREE_IOTDB_USER"),
  GRANTREE_IOTDB_CA: z.string().includes("BEGIN CERTIFICATE").optional().describe("a certificate in PEM format"),
  GRANTREE_IOTDB_POLL_SECONDS: whole(1, 86_400, 60),
  GRANTREE_IOTDB_TIMEOUT_SECONDS: whole(1, 600, 15),
});

export type Settings = z.output<typeof SETTINGS>;
type Name = keyof Settings;

/** Settings of which one is of no use without the others. */
const TOGETHER: readonly (readonly Name[])[] = [
  ["GRANTREE_IOTDB_URL", "GRANTREE_IOTDB_USER", "GRANTREE_IOTDB_PASSWORD"],
  ["GRANTREE_LDAP_URL", "GRANTREE_LDAP_USER", "GRANTREE_LDAP_PASSWORD", "GRANTREE_LDAP_BASE"],
  ["GRANTREE_OIDC_ISSUER", "GRANTREE_OIDC_CLIENT_ID", "GRANTREE_OIDC_CLIENT_SECRET"],
  ["GRANTREE_SMTP_URL", "GRANTREE_MAIL_FROM"],
  ["GRANTREE_TLS_CERT", "GRANTREE_TLS_KEY"],
];

/** A standard receiver decodes its secret, so any other text would give signatures that it never accepts. */
const canSignWith = ({ GRANTREE_WEBHOOK_SECRET: secret, GRANTREE_WEBHOOK_FORMAT: format }: Settings): boolean =>
  secret === undefined || format !== "standard" || /^(?:whsec_)?[A-Za-z\d+/]+={0,2}$/.test(secret);

/** Settings kept beside the data, in `NAME=value` lines. The environment goes before them. */
export const savedSettingsFileIn = (dataDir: string): string => path.join(dataDir, "settings.env");

/** Throws an error that names the bad setting and what is expected. It never shows a value: some are secrets. */
export function readSettings(env: Environment): Settings {
  const file = savedSettingsFileIn(SETTINGS.shape.GRANTREE_DATA_DIR.parse(valueIn(env, "GRANTREE_DATA_DIR")));
  const saved = existsSync(file) ? (parseEnv(readFileSync(file, "utf8")) as Environment) : {};
  const given = Object.fromEntries(
    Object.keys(SETTINGS.shape).map((name) => [name, valueIn(env, name) ?? valueIn(saved, name)]),
  );
  const parsed = SETTINGS.safeParse(given);
  const bad = parsed.success
    ? TOGETHER.flatMap((names) => names.filter((name) => !given[name] && names.some((other) => given[other])))
    : parsed.error.issues.map((issue) => issue.path[0] as Name);
  if (parsed.success && !canSignWith(parsed.data)) bad.push("GRANTREE_WEBHOOK_SECRET");
  if (parsed.success && bad.length === 0) return parsed.data;
  throw new Error([...new Set(bad)].map((name) => `${name}: expected ${SETTINGS.shape[name].description}.`).join("\n"));
}

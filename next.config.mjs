import { readdirSync } from "node:fs";
import { createRequire } from "node:module";

/** Runs only at a build, and so may need what an installed package lacks. */
function webpack(given) {
  const locales = readdirSync("lib/i18n").filter((name) => !name.includes("."));
  // React Aria has its own messages in 34 languages, which would be a quarter of all modules.
  given.plugins.push(createRequire(import.meta.url)("@react-aria/optimize-locales-plugin").webpack({ locales }));
  // The cache takes 300 MB, and a tenth of the time of each build.
  return { ...given, cache: false };
}

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // `npm test` checks the types; doing so again would double the wait at a first start.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  experimental: {
    // It would otherwise cache pages inside the installed package.
    isrFlushToDisk: false,
    // As it would be without a `webpack` setting: each of the build's halves gives its memory back.
    webpackBuildWorker: true,
  },
  // The list of files that each page needs is for standalone output, which is not used.
  outputFileTracingExcludes: { "*": ["**/*"] },
  webpack,
  // Development uses Turbopack, which otherwise refuses to start beside a `webpack` setting.
  turbopack: {},
  serverExternalPackages: ["@node-rs/argon2", "pino", "thrift"],
  // Development would otherwise print each action's arguments, passwords among them.
  logging: false,
  // The title and icon go into the head for everyone, rather than being streamed in later.
  htmlLimitedBots: /.*/,
  rewrites: () => Promise.resolve([{ source: "/favicon.ico", destination: "/icon.svg" }]),
  redirects: () =>
    Promise.resolve([{ source: "/.well-known/change-password", destination: "/account/password", permanent: false }]),
};

export default config;

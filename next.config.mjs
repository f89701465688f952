/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // `npm test` checks the types; doing so again would double the wait at a first start.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  // It would otherwise cache the icon inside the installed package.
  experimental: { isrFlushToDisk: false },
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

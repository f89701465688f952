/** Bounds on input, set well above real use. docs/security.md lists them. */
export const LIMITS = {
  /** In Chinese that is 2,400 bytes, which still fits an entry of a PostgreSQL index. */
  pathLength: 800,
  /** Of any name that is sent. One that can be given is far shorter. */
  nameLength: 256,
  pathDepth: 64,
  pathsPerCheck: 1000,
  statementLength: 65_536,
  /** Privileges times paths in one GRANT or REVOKE. */
  grantsPerStatement: 10_000,
  statementsPerScript: 1000,
  commandsPerRequest: 10_000,
  requestBytes: 1024 * 1024,
  fileBytes: 64 * 1024 * 1024,
} as const;

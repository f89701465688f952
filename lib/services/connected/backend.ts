import type { Backend, Foundation } from "../runtime/runtime";

export function connectedBackend({ settings }: Foundation): Promise<Backend> {
  return Promise.reject(new Error(`This release cannot connect to ${settings.GRANTREE_IOTDB_URL}.`));
}

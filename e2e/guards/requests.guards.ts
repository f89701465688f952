import { ask } from "@/lib/services/requests/ask";
import { approve } from "@/lib/services/requests/decide";
import { SIGNED_IN, type Guard } from "./cast";

const DECIDERS = ["owner", "role_admin", "root"] as const;

async function opened({ run }) {
  await run([
    { type: "createRole", role: "guests" },
    { type: "setAttribute", holder: { kind: "role", name: "guests" }, name: "requestable", value: "7" },
    { type: "setOwner", role: "guests", user: "owner", owner: true },
    { type: "setOwnersMayAdd", role: "guests", allowed: true },
  ]);
  return { role: "guests", reason: "A trial" };
}

const asked = async (installation) => {
  const input = await opened(installation);
  return { id: await ask(await installation.as("plain"), input, "page"), approve: true };
};

async function approved(installation) {
  const request = await asked(installation);
  await approve(await installation.as("root"), request);
  return { role: "guests" };
}

const ASKERS = SIGNED_IN.filter((person) => person !== "root");

export const guards: Guard[] = [
  // Everyone gets an answer. The tests in lib/services/requests test what is in it.
  ...["view requests", "view requestable", "view home"].map((of) => ({ of, input: {}, allowed: SIGNED_IN })),
  { of: "GET requests", token: "read", input: {}, allowed: SIGNED_IN },
  { of: "GET requestable-roles", token: "read", input: {}, allowed: SIGNED_IN },
  { of: "view attention", input: {}, allowed: ["user_admin", "role_admin", "root"] },
  { of: "action askForRole", input: opened, allowed: ASKERS },
  { of: "POST requests", input: opened, allowed: ASKERS },
  { of: "POST requests", input: { role: "team", reason: "It is not requestable" }, allowed: [] },
  { of: "view request", input: asked, allowed: ["plain", ...DECIDERS] },
  ...["action withdrawRequest", "DELETE requests"].map((of): Guard => ({ of, input: asked, allowed: ["plain"] })),
  ...["previewApproval", "approveRequest", "denyRequest"].map((name) => ({
    of: `action ${name}`,
    input: asked,
    allowed: DECIDERS,
  })),
  { of: "POST request-decisions", token: "change", input: asked, allowed: DECIDERS },
  ...["action previewLeaving", "action leaveRole", "POST departures"].map((of): Guard => ({
    of,
    input: approved,
    allowed: ["plain"],
  })),
];

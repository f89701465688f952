import { defineRefusals, type Refusal } from "@/lib/core/model/refusal";

/** Why the directory could not be read whole. */
export const refuse = defineRefusals("directory", {
  unreachable: 502,
  silent: 502,
  garbled: 502,
  noTls: 502,
  needsTls: 502,
  credentials: 502,
  noBase: 502,
  limit: 502,
  answer: 502,
  cut: 502,
  nobody: 502,
  noId: 502,
  sameId: 502,
  noGroup: 502,
});

export const isUnread = ({ code, key }: Refusal): boolean => code === 502 && key.startsWith("directory.");

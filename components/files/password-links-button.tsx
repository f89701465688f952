"use client";

export function PasswordLinksButton(_props: { users: readonly string[]; small?: boolean }) {
  return null;
}

"use client";

export function ServerBanner() {
  return null;
}

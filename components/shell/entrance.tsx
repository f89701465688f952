"use client";

import { LoneCard, type LoneCardProps } from "./lone-card";
import { Preferences } from "./preferences";

/** The frame of the pages for signing in and for passwords. */
export function Entrance(props: LoneCardProps) {
  return <LoneCard {...props} below={<Preferences spelledOut />} />;
}

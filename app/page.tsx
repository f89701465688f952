import { redirect } from "next/navigation";
import { landingHref } from "@/components/shell/destinations";
import { describeViewer } from "@/lib/services/shell/viewer";
import { requireCaller } from "./_server/page";

export default async function Home() {
  redirect(landingHref(await describeViewer(await requireCaller())));
}

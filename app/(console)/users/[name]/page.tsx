import type { Metadata } from "next";
import { nameOf, requireCaller, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { UserPage } from "@/components/people/user-page";
import { fullNameFor, withFullName } from "@/lib/core/rules/profile";

export async function generateMetadata({ params }: PageProps): Promise<Metadata> {
  const [{ name = "" }, caller] = [await params, await requireCaller()];
  return { title: withFullName(name, fullNameFor(caller, caller.state.users.get(name))) };
}

export default async function Page(props: PageProps) {
  const name = await nameOf(props);
  return (
    <Prefetched views={{ user: { name }, holderRights: { holder: { kind: "user", name } } }}>
      <UserPage name={name} />
    </Prefetched>
  );
}

import { nameOf, Prefetched, titledByName, type PageProps } from "@/app/_server/page";
import { UserPage } from "@/components/people/user-page";

export const generateMetadata = titledByName;

export default async function Page(props: PageProps) {
  const name = await nameOf(props);
  return (
    <Prefetched views={{ user: { name }, holderRights: { holder: { kind: "user", name } } }}>
      <UserPage name={name} />
    </Prefetched>
  );
}

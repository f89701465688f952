/** Tells a password manager whose password a form is about. */
export function PasswordOwner({ user }: { user: string }) {
  return <input hidden readOnly name="username" autoComplete="username" value={user} />;
}

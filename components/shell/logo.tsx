export function Logo() {
  return (
    <span className="flex items-center gap-2 text-lg font-semibold tracking-tight">
      <span className="size-6 shrink-0 bg-[url(/icon.svg)] bg-contain [print-color-adjust:exact]" />
      Grantree
    </span>
  );
}

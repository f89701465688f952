import { PRIVILEGES } from "@/lib/core/model/privilege";
import { MESSAGES } from "@/lib/i18n/messages";
import { unguard } from "./csv";
import { keyword } from "./words";

/** `="0012"` is how some exports make Excel keep a text as it is. */
export function clean(cell = ""): string {
  const text = (cell.includes("`") ? cell : cell.replace(/[\u200B\uFEFF]/g, "")).trim();
  return /^="[^"]*"$/.test(text) ? text.slice(2, -1) : unguard(text);
}

const distinct = (items: string[]): string[] => [...new Set(items.map((item) => item.trim()).filter(Boolean))];

/** A space parts no names: "Anna Lead" is one person, and neither of two users. */
export const namesIn = (cell: string): string[] => distinct(cell.split(/[,;，；、\r\n]/));

/** `、` and the wide space are legal in a bare node, so they part two paths only where the second starts. */
const BETWEEN_PATHS = /`[^`]*`|([,;，；\r\n]|、(?=\s{0,9}(?:root\b|$))|(?<![.\s])\s{1,9}(?=root\.))/gi;

export function pathsIn(cell: string): string[] {
  const paths: string[] = [];
  let from = 0;
  for (const { 1: separator, index } of cell.matchAll(BETWEEN_PATHS)) {
    if (separator === undefined) continue;
    paths.push(cell.slice(from, index));
    from = index + separator.length;
  }
  return distinct([...paths, cell.slice(from)]);
}

const LABELS = new Map<string, readonly string[]>([
  ...PRIVILEGES.flatMap((privilege) =>
    [privilege, ...Object.values(MESSAGES).map(({ core }) => core.privilege[privilege].name)].map(
      (label) => [keyword(label), [privilege]] as const,
    ),
  ),
  ...["readonly", "读", "只读", "读取"].map((label) => [label, ["READ"]] as const),
  ...["写", "写入"].map((label) => [label, ["WRITE"]] as const),
  ...["readwrite", "read/write", "读写", "读/写"].map((label) => [label, ["READ", "WRITE"]] as const),
]);

function privilegesCalled(text: string): readonly string[] {
  if (/^\w+$/.test(text)) return [text];
  const [label = "", gloss = label] = keyword(text).split(/[()]/, 2);
  const [named, glossed] = [LABELS.get(label), LABELS.get(gloss)];
  if (named && named.join() === glossed?.join() && /^[^()]*(?:\([^()]*\))?$/.test(keyword(text))) return named;
  const words = distinct(text.split(/[/+]/.test(text) ? /[/+]/ : /\s/));
  return words.length > 1 ? words.flatMap(privilegesCalled) : [text];
}

/** By their names, or by their labels in the console. What is neither stays as written, for the plan to refuse. */
export const privilegesIn = (cell: string): string[] => distinct(namesIn(cell).flatMap(privilegesCalled));

/** Whether two cells hold as many lines, which may be meant pair by pair instead of each with each. */
export function standSideBySide(left: string, right: string): boolean {
  const lines = (cell: string): number => cell.split("\n").filter((line) => line.trim()).length;
  return left.includes("\n") && lines(left) === lines(right);
}

/** What is written below a table or between its parts, and could not be a list of names. */
export const isRemark = (cell: string): boolean =>
  !/^root\b/i.test(cell) &&
  /[:：。]|^(?:[*#※] |注|备注|说明|[合总共小]计|total\b)|(?:^|\s)\p{L}+ \p{L}+ \p{L}/iu.test(cell);

const WITHDRAWN = new Set(
  `revoke revoked remove removed delete deleted deny denied rejected disabled inactive expired terminated
  撤销 已撤销 收回 回收 移除 删除 已删除 拒绝 已拒绝 驳回 禁用 已禁用 停用 已停用 离职 已离职 已过期`.split(/\s+/),
);

/** Whether a cell of a column such as "Status" or "Action" says that its row is not to be given. */
export const saysWithdrawn = (cell: string): boolean => WITHDRAWN.has(cell.toLowerCase());

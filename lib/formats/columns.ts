import { keyword } from "./words";

/**
 * What a column can mean, with its headers as `keyword` spells them. `also` counts only where no header is one of
 * `names`, and then the earlier the better. A new column also needs `files.column` in `lib/i18n`, and `rows.ts`.
 */
const HEADERS = {
  user: {
    names: "user users username 用户 用户名",
    also: `usernames login loginname logon loginid useraccount accountname account accounts samaccountname userid uid
      member members 用户名称 用户账号 用户帐号 登录名 登录账号 登录帐号 账号 帐号 账户 帐户 账号名 账号名称 账户名
      用户id 成员 用戶 用戶名 帳號 使用者`,
  },
  role: {
    names: "role roles rolename 角色 角色名",
    also: `rolenames userrole assignedrole assignedroles memberof group groups groupname usergroup
      角色名称 所属角色 用户角色 分配角色 授予角色 角色列表 用户组 角色名稱`,
  },
  until: {
    names: "until 到期 到期时间 到期日 到期日期",
    also: `expires expiry expiration expire expirydate expirationdate expiredate expirytime expirationtime expiretime
      expiresat expireson validto validuntil validtill validthrough validthru untildate accessuntil accessends till
      enddate endtime endson endsat ends end 有效期至 有效期到 有效期止 有效至 有效期截止 有效期结束 截止日期 截止时间
      截止日 截止 截至 截至日期 过期时间 过期日期 过期 失效时间 失效日期 结束时间 结束日期 结束 终止日期 终止时间
      有效期 有效期限 到期時間`,
  },
  privilege: {
    names: "privilege privileges 权限",
    also: `permission permissions privilegename permissionname privilegetype priv privs right rights accessright
      accessrights accesslevel access 权限名称 权限名 权限类型 权限列表 操作权限 访问权限 授予权限 權限`,
  },
  path: {
    names: "path 路径",
    also: `paths pathpattern seriespath timeseriespath datapath nodepath scope resource resources pattern 授权路径
      权限路径 数据路径 序列路径 节点路径 测点路径 资源路径 路径模式 授权范围 权限范围 作用范围 范围 资源 路徑`,
  },
  grantOption: {
    names: "grantoption withgrantoption 授权选项",
    also: `grantable isgrantable withgrant cangrant maygrant 可授权 是否可授权 可转授 是否可转授 允许转授 可转授权
      转授 转授权 可再授权 允许授权`,
  },
  timeseries: { names: "timeseries 序列 时间序列", also: "series 测点" },
  alias: { names: "alias 别名", also: "测点别名" },
  database: { names: "database storagegroup 数据库", also: "存储组" },
  fullName: { names: "fullname 姓名", also: "displayname realname name 真实姓名 员工姓名 用户姓名 名字" },
  email: { names: "email 邮箱", also: "emailaddress mail 电子邮箱 电子邮件 邮箱地址 邮件地址 邮件 郵箱" },
  department: { names: "department 部门", also: "dept 所属部门 部门名称 部門" },
  service: { names: "programaccount 程序账号", also: "serviceaccount 服务账号" },
  description: { names: "description 说明", also: "roledescription 描述 角色说明 角色描述" },
  table: { names: "table tablename 表 表名", also: "tables 表名称 数据表" },
  view: { names: "view 视图", also: "viewpattern 视图路径" },
};

export type Column = keyof typeof HEADERS;
const COLUMNS = Object.keys(HEADERS) as Column[];

/** What a person says that a column is. */
export type Meaning = Column | "ignore";
export const MEANINGS: readonly Meaning[] = [...COLUMNS, "ignore"];

/** Each column's meaning, from the left. Undefined where nobody has said. */
export type Mapping = (Meaning | undefined)[];

export const USER_PROFILE = ["fullName", "email", "department", "service"] as const;

export const isOfProfile = (meaning: Meaning | undefined): boolean =>
  meaning === "description" || USER_PROFILE.some((column) => column === meaning);

/** Whether the table names users, or roles, and says nothing of them but who they are. */
export function isOfProfiles(mapping: readonly (Meaning | undefined)[]): boolean {
  const [holder, ...others] = mapping.filter((meaning) => meaning && meaning !== "ignore" && !isOfProfile(meaning));
  if (others.length > 0) return false;
  return holder === "role"
    ? mapping.includes("description")
    : holder === "user" && USER_PROFILE.some((each) => mapping.includes(each));
}

/** Whether these columns make a table that can be imported. */
export function isComplete(mapping: Readonly<Mapping>): boolean {
  const has = (column: Column): boolean => mapping.includes(column);
  if (has("timeseries") || (has("user") && has("role")) || isOfProfiles(mapping)) return true;
  if (!has("user") && !has("role") && !has("privilege")) return has("database") && has("table");
  return (has("user") || has("role")) && has("privilege") && (has("path") || has("database"));
}

interface Known {
  readonly column: Column;
  /** 0 for one of `names`. */
  readonly rank: number;
}

const KNOWN = new Map<string, Known>(
  COLUMNS.flatMap((column) => [
    ...HEADERS[column].names.split(/\s+/).map((name) => [name, { column, rank: 0 }] as const),
    ...HEADERS[column].also.split(/\s+/).map((name, i) => [name, { column, rank: i + 1 }] as const),
  ]),
);

/** Also when it is glossed, as in `User (用户)`, `Role(s)` and `用户/User`. */
export function knownHeader(name = ""): Known | undefined {
  const word = keyword(name).replace(/(?:\([^()]*\)|[.?])$/, "");
  const whole = KNOWN.get(word);
  if (whole) return whole;
  const [first, second] = (/^([a-z]+)\/?([^a-z/]+)$|^([^a-z/]+)\/?([a-z]+)$/.exec(word) ?? [])
    .slice(1)
    .filter(Boolean)
    .map((half) => KNOWN.get(half));
  return first && first.column === second?.column ? { column: first.column, rank: KNOWN.size } : undefined;
}

/** What these headers are taken for, around the meanings that a person chose. */
export function mappingOf(names: readonly string[], chosen: Readonly<Mapping> = []): Mapping {
  const known = names.map((name, i) => (chosen[i] ? undefined : knownHeader(name)));
  const best = new Map<Meaning | undefined, number>(chosen.filter(Boolean).map((meaning) => [meaning, -1]));
  for (const each of known) if (each) best.set(each.column, Math.min(each.rank, best.get(each.column) ?? Infinity));
  const mapping = known.map(
    (each, i) => chosen[i] ?? (each?.rank === best.get(each?.column) ? each?.column : undefined),
  );

  // Beside a privilege, a series is where it is granted.
  const privilege = mapping.indexOf("privilege");
  const grants = privilege >= 0 && (mapping.includes("user") || mapping.includes("role") || !known[privilege]?.rank);
  // Beside a membership or a grant, a description is that row's and not the role's.
  const isStray = (meaning: Meaning | undefined, i: number): boolean =>
    isOfProfile(meaning) &&
    (mapping.indexOf(meaning) < i ||
      (meaning === "description" ? !mapping.includes("role") || !isOfProfiles(mapping) : !mapping.includes("user")));
  return mapping.map((meaning, i) => {
    if (chosen[i]) return meaning;
    return isStray(meaning, i) ? undefined : grants && meaning === "timeseries" ? "path" : meaning;
  });
}

/** A column as a spreadsheet names it: A for 0, AA for 26. */
export const letterOf = (index: number): string =>
  (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

export const isLetter = (text: string): boolean => /^[A-Z]{1,2}$/.test(text);

export const indexOfLetter = (letters: string): number =>
  [...letters].reduce((index, letter) => index * 26 + parseInt(letter, 36) - 9, 0) - 1;

/** Reads `A:user,Gültig bis:until`, in which a column is its letter or its header. Undefined if it is not so. */
export function parseChoices(text: string): Map<string, Meaning> | undefined {
  const choices = new Map<string, Meaning>();
  for (const pair of text.split(",")) {
    const at = Math.max(pair.lastIndexOf(":"), pair.lastIndexOf("="));
    const meaning = MEANINGS.find((each) => keyword(each) === keyword(pair.slice(at + 1)));
    if (at < 1 || !meaning) return undefined;
    choices.set(pair.slice(0, at).trim(), meaning);
  }
  return choices;
}

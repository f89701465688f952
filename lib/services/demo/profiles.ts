import { ON, type AttributeName } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";

const FAMILY_NAMES = Object.entries({
  chen: "陈",
  li: "李",
  liu: "刘",
  wang: "王",
  yang: "杨",
  zhang: "张",
  zhao: "赵",
});
const GIVEN_NAMES = Object.entries({ fang: "芳", jun: "军", min: "敏", wei: "伟" });

const NORTH = "Liaoning operations";
const GRID = "State Grid operations";

type Row = readonly [user: string, fullName: string, department: string];

export const OPERATORS = FAMILY_NAMES.flatMap(([family, first]) =>
  GIVEN_NAMES.map(([given, second]): Row => [`${family}_${given}`, first + second, NORTH]),
);

const PEOPLE: readonly Row[] = [
  ...OPERATORS,
  ["anna_lead", "Anna Novak", NORTH],
  ["ln_admin", "马超", NORTH],
  ["contractor7", "Jonas Berg", "Turbine service (external)"],
  ["sun_li", "孙丽", NORTH],
  ["guo_tao", "郭涛", GRID],
  ["he_ping", "何平", GRID],
  ["lin_yue", "林悦", "Forecasting"],
  ["xu_gang", "徐刚", "Platform"],
];

const PROGRAMS = {
  grafana: "Dashboards",
  wf01_gateway: "Gateway of wind farm 1",
  sgcc_write_user: "State Grid collector",
};

const ROLES = {
  ln_operators: { description: "Run the Liaoning wind farms" },
  sgcc_operators: { description: "Watch the State Grid wind farms" },
  analysts: { description: "Read every plant, for forecasts and reports", requestable: "90" },
  platform_team: { description: "Keep the databases and their schema" },
  wf03_readers: { description: "Read the turbines of wind farm 3", requestable: "30" },
};

const set = (holder: Holder, values: Partial<Record<AttributeName, string>>): Command[] =>
  Object.entries(values).map(([name, value]) => ({ type: "setAttribute", holder, name: name as AttributeName, value }));

/** Who the demo's invented users are, and what its roles are for. */
export const PROFILES: readonly Command[] = [
  ...PEOPLE.flatMap(([name, fullName, department]) =>
    set({ kind: "user", name }, { fullName, department, email: `${name.replace("_", ".")}@example.com` }),
  ),
  ...Object.entries(PROGRAMS).flatMap(([name, fullName]) => set({ kind: "user", name }, { fullName, service: ON })),
  ...Object.entries(ROLES).flatMap(([name, values]) => set({ kind: "role", name }, values)),
];

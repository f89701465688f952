import type { Listing, Operation, Requirement } from "@/lib/core/simulation/operation";
import { EVERYTHING, parsePath, type Path } from "@/lib/core/model/path";
import type { SeriesPrivilege } from "@/lib/core/model/privilege";
import { shape, type Found, type Shape } from "./shape";

type Meaning = (found: Found) => Operation;

const pathsIn = ({ all }: Found): Path[] => [...all("<path>"), ...all("<series>")].map(parsePath);

const system =
  (needs: Requirement, since207?: Requirement, on202?: Requirement): Meaning =>
  () => ({ type: "system", needs, since207, on202 });

const onPaths =
  (privilege: SeriesPrivilege, unnamed = false): Meaning =>
  (found) => ({ type: "onPaths", privilege, paths: pathsIn(found), unnamed });

const show =
  (of: Listing["of"]): Meaning =>
  (found) => {
    const { has, all } = found;
    const isByPath = has("CONTAINS") && !has("TAGS");
    return {
      type: "show",
      of,
      patterns: has("<path>") ? pathsIn(found) : [EVERYTHING],
      containing: isByPath ? all("<text>")[0] : undefined,
      readsData: has("<condition>"),
      isCut: ["LIMIT", "OFFSET", "<condition>", "TAGS", "<value>"].some(has) || (has("TEMPLATE") && of === "devices"),
      level: Number(all("<number>")[0] ?? 0),
      template: all("<template>")[0],
    };
  };

const templateUse: Meaning = (found) => ({
  type: "templateUse",
  devices: pathsIn(found),
  template: found.all("<template>")[0],
});

const alignedSeries: Meaning = ({ all }) => ({
  type: "createSeries",
  series: all("<measurement>").map((node) => parsePath(`${all("<series>")[0]}.${node}`)),
  unnamed: false,
});

const PATHS = "<path> {, <path>}";
const DATABASE = "DATABASE|STORAGE+GROUP";
const DATABASES = "DATABASES|STORAGE+GROUP";
const TEMPLATE = "SCHEMA|DEVICE TEMPLATE";
const PAIR = "<value> = [=] <value>";
const PAIRS = `${PAIR} {[,] ${PAIR}}`;
const LABELS = "[TAGS <brackets>] [ATTRIBUTES <brackets>]";
const DEFINITION = `[<brackets>] [WITH] [<name> =] <name> {[,] ${PAIR}} ${LABELS}`;
const ROWS = "{LIMIT|OFFSET <number>}";
const NUMBERS = "<number> {, <number>}";
const ORDER = "[ORDER BY <name> [ASC|DESC] {, <name> [ASC|DESC]}]";
const BY_LABEL = "TAGS+<brackets>+CONTAINS+<text>|TAGS+<brackets>+=+<value>";
const SERIES_FILTER = `[WHERE TIMESERIES+CONTAINS+<text>|${BY_LABEL}|DATATYPE+=+<value>|VIEWTYPE+=+<value>]`;
const DEVICE_FILTER =
  "[WHERE DEVICE+CONTAINS+<text>|TEMPLATE+=+<text>|TEMPLATE+!+=+<text>|TEMPLATE+IS+NULL|TEMPLATE+IS+NOT+NULL]";
const BY_TIME = "[WHERE <condition>]";
const SCOPE = "[ON LOCAL|CLUSTER]";
const URI = "[USING URI <text>]";
const IF = "[IF [NOT] EXISTS]";
const STAGE = "EXTRACTOR|SOURCE|PROCESSOR|CONNECTOR|SINK <brackets>";

const ALTERATIONS = [
  "RENAME <value> TO <value>",
  "SET DATA TYPE <value>",
  `SET|ADD+TAGS|ADD+ATTRIBUTES ${PAIRS}`,
  "DROP <value> {, <value>}",
  `UPSERT [ALIAS = <value>] ${LABELS}`,
];

/** Each meaning with the shapes that have it. `system` names what 1.3 asks, then what 2.0.7 does if that differs. */
const STATEMENTS: readonly (readonly [Meaning, ...string[]])[] = [
  [
    show("series"),
    `SHOW [LATEST] TIMESERIES [<path>] ${SERIES_FILTER} ${BY_TIME} [ORDER BY TIMESERIES [ASC|DESC]] ${ROWS}`,
    `COUNT TIMESERIES [<path>] ${SERIES_FILTER} ${BY_TIME} [GROUP BY LEVEL = <number>]`,
  ],
  [show("devices"), `SHOW|COUNT DEVICES [<path>] [WITH ${DATABASE}] ${DEVICE_FILTER} ${BY_TIME} ${ROWS}`],
  [show("databases"), `SHOW|COUNT ${DATABASES} [DETAILS] [<path>]`],
  [show("children"), "SHOW CHILD PATHS|NODES [<path>]"],
  [show("nodes"), "COUNT NODES <path> LEVEL = <number>"],
  [show("views"), `SHOW VIEW [<path>] ${SERIES_FILTER} ${ROWS}`],
  [show("ttl"), "SHOW ALL TTL", `SHOW TTL ON ${PATHS}`],
  [show("templateUse"), `SHOW PATHS [<path>] USING ${TEMPLATE} <template>`],

  [onPaths("WRITE_DATA"), `DELETE FROM ${PATHS} [WHERE <condition>]`],
  [() => ({ type: "load" }), `LOAD <text> [WITH <brackets>] [${PAIRS}]`],
  [
    (found) => ({ type: "createSeries", series: pathsIn(found), unnamed: true }),
    `CREATE TIMESERIES <series> ${DEFINITION}`,
  ],
  [alignedSeries, `CREATE ALIGNED TIMESERIES <series> ( <measurement> ${DEFINITION} {, <measurement> ${DEFINITION}} )`],
  [
    onPaths("WRITE_SCHEMA"),
    `DELETE|DROP TIMESERIES|VIEW ${PATHS}`,
    "ALTER VIEW <series> RENAME TO <series>",
    `ALTER TIMESERIES ${IF} [IF PERMITTED] ${PATHS} SET STORAGE_PROPERTIES ${PAIRS}`,
  ],
  [onPaths("WRITE_SCHEMA", true), ...ALTERATIONS.map((each) => `ALTER TIMESERIES|VIEW <series> ${each}`)],
  [(found) => ({ type: "ttl", paths: pathsIn(found) }), "SET TTL TO <path> <number>|INF", "UNSET TTL TO|FROM <path>"],
  [
    templateUse,
    `CREATE TIMESERIES OF|USING ${TEMPLATE} ON <path>`,
    `DEACTIVATE|DELETE+TIMESERIES+OF|DROP+TIMESERIES+OF ${TEMPLATE} FROM|<template>+FROM ${PATHS}`,
  ],

  [
    system("MANAGE_DATABASE"),
    `CREATE+DATABASE|CREATE+STORAGE+GROUP|SET+STORAGE+GROUP+TO <series> [WITH ${PAIRS}]`,
    `ALTER ${DATABASE} <path> WITH ${PAIRS}`,
    `DELETE|DROP ${DATABASE} ${PATHS}`,
  ],
  [system("USE_UDF"), `CREATE FUNCTION <name> AS <text> ${URI}`, "DROP FUNCTION <name>"],
  [system("USE_UDF", "nothing"), "SHOW FUNCTIONS"],
  [
    system("USE_TRIGGER"),
    `CREATE [STATELESS|STATEFUL] TRIGGER <name> BEFORE|AFTER INSERT|DELETE ON <path> AS <text> ${URI} [WITH <brackets>]`,
    "DROP|START|STOP TRIGGER <name>",
    "SHOW TRIGGERS",
  ],
  [
    system("USE_CQ"),
    `CREATE CQ|CONTINUOUS+QUERY <name> [RESAMPLE [EVERY <value>] [BOUNDARY <condition>] [RANGE <value> [, <value>]]]
       [TIMEOUT POLICY BLOCKED|DISCARD] BEGIN <query>`,
    "DROP CQ|CONTINUOUS+QUERY <name>",
    "SHOW CQS|CONTINUOUS+QUERIES",
  ],
  [
    system("USE_PIPE"),
    `CREATE PIPE ${IF} <name> <brackets>`,
    `CREATE PIPE ${IF} <name> WITH ${STAGE} {WITH ${STAGE}}`,
    `ALTER PIPE ${IF} <name> {MODIFY|REPLACE ${STAGE}}`,
    "START|STOP PIPE <name>",
    `CREATE PIPEPLUGIN ${IF} <name> AS <text> ${URI}`,
    `CREATE TOPIC ${IF} <name> [WITH <brackets>]`,
    `DROP PIPE|PIPEPLUGIN|TOPIC|SUBSCRIPTION ${IF} <name>`,
    "SHOW PIPEPLUGINS|TOPICS|TOPIC+<name>",
    "SHOW SUBSCRIPTIONS [ON <name>]",
  ],
  [system("USE_PIPE", "nothing"), "SHOW PIPE <name>", "SHOW PIPES [WHERE CONNECTOR|SINK USED BY <name>]"],
  [
    system("USE_MODEL"),
    "CREATE MODEL <name> USING URI <text>",
    "DROP MODEL <name>",
    "SHOW MODELS [<name>]",
    "CREATE MODEL <name> [WITH HYPERPARAMETERS <brackets>] FROM MODEL <name> ON DATASET <brackets>",
    "LOAD|UNLOAD MODEL <name> TO|FROM DEVICES <text>",
    "SHOW LOADED MODELS [<text>]",
    "SHOW AI_DEVICES",
  ],
  [
    system("MAINTAIN", "nothing"),
    `SHOW QUERIES|QUERY+PROCESSLIST [WHERE <condition>] ${ORDER} ${ROWS}`,
    "KILL QUERY+<text>|ALL+QUERIES",
  ],
  [system("MAINTAIN"), "SHOW VARIABLES", "SHOW CLUSTER [DETAILS]"],
  [system("nothing", "MAINTAIN", "MAINTAIN"), "SHOW CLUSTERID"],
  [
    system("admin", "MAINTAIN", "MAINTAIN"),
    "SHOW DATANODES|CONFIGNODES|AINODES",
    "VERIFY CONNECTION [DETAILS]",
    `SHOW [SCHEMA|DATA] REGIONS [OF ${DATABASE} ${PATHS}] [ON NODEID <number> {, <number>}]`,
    "SHOW DATA|SCHEMA REGIONID|SERIESSLOTID WHERE <condition>",
    "SHOW|COUNT TIMESLOTID|TIMEPARTITION WHERE <condition>",
    `MIGRATE REGION ${NUMBERS} FROM <number> TO <number>`,
    `EXTEND|RECONSTRUCT|REMOVE REGION ${NUMBERS} TO|ON|FROM <number>`,
    `REMOVE DATANODE|CONFIGNODE|AINODE [${NUMBERS}]`,
    "REPAIR DATA PARTITION TABLE",
    "CREATE SERVICE <name> AS <text>",
    "START|STOP|DROP SERVICE <name> [FORCEDLY]",
    "SHOW SERVICES [ON <number>]",
    `SHOW DISK_USAGE FROM <path> [WHERE <condition>] ${ORDER} ${ROWS}`,
  ],
  [
    system("admin"),
    `CREATE ${TEMPLATE} <name> [ALIGNED] [<brackets>]`,
    `DROP ${TEMPLATE} <name>`,
    `SET ${TEMPLATE} <name> TO <path>`,
    `UNSET ${TEMPLATE} <name> FROM <path>`,
    `FLUSH [${PATHS}] [TRUE|FALSE] ${SCOPE}`,
    `MERGE|FULL+MERGE|START+REPAIR+DATA ${SCOPE}`,
    `SET SYSTEM TO READONLY|RUNNING ${SCOPE}`,
    `SET CONFIGURATION ${PAIRS} [ON <number>]`,
  ],
  [system("admin", "EXTEND_TEMPLATE"), `ALTER ${TEMPLATE} <name> ADD <brackets>`],
  [system("admin", "nothing"), "SHOW SCHEMA|DEVICE TEMPLATES", `SHOW NODES+IN|PATHS+SET ${TEMPLATE} <name>`],
  [
    system("admin", "MAINTAIN"),
    `CLEAR [ALL|SCHEMA|QUERY|ATTRIBUTE|AUTH] CACHE ${SCOPE}`,
    `STOP REPAIR DATA ${SCOPE}`,
    `SET SPACE QUOTA ${PAIRS} ON ${PATHS}`,
    `SET THROTTLE QUOTA ${PAIRS} ON <name>`,
    `SHOW SPACE QUOTA [${PATHS}]`,
    "SHOW THROTTLE QUOTA [<name>]",
  ],
  [system("admin", "admin"), `LOAD CONFIGURATION [- GLOBAL] ${SCOPE}`],
  [
    system("nothing"),
    "SHOW VERSION|CURRENT_TIMESTAMP|CURRENT_USER|CURRENT_SQL_DIALECT|AVAILABLE+URLS",
    "SET SQL_DIALECT = TABLE|TREE",
    // The command line answers these itself.
    "SET TIME_ZONE|TIME_DISPLAY_TYPE|FETCH_SIZE|MAX_DISPLAY_NUM = <value>",
    "SHOW TIME_ZONE|TIME_DISPLAY_TYPE|FETCH_SIZE",
  ],
];

/** The statements about data whose form alone says what they need. */
export const DATA_SHAPES: readonly (readonly [Shape, Meaning])[] = STATEMENTS.flatMap(([meaning, ...forms]) =>
  forms.map((form) => [shape(form), meaning] as const),
);

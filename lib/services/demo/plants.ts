import type { z } from "zod";
import type { catalogInput } from "../catalog/catalog";

const TURBINE = ["status", "temperature", "power", "wind_speed", "rotor_speed", "pitch_angle"];
const MAST = ["wind_speed", "wind_direction", "humidity", "pressure"];
const SUBSTATION = ["voltage", "current", "frequency", "breaker_closed"];

/** Each wind farm, with its number of turbines. */
const FARMS = {
  "root.ln.wf01": 6,
  "root.ln.wf02": 4,
  "root.sgcc1.wf03": 8,
  "root.sgcc1.wf04": 5,
  "root.sgcc2.wf05": 12,
  "root.sgcc2.wf06": 3,
};

const seriesOf = (device: string, measurements: readonly string[]): string[] =>
  measurements.map((measurement) => `${device}.${measurement}`);

const turbinesOf = (farm: string, count: number): string[] =>
  Array.from({ length: count }, (_, i) => `${farm}.wt${String(i + 1).padStart(2, "0")}`);

/** The demo's catalogue: the wind farms of two power groups. */
export const PLANTS: z.output<typeof catalogInput> = {
  databases: ["root.ln", "root.sgcc1", "root.sgcc2"],
  series: Object.entries(FARMS).flatMap(([farm, turbines]) => [
    ...turbinesOf(farm, turbines).flatMap((turbine) => seriesOf(turbine, TURBINE)),
    ...seriesOf(`${farm}.mast`, MAST),
    ...seriesOf(`${farm}.substation`, SUBSTATION),
  ]),
  templates: [
    {
      name: "solar_inverter",
      measurements: ["status", "dc_voltage", "power"],
      setOn: ["root.sgcc2.pv01"],
      activeOn: ["root.sgcc2.pv01.inv01", "root.sgcc2.pv01.inv02"],
    },
  ],
};

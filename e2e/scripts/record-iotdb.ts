// Asks a new, empty IoTDB the statements of a recording, and writes its answers into that recording.
import { writeFileSync } from "node:fs";
import { directly } from "../support/iotdb/direct";
import { askStep, readRecording, recordingFile } from "../support/iotdb/recordings";

const [version, url = "iotdb://127.0.0.1:6667"] = process.argv.slice(2);
const iotdb = directly(url);
const lines = [];
for (const step of readRecording(version)) {
  if (!step.sql) {
    lines.push(step);
    continue;
  }
  const { code, message, columns, types, rows } = await askStep(iotdb, step);
  const answer = code !== 200 ? { message } : columns.length > 0 && { columns, types, rows };
  lines.push({ as: step.as, model: step.model, sql: step.sql, code, ...answer });
}
iotdb.close();
writeFileSync(recordingFile(version), lines.map((line) => `${JSON.stringify(line)}\n`).join(""));

// `npm run iotdb`, or `npm run iotdb -- 6668` for another port: a server to try connected mode with.
import { settingsFor } from "../support/iotdb/direct";
import { startIotdb, VERSION } from "../support/iotdb/server";

const { url } = await startIotdb(Number(process.argv[2] ?? 6667));
const settings = Object.entries({ ...settingsFor(url), GRANTREE_DATA_DIR: ".cache/trial" });
console.log(`IoTDB ${VERSION} is ready at ${url}

It listens on every interface with root/root, so stop it (Ctrl-C) when you are done. Its data goes with it.
To connect a console, in another terminal:

  rm -rf .cache/trial; ${settings.map(([name, value]) => `${name}=${value}`).join(" ")} npm start`);

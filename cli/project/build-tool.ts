// Copied into each transpiled project, where `npm run build` runs it.
import { existsSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import type { Plugin } from "esbuild";
import { writeBundle } from "../bundle.js";
import { fingerprint, type StoredMap, withInlineMap } from "../source-maps.js";

/** A module leads back to its COBOL until someone edits it. From then on it is the source. */
const cobolSourceMaps: Plugin = {
  name: "cobol-source-maps",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!existsSync(`${path}.map`)) return undefined;
      const [typescript, sourceMap] = [path, `${path}.map`].map((file) =>
        readFileSync(file, "utf8"),
      );
      const isCurrent =
        (JSON.parse(sourceMap) as StoredMap).x_fingerprint === fingerprint(typescript);
      return isCurrent
        ? { contents: withInlineMap({ typescript, sourceMap }), loader: "ts" }
        : undefined;
    });
  },
};

const entry: string | undefined = process.argv[2];
try {
  await writeBundle({
    entryPoints: [entry ?? "start.ts"],
    outfile: `dist/${entry ? parse(entry).name : "app"}.mjs`,
    plugins: [cobolSourceMaps],
    logLevel: "error",
  });
} catch (failure) {
  // esbuild has shown its own errors.
  if (!(failure instanceof Error && "errors" in failure)) console.error(String(failure));
  process.exitCode = 1;
}

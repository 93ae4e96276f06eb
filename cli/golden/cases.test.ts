import test from "ava";
import { icts, ROOT, scratchFolder } from "../../testing/cobol.js";

test("the project's own golden cases pass", (t) => {
  const { stdout, stderr, status } = icts(ROOT, ["golden"], {
    env: { XDG_CACHE_HOME: scratchFolder() },
    timeout: 600_000,
  });
  t.is(status, 0, stderr + stdout.replace(/^ok .*\n/gm, ""));
  t.regex(stdout, /^[1-9]\d* passed, 0 failed$/m);
});

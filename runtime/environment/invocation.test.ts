import os from "node:os";
import test from "ava";
import { invocation, userName } from "./invocation.js";

test("the system's name for the user is in lower case unless -U says otherwise", (t) => {
  Object.assign(os, { userInfo: () => ({ username: "McCoy" }) });
  const names = () =>
    ([undefined, "n", "u"] as const).map((userCase) => {
      invocation.userCase = userCase;
      return userName();
    });
  t.deepEqual(names(), ["mccoy", "McCoy", "MCCOY"]);
  invocation.user = "Ada";
  t.deepEqual(names(), ["Ada", "Ada", "ADA"]);
});

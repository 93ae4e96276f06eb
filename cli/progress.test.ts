import test from "ava";
import { Progress } from "./progress.js";

test("stays silent for a quick job, then draws on one line and clears it", (t) => {
  const written: string[] = [];
  let time = 0;
  const progress = new Progress(true, { write: (text) => written.push(text), now: () => time });
  const count = () => Array.from({ length: 1024 }, () => progress.step());
  progress.phase("Reading", (records) => records / 4096);
  count();
  t.deepEqual(written, []);
  time = 1000;
  count();
  progress.clear();
  t.deepEqual(written, ["\r\x1b[KReading: 2,048 records (50%)", "\r\x1b[K"]);
});

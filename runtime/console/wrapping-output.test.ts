import test from "ava";
import { DgInterpreter, type DisplayDevice } from "./dg-codes.js";
import { WrappingOutput } from "./wrapping-output.js";

/** What a terminal of 3 rows and 4 columns is told to do. */
function sentFor(text: string) {
  const sent: string[] = [];
  const terminal: DisplayDevice = {
    print: (piece) => sent.push(piece),
    perform: (command) => sent.push(command),
    position: (row, column) => sent.push(`${row},${column}`),
    send: (bytes) => sent.push(bytes),
  };
  new DgInterpreter(new WrappingOutput(terminal, () => ({ rows: 3, columns: 4 }))).write(text);
  return sent.join(" ");
}

test("the cursor wraps round at each edge once its place is known", (t) => {
  t.is(sentFor("\x17\x19"), "up left");
  t.is(sentFor("\x08\x17\x1a\x19\x18\x18\x1a"), "home 2,0 0,0 2,3 0,0 right down");
  t.is(sentFor("\x10\x05\x04"), "1,1");
});

test("with scrolling off, the last row leads to the first", (t) => {
  t.is(sentFor("\x10\x02\x02abc\n"), "2,2 ab c newLine");
  t.is(sentFor("\x13\x10\x02\x02abc"), "scrollOff 2,2 ab 0,0 c");
  t.is(sentFor("\x13\x10\x00\x02\n"), "scrollOff 2,0 0,0");
});

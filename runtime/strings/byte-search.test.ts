import test from "ava";
import { seededRandom } from "../../testing/random.js";
import { countByte, findByte, skipPrintable, translate } from "./byte-search.js";

// Neighbours in their bits, which a borrow between bytes would confuse.
const BYTES = [0x00, 0x1f, 0x20, 0x21, 0x7f, 0x80, 0xa0, 0xfe, 0xff];

test("searching by words gives what searching by bytes does", (t) => {
  const random = seededRandom(3);
  const table = Uint8Array.from({ length: 256 }, (_, byte) => 255 - byte);
  for (let round = 0; round < 1000; round++) {
    const bytes = Array.from({ length: 30 }, () => random.pick(BYTES));
    const [byte, from] = [random.pick(BYTES), random.below(8)];
    const end = from + random.below(20);
    const part = bytes.slice(from, end);
    const memory = Uint8Array.from(bytes);
    const view = new DataView(memory.buffer);
    t.is(findByte(view, from, end, byte), part.includes(byte) ? from + part.indexOf(byte) : end);
    t.is(countByte(view, from, end, byte), part.filter((it) => it === byte).length);
    const control = [...part, 0].findIndex((it) => it < 0x20);
    t.is(skipPrintable(view, from, end), from + control - (control % 4));
    translate(view, from, end, table);
    const translated = bytes.map((it, at) => (at >= from && at < end ? table[it] : it));
    t.is(memory.join(), translated.join());
  }
});

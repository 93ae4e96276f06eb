import test from "ava";
import { seededRandom } from "../../testing/random.js";
import { checksum } from "./checksum.js";
import { Region } from "./region.js";
import { pack, packedLimit, unpack } from "./run-length.js";

test("the checksum is XXH32", (t) => {
  const sum = (text: string) =>
    checksum(new DataView(new TextEncoder().encode(text).buffer), 0, text.length, 0) >>> 0;
  t.is(sum(""), 0x02cc5d05);
  t.is(sum("abc"), 0x32d153ff);
  t.is(sum("Nobody inspects the spammish repetition"), 0xe2293b2f);
});

test("run-length coding gives the documented bytes", (t) => {
  const packed = new Region(200);
  const end = pack(Buffer.from("AB" + " ".repeat(132)), packed, 0);
  t.deepEqual([...packed.bytes.subarray(0, end)], [1, 65, 66, 255, 32, 1, 32, 32]);
});

test("any value comes back from run-length coding, within the room promised", (t) => {
  const random = seededRandom(1);
  for (let round = 0; round < 300; round++) {
    const longest = random.pick([1, 2, 3, 4, 300]);
    const value = Buffer.concat(
      Array.from({ length: random.below(300) }, () =>
        Buffer.alloc(1 + random.below(longest), random.below(256)),
      ),
    );
    const region = new Region(packedLimit(value.length));
    const end = pack(value, region, 0);
    t.true(end <= region.bytes.length && unpack(region, 0, end).equals(value));
  }
});

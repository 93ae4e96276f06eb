import { EXCEPTION } from "../exceptions.js";
import { dgByteOf, FUNCTION_BIT, keysOfDgBytes } from "../screen/dg-keyboard.js";
import { session } from "../screen/session.js";
import { millisecondsOf } from "../screen/time-outs.js";
import { bytesOf, wordOf } from "./arguments.js";
import { handlerCall, refuseUnless, screenHandler } from "./screen-handler.js";

export const SD_READ_CHAR = /* @__PURE__ */ handlerCall(
  "SD_READ_CHAR",
  [1, 2],
  (character, seconds?) => {
    const bytes = bytesOf(character, 1, 1);
    const milliseconds = seconds ? millisecondsOf(wordOf(seconds)) : screenHandler.milliseconds;
    session().beginAccept();
    for (;;) {
      const key = session().readKey(milliseconds);
      const byte = key === undefined ? FUNCTION_BIT : dgByteOf(key);
      if (byte === undefined) continue;
      bytes[0] = byte;
      return key === undefined ? EXCEPTION.deviceTimeOut : EXCEPTION.none;
    }
  },
);

export const SD_SET_ACCEPT_TIMEOUT = /* @__PURE__ */ handlerCall(
  "SD_SET_ACCEPT_TIMEOUT",
  [1],
  (seconds) => {
    screenHandler.milliseconds = millisecondsOf(wordOf(seconds));
  },
);

const INPUT_BUFFER_SIZE = 256;

export const SD_RETURN_INPUT = /* @__PURE__ */ handlerCall("SD_RETURN_INPUT", [2], (data, size) => {
  const { returnedKeys } = session();
  const count = wordOf(size);
  if (returnedKeys.length + count > INPUT_BUFFER_SIZE) return EXCEPTION.argumentTooLong;
  refuseUnless(count <= data.length);
  returnedKeys.push(...keysOfDgBytes(data.text().slice(0, count)));
  return EXCEPTION.none;
});

import { initialStyle, type Style, treatmentOf, withAttribute, withColor } from "./style.js";

export type Command =
  | "bell"
  | "home"
  | "newLine"
  | "carriageReturn"
  | "up"
  | "down"
  | "left"
  | "right"
  | "eraseToEndOfLine"
  | "eraseToEndOfScreen"
  | "eraseScreen"
  | "scrollOn"
  | "scrollOff"
  | "normalSpacing"
  | "compressedSpacing";

/** What carries out a program's output once its control codes have been picked out. */
export interface DisplayDevice {
  print(text: string, style: Style): void;
  perform(command: Command, style: Style): void;
  /** Counting from 0. A coordinate that is undefined stays as it is. */
  position(row: number | undefined, column: number | undefined): void;
  /** Bytes for the terminal itself, which do not move the cursor. */
  send(bytes: string): void;
}

const COMMANDS: Readonly<Record<string, Command>> = {
  "\x07": "bell",
  "\x08": "home",
  "\x0a": "newLine",
  "\x0b": "eraseToEndOfLine",
  "\x0c": "eraseScreen",
  "\x0d": "carriageReturn",
  "\x12": "scrollOn",
  "\x13": "scrollOff",
  "\x17": "up",
  "\x18": "right",
  "\x19": "left",
  "\x1a": "down",
  "\x1eFE": "eraseScreen",
  "\x1eFF": "eraseToEndOfScreen",
  "\x1eFJ": "normalSpacing",
  "\x1eFK": "compressedSpacing",
};

const ATTRIBUTES: Readonly<Record<string, [Parameters<typeof withAttribute>[1], boolean]>> = {
  "\x02": ["reverse", false],
  "\x0e": ["blink", true],
  "\x0f": ["blink", false],
  "\x14": ["underline", true],
  "\x15": ["underline", false],
  "\x16": ["reverse", true],
  "\x1c": ["dim", true],
  "\x1d": ["bold", true],
  "\x1eD": ["reverse", true],
  "\x1eE": ["reverse", false],
};

const POSITION = "\x10";
const SAME_COORDINATE = 0x7f;
const PRINT_SCREEN = "\x11";
const PASS_THROUGH_ON = ["\x1eF`", "\x1eF'", "\x1eF?3"];
const PASS_THROUGH_OFF = ["\x1eFa", "\x1eF?2"];
const COLOR_LAYERS = { "\x1eA": "foreground", "\x1eB": "background" } as const;
/** Padding, and a request for the terminal's model. */
const WITHOUT_EFFECT = ["\x00", "\x1eC"];
const ANSI_PRINTER = { screen: "\x1b[i", on: "\x1b[5i", off: "\x1b[4i" };

/* eslint-disable no-control-regex */
/** A run of text, or one code. A code at the very end may still lack its last bytes. */
const PIECE =
  /[^\0-\x1f\x7f]+|\x10.{0,2}|\x1e(?:[AB].?|F(?:\?.?|.)?|[CDE])?|\x1b(?:\[[ -?]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|[ -/]*[0-~])|./gs;
const UNFINISHED = /^(?:\x10.?|\x1e(?:[ABF]|F\?)?)$/s;
const CONTROL = /^[\0-\x1f\x7f]/;
/* eslint-enable no-control-regex */

/** Reads a program's output as a Data General terminal would. */
export class DgInterpreter {
  /** The style that the codes so far have left in force. */
  pen = initialStyle();
  private readonly colorCodes = treatmentOf("ICCOLOR") ?? "filter";
  private readonly reverseCodes = treatmentOf("ICREVERSE") ?? "process";
  private unfinished = "";
  private passingThrough = false;
  /** The style of the text being written, which a screen item's clauses can set apart. */
  private style = this.pen;

  constructor(private readonly device: DisplayDevice) {}

  write(text: string, style = this.pen): void {
    const pieces: string[] = (this.unfinished + text).match(PIECE) ?? [];
    this.unfinished = UNFINISHED.test(pieces.at(-1) ?? "") ? (pieces.pop() ?? "") : "";
    this.style = style;
    for (const piece of pieces) {
      if (this.passingThrough) this.passThrough(piece);
      else if (CONTROL.test(piece) && piece !== "\t") this.obey(piece);
      else this.device.print(piece === "\t" ? " " : piece, this.style);
    }
  }

  private passThrough(piece: string): void {
    this.passingThrough = !PASS_THROUGH_OFF.includes(piece);
    this.device.send(this.passingThrough ? piece : ANSI_PRINTER.off);
  }

  private obey(code: string): void {
    const { device } = this;
    const layer = COLOR_LAYERS[code.slice(0, 2) as keyof typeof COLOR_LAYERS];
    if (code in COMMANDS) device.perform(COMMANDS[code], this.style);
    else if (code in ATTRIBUTES) this.setAttribute(code);
    else if (code[0] === POSITION) device.position(coordinate(code, 2), coordinate(code, 1));
    else if (layer) {
      if (this.colorCodes === "ignore") device.send(code);
      if (this.colorCodes !== "process") return;
      this.restyle((style) => withColor(style, layer, Number.parseInt(code[2])));
    } else if (code === PRINT_SCREEN) device.send(ANSI_PRINTER.screen);
    else if (PASS_THROUGH_ON.includes(code)) {
      this.passingThrough = true;
      device.send(ANSI_PRINTER.on);
    } else if (!WITHOUT_EFFECT.includes(code) && !PASS_THROUGH_OFF.includes(code)) {
      device.send(code);
    }
  }

  private setAttribute(code: string): void {
    const [attribute, on] = ATTRIBUTES[code];
    const treatment = attribute === "reverse" ? this.reverseCodes : "process";
    if (treatment === "process") this.restyle((style) => withAttribute(style, attribute, on));
    else if (treatment === "ignore") this.device.send(code);
  }

  private restyle(change: (style: Style) => Style): void {
    this.pen = change(this.pen);
    this.style = change(this.style);
  }
}

function coordinate(code: string, index: number): number | undefined {
  const value = code.charCodeAt(index) & SAME_COORDINATE;
  return value === SAME_COORDINATE ? undefined : value;
}

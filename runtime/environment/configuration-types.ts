/** What icts.config.json can say. Every path is absolute by the time that it is here. */
export interface Configuration {
  /** Values for the variables that are not set. */
  readonly environment?: Readonly<Record<string, string>>;
  /** False refuses CLI, pipe opens and calls to the operating system. */
  readonly shellCommands?: boolean;
  /** Where consoles and printer control keep their notes. */
  readonly controlFolder?: string;
  /** For the consoles that have none of their own. */
  readonly privileges?: string;
  readonly consoles?: Numbered<ConsoleSettings>;
  readonly printers?: Numbered<PrinterSettings>;
  readonly serialLines?: Numbered<{ readonly device: string }>;
  readonly queues?: Numbered<QueueSettings>;
  readonly pdfFormats?: Numbered<Partial<PdfFormat>>;
}

export type Numbered<Entry> = Readonly<Record<number, Entry | undefined>>;

export interface ConsoleSettings {
  /** The terminal that gets this number, and that `@CONn` opens. */
  readonly device?: string;
  readonly privileges?: string;
  /** The first program in Logon mode, if not LOGON. */
  readonly startup?: string;
}

/** It has a device or a queue. */
export interface PrinterSettings {
  readonly device?: string;
  readonly queue?: number;
  readonly formFeedOnOpen?: boolean;
  readonly formFeedOnClose?: boolean;
}

export type Disposition = "keep" | "remove" | "delete";

export interface QueueSettings {
  /** For `lp -d`. */
  readonly destination?: string;
  /** Takes the place of `lp`. */
  readonly folder?: string;
  /** Jobs become PDF in this format. */
  readonly pdfFormat?: number;
  /** Whether a file that enters printer control is printed when it is closed. */
  readonly auto?: boolean;
  readonly disposition?: Disposition;
  readonly notify?: boolean;
  readonly banner?: boolean;
}

/** Lengths are in points. */
export interface PdfFormat {
  readonly paper: string;
  readonly width?: number;
  readonly height?: number;
  readonly landscape: boolean;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly font: string;
  readonly fontSize: number;
  readonly lineSpacing: number;
  readonly alignment: "none" | "character" | "word";
  readonly wrap: boolean;
  /** How many times each page is printed. */
  readonly parts: number;
  readonly background?: Background;
}

export interface Background {
  readonly file: string;
  /** How the form's pages are paired with the report's. */
  readonly pages?: "cycle" | "parts" | "once" | "repeatLast";
  readonly scale?: boolean;
  readonly center?: boolean;
  readonly fitMargins?: boolean;
}

/** The highest number of a console, printer, serial line or queue. */
export const HIGHEST_UNIT = 2047;

/** In the order of ACCEPT FROM ENVIRONMENT. */
export const PRIVILEGES = "AIMTPCSOBDWX";

export const PAPER_SIZES: Readonly<Record<string, readonly [width: number, height: number]>> = {
  letter: [612, 792],
  legal: [612, 1008],
  executive: [522, 756],
  tabloid: [792, 1224],
  ledger: [1224, 792],
  lineprinter: [1071, 792],
  a4: [595, 842],
  a5: [420, 595],
};

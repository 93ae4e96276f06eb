import * as pdfkit from "pdfkit";
import courier from "pdfkit/standard-fonts/Courier";
import courierBold from "pdfkit/standard-fonts/CourierBold";
import courierBoldOblique from "pdfkit/standard-fonts/CourierBoldOblique";
import courierOblique from "pdfkit/standard-fonts/CourierOblique";
import helvetica from "pdfkit/standard-fonts/Helvetica";
import helveticaBold from "pdfkit/standard-fonts/HelveticaBold";
import helveticaBoldOblique from "pdfkit/standard-fonts/HelveticaBoldOblique";
import helveticaOblique from "pdfkit/standard-fonts/HelveticaOblique";
import timesBold from "pdfkit/standard-fonts/TimesBold";
import timesBoldItalic from "pdfkit/standard-fonts/TimesBoldItalic";
import timesItalic from "pdfkit/standard-fonts/TimesItalic";
import timesRoman from "pdfkit/standard-fonts/TimesRoman";

/** Left to itself, pdfkit seeks their measurements in its own folder, which a build does not have. */
export function registerFonts(): void {
  const { registerStdFonts } = pdfkit as unknown as {
    registerStdFonts: (...fonts: object[]) => void;
  };
  registerStdFonts(
    courier,
    courierBold,
    courierBoldOblique,
    courierOblique,
    helvetica,
    helveticaBold,
    helveticaBoldOblique,
    helveticaOblique,
    timesBold,
    timesBoldItalic,
    timesItalic,
    timesRoman,
  );
}

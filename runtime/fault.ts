/** A run-time error that ends the run. It is reported with the COBOL file and line. */
export class Fault extends Error {
  constructor(
    message: string,
    /** ICOBOL's number for the condition, where it has one. */
    readonly exceptionStatus?: number,
  ) {
    super(message);
  }
}

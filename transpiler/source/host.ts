export interface SourceBytes {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** The transpiler's only way to the outside. */
export interface Host {
  /**
   * Finds a copybook along the search path, whatever the letter case or extension on disk.
   * `library` is the name after OF or IN; `from` is the path of the file that copies it.
   */
  findCopybook(name: string, library: string | undefined, from: string): SourceBytes | undefined;
}

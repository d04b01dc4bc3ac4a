/** A module and all that it imports, bundled into the text of one script. */
declare module 'virtual:script/*' {
  const source: string;
  export default source;
}

/** Declaration files of the `spark` module and its neighbours, by path under `src/engine`. */
declare module 'virtual:spark-types' {
  const files: Record<string, string>;
  export default files;
}

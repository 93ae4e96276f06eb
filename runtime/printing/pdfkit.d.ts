// What pdfkit offers beyond its published types.
declare module "pdfkit/standard-fonts/*" {
  const measurements: object;
  export default measurements;
}

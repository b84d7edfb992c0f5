/** The WebAssembly compiled from `./assembly`, in Base64. `scripts/compileKernels.ts` writes it. */
declare const binary: string;
export default binary;

export { fromFlowgorithm } from './flowgorithm/fromFlowgorithm.ts';
export { fromJavaScript } from './fromCode/fromJavaScript.ts';
export { toJavaScript } from './toCode/toJavaScript.ts';

export { SteplineApp, type SteplineAppProps } from './app/SteplineApp.tsx';
export { FlowEditor, type FlowEditorProps } from './editor/FlowEditor.tsx';
export type { PropertyEditorProps } from './editor/properties/PropertyEditor.ts';
export { FeatureBlock, type FeatureBlockProps } from './ui/FeatureBlock.tsx';

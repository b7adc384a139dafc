import { Component, type ReactNode } from 'react';
import { messageOf } from '../../errors/SteplineError.ts';

interface Props {
  describeError: (reason: string) => string;
  children: ReactNode;
}

/** Stands round a host's property editor, so that a fault in it takes neither the canvas nor the host's page along. */
export class HostEditorBoundary extends Component<Props, { reason?: string }> {
  override state: { reason?: string } = {};

  static getDerivedStateFromError(thrown: unknown): { reason: string } {
    return { reason: messageOf(thrown) };
  }

  override render(): ReactNode {
    const { reason } = this.state;
    if (reason === undefined) return <div className="sl-own-editor">{this.props.children}</div>;
    return (
      <p className="sl-fault" role="alert">
        {this.props.describeError(reason)}
      </p>
    );
  }
}

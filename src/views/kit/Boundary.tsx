import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../core/base/errors';
import { useExplorer } from '../../store';

interface Props {
  /** The name completes the sentence "… could not be shown". */
  name: string;
  children: ReactNode;
  /** This is shown while the part is loading. */
  fallback?: ReactNode;
}

/** `Suspense`, with a hidden mark that tells the browser tests that a part is still on its way. */
export function Loading({ fallback, children }: Omit<Props, 'name'>) {
  const marked = (
    <>
      {fallback}
      <span hidden data-loading />
    </>
  );
  return <Suspense fallback={marked}>{children}</Suspense>;
}

/**
 * Wraps a view so that its failure to load or render leaves the rest of the page working. It tries again at the next
 * change.
 */
export class Boundary extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};
  private unsubscribe?: () => void;

  static getDerivedStateFromError = (error: unknown) => ({ failure: messageOf(error) });

  override componentDidCatch() {
    this.unsubscribe ??= useExplorer.subscribe((now, before) => {
      if (now.analysis !== before.analysis || now.view !== before.view) this.retry();
    });
  }

  override componentWillUnmount() {
    this.unsubscribe?.();
  }

  private retry() {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    this.setState({ failure: undefined });
  }

  override render() {
    const { name, children, fallback } = this.props;
    if (this.state.failure === undefined) return <Loading fallback={fallback}>{children}</Loading>;
    return (
      <div className="callout row" role="alert">
        <p>
          {name} could not be shown: {this.state.failure}. Your machine is safe in the address bar.
        </p>
        <button type="button" className="button compact" onClick={() => location.reload()}>
          Reload
        </button>
      </div>
    );
  }
}

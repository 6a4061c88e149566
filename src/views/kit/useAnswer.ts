import { useEffect, useState } from 'react';
import { messageOf } from '../../core/base/errors';

/** Returns the newest answer with the request that it answers. `ask` must be the same function on every render. */
export function useAnswer<Request, Answer>(request: Request, ask: (request: Request) => Promise<Answer>) {
  const [latest, setLatest] = useState<{ request: Request; answer?: Answer; error?: string }>();
  useEffect(() => {
    let wanted = true;
    ask(request).then(
      (answer) => wanted && setLatest({ request, answer }),
      (error) => wanted && setLatest({ request, error: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [request, ask]);
  return latest;
}

import { useEffect, useRef, useState } from "react";
import type { Method, ParamsOf, ReplyOf } from "../../../server/protocol.ts";
import { request } from "../../connection/index.ts";
import { isInGesture, useDocument } from "../../store/index.ts";
import { useTransport } from "../../timeline/transport.ts";
import { useEpoch } from "../feed/epoch.ts";

export interface Answer<M extends Method> {
  readonly params: ParamsOf<M>;
  readonly reply?: ReplyOf<M>;
  readonly failure?: string;
}

/**
 * Keeps asking about the current document, one request at a time, and gives the newest answer with its question.
 * It leaves the engine to the picture during drags and playback, when `isCurrent` is false.
 */
export function useLatest<M extends Method>(
  method: M,
  params: ParamsOf<M> | undefined,
): Partial<Answer<M>> & { readonly isCurrent: boolean } {
  const isDragging = useDocument(isInGesture);
  const epoch = useEpoch((now) => (isDragging ? undefined : now.epoch));
  const isPlaying = useTransport(({ direction }) => direction !== 0);
  const [answer, setAnswer] = useState<Answer<M> & { readonly id: string }>();
  const asking = useRef<AbortController>(undefined);
  const id = JSON.stringify([params, epoch]);
  const mayAsk = params !== undefined && !isDragging && !isPlaying;

  useEffect(() => {
    if (!mayAsk || asking.current || answer?.id === id) return;
    asking.current = new AbortController();
    const { signal } = asking.current;
    const settle = (outcome: Omit<Answer<M>, "params">): void => {
      if (signal.aborted) return;
      asking.current = undefined;
      setAnswer({ id, params, ...outcome });
    };
    request(method, params, { signal }).then(
      (reply) => settle({ reply }),
      (error: Error) => settle({ failure: error.message }),
    );
  });

  useEffect(() => {
    if (!mayAsk) return;
    return () => {
      asking.current?.abort();
      asking.current = undefined;
    };
  }, [mayAsk]);

  return { ...answer, isCurrent: mayAsk };
}

import { useMemo } from "preact/hooks";
import type { Outcome } from "../api/resources";
import type { JsonObject } from "../json";
import { useTyping } from "../shell/typing";

const IN_FULL = { explain: true, curve_points: 31 };

/**
 * A core calculation's answer, with its working and its curves. While a key waits for the answer,
 * it is `brief`, and has neither.
 */
export function useMirror<T>(
  calculation: { run(request: unknown): Outcome<T> },
  input: JsonObject,
): { outcome: Outcome<T>; brief: boolean } {
  const brief = useTyping();
  const outcome = useMemo(() => {
    const { explain: _steps, curve_points: _curves, ...request } = input;
    return calculation.run(brief ? request : { ...request, ...IN_FULL });
  }, [input, brief]);
  return { outcome, brief };
}

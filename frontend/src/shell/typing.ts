/**
 * Bursts of typing. One lasts from a key until its answer has been painted, or until the user does
 * anything else. What is slow to draw waits for its end.
 */

import { createStore, useStore } from "./store";

/** Two frames for the answer to reach the screen. The rest is then drawn before the next key. */
const LINGER_MS = 32;
const ENDINGS = ["pointerdown", "focusout", "click", "hashchange"];

const ended = createStore(0);
let burst: symbol | undefined;
let frame = 0;
let timer = 0;

function cancelEnd(): void {
  cancelAnimationFrame(frame);
  clearTimeout(timer);
}

function end(): void {
  if (!burst) return;
  cancelEnd();
  burst = undefined;
  ended.set(ended.value + 1);
}

function onInput(event: Event): void {
  // Lists, switches and choices send a plain event.
  if (!(event instanceof InputEvent)) {
    end();
    return;
  }
  cancelEnd();
  burst ??= Symbol();
  frame = requestAnimationFrame(() => {
    timer = setTimeout(end, LINGER_MS);
  });
}

export function followTyping(): void {
  addEventListener("input", onInput, true);
  for (const name of ENDINGS) addEventListener(name, end, true);
}

export function currentBurst(): symbol | undefined {
  return burst;
}

/** Whether a burst is under way. The component is drawn again when it ends. */
export function useTyping(): boolean {
  useStore(ended);
  return burst !== undefined;
}

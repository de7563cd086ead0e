import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useForm } from "./form";
import { ICONS, Icon } from "./Icon";

interface DisclosureProps {
  title: string;
  /** What is inside, in a few words, so that nothing that counts is out of sight. */
  summary?: string;
  startOpen?: boolean;
  onToggle?(open: boolean): void;
  children: ComponentChildren;
}

/**
 * A part that folds away. It opens by itself when a field inside goes wrong. Unlike `<details>`, it
 * prints even when folded.
 */
export function Disclosure({ title, summary, startOpen, onToggle, children }: DisclosureProps) {
  const [open, setOpen] = useState(startOpen ?? false);
  const body = useRef<HTMLDivElement>(null);
  const id = useId();
  // Read so that new faults bring this check about.
  useForm();
  useLayoutEffect(() => {
    if (!open && body.current?.querySelector(".invalid")) setOpen(true);
  });
  const toggle = () => {
    setOpen(!open);
    onToggle?.(!open);
  };
  return (
    <div>
      <button
        type="button"
        class="disclosure-toggle"
        aria-expanded={open}
        aria-controls={id}
        onClick={toggle}
      >
        <span class="grow">
          {title} {summary && <span class="muted">{summary}</span>}
        </span>
        <Icon path={ICONS.chevron} />
      </button>
      <div id={id} ref={body} class={`disclosure-body stack ${open ? "" : "closed"}`}>
        {children}
      </div>
    </div>
  );
}

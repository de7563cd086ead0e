/** What the dialogs that take a pasted table have in common. */

import type { Unreadable } from "../files/decode";
import { t } from "../i18n";
import { Field, type Option } from "./Field";

interface PasteBoxProps {
  text: string;
  hint: string;
  placeholder?: string;
  problem?: Unreadable;
  onText(text: string): void;
}

export function PasteBox({ text, hint, placeholder, problem, onText }: PasteBoxProps) {
  return (
    <Field
      label={t("paste.table")}
      hint={hint}
      error={problem && t(problem.key, problem.params)}
      printed=""
      control={(attributes) => (
        <textarea
          {...attributes}
          rows={6}
          autofocus
          spellcheck={false}
          placeholder={placeholder}
          value={text}
          onInput={(event) => onText(event.currentTarget.value)}
        />
      )}
    />
  );
}

export function decimalMarkOptions(): Option[] {
  return [
    { value: ".", label: t("paste.point") },
    { value: ",", label: t("paste.comma") },
  ];
}

import { t } from "../i18n";
import { textOf, useTyped } from "./form";
import { ICONS, Icon } from "./Icon";

interface StepperProps {
  /** What is counted. */
  label: string;
  value: unknown;
  min?: number;
  /** Gets the text as typed where that is no whole number, so that it is refused, not guessed. */
  onChange(value: number | string): void;
  /** Called instead of `onChange` when − reaches zero. */
  onZero?(): void;
  invalid?: boolean;
}

/** A count with − and + buttons. It can also be typed. */
export function Stepper({ label, value, min = 0, onChange, onZero, invalid }: StepperProps) {
  const [typed, setTyped] = useTyped<string>(value);
  const count = Number.isInteger(Number(value)) ? Number(value) : min;
  const step = (next: number) => (next <= 0 && onZero ? onZero() : onChange(Math.max(next, min)));
  const type = (text: string) => {
    const next = /^\s*\d{1,9}\s*$/.test(text) ? Number(text) : text;
    setTyped(text, next);
    onChange(next);
  };
  return (
    <div class="stepper">
      <button
        type="button"
        aria-label={t("field.fewer", { name: label })}
        disabled={count <= min && !onZero}
        onClick={() => step(count - 1)}
      >
        <Icon path={ICONS.minus} />
      </button>
      <input
        type="text"
        inputMode="numeric"
        autocomplete="off"
        aria-label={t("field.count", { name: label })}
        aria-invalid={invalid || undefined}
        value={typed ?? textOf(value)}
        onInput={(event) => type(event.currentTarget.value)}
      />
      <button
        type="button"
        aria-label={t("field.one-more", { name: label })}
        onClick={() => step(count + 1)}
      >
        <Icon path={ICONS.plus} />
      </button>
    </div>
  );
}

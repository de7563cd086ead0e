import { useMemo, useState } from "preact/hooks";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { SelectField } from "../../components/Field";
import { useForm } from "../../components/form";
import { ICONS } from "../../components/Icon";
import { showValue } from "../../components/NumberField";
import { decimalMarkOptions, PasteBox } from "../../components/PasteFields";
import { Table } from "../../components/Table";
import type { DecimalMark } from "../../files/cells";
import { attempt, Unreadable } from "../../files/decode";
import { t } from "../../i18n";
import { symbolName, unitChoices } from "../../i18n/measures";
import { valueAt } from "../../json";
import { offerUndo } from "../../shell/toasts";
import { labelOf } from "./labels";
import { type ColumnUse, guessUses, headedUnit, readRows, readTable, type Target } from "./pasted";
import { fieldMeasure } from "./quantities";
import { isNumeric, type Schema } from "./schema";
import { useOpenTool } from "./ToolContext";

interface PasteProps {
  name: string;
  list: Schema;
  at: string;
}

type Measured = Target & { measure?: string };

function ColumnPicker(props: {
  title: string;
  use: ColumnUse;
  targets: Measured[];
  onTarget(target?: Target): void;
  onUnit(unit?: string): void;
}) {
  const { title, use, targets } = props;
  const measure = targets.find((target) => target === use.target)?.measure;
  const units = measure && [...new Set([...unitChoices(measure), ...(use.unit ? [use.unit] : [])])];
  return (
    <div class="pair">
      <SelectField
        label={title}
        options={[
          { value: "", label: t("tools.paste.skip") },
          ...targets.map(({ name, label }) => ({ value: name, label })),
        ]}
        value={use.target?.name}
        onChange={(name) => props.onTarget(targets.find((target) => target.name === name))}
      />
      {units && (
        <SelectField
          label={t("field.unit", { name: title })}
          options={units.map((value) => ({ value, label: symbolName(value) }))}
          value={use.unit}
          onChange={props.onUnit}
        />
      )}
    </div>
  );
}

function PasteDialog({ name, list, at, onClose }: PasteProps & { onClose(): void }) {
  const { input, change } = useForm();
  const { route } = useOpenTool().tool;
  const fields = list.items?.properties;
  const targets = useMemo(
    () =>
      Object.entries(fields ?? { [name]: list.items ?? {} })
        .filter(([, field]) => isNumeric(field))
        .map(([each, field]) => ({
          name: each,
          label: labelOf(route, each),
          kind: field["x-kind"],
          measure: fieldMeasure(field),
        })),
    [list],
  );
  const [text, setText] = useState("");
  const [picked, setPicked] = useState<Record<number, ColumnUse>>({});
  const [mark, setMark] = useState<DecimalMark>();

  const table = text.trim() ? attempt(() => readTable(text, targets.length === 1)) : undefined;
  const isRead = table && !(table instanceof Unreadable);
  const uses = isRead ? guessUses(table, targets).map((guess, i) => picked[i] ?? guess) : [];
  let found = isRead ? attempt(() => readRows(table, uses, mark)) : (table ?? []);
  if (Array.isArray(found) && found.length > (list.maxItems ?? 0)) {
    found = new Unreadable("tools.paste.too-many", { max: list.maxItems ?? 0 });
  }
  const [rows, problem] = found instanceof Unreadable ? [[], found] : [found, undefined];
  const enter = (next: string) => {
    setPicked({});
    setText(next);
  };
  const take = () => {
    const before = valueAt(input, at);
    change({ [at]: fields ? rows : rows.map((row) => row[name] ?? "") });
    offerUndo("draft.replaced", () => change({ [at]: before }));
    onClose();
  };

  return (
    <Dialog title={t("tools.paste")} onClose={onClose}>
      <PasteBox
        text={text}
        hint={t("tools.paste.hint", { columns: targets.map(({ label }) => label).join("; ") })}
        problem={problem}
        onText={enter}
      />
      {isRead &&
        table.headings.map((heading, index) => (
          <ColumnPicker
            key={index}
            title={heading || t("tools.paste.column", { n: index + 1 })}
            use={uses[index]}
            targets={targets}
            onTarget={(target) =>
              setPicked({ ...picked, [index]: { target, unit: headedUnit(heading, target) } })
            }
            onUnit={(unit) => setPicked({ ...picked, [index]: { ...uses[index], unit } })}
          />
        ))}
      {(mark || problem?.key === "paste.ambiguous-number") && (
        <SelectField
          label={t("paste.ask.mark")}
          options={decimalMarkOptions()}
          value={mark}
          onChange={(chosen) => setMark(chosen as DecimalMark)}
        />
      )}
      {rows.length > 0 && (
        <Table
          label={t("tools.paste.read")}
          rows={rows}
          columns={targets
            .filter((target) => uses.some((use) => use.target === target))
            .map((target) => ({
              title: target.label,
              value: (row: (typeof rows)[0]) => showValue(row[target.name], target.measure),
            }))}
        />
      )}
      <Button kind="primary" disabled={!rows.length} onClick={take}>
        {t("tools.paste.use")}
      </Button>
    </Dialog>
  );
}

/** Offered for lists of plain figures: a spreadsheet's cell cannot hold a whole liquid. */
export function PasteButton(props: PasteProps) {
  const [open, setOpen] = useState(false);
  if (Object.values(props.list.items?.properties ?? {}).some((field) => !isNumeric(field))) {
    return null;
  }
  return (
    <>
      <Button icon={ICONS.copy} onClick={() => setOpen(true)}>
        {t("tools.paste")}
      </Button>
      {open && <PasteDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

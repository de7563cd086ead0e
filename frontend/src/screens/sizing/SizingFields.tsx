import { Button } from "../../components/Button";
import { Disclosure } from "../../components/Disclosure";
import { Group, SelectField } from "../../components/Field";
import { textOf, useForm } from "../../components/form";
import { ICONS } from "../../components/Icon";
import { NumberField, showValue } from "../../components/NumberField";
import { FittingsField } from "../../components/pipes/FittingsField";
import { FlowField } from "../../components/pipes/FlowField";
import { swapJoints } from "../../components/pipes/joints";
import { LiquidGroup } from "../../components/pipes/LiquidFields";
import {
  seriesOf,
  seriesOptions,
  WallFields,
  wallChanges,
} from "../../components/pipes/PipeFields";
import {
  Items,
  LengthField,
  lineSummary,
  RemoveButton,
  RiseField,
} from "../../components/pipes/Segments";
import { t } from "../../i18n";
import { show } from "../../i18n/measures";
import { type JsonObject, listAt } from "../../json";
import { advisedLimit, followsAdvice } from "./velocityLimit";

const OWN_BORES = "bores";
const FIRST_BORES_M = [0.012, 0.016, 0.02];

function Series({ input }: { input: JsonObject }) {
  const form = useForm();
  const { change } = form;
  const hasBores = input.inner_diameters !== undefined;
  const choose = (id?: string) => {
    const series = id === OWN_BORES ? undefined : id;
    change({
      "/series": series,
      "/inner_diameters": series ? undefined : FIRST_BORES_M,
      ...wallChanges(input, "", series),
    });
    swapJoints(form, "", seriesOf(input.series)?.material, seriesOf(series)?.material);
  };
  const own = { value: OWN_BORES, label: t("sizing.own-bores"), group: t("family.other") };
  const count = listAt(input, "/inner_diameters").length;
  return (
    <>
      <SelectField
        at="/series"
        label={t("pipe.label")}
        shown={hasBores ? OWN_BORES : textOf(input.series)}
        options={[...seriesOptions(), own]}
        onChange={choose}
      />
      <Items at="/inner_diameters" page={20}>
        {(at, index) => {
          const name = `${t("part.inner_diameters")} ${index + 1}`;
          const remove = count > 1 && <RemoveButton at={at} name={name} />;
          return (
            <NumberField key={at} at={at} label={name} measure="diameter" keep extra={remove} />
          );
        }}
      </Items>
      {hasBores && (
        <Button icon={ICONS.plus} onClick={() => change({ [`/inner_diameters/${count}`]: "" })}>
          {t("sizing.add-bore")}
        </Button>
      )}
    </>
  );
}

function Limits({ input }: { input: JsonObject }) {
  const { change } = useForm();
  const advised = advisedLimit(input);
  const follows = followsAdvice(input);
  const limit = show(advised, "velocity");
  return (
    <Group title={t("sizing.limits")}>
      <NumberField
        at="/min_outlet_pressure"
        label={t("sizing.min-pressure")}
        measure="pressure"
        placeholder="0"
      />
      <NumberField
        at="/max_velocity"
        label={t("sizing.max-velocity")}
        hint={follows ? t("sizing.advised") : undefined}
        digits={follows ? 3 : undefined}
        measure="velocity"
        placeholder={t("sizing.no-limit")}
      />
      {!follows && (
        <Button onClick={() => change({ "/max_velocity": advised })}>
          {t("sizing.use-advised", { limit })}
        </Button>
      )}
      <NumberField
        at="/max_gradient"
        label={t("sizing.max-gradient")}
        measure="gradient"
        placeholder={t("sizing.no-limit")}
      />
      <NumberField at="/safety_factor" label={t("sizing.safety-factor")} placeholder="1" />
    </Group>
  );
}

export function SizingFields({ input }: { input: JsonObject }) {
  const { min_outlet_pressure: pressure, max_velocity: velocity } = input;
  const { max_gradient: gradient, safety_factor: factor } = input;
  const summary = lineSummary(
    input,
    [input],
    pressure && t("sizing.leave", { pressure: showValue(pressure, "pressure") }),
    velocity && `≤\u00a0${showValue(velocity, "velocity", 3)}`,
    gradient && `≤\u00a0${showValue(gradient, "gradient")}`,
    factor && `${t("sizing.safety-factor")} ${showValue(factor)}`,
  );
  return (
    <>
      <FlowField />
      <div class="pair">
        <NumberField at="/available_pressure" label={t("sizing.pressure")} measure="pressure" />
        <LengthField at="" />
      </div>
      <Series input={input} />
      <Disclosure title={t("form.more")} summary={summary}>
        <Group title={t("pipe.run")}>
          <RiseField at="" />
          <FittingsField at="/fittings" />
          <WallFields at="" />
        </Group>
        <Limits input={input} />
        <LiquidGroup />
      </Disclosure>
    </>
  );
}

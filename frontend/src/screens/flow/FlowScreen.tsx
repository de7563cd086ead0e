import { flowCalculation } from "../../api/v1/flow";
import { Answer } from "../../components/Answer";
import { Calculator } from "../../components/Calculator";
import { NumberField } from "../../components/NumberField";
import { LineFields } from "../../components/pipes/LineFields";
import { LineDetails, lineFacts } from "../../components/pipes/LineResults";
import { useMirror } from "../../components/useMirror";
import { t } from "../../i18n";
import { show } from "../../i18n/measures";
import type { ScreenProps } from "../../shell/screens";
import { useDraft } from "../../storage/drafts";
import type { System } from "../../storage/preferences";

/** A long, nearly level supply to a garden tap. */
function example(system: System) {
  const fittings = [{ type: "elbow-90", count: 4 }, { type: "globe-valve" }, { type: "exit" }];
  return system === "us"
    ? {
        available_pressure: "30 psi",
        segments: [{ length: "300 ft", series: "pex-cts", size: '3/4"', rise: "15 ft", fittings }],
      }
    : {
        available_pressure: "2 bar",
        segments: [
          { length: "80 m", series: "pe100-sdr11", size: "25x2.3", rise: "4 m", fittings },
        ],
      };
}

export default function FlowScreen({ route }: ScreenProps) {
  const draft = useDraft(route, example);
  const mirrored = useMirror(flowCalculation, draft.input);
  return (
    <Calculator
      draft={draft}
      {...mirrored}
      answer={(result) => (
        <Answer
          label={t("result.flow")}
          value={result.flow_m3_s ? show(result.flow_m3_s, "flow") : t("result.no-flow")}
          words={!result.flow_m3_s}
          facts={lineFacts(result)}
        />
      )}
      details={(result) => <LineDetails result={result} />}
    >
      <LineFields>
        <NumberField
          at="/available_pressure"
          label={t("flow.pressure")}
          hint={t("flow.pressure-hint")}
          measure="pressure"
        />
      </LineFields>
    </Calculator>
  );
}

import { resistanceCalculation } from "../../api/v1/resistance";
import { Answer } from "../../components/Answer";
import { Calculator } from "../../components/Calculator";
import { FlowField } from "../../components/pipes/FlowField";
import { LineFields } from "../../components/pipes/LineFields";
import { LineDetails, lineFacts } from "../../components/pipes/LineResults";
import { useMirror } from "../../components/useMirror";
import { t } from "../../i18n";
import { show } from "../../i18n/measures";
import type { ScreenProps } from "../../shell/screens";
import { useDraft } from "../../storage/drafts";
import type { System } from "../../storage/preferences";

/** A copper run to a bathroom on the floor above. */
function example(system: System) {
  const fittings = [{ type: "elbow-90", count: 4 }, { type: "tee-branch" }];
  return system === "us"
    ? {
        flow: "6 gpm",
        segments: [
          { length: "50 ft", series: "copper-b88-l", size: '3/4"', rise: "10 ft", fittings },
        ],
      }
    : {
        flow: "0.3 l/s",
        segments: [
          { length: "15 m", series: "copper-en1057", size: "18x1", rise: "3 m", fittings },
        ],
      };
}

export default function ResistanceScreen({ route }: ScreenProps) {
  const draft = useDraft(route, example);
  const mirrored = useMirror(resistanceCalculation, draft.input);
  return (
    <Calculator
      draft={draft}
      {...mirrored}
      answer={(result) => (
        <Answer
          label={t(result.static_head_m ? "resistance.with-height" : "result.pressure-drop")}
          value={show(result.pressure_drop_pa, "pressure")}
          facts={lineFacts(result)}
        />
      )}
      details={(result) => <LineDetails result={result} />}
    >
      <LineFields>
        <FlowField />
      </LineFields>
    </Calculator>
  );
}

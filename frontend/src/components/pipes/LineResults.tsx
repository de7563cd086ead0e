/** What the screens show of a line's result. */

import type { Curve, ProfilePoint } from "../../hydraulics/curves";
import type { SegmentResult } from "../../hydraulics/line";
import type { LineResult } from "../../hydraulics/resistance";
import { t } from "../../i18n";
import { show } from "../../i18n/measures";
import { sizeName } from "../../i18n/names";
import { showNumber } from "../../i18n/numbers";
import { Card, type Fact, Facts } from "../Answer";
import { Chart } from "../Chart";
import { Table } from "../Table";

export function pointsOf(curve: Curve | undefined) {
  return curve?.points.map((point) => [point.flow_m3_s, point.head_m] as const) ?? [];
}

export function topVelocity(segments: readonly SegmentResult[]): number {
  return Math.max(...segments.map((segment) => segment.velocity_m_s));
}

/** The figures beside a line's answer. */
export function lineFacts(result: LineResult): Fact[] {
  return [
    [t("result.velocity"), show(topVelocity(result.segments), "velocity")],
    [t("result.loss"), show(result.head_loss_m, "head")],
    [t("result.height"), show(result.static_head_m, "head")],
  ];
}

export function ProfileChart({ profile }: { profile?: readonly ProfilePoint[] | null }) {
  if (!profile) return null;
  const along = (height: (point: ProfilePoint) => number) =>
    profile.map((point) => [point.distance_m, height(point)] as const);
  return (
    <Chart
      title={t("chart.profile")}
      x={{ label: t("chart.distance"), measure: "length" }}
      y={{ label: t("result.head"), measure: "head" }}
      series={[
        { name: t("chart.pressure-line"), points: along((p) => p.piezometric_head_m) },
        {
          name: t("chart.energy-line"),
          points: along((p) => p.energy_head_m),
          tone: 2,
          dashed: true,
        },
        { name: t("pipe.label"), points: along((p) => p.elevation_m), tone: 1 },
      ]}
    />
  );
}

export function SegmentTable({ title, rows }: { title: string; rows: readonly SegmentResult[] }) {
  if (!rows.length) return null;
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={rows}
        columns={[
          {
            title: t("part.segments"),
            value: (row, index) =>
              `${index + 1}. ${row.size ? sizeName(row.size) : show(row.inner_diameter_m, "diameter")}`,
          },
          { title: t("result.velocity"), measure: "velocity", value: (row) => row.velocity_m_s },
          { title: t("result.loss"), measure: "head", value: (row) => row.head_loss_m },
          { title: t("result.at-end"), measure: "pressure", value: (row) => row.end_pressure_pa },
        ]}
        remark={(row) =>
          `${t(`regime.${row.regime}`)} · Re ${showNumber(row.reynolds)} · λ ${showNumber(row.friction_factor)}`
        }
      />
    </Card>
  );
}

/** The Flow and Pressure loss screens' result in full. */
export function LineDetails({ result }: { result: LineResult }) {
  const { flow_m3_s: flow, required_head_m: head } = result;
  return (
    <>
      <Card title={t("result.where")}>
        <Facts
          facts={[
            [t("result.friction"), show(result.friction_loss_m, "head")],
            [t("fittings.label"), show(result.local_loss_m, "head")],
            [t("result.height"), show(result.static_head_m, "head")],
            [t("result.head-needed"), show(head, "head")],
            [t("result.pressure-drop"), show(result.pressure_drop_pa, "pressure")],
          ]}
        />
      </Card>
      <SegmentTable title={t("result.sections")} rows={result.segments} />
      <div class="charts">
        <Chart
          title={t("chart.system")}
          x={{ label: t("result.flow"), measure: "flow" }}
          y={{ label: t("result.head"), measure: "head" }}
          series={[{ name: t("result.head-needed"), points: pointsOf(result.curves?.[0]) }]}
          mark={
            flow
              ? { at: [flow, head], label: `${show(flow, "flow")}, ${show(head, "head")}` }
              : undefined
          }
        />
        <ProfileChart profile={result.profile} />
      </div>
    </>
  );
}

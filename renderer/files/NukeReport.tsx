import type { ReactNode } from "react";
import { create } from "zustand";
import { count } from "../../comp/problems/wording.ts";
import { FINDING_KINDS, type Finding, type ImportReport, placeOf } from "../../nuke/report.ts";
import { NodeLink } from "../problems/ProblemList.tsx";
import { pathsAfter } from "../store/follow-document.ts";
import { useDocument } from "../store/index.ts";
import { Button, Dialog, reportError, showDialog, toast } from "../ui/index.ts";

const MOST_SHOWN = 500;

interface TitledReport extends ImportReport {
  readonly title: string;
}

/** The open comp's latest report. */
export const useLastReport = create<{ readonly report: TitledReport | null }>(() => ({ report: null }));

function withPaths(report: TitledReport, pathNow: (path: string) => string): TitledReport {
  return { ...report, findings: report.findings.map((each) => ({ ...each, node: each.node && pathNow(each.node) })) };
}

useDocument.subscribe((now, before) => {
  const { report } = useLastReport.getState();
  if (!report) return;
  if (now.opened !== before.opened) return useLastReport.setState({ report: null });
  const follow = pathsAfter(before.history.comp, now.history.comp);
  if (follow) useLastReport.setState({ report: withPaths(report, (path) => follow(path)[0] ?? path) });
});

interface FindingsProps {
  readonly title: string;
  readonly isOpen: boolean;
  readonly findings: readonly Finding[];
  readonly close: () => void;
}

function Findings({ title, isOpen, findings, close }: FindingsProps): ReactNode {
  if (findings.length === 0) return null;
  return (
    <details open={isOpen}>
      <summary>{`${title} (${count(findings.length)})`}</summary>
      <table>
        <tbody>
          {findings.slice(0, MOST_SHOWN).map((finding) => (
            <tr key={`${finding.line} ${placeOf(finding)} ${finding.message}`}>
              <td className="nuke-report-line">line {finding.line}</td>
              <th scope="row">
                {finding.node ? (
                  <NodeLink node={finding.node} text={placeOf(finding)} onGo={close} />
                ) : (
                  placeOf(finding)
                )}
              </th>
              <td>{finding.message}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {findings.length > MOST_SHOWN && <p>Copy Report gives the other {count(findings.length - MOST_SHOWN)}.</p>}
    </details>
  );
}

export async function showLastReport(): Promise<void> {
  const { report } = useLastReport.getState();
  if (!report) return;
  const { title, summary, findings } = report;
  const lines = findings.map((each) => `line ${each.line}\t${each.kind}\t${placeOf(each)}\t${each.message}`);
  const copy = (): Promise<void> => navigator.clipboard.writeText([summary, ...lines].join("\n")).catch(reportError);
  return showDialog((close) => {
    const actions = (
      <>
        <Button onClick={copy}>Copy Report</Button>
        <span className="spacer" />
        <Button variant="primary" autoFocus onClick={() => close()}>
          OK
        </Button>
      </>
    );
    return (
      <Dialog title={title} width={860} actions={actions} onClose={() => close()}>
        <p className="dialog-message">{summary}</p>
        <div className="nuke-report selectable">
          {Object.entries(FINDING_KINDS).map(([kind, heading]) => (
            <Findings
              key={kind}
              title={heading}
              isOpen={kind !== "note"}
              findings={findings.filter((each) => each.kind === kind)}
              close={() => close()}
            />
          ))}
        </div>
      </Dialog>
    );
  });
}

/** It interrupts only if the picture may have changed. `pathNow` is for nodes that were pasted, and perhaps renamed. */
export async function showNukeReport(
  title: string,
  report: ImportReport,
  pathNow: (path: string) => string = (path) => path,
): Promise<void> {
  useLastReport.setState({ report: withPaths({ ...report, title }, pathNow) });
  if (report.findings.some(({ kind }) => kind !== "note")) await showLastReport();
  else toast(report.summary, report.findings.length > 0 ? { action: { title: "Details", run: showLastReport } } : {});
}

import type { ReactNode } from "react";
import { count } from "../../comp/problems/wording.ts";
import { FINDING_KINDS, type Finding, type ImportReport, placeOf } from "../../nuke/report.ts";
import { Button, Dialog, reportError, showDialog, toast } from "../ui/index.ts";

const MOST_SHOWN = 500;

function Findings({ title, isOpen, findings }: { title: string; isOpen: boolean; findings: Finding[] }): ReactNode {
  if (findings.length === 0) return null;
  return (
    <details open={isOpen}>
      <summary>{`${title} (${count(findings.length)})`}</summary>
      <table>
        <tbody>
          {findings.slice(0, MOST_SHOWN).map((finding) => (
            <tr key={`${finding.line} ${placeOf(finding)} ${finding.message}`}>
              <td className="nuke-report-line">line {finding.line}</td>
              <th scope="row">{placeOf(finding)}</th>
              <td>{finding.message}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {findings.length > MOST_SHOWN && <p>Copy Report gives the other {count(findings.length - MOST_SHOWN)}.</p>}
    </details>
  );
}

function showDetails(title: string, { summary, findings }: ImportReport): Promise<void> {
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
            />
          ))}
        </div>
      </Dialog>
    );
  });
}

/** It interrupts only if the picture may have changed. */
export async function showNukeReport(title: string, report: ImportReport): Promise<void> {
  const run = (): Promise<void> => showDetails(title, report);
  if (report.findings.some(({ kind }) => kind !== "note")) await run();
  else toast(report.summary, report.findings.length > 0 ? { action: { title: "Details", run } } : {});
}

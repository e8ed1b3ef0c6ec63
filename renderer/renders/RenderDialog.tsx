import { type ReactNode, useState } from "react";
import { parseFrames } from "../../comp/settings/frames.ts";
import type { RenderRequest } from "../../server/protocol.ts";
import { request } from "../connection/index.ts";
import { showPane } from "../dock/show-pane.ts";
import { useFrame, useSettings } from "../store/index.ts";
import { Button, Checkbox, Dialog, FormError, FormRow, PathText, showDialog, TextField } from "../ui/index.ts";
import { plural } from "../ui/units.ts";
import { useLastRange } from "./last-range.ts";
import type { Write } from "./writes.ts";

let lastOptions: Required<Pick<RenderRequest, "keepGoing" | "execute" | "changed">> = {
  keepGoing: false,
  execute: false,
  changed: false,
};

interface RenderDialogProps {
  readonly writes: readonly Write[];
  readonly chosen: readonly string[];
  readonly close: () => void;
}

/** It names the whole too, so that a range from an earlier render is not taken for all of the comp. */
function countFrames(frames: string, whole: number): string {
  try {
    const { length } = parseFrames([frames]);
    return length < whole ? `${length} of ${plural(whole, "frame")}` : plural(length, "frame");
  } catch {
    return "";
  }
}

function RenderDialog({ writes, chosen, close }: RenderDialogProps): ReactNode {
  const { first, last } = useSettings();
  const frame = useFrame();
  const wholeRange = first === last ? String(first) : `${first}-${last}`;
  const [nodes, setNodes] = useState(chosen);
  const { lastRange } = useLastRange();
  const [frames, setFrames] = useState(lastRange?.wholeRange === wholeRange ? lastRange.frames : wholeRange);
  const [options, setOptions] = useState(lastOptions);
  const [error, setError] = useState<string>();
  const [isSending, setSending] = useState(false);

  async function submit(): Promise<void> {
    setSending(true);
    try {
      parseFrames([frames]);
      await request("render", { nodes, frames, ...options });
      lastOptions = options;
      useLastRange.setState({ lastRange: { frames, wholeRange } });
      close();
      showPane("renders");
    } catch (failure) {
      setError((failure as Error).message);
      setSending(false);
    }
  }

  const actions = (
    <>
      <span className="spacer dim">{countFrames(frames, last - first + 1)}</span>
      <Button onClick={close}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={isSending || nodes.length === 0}>
        Render
      </Button>
    </>
  );
  return (
    <Dialog title="Render" width={520} actions={actions} onSubmit={submit} onClose={close}>
      <FormRow label="Frames">
        <TextField
          className="spacer"
          label="Frames"
          placeholder="1-100, 1-100x2 or 1,5,10-12"
          value={frames}
          onChange={setFrames}
        />
        <Button tooltip={`The comp's range, ${wholeRange}`} onClick={() => setFrames(wholeRange)}>
          All
        </Button>
        <Button tooltip={`Frame ${frame} alone`} onClick={() => setFrames(String(frame))}>
          Current
        </Button>
      </FormRow>
      <FormRow label="Writes">
        <div className="render-writes">
          {writes.map(({ node, file, disabled }) => (
            <Checkbox
              key={node}
              checked={nodes.includes(node)}
              disabled={disabled}
              onChange={(on) => setNodes(on ? [...nodes, node] : nodes.filter((other) => other !== node))}
            >
              <span className="truncate">{node}</span>
              <PathText className="spacer dim" path={disabled ? "disabled" : file || "no file yet"} />
            </Checkbox>
          ))}
        </div>
      </FormRow>
      <FormRow label="Options">
        <div className="render-options">
          <Checkbox checked={options.keepGoing} onChange={(keepGoing) => setOptions({ ...options, keepGoing })}>
            Keep going after a failed frame
          </Checkbox>
          <Checkbox checked={options.changed} onChange={(changed) => setOptions({ ...options, changed })}>
            Only frames that are missing or have changed
          </Checkbox>
          <Checkbox checked={options.execute} onChange={(execute) => setOptions({ ...options, execute })}>
            First execute analyses that are empty, stale or short of frames
          </Checkbox>
        </div>
      </FormRow>
      <FormError message={error} />
    </Dialog>
  );
}

export function showRenderDialog(writes: readonly Write[], chosen: readonly string[]): Promise<void> {
  return showDialog((close) => <RenderDialog writes={writes} chosen={chosen} close={() => close()} />);
}

import { FolderOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { VIEW_NAMES } from "../../comp/settings/colour-settings.ts";
import { allFormats, type NamedFormat } from "../../comp/settings/named-formats.ts";
import type { Settings } from "../../sdk/context.ts";
import { pickFile } from "../files/pick-file.tsx";
import { edit, getComp, setFrame, settingsOf, useEngine, useSession } from "../store/index.ts";
import { Button, Dialog, FormError, FormRow, IconButton, Select, showDialog, TextField } from "../ui/index.ts";
import { applyDraft, type Draft, draftOf, LUT_VIEW } from "./draft.ts";
import { Variables } from "./Variables.tsx";
import "./settings.css";

/** A new range takes the playhead with it, or the viewer would show a frame that no render makes. */
function followRange(before: Settings): void {
  const { first, last } = settingsOf(getComp());
  if (first === before.first && last === before.last) return;
  setFrame(Math.min(Math.max(useSession.getState().frame, first), last));
}

const WORKING_SPACES = [
  { value: "linear", label: "Linear Rec.709" },
  { value: "ACEScg", label: "ACEScg" },
];
const VIEWS = [...VIEW_NAMES, LUT_VIEW];

const fieldsOf = ({ width, height, pixelAspect }: NamedFormat): Partial<Draft> => ({
  width: String(width),
  height: String(height),
  pixelAspect: String(pixelAspect),
});

function SettingsDialog({
  preset,
  close,
}: {
  readonly preset?: Partial<Draft>;
  readonly close: () => void;
}): ReactNode {
  const colour = useEngine(({ catalog }) => catalog.colour);
  const [draft, setDraft] = useState<Draft>(() => ({ ...draftOf(getComp(), colour), ...preset }));
  const [error, setError] = useState<string>();
  const formats = allFormats(useEngine(({ show }) => show.formats));
  const format = formats.find(
    ({ width, height, pixelAspect }) =>
      width === +draft.width && height === +draft.height && pixelAspect === +draft.pixelAspect,
  );

  function change(changes: Partial<Draft>): void {
    setDraft((before) => ({ ...before, ...changes }));
    setError(undefined);
  }

  function submit(): void {
    try {
      const before = settingsOf(getComp());
      edit("Change Comp Settings", (comp) => applyDraft(comp, draft, colour));
      followRange(before);
      close();
    } catch (failure) {
      setError((failure as Error).message);
    }
  }

  async function browseForLut(): Promise<void> {
    const lut = await pickFile({ mode: "open", title: "Choose the Show LUT", path: draft.lut, footage: true });
    if (lut !== null) change({ lut });
  }

  async function browseForSound(): Promise<void> {
    const audio = await pickFile({ mode: "open", title: "Choose the Sound", path: draft.audio, footage: true });
    if (audio !== null) change({ audio });
  }

  const numberField = (name: Exclude<keyof Draft, "vars">, label: string): ReactNode => (
    <TextField
      className="settings-number"
      label={label}
      value={draft[name]}
      onChange={(text) => change({ [name]: text })}
    />
  );
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button type="submit" variant="primary">
        OK
      </Button>
    </>
  );
  return (
    <Dialog title="Comp Settings" width={480} className="settings" actions={actions} onSubmit={submit} onClose={close}>
      <FormRow label="Frame range">
        {numberField("first", "First frame")}
        <span className="settings-between">to</span>
        {numberField("last", "Last frame")}
      </FormRow>
      <FormRow label="Frame rate">
        {numberField("fps", "Frame rate")}
        <span className="dim">fps</span>
      </FormRow>
      <FormRow label="Sound">
        <TextField
          className="spacer"
          label="Sound file"
          placeholder="A sound file or a movie"
          value={draft.audio}
          onChange={(audio) => change({ audio })}
        />
        <IconButton icon={FolderOpen} label="Browse for the sound" onClick={browseForSound} />
      </FormRow>
      {draft.audio !== "" && (
        <FormRow label="Sound starts">
          {numberField("audioOffset", "Sound offset")}
          <span className="dim">frames after the first</span>
        </FormRow>
      )}
      <hr />
      <FormRow label="Format">
        <Select
          label="Format"
          value={format?.name ?? "Custom"}
          options={formats.map(({ name, width, height }) => ({ value: name, label: `${name} (${width}×${height})` }))}
          onChange={(picked) => change(formats.filter(({ name }) => name === picked).map(fieldsOf)[0] ?? {})}
        />
      </FormRow>
      <FormRow label="Size">
        {numberField("width", "Width")}
        <span className="settings-between">×</span>
        {numberField("height", "Height")}
        <span className="spacer" />
        <span className="dim">Pixel aspect</span>
        {numberField("pixelAspect", "Pixel aspect")}
      </FormRow>
      <hr />
      <FormRow label="Working space">
        <Select
          label="Working space"
          value={draft.workingSpace}
          options={WORKING_SPACES}
          onChange={(workingSpace) => change({ workingSpace })}
        />
      </FormRow>
      <FormRow label="View">
        <Select label="View" value={draft.view} options={VIEWS} onChange={(view) => change({ view })} />
      </FormRow>
      {draft.view === LUT_VIEW && (
        <>
          <FormRow label="LUT file">
            <TextField className="spacer" label="LUT file" value={draft.lut} onChange={(lut) => change({ lut })} />
            <IconButton icon={FolderOpen} label="Browse for the LUT" onClick={browseForLut} />
          </FormRow>
          <FormRow label="LUT takes">
            <Select
              label="The colour space that the LUT takes"
              value={draft.lutSpace}
              options={colour.spaces}
              onChange={(lutSpace) => change({ lutSpace })}
            />
          </FormRow>
        </>
      )}
      <hr />
      <Variables vars={draft.vars} onChange={(vars) => change({ vars })} />
      <FormError message={error} />
    </Dialog>
  );
}

export const showSettings = (preset?: Partial<Draft>): Promise<void> =>
  showDialog((close) => <SettingsDialog preset={preset} close={() => close()} />);

import { FolderOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { allFormats, type NamedFormat } from "../../comp/settings/named-formats.ts";
import type { Settings } from "../../sdk/context.ts";
import { pickFile } from "../files/pick-file.tsx";
import { edit, getComp, setFrame, settingsOf, useEngine, useSession } from "../store/index.ts";
import { Button, Dialog, FormError, FormRow, IconButton, Select, showDialog, TextField } from "../ui/index.ts";
import { ColourRows } from "./ColourRows.tsx";
import { applyDraft, type Draft, draftOf } from "./draft.ts";
import { useDraftColour } from "./use-draft-colour.ts";
import { Variables } from "./Variables.tsx";
import "./settings.css";

/** A new range takes the playhead with it, or the viewer would show a frame that no render makes. */
function followRange(before: Settings): void {
  const { first, last } = settingsOf(getComp());
  if (first === before.first && last === before.last) return;
  setFrame(Math.min(Math.max(useSession.getState().frame, first), last));
}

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
  const [draft, setDraft] = useState<Draft>(() => ({ ...draftOf(getComp()), ...preset }));
  const { colour, error: colourError } = useDraftColour(draft);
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

  async function browseForSound(): Promise<void> {
    const audio = await pickFile({ mode: "open", title: "Choose the Sound", path: draft.audio, footage: true });
    if (audio !== null) change({ audio });
  }

  const numberField = (name: Exclude<keyof Draft, "vars" | "display">, label: string): ReactNode => (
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
      <ColourRows draft={draft} change={change} colour={colour} />
      <hr />
      <Variables vars={draft.vars} onChange={(vars) => change({ vars })} />
      <FormError message={error ?? colourError} />
    </Dialog>
  );
}

export const showSettings = (preset?: Partial<Draft>): Promise<void> =>
  showDialog((close) => <SettingsDialog preset={preset} close={() => close()} />);

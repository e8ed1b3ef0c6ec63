import { FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { VIEW_NAMES } from "../../comp/settings/colour-settings.ts";
import type { CatalogColour } from "../../sdk/catalog.ts";
import type { ConfigMenus } from "../../sdk/colour-menus.ts";
import { onDisplay } from "../colour/config-view.ts";
import { activeNames, displayNamed, plainOption, spaceOptions } from "../colour/options.ts";
import { pickFile } from "../files/pick-file.tsx";
import { FormRow, IconButton, SearchSelect, Select, TextField } from "../ui/index.ts";
import { type Draft, LUT_VIEW, withConfig } from "./draft.ts";

const WORKING_SPACES = [
  { value: "linear", label: "Linear Rec.709" },
  { value: "ACEScg", label: "ACEScg" },
];

interface RowsProps {
  readonly draft: Draft;
  readonly change: (changes: Partial<Draft>) => void;
}

function BuiltInRows({ draft, change }: RowsProps): ReactNode {
  return (
    <>
      <FormRow label="Working space">
        <Select
          label="Working space"
          value={draft.workingSpace}
          options={WORKING_SPACES}
          onChange={(workingSpace) => change({ workingSpace })}
        />
      </FormRow>
      <FormRow label="View">
        <Select
          label="View"
          value={draft.view}
          options={[...VIEW_NAMES, LUT_VIEW]}
          onChange={(view) => change({ view })}
        />
      </FormRow>
    </>
  );
}

function ConfigRows({ draft, change, config }: RowsProps & { readonly config: ConfigMenus }): ReactNode {
  const shown = draft.display === undefined ? undefined : onDisplay(config, draft.display, draft.view);
  const views = activeNames(displayNamed(config, draft.display)?.views ?? []);
  return (
    <>
      <FormRow label="Working space">
        <SearchSelect
          label="Working space"
          value={draft.workingSpace}
          options={spaceOptions(activeNames(config.spaces), config)}
          onChange={(workingSpace) => change({ workingSpace })}
        />
      </FormRow>
      {shown && (
        <FormRow label="Display">
          <SearchSelect
            label="Display"
            value={shown.display}
            options={activeNames(config.displays).map((name) => plainOption(name))}
            onChange={(display) => change(onDisplay(config, display, shown.view))}
          />
        </FormRow>
      )}
      <FormRow label="View">
        <SearchSelect
          label="View"
          value={shown?.view ?? draft.view}
          options={[...views, LUT_VIEW].map((name) => plainOption(name))}
          onChange={(view) =>
            change(view === LUT_VIEW ? { display: undefined, view } : onDisplay(config, draft.display ?? "", view))
          }
        />
      </FormRow>
    </>
  );
}

/** `colour` holds the names of the draft's config, once that has been read. */
export function ColourRows({ draft, change, colour }: RowsProps & { readonly colour: CatalogColour }): ReactNode {
  const setConfig = (ocio: string): void => change(withConfig(draft, ocio));
  const browse = (title: string, path: string, use: (picked: string) => void) => async (): Promise<void> => {
    const picked = await pickFile({ mode: "open", title, path, footage: true });
    if (picked !== null) use(picked);
  };
  const { config, spaces } = colour;
  return (
    <>
      <FormRow label="Colour config">
        <TextField
          className="spacer"
          label="OpenColorIO config"
          placeholder="Built in, or a .ocio or .ocioz file"
          value={draft.ocio}
          onChange={setConfig}
        />
        <IconButton
          icon={FolderOpen}
          label="Browse for the config"
          onClick={browse("Choose the OpenColorIO Config", draft.ocio, setConfig)}
        />
      </FormRow>
      {draft.ocio.trim() === "" && <BuiltInRows draft={draft} change={change} />}
      {config && <ConfigRows draft={draft} change={change} config={config} />}
      {draft.view === LUT_VIEW && (
        <>
          <FormRow label="LUT file">
            <TextField className="spacer" label="LUT file" value={draft.lut} onChange={(lut) => change({ lut })} />
            <IconButton
              icon={FolderOpen}
              label="Browse for the LUT"
              onClick={browse("Choose the Show LUT", draft.lut, (lut) => change({ lut }))}
            />
          </FormRow>
          <FormRow label="LUT takes">
            <SearchSelect
              label="The colour space that the LUT takes"
              value={draft.lutSpace}
              options={spaceOptions(spaces, config)}
              onChange={(lutSpace) => change({ lutSpace })}
            />
          </FormRow>
        </>
      )}
    </>
  );
}

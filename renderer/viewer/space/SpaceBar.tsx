import { ChevronDown, Grid3x3, Image, Move3d, Rotate3d, Scaling, Scan, Triangle } from "lucide-react";
import type { ReactNode } from "react";
import { CAMERA, routesTo } from "../../../comp/data/spatial.ts";
import { flatten } from "../../../comp/groups/index.ts";
import { getCatalog, getComp } from "../../store/index.ts";
import { Button, IconButton, Menu, type MenuItem } from "../../ui/index.ts";
import { SIDES, sideOf } from "./commands.ts";
import { FIRST_EYE } from "./eye.ts";
import { gridStep } from "./figures.ts";
import { ModeButton } from "./ModeButton.tsx";
import { getSpace, setSpace, useSpace } from "./state.ts";
import { useWorld } from "./world.ts";

const TOOLS = [
  { name: "translate", icon: Move3d, label: "Move" },
  { name: "rotate", icon: Rotate3d, label: "Turn" },
  { name: "scaling", icon: Scaling, label: "Scale" },
] as const;

const SWITCHES = [
  { field: "hasPicture", icon: Image, label: "Through a camera, the viewed picture behind the scene" },
  { field: "isWireframe", icon: Triangle, label: "Wireframe" },
  { field: "hasGrid", icon: Grid3x3, label: "Ground grid" },
] as const;

/** The sides, and then the cameras: those in view, and all others that the comp has. */
function viewpointItems(): MenuItem[] {
  const routeOf = routesTo(getComp(), getCatalog(), CAMERA);
  const inComp = Object.keys(flatten(getComp()).nodes).filter((node) => routeOf(node)?.node === node);
  const cameras = [...new Set([...useWorld.getState().cameras.map(({ node }) => node), ...inComp])].map(
    (node): MenuItem => ({ title: node, checked: node === getSpace().through, run: () => setSpace({ through: node }) }),
  );
  const sides = SIDES.map(({ title }) => ({ command: `space.side.${title}` }));
  return cameras.length > 0 ? [...sides, "separator", ...cameras] : sides;
}

function Viewpoint(): ReactNode {
  const title = useSpace(({ through, eye }) => through ?? sideOf(eye ?? FIRST_EYE).title);
  return (
    <Menu items={viewpointItems}>
      <Button className="select space-viewpoint" tooltip="Where to look from" aria-label={`Look from: ${title}`}>
        <span className="truncate">{title}</span>
        <ChevronDown />
      </Button>
    </Menu>
  );
}

function Switch({ field, ...rest }: (typeof SWITCHES)[number]): ReactNode {
  return <IconButton {...rest} command={`space.${field}`} pressed={useSpace((space) => space[field])} />;
}

export function SpaceBar(): ReactNode {
  const tool = useSpace((space) => space.tool);
  const step = useSpace(({ eye, hasGrid }) => hasGrid && gridStep(eye ?? FIRST_EYE));
  return (
    <div className="toolbar viewer-info">
      <ModeButton />
      <Viewpoint />
      <IconButton icon={Scan} label="Frame the selection or the scene" command="space.frame" />
      <span className="toolbar-divider" />
      {TOOLS.map(({ name, ...rest }) => (
        <IconButton key={name} {...rest} command={`space.${name}`} pressed={name === tool} />
      ))}
      <span className="spacer" />
      {step && <span className="dim truncate">Grid {Number(step.toPrecision(1))}</span>}
      {SWITCHES.map((each) => (
        <Switch key={each.field} {...each} />
      ))}
    </div>
  );
}

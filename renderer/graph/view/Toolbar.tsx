import { Flame, Network, Plus, Scan, Search } from "lucide-react";
import type { ReactNode } from "react";
import { useSession } from "../../store/index.ts";
import { IconButton, Menu } from "../../ui/index.ts";
import { nodesMenu } from "./menus.ts";

export function Toolbar(): ReactNode {
  const isProfiling = useSession(({ profile }) => profile);
  return (
    <div className="graph-toolbar" role="toolbar" aria-label="Graph" aria-orientation="vertical">
      <Menu items={nodesMenu}>
        <IconButton icon={Plus} label="Add a node" shortcut="Tab" />
      </Menu>
      <IconButton icon={Search} label="Find a node" command="graph.find" />
      <IconButton icon={Scan} label="Frame the selection, or everything" command="graph.frame" />
      <IconButton icon={Network} label="Lay out the selection, or everything" command="graph.layOut" />
      <IconButton icon={Flame} label="Show each node's time" command="graph.profile" pressed={isProfiling} />
    </div>
  );
}

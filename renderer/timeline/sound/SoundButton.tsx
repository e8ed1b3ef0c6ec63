import { TriangleAlert, Volume2, VolumeX } from "lucide-react";
import type { ReactNode } from "react";
import { showSettings } from "../../settings/SettingsDialog.tsx";
import { classes, IconButton } from "../../ui/index.ts";
import { useSound, useSoundOfComp } from "./load.ts";

/** It is there only while the comp has sound. */
export function SoundButton(): ReactNode {
  useSoundOfComp();
  const { sound, fault, isMuted } = useSound();
  if (fault)
    return <IconButton className="level-error" icon={TriangleAlert} label={fault} onClick={() => showSettings()} />;
  if (!sound) return null;
  return (
    <IconButton
      className={classes(sound.warnings.length > 0 && "level-warning")}
      icon={isMuted ? VolumeX : Volume2}
      label={["Mute", ...sound.warnings].join(". ")}
      pressed={isMuted}
      onClick={() => useSound.setState({ isMuted: !isMuted })}
    />
  );
}

import { memo, type ReactNode } from "react";
import { useSettings } from "../../store/index.ts";
import { useSound } from "./load.ts";
import { peaksByColumn } from "./peaks.ts";

interface WaveformProps {
  /** Where the comp's first frame starts. */
  readonly left: number;
  readonly frameWidth: number;
  readonly height: number;
}

export const Waveform = memo(function Waveform({ left, frameWidth, height }: WaveformProps): ReactNode {
  const sound = useSound((state) => state.sound);
  const { fps } = useSettings();
  if (!sound) return null;
  const columns = peaksByColumn(sound.peaks, Math.round(sound.buffer.duration * fps * frameWidth));
  const stroke = (peak: number, column: number): string => {
    const length = Math.max(1, Math.round(peak * (height - 4)));
    return `M${left + column + 0.5} ${(height - length) / 2}v${length}`;
  };
  return <path className="track-sound" d={columns.map(stroke).join("")} />;
});

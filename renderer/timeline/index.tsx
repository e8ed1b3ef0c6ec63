import "./timeline.css";
import {
  ArrowLeftRight,
  ArrowLeftToLine,
  ArrowRightToLine,
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  MoveRight,
  Play,
  Repeat,
  Square,
} from "lucide-react";
import type { ReactNode } from "react";
import { registerCommands } from "../commands/index.ts";
import { useFrame, useSettings } from "../store/index.ts";
import { classes, IconButton, TextField, Tooltip, toast } from "../ui/index.ts";
import { TIMELINE_COMMANDS } from "./commands.ts";
import { type Direction, parseFrame } from "./frames.ts";
import { useRate } from "./playback.ts";
import { SoundButton } from "./sound/SoundButton.tsx";
import { Track } from "./Track.tsx";
import { goTo, useTransport } from "./transport.ts";

registerCommands(TIMELINE_COMMANDS);

/** Below this share of the comp's rate, playback is marked as slow. */
const NEAR_ENOUGH = 0.97;

const LOOPS = {
  repeat: { icon: Repeat, label: "Playback repeats", next: "bounce" },
  bounce: { icon: ArrowLeftRight, label: "Playback bounces", next: "once" },
  once: { icon: MoveRight, label: "Playback stops at the end", next: "repeat" },
} as const;

function FrameField(): ReactNode {
  const frame = useFrame();
  function commit(text: string): void {
    const typed = parseFrame(text, frame);
    if (typed !== undefined) goTo(typed);
    else toast(`“${text}” is not a frame. Type a whole number, or a step such as +10 or --10.`, { level: "warning" });
  }
  return (
    <Tooltip content="Current frame" side="top">
      <TextField
        className="timeline-frame"
        label="Current frame"
        value={String(frame)}
        onFocus={({ target }) => target.select()}
        onCommit={commit}
      />
    </Tooltip>
  );
}

function PlayButton({ direction }: { readonly direction: Direction }): ReactNode {
  const isPlaying = useTransport((transport) => transport.direction === direction);
  if (isPlaying)
    return <IconButton className="timeline-play" icon={Square} label="Stop" command="timeline.stop" pressed />;
  if (direction > 0) return <IconButton className="timeline-play" icon={Play} label="Play" command="timeline.play" />;
  return (
    <IconButton className="timeline-play is-mirrored" icon={Play} label="Play backwards" command="timeline.playBack" />
  );
}

function Rate(): ReactNode {
  const { fps } = useSettings();
  const rate = useRate((now) => now.rate);
  const wanted = Number(fps.toFixed(3));
  const isSlow = rate !== null && rate < fps * NEAR_ENOUGH;
  return (
    <Tooltip content={`The comp's rate is ${wanted}. During playback, this is the rate reached.`} side="top">
      <span className={classes("timeline-rate", rate === null && "dim", isSlow && "level-warning")}>
        {rate === null ? wanted : rate.toFixed(1)} fps
      </span>
    </Tooltip>
  );
}

export function TimelinePane(): ReactNode {
  const { icon, label, next } = LOOPS[useTransport((transport) => transport.loop)];
  const hasIn = useTransport((transport) => transport.markIn !== null);
  const hasOut = useTransport((transport) => transport.markOut !== null);
  return (
    <div className="timeline">
      <IconButton icon={ChevronFirst} label="First frame" command="timeline.first" />
      <IconButton icon={ChevronLeft} label="Previous frame" command="timeline.previous" />
      <PlayButton direction={-1} />
      <FrameField />
      <PlayButton direction={1} />
      <IconButton icon={ChevronRight} label="Next frame" command="timeline.next" />
      <IconButton icon={ChevronLast} label="Last frame" command="timeline.last" />
      <Track />
      <IconButton icon={ArrowLeftToLine} label="Mark in" command="timeline.markIn" pressed={hasIn} />
      <IconButton icon={ArrowRightToLine} label="Mark out" command="timeline.markOut" pressed={hasOut} />
      <IconButton icon={icon} label={label} onClick={() => useTransport.setState({ loop: next })} />
      <SoundButton />
      <Rate />
    </div>
  );
}

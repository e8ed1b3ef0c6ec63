import { useEffect } from "react";
import { create } from "zustand";
import type { SoundReply } from "../../../server/viewer-protocol.ts";
import { isCancelled, request } from "../../connection/index.ts";
import { addLogLine, useComp, useDocument } from "../../store/index.ts";
import { useEpoch } from "../../viewer/feed/epoch.ts";
import { peaksOf } from "./peaks.ts";

interface Sound {
  readonly key: string;
  /** It starts at the comp's first frame. */
  readonly buffer: AudioBuffer;
  readonly peaks: Float32Array;
  readonly warnings: readonly string[];
}

interface SoundState {
  readonly sound?: Sound;
  /** Why the comp's sound cannot be played. */
  readonly fault?: string;
  readonly isMuted: boolean;
}

export const useSound = create<SoundState>(() => ({ isMuted: false }));

function soundOf({ key, sampleRate, warnings }: SoundReply, bytes: Uint8Array): Sound {
  const samples = new Int16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
  const buffer = new AudioBuffer({ sampleRate, numberOfChannels: 2, length: Math.max(1, samples.length / 2) });
  for (const side of [0, 1]) {
    const floats = buffer.getChannelData(side);
    for (let at = 0; at < floats.length; at++) floats[at] = (samples[2 * at + side] ?? 0) / 2 ** 15;
  }
  return { key, buffer, peaks: peaksOf(samples), warnings };
}

async function load(signal: AbortSignal): Promise<void> {
  try {
    const reply = await request("sound", { known: useSound.getState().sound?.key }, { signal });
    if (reply.bytes) useSound.setState({ sound: soundOf(reply, reply.bytes), fault: undefined });
  } catch (error) {
    if (isCancelled(error)) return;
    const fault = `The comp's sound cannot be played: ${(error as Error).message}`;
    if (fault !== useSound.getState().fault) addLogLine({ level: "error", message: fault });
    useSound.setState({ sound: undefined, fault });
  }
}

/** Keeps `useSound` in step with the comp. The file is looked at again when the artist comes back from elsewhere. */
export function useSoundOfComp(): void {
  const settings = useComp((comp) => comp.settings);
  const file = useDocument((document) => document.file);
  const outside = useEpoch((epoch) => epoch.outside);
  useEffect(() => {
    if (!settings?.audio) return useSound.setState({ sound: undefined, fault: undefined });
    const stop = new AbortController();
    const { signal } = stop;
    void load(signal);
    addEventListener("focus", () => void load(signal), { signal });
    return () => stop.abort();
  }, [settings, file, outside]);
}

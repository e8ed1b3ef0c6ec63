import type { Draft } from "../draft.ts";

/** Nuke's names for codecs, old and new, in lower case. */
const CODECS = {
  ...{ h264: "h264", avc1: "h264", appr: "prores422", avdn: "dnxhr", avdh: "dnxhr" },
  ...{ apch: "prores422", apcn: "prores422", apcs: "prores422", apco: "prores422" },
  ...{ ap4h: "prores4444", ap4x: "prores4444" },
};
const RATES = /^mov(32|64)?_(.*_profile|quality.*|bitrate.*|gop_size|b_frames|pixel_format|dnxh._.*)$/;
const WRAPPING = /^mov(32|64)?_(format|fast_start|flatten|write_timecode|advanced)$/;

/** A Write's codec. Nuke saves all of an encoder's settings, so they share one line of the report. */
export function carryCodec(draft: Draft): void {
  const knob = ["mov64_codec", "meta_codec"].find((name) => draft.has(name));
  if (knob === undefined) return;
  const is4444 = draft.word("mov_prores_codec_profile")?.text.includes("4:4:4:4");
  const codec = draft.pick(knob, "appr", CODECS);
  draft.knobs.codec = codec === "prores422" && is4444 ? "prores4444" : codec;
  const names = [...draft.node.knobs.keys()];
  draft.ignore("meta_codec", "meta_encoder", ...names.filter((name) => RATES.test(name) || WRAPPING.test(name)));
  draft.report("differs", `it is compressed with our settings for ${draft.knobs.codec}`, knob);
}

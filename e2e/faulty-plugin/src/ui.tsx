import "./ui.css";
import {
  Button,
  type ControlProps,
  defineUi,
  drag,
  knobValue,
  type OverlayProps,
  setKnob,
  storedKnob,
  storeKnob,
  useComp,
  type ViewProps,
} from "bipack/ui";
import { type PointerEvent, type ReactNode, useEffect } from "react";

function failIn(node: string, place: string): void {
  if (knobValue(node, "fault") === place) throw new Error(`fault in ${place}`);
}

function editAndFailIn(node: string, place: string): void {
  if (knobValue(node, "fault") !== place) return;
  setKnob(node, "places", [99]);
  setKnob(node, "clicks", 99);
  failIn(node, place);
}

function Overlay({ node, projection }: OverlayProps): ReactNode {
  const fault = useComp(() => knobValue(node, "fault"));
  if (fault === "render") failIn(node, "render");
  useEffect(() => {
    if (fault === "effect") failIn(node, "effect");
    return () => {
      if (fault === "cleanup") failIn(node, "cleanup");
    };
  }, [node, fault]);

  async function failLater(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    editAndFailIn(node, "promise");
  }

  function press(event: PointerEvent): void {
    editAndFailIn(node, "press");
    void failLater();
    if (fault === "NaN") storeKnob(node, "places", [Number.NaN]);
    if (fault === "mutation") (storedKnob(node, "places") as number[]).push(99);
    if (fault === "none, with a pen")
      drag(event, { label: "Press", onMove: ({ pressure }) => setKnob(node, "places", [pressure]) });
    if (fault !== "drag" && fault !== "release" && fault !== "") return;
    let moves = 0;
    drag(event, {
      label: "Move the marker",
      onMove({ place }) {
        setKnob(node, "places", [Math.round(projection.toImage(place)[0])]);
        if (++moves === 2) failIn(node, "drag");
      },
      onEnd: () => failIn(node, "release"),
    });
  }

  return <rect className="overlay-catcher marker" width="100%" height="100%" onPointerDown={press} />;
}

function Control({ node, knob }: ControlProps): ReactNode {
  const clicks = useComp(() => Number(knobValue(node, knob)));
  function click(): void {
    editAndFailIn(node, "control");
    setKnob(node, knob, clicks + 1);
  }
  return <Button onClick={click}>{`Clicked ${clicks}`}</Button>;
}

function View({ node, value }: ViewProps<{ readonly text: string }>): ReactNode {
  useComp(() => failIn(node, "view"));
  return <p>The note says {value.text}</p>;
}

export default defineUi({
  tools: [
    {
      op: "Marker",
      Overlay,
      commands: ({ node }) => [{ id: "mark", title: "Mark", shortcut: "M", run: () => editAndFailIn(node, "key") }],
    },
  ],
  controls: [{ op: "Marker", knob: "clicks", Control }],
  views: [{ type: "faulty.Note", View }],
});

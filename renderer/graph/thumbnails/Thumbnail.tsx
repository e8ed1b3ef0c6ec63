import "./thumbnail.css";
import { type ReactNode, useCallback } from "react";
import { useEngine } from "../../store/index.ts";
import { PictureCanvas } from "../../viewer/PictureCanvas.tsx";
import { thumbnailQueue, useThumbnails } from "./pictures.ts";

/** A small picture of a node at the playhead, which fills its parent. It is computed only while it is on screen. */
export function Thumbnail({ node }: { readonly node: string }): ReactNode {
  const picture = useThumbnails((pictures) => pictures.get(node));
  const hasImage = useEngine(({ status }) => status.get(node)?.image !== undefined);

  const watch = useCallback(
    (element: HTMLDivElement) => {
      const observer = new IntersectionObserver((seen) => thumbnailQueue.setInView(node, seen.at(-1)!.isIntersecting));
      observer.observe(element);
      return () => {
        observer.disconnect();
        thumbnailQueue.setInView(node, false);
      };
    },
    [node],
  );

  const aspect = picture && (picture.format.width * picture.format.pixelAspect) / picture.format.height;
  return (
    <div ref={watch} className="thumbnail" role="img" aria-label={`Picture of ${node}`}>
      {hasImage && picture && <PictureCanvas picture={picture} style={{ "--aspect": aspect } as object} />}
    </div>
  );
}

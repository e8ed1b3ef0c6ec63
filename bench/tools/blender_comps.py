"""The workloads in Blender's compositor: blender -b -P blender_comps.py -- WORKLOAD PLATES OUT FRAMES"""

import math
import sys
from pathlib import Path

import bpy
from bpy.types import NodeSocket

workload, plates, out, frames = sys.argv[sys.argv.index("--") + 1 :]
scene = bpy.context.scene


def node(kind: str, inputs: dict[int | str, object], **properties: object) -> NodeSocket | None:
    """Adds a node, wires or sets its inputs, and gives its first output."""
    added = scene.node_tree.nodes.new(f"CompositorNode{kind}")
    for name, value in properties.items():
        setattr(added, name, value)
    for key, value in inputs.items():
        if isinstance(value, NodeSocket):
            scene.node_tree.links.new(value, added.inputs[key])
        else:
            added.inputs[key].default_value = value
    return added.outputs[0] if added.outputs else None


def read(name: str) -> NodeSocket:
    image = bpy.data.images.load(str(Path(plates) / f"{name}.0001.exr"))
    image.source = "SEQUENCE"
    return node("Image", {}, image=image, frame_duration=int(frames), frame_start=1, frame_offset=0)


def gaussian(image: NodeSocket, radius: int) -> NodeSocket:
    """Blender's radius is three times sigma."""
    return node("Blur", {0: image}, filter_type="GAUSS", size_x=radius, size_y=radius)


def slap() -> NodeSocket:
    element = node("MixRGB", {1: read("fg"), 2: (1.2, 1, 0.8, 1)}, blend_type="MULTIPLY")
    element = node("Gamma", {0: element, 1: 0.9})
    element = node("Transform", {0: element, "Angle": math.radians(5)}, filter_type="BICUBIC")
    return node("AlphaOver", {1: read("bg"), 2: gaussian(element, 4)})


COMPS = {"slap": slap, "copy": lambda: read("bg"), "blur": lambda: gaussian(read("bg"), 100)}

# With no Render Layers node, Blender renders no 3D scene.
scene.use_nodes = True
scene.node_tree.nodes.clear()
node("Composite", {0: COMPS[workload]()})

scene.frame_start, scene.frame_end = 1, int(frames)
scene.render.resolution_x, scene.render.resolution_y, scene.render.resolution_percentage = 1920, 1080, 100
scene.render.filepath = str(Path(out) / f"{workload}.####")
settings = scene.render.image_settings
settings.file_format = "OPEN_EXR"
settings.color_mode, settings.color_depth, settings.exr_codec = "RGBA", "16", "ZIP"
bpy.ops.render.render(animation=True)

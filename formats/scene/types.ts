import { extname } from "node:path";
import { spells } from "../disk.ts";
import { Unreadable } from "../source.ts";

const TYPES = {
  chan: "chan",
  gltf: "gltf",
  glb: "gltf",
  obj: "obj",
  fbx: "fbx",
  usd: "usd",
  usda: "usd",
  usdc: "usd",
  usdz: "usd",
} as const;

const REFUSED: Readonly<Record<string, string>> = {
  ...{
    abc: "Alembic",
    dae: "Collada",
    ply: "PLY",
    stl: "STL",
    "3ds": "3DS",
    vdb: "OpenVDB",
    blend: "Blender's own format",
  },
  ...{ ma: "Maya's own format", mb: "Maya's own format", max: "3ds Max's own format", c4d: "Cinema 4D's own format" },
  ...{ bgeo: "Houdini's own format", hip: "Houdini's own format" },
};
const ALEMBIC_MAGICS = ["Ogawa", "\x89HDF"];
const ADVICE = "Export it as USD, FBX or glTF";

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

export function refuseOtherTypes(path: string, start: Uint8Array): void {
  const extension = ALEMBIC_MAGICS.some((magic) => spells(start, magic)) ? "abc" : extensionOf(path);
  if (Object.hasOwn(REFUSED, extension))
    throw new Unreadable(`it is ${REFUSED[extension]}, which cannot be read. ${ADVICE}`);
}

export function typeOf(path: string): (typeof TYPES)[keyof typeof TYPES] {
  if (Object.hasOwn(TYPES, extensionOf(path))) return TYPES[extensionOf(path) as keyof typeof TYPES];
  throw new Unreadable(`a scene file's name must end in one of .${Object.keys(TYPES).join(", .")}`);
}

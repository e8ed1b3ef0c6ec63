import { z } from "zod";
import type { FileHeader, FileType } from "../../sdk/file-type.ts";
import { sequence } from "../../sdk/sequence.ts";

// The schemas are made on first use, since most runs load no file type from a plugin.

function fileTypeSchema(): z.ZodType {
  const hook = z.custom((value) => typeof value === "function", "expected a function");
  const extension = z
    .string()
    .regex(/^\.\d*[a-z][a-z\d]*$/, 'expected an extension in lower case with its dot, such as ".pfm"')
    .refine((text) => !sequence.isMovie(text), "it is a movie's extension, and a bundle cannot add movies");
  const extensions = z.array(extension).min(1);
  const write = z.object({
    extensions: extensions.optional(),
    datatypes: z.array(z.enum(["8", "10", "12", "16", "half", "float"])).min(1),
    alpha: z.enum(["premultiplied", "straight", "none"]),
    colourSpace: z.string().optional(),
    rows: hook.optional(),
    keeps: hook.optional(),
    encodeStrip: hook,
    assemble: hook,
  });
  const read = z.object({ recognises: hook.optional(), readHeader: hook, decode: hook });
  return z
    .object({ name: z.string().min(1), extensions, read: read.optional(), write: write.optional() })
    .refine((type) => type.read ?? type.write, "it needs read, write or both");
}

let headerSchema: z.ZodType | undefined;

function faultOf(schema: z.ZodType, value: unknown): string | undefined {
  const issue = schema.safeParse(value).error?.issues[0];
  return issue && (issue.path.length > 0 ? `${issue.path.join(".")}: ${issue.message}` : issue.message);
}

export function checkFileTypes(types: unknown): void {
  if (!Array.isArray(types)) throw new Error("its fileTypes must be a list");
  const schema = fileTypeSchema();
  const names = new Set<string>();
  for (const type of types as FileType[]) {
    const fault = faultOf(schema, type);
    if (fault) throw new Error(`the file type ${type?.name}: ${fault}`);
    if (names.has(type.name)) throw new Error(`it has two file types named ${type.name}`);
    names.add(type.name);
  }
}

/** Checks a header's form only. Its numbers come from the file, so Read judges those. */
export function checkHeader(header: FileHeader): FileHeader {
  const number = z.custom((value) => typeof value === "number", "expected a number");
  headerSchema ??= z.object({
    format: z.object({ width: number, height: number, pixelAspect: number }),
    box: z.tuple([number, number, number, number]).optional(),
    channels: z.array(z.string()),
    samples: z.enum(["float", "integer"]),
    alpha: z.enum(["premultiplied", "straight"]),
    colourSpace: z.string().optional(),
    warnings: z.array(z.string()).optional(),
    rows: z.union([z.int().positive(), z.literal("all")]).optional(),
  });
  const fault = faultOf(headerSchema, header);
  if (fault) throw new TypeError(`readHeader gave a faulty header: ${fault}`);
  return header;
}

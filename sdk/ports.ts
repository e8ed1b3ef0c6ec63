import type { DataType } from "./data-type.ts";

interface PortOptions {
  readonly doc?: string;
  /** Unplugged, an optional port is absent. Any other image port is an empty image, and a data port is an error. */
  readonly optional?: boolean;
}

export interface ImagePort<Optional extends boolean = boolean> extends PortOptions {
  readonly kind: "image";
  readonly optional: Optional;
}

export interface ImageListPort extends PortOptions {
  readonly kind: "images";
  /** 0 names the ports `in0`, `in1`, `in2`…; 1 names them `A`, `A2`, `A3`… */
  readonly countFrom: 0 | 1;
}

export interface DataPort<T = unknown, Optional extends boolean = boolean> extends PortOptions {
  readonly kind: "data";
  readonly type: DataType<T>;
  readonly optional: Optional;
}

export type Port = ImagePort | ImageListPort | DataPort;
export type Ports = Readonly<Record<string, Port>>;

type OrAbsent<T, Optional> = Optional extends true ? T | undefined : T;

/** What arrives at each port, where `Picture` is the form that images take in that hook. */
export type Inputs<P extends Ports, Picture> = {
  readonly [Name in keyof P]: P[Name] extends DataPort<infer T, infer Optional>
    ? OrAbsent<T, Optional>
    : P[Name] extends ImagePort<infer Optional>
      ? OrAbsent<Picture, Optional>
      : readonly (Picture | undefined)[];
};

/** The ports that carry images. */
export type ImagePorts<P extends Ports> = { [Name in keyof P as P[Name] extends DataPort ? never : Name]: P[Name] };

/** Declares inputs. */
export const port = {
  image: <Optional extends boolean = false>(
    options: { doc?: string; optional?: Optional } = {},
  ): ImagePort<NoInfer<Optional>> => ({ ...options, kind: "image", optional: (options.optional ?? false) as Optional }),

  /** Any number of numbered ports. The op sees a list that ends at the last one plugged, with gaps left undefined. */
  images: (options: { doc?: string; countFrom?: 0 | 1 } = {}): ImageListPort => ({
    ...options,
    kind: "images",
    countFrom: options.countFrom ?? 0,
  }),

  data: <T, Optional extends boolean = false>(
    type: DataType<T>,
    options: { doc?: string; optional?: Optional } = {},
  ): DataPort<T, NoInfer<Optional>> => ({
    ...options,
    kind: "data",
    type,
    optional: (options.optional ?? false) as Optional,
  }),
};

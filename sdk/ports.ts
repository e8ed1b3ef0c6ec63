import type { DataType, MomentOf } from "./data-type.ts";
import type { TimedData } from "./timed-data.ts";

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

/** A data port that is read at whatever times the op chooses. */
export interface TimedDataPort<T = unknown, Moment = unknown, Optional extends boolean = boolean>
  extends DataPort<T, Optional> {
  readonly type: DataType<T, Moment>;
  readonly timed: true;
}

/** Any number of timed data ports: `in0`, `in1`… */
export interface DataListPort<T = unknown, Moment = unknown> extends TimedDataPort<T, Moment, true> {
  readonly countFrom: 0;
}

export type Port = ImagePort | ImageListPort | DataPort;
export type Ports = Readonly<Record<string, Port>>;

type OrAbsent<T, Optional> = Optional extends true ? T | undefined : T;

/**
 * What arrives at each port, where `Picture` is the form that images take in that hook. Timed data can be read only
 * while a frame is described, so hooks on the worker threads get what they need of it through `params`.
 */
export type Inputs<P extends Ports, Picture, IsDescribing extends boolean = false> = {
  readonly [Name in keyof P]: P[Name] extends TimedDataPort<infer T, infer Moment, infer Optional>
    ? IsDescribing extends true
      ? P[Name] extends { readonly countFrom: 0 }
        ? readonly (TimedData<MomentOf<T, Moment>> | undefined)[]
        : OrAbsent<TimedData<MomentOf<T, Moment>>, Optional>
      : undefined
    : P[Name] extends DataPort<infer T, infer Optional>
      ? OrAbsent<T, Optional>
      : P[Name] extends ImagePort<infer Optional>
        ? OrAbsent<Picture, Optional>
        : readonly (Picture | undefined)[];
};

/** The ports that carry images. */
export type ImagePorts<P extends Ports> = { [Name in keyof P as P[Name] extends DataPort ? never : Name]: P[Name] };

/** The op sees the whole value. */
function data<T, Optional extends boolean = false>(
  type: DataType<T>,
  options?: { doc?: string; optional?: Optional; timed?: false },
): DataPort<T, NoInfer<Optional>>;
/** The op sees a `TimedData`, which it can read at any time. */
function data<T, Moment, Optional extends boolean = false>(
  type: DataType<T, Moment>,
  options: { doc?: string; optional?: Optional; timed: true },
): TimedDataPort<T, Moment, NoInfer<Optional>>;
function data(type: DataType, options: PortOptions = {}): DataPort {
  return { ...options, kind: "data", type, optional: options.optional ?? false };
}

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

  data,

  /** Numbered ports, as `images` has, that each take timed data. */
  dataList: <T, Moment>(type: DataType<T, Moment>, options: { doc?: string } = {}): DataListPort<T, Moment> => ({
    ...options,
    kind: "data",
    type,
    optional: true,
    timed: true,
    countFrom: 0,
  }),
};

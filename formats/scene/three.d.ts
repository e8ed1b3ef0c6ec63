// The two parts of three that Bipack uses. It has no declarations of its own.

declare module "three/src/extras/Earcut.js" {
  export const Earcut: { triangulate(coordinates: number[]): number[] };
}

declare module "three/addons/loaders/usd/USDCParser.js" {
  export interface ValueRep {
    readonly typeEnum: number;
    readonly isArray: boolean;
    readonly isInlined: boolean;
    readonly isCompressed: boolean;
    readonly payload: number;
  }

  export class USDCParser {
    protected version: { major: number; minor: number };
    protected sections: Record<string, { start: number; size: number } | undefined>;
    protected tokens: string[];
    protected strings: number[];
    protected paths: string[];
    protected reader: {
      offset: number;
      readUint8(): number;
      readUint32(): number;
      readUint64(): number;
      readInt64(): number;
      readFloat64(): number;
    };
    parseData(buffer: ArrayBuffer): { specsByPath: Record<string, { fields: Record<string, unknown> }> };
    protected _readTOC(): void;
    protected _readHalf(): number;
    protected _readValue(value: ValueRep): unknown;
    protected _readScalarValue(type: number): unknown;
    protected _readArrayValue(value: ValueRep): unknown;
  }
}

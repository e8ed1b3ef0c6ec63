// The colour appearance model of ACES 2: Hellwig and Fairchild's of 2022, for a dim surround.
// This file has its numbers, and its formulas for single colours, from which the tables are made.

import { apply, dot, invert, type Matrix, multiply, type Triple, triple, unadaptedGamut } from "../gamut.ts";
import type { Chromaticities } from "../primaries.ts";

const CONE_PRIMARIES: Chromaticities = {
  red: [0.8336, 0.1735],
  green: [2.3854, -1.4659],
  blue: [0.087, -0.125],
  white: [0.333, 0.333],
};

/** F_L, for an eye adapted to 100 nits. It is what white gives each cone. */
export const WHITE_SIGNAL = 0.1 * Math.cbrt(500);
/** A cone's response is x / (x + `HALF_RESPONSE`), where x is its signal to the power of `RESPONSE_POWER`. */
export const RESPONSE_POWER = 0.42;
export const HALF_RESPONSE = 27.13;
/** A response of 1 would take infinite light. */
export const HIGHEST_RESPONSE = 0.99;
/** The lightness J is 100 × A to this power, where the achromatic response A is 1 for white. */
export const LIGHTNESS_POWER = 0.59 * (1.48 + Math.sqrt(0.2));

function responseTo(signal: number): number {
  const raised = Math.abs(signal) ** RESPONSE_POWER;
  return (Math.sign(signal) * raised) / (raised + HALF_RESPONSE);
}

function signalFor(response: number): number {
  const size = Math.min(Math.abs(response), HIGHEST_RESPONSE);
  return Math.sign(response) * ((HALF_RESPONSE * size) / (1 - size)) ** (1 / RESPONSE_POWER);
}

export const WHITE_RESPONSE = responseTo(WHITE_SIGNAL);

const ACHROMATIC = 1 / (3.05 * WHITE_RESPONSE);
const CHROMATIC = 400 * 43 * 0.9;

/** From the cones' responses to A, a and b. The colourfulness M and the hue h are the length and angle of (a, b). */
export const TO_OPPONENTS: Matrix = [
  [2 * ACHROMATIC, ACHROMATIC, ACHROMATIC / 20],
  [CHROMATIC, (-12 * CHROMATIC) / 11, CHROMATIC / 11],
  [CHROMATIC / 9, CHROMATIC / 9, (-2 * CHROMATIC) / 9],
];

/** The model for one set of primaries, with the eye adapted to their white. */
export interface Model {
  readonly toCones: Matrix;
  readonly fromCones: Matrix;
  readonly fromOpponents: Matrix;
}

export function modelFor(primaries: Chromaticities): Model {
  const unadapted = multiply(invert(unadaptedGamut(CONE_PRIMARIES)), unadaptedGamut(primaries));
  const white = apply(unadapted, [1, 1, 1]);
  const toCones = triple((cone) => triple((channel) => (unadapted[cone][channel] * WHITE_SIGNAL) / white[cone]));
  return { toCones, fromCones: invert(toCones), fromOpponents: invert(TO_OPPONENTS) };
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

export const jOfA = (A: number): number => 100 * A ** LIGHTNESS_POWER;
export const aOfJ = (J: number): number => (J / 100) ** (1 / LIGHTNESS_POWER);

/** Light of 1 is 100 nits. */
export const jOfGrey = (light: number): number => jOfA(responseTo(light * WHITE_SIGNAL) / WHITE_RESPONSE);

/** A matrix, a curve and a matrix. The tables take thousands of these before the code is warm, so it is written flat. */
function throughCones(input: Triple, first: Matrix, curve: (cone: number) => number, second: Matrix): Triple {
  const cones: Triple = [curve(dot(first[0], input)), curve(dot(first[1], input)), curve(dot(first[2], input))];
  return [dot(second[0], cones), dot(second[1], cones), dot(second[2], cones)];
}

export const opponentsOf = (rgb: Triple, { toCones }: Model): Triple =>
  throughCones(rgb, toCones, responseTo, TO_OPPONENTS);

/** In degrees, from 0 up to 360. */
export const hueOf = ([, a, b]: Triple): number => (Math.atan2(b, a) / RADIANS_PER_DEGREE + 360) % 360;

export function rgbAt(A: number, M: number, hue: number, { fromCones, fromOpponents }: Model): Triple {
  const angle = hue * RADIANS_PER_DEGREE;
  return throughCones([A, M * Math.cos(angle), M * Math.sin(angle)], fromOpponents, signalFor, fromCones);
}

/** A cause, thrown by code that does not know where in the comp it is. Whoever does know makes it a problem. */
export class Fault extends Error {
  override name = "Fault";
}

/** A memo that forgets. It keeps two generations, so what is still in use outlives a turnover. */
export class RecentValues {
  private young = new Map<string, number>();
  private old = new Map<string, number>();

  get(key: string): number | undefined {
    return this.young.get(key) ?? this.old.get(key);
  }

  set(key: string, value: number): void {
    this.young.set(key, value);
  }

  /** Nothing is forgotten between calls of this, so one calculation never repeats a step. */
  trim(capacity: number): void {
    if (this.young.size > capacity) [this.old, this.young] = [this.young, new Map()];
  }
}

import type { Home, Vars } from "../../comp/variables/home.ts";
import { findHome } from "../../engine/files/home.ts";

/** Keeps the home of one editor's comp up to date. */
export class FollowedHome {
  current: Home = { folder: process.cwd() };
  private file: string | null | undefined;

  constructor(
    private readonly vars: Vars,
    private readonly onChange: (home: Home) => void,
  ) {}

  follow(file: string | null): void {
    if (file === this.file) return;
    this.file = file;
    this.current = findHome(file, { vars: this.vars });
    this.onChange(this.current);
  }

  stop(): void {
    this.file = undefined;
  }
}

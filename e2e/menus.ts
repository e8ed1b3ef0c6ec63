import type { App } from "./harness.ts";

/** Clicks through the menu bar, along a path such as `File/Save As…`. It waits for an entry that is still to come. */
export async function chooseMenu({ page }: App, path: string): Promise<void> {
  const [title, ...entries] = path.split("/");
  await page.getByRole("menubar").getByText(title!, { exact: true }).click();
  for (const [depth, entry] of entries.entries()) {
    await page.getByRole("menu").nth(depth).getByText(entry, { exact: true }).click();
  }
}

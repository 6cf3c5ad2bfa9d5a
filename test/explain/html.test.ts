import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { explainHtml } from "../../src/explain/html.js";
import { temporaryFolder } from "../support/cli.js";
import { compiledFrom, HOSTILE, permutation, withHostileNames } from "./compiled.js";

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);
const poll = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 30_000 });

describe.skipIf(!executablePath && !process.env.CI)("the page (needs chromium on the PATH)", () => {
  let browser: Browser;
  beforeAll(async () => {
    expect(executablePath, "chromium on the PATH").toBeDefined();
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  /** Any script error, breach of the page's policy or request for another file fails the test. */
  async function open(html: string): Promise<Page> {
    const url = pathToFileURL(join(temporaryFolder({ "page.html": html }), "page.html")).href;
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, offline: true });
    const faults: unknown[] = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url() !== url && faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  const viewOf = (page: Page) => poll(() => page.locator("#view").textContent());

  /** Points at a place measured from the lower right corner, and reads the tip and the colour there. */
  async function pointAt(page: Page, left: number, up: number) {
    const canvas = page.locator("canvas");
    const { width } = (await canvas.boundingBox())!;
    const position = { x: Math.floor(width - left), y: Math.floor(width - up) };
    await canvas.hover({ position });
    const [red, , blue, alpha] = await canvas.evaluate(
      (element: HTMLCanvasElement, { x, y }) => [...element.getContext("2d")!.getImageData(x, y, 1, 1).data],
      position,
    );
    const colour = alpha === 0 ? "none" : red > blue ? "red" : "blue";
    return { tip: await page.getByRole("tooltip").textContent(), colour };
  }

  test("draws each coefficient where its tip says", async () => {
    const page = await open(explainHtml(compiledFrom(permutation(3)), "three"));
    await viewOf(page).toBe("Rows 0 to 8, columns 0 to 8");
    expect(await pointAt(page, 25, 25)).toEqual({
      tip: "row 8: q[3] = 3\ncolumn 8: q[3] = 3\nlinear term: -2",
      colour: "blue",
    });
    expect(await pointAt(page, 25, 195)).toEqual({
      tip: "row 5: q[2] = 3\ncolumn 8: q[3] = 3\ncoupler: 2",
      colour: "red",
    });
    expect(await pointAt(page, 250, 25)).toEqual({
      tip: "row 8: q[3] = 3\ncolumn 4: q[2] = 2\ncoupler: 0",
      colour: "none",
    });
  });

  test("at 10,000 bits it is small, aggregates, and zooms to single bits", async () => {
    const html = explainHtml(compiledFrom(permutation(100)), "hundred");
    expect(html.length).toBeLessThan(1_000_000);
    const page = await open(html);
    await viewOf(page).toBe("Rows 0 to 9999, columns 0 to 9999");
    expect(await pointAt(page, 3, 3)).toEqual({
      tip: expect.stringMatching(/q\[100\].*strongest of .*: -2$/s),
      colour: "blue",
    });

    await page.getByRole("button", { name: "q[51]", exact: true }).click();
    await viewOf(page).toBe("Rows 4900 to 5199, columns 4900 to 5199");
    expect((await pointAt(page, 30, 100)).tip).toMatch(/^row \d+: q\[52\] = \d+\ncolumn .*\ncoupler: 2$/);
    await page.mouse.wheel(0, -100);
    await viewOf(page).toMatch(/^Rows 494\d to 518\d, columns 495\d to 519\d$/);
    await page.mouse.down();
    await page.mouse.move(100, 300);
    await page.mouse.up();
    await viewOf(page).toMatch(/^Rows 5\d+ to 5\d+, columns 5/);

    await page.getByRole("button", { name: "Whole" }).click();
    await page.getByRole("button", { name: "Zoom in" }).click();
    await viewOf(page).toBe("Rows 2500 to 7499, columns 2500 to 7499");
  });

  test("without a matrix, long tables are still filtered and sorted", async () => {
    const page = await open(explainHtml(compiledFrom(permutation(1200)), "large"));
    expect(await page.locator("canvas").count()).toBe(0);
    expect(await page.locator("main").textContent()).toContain("The matrix was not built");
    const section = page.locator("section", { has: page.getByRole("heading", { name: "Variables" }) });
    expect(await section.locator("output").textContent()).toBe("1000 of 1200 rows");
    await section.locator("input").fill("q[12");
    await section.locator("th").first().dblclick();
    expect((await section.locator("td:first-child").allInnerTexts()).slice(0, 2)).toEqual(["q[1200]", "q[129]"]);
  });

  test("names that are markup stay text", async () => {
    const page = await open(explainHtml(withHostileNames(), `</title>${HOSTILE}`));
    await viewOf(page).toBe("Rows 0 to 8, columns 0 to 8");
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.locator("h1").textContent()).toBe(`</title>${HOSTILE}`);
    expect(await page.locator("td").allTextContents()).toContain(HOSTILE);
    expect((await pointAt(page, 25, 380)).tip).toContain(HOSTILE);
  });
});

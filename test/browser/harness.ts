import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchChromium } from './chromium'
import { type Site, serveExamples } from './site'

export interface OpenOptions extends BrowserContextOptions {
  /** Runs in the page before its own scripts. */
  beforeLoad?: () => void
  /** Whether the page comes with the headers that threads need, as it does unless this is false. */
  isolated?: boolean
}

/** Software WebGL is slow, so the picture is small. */
const SMALL = { width: 680, height: 400 }

export const PHONE: OpenOptions = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true }

/** Holds a scene still, so that only the test changes its picture. */
export const STILL: OpenOptions = { reducedMotion: 'reduce' }

export const NO_WEBGL: OpenOptions = {
  beforeLoad: () => {
    HTMLCanvasElement.prototype.getContext = () => null
  },
}

/** For `expect.poll`, which otherwise gives a slow machine one second. */
export const PATIENT = { timeout: 60_000 }

export type Open = (path: string, options?: OpenOptions) => Promise<Page>

/**
 * Serves the built examples to Chromium for one test file, and returns the function that opens a page.
 * A console error, an uncaught exception or a failed request on that page fails the test.
 */
export function useExamples(): Open {
  let site: Site
  let browser: Browser
  beforeAll(async () => {
    site = await serveExamples()
    return site.close
  })
  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())

  return async (path, { beforeLoad, isolated = true, ...options } = {}) => {
    const page = await browser.newPage({ viewport: SMALL, ...options })
    const errors: string[] = []
    page.on('console', (message) => {
      // Chromium reports a bad WebGL call as a mere warning.
      if (message.type() === 'error' || message.text().includes('INVALID_')) errors.push(message.text())
    })
    page.on('pageerror', (error) => errors.push(String(error)))
    onTestFinished(async () => {
      await page.close()
      expect(errors, 'errors in the page').toEqual([])
    })
    if (beforeLoad) await page.addInitScript(beforeLoad)
    await page.goto((isolated ? site.url : site.plainUrl) + path)
    return page
  }
}

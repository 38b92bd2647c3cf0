import { expect, test } from 'vitest'
import { PATIENT, PHONE, useExamples } from './harness'

const open = useExamples()

const hitsOf = (page) => page.getByRole('list', { name: 'Search results' }).getByRole('link')

/** The heading that the address names, once it is in view below the bar. */
async function headingInView(page) {
  const heading = page.locator(':target')
  const { y, height } = await page.getByRole('banner').boundingBox()
  await expect
    .poll(async () => (await heading.boundingBox()).y, PATIENT)
    .toBeLessThan(page.viewportSize().height)
  const box = await heading.boundingBox()
  expect(box.y + box.height / 2).toBeGreaterThan(y + height)
  return heading.innerText()
}

test('leads from the gallery to a function, its options and back, and asks no other host', async () => {
  const page = await open('', { viewport: { width: 1280, height: 720 } })
  const gallery = page.url()
  const requests = []
  page.on('request', (request) => requests.push(request.url()))

  await page.getByRole('link', { name: 'Manual', exact: true }).click()
  await page.waitForURL('**/manual/')
  expect(
    await page
      .locator('main img')
      .first()
      .evaluate((image) => image.naturalWidth),
  ).toBeGreaterThan(0)
  await page.keyboard.press('/')
  await page.keyboard.type('setParent')
  await page.keyboard.press('Enter')
  await page.waitForURL('**/manual/api/*#setparent')
  expect(await headingInView(page)).toBe('setParent')
  expect(await page.locator(':target + pre').innerText()).toMatch(
    /parent: EntityId \| null,[\s\S]*\): boolean/,
  )

  await page.getByRole('main').getByRole('link', { name: 'SetParentOptions' }).click()
  expect(await headingInView(page)).toBe('SetParentOptions')
  await page.getByRole('banner').getByRole('link', { name: 'Gallery' }).click()
  await page.waitForURL(gallery)
  expect(requests.filter((url) => !url.startsWith(gallery))).toEqual([])
})

test('finds a phrase of the manual on a phone, and goes to its passage', async () => {
  const page = await open('manual/api/rotations.html', PHONE)
  await page.getByRole('searchbox').fill('odd number of cache lines')
  expect(await hitsOf(page).first().locator('mark').innerText()).toBe('odd number of cache lines')
  await hitsOf(page).first().tap()
  await page.waitForURL('**/manual/architecture.html#storage')
  expect(await headingInView(page)).toBe('Storage')
})

test('finds a function by its words, its start or a misspelling, and keeps a query as text', async () => {
  const page = await open('manual/')
  const search = async (query) => {
    await page.getByRole('searchbox').fill(query)
    await hitsOf(page).first().waitFor()
    return (await hitsOf(page).locator('strong').allInnerTexts()).slice(0, 5)
  }
  expect(await search('speed limit')).toContain('setSpeedLimit')
  expect(await search('getManip')).toContain('getManipulability')
  expect(await search('instalTransforms')).toContain('installTransforms')
  expect((await search('slewTwist'))[0]).toBe('rotation.slewTwist')

  for (const query of ['<b>qqqq</b>', '(*\\']) {
    await page.getByRole('searchbox').fill(query)
    expect(await page.getByRole('status').innerText()).toBe(`Nothing found for “${query}”.`)
  }
})

test('shows a linked source file as a page, and fits every page to a phone', async () => {
  const page = await open('manual/2d.html', PHONE)
  const menu = page.getByRole('navigation', { name: 'Pages' }).getByRole('link')
  const urls = await menu.evaluateAll((links) => links.map((link) => link.href))
  await page.locator('main a[href^="source/"]').first().tap()
  await page.waitForURL('**/source/**')
  expect(await page.locator('pre').innerText()).toContain("from 'bitecs-transform'")

  for (const url of [page.url(), ...urls]) {
    await page.goto(url)
    expect(await page.evaluate(() => document.documentElement.scrollWidth), url).toBe(360)
  }
})

import {
  type LoadingManager,
  type Material,
  RepeatWrapping,
  SRGBColorSpace,
  type Texture,
  TextureLoader,
} from 'three'
import { createClosedManager, type Files, NO_FILE } from './urdf-files.js'

export const BROKEN_IMAGE = 'It is no image that can be read here.'

/**
 * Runs a parser that starts to load its images at once, and waits for them. The caller's answers may take
 * time, so a first run only learns the names, and a file that has some is parsed again.
 *
 * @param nameOf - Turns a name in the file into the one to resolve.
 */
export async function parseWithImages<Result>(
  files: Files,
  nameOf: (written: string) => string,
  parse: (manager: LoadingManager) => Result,
): Promise<Result> {
  const urls = new Map<string, string>()
  const draft = parse(
    createClosedManager((written) => {
      urls.set(written, NO_FILE)
      return NO_FILE
    }),
  )
  if (urls.size === 0) return draft
  await Promise.all(
    [...urls.keys()].map(async (written) => urls.set(written, await files.imageUrl(nameOf(written)))),
  )

  const manager = createClosedManager((written) => urls.get(written) ?? NO_FILE)
  manager.onError = (failed) => {
    for (const [written, url] of urls)
      if (url === failed && url !== NO_FILE) files.warn(nameOf(written), BROKEN_IMAGE)
  }
  const loaded = new Promise<void>((done) => {
    manager.onLoad = done
  })
  // An item of our own keeps the count above zero until every image has started.
  manager.itemStart('')
  const result = parse(manager)
  manager.itemEnd('')
  await loaded
  return result
}

/** The texture of a URDF material, or null after a warning. */
export async function loadTexture(files: Files, name: string): Promise<Texture | null> {
  const url = await files.imageUrl(name)
  if (url === NO_FILE) return null
  try {
    const texture = await new TextureLoader(createClosedManager()).loadAsync(url)
    return Object.assign(texture, {
      colorSpace: SRGBColorSpace,
      wrapS: RepeatWrapping,
      wrapT: RepeatWrapping,
    })
  } catch {
    files.warn(name, BROKEN_IMAGE)
    return null
  }
}

export function texturesOf(material: Material): [slot: string, texture: Texture][] {
  return Object.entries(material).filter(([, value]) => value?.isTexture)
}

/** A texture whose image never came would be drawn black. */
export function dropEmptyTextures(material: Material): void {
  for (const [slot, { version }] of texturesOf(material))
    if (version === 0) Object.assign(material, { [slot]: null })
}
